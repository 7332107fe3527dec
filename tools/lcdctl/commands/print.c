// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl print: show text, a file or a pipe.
 */
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>

#include "commands.h"
#include "display/field.h"
#include "display/loop.h"
#include "display/page.h"
#include "display/panel.h"
#include "lib/input.h"
#include "lib/memory.h"
#include "lib/text.h"
#include "lib/values.h"
#include "print-follow.h"

/* The row or column is 0 if its option was not given. */
struct options {
	const char *file, *encoding;
	unsigned int row, column;
	enum align align;
	enum fit fit;
	bool follow;
};

static void draw_page(struct buffer *frame, const struct page *page, const struct layout *layout,
		      const struct options *options)
{
	bool whole_rows = !options->column || options->align || options->fit == FIT_SCROLL ||
			  options->follow;

	if (options->fit == FIT_SCROLL)
		fputs("\033[?1602h", frame->out);
	if (!options->row && !options->column)
		putc('\f', frame->out);

	for (unsigned int i = 0; i < page->needed && i < layout->height; i++) {
		frame_move(frame, (options->row ?: 1) + i, options->column ?: 1);
		fprintf(frame->out, "%s%s", page->rows[i], whole_rows ? "\033[K\n" : "");
	}
}

static struct layout layout_for(const struct options *options, const struct panel *panel)
{
	panel_check_position(panel, options->row, options->column);
	return (struct layout){
		.align = options->align,
		.fit = options->fit,
		.width = panel->info.columns - (options->column ?: 1) + 1,
		.height = panel->info.rows - (options->row ?: 1) + 1,
	};
}

static void print_text(const struct cmdline *cmdline, const struct options *options)
{
	wchar_t *text = input_text(cmdline, options->file);
	struct panel panel = panel_open(cmdline->device, O_WRONLY);
	struct layout layout = layout_for(options, &panel);
	struct page page = page_of_text(&layout, text, options->file);
	struct buffer frame;

	page_warn_if_cut(&page, &layout);
	buffer_begin(&frame);
	draw_page(&frame, &page, &layout, options);
	panel_show(&panel, &frame);
}

/* @partial is a line that has not ended yet. It is shown, but it is not added to @page. */
struct following {
	const struct options *options;
	struct follower input;
	struct layout layout;
	struct page page;
	wchar_t *partial;
	bool changed;
};

/* Lines scroll up as in a terminal. If a position was given, each line replaces the last. */
static void add_followed(struct page *page, const struct layout *layout, wchar_t *line)
{
	size_t before = page->needed < layout->height ? page->needed : layout->height;

	if (!layout->rolls)
		page_clear(page);
	page_add_line(page, layout, trim_end(line));
	while (page->needed < before)
		page_add_line(page, layout, L"");
}

static void take_line(void *state, wchar_t *line, bool whole)
{
	struct following *following = state;

	free(following->partial);
	following->partial = whole ? NULL : line;
	following->changed = true;
	if (whole) {
		add_followed(&following->page, &following->layout, line);
		free(line);
	}
}

static int step(void *state)
{
	struct following *following = state;
	int done;

	following->changed = false;
	done = follow_read(&following->input, STEP_MS) ? 0 : STEP_DONE;
	return done | (following->changed ? STEP_CHANGED : 0);
}

static void draw(struct buffer *frame, const struct panel *panel, void *state)
{
	const struct following *following = state;
	struct page page = following->page;

	for (int i = 0; i < LCD_MAX_ROWS; i++)
		page.rows[i] = page.rows[i] ? check_alloc(strdup(page.rows[i])) : NULL;
	if (following->partial)
		add_followed(&page, &following->layout, following->partial);
	draw_page(frame, &page, &following->layout, following->options);
	page_clear(&page);
}

static void follow(const struct cmdline *cmdline, const struct options *options)
{
	struct following following = {
		.options = options,
		.input = { options->file ?: "-", options->encoding, .take = take_line, &following },
	};
	struct loop loop = {
		cmdline->device, panel_open(cmdline->device, O_RDWR), &following, step, draw
	};

	following.layout = layout_for(options, &loop.panel);
	following.layout.rolls = !options->row && !options->column;
	following.input.wanted = following.layout.rolls ? following.layout.height : 1;
	follow_open(&following.input);
	loop_run(&loop);
}

static void run(const struct cmdline *cmdline)
{
	struct options options = {
		.file = input_path(cmdline),
		.encoding = cmdline_option(cmdline, "encoding"),
		.row = parse_position(cmdline_option(cmdline, "row")),
		.column = parse_position(cmdline_option(cmdline, "column")),
		.align = parse_align(cmdline_option(cmdline, "align")),
		.fit = parse_fit(cmdline),
		.follow = cmdline_option(cmdline, "follow"),
	};

	if (options.follow && cmdline->arg_count)
		fail(STATUS_USAGE, "--follow reads a pipe or --file, and takes no text");

	if (options.follow)
		follow(cmdline, &options);
	else
		print_text(cmdline, &options);
}

static const struct option_spec options[] = {
	OPTION_ROW,
	OPTION_COLUMN,
	OPTION_ALIGN,
	OPTION_CLIP,
	OPTION_WORDS,
	{ "scroll", 0, NULL, "scroll long lines, also for other programs" },
	{ "follow", 0, NULL, "show each line as it arrives" },
	OPTION_FILE,
	OPTION_ENCODING,
	{ }
};

const struct command print_command = {
	.name = "print",
	.summary = "show text, a file or a pipe",
	.usage = "TEXT...\n"
		 "-f FILE\n"
		 "< PIPE",
	.details = "The screen is cleared first, unless you give a row or a column.\n",
	.options = options,
	.max_args = INT_MAX,
	.run = run,
};
