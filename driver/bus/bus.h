/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCD16X2_BUS_H
#define LCD16X2_BUS_H

/*
 * A bus carries bytes to the controllers. It is told how long each access keeps a controller
 * busy, and it makes sure that the next access does not come too early.
 */

#include <linux/types.h>

/* A 40x4 has two controllers, which share every signal except E. */
#define LCD_MAX_CONTROLLERS		2

/* Only a transfer that is timing out takes this long. */
#define LCD_STUCK_MS		250

struct lcd_bus;

/* These are the ways in which a bus can control the backlight. */
enum lcd_lights {
	LCD_LIGHTS_NONE,
	LCD_LIGHTS_SWITCH,
	LCD_LIGHTS_LEVEL,
	LCD_LIGHTS_COLOUR,
};

/* &lcd_bus.lit has one byte each for red, green and blue, with red in the lowest. */
#define LCD_COLOURS		3

/**
 * struct lcd_busy_time - how long an access keeps a controller busy, in nanoseconds
 * @typical: the execution time from the datasheets, at the slowest allowed clock
 * @worst: how long to wait if the busy flag is not polled
 * @poll_timeout: the busy flag is broken if it stays set this long. 0 forbids polling.
 * @status_delay: how long to wait before the status may be read
 */
struct lcd_busy_time {
	u32 typical;
	u32 worst;
	u32 poll_timeout;
	u32 status_delay;
};

/**
 * struct lcd_access - one byte that is written to or read from a controller
 * @ctrl: the number of the controller
 * @rs: true for data, and false for an instruction or the status
 * @single: true to strobe only once, so that four data lines carry just the high nibble
 * @byte: the byte to write
 * @margin: how long the controller must have been idle before this access, in nanoseconds
 * @busy: how long this access keeps the controller busy, or NULL for a read of the status
 */
struct lcd_access {
	unsigned int ctrl;
	bool rs;
	bool single;
	u8 byte;
	u32 margin;
	const struct lcd_busy_time *busy;
};

enum lcd_flush {
	LCD_FLUSH_SEND,
	LCD_FLUSH_PING,	/* This also asks for an acknowledge, if the bus has them. */
	LCD_FLUSH_DRAIN,	/* This also waits until the controllers are idle. */
};

/**
 * struct lcd_bus_ops - the operations of a bus
 * @write: sends or queues an access
 * @read: sends what is queued, and then returns the byte that an access reads. It is NULL for a
 *	bus that cannot read.
 * @flush: sends what is queued, and leaves no signal floating
 * @invalidate: forgets the levels of all signals, and assumes that each controller's last
 *	access keeps it busy for @busy
 *
 * Each operation may sleep. It returns -EBUSY if the busy flag stays set, or the error of the
 * GPIO or I2C call that failed. Queued accesses are then lost. The hardware is not touched
 * again until @invalidate, because each attempt on a stuck I2C bus takes a second.
 */
struct lcd_bus_ops {
	int (*write)(struct lcd_bus *bus, const struct lcd_access *access);
	int (*read)(struct lcd_bus *bus, const struct lcd_access *access);
	int (*flush)(struct lcd_bus *bus, enum lcd_flush how);
	int (*invalidate)(struct lcd_bus *bus, const struct lcd_busy_time *busy);
};

/**
 * struct lcd_bus - the properties of a bus
 * @ops: its operations
 * @name: what to call the device in the message that it is not responding
 * @width: the number of data lines, 4 or 8
 * @controllers: the number of controllers
 * @polls: true if the bus is fast enough to gain from polling the busy flag
 * @may_lack_rw: true if the panel's R/W may be tied low. A read then does not harm the host,
 *	but it writes 0xff to the panel and returns 0xff.
 * @lights: how the bus can control the backlight
 * @lit: the colour that the backlight must have after the next flush, or 0 for off. It is a
 *	level of grey unless the bus has colours. This may be written at any time.
 * @settle: how late an edge on a GPIO line may arrive at the panel, in ns
 *
 * The layers above set @lit and @settle.
 */
struct lcd_bus {
	const struct lcd_bus_ops *ops;
	const char *name;
	unsigned int width;
	unsigned int controllers;
	bool polls;
	bool may_lack_rw;
	enum lcd_lights lights;
	u32 lit;
	u32 settle;
};

#endif /* LCD16X2_BUS_H */
