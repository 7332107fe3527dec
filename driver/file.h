/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCD16X2_FILE_H
#define LCD16X2_FILE_H

#include "panel.h"
#include "terminal/terminal.h"

/**
 * struct lcd_private - a screen that belongs to one open file
 * @screen: the screen
 * @legacy: the state of /dev/lcd on this screen
 * @saved_terminal: the state that the file's stream of text had on the shared screen
 * @lit: true if it keeps the backlight lit
 */
struct lcd_private {
	struct lcd_screen screen;
	struct lcd_legacy legacy;
	struct lcd_terminal saved_terminal;
	bool lit;
};

/**
 * struct lcd_file - the state of one open file
 * @panel: the panel that was opened
 * @screen: the screen that the file acts on. Changing it needs both of the panel's locks.
 * @private: the file's private screen, or NULL. It changes together with @screen.
 * @holds_light: true while it counts among the backlight's holds
 * @legacy: true if it was opened through /dev/lcd
 * @terminal: the state of its stream of text, unless @legacy is true
 * @rewound: true if the last operation on it was a seek to offset 0. No lock protects this.
 * @empty: true if it was opened with ">", and has not been used since. No lock protects this.
 * @shared: true if it still had other users when it was last closed. No lock protects this.
 * @check_due: when an ioctl must next check first that the panel responds, in jiffies. The
 *	bus lock protects this.
 * @length: the number of bytes in @text
 * @text: a copy of the screen from when reading began, so that several short reads give one
 *	consistent screen. It is NULL before the first read().
 */
struct lcd_file {
	struct lcd_panel *panel;
	struct lcd_screen *screen;
	struct lcd_private *private;
	bool holds_light;
	bool legacy;
	struct lcd_terminal terminal;
	bool rewound;
	bool empty;
	bool shared;
	u64 check_due;
	size_t length;
	u8 *text;
};

/* Return true if another file's private screen covers the screen of @lf. */
static inline bool lcd_file_is_covered(const struct lcd_file *lf)
{
	return READ_ONCE(lf->screen) != READ_ONCE(lf->panel->shown);
}

/* Return the state of /dev/lcd that belongs to the screen of @lf. */
static inline struct lcd_legacy *lcd_file_legacy(const struct lcd_file *lf)
{
	return lf->private ? &lf->private->legacy : &lf->panel->legacy;
}

#endif /* LCD16X2_FILE_H */
