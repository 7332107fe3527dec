/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_LOOP_H
#define LCDCTL_LOOP_H

#include "saved-state.h"

/* The step function returns a mask of these flags. */
#define STEP_CHANGED	1	/* there is something new to show */
#define STEP_DONE	2	/* the command has finished */

/* A step waits for at most this long, so that a returning panel is noticed soon. */
#define STEP_MS		1000

/**
 * struct loop - a command that keeps running
 * @device: the panel's device file, or NULL for the default panel
 * @panel: the panel, open for reading and writing. Its descriptor is -1 while it is missing.
 * @state: the argument of the functions below
 * @step: waits for something to happen, and returns STEP_* flags
 * @draw: builds the whole frame for the current panel
 * @draw_last: builds the frame to leave behind after a signal, or is NULL
 * @saved: the settings to restore on exit. If this is NULL, signals are not caught.
 */
struct loop {
	const char *device;
	struct panel panel;
	void *state;
	int (*step)(void *state);
	void (*draw)(struct buffer *frame, const struct panel *panel, void *state);
	void (*draw_last)(struct buffer *frame, const struct panel *panel, void *state);
	struct saved_state *saved;
};

void loop_run(struct loop *loop);

#endif /* LCDCTL_LOOP_H */
