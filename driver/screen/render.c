// SPDX-License-Identifier: GPL-2.0
/*
 * Renders the screen as character codes and glyphs for a controller, or as UTF-8 for read().
 */

#include <linux/string.h>

#include "charset/font.h"
#include "charset/unicode.h"
#include "render.h"

/* Return the slots as lcd_screen_assign_slots() would leave them, without changing @screen. */
struct lcd_slots lcd_render_slots(const struct lcd_screen *screen)
{
	struct lcd_slots slots = screen->slots;

	if (screen->slots_stale)
		lcd_slots_assign(&slots, &screen->state, screen->cells, screen->shown,
				 screen->rows * screen->columns);
	return slots;
}

/*
 * A hidden cell whose slot is lent becomes a space. A display shift could otherwise bring it into
 * view with another character's dots.
 */
static u8 code_of(const struct lcd_screen *screen, const struct lcd_slots *slots, u8 lent,
		  const struct lcd_cell *cell)
{
	int code = lcd_slots_find(slots, cell->glyph);

	if (code >= 0)
		return code;
	return lent && (hd44780_code_blocks(&screen->state, cell->code) & lent) ? ' ' : cell->code;
}

/* Work out what controller @ctrl must hold to show @screen with @slots. */
void lcd_render_controller(const struct lcd_screen *screen, const struct lcd_slots *slots,
			   unsigned int ctrl, struct hd44780 *state)
{
	const struct lcd_cell *cells = screen->cells + ctrl * HD44780_CGRAM;
	u8 lent = lcd_slots_lent(slots, &screen->state);

	*state = screen->state;
	if (ctrl != screen->ctrl)
		state->display &= ~(LCD16X2_INSN_DISPLAY_CURSOR | LCD16X2_INSN_DISPLAY_BLINK);

	for (int i = 0; i < hd44780_ddram_size(state); i++)
		state->ram[i] = code_of(screen, slots, lent, &cells[i]);

	for (int i = 0; i < screen->rows * screen->columns; i++) {
		unsigned int index = screen->visible[i];

		if (screen->shown[i] != index && index / HD44780_CGRAM == ctrl)
			state->ram[index % HD44780_CGRAM] =
				code_of(screen, slots, lent, &screen->cells[screen->shown[i]]);
	}

	for (int block = 0; block < HD44780_BLOCKS; block++) {
		u8 *rows = state->ram + hd44780_block_start(block);

		if (!slots->glyph[block])
			continue;
		memset(rows, 0, hd44780_slot_blocks(state) * HD44780_BLOCK_SIZE);
		lcd_font_draw(slots->glyph[block], screen->rom->low, rows);
	}
}

/* Return a character that, if it were written, would show what @cell shows now. */
static u16 shown_char(const struct lcd_screen *screen, const struct lcd_cell *cell, bool drawn)
{
	if (cell->exact || (drawn && cell->glyph_exact))
		return cell->ch;
	if (drawn)
		return cell->glyph;
	if (cell->code < HD44780_GLYPH_CODES)
		return cell->code % HD44780_BLOCKS / hd44780_slot_blocks(&screen->state);
	return lcd_rom_char(screen->rom, cell->code) ?: LCD_CHAR_CODE | cell->code;
}

static u8 *put_utf8(u8 *out, u32 ch)
{
	if (ch < 0x80) {
		*out++ = ch;
		return out;
	}

	if (ch < 0x800) {
		*out++ = 0xc0 | ch >> 6;
	} else if (ch <= U16_MAX) {
		*out++ = 0xe0 | ch >> 12;
		*out++ = 0x80 | (ch >> 6 & 0x3f);
	} else {
		*out++ = 0xf0 | ch >> 18;
		*out++ = 0x80 | (ch >> 12 & 0x3f);
		*out++ = 0x80 | (ch >> 6 & 0x3f);
	}
	*out++ = 0x80 | (ch & 0x3f);
	return out;
}

/* Render one row. A character that is scrolled out of view counts as having a glyph slot. */
static u8 *render_row(const struct lcd_screen *screen, const struct lcd_slots *slots,
		      unsigned int row, u8 *out)
{
	const struct lcd_long_row *long_row = &screen->long_rows[row];
	unsigned int columns = screen->columns;
	u8 *end = out;

	for (unsigned int column = 0; column < columns + long_row->used; column++) {
		bool in_view = column - long_row->offset < columns;
		struct lcd_cell cell;
		bool drawn;

		if (column < columns)
			cell = screen->cells[screen->visible[row * columns + column]];
		else
			cell = lcd_cell_resolve(screen->rom, long_row->tail[column - columns]);

		drawn = cell.glyph && (!in_view || lcd_slots_find(slots, cell.glyph) >= 0);
		out = put_utf8(out, lcd_unicode_widen(shown_char(screen, &cell, drawn)));
		if (cell.code != ' ')
			end = out;
	}
	*end++ = '\n';
	return end;
}

size_t lcd_render_text(const struct lcd_screen *screen, u8 text[LCD_SCREEN_TEXT_MAX])
{
	struct lcd_slots slots = lcd_render_slots(screen);
	u8 *end = text;

	for (unsigned int row = 0; row < screen->rows; row++)
		end = render_row(screen, &slots, row, end);
	return end - text;
}
