// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl alert: cover the panel with a message for some seconds. The message is on a private
 * screen, so the driver brings the other programs' text back however this program ends.
 */
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>

#include "commands.h"
#include "display/loop.h"
#include "display/page.h"
#include "lib/input.h"
#include "lib/wait.h"

#define DEFAULT_TIME	"5"
#define MAX_SECONDS	1000000

/* The backlight is checked this often, because another program may switch it off. */
#define CHECK_MS	250

/**
 * struct alert - a message that is being shown
 * @loop: the main loop, which has the panel
 * @saved: the state of the backlight to restore
 * @layout: the size of the message's rows
 * @page: those rows
 * @ms: how long to show it, or 0 to show it until the command is stopped
 * @end: when that time is over, or 0 before it is first shown
 */
struct alert {
	struct loop loop;
	struct saved_state saved;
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

static int step(void *state)
{
	struct alert *alert = state;
	long long left = alert->ms ? alert->end - now_ms() : CHECK_MS;

	if (!alert->end) {
		alert->end = now_ms() + alert->ms;
		return STEP_CHANGED;
	}
	if (left <= 0)
		return STEP_DONE;

	wait_for(-1, left < CHECK_MS ? left : CHECK_MS);
	return panel_is_dark(&alert->loop.panel) ? STEP_CHANGED : 0;
}

static void draw(struct buffer *frame, const struct panel *panel, void *state)
{
	struct alert *alert = state;

	panel_go_private(panel);
	if (panel_is_dark(panel))
		state_save_backlight(&alert->saved, panel);
	fputs("\033[L+\f", frame->out);
	for (unsigned int i = 0; i < alert->page.needed && i < alert->layout.height; i++) {
		frame_move(frame, i + 1, 1);
		fputs(alert->page.rows[i], frame->out);
	}
}

static void run(const struct cmdline *cmdline)
{
	struct alert alert = {
		.loop = { cmdline->device, .state = &alert, step, draw, .saved = &alert.saved },
		.ms = parse_time(cmdline_option(cmdline, "time") ?: DEFAULT_TIME),
		.layout.align = parse_align(cmdline_option(cmdline, "align")),
	};
	wchar_t *text = input_text_or_pipe(cmdline);

	alert.loop.panel = panel_open(cmdline->device, O_RDWR);
	alert.layout.width = alert.loop.panel.info.columns;
	alert.layout.height = alert.loop.panel.info.rows;
	alert.page = page_of_text(&alert.layout, text, input_path(cmdline));
	loop_run(&alert.loop);
}

static const struct option_spec options[] = {
	{ "time", 't', "SECONDS",
	  "how long; " DEFAULT_TIME " by default, and 0 until it is stopped" },
	OPTION_ALIGN,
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
	.details = "Other programs keep running, and their text comes back afterwards.\n",
	.options = options,
	.max_args = INT_MAX,
	.run = run,
};
