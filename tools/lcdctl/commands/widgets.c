// SPDX-License-Identifier: GPL-2.0
/*
 * The marquee, the bar graph and the big digits. All three are plain text to the
 * driver, which draws the blocks itself, so none takes a user's glyph slot.
 */
#include <fcntl.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "lib/lcdctl.h"

#define DEFAULT_SPEED	4

/* The lines of @text, without blank ones, joined by spaces. */
static struct cells as_one_line(wchar_t *text)
{
	wchar_t *joined = checked(calloc(wcslen(text) + 1, sizeof(wchar_t))), *end = joined, *line;

	while ((line = next_line(&text)))
		if (*trim_end(line))
			end = wcpcpy(wcpcpy(end, end > joined ? L" " : L""), line);
	return cells_of(joined, SIZE_MAX);
}

/* The text enters at the right, and one pass ends when it has left at the left. */
void run_scroll(const struct options *options)
{
	struct cells text = as_one_line(input_text(options, 0));
	struct panel panel = panel_open(options, O_WRONLY);
	unsigned int pause_us = 1000000 / (options->speed ?: DEFAULT_SPEED);
	unsigned int width = panel.info.columns;

	for (unsigned int pass = 0; !options->count || pass < options->count; pass++) {
		for (size_t entered = 1; entered <= text.count + width; entered++) {
			size_t from = entered > width ? entered - width : 0;
			size_t to = entered < text.count ? entered : text.count;
			struct frame frame;

			frame_begin(&frame);
			frame_move(&frame, options->row ?: 1, 1);
			frame_blanks(&frame, entered < width ? width - entered : 0);
			frame_cells(&frame, &text, from, to - from);
			fputs("\033[K", frame.out);
			frame_send(&frame, &panel);
			usleep(pause_us);
		}
	}
}

void run_bar(const struct options *options)
{
	static const char *const partial[DOTS] = { "", "▏", "▍", "▋", "▊" };
	double percent = parse_percent(options->args[0]);
	struct cells label = as_one_line(input_text(options, 1));
	struct panel panel = panel_open(options, O_WRONLY);
	size_t taken = label.count + !!label.count;
	struct frame frame;
	unsigned int dots;

	if (taken >= panel.info.columns)
		fail(STATUS_USAGE, "the label leaves no room for the bar in %u columns",
		     panel.info.columns);
	dots = percent * (panel.info.columns - taken) * DOTS / 100 + 0.5;

	frame_begin(&frame);
	frame_move(&frame, options->row ?: 1, 1);
	frame_cells(&frame, &label, 0, label.count);
	frame_blanks(&frame, !!label.count);
	for (; dots >= DOTS; dots -= DOTS)
		fputs("█", frame.out);
	fprintf(frame.out, "%s\033[K", partial[dots]);
	frame_send(&frame, &panel);
}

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

static bool is_digit(wchar_t ch)
{
	return ch >= '0' && ch <= '9';
}

/* One half of @text in big letters. What has no big form is small, in the lower half. */
static struct cells big_half(const struct cells *text, int half, bool gaps)
{
	wchar_t *row = checked(calloc(4 * text->starts[text->count] + 1, sizeof(wchar_t)));
	wchar_t *end = row, before = 0;

	for (size_t i = 0; i < text->count; i++) {
		const wchar_t *cell = text->chars + text->starts[i];
		const struct big *big = bigs;

		while (big < bigs + ARRAY_SIZE(bigs) && big->ch != *cell)
			big++;
		if (gaps && is_digit(before) && is_digit(*cell))
			*end++ = ' ';
		before = *cell;

		if (big < bigs + ARRAY_SIZE(bigs))
			end = wcpcpy(end, big->half[half]);
		else if (half)
			end = wmempcpy(end, cell, text->starts[i + 1] - text->starts[i]);
		else
			*end++ = ' ';
	}
	return cells_of(row, SIZE_MAX);
}

void run_big(const struct options *options)
{
	struct cells text = as_one_line(input_text(options, 0));
	struct panel panel = panel_open(options, O_WRONLY);
	unsigned int row = options->row ?: 1, width = panel.info.columns;
	bool gaps = big_half(&text, 0, true).count <= width;
	struct frame frame;

	if (row == panel.info.rows)
		fail(STATUS_USAGE, "big digits need two rows, and row %u is the last", row);

	frame_begin(&frame);
	for (int half = 0; half < 2; half++) {
		struct cells cells = big_half(&text, half, gaps);

		if (cells.count > width)
			fail(STATUS_USAGE, "that needs %zu columns, and the panel has %u",
			     cells.count, width);
		frame_move(&frame, row + half, 1);
		frame_blanks(&frame, indent(options->align, width - cells.count));
		frame_cells(&frame, &cells, 0, cells.count);
		fputs("\033[K", frame.out);
	}
	frame_send(&frame, &panel);
}
