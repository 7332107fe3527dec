// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl bar: draw a bar graph. The bar is sent as Unicode block characters, which the driver
 * draws itself, so it does not use any of the user's glyph slots.
 */
#include <fcntl.h>
#include <stdint.h>

#include "commands.h"
#include "display/field.h"
#include "display/panel.h"
#include "lib/input.h"
#include "lib/text.h"
#include "lib/values.h"

static void run(const struct cmdline *cmdline)
{
	static const char *const partial[DOTS] = { "", "▏", "▍", "▋", "▊" };
	double percent = parse_percent(cmdline->args[0]);
	struct cells label = cells_of(join_lines(input_words(cmdline, 1)), SIZE_MAX);
	struct panel panel = panel_open(cmdline->device, O_WRONLY);
	struct field field = field_from_options(cmdline, &panel);
	size_t taken = label.count + !!label.count;
	struct buffer frame;
	unsigned int dots;

	if (taken >= field.width)
		fail(STATUS_USAGE, "the label leaves no room for the bar in %u columns",
		     field.width);
	dots = percent * (field.width - taken) * DOTS / 100 + 0.5;

	buffer_begin(&frame);
	frame_move(&frame, field.row, field.column);
	frame_cells(&frame, &label, 0, label.count);
	frame_spaces(&frame, !!label.count);
	for (unsigned int cell = 0; cell < dots / DOTS; cell++)
		fputs("█", frame.out);
	fputs(partial[dots % DOTS], frame.out);
	field_clear_rest(&field, &frame, taken + (dots + DOTS - 1) / DOTS);
	panel_show(&panel, &frame);
}

static const struct option_spec options[] = {
	OPTION_ROW,
	OPTION_COLUMN,
	OPTION_WIDTH,
	OPTION_ENCODING,
	{ }
};

const struct command bar_command = {
	.name = "bar",
	.summary = "draw a bar graph",
	.usage = "PERCENT [LABEL...]",
	.options = options,
	.min_args = 1,
	.max_args = INT_MAX,
	.run = run,
};
