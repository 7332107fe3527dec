// SPDX-License-Identifier: GPL-2.0
/*
 * The bus for a panel on GPIO lines. It sends whole bytes and waits between them.
 *
 * An access records how long it keeps the controller busy, and returns at once. The next access
 * to that controller waits only for the time that is left.
 */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/minmax.h>

#include "gpio.h"
#include "pins.h"

#define POLL_GAP_NS	(2 * NSEC_PER_USEC)

/* &busy_state.share is a fraction of this number. */
#define WHOLE		BIT(16)

/**
 * struct busy_state - tracks when one controller will be ready
 * @started: a time by which its last access had ended
 * @busy: how long that access keeps it busy
 * @working: true until @finished has been worked out for that access
 * @finished: a time by which it is ready again
 * @share: the fraction of the typical execution time that this controller seems to need
 * @streak: how many times in a row it was ready at the first poll
 */
struct busy_state {
	ktime_t started;
	struct lcd_busy_time busy;
	bool working;
	ktime_t finished;
	unsigned int share;
	unsigned int streak;
};

struct gpio_bus {
	struct lcd_pins pins;
	struct busy_state state[LCD_MAX_CONTROLLERS];
};

static struct gpio_bus *to_gpio_bus(struct lcd_bus *bus)
{
	return container_of(bus, struct gpio_bus, pins.bus);
}

static void mark_busy(struct busy_state *state, const struct lcd_busy_time *busy, ktime_t when)
{
	state->started = when;
	state->busy = *busy;
	state->working = true;
}

/*
 * Try to make the first poll come just after the controller is ready. Poll a little earlier
 * after each success, and more so after a long run of them. Poll later after a miss.
 */
static void adjust_poll_time(struct busy_state *state, bool hit)
{
	unsigned int share = state->share;

	state->streak = hit ? min(state->streak + 1, 128U) : 0;
	share = hit ? share - share * state->streak / 8192 : share + share / 64;
	state->share = clamp_t(unsigned int, share, WHOLE / 64, WHOLE);
}

static int poll_busy_flag(struct lcd_pins *pins, struct busy_state *state, unsigned int ctrl)
{
	const struct lcd_busy_time *busy = &state->busy;
	u32 aim = max_t(u32, (u64)busy->typical * state->share / WHOLE, busy->status_delay);
	ktime_t next = state->started + aim;
	unsigned int polls;
	bool aimed;

	lcd_pins_prepare_read(pins, false);
	aimed = ktime_get() < next;

	for (polls = 1; ; polls++) {
		lcd_timer_wait(&pins->timer, next);
		if (!lcd_pins_poll(pins, ctrl, &state->finished))
			break;
		/* Use the planned time of the poll, because we may have been preempted since. */
		if (next > state->started + busy->poll_timeout)
			return -EBUSY;
		next = state->finished + POLL_GAP_NS + ((state->finished - state->started) >> 4);
	}

	/* Clear and Home vary between clones, so they say nothing about other instructions. */
	if (aimed && busy->typical == busy->worst)
		adjust_poll_time(state, polls == 1);
	return 0;
}

/* Work out a time by which a controller is ready. That time may be in the future. */
static int wait_until_ready(struct gpio_bus *gb, unsigned int ctrl)
{
	struct busy_state *state = &gb->state[ctrl];

	if (!state->working || gb->pins.error)
		return gb->pins.error;

	state->working = false;
	if (state->busy.poll_timeout && ktime_get() < state->started + state->busy.poll_timeout)
		return poll_busy_flag(&gb->pins, state, ctrl);

	state->finished = state->started + state->busy.worst;
	return 0;
}

static int gpio_write(struct lcd_bus *bus, const struct lcd_access *access)
{
	struct gpio_bus *gb = to_gpio_bus(bus);
	struct busy_state *state = &gb->state[access->ctrl];
	bool twice = bus->width == 4 && !access->single;
	u8 first = access->byte >> (8 - bus->width);
	struct lcd_pins *pins = &gb->pins;
	int ret = wait_until_ready(gb, access->ctrl);

	if (ret)
		return ret;

	lcd_pins_prepare_write(pins, access->rs, first);
	lcd_pins_put(pins, access->ctrl, first, state->finished + access->margin, !twice);
	if (twice)
		lcd_pins_put(pins, access->ctrl, access->byte & 0xf, 0, true);
	mark_busy(state, access->busy, pins->fell);
	return pins->error;
}

static int gpio_read(struct lcd_bus *bus, const struct lcd_access *access)
{
	struct gpio_bus *gb = to_gpio_bus(bus);
	struct busy_state *state = &gb->state[access->ctrl];
	struct lcd_pins *pins = &gb->pins;
	int ret = wait_until_ready(gb, access->ctrl);
	ktime_t turn = state->finished + access->margin;
	u8 byte;

	if (ret)
		return ret;

	if (!access->busy)
		turn = max(turn, state->started + state->busy.status_delay);
	lcd_pins_prepare_read(pins, access->rs);
	lcd_timer_wait(&pins->timer, turn - pins->credit);

	byte = lcd_pins_get(pins, access->ctrl);
	if (bus->width == 4)
		byte = byte << 4 | lcd_pins_get(pins, access->ctrl);
	if (access->busy)
		mark_busy(state, access->busy, pins->fell);
	if (pins->error)
		return pins->error;

	return byte;
}

static int gpio_flush(struct lcd_bus *bus, enum lcd_flush how)
{
	struct gpio_bus *gb = to_gpio_bus(bus);
	int ret = 0;

	for (unsigned int ctrl = 0; how == LCD_FLUSH_DRAIN && !ret && ctrl < bus->controllers;
	     ctrl++) {
		ret = wait_until_ready(gb, ctrl);
		lcd_timer_wait(&gb->pins.timer, gb->state[ctrl].finished);
	}
	lcd_pins_park(&gb->pins);
	if (ret)
		return ret;

	return gb->pins.error;
}

static int gpio_invalidate(struct lcd_bus *bus, const struct lcd_busy_time *busy)
{
	struct gpio_bus *gb = to_gpio_bus(bus);

	lcd_pins_invalidate(&gb->pins);
	for (unsigned int ctrl = 0; ctrl < bus->controllers; ctrl++)
		mark_busy(&gb->state[ctrl], busy, gb->state[ctrl].started);
	return 0;
}

static const struct lcd_bus_ops gpio_ops = {
	.write = gpio_write,
	.read = gpio_read,
	.flush = gpio_flush,
	.invalidate = gpio_invalidate,
};

/* Request the GPIO lines that the node of @dev names. They are held until it is unbound. */
struct lcd_bus *lcd_gpio_bus_create(struct device *dev, unsigned int data_lines,
				    unsigned int enable_lines, bool readable)
{
	struct gpio_bus *gb = devm_kzalloc(dev, sizeof(*gb), GFP_KERNEL);
	int ret;

	if (!gb)
		return ERR_PTR(-ENOMEM);

	gb->pins.bus.width = data_lines;
	gb->pins.bus.controllers = enable_lines;
	ret = lcd_pins_request(&gb->pins, dev, readable);
	if (ret)
		return ERR_PTR(ret);

	for (unsigned int ctrl = 0; ctrl < LCD_MAX_CONTROLLERS; ctrl++)
		gb->state[ctrl].share = WHOLE;
	gb->pins.bus.ops = &gpio_ops;
	gb->pins.bus.name = "the panel";

	/* On a GPIO expander, one poll takes longer than the worst-case wait. */
	gb->pins.bus.polls = readable && !gb->pins.sleeps;
	return &gb->pins.bus;
}
