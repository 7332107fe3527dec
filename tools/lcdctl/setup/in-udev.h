/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_IN_UDEV_H
#define LCDCTL_IN_UDEV_H

#include "site.h"

extern const struct keeper in_udev;

#endif /* LCDCTL_IN_UDEV_H */
