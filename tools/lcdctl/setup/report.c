// SPDX-License-Identifier: GPL-2.0
/*
 * Step 5 of setup: tell the owner what happened and what to do next.
 */
#include <stdio.h>
#include <unistd.h>

#include "display/find.h"
#include "lib/memory.h"
#include "report.h"
#include "system/devices.h"
#include "system/users.h"

/* The changes to the running system have been undone before this is called. */
void report_rejected(const struct panel_location *location)
{
	bool from_boot = device_tree_node(location->device);

	if (location->connection == ON_GPIO)
		puts("\nNext, switch the Pi off and compare each wire with the list above. Also\n"
		     "check that the display's pin 2 goes to 5 V, and its pins 1 and 5 go to ground.");
	else if (!print_bus_users(location->bus))
		puts("\nNext, check the contrast again, and check the display's VCC wire.\n"
		     "A 5 V display shows no text at 3.3 V, although its backlight is on.");

	if (from_boot && location_is_on_header_bus(location))
		puts("Its type cannot change before a reboot. To try the other types, run:\n"
		     "  sudo lcdctl setup --remove\n  sudo reboot\n  sudo lcdctl setup --write");
	else if (from_boot && location->connection == ON_I2C)
		puts("Its type is set by the property hit,backpack in its device-tree node.");

	fail(STATUS_PANEL, "the test pattern was not confirmed, so %s was %s. No file was changed.",
	     location->name, device_file(location->device) ? "left as it was" : "detached");
}

/* Return the device file that the panel will have once @settings are in effect. */
static const char *file_after_reboot(const struct attach_result *attached,
				     const struct panel_settings *settings)
{
	if (settings->value[LABEL])
		return xasprintf(LINK_PREFIX "%s", settings_label(settings));
	if (!(settings_diff(&attached->in_effect, settings) & SIZE))
		return attached->file;
	return settings_device_file(settings);
}

static void explain_next_step(const struct setup_options *options,
			      const struct panel_location *location,
			      const struct attach_result *attached,
			      const struct check_result *check)
{
	const char *later = file_after_reboot(attached, &check->settings);
	const long *now = attached->in_effect.value;

	if (!attached->file)
		printf("\nThe display has not been tested. Those pins cannot be tried before a\n"
		       "reboot, because %s.\n"
		       "When the line is in config.txt, type 'sudo reboot'. After that, type\n"
		       "'sudo lcdctl setup --write' to continue.\n", attached->reboot_reason);
	else if (check->verdict == CHECK_UNCHECKED)
		printf("\nThe new settings were not checked, because the panel's type and\n"
		       "controller cannot change before a reboot. Once they are saved, run:\n"
		       "  sudo reboot\n  sudo lcdctl setup%s\n",
		       location->address ? xasprintf(" --address 0x%02x", location->address) : "");
	else if (settings_diff(&attached->in_effect, &check->settings))
		printf("\nSome settings need a reboot. For now, it is driven as a %ldx%ld.\n"
		       "%s to finish, with 'sudo reboot'. Your display will then be %s.\n",
		       now[WIDTH], now[HEIGHT], options->write ? "Reboot" : "Save them and reboot",
		       later);
	else if (check->verdict == CHECK_CONFIRMED)
		printf("\nTry it:  echo Hello > %s\n",
		       access(later, F_OK) ? attached->file : later);
}

/* The first panel keeps the plain names only if the device tree lets the driver see it coming. */
static void explain_names(const struct choice *choice)
{
	struct found_panel attached[MAX_PANELS];

	if (choice->names_may_move)
		puts("\nudev attaches panels in no fixed order. So /dev/lcd, /dev/lcd16x2 and\n"
		     "the default panel may change at a reboot. Give every panel a label with\n"
		     "--name, and use /dev/lcd-LABEL or 'lcdctl -d LABEL' in your programs.");
	else if (find_panels(attached) > 1 && *attached->label)
		printf("\nEvery panel has a label, so the default panel is the first by name: %s.\n"
		       "Use /dev/lcd-LABEL or 'lcdctl -d LABEL' in your programs.\n",
		       attached->path);
}

void report_set_up(const struct setup_options *options, const struct choice *choice,
		   const struct attach_result *attached, const struct check_result *check,
		   const struct store_result *stored)
{
	const char *error = stored->error;

	printf("\n%s", stored->summary ?: "");
	if (choice->stale_line)
		error = xasprintf("%s names an address where nothing responds. If this panel\n"
				  "replaces that one, delete that line first.", choice->stale_line);
	if (error && options->write)
		fail(STATUS_FILE, "saving %s failed%s.\n%s", choice->location.name,
		     attached->file ? ", but it stays attached for now" : "", error);
	if (choice->is_further)
		explain_names(choice);
	if (error)
		puts(error);
	else
		explain_next_step(options, &choice->location, attached, check);
}

void report_removed(const struct panel_location *location, const struct store_result *removed)
{
	fputs(removed->summary ?: "", stdout);
	if (removed->error)
		fail(STATUS_FILE, "%s", removed->error);

	printf("Removed %s. Other programs can now use its %s.\n", location->name,
	       location->connection == ON_I2C ? "address" : "pins");
	if (device_tree_node(location->device))
		puts("The panel stays in the device tree until you reboot. Reboot before you\n"
		     "change its size, type or pins.");
}
