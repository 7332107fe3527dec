// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl alert: cover the panel with a message for some seconds. The message is on a private
 * screen, so the driver brings the other programs' text and backlight back however this program
 * ends.
 */
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>

#include <charset/conventions.h>

#include "commands.h"
#include "display/loop.h"
#include "display/page.h"
#include "lib/input.h"
#include "lib/memory.h"
#include "lib/sysfs.h"
#include "lib/text.h"
#include "lib/wait.h"

#define DEFAULT_MS	5000
#define MAX_SECONDS	1000000

/**
 * struct alert - a message that is being shown
 * @layout: the size of the message's rows
 * @page: those rows
 * @ms: how long to show it, or 0 to show it until the command is stopped
 * @end: when that time is over, or 0 before it is first shown
 */
struct alert {
	struct layout layout;
	struct page page;
	long long ms, end;
};

static long long parse_time(const char *text)
{
	char *end;
	double seconds = strtod(text, &end);

	if (end == text || *end || text[strspn(text, ".0123456789")] || seconds > MAX_SECONDS)
		fail(STATUS_USAGE, "the time must be from 0 to %d seconds, as in 2.5, not '%s'",
		     MAX_SECONDS, text);
	return seconds > 0 && seconds < 0.001 ? 1 : seconds * 1000;
}

/* Text that does not fit scrolls. The last row then also gets the lines that have no row. */
static struct page lay_out(struct layout *layout, wchar_t *text, bool from_file)
{
	struct page page = page_of_text(layout, check_alloc(wcsdup(text)), from_file);
	wchar_t *line;

	if (page.needed <= layout->height || layout->fit == FIT_CLIP) {
		page_warn_if_cut(&page, layout);
		return page;
	}

	page_clear(&page);
	layout->fit = FIT_SCROLL;
	while (page.needed + 1 < layout->height && (line = next_line(&text)))
		if (*trim_end(line))
			page_add_line(&page, layout, line);
	page_add_line(&page, layout, join_lines(text));
	return page;
}

/* Allow time for the longest row to scroll to its end, and for the pause at each end. */
static long long default_time(const struct alert *alert, const struct panel *panel)
{
	const char *step = sysfs_line(panel_file(panel, "scroll_step_ms"));
	long long hidden = (long long)alert->page.longest - alert->layout.width;
	long long ms = 2 * LCD_PAUSE_MS + hidden * (*step ? atoi(step) : LCD_STEP_DEFAULT_MS);

	return ms > DEFAULT_MS ? ms : DEFAULT_MS;
}

static int step(void *state)
{
	struct alert *alert = state;
	long long left = alert->ms ? alert->end - now_ms() : STEP_MS;

	if (!alert->end) {
		alert->end = now_ms() + alert->ms;
		return STEP_CHANGED;
	}
	if (left <= 0)
		return STEP_DONE;

	wait_for(-1, left < STEP_MS ? left : STEP_MS);
	return 0;
}

static void draw(struct buffer *frame, const struct panel *panel, void *state)
{
	struct alert *alert = state;

	panel_go_private(panel);
	fputs("\033[?1602h\f", frame->out);
	for (unsigned int i = 0; i < alert->page.needed && i < alert->layout.height; i++) {
		frame_move(frame, i + 1, 1);
		fputs(alert->page.rows[i], frame->out);
	}
}

static void run(const struct cmdline *cmdline)
{
	const char *time = cmdline_option(cmdline, "time");
	struct alert alert = {
		.ms = time ? parse_time(time) : 0,
		.layout.align = parse_align(cmdline_option(cmdline, "align")),
		.layout.fit = parse_fit(cmdline),
	};
	/* There is nothing to restore, but with a saved state a signal is a normal end. */
	struct loop loop = {
		cmdline->device, .state = &alert, step, draw, .saved = &(struct saved_state){ }
	};
	wchar_t *text = input_text(cmdline, input_path(cmdline));

	if (!text[wcsspn(text, SPACES L"\n")])
		return;

	loop.panel = panel_open(cmdline->device, O_RDWR);
	alert.layout.width = loop.panel.info.columns;
	alert.layout.height = loop.panel.info.rows;
	alert.page = lay_out(&alert.layout, text, input_path(cmdline));
	if (!time)
		alert.ms = default_time(&alert, &loop.panel);
	loop_run(&loop);
}

static const struct option_spec options[] = {
	{ "time", 't', "SECONDS", "how long to show it, or 0 until it is stopped" },
	OPTION_ALIGN,
	OPTION_CLIP,
	OPTION_WORDS,
	{ "scroll", 0, NULL, "scroll long lines" },
	OPTION_FILE,
	OPTION_ENCODING,
	{ }
};

const struct command alert_command = {
	.name = "alert",
	.summary = "cover the display with a message for some seconds",
	.usage = "TEXT...\n"
		 "-f FILE\n"
		 "< PIPE",
	.details = "Other programs keep running, and their text comes back afterwards.\n"
		   "An alert lasts 5 seconds, or until all of a long text has scrolled by.\n",
	.options = options,
	.max_args = INT_MAX,
	.run = run,
};
