// SPDX-License-Identifier: GPL-2.0
/* Runs the commands that a test sends to the panel. Documentation/testing.rst lists them. */

#include <linux/sched/clock.h>
#include <linux/string.h>

#include "aip31068.h"
#include "commands.h"
#include "controller.h"
#include "display.h"
#include "edges.h"
#include "expander.h"
#include "led-chip.h"
#include "wires.h"

#define OPTION(name) { #name, offsetof(struct sim_options, name) }

static const struct {
	const char *name;
	size_t offset;
} options[] = {
	OPTION(columns), OPTION(rows), OPTION(split), OPTION(third_row), OPTION(oscillator),
	OPTION(invert), OPTION(pull_down), OPTION(busy_flips), OPTION(lazy_clear),
	OPTION(st7066u), OPTION(no_reset), OPTION(posted), OPTION(access_us),
	OPTION(stuck_low), OPTION(stuck_high), OPTION(misread_low), OPTION(misread_high),
	OPTION(dead_bits), OPTION(lose), OPTION(suspend_cuts_power), OPTION(report_power_off),
	OPTION(dual), OPTION(target), OPTION(oled), OPTION(late_ns), OPTION(late_rising),
	OPTION(late_falling), OPTION(stall_one_in), OPTION(stall_us), OPTION(bus_stuck),
	OPTION(board), OPTION(address), OPTION(i2c_hz), OPTION(smbus), OPTION(max_write),
	OPTION(bystander), OPTION(exec_us), OPTION(reject_write), OPTION(cut_write), OPTION(refuse),
	OPTION(bare), OPTION(pwm_stays_awake), OPTION(pwm_fails), OPTION(module),
	OPTION(led_gone), OPTION(floats_high), OPTION(transfer_us), OPTION(watch_dots),
};

static int set_option(struct sim *sim, const char *name, u32 value)
{
	if (!value && (!strcmp(name, "columns") || !strcmp(name, "oscillator") ||
		       !strcmp(name, "i2c_hz")))
		return -EINVAL;

	for (int i = 0; i < ARRAY_SIZE(options); i++) {
		if (!strcmp(name, options[i].name)) {
			sim->chips[0].mapped_view = 0;
			sim->chips[1].mapped_view = 0;
			*(u32 *)((void *)&sim->opt + options[i].offset) = value;
			sim->quirks.max_write_len = sim->opt.max_write;
			return 0;
		}
	}
	return -EINVAL;
}

static void power_on(struct sim *sim)
{
	sim_power_on(sim);
	if (sim->opt.module)
		sim_aip31068_power_on(sim);
	else if (sim->backpack && !sim->opt.bare)
		sim_expander_power_on(sim);
}

/* Start again with a new 16x2 panel that was just switched on. The host drives no pins. */
static void reset(struct sim *sim)
{
	u32 duty = sim->st.duty;

	sim->opt = (struct sim_options){
		.columns = 16, .rows = 2, .oscillator = 270000, .access_us = 200,
		.module = sim->described_module, .address = sim->described_module ? 0x3e : 0x27,
		.i2c_hz = sim->described_hz ?: 100000,
	};
	sim->quirks.max_write_len = 0;
	memset(&sim->st, 0, sizeof(sim->st));
	sim->st.pins = SIM_DATA_PINS | BIT(SIM_RS);

	/* Keep the duty cycle, because the PWM core does not apply an unchanged state again. */
	sim->st.duty = duty;
	sim->epoch = ktime_get_ns() - local_clock();
	sim->now = sim_clock(sim);
	sim->levels = 0;
	sim->driven = 0;
	sim->stall_seed = 1;
	sim->in_flight = 0;
	sim->arrived = 0;
	sim->held = 0;
	sim->address_changed = 0;
	sim->data_changed = 0;
	sim->countdown = 0;
	for (int i = 0; i < ARRAY_SIZE(sim->chips); i++)
		sim->chips[i] = (struct sim_chip){
			.sim = sim, .reg = &sim->st.chip[i], .enable = BIT(i ? SIM_E2 : SIM_E),
		};
	power_on(sim);
}

static void flip(struct sim_chip *chip, unsigned int byte, u8 bits)
{
	unsigned int size = 2 * sim_line_size(chip->sim);

	if (byte < size)
		chip->reg->ddram[byte] ^= bits;
	else
		chip->reg->cgram[(byte - size) % sizeof(chip->reg->cgram)] ^= bits;
}

static void zero(struct sim *sim)
{
	memset(sim->st.count, 0, sizeof(sim->st.count));
	memset(sim->st.dots_seen, 0, sizeof(sim->st.dots_seen));
}

static void stray_read(struct sim_chip *chip)
{
	chip->sim->st.last_read = sim_peek_data(chip);
	sim_read_data(chip);
}

/* Act like a program that writes to the GPIO controller's registers without telling the kernel. */
static void make_inputs(struct sim *sim, u16 pins)
{
	sim->driven &= ~pins;
	sim_drive(sim, sim->arrived, sim->driven);
}

int sim_command(struct sim *sim, const char *command)
{
	struct sim_chip *chip = &sim->chips[sim->opt.dual && sim->opt.target];
	int a = 0, b = 0, rest = 0;
	char name[24];

	if (sscanf(command, " after %i %n", &a, &rest) == 1 && a > 0) {
		sim->countdown = a;
		sim->run_armed = sim_command;
		sim->st.fault_ns = 0;
		return strscpy(sim->armed, command + rest, sizeof(sim->armed)) > 0 ? 0 : -EINVAL;
	}
	if (sscanf(command, "%23s %i %i", name, &a, &b) < 1)
		return 0;

	if (!strcmp(name, "reset"))
		reset(sim);
	else if (!strcmp(name, "zero"))
		zero(sim);
	else if (!strcmp(name, "zero_hold"))
		sim->st.longest_hold_ns = 0;
	else if (!strcmp(name, "corrupt"))
		sim_corrupt_hidden(chip);
	else if (!strcmp(name, "power"))
		power_on(sim);
	else if (!strcmp(name, "led_power"))
		sim_led_power_on(sim);
	else if (!strcmp(name, "unplug"))
		sim_power_off(sim);
	else if (!strcmp(name, "extra"))
		sim_latch(chip, sim->st.pins);
	else if (!strcmp(name, "strobe"))
		sim_latch(chip, a);
	else if (!strcmp(name, "stray"))
		sim_instruction(chip, a);
	else if (!strcmp(name, "stray_data"))
		sim_write_data(chip, a);
	else if (!strcmp(name, "stray_read"))
		stray_read(chip);
	else if (!strcmp(name, "flip"))
		flip(chip, a, b);
	else if (!strcmp(name, "flip_dots"))
		flip(chip, 2 * sim_line_size(sim) + a, b);
	else if (!strcmp(name, "wait"))
		sim->now += a;
	else if (!strcmp(name, "drive"))
		sim_set_pins(sim, a, b);
	else if (!strcmp(name, "inputs"))
		make_inputs(sim, a);
	else if (!strcmp(name, "wire") && (u32)a < SIM_PINS && (u32)b < SIM_HEADER_LINES)
		sim->opt.wires[b] = BIT(a);
	else if (!strcmp(name, "sense"))
		sim_sense(sim);
	else
		return set_option(sim, name, a);
	return 0;
}
