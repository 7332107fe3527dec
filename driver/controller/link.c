// SPDX-License-Identifier: GPL-2.0
/*
 * Single accesses to a controller, and how long each keeps it busy.
 *
 * Once a fault is seen, more bytes would only do more damage before the repair.
 * So callers need not check each access: after a failure, none is made.
 */

#include <linux/errno.h>
#include <linux/jiffies.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/time64.h>

#include "link.h"

/* Jobs, in microseconds at the nominal clock. */
#define NOMINAL_CLOCK		270000
#define JOB_INSTRUCTION		39
#define JOB_DATA		43
#define JOB_HOME		1530

/* OLEDs take this long for Clear whatever their clock, and are sold as drop-in. */
#define SLOW_CLEAR_NS		(6200 * NSEC_PER_USEC)

#define REST_MIN_MS		2000U
#define REST_MAX_MS		64000U

void lcd_link_init(struct lcd_link *link, struct lcd_bus *bus, const struct lcd_chip *chip)
{
	link->bus = bus;
	link->chip = chip;
	link->cursor = link->units;
	for (unsigned int i = 0; i < bus->units; i++) {
		link->units[i].link = link;
		link->units[i].next = i + 1 < bus->units ? &link->units[i + 1] : NULL;
		link->units[i].shown.chip = chip;
	}
}

static u32 half_period(const struct lcd_link *link)
{
	return DIV_ROUND_UP(NSEC_PER_SEC / 2, link->clock);
}

/* Clear and Home are not told apart. */
static struct lcd_job job_of(const struct lcd_link *link, unsigned int us, bool polled)
{
	u32 pace = DIV_ROUND_UP(NOMINAL_CLOCK * NSEC_PER_USEC, link->clock);
	u32 longest = max_t(u32, JOB_HOME * pace, SLOW_CLEAR_NS);
	const struct lcd_chip *chip = link->chip;
	u32 usual = max(us * pace, chip->least_job);

	return (struct lcd_job){
		.usual = usual,
		.worst = us == JOB_HOME ? longest : usual,
		/* A garbled byte can be Clear, whatever was sent. */
		.stuck = polled && link->polling ? 2 * longest : 0,
		.quiet = max(chip->read_delay, us == JOB_HOME ? chip->home_read_delay : 0),
	};
}

/*
 * A failure that took long would take as long again, and hold up whoever waits
 * for the panel or shares its bus. So each leaves the bus alone for longer.
 */
static u8 check(struct lcd_link *link, int ret, unsigned long start)
{
	if (ret >= 0)
		return ret;

	if (ret == -EBUSY) {
		lcd_link_trust_flag(link, false);
	} else if (time_after(jiffies, start + msecs_to_jiffies(LCD_STUCK_MS))) {
		link->rest_ms = clamp(2 * link->rest_ms, REST_MIN_MS, REST_MAX_MS);
		link->rest_end = get_jiffies_64() + msecs_to_jiffies(link->rest_ms);
	}
	link->failed = true;
	return 0;
}

/* The controller wants half a period of rest after a job, and more for its status. */
static u8 make_access(struct lcd_unit *unit, bool read, struct lcd_access *access)
{
	struct lcd_link *link = unit->link;
	unsigned long start = jiffies;
	struct lcd_bus *bus = link->bus;

	if (link->failed)
		return 0;

	access->unit = unit - link->units;
	access->margin = half_period(link) * (access->job ? 1 : 3);
	return check(link, (read ? bus->ops->read : bus->ops->write)(bus, access), start);
}

void lcd_link_write(struct lcd_unit *unit, bool rs, u8 byte)
{
	unsigned int us = rs ? JOB_DATA : byte < HD44780_ENTRY ? JOB_HOME : JOB_INSTRUCTION;
	struct lcd_job job = job_of(unit->link, us, true);

	unit->written = true;
	make_access(unit, false, &(struct lcd_access){ .rs = rs, .byte = byte, .job = &job });
}

/**
 * lcd_link_write_blind() - write to a controller whose state is not known
 * @unit: the controller
 * @byte: an instruction
 * @single: send it in one strobe, whatever the width of the bus
 * @least_us: as &lcd_step.wait_us
 */
void lcd_link_write_blind(struct lcd_unit *unit, u8 byte, bool single, u32 least_us)
{
	unsigned int us = least_us == LCD_WAIT_HOME ? JOB_HOME : JOB_DATA;
	struct lcd_job job = job_of(unit->link, us, false);
	struct lcd_access access = { .single = single, .byte = byte, .job = &job };

	job.worst = max_t(u32, job.worst, least_us * NSEC_PER_USEC);
	make_access(unit, false, &access);
}

/* Most reads are checks that nobody waits for, and polls would cost CPU. */
u8 lcd_link_read_data(struct lcd_unit *unit)
{
	struct lcd_job job = job_of(unit->link, JOB_DATA, false);

	return make_access(unit, true, &(struct lcd_access){ .rs = true, .job = &job });
}

/* The status once the last job is over and the address counter has settled. */
u8 lcd_link_read_status(struct lcd_unit *unit)
{
	return make_access(unit, true, &(struct lcd_access){ });
}

/* Say whether the busy flag works. */
void lcd_link_trust_flag(struct lcd_link *link, bool trust)
{
	WRITE_ONCE(link->polling, trust && link->bus->polls);
}

/* Try again after a fault: distrust the lines, and outwait any garbled instruction. */
void lcd_link_start_over(struct lcd_link *link)
{
	struct lcd_job job = job_of(link, JOB_HOME, false);
	unsigned long start = jiffies;

	link->failed = link->rest_ms && time_before64(get_jiffies_64(), link->rest_end);
	if (!link->failed)
		check(link, link->bus->ops->distrust(link->bus, &job), start);
}

/* Send what the bus has queued. */
void lcd_link_flush(struct lcd_link *link, enum lcd_flush how)
{
	unsigned long start = jiffies;

	check(link, link->bus->ops->flush(link->bus, how), start);
}
