// SPDX-License-Identifier: GPL-2.0
/*
 * Drives the GPIO lines, and keeps the timing within one strobe of E.
 */

#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/jiffies.h>
#include <linux/minmax.h>

#include "pins.h"

/*
 * These limits are from the datasheets. The cycle time is the ST7066U's, which is the longest,
 * because few people know which chip they have. &lcd_bus.settle adds a margin.
 */
#define SETUP_NS	100
#define HOLD_NS		20
#define E_HIGH_NS	450
#define E_LOW_NS	250
#define E_CYCLE_NS	1200

/* Setting the data lines takes about this long. */
#define LEAD_NS		600

/* Among this many accesses, at least one will not have been interrupted. */
#define SAMPLES		16

#define RS	BIT(LCD_LINE_RS)
#define RW	BIT(LCD_LINE_RW)
#define ENABLES	(BIT(LCD_LINE_E) | BIT(LCD_LINE_E2))

static unsigned long data_mask(const struct lcd_pins *pins)
{
	return BIT(pins->bus.width) - 1;
}

/* Return a time by which the edges made so far will have reached the panel. */
static ktime_t arrival_time(const struct lcd_pins *pins)
{
	return lcd_timer_stamp(&pins->timer) + pins->bus.settle;
}

/* Wait until @deadline. A GPIO expander is so slow that it covers some of the settle time. */
static void wait_until(struct lcd_pins *pins, ktime_t deadline)
{
	lcd_timer_wait(&pins->timer, deadline - min_t(s64, pins->credit, pins->bus.settle));
}

static void record_error(struct lcd_pins *pins, int ret)
{
	if (ret < 0)
		pins->error = -EIO;
}

/*
 * Behind PCIe, as on a Pi 5, writes are posted. Several may reach the pins together, however
 * long the CPU waited between them. A read cannot overtake them, so it forces them out.
 */
static void flush_posted(struct lcd_pins *pins, struct gpio_desc *line)
{
	if (!pins->sleeps)
		gpiod_get_value_cansleep(line);
}

/* Set the lines in @mask that differ from @levels, in one call. Return true if any did. */
static bool set_lines(struct lcd_pins *pins, unsigned long mask, unsigned long levels)
{
	unsigned long changed = ((pins->levels ^ levels) | pins->unknown) & mask;
	unsigned long values = 0, start = jiffies;
	struct gpio_desc *lines[LCD_LINES];
	unsigned int line, count = 0;

	for_each_set_bit(line, &changed, LCD_LINES) {
		if (!pins->lines[line])
			continue;
		if (levels & BIT(line))
			values |= BIT(count);
		lines[count++] = pins->lines[line];
	}
	pins->levels = (pins->levels & ~mask) | (levels & mask);
	pins->unknown &= ~mask;
	if (!count || pins->error)
		return false;

	record_error(pins, gpiod_set_array_value_cansleep(count, lines, NULL, &values));

	/* Older kernels report errors from an expander's reads, but not from its writes. */
	if (!pins->error && time_after(jiffies, start + msecs_to_jiffies(LCD_STUCK_MS)))
		record_error(pins, gpiod_get_value_cansleep(lines[0]));
	else if (changed & (RS | RW))
		flush_posted(pins, lines[count - 1]);
	return true;
}

/* Only the slower of the two GPIO calls reports errors, and only an expander has any. */
static void set_e(struct lcd_pins *pins, unsigned int line, bool high)
{
	if (pins->sleeps) {
		set_lines(pins, BIT(line), high ? BIT(line) : 0);
	} else {
		gpiod_set_value_cansleep(pins->lines[line], high);
		__assign_bit(line, &pins->levels, high);
	}
}

static void set_direction(struct lcd_pins *pins, bool release, u8 value)
{
	for (unsigned int i = 0; i < pins->bus.width && !pins->error; i++)
		record_error(pins, release ? gpiod_direction_input(pins->lines[i]) :
			     gpiod_direction_output(pins->lines[i], !!(value & BIT(i))));
	pins->levels = (pins->levels & ~data_mask(pins)) | value;

	/* After an error, some lines may be inputs and others outputs. */
	pins->released = release || pins->error;
}

static void select_register(struct lcd_pins *pins, unsigned long levels)
{
	if (!(((pins->levels ^ levels) & (RS | RW)) | pins->unknown))
		return;

	/* End any strobe that a glitch may have started. */
	if ((pins->unknown & ENABLES) && set_lines(pins, ENABLES, 0))
		pins->fell = arrival_time(pins);
	wait_until(pins, pins->fell + HOLD_NS);

	if ((levels & RW) && !pins->released)
		set_direction(pins, true, 0);
	if (set_lines(pins, RS | RW, levels))
		pins->selected = arrival_time(pins);
}

/*
 * The next two functions prepare the lines for a strobe, while the controller may still be
 * busy. The data lines are never driven while R/W is high.
 */
void lcd_pins_prepare_read(struct lcd_pins *pins, bool rs)
{
	select_register(pins, (rs ? RS : 0) | RW);
}

void lcd_pins_prepare_write(struct lcd_pins *pins, bool rs, u8 value)
{
	select_register(pins, rs ? RS : 0);
	if (pins->released)
		set_direction(pins, false, value);
}

/*
 * Data is latched as E falls, so it may change as E rises. That makes a strobe
 * two accesses to an expander, not three.
 */
static void begin_strobe(struct lcd_pins *pins, unsigned int line, unsigned long mask, u8 value)
{
	wait_until(pins, max3(pins->selected + SETUP_NS, pins->fell + E_LOW_NS,
			      pins->rose + E_CYCLE_NS));
	if (((pins->levels ^ value) | pins->unknown) & mask)
		set_lines(pins, mask | BIT(line), value | BIT(line));
	else
		set_e(pins, line, true);
	flush_posted(pins, pins->lines[line]);
	pins->rose = arrival_time(pins);
	wait_until(pins, pins->rose + E_HIGH_NS);
}

/*
 * Measure how long a GPIO access takes. The time from one edge to the next always includes the
 * end of one access and the start of another, which add up to a whole one. So most of the
 * quickest access can safely be counted towards a wait.
 */
static void learn_speed(struct lcd_pins *pins, s64 took)
{
	pins->quickest = pins->samples ? min(pins->quickest, took) : took;
	if (pins->samples < SAMPLES)
		pins->samples++;
	else
		pins->credit = max_t(s64, pins->quickest - pins->timer.tick, 0) * 3 >> 2;
}

/* Lower E. @last is true if this strobe starts an instruction, so its time must be known. */
static void end_strobe(struct lcd_pins *pins, unsigned int line, bool last)
{
	ktime_t start = pins->sleeps ? ktime_get() : 0;

	set_e(pins, line, false);
	if (last || pins->bus.settle)
		flush_posted(pins, pins->lines[line]);
	if (pins->sleeps && !pins->error)
		learn_speed(pins, ktime_get() - start);
	pins->fell = arrival_time(pins);
}

/* Write @value with one strobe, which does not start before the time @turn. */
void lcd_pins_put(struct lcd_pins *pins, unsigned int ctrl, u8 value, ktime_t turn, bool last)
{
	/*
	 * Directly driven lines change one at a time, so set the data before raising E. Do it
	 * at once, unless that would make the wait for @turn a busy loop.
	 */
	if (!pins->sleeps) {
		wait_until(pins, max(pins->fell + HOLD_NS, pins->bus.settle ? turn - LEAD_NS : 0));
		set_lines(pins, data_mask(pins), value);
	}
	if (turn)
		lcd_timer_wait(&pins->timer, turn - pins->credit);
	begin_strobe(pins, LCD_LINE_E + ctrl, data_mask(pins), value);
	end_strobe(pins, LCD_LINE_E + ctrl, last);
}

/* The data has to come back over the same slow wires, so allow the settle time again. */
static void begin_read(struct lcd_pins *pins, unsigned int line)
{
	begin_strobe(pins, line, 0, 0);
	if (pins->bus.settle)
		wait_until(pins, pins->rose + E_HIGH_NS + pins->bus.settle);
}

u8 lcd_pins_get(struct lcd_pins *pins, unsigned int ctrl)
{
	unsigned long value = 0;

	begin_read(pins, LCD_LINE_E + ctrl);
	if (!pins->error)
		record_error(pins, gpiod_get_array_value_cansleep(pins->bus.width, pins->lines,
								  NULL, &value));
	end_strobe(pins, LCD_LINE_E + ctrl, true);
	return value;
}

/* Read the status and return only the busy flag. @when receives a time by which it was read. */
bool lcd_pins_poll(struct lcd_pins *pins, unsigned int ctrl, ktime_t *when)
{
	unsigned int line = LCD_LINE_E + ctrl;
	int busy;

	begin_read(pins, line);
	busy = gpiod_get_value_cansleep(pins->lines[pins->bus.width - 1]);
	end_strobe(pins, line, false);
	*when = pins->fell - pins->bus.settle;

	if (pins->bus.width == 4) {
		begin_strobe(pins, line, 0, 0);
		end_strobe(pins, line, false);
	}
	return busy;
}

/*
 * Make the lines in @mask outputs again, and return true if there were any. Lines on an
 * expander are skipped, because this would cost I2C bus time.
 */
static bool reclaim_pins(struct lcd_pins *pins, unsigned long mask, unsigned long levels)
{
	unsigned int line;
	bool any = false;

	for_each_set_bit(line, &mask, LCD_LINES) {
		if (!pins->lines[line] || gpiod_cansleep(pins->lines[line]))
			continue;
		record_error(pins, gpiod_direction_output(pins->lines[line],
							  !!(levels & BIT(line))));
		flush_posted(pins, pins->lines[line]);
		any = true;
	}
	return any;
}

/*
 * Forget the state of every line, after a glitch or a power loss. A line may not even be an
 * output any more, because RPi.GPIO can make it an input without telling the kernel. E is
 * restored first, because the panel may drive the data lines for as long as E floats.
 */
void lcd_pins_invalidate(struct lcd_pins *pins)
{
	pins->unknown = data_mask(pins) | RS | RW | ENABLES;
	pins->error = 0;
	lcd_timer_measure(&pins->timer);

	if (reclaim_pins(pins, ENABLES, 0))
		pins->fell = arrival_time(pins);
	wait_until(pins, pins->fell + E_LOW_NS);
	if (reclaim_pins(pins, RS | RW | (pins->released ? 0 : data_mask(pins)), pins->levels))
		pins->selected = arrival_time(pins);
}

/* Drive the data lines again after a read, so that none floats. Then wait for the last edge. */
void lcd_pins_park(struct lcd_pins *pins)
{
	if (pins->released)
		lcd_pins_prepare_write(pins, false, 0);
	wait_until(pins, pins->fell);
}

static int request_line(struct lcd_pins *pins, struct device *dev, unsigned int line,
			const char *name, unsigned int index, bool required)
{
	struct gpio_desc *desc = devm_gpiod_get_index_optional(dev, name, index, GPIOD_OUT_LOW);

	if (IS_ERR(desc))
		return dev_err_probe(dev, PTR_ERR(desc),
				     "%s-gpios must name a GPIO that exists and is free\n", name);
	if (!desc && required)
		return dev_err_probe(dev, -EINVAL, "%s-gpios is required\n", name);

	pins->lines[line] = desc;
	pins->sleeps |= desc && gpiod_cansleep(desc);
	return 0;
}

/* Request the GPIO lines. The caller has set the bus's width and its number of controllers. */
int lcd_pins_request(struct lcd_pins *pins, struct device *dev, bool readable)
{
	int ret;

	/*
	 * A PCF8574 starts with every line high, which the panel takes for a read in
	 * progress. Lower E and R/W first, to end that read before a data line is driven.
	 */
	for (unsigned int i = 0; i < pins->bus.controllers; i++) {
		ret = request_line(pins, dev, LCD_LINE_E + i, "enable", i, true);
		if (ret)
			return ret;
	}

	ret = request_line(pins, dev, LCD_LINE_RW, "rw", 0, readable);
	if (ret)
		return ret;

	ret = request_line(pins, dev, LCD_LINE_RS, "rs", 0, true);
	if (ret)
		return ret;

	for (unsigned int i = 0; i < pins->bus.width; i++) {
		ret = request_line(pins, dev, i, "data", i, true);
		if (ret)
			return ret;
	}
	return 0;
}
