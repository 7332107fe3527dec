/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCD16X2_MARQUEE_H
#define LCD16X2_MARQUEE_H

#include "screen.h"

#define LCD_STEP_MAX_MS		60000

unsigned int lcd_marquee_advance(struct lcd_screen *screen, u32 now_ms, unsigned int step_ms);
void lcd_marquee_resume(struct lcd_screen *screen, u32 now_ms);

#endif /* LCD16X2_MARQUEE_H */
