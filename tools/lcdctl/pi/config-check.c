// SPDX-License-Identifier: GPL-2.0
/*
 * What lcdctl doctor can find wrong in config.txt. The firmware skips what it does
 * not understand, and says so only in a log of its own.
 */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "config-check.h"
#include "findings.h"
#include "lib/memory.h"

#define PINS	1
#define I2C	2
#define BOTH	(PINS | I2C)

/* What a parameter takes is a list of words, between bars. */
#define NUMBER	"a number"
#define SWITCH	"on|off|true|false|yes|no|y|n|0|1"

#define EDIT	"Correct that line, and reboot."

static const struct known {
	const char *name;
	unsigned int overlays;
	const char *takes;
	/* For a GPIO of the overlay for pins, its default; or -1 if it has none. */
	int gpio;
} known[] = {
	{ "pin_rs", BOTH, NUMBER, 20 }, { "pin_en", BOTH, NUMBER, 21 },
	{ "pin_d4", BOTH, NUMBER, 6 }, { "pin_d5", BOTH, NUMBER, 13 },
	{ "pin_d6", BOTH, NUMBER, 19 }, { "pin_d7", BOTH, NUMBER, 26 },
	{ "pin_d0", PINS, NUMBER, -1 }, { "pin_d1", PINS, NUMBER, -1 },
	{ "pin_d2", PINS, NUMBER, -1 }, { "pin_d3", PINS, NUMBER, -1 },
	{ "pin_bl", BOTH, NUMBER "|none", -1 }, { "pin_rw", BOTH, NUMBER "|none", -1 },
	{ "pin_en2", BOTH, NUMBER, -1 }, { "pwm_bl", BOTH, "12|13", -1 },
	{ "display_width", BOTH, NUMBER }, { "display_height", BOTH, NUMBER },
	{ "clock_frequency", BOTH, NUMBER }, { "settle_ns", BOTH, NUMBER },
	{ "split_row", BOTH, SWITCH }, { "read_enable", BOTH, SWITCH },
	{ "off_at_shutdown", BOTH, SWITCH }, { "bl_active_low", BOTH, SWITCH },
	{ "rom", BOTH, "a00|a02|0b|cyrillic" },
	{ "controller", BOTH, "hd44780|splc780d|st7066u|ws0010" },
	{ "node", PINS }, { "i2c-path", I2C }, { "addr", I2C, NUMBER },
	{ "backpack", I2C, "pcf8574|mjkdz|mcp23008" },
};

/* Overlays that take GPIO lines which no pin controller will refuse us, by how they begin. */
static const struct rival {
	const char *names;
	unsigned int first, last;
	const char *use;
} rivals[] = {
	{ "i2s-|hifiberry|iqaudio|allo-|justboom|googlevoicehat|max98357a|audioinjector|adau",
	  18, 21, "I2S audio" },
	{ "rpi-dac|rpi-digiamp|rpi-codec|wm8960|dionaudio|fe-pi|merus|pisound|seeed-|pifi-",
	  18, 21, "I2S audio" },
	{ "spi0-", 7, 11, "SPI" },
	{ "spi1-1cs", 18, 21, "SPI" }, { "spi1-2cs", 17, 21, "SPI" }, { "spi1-3cs", 16, 21, "SPI" },
};

/* The board's own parameters that do the same. */
static const struct rival rival_switches[] = {
	{ "i2s", 18, 21, "I2S audio" }, { "spi", 7, 11, "SPI" },
};

bool is_backpack_address(long address)
{
	return (address >= 0x20 && address <= 0x27) || (address >= 0x38 && address <= 0x3f);
}

static bool is_listed(const char *word, const char *list, bool as_prefix)
{
	for (size_t length; *list; list += length + !!list[length]) {
		length = strcspn(list, "|");
		if (!strncmp(word, list, length) && (as_prefix || !word[length]))
			return true;
	}
	return false;
}

/* Whether at most @slips letters must be added, dropped or changed. */
static bool resembles(const char *a, const char *b, int slips)
{
	while (*a && tolower((unsigned char)*a) == tolower((unsigned char)*b)) {
		a++;
		b++;
	}
	if (!*a || !*b)
		return strlen(a) + strlen(b) <= (size_t)slips;
	return slips && (resembles(a + 1, b + 1, slips - 1) || resembles(a + 1, b, slips - 1) ||
			 resembles(a, b + 1, slips - 1));
}

static const char *quote(const struct config_line *line)
{
	return format("%s (%s)", line->place, line->text);
}

static unsigned int kind_of(const char *name)
{
	return !strcasecmp(name, OVERLAY_PINS) ? PINS : !strcasecmp(name, OVERLAY_I2C) ? I2C : 0;
}

static unsigned int active_kind(const struct overlay *overlay)
{
	return kind_of(overlay->name) && !overlay->line->hidden_by ? kind_of(overlay->name) : 0;
}

static bool check_length(const struct config_line *line)
{
	return line->length <= CONFIG_LINE_MAX ||
	       problem(format("Write it like this, and reboot:\n%s", config_fold(line->text)),
		       "%s has %zu characters, and the firmware reads only %d", line->place,
		       line->length, CONFIG_LINE_MAX);
}

static bool check_value(const struct parameter *parameter, const char *takes)
{
	struct overlay alone = { .parameters = (struct parameter *)parameter, .count = 1 };
	long number = overlay_number(&alone, parameter->name, -1);
	char *end, *words = format("%s", takes);

	if (!strcmp(parameter->name, "addr") && !is_backpack_address(number) &&
	    is_backpack_address(strtol(parameter->value, &end, 16)) && !*end)
		return problem(format("Write addr=0x%s, and reboot.", parameter->value),
			       "%s: an address without 0x is not read as hex",
			       quote(parameter->line));

	if (is_listed(parameter->value, takes, false) || (number >= 0 && strstr(takes, NUMBER)))
		return true;
	while (strchr(words, '|'))
		*strchr(words, '|') = '/';
	return problem(EDIT, "%s: %s takes %s, not '%s'", quote(parameter->line), parameter->name,
		       !strcmp(takes, SWITCH) ? "on or off" : words, parameter->value);
}

static bool check_parameter(const struct overlay *overlay, const struct parameter *parameter)
{
	const char *name = parameter->name, *meant = NULL;

	for (const struct known *each = known; each < known + ARRAY_SIZE(known); each++) {
		if (strcmp(name, each->name))
			continue;
		if (!(each->overlays & kind_of(overlay->name)))
			return problem(EDIT, "%s: only the other overlay has %s",
				       quote(parameter->line), name);
		return !each->takes || check_value(parameter, each->takes);
	}

	/* What the overlay lacks, the firmware looks for among the board's own parameters. */
	if (!access(format("/proc/device-tree/__overrides__/%s", name), F_OK))
		return true;
	for (int slips = 0; slips <= 2 && !meant && strlen(name) > 4; slips++)
		for (size_t i = 0; i < ARRAY_SIZE(known) && !meant; i++)
			meant = resembles(name, known[i].name, slips) ? known[i].name : NULL;
	if (!meant && parameter->line != overlay->line &&
	    access("/proc/device-tree/__overrides__", F_OK))
		return true;

	return problem(meant ? format("Perhaps you meant %s. " EDIT, meant) : EDIT,
		       "%s: there is no parameter '%s'", quote(parameter->line), name);
}

static bool check_rival(const struct overlay *ours, const struct rival *rival,
			const struct config_line *line)
{
	bool well = true;

	for (const struct known *each = known; each < known + ARRAY_SIZE(known); each++) {
		long gpio = each->gpio ? overlay_number(ours, each->name, each->gpio) : -1;

		if (gpio >= (long)rival->first && gpio <= (long)rival->last)
			well = problem(format("Move that wire, and name its new GPIO with %s=.",
					      each->name),
				       "%s gives GPIO %ld to %s, and the panel has it as %s",
				       quote(line), gpio, rival->use, each->name);
	}
	return well;
}

static bool check_rivals(const struct config *config, const struct overlay *ours)
{
	const struct overlay *end = config->overlays + config->overlay_count;
	bool well = true;

	for (const struct overlay *other = config->overlays; other < end; other++)
		for (size_t i = 0; i < ARRAY_SIZE(rivals); i++)
			if (is_listed(other->name, rivals[i].names, true) &&
			    !other->line->hidden_by)
				well &= check_rival(ours, &rivals[i], other->line);

	for (size_t i = 0; i < ARRAY_SIZE(rival_switches); i++) {
		const struct parameter *last = NULL;

		for (const struct overlay *other = config->overlays; other < end; other++)
			if (!other->line || !other->line->hidden_by)
				last = overlay_parameter(other, rival_switches[i].names) ?: last;
		if (last && is_listed(last->value, "on|true|yes|y|1", false))
			well &= check_rival(ours, &rival_switches[i], last->line);
	}
	return well;
}

static const char *value_of(const struct overlay *overlay, const char *name)
{
	return overlay_parameter(overlay, name) ? overlay_parameter(overlay, name)->value : "";
}

static bool check_overwriting(const struct config *config, const struct overlay *ours)
{
	bool pins = active_kind(ours) == PINS;
	const char *name = pins ? "node" : "i2c-path";

	for (const struct overlay *other = config->overlays; other < ours; other++)
		if (active_kind(other) == active_kind(ours) &&
		    !strcmp(value_of(other, name), value_of(ours, name)) &&
		    overlay_number(other, "addr", BACKPACK_ADDRESS) ==
		    overlay_number(ours, "addr", BACKPACK_ADDRESS))
			return problem(format("Remove one, or give a second panel its own %s.",
					      pins ? "name, as in node=second" : "addr="),
				       "%s overwrites the panel of %s", quote(ours->line),
				       other->line->place);
	return true;
}

static bool check_ours(const struct config *config, const struct overlay *overlay)
{
	const char *file = active_kind(overlay) == PINS ? OVERLAY_PINS : OVERLAY_I2C;
	bool well = check_length(overlay->line);

	if (!config_has_overlay_file(config, file))
		well = problem("Run 'sudo /usr/share/lcd16x2/setup overlays', and reboot.",
			       "%s: %s.dtbo is not in the overlay folder", quote(overlay->line),
			       file);

	for (size_t i = 0; i < overlay->count; i++) {
		const struct config_line *line = overlay->parameters[i].line;

		if (line != (i ? overlay->parameters[i - 1].line : overlay->line))
			well &= check_length(line);
		well &= check_parameter(overlay, &overlay->parameters[i]);
	}
	if (active_kind(overlay) == PINS)
		well &= check_rivals(config, overlay);
	return check_overwriting(config, overlay) && well;
}

static bool check_spelling(const struct config *config, const struct overlay *overlay)
{
	const char *name = overlay->name;

	if (!*name || overlay->line->hidden_by || config_has_overlay_file(config, name) ||
	    !(strcasestr(name, "lcd") || resembles(name, OVERLAY_PINS, 2) ||
	      resembles(name, OVERLAY_I2C, 2)))
		return true;

	return problem(format("Perhaps you meant %s; sizes are parameters. " EDIT,
			      strcasestr(name, "i2c") || strcasestr(name, "12c") ? OVERLAY_I2C :
										   OVERLAY_PINS),
		       "%s: there is no overlay '%s'", quote(overlay->line), name);
}

/* Prints each problem. Returns whether there was none. */
bool config_check(const struct config *config)
{
	const struct overlay *end = config->overlays + config->overlay_count, *overlay;
	bool well = true, any = false;

	for (overlay = config->overlays; overlay < end; overlay++) {
		any |= active_kind(overlay);
		if (active_kind(overlay))
			well &= check_ours(config, overlay);
		else if (!kind_of(overlay->name))
			well &= check_spelling(config, overlay);
	}

	for (size_t i = 0; i < config->line_count; i++) {
		const struct config_line *line = &config->lines[i];

		if (is_listed(line->value, OVERLAY_PINS, true) && !line->hidden_by &&
		    !is_listed(line->key, "dtoverlay|device_tree_overlay", false))
			well = problem(EDIT, "%s should begin with dtoverlay=", quote(line));
	}

	/* A card that moves between boards may well have a line for each. */
	for (overlay = config->overlays; !any && overlay < end; overlay++)
		if (kind_of(overlay->name))
			well = problem("Put a line that says [all] before it, and reboot.",
				       "%s is under %s, which this board does not read",
				       quote(overlay->line), overlay->line->hidden_by);
	return well;
}
