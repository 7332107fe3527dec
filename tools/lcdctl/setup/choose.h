/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_CHOOSE_H
#define LCDCTL_CHOOSE_H

#include "location.h"
#include "options.h"

/**
 * struct choice - the panel that setup works on
 * @location: where it is
 * @original: its settings before this run
 * @settings: the valid settings to try first
 * @replaced: the stored panel that it replaces. The name is NULL if there is none.
 * @is_further: true if it is new, and other panels are set up
 * @names_may_move: true if udev attaches one of the panels, so that their order is not fixed
 * @stale_line: the file and line of another stored panel that no longer responds, or NULL
 */
struct choice {
	struct panel_location location;
	struct panel_settings original, settings;
	struct panel_location replaced;
	bool is_further, names_may_move;
	const char *stale_line;
};

struct choice choose_panel(const struct setup_options *options);
struct panel_location choose_panel_to_remove(const struct setup_options *options);

#endif /* LCDCTL_CHOOSE_H */
