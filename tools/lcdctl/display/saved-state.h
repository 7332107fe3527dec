/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_SAVED_STATE_H
#define LCDCTL_SAVED_STATE_H

#include <controller/hd44780.h>

#include "panel.h"

/**
 * struct saved_state - the earlier values of the settings that a command has changed
 * @long_lines: the escape sequence that restores the long-line mode, or empty
 * @light: the escape sequence that restores the backlight, or empty
 * @modes: true if the cursor or display modes were changed
 * @slots: a mask of the glyph slots that the command has defined
 * @users: a mask of those slots that another program had defined before
 * @glyphs: the glyphs that were in those slots
 *
 * A zeroed structure means that nothing has changed. It has no pointers, so that it can be
 * handed to a new process.
 */
struct saved_state {
	char long_lines[16];
	char light[8];
	bool modes;
	unsigned int slots, users;
	struct lcd16x2_glyph glyphs[HD44780_BLOCKS];
};

/* Call these before each change. Only the first call saves anything. */
void state_save_long_lines(struct saved_state *saved, const struct panel *panel);
void state_save_backlight(struct saved_state *saved, const struct panel *panel);
void state_save_glyph(struct saved_state *saved, const struct panel *panel, unsigned int slot);

void state_restore(struct saved_state *saved, const struct panel *panel);

#endif /* LCDCTL_SAVED_STATE_H */
