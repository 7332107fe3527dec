/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCD16X2_RENDER_H
#define LCD16X2_RENDER_H

#include "screen.h"

/* A cell takes up to four bytes of UTF-8, and each row ends with a newline. */
#define LCD_SCREEN_TEXT_MAX	(LCD_MAX_ROWS * (4 * LCD_ROW_MAX + 1))

struct lcd_slots lcd_render_slots(const struct lcd_screen *screen);
void lcd_render_controller(const struct lcd_screen *screen, const struct lcd_slots *slots,
			   unsigned int ctrl, struct hd44780 *state);
size_t lcd_render_text(const struct lcd_screen *screen, u8 text[LCD_SCREEN_TEXT_MAX]);

#endif /* LCD16X2_RENDER_H */
