/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCD16X2_CONVENTIONS_H
#define LCD16X2_CONVENTIONS_H

/* lcdctl shares these numbers, so that it can lay text out as the driver will. */

/* As on the Linux console, U+F000 plus a code stands for that code of the ROM. */
#define LCD_CHAR_CODE	0xf000

#define LCD_TAB_STOP	4

/* A scrolling row holds this many characters, and pauses this long at each end. */
#define LCD_ROW_MAX	256
#define LCD_PAUSE_MS	1500

#define LCD_STEP_DEFAULT_MS	350

#endif /* LCD16X2_CONVENTIONS_H */
