// SPDX-License-Identifier: GPL-2.0
/*
 * Writes, wraps, scrolls and edits text at the cursor. Everything here works on the visible
 * rows, so that no raw mode can send text off the display.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "charset/spell.h"
#include "charset/unicode.h"
#include "text.h"

static const struct lcd_cell space = { .ch = ' ', .code = ' ', .exact = true };

static unsigned int index_of(const struct lcd_screen *screen, unsigned int row, unsigned int column)
{
	return screen->visible[row * screen->columns + column];
}

static u16 char_at(const struct lcd_screen *screen, unsigned int row, unsigned int column)
{
	const struct lcd_long_row *long_row = &screen->long_rows[row];

	if (column < screen->columns)
		return screen->cells[index_of(screen, row, column)].ch;
	if (column - screen->columns < long_row->used)
		return long_row->tail[column - screen->columns];
	return ' ';
}

/* Beyond the right edge of the display, only the character of @cell is stored. */
static void set_cell(struct lcd_screen *screen, unsigned int row, unsigned int column,
		     struct lcd_cell cell)
{
	struct lcd_long_row *long_row = &screen->long_rows[row];

	if (column < screen->columns) {
		lcd_screen_set_cell(screen, index_of(screen, row, column), cell);
		return;
	}

	column -= screen->columns;
	while (long_row->used <= column)
		long_row->tail[long_row->used++] = ' ';
	long_row->tail[column] = cell.ch;
}

static void erase_cells(struct lcd_screen *screen, unsigned int row, unsigned int from,
			unsigned int to)
{
	to = min(to, screen->columns + screen->long_rows[row].used);
	for (unsigned int column = from; column < to; column++)
		set_cell(screen, row, column, space);
	screen->long_rows[row].used = lcd_long_row_length(&screen->long_rows[row]);
}

/* Erase a row from the column @from up to, but not including, @to. */
void lcd_text_erase(struct lcd_screen *screen, unsigned int row, unsigned int from, unsigned int to)
{
	lcd_screen_assign_slots(screen);
	if (row < screen->rows)
		erase_cells(screen, row, from, to);
}

static void move_cell(struct lcd_screen *screen, unsigned int row, unsigned int to,
		      unsigned int from)
{
	struct lcd_cell cell = { .ch = char_at(screen, row, from) };

	if (from < screen->columns)
		cell = screen->cells[index_of(screen, row, from)];
	else if (to < screen->columns)
		cell = lcd_cell_resolve(screen->rom, cell.ch);
	set_cell(screen, row, to, cell);
}

static void shift_cells(struct lcd_screen *screen, unsigned int row, unsigned int column, int right)
{
	unsigned int end = screen->columns + screen->long_rows[row].used;
	unsigned int by = right < 0 ? -right : right;

	if (right > 0)
		end = min(end + by, lcd_screen_width(screen));
	if (column >= end)
		return;

	by = min(by, end - column);
	for (unsigned int i = 0; i < end - column - by; i++) {
		if (right > 0)
			move_cell(screen, row, end - 1 - i, end - 1 - i - by);
		else
			move_cell(screen, row, column + i, column + i + by);
	}
	erase_cells(screen, row, right > 0 ? column : end - by, right > 0 ? column + by : end);
}

/* Move the rest of the cursor's row @right cells to the right. A negative count moves it left. */
void lcd_text_shift(struct lcd_screen *screen, int right)
{
	lcd_screen_assign_slots(screen);
	if (screen->cursor.row < screen->rows)
		shift_cells(screen, screen->cursor.row, screen->cursor.column, right);
}

static void scroll_rows(struct lcd_screen *screen, unsigned int top, unsigned int end, int up)
{
	unsigned int by = up < 0 ? -up : up;

	for (unsigned int i = 0; top + i < end; i++) {
		unsigned int to = up > 0 ? top + i : end - 1 - i, from = to + up;

		if (top + i + by >= end) {
			erase_cells(screen, to, 0, UINT_MAX);
			continue;
		}
		for (unsigned int column = 0; column < screen->columns; column++)
			set_cell(screen, to, column, screen->cells[index_of(screen, from, column)]);
		if (screen->long_lines != LCD_SCROLL)
			continue;
		screen->long_rows[to] = screen->long_rows[from];
		memcpy(screen->last_start + to * screen->columns,
		       screen->last_start + from * screen->columns, screen->columns);
	}
}

/* Move the rows from @top to just before @end up by @up rows. A negative count moves them down. */
void lcd_text_scroll(struct lcd_screen *screen, unsigned int top, unsigned int end, int up)
{
	lcd_screen_assign_slots(screen);
	scroll_rows(screen, top, min(end, screen->rows), up);
}

/* Return the row below or above the cursor. At the edge of the scroll region, scroll instead. */
static unsigned int next_row(struct lcd_screen *screen, const struct lcd_pen *pen, bool down)
{
	unsigned int end = min(pen->end ?: UINT_MAX, screen->rows);
	unsigned int row = min(screen->cursor.row, screen->rows - 1);

	if (row == (down ? end - 1 : pen->top)) {
		scroll_rows(screen, pen->top, end, down ? 1 : -1);
		return row;
	}
	return down ? min(row + 1, screen->rows - 1) : row - !!row;
}

/* Move down or up one row in the same column, and scroll at once if necessary. */
void lcd_text_index(struct lcd_screen *screen, const struct lcd_pen *pen, bool down)
{
	lcd_screen_assign_slots(screen);
	lcd_screen_move(screen, next_row(screen, pen, down), screen->cursor.column);
}

/* Wrap and scroll until the cursor is on a cell. Return false if the text must be dropped. */
static bool make_room(struct lcd_screen *screen, const struct lcd_pen *pen)
{
	struct lcd_cursor *cursor = &screen->cursor;

	if (cursor->column >= lcd_screen_width(screen)) {
		if (screen->long_lines != LCD_WRAP) {
			screen->clipped = true;
			return false;
		}
		cursor->column = 0;
		cursor->row = pen->end ? next_row(screen, pen, true) : cursor->row + 1;
	}
	if (cursor->row >= screen->rows) {
		scroll_rows(screen, 0, screen->rows, cursor->row - screen->rows + 1);
		cursor->row = screen->rows - 1;
	}
	if (cursor->row == screen->rows - 1)
		screen->redrawing = false;
	return true;
}

/* Write as many of @count copies of @cell as fit in the cursor's row, and return that number. */
static unsigned int fill_cells(struct lcd_screen *screen, const struct lcd_pen *pen,
			       struct lcd_cell cell, unsigned int count)
{
	unsigned int row = screen->cursor.row, column = screen->cursor.column;

	count = min(count, lcd_screen_width(screen) - column);
	if (pen->insert)
		shift_cells(screen, row, column, count);
	for (unsigned int i = 0; i < count; i++)
		set_cell(screen, row, column + i, cell);
	lcd_screen_move(screen, row, column + count);
	return count;
}

static void put_cell(struct lcd_screen *screen, struct lcd_pen *pen, u32 ch)
{
	struct lcd_cell cell = lcd_cell_lookup(&pen->cache, screen->rom, ch);

	pen->last = cell.ch;
	lcd_screen_assign_slots(screen);
	if (make_room(screen, pen))
		fill_cells(screen, pen, cell, 1);
}

static void put_spelt(struct lcd_screen *screen, struct lcd_pen *pen, u32 ch)
{
	unsigned int chars[LCD_SPELLING_MAX];
	unsigned int count = lcd_spell(ch, screen->cursor.column ? pen->last : 0, chars);

	if (count > 1 && ch <= U16_MAX && lcd_rom_code(screen->rom, ch) >= 0) {
		chars[0] = ch;
		count = 1;
	}
	for (unsigned int i = 0; i < count; i++)
		put_cell(screen, pen, chars[i]);
}

/* Write one character. Most text is ASCII, which never has to be spelt out. */
void lcd_text_put(struct lcd_screen *screen, struct lcd_pen *pen, u32 ch)
{
	if (ch < LCD_ASCII)
		put_cell(screen, pen, ch);
	else
		put_spelt(screen, pen, ch);
}

/* Repeat the last character. A short escape can ask for thousands, so whole rows are filled. */
void lcd_text_repeat(struct lcd_screen *screen, const struct lcd_pen *pen, unsigned int count)
{
	struct lcd_cell cell = lcd_cell_resolve(screen->rom, pen->last);
	unsigned int enough = (screen->rows + 1) * lcd_screen_width(screen);

	/* Once the screen is full, only the column in which they end still matters. */
	if (count > enough)
		count = enough + count % screen->columns;

	lcd_screen_assign_slots(screen);
	while (pen->last && count && make_room(screen, pen))
		count -= fill_cells(screen, pen, cell, count);
}

/* Combine the accent @mark with the cell before the cursor, if they make one character. */
void lcd_text_accent(struct lcd_screen *screen, struct lcd_pen *pen, u32 mark)
{
	const struct lcd_cursor *cursor = &screen->cursor;
	u16 ch;

	pen->last = lcd_unicode_compose(pen->last, mark) ?: pen->last;
	if (screen->clipped || !cursor->column || cursor->row >= screen->rows)
		return;

	ch = lcd_unicode_compose(char_at(screen, cursor->row, cursor->column - 1), mark);
	if (ch)
		set_cell(screen, cursor->row, cursor->column - 1,
			 lcd_cell_resolve(screen->rom, ch));
}
