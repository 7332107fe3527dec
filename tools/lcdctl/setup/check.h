/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_CHECK_H
#define LCDCTL_CHECK_H

#include "attach.h"
#include "options.h"

enum verdict {
	CHECK_AGAIN,		/* Attach the panel with the new settings, and check again. */
	CHECK_CONFIRMED,
	CHECK_UNSEEN,		/* The panel responds, but there is no terminal to ask on. */
	CHECK_UNCHECKED,	/* The panel cannot be checked before a reboot. */
	CHECK_REJECTED,
};

/* The checks, in the order in which they are made. */
enum check_stage { STAGE_DIGITS, STAGE_SIZE, STAGE_FRAME, STAGE_ROM, STAGE_FINISH };

/**
 * struct check_result - how far the owner's checks have come
 * @verdict: what to do next
 * @settings: the settings to try next, or the final ones
 * @stage: the next check to make
 * @attempts: how many test patterns have been shown
 * @size_refused: true once the owner has said that a frame does not fit the display
 * @tried_types: the mask of the backpack types that were tried or declined
 */
struct check_result {
	enum verdict verdict;
	struct panel_settings settings;
	enum check_stage stage;
	unsigned int attempts;
	bool size_refused;
	unsigned long tried_types;
};

struct check_result check_panel(const struct setup_options *options,
				const struct panel_location *location,
				const struct attach_result *attached,
				const struct check_result *previous);
void check_leave_pattern(const struct setup_options *options, const struct panel_location *location,
			 const char *file, const struct check_result *result);

#endif /* LCDCTL_CHECK_H */
