// SPDX-License-Identifier: GPL-2.0
/*
 * The differences between controllers. Most people cannot tell which one they have, so a timing
 * limit that is cheap to obey is obeyed for all of them, and is not listed here.
 */

#include "chip.h"

/*
 * This is the datasheets' sequence of nibbles 3, 3, 3, 2. The first may complete a half-sent
 * byte. On its own, it takes a working 4-bit panel through one-line mode, which blanks half of
 * the display. So 3 and C come first. They put the panel into 8-bit mode, where the unconnected
 * DB0-DB3 read as ones and keep it in two-line mode.
 */
static const struct lcd_step wake[] = {
	{ 0x3, LCD_STEP_NARROW | LCD_STEP_TWO_LINES, LCD_WAIT_HOME },
	{ 0xc, LCD_STEP_NARROW | LCD_STEP_TWO_LINES },
#define HANDSHAKE (wake + 2)
	{ 0x3, .wait_us = LCD_WAIT_HOME },
	{ 0x3, .wait_us = 100 },
	{ 0x3, .wait_us = 100 },
	{ 0x2, LCD_STEP_NARROW },
	{ .only = LCD_STEP_END }
};

/*
 * On four data lines, the nibbles C, 3, C, 2 have these effects in each possible state:
 *
 *	in phase	C3 C2		two harmless addresses
 *	out of phase	xC 3C 2x	anything but Clear or Home; 8-bit; 4-bit
 *	in 8-bit mode	Cx 3x Cx 2x	4-bit at the end
 *
 * On eight data lines, C, 3, 3, 3 ends in 8-bit mode from each of the three states.
 */
static const struct lcd_step resync[] = {
	{ 0xc },
	{ 0x3 },
	{ 0xc, LCD_STEP_NARROW },
	{ 0x2, LCD_STEP_NARROW },
	{ 0x3, LCD_STEP_WIDE },
	{ 0x3, LCD_STEP_WIDE },
	{ .only = LCD_STEP_END }
};

/* After five zeros the controller expects a low nibble, so the 2 completes a Home instruction. */
static const struct lcd_step five_zeros[] = {
	{ 0x0 }, { 0x0 }, { 0x0 }, { 0x0 }, { 0x0 },
	{ 0x2, LCD_STEP_NARROW, LCD_WAIT_HOME },
	{ .only = LCD_STEP_END }
};

const struct lcd_chip lcd_chips[] = {
	[LCD_CHIP_HD44780] = {
		.line_size = 40,
		.handshake = HANDSHAKE, .resync = resync, .wake = wake,
	},
	[LCD_CHIP_ST7066U] = {
		.line_size = 40,
		.read_delay = 80000,
		.handshake = HANDSHAKE, .resync = resync, .wake = wake,
	},
	[LCD_CHIP_WS0010] = {
		.line_size = 64,
		/* An earlier poll would make its busy flag stick. */
		.home_read_delay = 2000000,
		.min_exec_ns = 600000,
		.mode = 0x17,
		.font_tables = true,
		.handshake = five_zeros, .resync = five_zeros, .wake = five_zeros,
	},
};
