// SPDX-License-Identifier: GPL-2.0
/*
 * Assigns glyph slots to characters that the ROM does not have.
 *
 * The screen keeps the glyphs that programs define, so such a glyph needs its slot only while a
 * visible cell shows it. At other times the slot may be lent to a drawn character.
 */

#include "slots.h"

/* Return the character code that shows @glyph, or -1 if it has no slot. */
int lcd_slots_find(const struct lcd_slots *slots, u16 glyph)
{
	for (int block = 0; glyph && block < HD44780_BLOCKS; block++)
		if (slots->glyph[block] == glyph)
			return block;
	return -1;
}

/* Return the blocks that programs have defined, and that hold a drawn character instead. */
u8 lcd_slots_lent(const struct lcd_slots *slots, const struct hd44780 *state)
{
	u8 lent = 0;

	for (int block = 0; slots->claimed && block < HD44780_BLOCKS; block++)
		if (slots->glyph[block] && (hd44780_code_blocks(state, block) & slots->claimed))
			lent |= hd44780_code_blocks(state, block);
	return lent;
}

/* Remove the drawn characters from @blocks. */
void lcd_slots_take_back(struct lcd_slots *slots, u8 blocks)
{
	for (int block = 0; blocks && block < HD44780_BLOCKS; block++)
		if (blocks & BIT(block))
			slots->glyph[block] = 0;
}

/* Return the slot that has been unused for the longest time, apart from @excluded, or -1. */
static int pick_slot(const struct lcd_slots *slots, const struct hd44780 *state, u8 excluded)
{
	int best = -1;

	for (int block = 0; block < HD44780_BLOCKS; block += hd44780_slot_blocks(state)) {
		if (hd44780_code_blocks(state, block) & excluded)
			continue;
		if (best < 0 || slots->freed[block] < slots->freed[best])
			best = block;
	}
	return best;
}

/* Return the last slot whose cells could all show a look-alike instead, or -1. */
static int pick_from_lookalikes(const struct lcd_slots *slots, const struct hd44780 *state,
				u8 required)
{
	for (int block = HD44780_BLOCKS - 1; block >= 0; block--)
		if (slots->glyph[block] && !(hd44780_code_blocks(state, block) & required))
			return block;
	return -1;
}

/**
 * lcd_slots_assign() - give glyph slots to the visible cells that need one
 * @slots: the slots
 * @state: the controller's state, which says whether the tall font is on
 * @cells: all the cells
 * @visible: the indexes of the visible cells, in reading order
 * @count: the number of visible cells
 *
 * A slot is taken away from a visible cell in two cases. A program's glyph gets its own slot back,
 * and a cell that has a look-alike to show instead gives way to a cell that has none.
 */
void lcd_slots_assign(struct lcd_slots *slots, const struct hd44780 *state,
		      const struct lcd_cell *cells, const u16 *visible, unsigned int count)
{
	u8 lent = lcd_slots_lent(slots, state), needed = 0, required = 0;
	bool lacking = false;

	for (int i = 0; lent && i < count; i++)
		lcd_slots_take_back(slots,
				    hd44780_code_blocks(state, cells[visible[i]].code) & lent);

	for (int i = 0; i < count; i++) {
		const struct lcd_cell *cell = &cells[visible[i]];
		int code = lcd_slots_find(slots, cell->glyph);
		u8 blocks = hd44780_code_blocks(state, code < 0 ? cell->code : code);

		needed |= blocks;
		required |= cell->has_lookalike ? 0 : blocks;
		lacking |= cell->glyph && code < 0;
	}

	for (int block = 0; block < HD44780_BLOCKS; block++)
		if (slots->needed & ~needed & BIT(block))
			slots->freed[block] = ++slots->clock;
	slots->needed = needed;

	for (int has_lookalike = 0; lacking && has_lookalike <= 1; has_lookalike++) {
		for (int i = 0; i < count; i++) {
			const struct lcd_cell *cell = &cells[visible[i]];
			int code;

			if (!cell->glyph || cell->has_lookalike != has_lookalike ||
			    lcd_slots_find(slots, cell->glyph) >= 0)
				continue;

			code = pick_slot(slots, state, slots->needed | slots->claimed);
			if (code < 0)
				code = pick_slot(slots, state, slots->needed);
			if (code < 0 && !has_lookalike)
				code = pick_from_lookalikes(slots, state, required);
			if (code < 0)
				return;
			slots->glyph[code] = cell->glyph;
			slots->needed |= hd44780_code_blocks(state, code);
			required |= hd44780_code_blocks(state, code);
		}
	}
}
