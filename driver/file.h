/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCD16X2_FILE_H
#define LCD16X2_FILE_H

#include "panel.h"
#include "terminal/terminal.h"

/**
 * struct lcd_file - an open descriptor
 * @panel: its panel
 * @legacy: it is on /dev/lcd
 * @terminal: its stream of text, if not
 * @rewound: the last thing done with it was a seek to 0. No lock covers this.
 * @shared: at its latest close it had other users. No lock covers this either.
 * @length: of @text
 * @text: the screen when reading began, so that short reads add up to one;
 *	NULL before the first read()
 */
struct lcd_file {
	struct lcd_panel *panel;
	bool legacy;
	struct lcd_terminal terminal;
	bool rewound;
	bool shared;
	size_t length;
	u8 *text;
};

#endif /* LCD16X2_FILE_H */
