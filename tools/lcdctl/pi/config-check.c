// SPDX-License-Identifier: GPL-2.0
/*
 * Checks config.txt for lcdctl doctor. The firmware ignores what it does not understand, and
 * reports that only in its own log.
 */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "config-check.h"
#include "config-pins.h"
#include "lib/match.h"
#include "lib/memory.h"
#include "lib/problems.h"
#include "parameters.h"

#define EDIT	"Correct that line, and reboot."

/* A parameter that starts with one of these was probably meant for a panel. */
static const char *const panel_words[] = {
	"pin", "display", "lcd", "col", "row", "line", "width", "height", "size", "backl",
	"contrast", NULL
};

/* Return true if the strings differ by at most @typos added, dropped or changed letters. */
static bool resembles(const char *a, const char *b, int typos)
{
	while (*a && tolower((unsigned char)*a) == tolower((unsigned char)*b)) {
		a++;
		b++;
	}
	if (!*a || !*b)
		return strlen(a) + strlen(b) <= (size_t)typos;
	return typos && (resembles(a + 1, b + 1, typos - 1) || resembles(a + 1, b, typos - 1) ||
			 resembles(a, b + 1, typos - 1));
}

/* Check the syntax of a line: its comment, its spaces and its length. */
static bool check_line(const struct config_line *line)
{
	const char *gap = line->value;

	while ((gap = strchr(gap, ',')) && !isblank((unsigned char)*++gap))
		;
	if (line->commented)
		return problem("Move the comment to a line of its own, and reboot.",
			       "%s has a comment, which is read as part of the setting",
			       config_quote(line));
	if (gap)
		return problem("Remove the space, and reboot.",
			       "%s has a space after a comma, so the next parameter is ignored",
			       config_quote(line));

	return line->length <= CONFIG_LINE_MAX ||
	       problem(xasprintf("Write it like this, and reboot:\n%s", config_fold(line->text)),
		       "%s has %zu characters, and the firmware reads only %d", line->place,
		       line->length, CONFIG_LINE_MAX);
}

/* Check the dtoverlay= line, and each later line that has one of our parameters. */
bool config_check_lines(const struct overlay *overlay)
{
	const struct config_line *last = overlay->line;
	bool ok = check_line(last);

	for (size_t i = 0; i < overlay->count; i++) {
		if (overlay->parameters[i].line == last ||
		    !overlay_param_find(overlay->parameters[i].name))
			continue;
		last = overlay->parameters[i].line;
		ok &= check_line(last);
	}
	return ok;
}

static bool check_value(const struct parameter *parameter, enum param_type type)
{
	static const char *const forms[] = {
		[PARAM_NUMBER] = "a number", [PARAM_PIN_OR_NONE] = "a number or none",
		[PARAM_PWM_PIN] = "12 or 13", [PARAM_SWITCH] = "on or off",
		[PARAM_LABEL] = LCD_LABEL_RULE,
	};
	long value;
	bool parsed = parameter_parse(parameter, &value);
	char *end;

	if (!strcmp(parameter->name, "addr") && !(parsed && is_backpack_address(value)) &&
	    is_backpack_address(strtol(parameter->value, &end, 16)) && !*end)
		return problem(xasprintf("Write addr=0x%s, and reboot.", parameter->value),
			       "%s: an address without 0x is not read as hex",
			       config_quote(parameter->line));

	if (!strcmp(parameter->name, "i2c-path") &&
	    (isdigit((unsigned char)*parameter->value) ||
	     starts_with_any(parameter->value, STRINGS("/dev/", "/sys/", "/proc/", "i2c-"))))
		return problem("For bus N, run 'realpath /sys/bus/i2c/devices/i2c-N/of_node'.\n"
			       "The path is the part after 'base'. " EDIT,
			       "%s: i2c-path must be a device-tree path",
			       config_quote(parameter->line));

	return parsed || problem(EDIT, "%s: %s takes %s, not '%s'", config_quote(parameter->line),
				 parameter->name, forms[type], parameter->value);
}

static bool check_parameter(const struct overlay *overlay, const struct parameter *parameter)
{
	const char *name = parameter->name, *suggestion = NULL;
	const struct overlay_param_info *ours = overlay_param_find(name);

	if (ours && !(ours->overlays & overlay_connection(overlay->name)))
		return problem(EDIT, "%s: only the other overlay has %s",
			       config_quote(parameter->line), name);
	if (ours)
		return check_value(parameter, ours->type);

	/* The firmware looks for an unknown parameter among the board's own parameters. */
	if (!access(xasprintf("/proc/device-tree/__overrides__/%s", name), F_OK))
		return true;
	for (int typos = 0; typos <= 2 && !suggestion && strlen(name) > 4; typos++)
		for (size_t i = 0; overlay_params[i].name && !suggestion; i++)
			if (resembles(name, overlay_params[i].name, typos))
				suggestion = overlay_params[i].name;

	/* A parameter for another board is harmless. For example, a Pi 5 has no "audio". */
	if (!suggestion && parameter->line != overlay->line && !starts_with_any(name, panel_words))
		return true;

	return problem(suggestion ? xasprintf("Perhaps you meant %s. " EDIT, suggestion) : EDIT,
		       "%s: there is no parameter '%s'", config_quote(parameter->line), name);
}

/* Return the address in the node's name. Only addr= changes it, and backpack= does not. */
static long unit_address(const struct overlay *overlay)
{
	return overlay_parameter(overlay, "addr") ? overlay_address(overlay) : BACKPACK_ADDRESS;
}

static bool check_overwriting(const struct config *config, const struct overlay *ours)
{
	bool pins = active_connection(ours) == ON_GPIO;
	const char *name = pins ? "node" : "i2c-path";

	for (const struct overlay *other = config->overlays; other < ours; other++)
		if (active_connection(other) == active_connection(ours) &&
		    other->line->conditional_on == ours->line->conditional_on &&
		    !strcmp(overlay_value(other, name, ""), overlay_value(ours, name, "")) &&
		    (overlay_address(other) == overlay_address(ours) ||
		     unit_address(other) == unit_address(ours)))
			return problem(xasprintf("Remove one, or give a second panel its own %s.",
						 pins ? "name, as in node=second" : "addr="),
				       "%s overwrites the panel of %s", config_quote(ours->line),
				       other->line->place);
	return true;
}

static bool check_label(const struct config *config, const struct overlay *ours)
{
	const char *label = overlay_value(ours, "label", NULL);

	for (const struct overlay *other = config->overlays; label && other < ours; other++)
		if (active_connection(other) &&
		    other->line->conditional_on == ours->line->conditional_on &&
		    !strcmp(overlay_value(other, "label", ""), label))
			return problem("Give each panel a label of its own, and reboot.",
				       "%s has the same label as %s", config_quote(ours->line),
				       other->line->place);
	return true;
}

/* Both overlays of the kernel's driver create the same node as our overlay for pins. */
static bool check_in_tree(const struct config *config, const struct overlay *ours)
{
	const struct overlay *other = NULL;

	if (active_connection(ours) == ON_GPIO && !overlay_parameter(ours, "node"))
		other = config_overlay(config, IN_TREE_PINS) ?: config_overlay(config, IN_TREE_I2C);
	if (active_connection(ours) == ON_I2C && !overlay_parameter(ours, "i2c-path"))
		other = overlay_at(config, IN_TREE_I2C, overlay_address(ours));

	return !other || problem("Our overlay replaces it. Remove that line, and reboot.",
				 "%s is for the kernel's own driver, and clashes with %s",
				 config_quote(other->line), ours->line->place);
}

bool config_has_ours(const struct config *config)
{
	return config_overlay(config, OVERLAY_PINS) || config_overlay(config, OVERLAY_I2C);
}

static bool check_settings(const struct overlay *overlay)
{
	struct panel_settings settings = overlay_settings(overlay);
	const struct parameter *given;
	enum setting faulty;
	const char *reason = settings_check(&settings, &faulty);

	if (!reason)
		return true;

	given = overlay_parameter(overlay, overlay_params[faulty].name);
	return problem(EDIT, "%s: %s", config_quote(given ? given->line : overlay->line), reason);
}

static bool check_ours(const struct config *config, const struct overlay *overlay)
{
	const char *file = active_connection(overlay) == ON_GPIO ? OVERLAY_PINS : OVERLAY_I2C;
	bool ok = config_check_lines(overlay);

	if (!config_has_overlay_file(config, file))
		ok = problem("Run 'sudo " SHARE "/setup overlays', and reboot.",
			     "%s: %s.dtbo is missing from the overlays directory, or is incomplete",
			     config_quote(overlay->line), file);

	if (!overlays_can_apply())
		ok = problem(xasprintf("Remove that line.\n%s", no_overlays_advice()),
			     "%s cannot work. " NO_OVERLAYS, config_quote(overlay->line));
	for (size_t i = 0; i < overlay->count; i++)
		ok &= check_parameter(overlay, &overlay->parameters[i]);
	ok &= check_settings(overlay);
	ok &= config_check_pins(config, overlay);
	ok &= check_label(config, overlay);
	ok &= check_in_tree(config, overlay);
	return check_overwriting(config, overlay) && ok;
}

/* A dtparam= line applies to the last overlay before it. */
static bool check_misplaced(const struct config *config, const struct overlay *other)
{
	bool ok = true;

	for (size_t i = 0; i < other->count; i++) {
		const struct parameter *parameter = &other->parameters[i];

		/* Many other overlays have a label too. */
		if (parameter->line != other->line && overlay_param_find(parameter->name) &&
		    strcmp(parameter->name, "label") &&
		    !overlay_may_take(config, other, parameter->name))
			ok = problem("Move it just below our dtoverlay= line, and reboot.",
				     "%s is %s, so %s does not reach the panel",
				     config_quote(parameter->line),
				     other->line ? xasprintf("after %.80s", other->line->text) :
						   "before any overlay",
				     parameter->name);
	}
	return ok;
}

/* Older guides name /boot/config.txt, so people put our line there by mistake. */
static bool check_old_location(const struct config *config)
{
	struct stat real, old;
	struct config stub;
	bool ok = true;

	if (!config->path || strcmp(config->path, CONFIG_PATH) || stat(CONFIG_PATH, &real) ||
	    stat(OLD_CONFIG_PATH, &old) || (real.st_dev == old.st_dev && real.st_ino == old.st_ino))
		return true;

	stub = config_read(OLD_CONFIG_PATH);
	for (size_t i = 0; i < stub.overlay_count; i++)
		if (active_connection(&stub.overlays[i]) &&
		    !config_overlay(config, stub.overlays[i].name))
			ok = problem("Move that line to " CONFIG_PATH ", and reboot.",
				     "%s is in a file that the firmware does not read",
				     config_quote(stub.overlays[i].line));
	return ok;
}

static bool check_spelling(const struct config *config, const struct overlay *overlay)
{
	const char *name = overlay->name;

	if (!*name || overlay->line->skipped_by || config_has_overlay_file(config, name) ||
	    !(strcasestr(name, "lcd") || resembles(name, OVERLAY_PINS, 2) ||
	      resembles(name, OVERLAY_I2C, 2)))
		return true;

	return problem(xasprintf("Perhaps you meant %s; sizes are parameters. " EDIT,
				 strcasestr(name, "i2c") || strcasestr(name, "12c") ? OVERLAY_I2C :
										      OVERLAY_PINS),
		       "%s: there is no overlay '%s'", config_quote(overlay->line), name);
}

/* Print each problem, and return true if there were none. */
bool config_check(const struct config *config)
{
	const struct overlay *end = config->overlays + config->overlay_count, *overlay;
	bool any = config_has_ours(config);
	bool ok = check_old_location(config);

	for (overlay = config->overlays; overlay < end; overlay++) {
		if (active_connection(overlay))
			ok &= check_ours(config, overlay);
		else if (!overlay_connection(overlay->name))
			ok &= check_spelling(config, overlay) &&
				(!any || check_misplaced(config, overlay));
	}

	for (size_t i = 0; i < config->line_count; i++) {
		const struct config_line *line = &config->lines[i];

		if (starts_with(line->value, OVERLAY_PINS) && !line->skipped_by &&
		    !equals_any(line->key, STRINGS("dtoverlay", "device_tree_overlay")))
			ok = problem(EDIT, "%s should begin with dtoverlay=", config_quote(line));
	}

	/* An SD card that moves between boards may have a line for each of them. */
	for (overlay = config->overlays; !any && overlay < end; overlay++)
		if (overlay_connection(overlay->name))
			ok = problem("Put a line that says [all] before it, and reboot.",
				     "%s is under %s, which this board does not read",
				     config_quote(overlay->line), overlay->line->skipped_by);
	return ok;
}
