// SPDX-License-Identifier: GPL-2.0
/*
 * The choice of how to show a character: from the ROM, drawn, as something
 * plainer, or as a question mark.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "cell.h"
#include "font.h"
#include "unicode.h"

#define REPLACEMENT_CHAR	0xfffd

struct lcd_cell lcd_cell_resolve(const struct lcd_rom *rom, u32 ch)
{
	struct lcd_cell cell = {
		.ch = ch > U16_MAX ? REPLACEMENT_CHAR : ch,
		.code = '?',
	};
	u8 rows[LCD_FONT_ROWS];

	if ((cell.ch & ~U8_MAX) == LCD_CHAR_CODE) {
		cell.code = ch & U8_MAX;
		return cell;
	}

	for (u16 next = cell.ch, twin; next; next = lcd_unicode_simplify(twin)) {
		int code = lcd_rom_code(rom, next);

		if (code < 0) {
			twin = lcd_unicode_twin(next);
			code = lcd_rom_code(rom, twin);
		}
		if (code >= 0) {
			cell.code = code;
			cell.exact = next == cell.ch;
			break;
		}
		if (!cell.shape && lcd_font_draw(twin, rom->low, rows)) {
			cell.shape = twin;
			cell.whole = next == cell.ch;
		}
	}

	if (cell.shape && lcd_unicode_look_alike(cell.ch)) {
		cell.code = lcd_unicode_look_alike(cell.ch);
		cell.modest = true;
	}
	return cell;
}

/* Finding out how to draw a character takes thousands of instructions. @ch must not be 0. */
struct lcd_cell lcd_cell_memoise(struct lcd_memo *memo, const struct lcd_rom *rom, u32 ch)
{
	struct lcd_cell *cell = &memo->cells[ch % ARRAY_SIZE(memo->cells)];

	if (memo->rom != rom) {
		memset(memo->cells, 0, sizeof(memo->cells));
		memo->rom = rom;
	}
	if (cell->ch != ch)
		*cell = lcd_cell_resolve(rom, ch);
	return *cell;
}
