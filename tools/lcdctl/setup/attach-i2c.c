// SPDX-License-Identifier: GPL-2.0
/*
 * Attaches a panel on I2C, through the adapter's new_device file in sysfs.
 */
#include <string.h>
#include <unistd.h>

#include "attach.h"
#include "lib/memory.h"
#include "lib/sysfs.h"
#include "system/devices.h"
#include "system/i2c.h"

static void detach(const struct panel_location *location)
{
	if (device_tree_node(location->device))
		device_unbind(location->device);
	else if (!access(location->device, F_OK))
		sysfs_write(bus_file(location->bus, "delete_device"),
			    xasprintf("0x%02x", location->address));
}

/* The I2C core accepts any name, so only trying it shows whether the driver knows it. */
static bool try_name(const struct panel_location *location, const struct panel_settings *settings)
{
	struct panel_settings present = device_settings(location->device);
	const char *name = settings_to_device_name(settings);

	if (!device_file(location->device) || strcmp(settings_to_device_name(&present), name)) {
		detach(location);
		sysfs_write(bus_file(location->bus, "new_device"),
			    xasprintf("%s 0x%02x", name, location->address));
	}
	return device_file(location->device);
}

static struct attach_result attach(const struct panel_location *location,
				   const struct panel_settings *settings)
{
	struct panel_settings defaults = settings_default(ON_I2C), default_size = *settings;

	settings_copy(&default_size, &defaults, SIZE);
	if (device_tree_node(location->device))
		device_bind(location->device);
	else if (!try_name(location, settings))
		try_name(location, &default_size);

	return (struct attach_result){ device_file(location->device) };
}

const struct attach_ops attach_i2c_ops = { attach, detach, detach };
