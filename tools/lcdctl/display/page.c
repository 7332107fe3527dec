// SPDX-License-Identifier: GPL-2.0
/*
 * Lays out lines of text in the rows of a panel.
 */

#include <stdlib.h>
#include <string.h>

#include <charset/conventions.h>

#include "frame.h"
#include "lib/errors.h"
#include "lib/text.h"
#include "page.h"

/* Only this many cells of a line are stored, so that a huge line uses little memory. */
#define KEPT_CELLS	4096

enum fit parse_fit(const struct cmdline *cmdline)
{
	bool clip = cmdline_option(cmdline, "clip"), words = cmdline_option(cmdline, "words");
	bool scroll = cmdline_option(cmdline, "scroll");

	if (clip + words + scroll > 1)
		fail(STATUS_USAGE, "give only one of --clip, --words and --scroll");
	return clip ? FIT_CLIP : words ? FIT_WORDS : scroll ? FIT_SCROLL : FIT_WRAP;
}

void page_clear(struct page *page)
{
	for (int i = 0; i < LCD_MAX_ROWS; i++)
		free(page->rows[i]);
	*page = (struct page){ };
}

static void add_row(struct page *page, const struct layout *layout, const struct cells *line,
		    size_t from, size_t count)
{
	unsigned int spare = count < layout->width ? layout->width - count : 0;
	struct buffer row;

	if (layout->rolls && page->needed == layout->height) {
		free(page->rows[0]);
		memmove(page->rows, page->rows + 1, --page->needed * sizeof(*page->rows));
	}
	if (++page->needed > layout->height)
		return;

	page->longest = count > page->longest ? count : page->longest;
	buffer_begin(&row);
	frame_spaces(&row, indent(layout->align, spare));
	frame_cells(&row, line, from, count);
	page->rows[page->needed - 1] = buffer_end(&row);
}

static bool is_space(const struct cells *line, size_t cell)
{
	return line->chars[line->starts[cell]] == ' ';
}

/* Return how many cells, starting at @from, fit in one row. A longer word is split. */
static size_t fitting(const struct layout *layout, const struct cells *line, size_t from)
{
	size_t maximum = layout->fit == FIT_SCROLL ? LCD_ROW_MAX : layout->width;

	if (line->count - from <= maximum)
		return line->count - from;
	for (size_t count = maximum; layout->fit == FIT_WORDS && count; count--)
		if (is_space(line, from + count) && !is_space(line, from + count - 1))
			return count;
	return maximum;
}

/* Warn only once, because a command may follow a log for months. */
static void warn_truncated(const struct cells *line)
{
	static bool warned;

	if (!warned && line->total > LCD_ROW_MAX) {
		print_warning("a line needs %zu cells; only the first %d can be shown", line->total,
			      LCD_ROW_MAX);
		warned = true;
	}
}

void page_add_line(struct page *page, const struct layout *layout, const wchar_t *text)
{
	enum fit fit = layout->fit;
	struct cells line = cells_of(text, KEPT_CELLS);
	bool wraps = fit == FIT_WRAP || fit == FIT_WORDS;
	size_t from = 0;

	if (fit == FIT_SCROLL)
		warn_truncated(&line);
	do {
		size_t count = fitting(layout, &line, from);

		add_row(page, layout, &line, from, count);
		from += count;
		while (fit == FIT_WORDS && from < line.count && is_space(&line, from))
			from++;
	} while (wraps && from < line.count);

	if (wraps && !layout->rolls)
		page->needed += (line.total - line.count + layout->width - 1) / layout->width;
	cells_free(&line);
}

/*
 * Lay out the text in @rest, and leave out its empty lines if they would not fit. Editors leave
 * white space at the ends of lines and files, so it is ignored if @from_file is true.
 */
struct page page_of_text(const struct layout *layout, wchar_t *rest, bool from_file)
{
	struct page spaced = { }, tight = { };
	size_t empty = 0;
	wchar_t *line;

	while ((line = next_line(&rest))) {
		if (!*(from_file ? trim_end(line) : line)) {
			empty += !from_file || spaced.needed;
			continue;
		}
		for (; empty; empty--)
			page_add_line(&spaced, layout, L"");
		page_add_line(&spaced, layout, line);
		page_add_line(&tight, layout, line);
	}
	for (empty = from_file ? 0 : empty; empty || !spaced.needed; empty -= !!empty)
		page_add_line(&spaced, layout, L"");

	return spaced.needed > layout->height ? tight : spaced;
}

void page_warn_if_cut(const struct page *page, const struct layout *layout)
{
	if (page->needed > layout->height)
		print_warning("the text needs %zu rows; only the first %u can be shown",
			      page->needed, layout->height);
}
