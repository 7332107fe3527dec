/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCD16X2_LINK_H
#define LCD16X2_LINK_H

#include <linux/bitmap.h>
#include <linux/types.h>

#include "bus/bus.h"
#include "hd44780.h"

/* This marks &hd44780.at or &hd44780.shift as unknown. An unknown mode is 0. */
#define LCD_UNKNOWN	U8_MAX

enum lcd_health {
	LCD_HEALTH_OK,
	LCD_BUSY_FLAG_STUCK,	/* It responds, but DB7 cannot be read. */
	LCD_NOT_RESPONDING,	/* It does not respond, but is still written to. */
};

/**
 * struct lcd_controller - the wanted state of a controller, and what is known of its real state
 * @link: the panel that it belongs to
 * @next: the panel's second controller, or NULL
 * @wanted: the state that it should have
 * @shown: the state that it has
 * @unknown: the bytes of RAM for which @shown may be wrong
 * @unread: the bytes that have been written but not yet read back
 * @wrapped: true if its address counter has passed the end of a DDRAM line or of CGRAM. Chips
 *	differ in whether it then has the value in @shown or the one in @counted.
 * @counted: the address that the counter has if it does not wrap
 * @written: true if it has been written to since the caller cleared this
 * @blocks: a mask of the blocks of CGRAM that its own cells show in @wanted
 * @sent_blocks: the value of @blocks at the last update
 */
struct lcd_controller {
	struct lcd_link *link;
	struct lcd_controller *next;
	struct hd44780 wanted;
	struct hd44780 shown;
	DECLARE_BITMAP(unknown, HD44780_RAM_SIZE);
	DECLARE_BITMAP(unread, HD44780_RAM_SIZE);
	bool wrapped;
	u8 counted;
	bool written;
	u8 blocks;
	u8 sent_blocks;
};

/**
 * struct lcd_link - a panel's controllers and the connection to them
 * @dev: the panel's device, for log messages
 * @bus: the bus to the controllers. It is freed when the device is unbound.
 * @chip: the type of the controllers
 * @controllers: the controllers
 * @cursor: the controller that has the text cursor
 * @view: the bytes of RAM that are visible. No other bytes are sent or assumed to be known.
 * @drawn: for each block of CGRAM, the character that is drawn in the wanted state, or 0
 * @reassigned: a mask of the blocks that hold another character than at the last update
 * @readable: true if the controllers may be read
 * @answered: true once a read has shown that R/W is connected
 * @unanswered: true if a read has shown that it is not. @readable is then false until a later
 *	read succeeds.
 * @polling: true to poll the busy flag, and false to wait for the worst case
 * @failed: true after a failed access. No more are made until lcd_link_start_over().
 * @restart: true if the panel must be initialised before the next update
 * @damaged: true if the refresh in progress has found a wrong byte
 * @clock: the lowest frequency at which their oscillators may run, in Hz
 * @backoff_ms: how long a stuck bus was last left alone, or 0 if it has worked since
 * @backoff_end: when that time ends, in jiffies
 * @health: how the panel responded last time
 * @reported: the problem that was last logged, until it is over
 * @repairs: the number of faults that were found and repaired
 * @rebuilds: how many times everything was rewritten since a read-back last found no error
 * @scan: the next byte of RAM for the refresh in progress, or 0 between refreshes
 * @woken: when the panel was last sent its wake sequence, in jiffies
 */
struct lcd_link {
	struct device *dev;
	struct lcd_bus *bus;
	const struct lcd_chip *chip;
	struct lcd_controller controllers[LCD_MAX_CONTROLLERS];
	struct lcd_controller *cursor;
	DECLARE_BITMAP(view, HD44780_RAM_SIZE);
	u16 drawn[HD44780_BLOCKS];
	u8 reassigned;
	bool readable;
	bool answered;
	bool unanswered;
	bool polling;
	bool failed;
	bool restart;
	bool damaged;
	u32 clock;
	unsigned int backoff_ms;
	u64 backoff_end;
	enum lcd_health health;
	enum lcd_health reported;
	unsigned int repairs;
	unsigned int rebuilds;
	unsigned int scan;
	u64 woken;
};

/* Return the bits of a status byte that travel on DB7. */
static inline u8 lcd_link_db7_bits(const struct lcd_link *link)
{
	return link->bus->width == 4 ? 0x88 : 0x80;
}

void lcd_link_init(struct lcd_link *link, struct lcd_bus *bus, const struct lcd_chip *chip);
void lcd_link_write(struct lcd_controller *ctrl, bool rs, u8 byte);
void lcd_link_write_blind(struct lcd_controller *ctrl, u8 byte, bool single, u32 min_us);
u8 lcd_link_read_data(struct lcd_controller *ctrl);
u8 lcd_link_read_status(struct lcd_controller *ctrl);
void lcd_link_trust_flag(struct lcd_link *link, bool trust);
void lcd_link_start_over(struct lcd_link *link);
void lcd_link_flush(struct lcd_link *link, enum lcd_flush how);

#endif /* LCD16X2_LINK_H */
