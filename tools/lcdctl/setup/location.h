/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_LOCATION_H
#define LCDCTL_LOCATION_H

#include "settings/panel-settings.h"
#include "system/adapters.h"

/**
 * struct panel_location - where a panel is connected
 * @connection: ON_GPIO or ON_I2C
 * @name: a description for messages, such as "the panel at 0x27". It is unique.
 * @device: the panel's directory in sysfs, which need not exist
 * @bus: on I2C, the number of the bus
 * @address: on I2C, the panel's address
 * @missing_adapter: on I2C, describes the adapter if it is not present. @bus is then unused.
 * @node: on GPIO lines, the name of the panel's device-tree node
 * @stored_at: the file and line that store the panel, if it was listed by a store
 * @store: that store, if it was listed by one
 * @stored_settings: the settings that it had there
 */
struct panel_location {
	enum connection connection;
	const char *name, *device;
	unsigned int bus, address;
	const struct adapter_match *missing_adapter;
	const char *node;
	const char *stored_at;
	const struct store_ops *store;
	struct panel_settings stored_settings;
};

/* @incomplete names a line that a store does not understand, or is NULL. */
struct panel_list {
	struct panel_location *all;
	size_t count;
	const char *incomplete;
};

struct panel_location location_on_i2c(unsigned int bus, unsigned int address);
struct panel_location location_on_header(const char *node);
bool location_of_device(const char *device, struct panel_location *location);
bool location_is_on_header_bus(const struct panel_location *location);
bool location_equals(const struct panel_location *location, const struct panel_location *other);
const struct panel_location *panel_list_find(const struct panel_list *list,
					     const struct panel_location *location);
void panel_list_add(struct panel_list *list, struct panel_location location);

#endif /* LCDCTL_LOCATION_H */
