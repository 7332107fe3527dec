// SPDX-License-Identifier: GPL-2.0
/*
 * The main loop of the commands that keep running. It continues when the panel is removed,
 * redraws the panel when it returns, and restores the panel's settings on exit.
 *
 * The loop waits for the display only on exit. The driver keeps the newest frame for a panel
 * that is not responding, and an unchanged frame causes no bus traffic.
 */
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "loop.h"

static atomic_bool stopping;

static void note_stop(int signal)
{
	stopping = true;
}

/* These signals now interrupt a wait instead of killing us. SIGHUP stays ignored under nohup. */
static void catch_stop_signals(void)
{
	struct sigaction action = { .sa_handler = note_stop }, old;

	sigaction(SIGINT, &action, NULL);
	sigaction(SIGTERM, &action, NULL);
	if (!sigaction(SIGHUP, NULL, &old) && old.sa_handler != SIG_IGN)
		sigaction(SIGHUP, &action, NULL);
}

/* Return true if the open panel still exists. Otherwise, close it. */
static bool panel_still_open(struct loop *loop)
{
	char byte;

	if (loop->panel.fd < 0)
		return false;
	if (pread(loop->panel.fd, &byte, 1, 0) >= 0)
		return true;

	close(loop->panel.fd);
	loop->panel.fd = -1;
	if (loop->saved)
		*loop->saved = (struct saved_state){ };
	return false;
}

static bool find_panel(struct loop *loop)
{
	static int last_error;
	int error = 0;

	if (!panel_still_open(loop) && !panel_try_open(&loop->panel, loop->device, O_RDWR))
		error = loop->panel.path ? errno : ENOENT;
	if (error && error != last_error)
		print_warning("waiting for the panel: %s", strerror(error));
	last_error = error;
	return !error;
}

static void send_frame(struct loop *loop,
		       void (*draw)(struct buffer *, const struct panel *, void *))
{
	struct buffer frame;

	if (!find_panel(loop))
		return;

	buffer_begin(&frame);
	draw(&frame, &loop->panel, loop->state);
	buffer_end(&frame);
	if (write(loop->panel.fd, frame.bytes, frame.size) < 0)
		panel_still_open(loop);
	free(frame.bytes);
}

/* A command that ends by itself fails if its last frame does not reach the display. */
void loop_run(struct loop *loop)
{
	bool used = false;
	int events = 0;

	if (loop->saved)
		catch_stop_signals();

	/* The screen is not touched until there is something to show. */
	while (!stopping && !(events & STEP_DONE)) {
		events = loop->step(loop->state);
		used |= events & STEP_CHANGED;
		if ((events & STEP_CHANGED) || (used && !panel_still_open(loop)))
			send_frame(loop, loop->draw);
	}

	if (stopping && loop->draw_last)
		send_frame(loop, loop->draw_last);
	if (loop->saved && panel_still_open(loop))
		state_restore(loop->saved, &loop->panel);

	if (!stopping && used) {
		if (loop->panel.fd < 0)
			loop->panel = panel_open(loop->device, O_RDWR);
		panel_send(&loop->panel, "");
	}
}
