// SPDX-License-Identifier: GPL-2.0
/*
 * Looks for a panel on an I2C bus, with its owner's help.
 *
 * A PCF8574 may just as well be switching relays, and its responses cannot tell us which.
 * So no byte is written to an address until the owner has agreed to it.
 */
#include <glob.h>
#include <stdio.h>
#include <string.h>

#include "doctor/wires.h"
#include "lib/ask.h"
#include "lib/memory.h"
#include "lib/undo.h"
#include "pi/board.h"
#include "pi/dtoverlay.h"
#include "pi/header.h"
#include "pi/parameters.h"
#include "scan.h"
#include "system/devices.h"
#include "system/i2c.h"
#include "system/tools.h"
#include "system/users.h"
#include "wiring.h"

#define PCF8574A_ADDRESS	0x3f

#define STAYS_OFF "the header's I2C bus is off, and could not be switched on.\n" \
		  "Add dtparam=i2c_arm=on to config.txt, reboot, and run this again."
#define NOT_CONFIRMED "no device was confirmed as the display, so nothing was written.\n" \
		      "If you are unsure, switch the Pi off, disconnect everything except the\n" \
		      "display, and try again."

/**
 * struct scan - what was found on a bus. An address of 0 means that there is none.
 * @free: the addresses that respond and have no driver, the two most common ones first
 * @count: the number of addresses in @free
 * @ours: the first address that our driver has
 * @cannot_read: true if the adapter cannot read, and so cannot probe
 * @stuck: true if a transfer timed out
 * @only_ours: true if @ours was set to 0 because the owner wants a new panel
 * @taken: the first address that another driver has
 * @skipped: an address that could not be probed safely
 * @in_tree: a line of config.txt that gives an address to the kernel's own driver, or NULL
 */
struct scan {
	unsigned int free[16];
	size_t count;
	unsigned int ours, taken, skipped;
	bool cannot_read, stuck, only_ours;
	const struct config_line *in_tree;
};

/* No bus is probed without asking, because some lead to power chips and monitors. */
void scan_ask_bus(struct setup_options *options)
{
	unsigned int *buses;
	size_t count = adapters_list(&buses);

	if (!count)
		fail(STATUS_USAGE, "there is no I2C bus. Switch one on, or plug one in.");

	puts("The I2C buses:");
	for (size_t i = 0; i < count; i++) {
		struct adapter_match match = adapter_make_match(buses[i]);

		printf("  %u: %s; %s\n", buses[i], adapter_name(buses[i]),
		       adapter_match_name(&match));
	}
	if (!options->interactive)
		fail(STATUS_USAGE, "%s; name the I2C bus with --bus",
		     pi_or_other("the header's bus is unknown", "this is not a Raspberry Pi"));

	while (!options->bus_given) {
		const char *answer = ask_text(NULL, "Which is the panel on? Type its number:");

		for (size_t i = 0; i < count && !options->bus_given; i++) {
			options->bus = buses[i];
			options->bus_given = !strcmp(answer, xasprintf("%u", buses[i]));
		}
	}
	options->connection = ON_I2C;
}

/* Removing the bus would take its devices away, and would wait for programs that have it open. */
static void switch_bus_off(void *unused)
{
	bool in_use = print_bus_users(header_bus());
	glob_t found = { };

	/* A device with no node was added by a program, such as another run of setup. */
	glob(bus_file(header_bus(), "[0-9]*-*"), 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++)
		in_use |= !device_tree_node(found.gl_pathv[i]);

	if (in_use)
		puts("I2C was switched on for this run. It stays on, because it is now in use.");
	else if (!dtoverlay_revert_parameter("i2c_arm=on"))
		puts("I2C was switched on for this run. It stays on until you reboot, because the\n"
		     "dtoverlay command cannot safely switch it off again.");
}

/* Return an error if something else uses a pin of the bus, or would once that is on. */
static const char *check_pins(unsigned int bus)
{
	struct gpio_line line;
	const char *user = tree_user_of_bus_pins(bus_node(bus), &line);

	if (!user && !bus_exists(bus) && is_header_bus(bus)) {
		line = (struct gpio_line){ header_controller(), GPIO_SCL };
		if (!wiring_user_of(NULL, GPIO_SCL))
			line.number = GPIO_SDA;
		user = wiring_user_of(NULL, line.number);
	}
	if (!user)
		return NULL;
	return xasprintf("%s.\n%s", describe_shared_bus_pin(&line, user),
			 shared_bus_pin_advice(user));
}

/* Return why the bus cannot be used, or NULL. */
static const char *switch_bus_on(const struct setup_options *options)
{
	const char *error = check_pins(options->bus);

	if (error || bus_exists(options->bus))
		return error;
	if (!is_header_bus(options->bus))
		return xasprintf("there is no bus i2c-%u", options->bus);
	if (!run_tool("dtparam i2c_arm=on"))
		return STAYS_OFF;

	undo_add(switch_bus_off, NULL);
	if (!wait_for_path(bus_file(options->bus, ""))) {
		undo_run();
		return STAYS_OFF;
	}
	if (!is_overlay_bus(options->bus))
		puts("I2C is now on. To keep it on, run: sudo raspi-config nonint do_i2c 0\n");
	return NULL;
}

static bool is_common(unsigned int address)
{
	return address == BACKPACK_ADDRESS || address == PCF8574A_ADDRESS;
}

static void probe(struct scan *scan, const struct setup_options *options,
		  const struct config *config, unsigned int address)
{
	const struct overlay *in_tree = overlay_at(config, IN_TREE_I2C, address);
	enum probe_result result = in_tree ? PROBE_OTHER_DRIVER :
					     i2c_probe_address(options->bus, address);

	if (options->address && (result == PROBE_UNSAFE || result == PROBE_CANNOT_READ))
		result = PROBE_RESPONDS;

	scan->cannot_read |= result == PROBE_CANNOT_READ;
	scan->stuck |= result == PROBE_BUS_STUCK;
	if (result == PROBE_RESPONDS) {
		scan->free[scan->count++] = address;
	} else if (result == PROBE_UNSAFE) {
		scan->skipped = address;
	} else if (result == PROBE_OUR_PANEL) {
		scan->ours = scan->ours ?: address;
	} else if (result == PROBE_OTHER_DRIVER) {
		printf("Skipping 0x%02x, which another driver uses.\n", address);
		scan->taken = scan->taken ?: address;
		if (in_tree && !scan->in_tree)
			scan->in_tree = in_tree->line;
	}
}

/* Return the address that the owner picks from a list, or 0. */
static unsigned int list_addresses(const struct scan *scan)
{
	unsigned int number;

	puts("Several devices were found. Which one is the display that you want to set up?\n"
	     "Do not choose one that could be something else, such as a relay board.");
	for (size_t i = 0; i < scan->count; i++)
		printf("  %zu: the device at 0x%02x%s\n", i + 1, scan->free[i],
		       is_common(scan->free[i]) ? ", which is a common address for displays" : "");
	printf("  %zu: none of these\n", scan->count + 1);
	number = ask_number(scan->count + 1);
	return number <= scan->count ? scan->free[number - 1] : 0;
}

/* Return the address that the owner says is the panel, or 0. */
static unsigned int ask_address(const struct scan *scan)
{
	if (scan->count > 1)
		return list_addresses(scan);
	if (ask("Found a device at 0x%02x. Answer no if it could be something else, such as a\n"
		"relay board. Is it your display?", *scan->free))
		return *scan->free;
	return 0;
}

/* Return true if only one of the addresses that respond is a common one for a backpack. */
static bool is_likely(const struct scan *scan)
{
	return is_common(scan->free[0]) && !is_common(scan->free[1]);
}

static unsigned int choose_address(const struct scan *scan, const struct setup_options *options)
{
	if (!scan->count)
		return scan->ours;
	if (options->interactive)
		return ask_address(scan) ?: scan->ours;
	if (scan->ours) {
		printf("0x%02x responds too. To set up a second panel, give --address.\n",
		       *scan->free);
		return scan->ours;
	}
	return options->address || (options->yes && is_likely(scan)) ? *scan->free : 0;
}

static const char *explain_nothing_found(const struct scan *scan,
					 const struct setup_options *options)
{
	if (scan->stuck)
		return xasprintf(BUS_STUCK ".\n" BUS_STUCK_ADVICE, options->bus);
	if (scan->cannot_read)
		return xasprintf("the adapter of i2c-%u cannot read, so setup cannot search it.\n"
				 "Give the address with --address. Most backpacks have 0x27 or 0x3f.",
				 options->bus);

	if (scan->only_ours)
		puts("No new device was found. Two backpacks need different addresses.\n"
		     "The manual's recipe for two panels explains how to change one.");
	if (scan->taken)
		printf("If 0x%02x is the backpack, remove it from that driver first.\n",
		       scan->taken);
	if (scan->skipped)
		printf("0x%02x cannot be probed safely. To try it, give --address.\n",
		       scan->skipped);
	return xasprintf("no backpack responds on i2c-%u. Check that its wires GND, VCC, SDA\n"
			 "and SCL go to %s.%s", options->bus,
			 is_header_bus(options->bus) ? "header pins 6, 2, 3 and 5" : "that bus",
			 address_hint(options->address));
}

/* Return an error if setup may go on with a panel on the header's pins, and otherwise fail. */
static struct scan_result explain_no_choice(const struct scan *scan,
					    const struct setup_options *options)
{
	const char *advice = "name the backpack with --address";

	if (scan->in_tree)
		fail(STATUS_PANEL,
		     "%s gives the backpack to the kernel's own driver.\n"
		     "Change %s to %s, keep the parameters, and reboot.",
		     config_quote(scan->in_tree), IN_TREE_I2C, OVERLAY_I2C);
	if (!scan->count)
		return (struct scan_result){ 0, explain_nothing_found(scan, options), true };
	if (options->interactive)
		return (struct scan_result){ 0, NOT_CONFIRMED };

	if (is_likely(scan))
		advice = "add --yes if it is the display";
	else if (*scan->free == LCD_AIP31068_ADDRESS)
		advice = "name a display module with --backpack, or a backpack with --address";
	fail(STATUS_PANEL,
	     "0x%02x responds, but may be another chip, so nothing was written.\n"
	     "Run this on a terminal%s, or %s.",
	     *scan->free, options->yes ? " without --yes" : "", advice);
}

/* If @only_new is true, the owner has said that the panel is not one of those that are set up. */
struct scan_result scan_bus(const struct setup_options *options, bool only_new)
{
	struct config config = config_read(is_header_bus(options->bus) ? NULL : "/dev/null");
	const char *error = switch_bus_on(options);
	struct scan scan = { };
	unsigned int address;

	if (error)
		return (struct scan_result){ .error = error, .not_found = true };

	driver_load();
	puts("Programs that use another library for this display will stop working while it\n"
	     "is set up. The manual's Migrating page shows the one line to change in them.\n"
	     "You can undo the setup with: sudo lcdctl setup --remove\n");
	print_bus_users(options->bus);

	for (int common = 1; common >= 0; common--)
		for (unsigned int each = 0; each < 0x80 && !scan.stuck; each++)
			if (is_common(each) == common &&
			    (options->address ? each == options->address :
						is_backpack_address(each)))
				probe(&scan, options, &config, each);

	scan.only_ours = only_new && scan.ours;
	if (only_new)
		scan.ours = 0;
	address = choose_address(&scan, options);
	if (address)
		return (struct scan_result){ address };

	/* The bus is not needed, even if setup goes on with a panel on the header's pins. */
	undo_run();

	/* If the bus had to stay on, the wires must now be checked against its pins. */
	tree_reload();
	return explain_no_choice(&scan, options);
}
