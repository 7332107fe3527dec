/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_PAGE_H
#define LCDCTL_PAGE_H

#include <stdbool.h>
#include <wchar.h>

#include <screen/geometry.h>

#include "lib/cmdline.h"
#include "lib/values.h"

#define OPTION_CLIP	{ "clip", 0, NULL, "cut off long lines" }
#define OPTION_WORDS	{ "words", 0, NULL, "wrap long lines at spaces" }

/* This says what happens to a line that is longer than its row. */
enum fit { FIT_WRAP, FIT_WORDS, FIT_CLIP, FIT_SCROLL };

/* If @rolls is true, a full page drops its first row to make room for a new one. */
struct layout {
	unsigned int width, height;
	enum align align;
	enum fit fit;
	bool rolls;
};

/*
 * A page holds rows that are ready to send. @needed also counts the rows that did not fit, and
 * @longest is the number of cells in the longest row.
 */
struct page {
	char *rows[LCD_MAX_ROWS];
	size_t needed, longest;
};

enum fit parse_fit(const struct cmdline *cmdline);
void page_warn_if_cut(const struct page *page, const struct layout *layout);
void page_clear(struct page *page);
void page_add_line(struct page *page, const struct layout *layout, const wchar_t *text);
struct page page_of_text(const struct layout *layout, wchar_t *rest, bool from_file);

#endif /* LCDCTL_PAGE_H */
