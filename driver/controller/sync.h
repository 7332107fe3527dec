/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCD16X2_SYNC_H
#define LCD16X2_SYNC_H

#include "link.h"

void lcd_sync_forget_modes(struct lcd_unit *unit);
void lcd_sync_forget_all(struct lcd_unit *unit);
void lcd_sync_see(struct lcd_link *link, const struct hd44780 *ctl, const u8 *cells,
		  unsigned int count);
void lcd_sync_instruction(struct lcd_unit *unit, u8 instruction);
void lcd_sync_write_data(struct lcd_unit *unit, u8 data);
u8 lcd_sync_read_data(struct lcd_unit *unit);
u8 lcd_sync_address_errors(struct lcd_unit *unit);
bool lcd_sync_read_back(struct lcd_unit *unit, unsigned int from, unsigned int to);
void lcd_sync_address(struct lcd_unit *unit, unsigned int index);
void lcd_sync(struct lcd_link *link);

#endif /* LCD16X2_SYNC_H */
