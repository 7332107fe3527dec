// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl setup: from the installed driver to text on an I2C panel, with no reboot; and back.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "commands.h"
#include "lib/errors.h"
#include "lib/values.h"
#include "lib/words.h"
#include "pi/parameters.h"
#include "setup/on-i2c.h"
#include "setup/removal.h"
#include "setup/search.h"
#include "setup/trial.h"
#include "system/devices.h"
#include "system/users.h"

/* People write 27 and mean 0x27, so decimal could send bytes to the wrong chip. */
static unsigned int parse_address(const char *text)
{
	if (!text)
		return 0;
	if (strncasecmp(text, "0x", 2))
		fail(STATUS_USAGE, "write the address with 0x, as in 0x27, not '%s'", text);
	return parse_number("the address", text, 0x08, 0x77);
}

/* What the options leave open stays as the panel is kept, or else as it is attached. */
static void choose_shape(struct setup *setup, const char *size, const char *backpack)
{
	const struct site *site = &setup->site;
	struct shape *shape = &setup->shape;

	if (!site->keeper || !site->keeper->recall(setup, shape))
		*shape = device_shape(site->device);
	if (size)
		sscanf(size, "%ldx%ld", &shape->value[WIDTH], &shape->value[HEIGHT]);
	if (backpack)
		shape_set_word(shape, BACKPACK, backpack);
	else if (site->address == LCD_MODULE_ADDRESS && !setup->yes && !is_set_up(setup))
		shape->value[BACKPACK] = kind_ask(site->address);
}

static void run(const struct call *call)
{
	const char *size = call_value(call, "size"), *backpack = call_value(call, "backpack");
	struct setup setup = { .yes = call_value(call, "yes"), .write = call_value(call, "write") };
	unsigned int bus, address = parse_address(call_value(call, "address"));

	if (size && !is_listed(size, "16x2|20x4", false))
		fail(STATUS_USAGE, "the size must be 16x2 or 20x4; others need the overlay");
	if (backpack && !is_listed(backpack, KINDS, false))
		fail(STATUS_USAGE, "the backpack must be " KINDS ", not '%s'", backpack);
	if (backpack && kind_named(backpack)->module)
		address = address ?: LCD_MODULE_ADDRESS;
	if (call_value(call, "remove") && (size || backpack))
		fail(STATUS_USAGE, "--remove takes no --size and no --backpack");
	if (geteuid())
		fail(STATUS_PANEL, "this needs root: sudo lcdctl setup");

	bus = bus_number(call_value(call, "bus"));
	setup.config = config_read(bus == HEADER_BUS ? NULL : "/dev/null");
	if (call_value(call, "remove")) {
		remove_panel(&setup, bus, address);
		return;
	}

	bus_prepare(bus, call_value(call, "bus"));
	if (setup.write && bus != HEADER_BUS)
		fail(STATUS_USAGE, "--write is for the header's bus; another needs i2c-path=");

	puts("Once the driver has the backpack, programs that use its address themselves, as most\n"
	     "in Python do, stop working. 'sudo lcdctl setup --remove' gives it back.\n");
	name_bus_users(bus);
	setup.site = site_on_i2c(bus, search_backpack(bus, &setup.config, address, setup.yes));
	choose_shape(&setup, size, backpack);
	trial_run(&setup);
	if (setup.site.keeper)
		setup.site.keeper->keep(&setup);
}

static const struct flag flags[] = {
	{ "write", 0, NULL, "add it to config.txt, after a backup" },
	{ "yes", 0, NULL, "do not ask, if there is no doubt" },
	{ "address", 0, "ADDRESS", "look only there, as in 0x27" },
	{ "bus", 0, "N", "the I2C bus, if it is not the header's" },
	{ "size", 0, "SIZE", "16x2 or 20x4" },
	{ "backpack", 0, "KIND", "such as mjkdz or grove-rgb; see the man page" },
	{ "remove", 0, NULL, "let go of it, and take it out of config.txt" },
	{ }
};

const struct command setup_command = {
	.name = "setup",
	.summary = "find a panel on I2C, and show text on it",
	.flags = flags,
	.run = run,
};
