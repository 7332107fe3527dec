// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl list: print one line for each panel.
 */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "commands.h"
#include "display/panel.h"
#include "doctor/wires.h"
#include "lib/memory.h"
#include "pi/buses.h"
#include "setup/panels.h"
#include "setup/store.h"
#include "system/devices.h"

/* The pins are in the order of setup's --pins. */
static const char *describe_pins(const struct panel_settings *settings)
{
	const char *text = "GPIO";

	for (int wire = PIN_RS; wire <= PIN_D7; wire++)
		text = xasprintf("%s%c%ld", text, wire == PIN_RS ? ' ' : ',',
				 settings->value[wire]);
	return text;
}

static void print_line(const char *file, const struct panel_location *location,
		       const struct panel_settings *settings, const char *state)
{
	const char *label = settings_label(settings), *place = describe_pins(settings);

	if (location->missing_adapter)
		place = xasprintf("0x%02x on %s", location->address,
				  adapter_match_name(location->missing_adapter));
	else if (location->connection == ON_I2C && location->bus == NO_BUS)
		place = xasprintf("0x%02x on the header", location->address);
	else if (location->connection == ON_I2C)
		place = xasprintf("0x%02x on i2c-%u", location->address, location->bus);

	printf("%-14s  %-10s  %-4s  %-22s  %s\n", file, *label ? label : "-",
	       xasprintf("%ldx%ld", settings->value[WIDTH], settings->value[HEIGHT]), place, state);
}

/* A panel on GPIO lines cannot respond unless the driver may read from it. */
static const char *describe_state(const char *file, const char *device,
				  const struct panel_settings *settings)
{
	int fd = open(file, O_RDONLY), error = fd < 0 || fsync(fd) ? errno : 0;
	bool covered = !error && panel_is_covered(&(struct panel){ file, fd });
	const char *state = "responding";

	if (fd >= 0)
		close(fd);
	if (error)
		return error == EIO ? "not responding" : xasprintf("unknown (%s)", strerror(error));
	if (settings->connection == ON_GPIO && !settings->value[READ_ENABLE] &&
	    !is_on_expander(device))
		state = "unknown (write-only)";
	return xasprintf("%s%s", state, covered ? ", covered by a private screen" : "");
}

static void run(const struct cmdline *cmdline)
{
	struct panel_list stored = store_list();
	struct found_panel attached[MAX_PANELS];
	size_t count = find_panels(attached);

	for (const struct found_panel *panel = attached; panel < attached + count; panel++) {
		const char *device = device_file_to_sysfs(panel->path);
		struct panel_settings settings;
		struct panel_location location;

		if (!device)
			fail(STATUS_PANEL, "sysfs does not describe %s, so it cannot be listed",
			     panel->path);
		settings = device_live_settings(device);
		location_of_device(device, &location);
		print_line(panel->path, &location, &settings,
			   describe_state(panel->path, device, &settings));
	}

	for (const struct panel_location *each = stored.all; each < stored.all + stored.count;
	     each++) {
		struct panel_settings settings = panels_settings(each);

		if (!device_file(each->device))
			print_line("-", each, &settings, "not attached");
	}

	if (!count && !stored.count)
		print_warning("no panel is set up. To add one, type 'sudo lcdctl setup --write'.");
}

const struct command list_command = {
	.name = "list",
	.summary = "list the panels",
	.details =
		"Each line has the device file, the label, the size, the wiring and the state.\n",
	.run = run,
};
