// SPDX-License-Identifier: GPL-2.0
/*
 * Scrolls the rows that are too long for the display.
 *
 * The screen's cells always hold the start of such a row. This file changes only which part of
 * the row is shown.
 */

#include <linux/kernel.h>

#include "marquee.h"

static void take_step(struct lcd_long_row *long_row, u32 now, unsigned int step_ms)
{
	unsigned int wait;

	long_row->offset = long_row->offset < long_row->timed ? long_row->offset + 1 : 0;
	wait = long_row->offset && long_row->offset < long_row->timed ? step_ms : LCD_PAUSE_MS;

	/*
	 * A slightly late timer must not slow the row down, and a very late one must not rush
	 * it.
	 */
	long_row->due = (now - long_row->due < wait / 2 ? long_row->due : now) + wait;
}

/*
 * Return true if most of the row's first cells have changed since the last call. A small
 * change, such as a ticking clock, does not count as new text.
 */
static bool is_new(struct lcd_screen *screen, unsigned int row)
{
	unsigned int start = row * screen->columns, changed = 0;

	for (unsigned int i = start; i < start + screen->columns; i++) {
		u8 low = screen->cells[screen->visible[i]].ch;

		changed += screen->last_start[i] != low;
		screen->last_start[i] = low;
	}
	return 2 * changed > screen->columns;
}

static bool is_moved(const struct lcd_screen *screen, unsigned int row)
{
	unsigned int start = row * screen->columns;

	return screen->shown[start] != screen->visible[start];
}

static void place_row(struct lcd_screen *screen, unsigned int row)
{
	const struct lcd_long_row *long_row = &screen->long_rows[row];
	unsigned int columns = screen->columns, start = row * columns;
	struct lcd_cell *window = screen->cells + LCD_WINDOW + start;

	for (unsigned int column = 0; column < columns; column++) {
		unsigned int from = column + long_row->offset;
		u16 ch = from < columns ? 0 : long_row->tail[from - columns];

		screen->shown[start + column] = ch ? LCD_WINDOW + start + column :
						     screen->visible[start + from];

		/* Most characters were in the next cell before, so their lookup can be reused. */
		if (!ch || window[column].ch == ch)
			continue;
		if (column + 1 < columns && window[column + 1].ch == ch)
			window[column] = window[column + 1];
		else
			window[column] = lcd_cell_resolve(screen->rom, ch);
	}
	screen->slots_stale = true;
}

/**
 * lcd_marquee_advance() - scroll the rows that are due, and restart those that have changed
 * @screen: the screen
 * @now_ms: the current time, counted from any fixed point
 * @step_ms: the time between two steps, or 0 to hold the rows at their start
 *
 * Return: the number of milliseconds until the next call is due, or 0 if no row is scrolling.
 */
unsigned int lcd_marquee_advance(struct lcd_screen *screen, u32 now_ms, unsigned int step_ms)
{
	unsigned int soonest = 0;

	for (unsigned int row = 0; row < LCD_MAX_ROWS; row++) {
		struct lcd_long_row *long_row = &screen->long_rows[row];
		unsigned int length = step_ms ? lcd_long_row_length(long_row) : 0;

		if ((length && is_new(screen, row)) || length != long_row->timed) {
			long_row->timed = length;
			long_row->offset = 0;
			long_row->due = now_ms + LCD_PAUSE_MS;
		} else if (length && (int)(now_ms - long_row->due) >= 0) {
			/* Assign the glyph slots now, so that each step builds on the last. */
			lcd_screen_assign_slots(screen);
			take_step(long_row, now_ms, step_ms);
		}

		if (row < screen->rows && (long_row->offset || is_moved(screen, row)))
			place_row(screen, row);
		if (length)
			soonest = min(soonest ?: UINT_MAX, long_row->due - now_ms);
	}
	return soonest;
}

/* Rows stand still while their screen is covered. Make them continue after a pause. */
void lcd_marquee_resume(struct lcd_screen *screen, u32 now_ms)
{
	for (unsigned int row = 0; row < LCD_MAX_ROWS; row++)
		screen->long_rows[row].due = now_ms + LCD_PAUSE_MS;
}
