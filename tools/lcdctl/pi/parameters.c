// SPDX-License-Identifier: GPL-2.0
/*
 * Our overlays, and the parameters that they take.
 */
#include <string.h>

#include "parameters.h"

const struct known known[] = {
	{ "pin_rs", BOTH, NUMBER, 20 }, { "pin_en", BOTH, NUMBER, 21 },
	{ "pin_d4", BOTH, NUMBER, 6 }, { "pin_d5", BOTH, NUMBER, 13 },
	{ "pin_d6", BOTH, NUMBER, 19 }, { "pin_d7", BOTH, NUMBER, 26 },
	{ "pin_d0", PINS, NUMBER, 22, true }, { "pin_d1", PINS, NUMBER, 23, true },
	{ "pin_d2", PINS, NUMBER, 24, true }, { "pin_d3", PINS, NUMBER, 25, true },
	{ "pin_bl", BOTH, NUMBER "|none", -1 }, { "pin_rw", BOTH, NUMBER "|none", -1 },
	{ "pin_en2", BOTH, NUMBER, -1 }, { "pwm_bl", BOTH, "12|13", -1 },
	{ "display_width", BOTH, NUMBER }, { "display_height", BOTH, NUMBER },
	{ "clock_frequency", BOTH, NUMBER }, { "settle_ns", BOTH, NUMBER },
	{ "split_row", BOTH, SWITCH }, { "read_enable", BOTH, SWITCH },
	{ "off_at_shutdown", BOTH, SWITCH }, { "bl_active_low", BOTH, SWITCH },
	{ "rom", BOTH, "a00|a02|0b|cyrillic" },
	{ "controller", BOTH, "hd44780|splc780d|st7066u|ws0010" },
	{ "node", PINS }, { "i2c-path", I2C }, { "addr", I2C, NUMBER },
	{ "backpack", I2C, KINDS },
	{ }
};

const struct known *known_find(const char *name)
{
	const struct known *each = known;

	while (each->name && strcmp(each->name, name))
		each++;
	return each->name ? each : NULL;
}

/* PINS or I2C, or 0 for another overlay. */
unsigned int overlay_kind(const char *name)
{
	return !strcasecmp(name, OVERLAY_PINS) ? PINS : !strcasecmp(name, OVERLAY_I2C) ? I2C : 0;
}

/* The same, but 0 too if this board does not read its line. */
unsigned int active_kind(const struct overlay *overlay)
{
	return overlay->line && !overlay->line->hidden_by ? overlay_kind(overlay->name) : 0;
}

/* That of the backpack or module, for an overlay that is for one. */
long overlay_address(const struct overlay *overlay)
{
	const char *kind = overlay_value(overlay, "backpack", "");

	return overlay_number(overlay, "addr", kind_address(kind));
}

/* In a @list between bars. */
bool is_listed(const char *word, const char *list, bool as_prefix)
{
	for (size_t length; *list; list += length + !!list[length]) {
		length = strcspn(list, "|");
		if (!strncmp(word, list, length) && (as_prefix || !word[length]))
			return true;
	}
	return false;
}

bool is_backpack_address(long address)
{
	return (address >= 0x20 && address <= 0x27) || (address >= 0x38 && address <= 0x3f);
}
