/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_FIELD_H
#define LCDCTL_FIELD_H

#include "lib/cmdline.h"
#include "panel.h"

#define OPTION_COLUMN	{ "column", 'c', "COLUMN", "start in this column, counted from 1" }
#define OPTION_WIDTH	{ "width", 'w', "COLUMNS", "draw only in this many columns" }

/**
 * struct field - the part of a row that a command draws in
 * @row: its row, counted from 1
 * @column: its first column, counted from 1
 * @width: its number of columns
 * @whole_row: true if neither --column nor --width was given
 */
struct field {
	unsigned int row, column, width;
	bool whole_row;
};

struct field field_from_options(const struct cmdline *cmdline, const struct panel *panel);
void field_clear_rest(const struct field *field, struct buffer *frame, size_t used);

#endif /* LCDCTL_FIELD_H */
