// SPDX-License-Identifier: GPL-2.0
/*
 * Makes single accesses to a controller, and works out how long each keeps it busy.
 *
 * After a fault, more bytes would only do more damage before the repair. So no further access
 * is made after a failure, and callers do not need to check each one.
 */

#include <linux/errno.h>
#include <linux/jiffies.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/time64.h>

#include "link.h"

/* These are the execution times at the nominal clock frequency. */
#define NOMINAL_CLOCK		270000
#define INSTRUCTION_US		39
#define DATA_US		43
#define HOME_US		1530

/*
 * OLEDs take this long for Clear whatever their clock, and they are sold as replacements for
 * LCDs.
 */
#define SLOW_CLEAR_NS		(6200 * NSEC_PER_USEC)

#define BACKOFF_MIN_MS		2000U
#define BACKOFF_MAX_MS		64000U

void lcd_link_init(struct lcd_link *link, struct lcd_bus *bus, const struct lcd_chip *chip)
{
	link->bus = bus;
	link->chip = chip;
	link->cursor = link->controllers;
	for (unsigned int i = 0; i < bus->controllers; i++) {
		link->controllers[i].link = link;
		link->controllers[i].next = i + 1 < bus->controllers ? &link->controllers[i + 1] :
								       NULL;
		link->controllers[i].shown.chip = chip;
	}
}

static u32 half_period(const struct lcd_link *link)
{
	return DIV_ROUND_UP(NSEC_PER_SEC / 2, link->clock);
}

/* Scale an execution time of @us to this panel's clock. Clear and Home are treated alike. */
static struct lcd_busy_time busy_time_of(const struct lcd_link *link, unsigned int us, bool polled)
{
	u32 scale = DIV_ROUND_UP(NOMINAL_CLOCK * NSEC_PER_USEC, link->clock);
	u32 longest = max_t(u32, HOME_US * scale, SLOW_CLEAR_NS);
	const struct lcd_chip *chip = link->chip;
	u32 typical = max(us * scale, chip->min_exec_ns);

	return (struct lcd_busy_time){
		.typical = typical,
		.worst = us == HOME_US ? longest : typical,
		/* Any byte can turn into Clear if it is corrupted on the way. */
		.poll_timeout = polled && link->polling ? 2 * longest : 0,
		.status_delay = max(chip->read_delay, us == HOME_US ? chip->home_read_delay : 0),
	};
}

/*
 * Record the result of an access, and return the byte that it read.
 *
 * A failure that took a long time would take as long again, and would delay everyone who waits
 * for the panel or shares its bus. So each such failure doubles the time for which the bus is
 * left alone.
 */
static u8 check_result(struct lcd_link *link, int ret, unsigned long start)
{
	if (ret >= 0)
		return ret;

	if (ret == -EBUSY) {
		lcd_link_trust_flag(link, false);
	} else if (time_after(jiffies, start + msecs_to_jiffies(LCD_STUCK_MS))) {
		link->backoff_ms = clamp(2 * link->backoff_ms, BACKOFF_MIN_MS, BACKOFF_MAX_MS);
		link->backoff_end = get_jiffies_64() + msecs_to_jiffies(link->backoff_ms);
	}
	link->failed = true;
	return 0;
}

/* A controller needs half a clock period after it becomes ready, and more before a status read. */
static u8 make_access(struct lcd_controller *ctrl, bool read, struct lcd_access *access)
{
	struct lcd_link *link = ctrl->link;
	unsigned long start = jiffies;
	struct lcd_bus *bus = link->bus;

	if (link->failed)
		return 0;

	access->ctrl = ctrl - link->controllers;
	access->margin = half_period(link) * (access->busy ? 1 : 3);
	return check_result(link, (read ? bus->ops->read : bus->ops->write)(bus, access), start);
}

void lcd_link_write(struct lcd_controller *ctrl, bool rs, u8 byte)
{
	unsigned int us = rs ? DATA_US : byte < LCD16X2_INSN_ENTRY ? HOME_US : INSTRUCTION_US;
	struct lcd_busy_time busy = busy_time_of(ctrl->link, us, true);

	ctrl->written = true;
	make_access(ctrl, false, &(struct lcd_access){ .rs = rs, .byte = byte, .busy = &busy });
}

/**
 * lcd_link_write_blind() - write to a controller whose state is not known
 * @ctrl: the controller
 * @byte: an instruction
 * @single: true to send it in one strobe, whatever the width of the bus
 * @min_us: the minimum wait after it, or LCD_WAIT_HOME
 */
void lcd_link_write_blind(struct lcd_controller *ctrl, u8 byte, bool single, u32 min_us)
{
	unsigned int us = min_us == LCD_WAIT_HOME ? HOME_US : DATA_US;
	struct lcd_busy_time busy = busy_time_of(ctrl->link, us, false);
	struct lcd_access access = { .single = single, .byte = byte, .busy = &busy };

	busy.worst = max_t(u32, busy.worst, min_us * NSEC_PER_USEC);
	make_access(ctrl, false, &access);
}

/* This does not poll the busy flag, because nobody waits for most reads and polls cost CPU. */
u8 lcd_link_read_data(struct lcd_controller *ctrl)
{
	struct lcd_busy_time busy = busy_time_of(ctrl->link, DATA_US, false);

	return make_access(ctrl, true, &(struct lcd_access){ .rs = true, .busy = &busy });
}

/* Read the status, after the controller is ready and its address counter has settled. */
u8 lcd_link_read_status(struct lcd_controller *ctrl)
{
	return make_access(ctrl, true, &(struct lcd_access){ });
}

/* Record whether the busy flag works. */
void lcd_link_trust_flag(struct lcd_link *link, bool trust)
{
	WRITE_ONCE(link->polling, trust && link->bus->polls);
}

/* Start again after a fault. Invalidate the bus, and allow time for a corrupted instruction. */
void lcd_link_start_over(struct lcd_link *link)
{
	struct lcd_busy_time busy = busy_time_of(link, HOME_US, false);
	unsigned long start = jiffies;

	link->failed = link->backoff_ms && time_before64(get_jiffies_64(), link->backoff_end);
	if (!link->failed)
		check_result(link, link->bus->ops->invalidate(link->bus, &busy), start);
}

/* Send whatever the bus has queued. */
void lcd_link_flush(struct lcd_link *link, enum lcd_flush how)
{
	unsigned long start = jiffies;

	check_result(link, link->bus->ops->flush(link->bus, how), start);
}
