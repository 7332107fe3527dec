// SPDX-License-Identifier: GPL-2.0
/*
 * Divides text into display cells in the same way as the driver.
 */
#include <stdlib.h>

#include <charset/conventions.h>
#include <charset/spell.h>
#include <charset/width.h>
#include <controller/hd44780.h>

#include "cells.h"
#include "lib/memory.h"

/* Further combining marks on one letter would not change what is displayed. */
#define MAX_MARKS	4

static void add_char(struct cells *cells, wchar_t ch)
{
	unsigned int *end = &cells->starts[cells->count];

	cells->chars = grow(cells->chars, *end, sizeof(*cells->chars));
	cells->chars[(*end)++] = ch;
}

static void add_cell(struct cells *cells, wchar_t ch, size_t maximum)
{
	if (++cells->total > maximum)
		return;

	cells->starts = grow(cells->starts, ++cells->count, sizeof(*cells->starts));
	cells->starts[cells->count] = cells->starts[cells->count - 1];
	add_char(cells, ch);
}

static bool takes_a_mark(const struct cells *cells)
{
	return cells->count && cells->count == cells->total &&
	       cells->starts[cells->count] - cells->starts[cells->count - 1] <= MAX_MARKS;
}

/*
 * Store the first @maximum cells of @line, and count the rest. Control characters are made
 * visible, such as ^[ for ESC, so that text can never act as a command to the driver.
 */
struct cells cells_of(const wchar_t *line, size_t maximum)
{
	struct cells cells = { .starts = check_alloc(calloc(1, sizeof(*cells.starts))) };
	unsigned int spelt[LCD_SPELLING_MAX], count;

	for (wchar_t ch, before = 0; (ch = *line); before = *line++) {
		if (ch == '\t') {
			do
				add_cell(&cells, ' ', maximum);
			while (cells.total % LCD_TAB_STOP);
		} else if ((ch >= HD44780_BLOCKS && ch < ' ') || ch == 0x7f) {
			add_cell(&cells, '^', maximum);
			add_cell(&cells, ch ^ 0x40, maximum);
		} else if (ch >= 0x80 && ch < 0xa0) {
			add_cell(&cells, '?', maximum);
		} else if (!lcd_is_zero_width(ch)) {
			count = lcd_spell(ch, before, spelt);
			for (unsigned int i = 0; i < count; i++)
				add_cell(&cells, spelt[i], maximum);
		} else if (takes_a_mark(&cells)) {
			add_char(&cells, ch);
		}
	}
	return cells;
}

void cells_free(struct cells *cells)
{
	free(cells->chars);
	free(cells->starts);
}
