/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_SNAPSHOT_H
#define LCDCTL_SNAPSHOT_H

#include "display/saved-state.h"

#define SNAPSHOT_FILES 7

/**
 * struct snapshot - what a working panel shows, and the settings that programs have given it
 * @panel: the panel, which stays open so that we can tell if it was attached again
 * @text: the text on the display
 * @state: the glyphs, the backlight's switch and the mode for long lines
 * @values: the contents of its settings in sysfs
 */
struct snapshot {
	struct panel panel;
	const char *text;
	struct saved_state state;
	const char *values[SNAPSHOT_FILES];
};

struct snapshot snapshot_take(const char *file);
void snapshot_restore(struct snapshot *snapshot, const char *file);

#endif /* LCDCTL_SNAPSHOT_H */
