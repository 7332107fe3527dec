// SPDX-License-Identifier: GPL-2.0
/*
 * Finds out which header pins a panel's wires go to. A wrong pin may have another use, so each
 * one is checked and shown with both of its numbers before any pin is driven.
 */
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "lib/ask.h"
#include "lib/match.h"
#include "lib/memory.h"
#include "pi/config-pins.h"
#include "pi/header.h"
#include "pi/parameters.h"
#include "system/devices.h"
#include "wiring.h"

/* A new panel on the header gets this node if something else has the default one. */
#define SPARE_NODE	"lcd16x2"

/* The manual's wiring for a 40x4 puts the second E on this GPIO. */
#define DEFAULT_EN2	5

/* The wires are in the order of --pins. The pin numbers are a 16x2's, and a 40x4 differs. */
static const struct {
	enum setting wire;
	unsigned int panel_pin;
} order[] = {
	{ PIN_RS, 4 }, { PIN_EN, 6 }, { PIN_D4, 11 }, { PIN_D5, 12 }, { PIN_D6, 13 },
	{ PIN_D7, 14 }, { PIN_RW, 5 }, { PIN_EN2 },
};

/* Set @wire to the GPIO at the header position @text. Return an error message, or NULL. */
static const char *take_position(struct panel_settings *settings, enum setting wire,
				 const char *text)
{
	int gpio = header_gpio_at(answer_number(text));

	if (gpio == NOT_ON_HEADER)
		return xasprintf("%s needs a header pin from 1 to %d, not '%s'",
				 overlay_params[wire].signal, HEADER_PINS, text);
	if (gpio < 0)
		return xasprintf("header pin %ld is %s, and cannot be %s", answer_number(text),
				 gpio == GROUND ? "ground" : gpio == VOLTS_3 ? "3.3 V" : "5 V",
				 overlay_params[wire].signal);
	settings->value[wire] = gpio;
	return NULL;
}

/* Return why @wire's GPIO is reserved or is used by a wire in the mask @others, or NULL. */
static const char *find_pin_error(const struct panel_settings *settings, enum setting wire,
				  unsigned long others)
{
	long gpio = settings->value[wire];

	if (gpio == 0 || gpio == 1)
		return xasprintf("%s is reserved for the memory chip of a HAT, and cannot be %s",
				 header_name(gpio), overlay_params[wire].signal);

	for (int i = 0; gpio != UNSET && i <= PWM_BL; i++)
		if (others & BIT(i) && i != (int)wire && settings->value[i] == gpio)
			return xasprintf("%s cannot be both %s and %s", header_name(gpio),
					 overlay_params[i].signal, overlay_params[wire].signal);
	return NULL;
}

/* Set the NAMED_WIRES from @text. If R/W is left out, it is taken to be tied to ground. */
void wiring_parse(struct panel_settings *settings, const char *text, bool by_position)
{
	char *rest = strcmp(text, "default") ? xasprintf("%s", text) : NULL;
	size_t count = 0;

	for (unsigned long taken = 0; rest && order[count].wire != PIN_EN2; count++) {
		const char *word = strsep(&rest, ","), *reason = NULL;
		enum setting wire = order[count].wire;

		settings->value[wire] = answer_number(word);
		if (by_position)
			reason = take_position(settings, wire, word);
		else if (settings->value[wire] < 0)
			reason = xasprintf("%s needs a GPIO number, not '%s'",
					   overlay_params[wire].signal, word);
		else if (settings->value[wire] > LAST_ON_HEADER)
			reason = xasprintf("the header has no GPIO %s, for %s.\n"
					   "If you counted its pins, give --header-pins %s",
					   word, overlay_params[wire].signal, text);

		if (!reason)
			reason = find_pin_error(settings, wire, taken);
		if (reason)
			fail(STATUS_USAGE, "%s", reason);
		taken |= BIT(wire);
	}
	if (rest || (count && count < 6))
		fail(STATUS_USAGE, "the pins must be RS,E,D4,D5,D6,D7, then R/W if that is not %s",
		     "tied to ground");
}

/* Set the backlight's pin. @taken is the mask of the wires that the options have named. */
void wiring_parse_backlight(struct panel_settings *settings, const char *text, unsigned long taken)
{
	long gpio = answer_number(text);
	const char *reason;

	if ((gpio < 0 && strcmp(text, "none")) || gpio > LAST_ON_HEADER)
		fail(STATUS_USAGE,
		     "the backlight's pin must be a GPIO number up to %d or none, not '%s'",
		     LAST_ON_HEADER, text);

	settings->value[PIN_BL] = gpio < 0 ? UNSET : gpio;
	reason = find_pin_error(settings, PIN_BL, taken);
	if (reason)
		fail(STATUS_USAGE, "%s", reason);
}

/* Return what uses a GPIO of the header now, or NULL. The panel at @own, if any, is ignored. */
const char *wiring_user_of(const struct panel_location *own, long gpio)
{
	const char *own_node = own ? device_tree_node(own->device) ?: "" : "";
	struct gpio_line wanted = { header_controller() ?: "none", gpio }, line;
	const char *user = tree_user_of(&wanted, own_node);
	static const char *const *panels;

	panels = panels ?: device_panels();
	for (const char *const *panel = panels; !user && *panel; panel++)
		for (int i = 0; i < PWM_BL; i++)
			if (device_wire(*panel, i, &line) && line.number == gpio &&
			    header_has(&line) && strcmp(device_tree_node(*panel), own_node))
				user = tree_path(device_tree_node(*panel));
	return user;
}

/* Choose the device-tree node for a new panel on the header, beside those in @panels. */
struct panel_location wiring_new_location(const struct panel_list *panels)
{
	const char *device = "/sys/devices/platform/" DEFAULT_NODE;
	struct config config = config_read(NULL);
	const struct overlay *in_tree = config_overlay(&config, IN_TREE_PINS);
	struct panel_location location;
	/* While no node has the default name, the driver uses it for a link to an I2C panel. */
	bool taken = !location_of_device(device, &location) && !access(device, F_OK);

	if (in_tree)
		fail(STATUS_PANEL,
		     "%s gives the panel to the kernel's own driver.\n"
		     "Change %s to %s, keep the parameters, and reboot.",
		     config_quote(in_tree->line), IN_TREE_PINS, OVERLAY_PINS);

	/* The kernel driver's overlay for backpacks also makes a node of that name. */
	if (taken || config_overlay(&config, IN_TREE_I2C) || panel_list_find(panels, &location))
		location = location_on_header(SPARE_NODE);
	for (unsigned int number = 2; panel_list_find(panels, &location); number++)
		location = location_on_header(xasprintf(SPARE_NODE "-%u", number));
	return location;
}

/* Return why @wire cannot have the GPIO that @settings give it, or NULL. */
static const char *find_clash(const struct panel_location *location,
			      const struct panel_settings *settings, enum setting wire,
			      unsigned long others)
{
	const char *reason = find_pin_error(settings, wire, others), *user;
	long gpio = settings->value[wire];
	struct config config;

	/* The PWM controller itself may name the dimmer's pin, so that pin is not looked up. */
	if (reason || gpio == UNSET || wire == PWM_BL)
		return reason;

	config = config_read(NULL);
	user = wiring_user_of(location, gpio) ?: config_user_of(&config, location->node, gpio);
	if (!user)
		return NULL;

	reason = xasprintf("%s belongs to %s, and cannot be %s", header_name(gpio), user,
			   overlay_params[wire].signal);
	return header_advice_for(user) ? xasprintf("%s.\n%s", reason, header_advice_for(user)) :
					 reason;
}

/* If @answer starts with @word, return the rest of it, and otherwise NULL. */
static const char *after_word(const char *answer, const char *word)
{
	return strncasecmp(answer, word, strlen(word)) ? NULL : answer + strlen(word);
}

/* Set @wire from an answer such as "GPIO7", "pin 26" or "26". Return an error message, or NULL. */
static const char *take_answer(struct panel_settings *settings, enum setting wire,
			       const char *answer)
{
	const char *gpio = after_word(answer, "gpio") ?: after_word(answer, "bcm");
	const char *position = after_word(answer, "pin") ?: after_word(answer, "header pin");
	long number = answer_number(gpio ?: position ?: answer);

	if (wire == PIN_RW && (answer_is(answer, STRINGS("ground", "gnd", "g")) ||
			       (!gpio && header_gpio_at(number) == GROUND))) {
		settings->value[wire] = UNSET;
		return NULL;
	}
	if (number < 0)
		return xasprintf("'%s' is not a pin. Type something like \"pin 26\" or \"GPIO 7\"",
				 answer);
	if (!gpio)
		return take_position(settings, wire, xasprintf("%ld", number));
	if (number > LAST_ON_HEADER)
		return xasprintf("the header has no GPIO %ld", number);
	settings->value[wire] = number;
	return NULL;
}

/* Ask for the wire at @place in order[], until it gets a pin that no wire in @others has. */
static void ask_for(const struct panel_location *location, struct panel_settings *settings,
		    size_t place, unsigned long others)
{
	enum setting wire = order[place].wire;
	const char *which = overlay_params[wire].signal, *suggested = "ground", *reason;

	if (order[place].panel_pin)
		which = xasprintf("%s (the display's pin %u)", which, order[place].panel_pin);
	if (settings->value[wire] != UNSET)
		suggested = xasprintf("pin %d", header_position_of(settings->value[wire]));

	do {
		reason = take_answer(settings, wire, ask_text(suggested, "  %s goes to:", which));
		if (!reason)
			reason = find_clash(location, settings, wire, others);
		if (reason)
			printf("    No: %s.\n", reason);
	} while (reason);

	/* A GPIO number that was taken for a header pin shows up here. */
	if (settings->value[wire] != UNSET)
		printf("    That is %s.\n", header_name(settings->value[wire]));
}

/*
 * Ask for each wire in the mask @wires. An answer may take the pin of another wire, as when two
 * were swapped. That wire is then asked for too.
 */
void wiring_ask(const struct panel_location *location, struct panel_settings *settings,
		unsigned long wires)
{
	unsigned long unanswered = NAMED_WIRES | BIT(PIN_EN2);
	long *value = settings->value;

	puts("\nSay which pin of the Pi each wire goes to. Type a name from your tutorial, such\n"
	     "as \"GPIO 7\", or count the Pi's pins and type \"pin 26\". Pin 1 is in the inner\n"
	     "row, at the end by the SD card, and pin 2 is beside it at the edge. Odd pins\n"
	     "continue along the inner row. Press Enter if the pin in brackets is right.");

	while (wires) {
		size_t place = 0;
		enum setting wire;

		while (!(wires & BIT(order[place].wire)))
			place++;
		wire = order[place].wire;
		unanswered &= ~BIT(wire);
		ask_for(location, settings, place, ~unanswered);

		for (int other = 0; value[wire] != UNSET && other <= PIN_EN2; other++)
			if (value[other] == value[wire])
				wires |= BIT(other);
		wires &= unanswered;
	}
}

/* Ask which wire is wrong, and then where it goes. */
void wiring_correct(const struct panel_location *location, struct panel_settings *settings)
{
	unsigned long all = NAMED_WIRES | (settings->value[PIN_EN2] == UNSET ? 0 : BIT(PIN_EN2));
	unsigned long wires = 0;

	while (!wires) {
		const char *name =
			ask_text(NULL, "Which wire? Type a name such as RS or DB4, or \"all\":");

		wires = answer_is(name, STRINGS("all", "\"all\"")) ? all : 0;
		for (int i = 0; i <= PIN_EN2; i++)
			if (answer_is(name, STRINGS(overlay_params[i].signal,
						    overlay_params[i].name + strlen("pin_"))))
				wires = BIT(i) & all;
	}
	wiring_ask(location, settings, wires);
}

/* List the wires, and return true if all of their pins are free. */
static bool print_wires(const struct panel_location *location,
			const struct panel_settings *settings)
{
	bool all_free = true;

	puts("\nThe display's wires:");
	for (int i = 0; i <= PWM_BL; i++)
		if (settings->value[i] != UNSET)
			printf("  %-11s%s\n", overlay_params[i].signal,
			       header_name(settings->value[i]));
	if (settings->value[PIN_RW] == UNSET)
		puts("  R/W        ground\n\n"
		     "R/W must be connected to ground. If it is connected to a GPIO pin, enter that\n"
		     "pin. Otherwise the display can put 5 V on the Pi's pins.");
	putchar('\n');

	for (int i = 0; i <= PWM_BL; i++) {
		const char *clash = find_clash(location, settings, i, BIT(i) - 1);

		if (clash)
			print_warning("%s", clash);
		all_free &= !clash;
	}
	return all_free;
}

/* Let the owner confirm or correct the wires. Return true if they may be driven. */
static bool review(const struct panel_location *location, struct panel_settings *settings,
		   bool interactive)
{
	struct panel_settings present = device_settings(location->device);

	for (;;) {
		bool driven = device_file(location->device) &&
			      !(settings_diff(&present, settings) & ALL_WIRES);
		bool all_free = print_wires(location, settings);

		if (all_free && (driven || !interactive || ask("Is that right?")))
			return true;
		if (!interactive || (!all_free && !ask("Do you want to enter other pins?")))
			return false;
		wiring_correct(location, settings);
	}
}

/* Make @settings ready to attach: add a second E if the size needs one, and check them all. */
void wiring_complete(const struct setup_options *options, const struct panel_location *location,
		     struct panel_settings *settings)
{
	bool needs_en2 = settings_lack_second_enable(settings);
	long *value = settings->value;
	enum setting faulty;
	const char *reason;

	if (location->connection == ON_GPIO) {
		if (needs_en2)
			value[PIN_EN2] = DEFAULT_EN2;
		if (needs_en2 && options->interactive)
			wiring_ask(location, settings, BIT(PIN_EN2));
		if (!review(location, settings, options->interactive))
			fail(STATUS_PANEL, "those pins were not driven, and nothing was written");
		if (value[PIN_RW] == UNSET)
			value[READ_ENABLE] = 0;
	} else if (needs_en2) {
		value[PIN_EN2] = settings_backpack_second_enable(settings);
		if (value[PIN_EN2] == UNSET)
			fail(STATUS_USAGE, "a %s has no pin for the second E that this size needs",
			     settings_backpack(settings)->name);
	}

	reason = settings_check(settings, &faulty);
	if (reason)
		fail(options->given & BIT(faulty) ? STATUS_USAGE : STATUS_FILE,
		     "the driver would refuse these settings: %s.\n"
		     "Correct the options or the panel's saved settings, and try again.", reason);
}
