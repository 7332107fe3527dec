// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl scroll: a marquee.
 */
#include <fcntl.h>
#include <stdint.h>
#include <unistd.h>

#include "commands.h"
#include "lib/input.h"
#include "lib/panel.h"
#include "lib/text.h"
#include "lib/values.h"

#define DEFAULT_SPEED	"4"

/* The text enters at the right, and one pass ends when it has left at the left. */
static void run(const struct call *call)
{
	unsigned int row = parse_position(call_value(call, "row")) ?: 1;
	unsigned int speed = parse_number("the speed", call_value(call, "speed") ?: DEFAULT_SPEED, 1, 100);
	unsigned int count = parse_count(call_value(call, "count"));
	struct cells text = cells_of(join_lines(input_text(call)), SIZE_MAX);
	struct panel panel = panel_open(call->device, O_WRONLY);
	unsigned int pause_us = 1000000 / speed;
	unsigned int width = panel.info.columns;

	panel_check_position(&panel, row, 0);
	for (unsigned int pass = 0; !count || pass < count; pass++) {
		for (size_t entered = 1; entered <= text.count + width; entered++) {
			size_t from = entered > width ? entered - width : 0;
			size_t to = entered < text.count ? entered : text.count;
			struct frame frame;

			frame_begin(&frame);
			frame_move(&frame, row, 1);
			frame_blanks(&frame, entered < width ? width - entered : 0);
			frame_cells(&frame, &text, from, to - from);
			fputs("\033[K", frame.out);
			panel_show(&panel, &frame);
			usleep(pause_us);
		}
	}
}

static const struct flag flags[] = {
	FLAG_ROW,
	{ "speed", 's', "CELLS", "a second, from 1 to 100; " DEFAULT_SPEED " by default" },
	{ "count", 'n', "TIMES", "stop after so many passes" },
	FLAG_FILE,
	FLAG_ENCODING,
	{ }
};

const struct command scroll_command = {
	.name = "scroll",
	.summary = "run text through one row",
	.usage = "TEXT...\n"
		 "-f FILE",
	.flags = flags,
	.most_args = INT_MAX,
	.run = run,
};
