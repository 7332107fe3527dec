/* SPDX-License-Identifier: GPL-2.0 WITH Linux-syscall-note */
/*
 * The ioctl() interface of /dev/lcd16x2. See Documentation/ioctl.rst.
 */
#ifndef _UAPI_LCD16X2_H
#define _UAPI_LCD16X2_H

#include <linux/ioctl.h>
#include <linux/types.h>

#define LCD16X2_ROM_A00		0
#define LCD16X2_ROM_A02		1
#define LCD16X2_ROM_0B		2
#define LCD16X2_ROM_CYRILLIC	3
#define LCD16X2_ROM_HEBREW	4

#define LCD16X2_CAP_READ	0x1	/* READ_STATUS and READ_DATA are available. */
#define LCD16X2_CAP_BACKLIGHT	0x2	/* The backlight can be switched. */
#define LCD16X2_CAP_SPLIT_ROW	0x4	/* The row's right half is at address 0x40. */
#define LCD16X2_CAP_DIMMER	0x8	/* The backlight's LED has 255 levels. */

/*
 * These are the instructions for LCD16X2_IOC_INSTRUCTION. Combine an instruction with the flags
 * below it, or with an address, by bitwise OR.
 */
#define LCD16X2_INSN_CLEAR			0x01
#define LCD16X2_INSN_HOME			0x02
#define LCD16X2_INSN_ENTRY			0x04
#define   LCD16X2_INSN_ENTRY_INCREMENT		0x02
#define   LCD16X2_INSN_ENTRY_SHIFT		0x01
#define LCD16X2_INSN_DISPLAY			0x08
#define   LCD16X2_INSN_DISPLAY_ON		0x04
#define   LCD16X2_INSN_DISPLAY_CURSOR		0x02
#define   LCD16X2_INSN_DISPLAY_BLINK		0x01
#define LCD16X2_INSN_SHIFT			0x10
#define   LCD16X2_INSN_SHIFT_DISPLAY		0x08
#define   LCD16X2_INSN_SHIFT_RIGHT		0x04
#define LCD16X2_INSN_FUNCTION			0x20
#define   LCD16X2_INSN_FUNCTION_8BIT		0x10
#define   LCD16X2_INSN_FUNCTION_TWO_LINES	0x08
#define   LCD16X2_INSN_FUNCTION_TALL		0x04
#define LCD16X2_INSN_SET_CGRAM			0x40
#define LCD16X2_INSN_SET_DDRAM			0x80

/**
 * struct lcd16x2_info - the size and the capabilities of a panel
 * @columns: the number of characters in a row
 * @rows: the number of rows
 * @bus_width: the number of data lines, 4 or 8
 * @rom: one of LCD16X2_ROM_*
 * @flags: a combination of LCD16X2_CAP_*
 * @glyph_slots: the number of glyph slots: 8, or 4 while the tall font is on
 * @glyph_rows: the number of rows in a glyph: 8, or 11 while the tall font is on
 * @user_slots: a bit for each slot that a program has defined and not released
 * @reserved: set to zero by the driver
 */
struct lcd16x2_info {
	__u32 columns;
	__u32 rows;
	__u32 bus_width;
	__u32 rom;
	__u32 flags;
	__u32 glyph_slots;
	__u32 glyph_rows;
	__u32 user_slots;
	__u32 reserved[8];
};

/**
 * struct lcd16x2_glyph - a custom character
 * @slot: the glyph slot, which must be less than &lcd16x2_info.glyph_slots
 * @flags: must be zero
 * @rows: the dots, with the top row first and the leftmost dot in bit 4. The entries from
 *	&lcd16x2_info.glyph_rows on must be zero.
 */
struct lcd16x2_glyph {
	__u32 slot;
	__u32 flags;
	__u8 rows[16];
};

/* These are the flags for LCD16X2_IOC_PRIVATE_SCREEN. 0 drops the private screen. */
#define LCD16X2_PRIVATE_ON	0x1	/* The file has a screen of its own. */
#define LCD16X2_PRIVATE_LIT	0x2	/* That screen also keeps the backlight lit. */

#define LCD16X2_IOC_MAGIC		0xBC

#define LCD16X2_IOC_GET_INFO		_IOR(LCD16X2_IOC_MAGIC, 0x00, struct lcd16x2_info)
#define LCD16X2_IOC_INSTRUCTION		_IOW(LCD16X2_IOC_MAGIC, 0x01, __u8)
#define LCD16X2_IOC_WRITE_DATA		_IOW(LCD16X2_IOC_MAGIC, 0x02, __u8)
#define LCD16X2_IOC_READ_STATUS		_IOR(LCD16X2_IOC_MAGIC, 0x03, __u8)
#define LCD16X2_IOC_READ_DATA		_IOR(LCD16X2_IOC_MAGIC, 0x04, __u8)
#define LCD16X2_IOC_SET_GLYPH		_IOW(LCD16X2_IOC_MAGIC, 0x05, struct lcd16x2_glyph)
#define LCD16X2_IOC_GET_GLYPH		_IOWR(LCD16X2_IOC_MAGIC, 0x06, struct lcd16x2_glyph)
#define LCD16X2_IOC_RELEASE_GLYPH	_IOW(LCD16X2_IOC_MAGIC, 0x07, __u32)
#define LCD16X2_IOC_RESET		_IO(LCD16X2_IOC_MAGIC, 0x08)
#define LCD16X2_IOC_PRIVATE_SCREEN	_IOW(LCD16X2_IOC_MAGIC, 0x09, __u32)

#endif /* _UAPI_LCD16X2_H */
