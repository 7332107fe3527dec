// SPDX-License-Identifier: GPL-2.0
/*
 * Confines a command to part of a row, so that other programs can use the rest.
 */
#include "field.h"
#include "lib/values.h"

struct field field_from_options(const struct cmdline *cmdline, const struct panel *panel)
{
	const char *column = cmdline_option(cmdline, "column");
	const char *width = cmdline_option(cmdline, "width");
	struct field field = {
		.row = parse_position(cmdline_option(cmdline, "row")) ?: 1,
		.column = parse_position(column) ?: 1,
		.whole_row = !column && !width,
	};

	panel_check_position(panel, field.row, field.column);
	field.width = panel->info.columns - field.column + 1;
	if (width)
		field.width = parse_number("the width", width, 1, field.width);
	return field;
}

/*
 * Clear what is left of @field after @used cells have been drawn. Only the escape also erases
 * the hidden end of a scrolling row, but that end does not belong to a narrower field.
 */
void field_clear_rest(const struct field *field, struct buffer *frame, size_t used)
{
	if (field->whole_row)
		fputs("\033[K", frame->out);
	else
		frame_spaces(frame, field->width - used);
}
