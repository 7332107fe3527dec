/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCD16X2_SLOTS_H
#define LCD16X2_SLOTS_H

#include <linux/types.h>

#include "charset/cell.h"
#include "controller/hd44780.h"

/**
 * struct lcd_slots - how the blocks of CGRAM are used
 * @glyph: the character whose picture starts at each block, or 0. It stays there when no cell
 *	needs it, so that text which comes back does not have to be uploaded again.
 * @freed: the value of @clock when each block was last freed
 * @clock: counts how many times a block has been freed
 * @needed: the mask of the blocks that visible cells show
 * @claimed: the mask of the blocks that users have defined
 */
struct lcd_slots {
	u16 glyph[HD44780_BLOCKS];
	u32 freed[HD44780_BLOCKS];
	u32 clock;
	u8 needed;
	u8 claimed;
};

int lcd_slots_find(const struct lcd_slots *slots, u16 glyph);
u8 lcd_slots_lent(const struct lcd_slots *slots, const struct hd44780 *state);
void lcd_slots_take_back(struct lcd_slots *slots, u8 blocks);
void lcd_slots_assign(struct lcd_slots *slots, const struct hd44780 *state,
		      const struct lcd_cell *cells, const u16 *visible, unsigned int count);

#endif /* LCD16X2_SLOTS_H */
