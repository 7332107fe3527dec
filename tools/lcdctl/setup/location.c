// SPDX-License-Identifier: GPL-2.0
/*
 * The places where a panel can be connected.
 */
#include <string.h>

#include "lib/memory.h"
#include "location.h"
#include "pi/header.h"
#include "pi/parameters.h"
#include "system/devices.h"
#include "system/i2c.h"

struct panel_location location_on_i2c(unsigned int bus, unsigned int address)
{
	return (struct panel_location){
		.connection = ON_I2C,
		.name = xasprintf("the panel at 0x%02x%s", address,
				  is_header_bus(bus) ? "" : xasprintf(" on i2c-%u", bus)),
		.device = bus_device(bus, address),
		.bus = bus,
		.address = address,
	};
}

struct panel_location location_on_header(const char *node)
{
	return (struct panel_location){
		.connection = ON_GPIO,
		.name = xasprintf("the panel%s on the header",
				  strcmp(node, DEFAULT_NODE) ? xasprintf(" '%s'", node) : ""),
		.device = xasprintf("/sys/bus/platform/devices/%s", node),
		.node = node,
	};
}

/* Return false if @device is neither on I2C nor a panel like those that our overlay makes. */
bool location_of_device(const char *device, struct panel_location *location)
{
	unsigned int bus, address = device_address(device, &bus);
	struct gpio_line rs;

	if (address) {
		*location = location_on_i2c(bus, address);
		return true;
	}

	*location = location_on_header(path_basename(device));
	return device_is_panel(device) && device_wire(device, PIN_RS, &rs) && header_has(&rs) &&
	       !strcmp(tree_path(device_tree_node(device)) + 1, location->node);
}

bool location_is_on_header_bus(const struct panel_location *location)
{
	return location->connection == ON_I2C && !location->missing_adapter &&
	       is_header_bus(location->bus);
}

/* @other may be NULL, or may have no name. It is then equal to nothing. */
bool location_equals(const struct panel_location *location, const struct panel_location *other)
{
	return other && other->name && !strcmp(location->name, other->name);
}

const struct panel_location *panel_list_find(const struct panel_list *list,
					     const struct panel_location *location)
{
	for (size_t i = 0; i < list->count; i++)
		if (location_equals(&list->all[i], location))
			return &list->all[i];
	return NULL;
}

/* Add @location, unless the list has it already. */
void panel_list_add(struct panel_list *list, struct panel_location location)
{
	if (panel_list_find(list, &location))
		return;

	list->all = grow(list->all, list->count, sizeof(location));
	list->all[list->count++] = location;
}
