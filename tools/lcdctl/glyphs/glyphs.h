/* SPDX-License-Identifier: GPL-2.0 */
#ifndef GLYPHS_H
#define GLYPHS_H

#include "lib/lcdctl.h"

#define MOST_SLOTS	8

struct glyphs {
	struct lcd16x2_glyph glyph[MOST_SLOTS];
	unsigned int count;
	/* For those from source code, what each was called there. */
	const char *names[MOST_SLOTS];
};

/* The last row is the cursor's, and may be left out. */
static inline bool is_whole(const struct lcd16x2_info *info, unsigned int rows)
{
	return rows == info->glyph_rows || rows == info->glyph_rows - 1;
}

/* glyph-source.c */
struct glyphs glyphs_from_source(const wchar_t *text, const char *name, enum status on_error,
				 const struct lcd16x2_info *info);

#endif /* GLYPHS_H */
