// SPDX-License-Identifier: GPL-2.0
/*
 * The panels that are set up, which means stored for later boots or attached now.
 */
#include <glob.h>

#include "lib/buffer.h"
#include "lib/memory.h"
#include "panels.h"
#include "store.h"
#include "system/devices.h"
#include "system/i2c.h"

struct panel_list panels_list(void)
{
	struct panel_list list = store_list();
	struct panel_location location;
	glob_t found = { };

	glob("/sys/bus/*/drivers/lcd16x2/*", 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++)
		if (device_file(found.gl_pathv[i]) &&
		    location_of_device(found.gl_pathv[i], &location))
			panel_list_add(&list, location);
	return list;
}

/* Return the settings of a listed panel as they are stored, or else as it is attached. */
struct panel_settings panels_settings(const struct panel_location *location)
{
	struct panel_settings settings;

	if (location->store)
		return location->stored_settings;

	settings = device_settings(location->device);
	if (device_file(location->device))
		settings.value[LABEL] = device_live_settings(location->device).value[LABEL];
	return settings;
}

/* Return true if a panel is stored with an I2C address at which nothing responds. */
bool panels_is_missing(const struct panel_location *location)
{
	if (!location->stored_at || location->connection != ON_I2C || location->missing_adapter)
		return false;
	if (location->address < 0x08 || location->address > 0x77)
		return true;
	return bus_exists(location->bus) &&
	       i2c_probe_address(location->bus, location->address) == PROBE_NO_RESPONSE;
}

const char *panels_describe_one(const struct panel_location *location)
{
	struct panel_settings settings = panels_settings(location);
	const char *label = settings_label(&settings);

	return xasprintf("%s, %s%s%s", location->name,
			 device_file(location->device) ?: "which is not attached now",
			 *label ? ", with the label " : "", label);
}

/* Return a numbered list, in which each entry starts with a line break. */
const char *panels_describe(const struct panel_list *list)
{
	struct buffer text;

	buffer_begin(&text);
	for (size_t i = 0; i < list->count; i++)
		fprintf(text.out, "\n  %zu: %s", i + 1, panels_describe_one(&list->all[i]));
	return buffer_end(&text);
}
