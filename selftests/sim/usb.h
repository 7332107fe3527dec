/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDSIM_USB_H
#define LCDSIM_USB_H

#include <linux/sysfs.h>

extern const struct attribute_group *sim_usb_groups[];

#endif /* LCDSIM_USB_H */
