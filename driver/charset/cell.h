/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCD16X2_CELL_H
#define LCD16X2_CELL_H

#include <linux/types.h>

#include "controller/hd44780.h"
#include "conventions.h"
#include "rom.h"

#define LCD_ASCII	0x80	/* the first that is not */

/**
 * struct lcd_cell - a character, and the ways to show it
 * @ch: the character as it was written
 * @shape: the picture to draw in a slot, or 0 if @code is all there is
 * @code: what is shown without a slot
 * @exact: @code is @ch itself, or looks the same
 * @whole: so is @shape
 * @modest: @code is so like it that others may have its slot
 */
struct lcd_cell {
	u16 ch;
	u16 shape;
	u8 code;
	u8 exact:1;
	u8 whole:1;
	u8 modest:1;
};

/**
 * struct lcd_memo - characters that were resolved lately
 * @rom: for which ROM; NULL at first
 * @cells: the results, by the low bits of the character. An alphabet fits.
 */
struct lcd_memo {
	const struct lcd_rom *rom;
	struct lcd_cell cells[64];
};

struct lcd_cell lcd_cell_resolve(const struct lcd_rom *rom, u32 ch);
struct lcd_cell lcd_cell_memoise(struct lcd_memo *memo, const struct lcd_rom *rom, u32 ch);

/* As lcd_cell_resolve(), but quick for ASCII and for what is in @memo. */
static inline struct lcd_cell lcd_cell_recall(struct lcd_memo *memo, const struct lcd_rom *rom,
					      u32 ch)
{
	if (ch >= ' ' && ch < LCD_ASCII && rom->chars[ch - HD44780_GLYPH_CODES] == ch)
		return (struct lcd_cell){ .ch = ch, .code = ch, .exact = true };
	return lcd_cell_memoise(memo, rom, ch);
}

#endif /* LCD16X2_CELL_H */
