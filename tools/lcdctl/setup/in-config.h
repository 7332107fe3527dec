/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_IN_CONFIG_H
#define LCDCTL_IN_CONFIG_H

#include "site.h"

extern const struct keeper in_config;

#endif /* LCDCTL_IN_CONFIG_H */
