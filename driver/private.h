/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCD16X2_PRIVATE_H
#define LCD16X2_PRIVATE_H

#include "file.h"

int lcd_private_take(struct lcd_file *lf, bool lit);
void lcd_private_drop(struct lcd_file *lf);
void lcd_private_update_light(struct lcd_file *lf);

#endif /* LCD16X2_PRIVATE_H */
