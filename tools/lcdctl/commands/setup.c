// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl setup: from the installed driver to text on a backpack, with no reboot.
 *
 * A PCF8574 may as well be working relays, and nothing that it answers can tell.
 * So the bus is only read until the user has agreed to an address.
 */
#include <ctype.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "commands.h"
#include "lib/memory.h"
#include "lib/panel.h"
#include "lib/values.h"
#include "pi/config-check.h"
#include "pi/config-write.h"
#include "pi/devices.h"
#include "pi/diagnosis.h"
#include "pi/i2c.h"

#define OTHER_USUAL	0x3f	/* that of a PCF8574A */

/* An address of 0 was not given. */
struct options {
	unsigned int address;
	bool yes, write;
};

/* People write 27 and mean 0x27, so decimal could send bytes to the wrong chip. */
static unsigned int parse_address(const char *text)
{
	if (!text)
		return 0;
	if (strncasecmp(text, "0x", 2))
		fail(STATUS_USAGE, "write the address with 0x, as in 0x27, not '%s'", text);
	return parse_number("the address", text, 0x08, 0x77);
}

static bool user_agrees(unsigned int address)
{
	char reply[80];

	printf("Something answers at 0x%02x. If it is a relay board or another chip, writing to\n"
	       "it could switch things. Is it the panel's backpack? [y/N] ", address);
	fflush(stdout);
	if (!fgets(reply, sizeof(reply), stdin)) {
		putchar('\n');
		return false;
	}
	return tolower((unsigned char)reply[strspn(reply, " \t")]) == 'y';
}

static bool is_usual(unsigned int address)
{
	return address == BACKPACK_ADDRESS || address == OTHER_USUAL;
}

/* Returns how many answer and are free, the usual ones first; or one that is ours already. */
static size_t scan(const struct options *options, const struct bus *bus, unsigned int *found)
{
	unsigned int ours = 0;
	size_t count = 0;

	for (int usual = 1; usual >= 0; usual--) {
		for (unsigned int address = 0; address < 0x80; address++) {
			if (is_usual(address) != usual ||
			    (options->address ? address != options->address :
						!is_backpack_address(address)))
				continue;

			switch (bus_try(bus, address)) {
			case ANSWERS:
				found[count++] = address;
				break;
			case HELD:
				printf("Skipping 0x%02x, which another driver has.\n", address);
				break;
			case OURS:
				ours = ours ?: address;
				break;
			case SILENT:
				break;
			}
		}
	}
	if (ours)
		*found = ours;
	return ours ? 1 : count;
}

static unsigned int choose(const struct options *options, const struct bus *bus)
{
	unsigned int found[16];
	size_t count = scan(options, bus, found);

	if (!count)
		fail(STATUS_PANEL, "no backpack answers on i2c-%u. %s", bus->number,
		     "Check that GND, VCC, SDA and SCL\nreach header pins 6, 2, 3 and 5.");
	if (device_node(bus_device(bus, *found)) || (options->yes && options->address))
		return *found;

	if (options->yes) {
		if (!is_usual(*found) || (count > 1 && is_usual(found[1])))
			fail(STATUS_PANEL, "0x%02x answers, but may be another chip; %s", *found,
			     "name the backpack with --address");
		return *found;
	}

	for (size_t i = 0; i < count; i++)
		if (user_agrees(found[i]))
			return found[i];
	fail(STATUS_PANEL, "nothing was written; a script can answer with --yes");
}

static void record(const struct options *options, const struct bus *bus, unsigned int address,
		   const char *node)
{
	struct panel panel = panel_open(node, O_RDONLY);
	const char *line = format("dtoverlay=" OVERLAY_I2C ",addr=0x%02x", address);
	struct config config = config_read(NULL);

	if (panel.info.columns != 16 || panel.info.rows != 2)
		line = format("%s,display_width=%u,display_height=%u", line, panel.info.columns,
			      panel.info.rows);

	for (size_t i = 0; i < config.overlay_count; i++) {
		const struct overlay *overlay = &config.overlays[i];
		long its = overlay_number(overlay, "addr", BACKPACK_ADDRESS);

		if (!overlay_is(overlay, OVERLAY_I2C) || overlay_parameter(overlay, "i2c-path"))
			continue;
		if (its == address) {
			printf("%s has this panel already.\n", overlay->line->place);
			return;
		}
		if (its < 0x08 || its > 0x77 || bus_try(bus, its) == SILENT) {
			printf("%s names an address where nothing answers. Make it:\n%s\n",
			       overlay->line->place, line);
			exit(options->write ? STATUS_FILE : STATUS_OK);
		}
	}

	if (!options->write)
		printf("To keep it after a reboot, run this again with --write, or add this to\n"
		       "the end of %s:\n[all]\n%s\n", config.path ?: "config.txt", line);
	else if (!config.path || !config_has_overlay_file(&config, OVERLAY_I2C))
		fail(STATUS_FILE, "there is no config.txt with " OVERLAY_I2C ".dtbo beside it");
	else
		config_append(&config, line);
}

static void run(const struct call *call)
{
	struct options options = {
		.address = parse_address(call_value(call, "address")),
		.yes = call_value(call, "yes"),
		.write = call_value(call, "write"),
	};
	const char *size = call_value(call, "size") ?: "16x2", *node;
	unsigned int address;
	struct bus bus;

	if (strcmp(size, "16x2") && strcmp(size, "20x4"))
		fail(STATUS_USAGE, "the size must be 16x2 or 20x4; others need the overlay");
	if (geteuid())
		fail(STATUS_PANEL, "this needs root: sudo lcdctl setup");

	bus = bus_open(call_value(call, "bus"));
	if (options.write && bus.number != HEADER_BUS)
		fail(STATUS_USAGE, "--write is for the header's bus; another needs i2c-path=");
	address = choose(&options, &bus);
	node = bus_attach(&bus, address, size);
	if (!check_node(node))
		exit(STATUS_PANEL);

	printf("\nIf there are no digits at any contrast, the overlay may need backpack=mjkdz or\n"
	       "backpack=mcp23008.\n\n");
	if (bus.number == HEADER_BUS)
		record(&options, &bus, address, node);
}

static const struct flag flags[] = {
	{ "write", 0, NULL, "add it to config.txt, after a backup" },
	{ "yes", 0, NULL, "do not ask, if there is no doubt" },
	{ "address", 0, "ADDRESS", "look only there, as in 0x27" },
	{ "bus", 0, "N", "the I2C bus, if it is not the header's" },
	{ "size", 0, "SIZE", "16x2 or 20x4" },
	{ }
};

const struct command setup_command = {
	.name = "setup",
	.summary = "find a backpack, and show text on it",
	.flags = flags,
	.run = run,
};
