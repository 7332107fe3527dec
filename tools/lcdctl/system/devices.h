/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_DEVICES_H
#define LCDCTL_DEVICES_H

#include "settings/panel-settings.h"
#include "tree.h"

#define DRIVER_DIR	"/sys/bus/platform/drivers/lcd16x2"

const char *path_basename(const char *path);
const char *device_tree_node(const char *device);
bool device_is_panel(const char *device);
const char *const *device_panels(void);
const char *device_driver(const char *device);
unsigned int device_address(const char *device, unsigned int *bus);
const char *device_file(const char *device);
const char *device_file_to_sysfs(const char *file);
bool device_wire(const char *device, enum setting wire, struct gpio_line *line);
struct panel_settings device_settings(const char *device);
const struct lcd_backpack_type *device_backpack(const char *device);
struct panel_settings device_live_settings(const char *device);
void device_set_live_settings(const char *device, const struct panel_settings *settings);
void device_bind(const char *device);
void device_unbind(const char *device);
void driver_load(void);

#endif /* LCDCTL_DEVICES_H */
