// SPDX-License-Identifier: GPL-2.0
/*
 * Interprets the bytes written to /dev/lcd, so that the display shows what it would show under
 * the in-tree driver. Positions here are in DDRAM, and ignore the display shift.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "legacy.h"

static u8 legacy_address(const struct lcd_legacy *legacy, const struct lcd_screen *screen,
			 unsigned int x)
{
	const struct lcd_geometry *geometry = &screen->geometry;

	x = min(x, geometry->buffer_width - 1);
	return (lcd_geometry_line(geometry, legacy->y, x) * HD44780_LINE_2 +
		lcd_geometry_offset(geometry, legacy->y, x)) & ~LCD16X2_INSN_SET_DDRAM;
}

static void show_cursor_at(struct lcd_legacy *legacy, struct lcd_screen *screen, unsigned int x)
{
	screen->ctrl = lcd_geometry_controller(&screen->geometry, legacy->y);
	lcd_screen_instruction(screen, LCD16X2_INSN_SET_DDRAM | legacy_address(legacy, screen, x));
}

static void legacy_move(struct lcd_legacy *legacy, struct lcd_screen *screen,
			unsigned int x, unsigned int y)
{
	legacy->x = x;
	legacy->y = y;
	show_cursor_at(legacy, screen, x);
}

static void legacy_store(struct lcd_legacy *legacy, struct lcd_screen *screen, unsigned int x,
			 u8 code)
{
	int index = hd44780_index(&screen->state, legacy_address(legacy, screen, x));

	screen->ctrl = lcd_geometry_controller(&screen->geometry, legacy->y);
	if (index >= 0)
		lcd_screen_store(screen, index, code);
	if (legacy->y == screen->geometry.rows - 1)
		screen->redrawing = false;
}

static void legacy_print(struct lcd_legacy *legacy, struct lcd_screen *screen, u8 code)
{
	unsigned int columns = screen->geometry.columns;

	if (legacy->x >= columns)
		return;

	legacy_store(legacy, screen, legacy->x++, code);
	show_cursor_at(legacy, screen, min(legacy->x, columns - 1));
}

static void blank_rest_of_row(struct lcd_legacy *legacy, struct lcd_screen *screen)
{
	for (unsigned int x = legacy->x; x < screen->geometry.columns; x++)
		legacy_store(legacy, screen, x, ' ');
}

static void step_left(struct lcd_legacy *legacy, struct lcd_screen *screen)
{
	if (legacy->x)
		legacy_move(legacy, screen, legacy->x - 1, legacy->y);
}

static void legacy_clear(struct lcd_legacy *legacy, struct lcd_screen *screen)
{
	lcd_screen_clear(screen);
	legacy_move(legacy, screen, 0, 0);
}

/* The in-tree driver leaves the cursor on and blinking, and the backlight off. */
static void reinitialise(struct lcd_legacy *legacy, struct lcd_screen *screen)
{
	lcd_screen_reset(screen);
	screen->restart = true;
	legacy_move(legacy, screen, 0, 0);
	for (const char *letter = "CB-"; *letter; letter++)
		lcd_lcode_apply(screen, *letter);
}

/* Return true if the code is complete. An unknown code is never complete. */
static bool run_lcode(struct lcd_legacy *legacy, struct lcd_screen *screen, const char *code)
{
	switch (*code) {
	case 'l':
		step_left(legacy, screen);
		return true;
	case 'r':
		if (legacy->x < screen->geometry.columns)
			legacy_move(legacy, screen, legacy->x + 1, legacy->y);
		return true;
	case 'k':
		blank_rest_of_row(legacy, screen);
		show_cursor_at(legacy, screen, legacy->x);
		return true;
	case 'I':
		reinitialise(legacy, screen);
		return true;
	case 'G':
		if (!strchr(code, ';'))
			return false;
		if (lcd_lcode_glyph(screen, code))
			show_cursor_at(legacy, screen, legacy->x);
		return true;
	case 'x':
	case 'y':
		if (legacy->escape[legacy->length - 1] != ';')
			return false;
		if (lcd_lcode_position(code, &legacy->x, &legacy->y))
			show_cursor_at(legacy, screen, legacy->x);
		return true;
	default:
		return lcd_lcode_apply(screen, *code);
	}
}

static bool run_escape(struct lcd_legacy *legacy, struct lcd_screen *screen)
{
	const char *escape = legacy->escape;

	if (!strcmp(escape, "[2J"))
		legacy_clear(legacy, screen);
	else if (!strcmp(escape, "[H"))
		legacy_move(legacy, screen, 0, 0);
	else
		return !strncmp(escape, "[L", 2) && run_lcode(legacy, screen, escape + 2);
	return true;
}

static void legacy_feed(struct lcd_legacy *legacy, struct lcd_screen *screen, u8 byte)
{
	if (legacy->escaping && byte != '\n') {
		legacy->escape[legacy->length++] = byte;
		legacy->escape[legacy->length] = '\0';
		legacy->escaping = !run_escape(legacy, screen) && legacy->length < LCD_LCODE_MAX;
		return;
	}

	legacy->escaping = byte == '\e';
	legacy->length = 0;

	switch (byte) {
	case '\e':
		break;
	case '\b':
		step_left(legacy, screen);
		legacy_print(legacy, screen, ' ');
		step_left(legacy, screen);
		break;
	case '\f':
		legacy_clear(legacy, screen);
		break;
	case '\n':
		blank_rest_of_row(legacy, screen);
		legacy_move(legacy, screen, 0, (legacy->y + 1) % screen->geometry.rows);
		break;
	case '\r':
		legacy_move(legacy, screen, 0, legacy->y);
		break;
	default:
		legacy_print(legacy, screen, byte == '\t' ? ' ' : byte);
	}
}

void lcd_legacy_write(struct lcd_legacy *legacy, struct lcd_screen *screen,
		      const u8 *bytes, size_t count)
{
	for (size_t i = 0; i < count; i++)
		legacy_feed(legacy, screen, bytes[i]);
}
