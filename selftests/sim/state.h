/* SPDX-License-Identifier: GPL-2.0 */
/*
 * This is the format of the simulated panel's debugfs file "state". The layout is the same for
 * 32-bit and 64-bit readers.
 */
#ifndef LCDSIM_STATE_H
#define LCDSIM_STATE_H

#include <linux/types.h>

/* DB0 to DB7 are pins 0 to 7. */
enum { SIM_RS = 8, SIM_RW, SIM_E, SIM_LIGHT, SIM_E2, SIM_PINS };

#define SIM_CELLS 160

/* These are the types of I2C display module, for the option "module". */
enum { SIM_PLAIN = 1, SIM_GROVE_RGB, SIM_GROVE_V5, SIM_WAVESHARE_RGB, SIM_WAVESHARE_DIM };

enum sim_counter {
	/* Violations */
	SIM_E_CYCLE,
	SIM_E_WIDTH,
	SIM_ADDRESS_SETUP,
	SIM_ADDRESS_HOLD,
	SIM_DATA_SETUP,
	SIM_DATA_HOLD,
	SIM_READ_DELAY,
	SIM_BUS_FIGHT,
	SIM_WHILE_BUSY,
	SIM_RECOVERY,		/* an access within half a period after being busy */
	SIM_POWER_UP,		/* an access within 40 ms after power-on */
	SIM_EARLY_STATUS,	/* a status read before the datasheet allows it */
	SIM_STALE_READ,		/* a data read with no address set before it */
	SIM_CORRUPT_SHOWN,	/* a byte that "corrupt" changed became visible */
	SIM_NO_SUCH_ADDRESS,
	SIM_MODULE_READ,
	SIM_UNPROVEN_WRITE,	/* a write to an AiP31068 that no vendor's library sends */
	SIM_LED_MISUSE,	/* a read, too much current, or a write within a reset */
	SIM_VIOLATIONS,

	/* The eleven instructions */
	SIM_CLEAR = SIM_VIOLATIONS,
	SIM_HOME,
	SIM_ENTRY_MODE,
	SIM_DISPLAY_CONTROL,
	SIM_SHIFT,
	SIM_FUNCTION_SET,
	SIM_CGRAM_ADDRESS,
	SIM_DDRAM_ADDRESS,
	SIM_STATUS_READ,
	SIM_DATA_WRITE,
	SIM_DATA_READ,

	/* Other events */
	SIM_STROBES,
	SIM_ACCESSES,		/* times that the host set its pins */
	SIM_RW_RAISED,
	SIM_RELEASED,		/* a data line stopped being driven */
	SIM_CHANGES,		/* changes on the display, apart from the cursor */
	SIM_REDRAWS,		/* changes caused by rewriting a visible glyph */
	SIM_BLANKED,		/* the display was switched off */
	SIM_TRANSFERS,		/* attempted I2C transfers */
	SIM_BYSTANDER_WRITES,	/* writes of at least one byte to the other chip */
	SIM_BYSTANDER_READS,
	SIM_LED_CHANGES,	/* changes of the LED driver chip's colour */
	SIM_NO_DEVICE,		/* transfers to an address that has no chip */
	SIM_COUNTERS
};

#define SIM_COUNTER_NAMES \
	"e_cycle e_width address_setup address_hold data_setup data_hold read_delay " \
	"bus_fight while_busy recovery power_up early_status stale_read corrupt_shown " \
	"no_such_address module_read unproven_write led_misuse " \
	"clear home entry_mode display_control shift function_set " \
	"cgram_address ddram_address status_read data_write data_read " \
	"strobes accesses rw_raised released changes redraws blanked transfers " \
	"bystander_writes bystander_reads led_changes no_device "

/* A dark cell has the code of a space. @dots is filled in only for a code below 16. */
struct sim_cell {
	__u8 code;
	__u8 dots[11];
};

/* Return a bit that stands for the dots of a glyph, or 0 for a character of the ROM. */
static inline __u32 sim_dots_bit(const struct sim_cell *cell)
{
	__u32 hash = 0;

	for (int row = 0; row < sizeof(cell->dots); row++)
		hash = hash * 37 + cell->dots[row];
	return cell->code < 16 ? 1U << hash % 31 : 0;
}

/* This is what one controller holds. In @ddram, the second line directly follows the first. */
struct sim_registers {
	__u8 ddram[128], cgram[64];
	__u8 address, in_cgram, shift;
	__u8 eight_bit, two_lines, tall_font;
	__u8 display_on, cursor_on, blink_on;
	__u8 increment, shift_on_write;
	__u8 font, graphics, asleep;	/* only an OLED has these */
	__u8 half_byte;
};

struct sim_state {
	__u64 changed_ns;	/* CLOCK_MONOTONIC at the last of SIM_CHANGES */
	__u64 fault_ns;		/* the time at which the command for "after" ran */
	__u64 held_ns;		/* the total time for which the I2C bus was held */
	__u32 count[SIM_COUNTERS];
	__u32 duty;		/* the backlight's duty cycle, in thousandths */
	__u32 longest_hold_ns;	/* the duration of the longest I2C message */
	__u16 pins;		/* the pins' levels at the panel */
	__u8 pwm_enabled;
	__u8 colour[3];		/* the LED driver chip's outputs, from 0 to 255 */

	__u8 columns, rows;
	struct sim_cell display[SIM_CELLS];

	/* These describe the controller that shows a cursor, or else the first controller. */
	__s16 cursor_cell;	/* the cell at the address counter, or -1 */
	__u8 display_on, cursor_on, blink_on;
	__u8 cursors;		/* how many controllers show a cursor */

	struct sim_registers chip[2];
	__u8 last_read;		/* the byte that "stray_read" got */

	/* With "watch_dots", this has the sim_dots_bit() of all that each cell has shown. */
	__u32 dots_seen[SIM_CELLS];
};

#endif
