// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl scroll: move text through one row, like a marquee.
 */
#include <fcntl.h>
#include <stdint.h>

#include "commands.h"
#include "display/field.h"
#include "display/loop.h"
#include "lib/input.h"
#include "lib/text.h"
#include "lib/values.h"
#include "lib/wait.h"

#define DEFAULT_SPEED	"4"

/**
 * struct marquee - text that enters a field at the right and leaves it at the left
 * @text: the text to show
 * @field: where to show it
 * @speed: the speed in cells per second
 * @count: the number of passes to make, or 0 to run until stopped
 * @passes: the number of passes that are complete
 * @entered: the number of cells that the text has moved in the current pass
 */
struct marquee {
	struct cells text;
	struct field field;
	unsigned int speed, count, passes;
	size_t entered;
};

static int step(void *state)
{
	struct marquee *marquee = state;

	if (marquee->entered)
		wait_for(-1, 1000 / marquee->speed);
	if (marquee->entered == marquee->text.count + marquee->field.width) {
		if (marquee->count && ++marquee->passes == marquee->count)
			return STEP_DONE;
		marquee->entered = 0;
	}
	marquee->entered++;
	return STEP_CHANGED;
}

static void draw(struct buffer *frame, const struct panel *panel, void *state)
{
	const struct marquee *marquee = state;
	size_t entered = marquee->entered, width = marquee->field.width;
	size_t before = entered < width ? width - entered : 0;
	size_t from = entered > width ? entered - width : 0;
	size_t to = entered < marquee->text.count ? entered : marquee->text.count;

	frame_move(frame, marquee->field.row, marquee->field.column);
	frame_spaces(frame, before);
	frame_cells(frame, &marquee->text, from, to - from);
	field_clear_rest(&marquee->field, frame, before + to - from);
}

static void run(const struct cmdline *cmdline)
{
	const char *speed = cmdline_option(cmdline, "speed") ?: DEFAULT_SPEED;
	struct marquee marquee = {
		.speed = parse_number("the speed", speed, 1, 100),
		.count = parse_count(cmdline_option(cmdline, "count")),
	};
	struct loop loop = { cmdline->device, .state = &marquee, step, draw };
	wchar_t *text = input_text(cmdline, cmdline_option(cmdline, "file"));

	marquee.text = cells_of(join_lines(text), SIZE_MAX);
	loop.panel = panel_open(cmdline->device, O_RDWR);
	marquee.field = field_from_options(cmdline, &loop.panel);
	loop_run(&loop);
}

static const struct option_spec options[] = {
	OPTION_ROW,
	OPTION_COLUMN,
	OPTION_WIDTH,
	{ "speed", 's', "CELLS", "cells per second, from 1 to 100; " DEFAULT_SPEED " by default" },
	{ "count", 'n', "TIMES", "stop after this many passes" },
	OPTION_FILE,
	OPTION_ENCODING,
	{ }
};

const struct command scroll_command = {
	.name = "scroll",
	.summary = "scroll text through one row",
	.usage = "TEXT...\n"
		 "-f FILE",
	.options = options,
	.max_args = INT_MAX,
	.run = run,
};
