/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A simulated HD44780 panel, written from the datasheets. It shares no code or constant with
 * the driver, so that each can catch the other's mistakes.
 *
 * Kbuild lists the files in order, and each file calls only those that follow it.
 */
#ifndef LCDSIM_SIM_H
#define LCDSIM_SIM_H

#include <linux/gpio/driver.h>
#include <linux/i2c.h>
#include <linux/spinlock.h>

#include "state.h"

#define SIM_DATA_PINS	0xff
#define SIM_POSTED_MAX	16
#define SIM_HEADER_LINES 28

/* A test can set these options. The command "reset" restores the defaults. */
struct sim_options {
	u32 columns, rows;
	u32 split;		/* the row's right half shows DDRAM line 2 */
	u32 third_row;		/* where rows 3 and 4 start, if not at @columns */
	u32 dual;		/* a second controller, on SIM_E2, has rows 3 and 4 */
	u32 target;		/* the controller that injected faults affect */
	u32 oled;		/* the controllers are WS0010s */
	u32 oscillator;		/* in Hz */
	u32 exec_us;		/* minimum execution time; also enables OLED_QUIET */
	u32 invert;		/* pins with an inverter between host and panel */
	u32 floats_high;	/* more pins that are high while the host does not drive them */
	u32 pull_down;		/* with no panel, the host reads 0 and not 1 */
	u32 busy_flips;		/* a nibble lost to the busy flag still counts as one */
	u32 lazy_clear;		/* Clear takes 6.2 ms and does not go home */
	u32 st7066u;		/* a 1200 ns cycle; no status within 80 us of an access */
	u32 no_reset;		/* the power-on reset fails */
	u32 posted;		/* the host's writes are posted */
	u32 late_ns;		/* the delay of the edges below, and of the panel's output */
	u32 late_rising, late_falling;
	u32 stall_one_in;	/* one in this many accesses by the host is stalled */
	u32 stall_us;		/* the longest stall */
	u32 board;		/* the type of backpack; see expander.c */
	u32 module;		/* the type of I2C display module, or 0; see state.h */
	u32 led_gone;		/* its LED driver chip does not respond */
	u32 address;		/* the I2C address of the backpack or display */
	u32 bystander;		/* the address of another chip on the bus, or 0 */
	u32 i2c_hz;
	u32 smbus;		/* the I2C_FUNC_* of an adapter that has only SMBus calls */
	u32 max_write;		/* the adapter's limit in bytes, or 0 */
	u32 reject_write;	/* an undeclared limit; longer writes are not sent */
	u32 cut_write;		/* an undeclared limit; longer writes are cut short */
	u32 watch_dots;		/* record every glyph that each cell shows */
	u32 transfer_us;	/* the extra time of each I2C transfer, as over USB */
	u32 refuse;		/* the Nth byte from now is not acknowledged */
	u32 bare;		/* "unplug" and "power" do not affect the backpack */
	u32 bus_stuck;		/* each I2C transfer takes a second to fail */
	u32 access_us;		/* how long a sleeping host takes for an access */
	u32 stuck_low, stuck_high;
	u32 misread_low, misread_high;	/* stuck only as the host reads them */
	u32 dead_bits;		/* bits of the first cell that cannot be set */
	u32 lose;		/* how many more strobes the panel will miss */
	u32 suspend_cuts_power;
	u32 pwm_stays_awake;	/* the PWM refuses to suspend while it is enabled */
	u32 pwm_fails;
	u32 report_power_off;	/* print the display as the system goes down */
	u16 wires[SIM_HEADER_LINES];	/* the pin that each line of a header goes to, as a mask */
};

/* This is the I2C message that is being transferred. */
struct sim_message {
	u8 *bytes;
	unsigned int done, length;
	u16 address;
	bool read;
	bool refused;
	u64 due, byte_ns;	/* when the next byte moves or samples the pins */
};

/* This is the state of one controller. All times in this file are in nanoseconds. */
struct sim_chip {
	struct sim *sim;
	struct sim_registers *reg;
	u16 enable;		/* its E pin, as a mask */

	u64 rose, fell;
	bool deaf;		/* the current strobe is being ignored */
	u8 output;
	u8 high_nibble;

	u64 exec_started, busy_until;
	u8 old_address;
	bool prefetched;
	unsigned int wake_ups;	/* Function Sets still owed after a failed reset */
	unsigned int zeros;	/* instruction nibbles of 0 in a row */
	bool homing;		/* it is executing Clear or Home */
	bool flag_hangs;	/* the busy flag sticks until the next Clear or Home */

	/* These mark the bytes that "corrupt" has changed and that have not been written since. */
	bool any_corrupt;
	bool corrupt_ddram[128], corrupt_cgram[64];

	/* @on_display caches which DDRAM bytes are visible in @mapped_view, which is 0 at first. */
	unsigned int mapped_view;
	bool on_display[128];
};

/* This is the LED driver chip of an I2C display module. */
struct sim_led {
	u8 registers[0x30], pointer;
	u8 latched;
	u64 reset_end;
};

struct sim {
	struct device *dev;
	struct dentry *debugfs;
	struct gpio_chip gpio;
	struct i2c_adapter adapter;
	struct i2c_adapter_quirks quirks;
	u32 described_hz;
	u32 described_module;
	bool backpack;

	spinlock_t lock; /* protects all below */
	struct sim_options opt;
	struct sim_state st;
	u64 now;
	u64 epoch;		/* CLOCK_MONOTONIC minus local_clock() */

	/* These describe the pins on the host's side of the wires. */
	u16 levels, driven;
	u16 posted[SIM_POSTED_MAX];
	unsigned int posted_count;

	u32 stall_seed;

	/*
	 * These give the pins whose last edge has not arrived yet, and when each edge will
	 * arrive.
	 */
	u16 in_flight;
	u64 arrives[SIM_PINS];

	/* These belong to a backpack. For an MCP23008, @pointer selects the next register. */
	struct sim_message message;
	u8 registers[11], pointer;

	/*
	 * These belong to an I2C display module. @wants_control is true if a control byte is
	 * next.
	 */
	u8 control;
	bool wants_control;
	bool hung;
	struct sim_led led;

	/* These describe the pins on the panel's side of the wires. */
	u16 arrived, held;	/* @levels and @driven after the wires' delay */
	u64 address_changed, data_changed;
	bool plugged;
	u64 powered;
	struct sim_chip chips[2];

	/* The command in @armed runs after @countdown more strobes. */
	unsigned int countdown;
	char armed[32];
	int (*run_armed)(struct sim *sim, const char *command);
};

static inline bool sim_backpack_answers(const struct sim *sim)
{
	return sim->plugged || sim->opt.bare;
}

static inline unsigned int sim_chip_count(const struct sim *sim)
{
	return sim->opt.dual ? 2 : 1;
}

#endif
