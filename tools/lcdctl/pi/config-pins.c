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

/* This is one of our pin parameters, with its GPIO number. */
struct pin_use {
	const char *name;
	long gpio;
	bool given;
};

struct pin_uses {
	struct pin_use all[16];
	size_t count;
};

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

static struct pin_uses uses_of(const struct overlay *ours)
{
	struct panel_settings settings = overlay_settings(ours);
	struct pin_uses uses = { };

	/* A backpack's pin numbers refer to its expander, and not to the board's GPIOs. */
	for (int i = settings.connection == ON_GPIO ? 0 : PWM_BL; i <= PWM_BL; i++)
		if (settings.value[i] >= 0)
			uses.all[uses.count++] = (struct pin_use){
				overlay_params[i].name, settings.value[i],
				overlay_parameter(ours, overlay_params[i].name)
			};
	return uses;
}

/* If one number can only be a header position, the user probably counted positions for all. */
static bool check_header(const struct overlay *ours, const struct pin_uses *uses)
{
	const char *model = board_model(), *suggestion = "";
	const struct pin_use *high = NULL, *use;

	for (use = uses->all; use < uses->all + uses->count; use++) {
		int gpio = header_gpio_at(use->gpio);

		if (use->gpio > LAST_ON_HEADER && !high)
			high = use;
		if (use->given && gpio < 0)
			suggestion = xasprintf("%s\n  %s: header pin %ld has no GPIO", suggestion,
					       use->name, use->gpio);
		else if (use->given)
			suggestion = xasprintf("%s\n  %s=%d for header pin %ld", suggestion,
					       use->name, gpio, use->gpio);
	}
	if (!high || (model && strstr(model, "Compute Module")))
		return true;

	return problem(xasprintf("%s\nIf you counted the header's pins, write instead:%s",
				 "Do not boot like this. Wi-Fi, Bluetooth and the SD card use those GPIOs.",
				 suggestion),
		       "%s: %s is a GPIO number, and only a Compute Module has any above %d",
		       config_quote(overlay_parameter(ours, high->name)->line), high->name,
		       LAST_ON_HEADER);
}

static const char *move(const struct pin_use *use)
{
	return xasprintf("Move that wire, and name its new GPIO with %s=.", use->name);
}

static bool check_twice(const struct overlay *ours, const struct pin_uses *uses)
{
	bool ok = true;

	for (const struct pin_use *use = uses->all; use < uses->all + uses->count; use++)
		for (const struct pin_use *other = uses->all; other < use; other++)
			if (use->gpio == other->gpio)
				ok = problem(move(other), "%s has GPIO %ld as both %s and %s",
					     config_quote(ours->line), use->gpio, other->name,
					     use->name);
	return ok;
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

static bool check_interfaces(const struct config *config, const struct pin_uses *uses)
{
	bool ok = true;

	for (const struct interface *interface = interfaces;
	     interface < interfaces + ARRAY_SIZE(interfaces); interface++) {
		const struct config_line *line = line_of(config, interface);

		for (const struct pin_use *use = uses->all; use < uses->all + uses->count; use++)
			if (line && use->gpio >= interface->first && use->gpio <= interface->last)
				ok = problem(header_add_advice(move(use), interface->name),
					     "%s gives GPIO %ld to %s, and the panel has it as %s",
					     config_quote(line), use->gpio, interface->name,
					     use->name);
	}
	return ok;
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
		struct pin_uses uses;

		if (!connection || (section && other->line->conditional_on &&
				    other->line->conditional_on != section) ||
		    (connection == ON_GPIO && !strcmp(overlay_node(other), own_node)))
			continue;

		uses = uses_of(other);
		for (size_t i = 0; i < uses.count; i++)
			if (uses.all[i].gpio == gpio)
				return other;
	}
	return NULL;
}

static bool check_other_panels(const struct config *config, const struct overlay *ours,
			       const struct pin_uses *uses)
{
	const char *node = active_connection(ours) == ON_GPIO ? overlay_node(ours) : "";
	bool ok = true;

	for (const struct pin_use *use = uses->all; use < uses->all + uses->count; use++) {
		const struct overlay *other = panel_using(config, ours, node,
							  ours->line->conditional_on, use->gpio);

		if (other)
			ok = problem(move(use),
				     "%s has GPIO %ld as %s, but the panel of %s uses it",
				     config_quote(ours->line), use->gpio, use->name,
				     other->line->place);
	}
	return ok;
}

/* Return what uses @gpio from the next boot on, apart from the panel @own_node, or NULL. */
const char *config_user_of(const struct config *config, const char *own_node, long gpio)
{
	const struct overlay *panel = panel_using(config, config->overlays + config->overlay_count,
						  own_node, NULL, gpio);

	if (panel)
		return xasprintf("the panel of %s", panel->line->place);
	for (const struct interface *interface = interfaces;
	     interface < interfaces + ARRAY_SIZE(interfaces); interface++)
		if (gpio >= interface->first && gpio <= interface->last &&
		    line_of(config, interface))
			return xasprintf("%s, by %s", interface->name,
					 config_quote(line_of(config, interface)));
	return NULL;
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
	struct pin_uses uses = uses_of(ours);
	bool ok = check_dimmer(config, ours);

	if (!check_header(ours, &uses))
		return false;
	ok &= check_twice(ours, &uses);
	ok &= check_other_panels(config, ours, &uses);
	return check_interfaces(config, &uses) && ok;
}
