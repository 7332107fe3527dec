/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCD16X2_SYNC_H
#define LCD16X2_SYNC_H

#include "link.h"

void lcd_sync_invalidate_modes(struct lcd_controller *ctrl);
void lcd_sync_invalidate_all(struct lcd_controller *ctrl);
void lcd_sync_mark_visible(struct lcd_controller *ctrl, const struct hd44780 *state,
			   const u8 *cells, unsigned int count);
void lcd_sync_note_drawn(struct lcd_link *link, const u16 drawn[HD44780_BLOCKS]);
void lcd_sync_instruction(struct lcd_controller *ctrl, u8 instruction);
void lcd_sync_write_data(struct lcd_controller *ctrl, u8 data);
u8 lcd_sync_read_data(struct lcd_controller *ctrl);
u8 lcd_sync_address_errors(struct lcd_controller *ctrl);
bool lcd_sync_read_back(struct lcd_controller *ctrl, unsigned int from, unsigned int to);
void lcd_sync_address(struct lcd_controller *ctrl, unsigned int index);
void lcd_sync(struct lcd_link *link);

#endif /* LCD16X2_SYNC_H */
