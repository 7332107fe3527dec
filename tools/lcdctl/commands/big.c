// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl big: show digits that are two rows tall. They are sent as Unicode block characters,
 * which the driver draws itself.
 */
#include <fcntl.h>
#include <stdint.h>
#include <stdlib.h>
#include <wctype.h>

#include "commands.h"
#include "display/field.h"
#include "display/panel.h"
#include "lib/input.h"
#include "lib/memory.h"
#include "lib/text.h"
#include "lib/values.h"

static const struct big {
	wchar_t ch;
	const wchar_t *half[2];
} bigs[] = {
	{ '0', { L"█￣█", L"█▂█" } },
	{ '1', { L"￣█ ", L"▂█▂" } },
	{ '2', { L"〓〓█", L"█▂▂" } },
	{ '3', { L"〓〓█", L"▂▂█" } },
	{ '4', { L"█▂█", L"  █" } },
	{ '5', { L"█〓〓", L"▂▂█" } },
	{ '6', { L"█〓〓", L"█▂█" } },
	{ '7', { L"￣￣█", L"  █" } },
	{ '8', { L"█〓█", L"█▂█" } },
	{ '9', { L"█〓█", L"▂▂█" } },
	{ '-', { L"▂", L" " } },
	{ ':', { L"·", L"·" } },
	{ L'°', { L"°", L" " } },
};

/* Return the upper or lower half of big @text. Other characters stay small, in the lower half. */
static struct cells big_half(const struct cells *text, int half, bool gaps)
{
	wchar_t *row = check_alloc(calloc(4 * text->starts[text->count] + 1, sizeof(wchar_t)));
	wchar_t *end = row, before = 0;

	for (size_t i = 0; i < text->count; i++) {
		const wchar_t *cell = text->chars + text->starts[i];
		const struct big *big = bigs;

		while (big < bigs + ARRAY_SIZE(bigs) && big->ch != *cell)
			big++;
		if (gaps && iswdigit(before) && iswdigit(*cell))
			*end++ = ' ';
		before = *cell;

		if (big < bigs + ARRAY_SIZE(bigs))
			end = wcpcpy(end, big->half[half]);
		else if (half)
			end = wcpncpy(end, cell, text->starts[i + 1] - text->starts[i]);
		else
			*end++ = ' ';
	}
	return cells_of(row, SIZE_MAX);
}

static void run(const struct cmdline *cmdline)
{
	enum align align = parse_align(cmdline_option(cmdline, "align"));
	struct cells text = cells_of(join_lines(input_words(cmdline, 0)), SIZE_MAX);
	struct panel panel = panel_open(cmdline->device, O_WRONLY);
	struct field field = field_from_options(cmdline, &panel);
	unsigned int row = field.row, width = field.width;
	bool gaps = big_half(&text, 0, true).count <= width;
	struct buffer frame;

	if (row == panel.info.rows)
		fail(STATUS_USAGE, "big digits need two rows, and row %u is the last", row);

	buffer_begin(&frame);
	for (int half = 0; half < 2; half++) {
		struct cells cells = big_half(&text, half, gaps);
		unsigned int before = indent(align, width - cells.count);

		if (cells.count > width)
			fail(STATUS_USAGE, "the text needs %zu columns, but the %s has %u",
			     cells.count, field.whole_row ? "panel" : "field", width);
		frame_move(&frame, row + half, field.column);
		frame_spaces(&frame, before);
		frame_cells(&frame, &cells, 0, cells.count);
		field_clear_rest(&field, &frame, before + cells.count);
	}
	panel_show(&panel, &frame);
}

static const struct option_spec options[] = {
	OPTION_ROW,
	OPTION_COLUMN,
	OPTION_WIDTH,
	OPTION_ALIGN,
	OPTION_ENCODING,
	{ }
};

const struct command big_command = {
	.name = "big",
	.summary = "show digits two rows tall",
	.usage = "TEXT...",
	.options = options,
	.min_args = 1,
	.max_args = INT_MAX,
	.run = run,
};
