// SPDX-License-Identifier: GPL-2.0
/*
 * Rows that are too long for the glass, and move through it.
 *
 * The screen's own cells always hold the start of such a row. Only what the glass
 * is to show of it changes here.
 */

#include <linux/kernel.h>

#include "marquee.h"

static void take_step(struct lcd_line *line, u32 now, unsigned int step_ms)
{
	unsigned int wait;

	line->offset = line->offset < line->timed ? line->offset + 1 : 0;
	wait = line->offset && line->offset < line->timed ? step_ms : LCD_REST_MS;

	/* A timer that is a little late must not slow the row, nor a very late one rush it. */
	line->due = (now - line->due < wait / 2 ? line->due : now) + wait;
}

/* Whether a row has become another text since the last call, and not just ticked on. */
static bool is_new(struct lcd_screen *screen, unsigned int row)
{
	unsigned int start = row * screen->columns, changed = 0;

	for (unsigned int i = start; i < start + screen->columns; i++) {
		u8 low = screen->cells[screen->visible[i]].ch;

		changed += screen->openings[i] != low;
		screen->openings[i] = low;
	}
	return 2 * changed > screen->columns;
}

static bool is_moved(const struct lcd_screen *screen, unsigned int row)
{
	unsigned int start = row * screen->columns;

	return screen->shown[start] != screen->visible[start];
}

static void place(struct lcd_screen *screen, unsigned int row)
{
	const struct lcd_line *line = &screen->lines[row];
	unsigned int columns = screen->columns, start = row * columns;
	struct lcd_cell *window = screen->cells + LCD_WINDOW + start;

	for (unsigned int column = 0; column < columns; column++) {
		unsigned int from = column + line->offset;
		u16 ch = from < columns ? 0 : line->tail[from - columns];

		screen->shown[start + column] = ch ? LCD_WINDOW + start + column :
						     screen->visible[start + from];

		/* Most were in the next cell before, and need not be looked up again. */
		if (!ch || window[column].ch == ch)
			continue;
		if (column + 1 < columns && window[column + 1].ch == ch)
			window[column] = window[column + 1];
		else
			window[column] = lcd_cell_resolve(screen->rom, ch);
	}
	screen->unsettled = true;
}

/**
 * lcd_marquee_advance() - move the rows that are due, and look at those that have changed
 * @screen: the screen
 * @now_ms: the time, from any start
 * @step_ms: the time from one step to the next, or 0 to hold the rows at their start
 *
 * Return: in how many milliseconds to call again, or 0 if nothing moves.
 */
unsigned int lcd_marquee_advance(struct lcd_screen *screen, u32 now_ms, unsigned int step_ms)
{
	unsigned int soonest = 0;

	for (unsigned int row = 0; row < LCD_MAX_ROWS; row++) {
		struct lcd_line *line = &screen->lines[row];
		unsigned int length = step_ms ? lcd_line_length(line) : 0;

		if ((length && is_new(screen, row)) || length != line->timed) {
			line->timed = length;
			line->offset = 0;
			line->due = now_ms + LCD_REST_MS;
		} else if (length && (int)(now_ms - line->due) >= 0) {
			/* So that the slots of one step are what the next starts from. */
			lcd_screen_settle(screen);
			take_step(line, now_ms, step_ms);
		}

		if (row < screen->rows && (line->offset || is_moved(screen, row)))
			place(screen, row);
		if (length)
			soonest = min(soonest ?: UINT_MAX, line->due - now_ms);
	}
	return soonest;
}
