// SPDX-License-Identifier: GPL-2.0
/*
 * Checks a panel's GPIO numbers using config.txt alone. An overlay's name does not show which
 * pins it uses, so conflicts with other overlays are found in the live device tree instead.
 */
#include <string.h>

#include "board.h"
#include "config-pins.h"
#include "header.h"
#include "lib/match.h"
#include "lib/memory.h"
#include "lib/problems.h"
#include "parameters.h"

#define MOVE "Move that wire, and name its new GPIO with %s=."

/**
 * struct interface - a built-in interface of the board, which a setting can switch on
 * @name: its name in messages
 * @switches: the dtparam names that switch it on, or none if it has its own setting
 * @key: the name of that setting
 * @first: its first GPIO
 * @last: its last GPIO
 * @moved_by: the name prefixes of overlays that may move it to other pins
 * @before_pi5: true if it uses these pins only on boards before the Pi 5
 */
static const struct interface {
	const char *name, *switches[4], *key;
	long first, last;
	const char *moved_by[3];
	bool before_pi5;
} interfaces[] = {
	{ "I2C", { "i2c_arm", "i2c1", "i2c" }, NULL, 2, 3, { "i2c1" } },
	{ "SPI", { "spi" }, NULL, 7, 9, { "spi0" } },
	{ "SPI", { "spi" }, NULL, 10, 11 },
	{ "the serial port", { }, "enable_uart", 14, 15, { "uart0", "uart1" } },
	{ "I2S audio", { "i2s" }, NULL, 18, 21, { "i2s-gpio" }, true },
};

/* This returns false for an unknown board. */
static bool is_before_pi5(void)
{
	return board_matches_section("[pi5]") == SECTION_SKIPPED;
}

/* Return the GPIO of a wire up to PWM_BL, or a negative number if it uses none. */
static long gpio_of(const struct panel_settings *settings, enum setting wire)
{
	/* A backpack's pin numbers refer to its expander, and not to the board's GPIOs. */
	return settings->connection == ON_GPIO || wire == PWM_BL ? settings->value[wire] : UNSET;
}

/* Return the name of the first wire that uses @gpio, or NULL. */
static const char *wire_on(const struct overlay *overlay, long gpio)
{
	struct panel_settings settings = overlay_settings(overlay);

	for (int wire = 0; wire <= PWM_BL; wire++)
		if (gpio_of(&settings, wire) == gpio)
			return overlay_params[wire].name;
	return NULL;
}

/* If one number can only be a header position, the user probably counted positions for all. */
static bool check_header(const struct overlay *ours, const struct panel_settings *settings)
{
	const char *model = board_model(), *suggestion = "";
	const struct parameter *high = NULL;

	for (int wire = 0; wire <= PWM_BL; wire++) {
		const struct parameter *given = overlay_parameter(ours, overlay_params[wire].name);
		long number = gpio_of(settings, wire);

		if (!given || number < 0)
			continue;
		if (number > LAST_ON_HEADER && !high)
			high = given;
		if (header_gpio_at(number) < 0)
			suggestion = xasprintf("%s\n  %s: header pin %ld has no GPIO", suggestion,
					       given->name, number);
		else
			suggestion = xasprintf("%s\n  %s=%d for header pin %ld", suggestion,
					       given->name, header_gpio_at(number), number);
	}
	if (!high || (model && strstr(model, "Compute Module")))
		return true;

	return problem(xasprintf("%s\nIf you counted the header's pins, write instead:%s",
				 "Do not boot like this. Wi-Fi, Bluetooth and the SD card use those GPIOs.",
				 suggestion),
		       "%s: %s is a GPIO number, and only a Compute Module has any above %d",
		       config_quote(high->line), high->name, LAST_ON_HEADER);
}

/* Return the last line that sets one of @switches, or NULL unless it switches it on. */
static const struct config_line *switched_on(const struct config *config,
					     const char *const switches[])
{
	const struct parameter *last = NULL;

	for (const struct overlay *each = config->overlays;
	     each < config->overlays + config->overlay_count; each++)
		for (size_t i = 0; i < each->count; i++)
			if (!each->parameters[i].line->skipped_by &&
			    each->parameters[i].line != each->line &&
			    equals_any(each->parameters[i].name, switches))
				last = &each->parameters[i];
	return last && parameter_is_on(last) ? last->line : NULL;
}

/* Return the line that certainly gives @interface its default pins, or NULL. */
static const struct config_line *line_of(const struct config *config,
					 const struct interface *interface)
{
	const struct config_line *line = switched_on(config, interface->switches);

	for (size_t i = 0; interface->key && i < config->line_count; i++)
		if (!config->lines[i].skipped_by && !strcmp(config->lines[i].key, interface->key))
			line = strcmp(config->lines[i].value, "1") ? NULL : &config->lines[i];

	for (size_t i = 1; i < config->overlay_count; i++) {
		const struct overlay *each = &config->overlays[i];

		if (!each->line->skipped_by && starts_with_any(each->name, interface->moved_by))
			return NULL;

		/* A backpack's overlay switches the bus on. */
		if (interface == interfaces && active_connection(each) == ON_I2C &&
		    !overlay_parameter(each, "i2c-path"))
			line = line ?: each->line;
	}
	if (interface->before_pi5 && !is_before_pi5())
		return NULL;
	if (line && line->conditional_on)
		return NULL;
	return line;
}

/* Return the line that gives @gpio to an interface, and set @name to that. Or return NULL. */
static const struct config_line *interface_on(const struct config *config, long gpio,
					      const char **name)
{
	for (size_t i = 0; i < ARRAY_SIZE(interfaces); i++) {
		*name = interfaces[i].name;
		if (gpio >= interfaces[i].first && gpio <= interfaces[i].last)
			return line_of(config, &interfaces[i]);
	}
	return NULL;
}

/*
 * Return a panel before @end that uses @gpio, or NULL. A line for @own_node describes the same
 * panel, and a line under a section other than @section may never be read together with it.
 */
static const struct overlay *panel_using(const struct config *config, const struct overlay *end,
					 const char *own_node, const char *section, long gpio)
{
	for (const struct overlay *other = config->overlays; other < end; other++) {
		enum connection connection = active_connection(other);

		if (!connection || (section && other->line->conditional_on &&
				    other->line->conditional_on != section) ||
		    (connection == ON_GPIO && !strcmp(overlay_node(other), own_node)))
			continue;
		if (wire_on(other, gpio))
			return other;
	}
	return NULL;
}

/* Check that nothing else has the GPIO of the wire that the parameter @name sets. */
static bool check_wire(const struct config *config, const struct overlay *ours, const char *name,
		       long gpio)
{
	const char *node = active_connection(ours) == ON_GPIO ? overlay_node(ours) : "";
	const struct overlay *other = panel_using(config, ours, node, ours->line->conditional_on,
						  gpio);
	const char *first = wire_on(ours, gpio), *interface;
	const struct config_line *line = interface_on(config, gpio, &interface);
	bool ok = true;

	if (strcmp(first, name))
		ok = problem(xasprintf(MOVE, first), "%s has GPIO %ld as both %s and %s",
			     config_quote(ours->line), gpio, first, name);
	if (other)
		ok = problem(xasprintf(MOVE, name),
			     "%s has GPIO %ld as %s, but the panel of %s uses it",
			     config_quote(ours->line), gpio, name, other->line->place);
	if (line)
		ok = problem(header_add_advice(xasprintf(MOVE, name), interface),
			     "%s gives GPIO %ld to %s, and the panel has it as %s",
			     config_quote(line), gpio, interface, name);
	return ok;
}

/* Return what uses @gpio from the next boot on, apart from the panel @own_node, or NULL. */
const char *config_user_of(const struct config *config, const char *own_node, long gpio)
{
	const struct overlay *panel = panel_using(config, config->overlays + config->overlay_count,
						  own_node, NULL, gpio);
	const char *interface;
	const struct config_line *line = interface_on(config, gpio, &interface);

	if (panel)
		return xasprintf("the panel of %s", panel->line->place);
	return line ? xasprintf("%s, by %s", interface, config_quote(line)) : NULL;
}

/* Of the boards before the Pi 5, only the Models A and B have one. */
static bool has_headphone_socket(void)
{
	return is_before_pi5() && strstr(board_model(), "Model");
}

static bool check_dimmer(const struct config *config, const struct overlay *ours)
{
	const struct config_line *audio = switched_on(config, STRINGS("audio"));

	return !audio || !overlay_parameter(ours, "pwm_bl") || !has_headphone_socket() ||
	       problem("Change it to audio=off, or use pin_bl in place of pwm_bl. Then reboot.",
		       "%s gives the headphone socket the PWM that pwm_bl needs",
		       config_quote(audio));
}

bool config_check_pins(const struct config *config, const struct overlay *ours)
{
	struct panel_settings settings = overlay_settings(ours);
	bool ok = check_dimmer(config, ours);

	if (!check_header(ours, &settings))
		return false;
	for (int wire = 0; wire <= PWM_BL; wire++)
		if (gpio_of(&settings, wire) >= 0)
			ok &= check_wire(config, ours, overlay_params[wire].name,
					 settings.value[wire]);
	return ok;
}
