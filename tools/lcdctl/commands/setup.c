// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl setup: from the installed driver to text on an I2C panel, with no reboot; and back.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "commands.h"
#include "doctor/diagnosis.h"
#include "lib/ask.h"
#include "lib/memory.h"
#include "lib/values.h"
#include "pi/config-check.h"
#include "pi/config-write.h"
#include "pi/parameters.h"
#include "setup/search.h"
#include "system/users.h"

/**
 * struct setup - the options, and what has been found
 * @size: as given, or NULL
 * @backpack: likewise
 * @yes: do not ask
 * @write: change config.txt
 * @address: of the backpack; 0 until it is given or found
 * @bus: its bus
 * @config: config.txt
 * @shape: what the panel is to be
 */
struct setup {
	const char *size, *backpack;
	bool yes, write;
	unsigned int address;
	struct bus bus;
	struct config config;
	struct shape shape;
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

static const char *device_of(const struct setup *setup)
{
	return bus_device(setup->bus.number, setup->address);
}

static const struct overlay *overlay_of(const struct setup *setup)
{
	return overlay_at(&setup->config, OVERLAY_I2C, setup->bus.number, setup->address);
}

static bool is_set_up(const struct setup *setup)
{
	return overlay_of(setup) || device_node(device_of(setup));
}

/* What the options leave open stays as the panel's line has it, or else as it is attached. */
static void choose_shape(struct setup *setup)
{
	const struct overlay *overlay = overlay_of(setup);
	struct shape *shape = &setup->shape;

	*shape = overlay ? overlay_shape(overlay) : device_shape(device_of(setup));
	if (setup->size) {
		shape->columns = atoi(setup->size);
		shape->rows = atoi(strchr(setup->size, 'x') + 1);
	}
	if (setup->backpack)
		shape->backpack = setup->backpack;
	else if (setup->address == LCD_MODULE_ADDRESS && !setup->yes && !is_set_up(setup))
		shape->backpack = kind_ask(setup->address);
}

/* Only the overlay can give the driver other sizes than 16x2, and 20x4 for a backpack. */
static struct shape for_now(const struct setup *setup)
{
	struct shape shape = setup->shape, usual = overlay_shape(&(struct overlay){ });
	const struct kind *kind = kind_named(shape.backpack);

	if (shape.columns != 20 || shape.rows != 4 || kind->module) {
		shape.columns = usual.columns;
		shape.rows = usual.rows;
	}
	shape.backpack = kind->name;
	return shape;
}

/* Returns whether the pattern can be read, as far as anyone says. */
static bool try_shape(const struct setup *setup, bool explain)
{
	struct shape shape = for_now(setup), present;
	const char *node = bus_attach(setup->bus.number, setup->address, &shape);

	if (!send_pattern(node))
		return false;

	printf("\nA test pattern has been sent to %s: four digits, then blocks.\n", node);
	if (explain) {
		putchar('\n');
		explain_pattern(device_of(setup));
	}

	present = device_shape(device_of(setup));
	if (!same_shape(&present, &setup->shape))
		printf("\nUntil a reboot with its new line, it is driven as a %ldx%ld with a %s.\n",
		       present.columns, present.rows, present.backpack);
	putchar('\n');
	if (strcmp(present.backpack, setup->shape.backpack))
		return true;
	if (!check_light(device_of(setup)) && !setup->yes && !ask(false, "Keep it all the same?"))
		return false;
	return setup->yes || ask(true, "Can you read the digits%s?",
				 kind_named(shape.backpack)->module ? "" : ", at some contrast");
}

/* Each in turn. Where there are modules the user picks from a list instead, as often. */
static bool try_other_kinds(struct setup *setup)
{
	bool listed = setup->address == LCD_MODULE_ADDRESS;
	const char *first = setup->shape.backpack;

	for (const struct kind *kind = kinds; kind->name; kind++) {
		if (!strcmp(kind->name, first) || !kind_fits(kind, setup->address))
			continue;
		if (listed && !ask(false, "Try it as another kind?"))
			break;
		if (!listed &&
		    !ask(false, "Try it as another kind of backpack, the %s?", kind->name))
			continue;

		setup->shape.backpack = listed ? kind_ask(setup->address) : kind->name;
		if (try_shape(setup, false))
			return true;
	}
	return false;
}

/* A chip that acknowledges may be anything, so it is let go unless someone sees the pattern. */
static void try_kinds(struct setup *setup)
{
	bool fixed = device_tree_node(device_of(setup));

	if (try_shape(setup, true) || (!fixed && !setup->yes && try_other_kinds(setup)))
		return;

	bus_detach(setup->bus.number, setup->address);
	if (!name_bus_users(setup->bus.number))
		puts("If it is the backpack, check the contrast, and that it has 5 V.");
	if (fixed)
		puts("Its kind comes from config.txt: give --backpack and --write, or --remove.");
	fail(STATUS_PANEL, "0x%02x has been let go, and nothing was written to config.txt",
	     setup->address);
}

/* A line for another address, where nothing answers, was most likely meant for this panel. */
static const struct overlay *find_stale(const struct setup *setup)
{
	for (size_t i = 0; i < setup->config.overlay_count; i++) {
		const struct overlay *overlay = &setup->config.overlays[i];
		long its = overlay_address(overlay);

		if (overlay_is(overlay, OVERLAY_I2C) && !overlay_parameter(overlay, "i2c-path") &&
		    (its < 0x08 || its > 0x77 || bus_try(&setup->bus, its) == SILENT))
			return overlay;
	}
	return NULL;
}

static void record(const struct setup *setup)
{
	const char *line = config_line_for(setup->address, &setup->shape);
	const struct overlay *own = overlay_of(setup), *stale = own ? NULL : find_stale(setup);
	struct shape written = overlay_shape(own ?: &(struct overlay){ });
	const struct config *config = &setup->config;

	if (stale)
		printf("%s names an address where nothing answers. Make it:\n%s\n",
		       stale->line->place, line);
	if (stale || (own && !config_check_lines(own)))
		exit(setup->write ? STATUS_FILE : STATUS_OK);

	if (setup->write && (!config->path || !config_has_overlay_file(config, OVERLAY_I2C)))
		fail(STATUS_FILE, "there is no config.txt with a whole %s.dtbo beside it.\n%s",
		     OVERLAY_I2C, "'sudo /usr/share/lcd16x2/setup overlays' puts that there.");

	if (own && same_shape(&written, &setup->shape))
		printf("%s has this panel already.\n", own->line->place);
	else if (own && setup->write)
		config_reshape(config, own, &setup->shape);
	else if (own)
		printf("%s has another size or kind; to change it, run this again with --write.\n",
		       own->line->place);
	else if (setup->write)
		config_append(config, line);
	else
		printf("To keep it after a reboot, run this again with --write, or add this to\n"
		       "the end of %s:\n[all]\n%s\n",
		       config->path ? config_file_to_edit(config)->path : "config.txt", line);
}

/* This needs neither the bus nor the backpack. The file goes first, since that can fail. */
static void remove_panel(struct setup *setup)
{
	unsigned int given = setup->address, found = 0;

	for (setup->address = 0x08; setup->address <= 0x77; setup->address++) {
		if ((given && setup->address != given) || !is_set_up(setup))
			continue;
		if (found)
			fail(STATUS_USAGE, "0x%02x and 0x%02x are both set up; give --address",
			     found, setup->address);
		found = setup->address;
	}
	setup->address = found;
	if (!found) {
		puts("No such backpack is set up, so there is nothing to remove.");
		return;
	}

	while (overlay_of(setup)) {
		config_remove(&setup->config, overlay_of(setup));
		setup->config = config_read(NULL);
	}
	if (device_node(device_of(setup)))
		bus_detach(setup->bus.number, found);
	printf("The driver has let go of 0x%02x, and other programs can use it.\n", found);
}

static void run(const struct call *call)
{
	struct setup setup = {
		.size = call_value(call, "size"),
		.backpack = call_value(call, "backpack"),
		.yes = call_value(call, "yes"),
		.write = call_value(call, "write"),
		.address = parse_address(call_value(call, "address")),
	};

	if (setup.size && !is_listed(setup.size, "16x2|20x4", false))
		fail(STATUS_USAGE, "the size must be 16x2 or 20x4; others need the overlay");
	if (setup.backpack && !is_listed(setup.backpack, KINDS, false))
		fail(STATUS_USAGE, "the backpack must be " KINDS ", not '%s'", setup.backpack);
	if (setup.backpack && kind_named(setup.backpack)->module)
		setup.address = setup.address ?: LCD_MODULE_ADDRESS;
	if (call_value(call, "remove") && (setup.size || setup.backpack))
		fail(STATUS_USAGE, "--remove takes no --size and no --backpack");
	if (geteuid())
		fail(STATUS_PANEL, "this needs root: sudo lcdctl setup");

	setup.bus.number = bus_number(call_value(call, "bus"));
	setup.config = config_read(setup.bus.number == HEADER_BUS ? NULL : "/dev/null");
	if (call_value(call, "remove")) {
		remove_panel(&setup);
		return;
	}

	setup.bus = bus_open(call_value(call, "bus"));
	if (setup.write && setup.bus.number != HEADER_BUS)
		fail(STATUS_USAGE, "--write is for the header's bus; another needs i2c-path=");

	puts("Once the driver has the backpack, programs that use its address themselves, as most\n"
	     "in Python do, stop working. 'sudo lcdctl setup --remove' gives it back.\n");
	name_bus_users(setup.bus.number);
	setup.address = search_backpack(&setup.bus, &setup.config, setup.address, setup.yes);
	choose_shape(&setup);
	try_kinds(&setup);
	if (setup.bus.number == HEADER_BUS)
		record(&setup);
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
