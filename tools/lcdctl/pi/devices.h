/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_DEVICES_H
#define LCDCTL_DEVICES_H

#include <stdbool.h>
#include <stddef.h>

const char *last_part(const char *path);
size_t device_property(const char *device, const char *name, void *value, size_t size);
long device_number(const char *device, const char *name, long usual);
bool device_is_panel(const char *device);
unsigned int device_address(const char *device, unsigned int *bus);
const char *device_node(const char *device);

#endif /* LCDCTL_DEVICES_H */
