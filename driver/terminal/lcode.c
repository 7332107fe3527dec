// SPDX-License-Identifier: GPL-2.0
/*
 * The in-tree driver's ESC [ L codes, as far as they mean the same on both device files. In
 * this file, a code is the string after ESC [ L.
 */

#include <linux/ctype.h>
#include <linux/kernel.h>

#include "compat.h"
#include "lcode.h"

/* Carry out a one-letter code. Return false if the letter is not one of these. */
bool lcd_lcode_apply(struct lcd_screen *screen, char letter)
{
	const struct hd44780 *state = &screen->state;
	bool on = isupper(letter);

	switch (letter) {
	case 'D':
	case 'd':
		lcd_screen_set_flag(screen, state->display, LCD16X2_INSN_DISPLAY_ON, on);
		break;
	case 'C':
	case 'c':
		lcd_screen_set_flag(screen, state->display, LCD16X2_INSN_DISPLAY_CURSOR, on);
		break;
	case 'B':
	case 'b':
		lcd_screen_set_flag(screen, state->display, LCD16X2_INSN_DISPLAY_BLINK, on);
		break;
	case 'F':
	case 'f':
		lcd_screen_set_flag(screen, state->function, LCD16X2_INSN_FUNCTION_TALL, on);
		break;
	case 'N':
	case 'n':
		lcd_screen_set_flag(screen, state->function, LCD16X2_INSN_FUNCTION_TWO_LINES, on);
		break;
	case 'L':
	case 'R':
		lcd_screen_set_flag(screen, LCD16X2_INSN_SHIFT | LCD16X2_INSN_SHIFT_DISPLAY,
				    LCD16X2_INSN_SHIFT_RIGHT, letter == 'R');
		break;
	case '+':
	case '-':
		screen->requests &= ~(LCD_REQUEST_LIGHT_ON | LCD_REQUEST_LIGHT_OFF);
		screen->requests |= letter == '+' ? LCD_REQUEST_LIGHT_ON : LCD_REQUEST_LIGHT_OFF;
		break;
	case '*':
		screen->requests |= LCD_REQUEST_FLASH;
		break;
	default:
		return false;
	}
	return true;
}

/*
 * Define a glyph. The code is "G", a slot number, two hex digits for each row, and ";". Rows
 * that are left out keep their dots.
 *
 * Programs may depend on how the in-tree driver treats any other character. It takes the place
 * of a digit, and a row that ends in one carries over into the next pair.
 *
 * Return false if there is no such slot.
 */
bool lcd_lcode_glyph(struct lcd_screen *screen, const char *code)
{
	unsigned int block = (u8)code[1] - '0';
	const char *digits = code + 2;
	unsigned int row = 0;
	u8 dots = 0;

	if (block >= HD44780_BLOCKS)
		return false;

	for (int i = 0; digits[i] && row < HD44780_BLOCK_SIZE; i++) {
		int value = hex_to_bin(digits[i]);

		if (value < 0)
			continue;
		if (i % 2 == 0) {
			dots |= value << 4;
		} else {
			lcd_screen_store(screen, hd44780_block_start(block) + row++, dots | value);
			dots = 0;
		}
	}
	return true;
}

/*
 * Parse a position. The code is any number of "x" or "y", each followed by a decimal number,
 * and then ";". For anything else, return false and leave @x and @y unchanged.
 */
bool lcd_lcode_position(const char *code, unsigned int *x, unsigned int *y)
{
	unsigned int position[] = { *x, *y };

	while (*code == 'x' || *code == 'y') {
		unsigned int *value = &position[*code++ == 'y'];

		if (!isdigit(*code))
			return false;
		for (*value = 0; isdigit(*code); code++)
			*value = min_t(unsigned int, *value * 10 + *code - '0', U16_MAX);
	}
	if (*code != ';')
		return false;

	*x = position[0];
	*y = position[1];
	return true;
}
