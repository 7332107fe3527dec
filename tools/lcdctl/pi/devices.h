/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_DEVICES_H
#define LCDCTL_DEVICES_H

#include "config.h"

/* A panel as its device or its overlay describes it. Each is a value of a parameter. */
struct shape {
	long columns, rows;
	const char *backpack;
};

const char *last_part(const char *path);
const char *device_tree_node(const char *device);
bool device_is_panel(const char *device);
const char *device_driver(const char *device);
unsigned int device_address(const char *device, unsigned int *bus);
const char *device_node(const char *device);
struct shape device_shape(const char *device);
struct shape overlay_shape(const struct overlay *overlay);
bool same_shape(const struct shape *a, const struct shape *b);

#endif /* LCDCTL_DEVICES_H */
