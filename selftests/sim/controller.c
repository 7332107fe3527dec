// SPDX-License-Identifier: GPL-2.0
/* Simulates the controller and its eleven instructions. */

#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "controller.h"
#include "display.h"

u64 sim_period(const struct sim *sim)
{
	return div_u64(NSEC_PER_SEC, sim->opt.oscillator);
}

static void work_for(struct sim_chip *chip, u64 ns)
{
	chip->exec_started = chip->sim->now;
	chip->busy_until = chip->sim->now + max_t(u64, ns, chip->sim->opt.exec_us * NSEC_PER_USEC);
	chip->homing = false;
	chip->old_address = chip->reg->address;
}

/* The datasheets give times for 270 kHz. */
static void work_scaled(struct sim_chip *chip, u64 us)
{
	work_for(chip, div_u64(us * NSEC_PER_USEC * 270000, chip->sim->opt.oscillator));
}

static void display_changed(struct sim *sim)
{
	sim->st.count[SIM_CHANGES]++;
	sim->st.changed_ns = sim->now;
	if (likely(!sim->opt.watch_dots))
		return;

	sim_look(sim);
	for (int i = 0; i < sim->st.columns * sim->st.rows; i++)
		sim->st.dots_seen[i] |= sim_dots_bit(&sim->st.display[i]);
}

static void check_for_corrupt(struct sim_chip *chip)
{
	if (unlikely(chip->any_corrupt))
		chip->sim->st.count[SIM_CORRUPT_SHOWN] += sim_shows_corrupt(chip);
}

static void blank_ddram(struct sim_chip *chip)
{
	if (sim_shows_text(chip))
		display_changed(chip->sim);
	memset(chip->reg->ddram, ' ', sizeof(chip->reg->ddram));
	memset(chip->corrupt_ddram, 0, sizeof(chip->corrupt_ddram));
}

void sim_power_off(struct sim *sim)
{
	for (int i = 0; i < ARRAY_SIZE(sim->chips); i++) {
		blank_ddram(&sim->chips[i]);
		sim->chips[i].reg->display_on = false;
	}
	sim->plugged = false;
}

static void reset_chip(struct sim_chip *chip)
{
	const struct sim_options *opt = &chip->sim->opt;
	struct sim_registers *reg = chip->reg;

	*reg = (struct sim_registers){ .eight_bit = true, .increment = true };
	memset(reg->ddram, ' ', sizeof(reg->ddram));
	/* CGRAM comes up undefined. */
	for (int i = 0; i < sizeof(reg->cgram); i++)
		reg->cgram[i] = 0x15 + i * 37;

	/* After a failed reset, an OLED still accepts instructions. Give it the worst state. */
	if (opt->no_reset && opt->oled) {
		reg->eight_bit = false;
		reg->half_byte = true;
		reg->graphics = true;
	}
	chip->wake_ups = opt->no_reset && !opt->oled ? 3 : 0;
	chip->prefetched = false;
	chip->zeros = 0;
	chip->flag_hangs = false;
	chip->any_corrupt = false;
	work_for(chip, 10 * NSEC_PER_MSEC);
}

void sim_power_on(struct sim *sim)
{
	sim_power_off(sim);
	for (int i = 0; i < ARRAY_SIZE(sim->chips); i++)
		reset_chip(&sim->chips[i]);
	sim->plugged = true;
	sim->powered = sim->now;
}

/* Move the address counter. An OLED has RAM at every address, so it skips none. */
static void step_address(struct sim_chip *chip, bool up)
{
	struct sim_registers *reg = chip->reg;
	u8 next = reg->address + (up ? 1 : -1);

	if (reg->in_cgram)
		next &= 0x3f;
	else if (chip->sim->opt.oled)
		next &= 0x7f;
	else if (up && reg->address == (reg->two_lines ? 0x67 : 0x4f))
		next = 0;
	else if (!up && reg->address == 0)
		next = reg->two_lines ? 0x67 : 0x4f;
	else if (reg->two_lines && reg->address == (up ? 0x27 : 0x40))
		next = up ? 0x40 : 0x27;
	reg->address = next & 0x7f;
}

static void set_address(struct sim_chip *chip, u8 address, bool in_cgram)
{
	chip->reg->address = address;
	chip->reg->in_cgram = in_cgram;
	chip->prefetched = true;
}

static void shift_display(struct sim_chip *chip, bool left)
{
	unsigned int size = 2 * sim_line_size(chip->sim);

	chip->reg->shift = (chip->reg->shift + (left ? 1 : size - 1)) % size;
}

/* After a failed reset, the controller accepts only the three slow 8-bit Function Sets. */
static void take_wake_up(struct sim_chip *chip, u8 code)
{
	static const unsigned int wait_us[] = { 0, 100, 4100 };

	if ((code & 0xf0) == 0x30)
		work_for(chip, wait_us[--chip->wake_ups] * NSEC_PER_USEC);
	else
		chip->wake_ups = 3;
}

static void set_function(struct sim_chip *chip, u8 code)
{
	struct sim_registers *reg = chip->reg;
	bool oled = chip->sim->opt.oled;

	/* An OLED returns from 4-bit to 8-bit mode only after five nibbles of 0. */
	reg->eight_bit = (code & 0x10) && (reg->eight_bit || !oled);
	/* There are no half bytes on eight lines, even after a stray instruction. */
	reg->half_byte &= !reg->eight_bit;
	reg->two_lines = !!(code & 0x08);
	reg->tall_font = !!(code & 0x04);
	reg->font = oled ? code & 0x03 : 0;
}

static void clear_or_home(struct sim_chip *chip, bool clear)
{
	struct sim_registers *reg = chip->reg;

	if (clear)
		blank_ddram(chip);
	if (clear && (chip->sim->opt.lazy_clear || chip->sim->opt.oled)) {
		work_for(chip, 6200 * NSEC_PER_USEC);
		return;
	}
	reg->increment |= clear;
	reg->address = 0;
	reg->in_cgram = false;
	reg->shift = 0;
}

void sim_instruction(struct sim_chip *chip, u8 code)
{
	unsigned int old_view = sim_view(chip);
	struct sim_registers *reg = chip->reg;
	struct sim *sim = chip->sim;
	u32 *count = sim->st.count;

	if (chip->wake_ups) {
		take_wake_up(chip, code);
		return;
	}

	work_scaled(chip, code >= 0x04 || (!code && sim->opt.oled) ? 39 : 1530);
	chip->prefetched = false;
	if (code)
		count[SIM_CLEAR + fls(code) - 1]++;

	if (code & 0x80) {
		set_address(chip, code & 0x7f, false);
		count[SIM_NO_SUCH_ADDRESS] += sim_ddram_place(chip, reg->address) < 0;
	} else if (code & 0x40) {
		set_address(chip, code & 0x3f, true);
	} else if (code & 0x20) {
		set_function(chip, code);
	} else if ((code & 0x13) == 0x13 && sim->opt.oled) {
		reg->graphics = !!(code & 0x08);
		reg->asleep = !(code & 0x04);
	} else if ((code & 0x18) == 0x18) {
		shift_display(chip, !(code & 0x04));
	} else if (code & 0x10) {
		step_address(chip, code & 0x04);
		chip->prefetched = true;
	} else if (code & 0x08) {
		count[SIM_BLANKED] += !(code & 0x04);
		reg->display_on = !!(code & 0x04);
		reg->cursor_on = !!(code & 0x02);
		reg->blink_on = !!(code & 0x01);
	} else if (code & 0x04) {
		reg->increment = !!(code & 0x02);
		reg->shift_on_write = !!(code & 0x01);
	} else if (code) {
		clear_or_home(chip, code == 0x01);
		chip->homing = true;
		chip->flag_hangs = false;
	}

	if (sim_view(chip) != old_view) {
		display_changed(sim);
		check_for_corrupt(chip);
	}
}

static void write_cgram(struct sim_chip *chip, u8 data)
{
	struct sim_registers *reg = chip->reg;
	bool differs = (reg->cgram[reg->address] ^ data) & 0x1f;

	reg->cgram[reg->address] = data;
	chip->corrupt_cgram[reg->address] = false;
	if (differs && sim_shows_glyph_row(chip, reg->address)) {
		chip->sim->st.count[SIM_REDRAWS]++;
		display_changed(chip->sim);
	}
}

static void write_ddram(struct sim_chip *chip, u8 data)
{
	struct sim_registers *reg = chip->reg;
	int place = sim_ddram_place(chip, reg->address);
	bool differs = place >= 0 && reg->ddram[place] != data;
	struct sim *sim = chip->sim;

	if (place < 0) {
		sim->st.count[SIM_NO_SUCH_ADDRESS]++;
	} else {
		reg->ddram[place] = place ? data : data & ~sim->opt.dead_bits;
		chip->corrupt_ddram[place] = false;
	}

	if (differs && sim_shows_place(chip, place))
		display_changed(sim);

	if (reg->shift_on_write) {
		shift_display(chip, reg->increment);
		display_changed(sim);
	}
}

void sim_write_data(struct sim_chip *chip, u8 data)
{
	if (chip->wake_ups)
		return;

	work_scaled(chip, 43);
	chip->sim->st.count[SIM_DATA_WRITE]++;
	chip->prefetched = false;
	if (chip->reg->graphics)
		return;

	if (chip->reg->in_cgram)
		write_cgram(chip, data);
	else
		write_ddram(chip, data);
	check_for_corrupt(chip);
	step_address(chip, chip->reg->increment);
}

/* The address counter settles a period and a half after the busy flag falls. */
u8 sim_status(const struct sim_chip *chip)
{
	u64 now = chip->sim->now;
	bool settled = now >= chip->busy_until + sim_period(chip->sim) * 3 / 2;

	return (now < chip->busy_until || chip->flag_hangs) << 7 |
	       (settled ? chip->reg->address : chip->old_address);
}

/* Return what a data read would give. That is garbage unless the data register was loaded. */
u8 sim_peek_data(const struct sim_chip *chip)
{
	const struct sim_registers *reg = chip->reg;
	int place = sim_ddram_place(chip, reg->address);

	if (!chip->prefetched || reg->graphics)
		return 0xa5;
	if (reg->in_cgram)
		return reg->cgram[reg->address];
	return place >= 0 ? reg->ddram[place] : 0xa5;
}

void sim_read_data(struct sim_chip *chip)
{
	work_scaled(chip, 43);
	chip->sim->st.count[SIM_DATA_READ]++;
	chip->sim->st.count[SIM_STALE_READ] += !chip->prefetched;
	step_address(chip, chip->reg->increment);
}
