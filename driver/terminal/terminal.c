// SPDX-License-Identifier: GPL-2.0
/*
 * Applies the characters, controls and escape sequences of /dev/lcd16x2 to the screen.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "charset/width.h"
#include "terminal.h"

#define SHIFT_OUT	0x0e
#define SHIFT_IN	0x0f

#define MODE_INSERT	4
#define MODE_WRAP	7
#define MODE_CURSOR	25
#define MODE_SCROLL	1602

/* These are the characters that ` to ~ stand for in the line-drawing character set. */
static const u16 *const line_drawing =
	L"◆▒????°±▒▒┘┐┌└┼⎺⎻─⎼⎽├┤┴┬│≤≥π≠£·";

/* Call this before writing text. It clears the screen if the file was opened with ">". */
static void begin_text(struct lcd_terminal *terminal, struct lcd_screen *screen)
{
	if (terminal->clear_pending)
		lcd_screen_clear(screen);
	terminal->clear_pending = false;
}

/* A writer that moves the cursor wants to add to the current screen, so do not clear it. */
static void move_cursor(struct lcd_terminal *terminal, struct lcd_screen *screen,
			unsigned int row, unsigned int column)
{
	terminal->clear_pending = false;
	lcd_screen_move(screen, row, column);
}

static void move_to(struct lcd_terminal *terminal, struct lcd_screen *screen,
		    unsigned int row, unsigned int column)
{
	move_cursor(terminal, screen, min(row, screen->rows - 1), min(column, screen->columns - 1));
}

/* A relative move stops at the edge, but it does not cancel a pending wrap or scroll. */
static unsigned int step_to_edge(unsigned int from, int by, unsigned int size)
{
	return clamp_t(int, (int)from + by, 0, max(from, size - 1));
}

/* Return the column that a move starts from. With wrapping off, that is at most the last one. */
static unsigned int column_of(const struct lcd_screen *screen)
{
	if (screen->long_lines == LCD_CLIP)
		return min(screen->cursor.column, screen->columns - 1);
	return screen->cursor.column;
}

static void move_by(struct lcd_terminal *terminal, struct lcd_screen *screen, int down, int right)
{
	move_cursor(terminal, screen, step_to_edge(screen->cursor.row, down, screen->rows),
		    right < 0 ? step_to_edge(column_of(screen), right, screen->columns) :
				step_to_edge(screen->cursor.column, right, screen->columns));
}

static void set_tab(struct lcd_terminal *terminal, unsigned int column, bool stop)
{
	if (column < LCD_ROW_MAX)
		terminal->modes.tabs[column] = stop != !(column % LCD_TAB_STOP);
}

/* Return the column that is @stops tab stops to the right. A negative count goes left. */
static unsigned int tab_column(const struct lcd_terminal *terminal, const struct lcd_screen *screen,
			       int stops)
{
	unsigned int column = screen->cursor.column, width = lcd_screen_width(screen);
	int by = stops < 0 ? -1 : 1;

	while (stops && (by < 0 ? column : column < width)) {
		column += by;
		if (column < width && terminal->modes.tabs[column] != !(column % LCD_TAB_STOP))
			stops -= by;
	}
	return column;
}

static void reset_terminal(struct lcd_terminal *terminal, struct lcd_screen *screen)
{
	terminal->clear_pending = false;
	memset(&terminal->modes, 0, sizeof(terminal->modes));
	lcd_screen_reset(screen);
}

/*
 * Erase from the cursor on (@how is 0), up to the cursor (1), or everything (2). This applies
 * to the whole screen if @all is true, and otherwise to the cursor's row.
 */
static void erase_text(struct lcd_screen *screen, unsigned int how, bool all)
{
	const struct lcd_cursor *cursor = &screen->cursor;
	bool whole = true;

	if (how > 2)
		return;

	for (unsigned int row = 0; row < screen->rows; row++) {
		unsigned int from = 0, to = UINT_MAX;

		if (row != cursor->row && (!all || how == (row < cursor->row ? 0 : 1)))
			to = 0;
		else if (row == cursor->row && how == 0)
			from = cursor->column;
		else if (row == cursor->row && how == 1)
			to = cursor->column + 1;

		if (to)
			lcd_text_erase(screen, row, from, to);
		whole &= !from && to >= screen->columns;
	}
	screen->redrawing |= whole;
}

/* Scroll the rows from @top to the end of the scroll region. */
static void scroll_text(struct lcd_terminal *terminal, struct lcd_screen *screen, unsigned int top,
			int up)
{
	const struct lcd_pen *pen = &terminal->modes.pen;

	terminal->clear_pending = false;
	if (top >= pen->top)
		lcd_text_scroll(screen, top, pen->end ?: UINT_MAX, up);
}

static void set_scrolling_rows(struct lcd_terminal *terminal, struct lcd_screen *screen,
			       unsigned int top, unsigned int end)
{
	end = min(end ?: UINT_MAX, screen->rows);
	if (top >= end)
		return;

	terminal->modes.pen.top = top;
	terminal->modes.pen.end = end;
	move_cursor(terminal, screen, 0, 0);
}

static void next_line(struct lcd_terminal *terminal, struct lcd_screen *screen, bool at_once)
{
	begin_text(terminal, screen);
	if (at_once)
		lcd_text_index(screen, &terminal->modes.pen, true);
	move_cursor(terminal, screen, screen->cursor.row + !at_once, 0);
}

static void run_char(struct lcd_terminal *terminal, struct lcd_screen *screen, u32 ch)
{
	const struct lcd_cursor *cursor = &screen->cursor;
	struct lcd_pen *pen = &terminal->modes.pen;

	if (terminal->modes.draws_lines[terminal->modes.shifted] && ch >= '`' && ch <= '~')
		ch = line_drawing[ch - '`'];

	switch (ch) {
	case 0 ... HD44780_BLOCKS - 1:
		begin_text(terminal, screen);
		ch = ch * hd44780_slot_blocks(&screen->state) % HD44780_BLOCKS;
		lcd_text_put(screen, pen, LCD_CHAR_CODE | ch);
		break;
	case '\b':
		move_by(terminal, screen, 0, -1);
		break;
	case '\t':
		begin_text(terminal, screen);
		move_cursor(terminal, screen, cursor->row, tab_column(terminal, screen, 1));
		break;
	case '\n':
		/* A writer that has set a scroll region expects it to scroll at once. */
		next_line(terminal, screen, pen->end);
		break;
	case '\f':
		terminal->clear_pending = false;
		lcd_screen_clear(screen);
		break;
	case '\r':
		move_cursor(terminal, screen, cursor->row, 0);
		break;
	case SHIFT_OUT:
	case SHIFT_IN:
		terminal->modes.shifted = ch == SHIFT_OUT;
		break;
	case '\v':
	case 0x10 ... 0x1f:
	case 0x7f ... 0x9f:
		break;
	default:
		if (!lcd_is_zero_width(ch)) {
			begin_text(terminal, screen);
			lcd_text_put(screen, pen, ch);
		} else if (!terminal->clear_pending) {
			lcd_text_accent(screen, pen, ch);
		}
	}
}

static bool has_param(const u16 *params, u16 value)
{
	for (int i = 0; i < LCD_PARAMS_MAX; i++)
		if (params[i] == value)
			return true;
	return false;
}

/* Carry out the control sequences that edit the screen or change how text is written. */
static void run_edit(struct lcd_terminal *terminal, struct lcd_screen *screen, u8 final)
{
	const struct lcd_cursor *cursor = &screen->cursor;
	struct lcd_pen *pen = &terminal->modes.pen;
	const u16 *params = terminal->decoder.params;
	int count = params[0] ?: 1;

	switch (final) {
	case '@':
	case 'P':
		terminal->clear_pending = false;
		lcd_text_shift(screen, final == '@' ? count : -count);
		break;
	case 'J':
	case 'K':
		erase_text(screen, params[0], final == 'J');
		break;
	case 'L':
	case 'M':
		scroll_text(terminal, screen, cursor->row, final == 'M' ? count : -count);
		break;
	case 'S':
	case 'T':
		scroll_text(terminal, screen, pen->top, final == 'S' ? count : -count);
		break;
	case 'X':
		terminal->clear_pending = false;
		lcd_text_erase(screen, cursor->row, cursor->column, cursor->column + count);
		break;
	case 'b':
		lcd_text_repeat(screen, pen, count);
		break;
	case 'g':
		for (unsigned int column = 0; column < LCD_ROW_MAX; column++)
			if (params[0] == 3 || (!params[0] && column == cursor->column))
				set_tab(terminal, column, false);
		break;
	case 'h':
	case 'l':
		if (has_param(params, MODE_INSERT))
			pen->insert = final == 'h';
		break;
	case 'r':
		set_scrolling_rows(terminal, screen, count - 1, params[1]);
		break;
	}
}

static void run_csi(struct lcd_terminal *terminal, struct lcd_screen *screen, u8 final)
{
	const struct lcd_cursor *cursor = &screen->cursor;
	const u16 *params = terminal->decoder.params;
	int first = params[0] ?: 1;
	int second = params[1] ?: 1;

	switch (final) {
	case 'A':
		move_by(terminal, screen, -first, 0);
		break;
	case 'B':
	case 'e':
		move_by(terminal, screen, first, 0);
		break;
	case 'C':
	case 'a':
		move_by(terminal, screen, 0, first);
		break;
	case 'D':
		move_by(terminal, screen, 0, -first);
		break;
	case 'E':
	case 'F':
		move_by(terminal, screen, final == 'E' ? first : -first, -LCD_ROW_MAX);
		break;
	case 'G':
	case '`':
		move_cursor(terminal, screen, cursor->row,
			    step_to_edge(0, first - 1, screen->columns));
		break;
	case 'H':
	case 'f':
		move_to(terminal, screen, first - 1, second - 1);
		break;
	case 'I':
	case 'Z':
		move_cursor(terminal, screen, cursor->row,
			    min(tab_column(terminal, screen, final == 'I' ? first : -first),
				lcd_screen_width(screen) - 1));
		break;
	case 'd':
		move_to(terminal, screen, first - 1, cursor->column);
		break;
	case 's':
		screen->saved = *cursor;
		break;
	case 'u':
		move_cursor(terminal, screen, screen->saved.row, screen->saved.column);
		break;
	default:
		run_edit(terminal, screen, final);
	}
}

static void run_private(const u16 *params, struct lcd_screen *screen, u8 final)
{
	bool on = final == 'h';

	if (!on && final != 'l')
		return;

	/* Programs switch wrapping on out of habit, so that must not stop rows from scrolling. */
	if (has_param(params, MODE_WRAP) && (!on || screen->long_lines == LCD_CLIP))
		lcd_screen_set_long_lines(screen, on ? LCD_WRAP : LCD_CLIP);
	if (has_param(params, MODE_SCROLL))
		lcd_screen_set_long_lines(screen, on ? LCD_SCROLL : LCD_WRAP);

	if (has_param(params, MODE_CURSOR)) {
		lcd_lcode_apply(screen, on ? 'C' : 'c');
		/* A blinking block would still show where the cursor is. */
		if (!on)
			lcd_lcode_apply(screen, 'b');
	}
}

static void run_escape(struct lcd_terminal *terminal, struct lcd_screen *screen, u8 final)
{
	switch (final) {
	case '7':
	case '8':
		run_csi(terminal, screen, final == '7' ? 's' : 'u');
		break;
	case 'D':
	case 'M':
		terminal->clear_pending = false;
		lcd_text_index(screen, &terminal->modes.pen, final == 'D');
		break;
	case 'E':
		next_line(terminal, screen, true);
		break;
	case 'H':
		set_tab(terminal, screen->cursor.column, true);
		break;
	case 'c':
		reset_terminal(terminal, screen);
		break;
	}
}

static void run_lcode(struct lcd_terminal *terminal, struct lcd_screen *screen, const char *code)
{
	struct lcd_cursor to = screen->cursor;

	switch (*code) {
	case 'l':
	case 'r':
		move_by(terminal, screen, 0, *code == 'r' ? 1 : -1);
		break;
	case 'k':
		erase_text(screen, 0, false);
		break;
	case 'I':
		reset_terminal(terminal, screen);
		screen->restart = true;
		break;
	case 'G':
		lcd_lcode_glyph(screen, code);
		break;
	case 'x':
	case 'y':
		if (lcd_lcode_position(code, &to.column, &to.row))
			move_to(terminal, screen, to.row, to.column);
		break;
	default:
		lcd_lcode_apply(screen, *code);
	}
}

static void run_tokens(struct lcd_terminal *terminal, struct lcd_screen *screen)
{
	const struct lcd_decoder *decoder = &terminal->decoder;

	for (unsigned int i = 0; i < decoder->count; i++) {
		u32 value = decoder->tokens[i].value;

		switch (decoder->tokens[i].type) {
		case LCD_TOKEN_CHAR:
			run_char(terminal, screen, value);
			break;
		case LCD_TOKEN_ESCAPE:
			run_escape(terminal, screen, value);
			break;
		case LCD_TOKEN_CSI:
			run_csi(terminal, screen, value);
			break;
		case LCD_TOKEN_PRIVATE:
			run_private(decoder->params, screen, value);
			break;
		case LCD_TOKEN_LCODE:
			run_lcode(terminal, screen, decoder->lcode);
			break;
		case LCD_TOKEN_G0:
		case LCD_TOKEN_G1:
			terminal->modes.draws_lines[decoder->tokens[i].type == LCD_TOKEN_G1] =
				value == '0';
			break;
		}
	}
}

void lcd_terminal_write(struct lcd_terminal *terminal, struct lcd_screen *screen,
			const u8 *bytes, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		if (lcd_decoder_passes(&terminal->decoder, bytes[i])) {
			run_char(terminal, screen, bytes[i]);
		} else {
			lcd_decoder_feed(&terminal->decoder, bytes[i]);
			run_tokens(terminal, screen);
		}
	}
}

/* Show an unfinished UTF-8 character as ROM codes. Return true if there was one. */
bool lcd_terminal_finish(struct lcd_terminal *terminal, struct lcd_screen *screen)
{
	lcd_decoder_finish(&terminal->decoder);
	run_tokens(terminal, screen);
	return terminal->decoder.count;
}
