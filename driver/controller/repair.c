// SPDX-License-Identifier: GPL-2.0
/*
 * Detects that the panel's state is not what the driver believes, and repairs it.
 *
 * If the panel can be read, its address counter is checked after every update, and what was
 * written is read back soon afterwards. Every panel is also refreshed periodically, because its
 * modes and its display shift can never be read.
 */

#include <linux/dev_printk.h>
#include <linux/errno.h>
#include <linux/jiffies.h>

#include "repair.h"
#include "start.h"
#include "sync.h"

/* A step of a refresh or a read-back covers this many bytes. New text waits one step at most. */
#define STEP		16

#define MAX_REBUILDS	3

/* With any refresh period up to a minute, this wakes a panel at least once a minute. */
#define WAKE_INTERVAL	(25 * HZ)

/*
 * These addresses exist in both line modes, and together they set each data line both high and
 * low. None of them reads the same with its nibbles swapped.
 */
static const u8 test_addresses[] = { 0x15, 0x4a, 0x20 };

static void seek_test_address(struct lcd_controller *ctrl, unsigned int which)
{
	lcd_sync_address(ctrl, hd44780_index(&ctrl->shown, test_addresses[which]));
}

/* If the panel can be read, check that the address counter has the expected value. */
static void check_address(struct lcd_controller *ctrl)
{
	struct lcd_link *link = ctrl->link;
	u8 ignored = link->health == LCD_BUSY_FLAG_STUCK ? lcd_link_db7_bits(link) : 0;

	if (!link->readable || link->health == LCD_NOT_RESPONDING)
		return;

	if (ctrl->shown.at == LCD_UNKNOWN)
		seek_test_address(ctrl, 0);
	if (lcd_sync_address_errors(ctrl) & ~ignored)
		link->failed = true;
}

/*
 * Test read access by writing a byte at @index and reading it back. With R/W tied low, or with
 * no panel, a read writes 0xff and returns it. So the test reads data, because a status read
 * would set an address that does not exist.
 */
static bool reads_back(struct lcd_link *link, unsigned int index)
{
	struct lcd_controller *ctrl = link->controllers;
	u8 data;

	lcd_sync_instruction(ctrl, LCD16X2_INSN_ENTRY | LCD16X2_INSN_ENTRY_INCREMENT);
	lcd_sync_address(ctrl, index);
	lcd_sync_write_data(ctrl, ' ');
	lcd_sync_address(ctrl, index);
	data = lcd_sync_read_data(ctrl);
	__set_bit(index, ctrl->unknown);
	return data != U8_MAX && !link->failed;
}

static void try_reading(struct lcd_link *link)
{
	link->answered = reads_back(link,
				    hd44780_index(&link->controllers->shown, test_addresses[0]));
	if (link->answered || link->failed)
		return;

	dev_warn(link->dev,
		 "reads fail, so R/W is tied low or no panel is connected; continuing without read access\n");
	WRITE_ONCE(link->readable, false);
	link->unanswered = true;
}

/* Test read access again, in case the panel was plugged in since. This needs a hidden byte. */
static bool can_read_now(struct lcd_link *link)
{
	unsigned int index = find_first_zero_bit(link->view, HD44780_RAM_SIZE);

	if (index >= hd44780_ddram_size(&link->controllers->shown))
		index = find_next_zero_bit(link->view, HD44780_RAM_SIZE, HD44780_CGRAM);
	if (index == HD44780_RAM_SIZE || !reads_back(link, index))
		return false;

	dev_info(link->dev, "reads work now; enabling read access\n");
	WRITE_ONCE(link->readable, true);
	link->answered = true;
	link->unanswered = false;
	return true;
}

static enum lcd_health examine_panel(struct lcd_link *link)
{
	u8 errors = 0;

	if (link->readable && link->bus->may_lack_rw && !link->answered)
		try_reading(link);

	for (struct lcd_controller *ctrl = link->controllers; ctrl; ctrl = ctrl->next) {
		for (int i = 0; link->readable && i < ARRAY_SIZE(test_addresses); i++) {
			seek_test_address(ctrl, i);
			errors |= lcd_sync_address_errors(ctrl);
		}
	}
	lcd_link_flush(link, LCD_FLUSH_SEND);

	if (link->failed || errors & ~lcd_link_db7_bits(link))
		return LCD_NOT_RESPONDING;
	return errors ? LCD_BUSY_FLAG_STUCK : LCD_HEALTH_OK;
}

static void set_health(struct lcd_link *link, enum lcd_health health)
{
	if (health == LCD_NOT_RESPONDING && link->reported != health)
		dev_warn(link->dev,
			 "%s is not responding; check its wires and power. Still retrying\n",
			 link->bus->name);
	if (health == LCD_BUSY_FLAG_STUCK && link->reported != health)
		dev_warn(link->dev, "the busy flag is stuck; check the DB7 wire. Using timed waits\n");

	/* Do not log a panel again if it responds briefly and fails at each write. */
	if (health != LCD_HEALTH_OK)
		link->reported = health;
	WRITE_ONCE(link->health, health);
	lcd_link_trust_flag(link, health == LCD_HEALTH_OK);
}

static void invalidate_all(struct lcd_link *link)
{
	for (struct lcd_controller *ctrl = link->controllers; ctrl; ctrl = ctrl->next)
		lcd_sync_invalidate_all(ctrl);
}

/* Restore the bus width and the nibble phase, whatever state the controllers are in. */
static void resynchronise(struct lcd_link *link, enum lcd_start how)
{
	for (struct lcd_controller *ctrl = link->controllers; ctrl; ctrl = ctrl->next) {
		if (hd44780_two_lines(&ctrl->shown) != hd44780_two_lines(&ctrl->wanted))
			lcd_sync_invalidate_all(ctrl);
		lcd_sync_invalidate_modes(ctrl);
	}
	lcd_start(link, how);
}

/* Send what has changed, and check the result if possible. Return false after a fault. */
static bool send_and_check(struct lcd_link *link, unsigned int flags)
{
	const struct hd44780 *wanted = &link->cursor->wanted;
	struct lcd_controller *ctrl;

	for (ctrl = link->controllers; ctrl; ctrl = ctrl->next)
		ctrl->written = false;
	lcd_sync(link);

	for (ctrl = link->controllers; ctrl; ctrl = ctrl->next) {
		if (ctrl->written || (flags & LCD_UPDATE_PING))
			check_address(ctrl);

		/* Some addresses read the same with the nibbles out of phase, or with no panel. */
		if ((flags & LCD_UPDATE_PING) && link->readable) {
			seek_test_address(ctrl, 0);
			check_address(ctrl);
		}
	}

	if ((flags & LCD_UPDATE_ADDRESS) ||
	    (wanted->display & (LCD16X2_INSN_DISPLAY_CURSOR | LCD16X2_INSN_DISPLAY_BLINK)))
		lcd_sync_address(link->cursor, wanted->at);

	lcd_link_flush(link, flags & LCD_UPDATE_PING ? LCD_FLUSH_PING : LCD_FLUSH_SEND);
	return !link->failed;
}

static void count_repair(struct lcd_link *link)
{
	WRITE_ONCE(link->repairs, link->repairs + 1);
	link->damaged = false;
}

/* Rewrite everything if the panel responds. Return true if that succeeded. */
static bool rebuild_panel(struct lcd_link *link, enum lcd_start how)
{
	enum lcd_health health;

	lcd_link_trust_flag(link, false);
	resynchronise(link, how);
	health = examine_panel(link);
	if (health == LCD_NOT_RESPONDING)
		return false;

	/* The bus works again. The panel may also have lost power, and we cannot ask it. */
	if (!link->readable && how == LCD_RESYNC)
		resynchronise(link, LCD_REVIVE);

	set_health(link, health);
	invalidate_all(link);
	if (!send_and_check(link, LCD_UPDATE_PING | LCD_UPDATE_ADDRESS))
		return false;

	/* A rebuild is read back too, but a broken bit of RAM must not cause endless repairs. */
	if (++link->rebuilds >= MAX_REBUILDS)
		for (struct lcd_controller *ctrl = link->controllers; ctrl; ctrl = ctrl->next)
			bitmap_zero(ctrl->unread, HD44780_RAM_SIZE);
	link->backoff_ms = 0;
	link->reported = health;
	count_repair(link);
	return true;
}

/* Keep sending text. Writes may still arrive, for example if only the R/W wire is missing. */
static void keep_writing(struct lcd_link *link)
{
	set_health(link, LCD_NOT_RESPONDING);
	send_and_check(link, 0);
}

static void recover_panel(struct lcd_link *link)
{
	/* The second attempt leaves time for a panel whose power has just come back. */
	if (rebuild_panel(link, LCD_RESYNC) || rebuild_panel(link, LCD_HANDSHAKE))
		return;

	invalidate_all(link);
	keep_writing(link);
}

static void restart_panel(struct lcd_link *link)
{
	link->restart = false;
	lcd_link_trust_flag(link, false);
	resynchronise(link, LCD_HANDSHAKE);
	invalidate_all(link);
	for (struct lcd_controller *ctrl = link->controllers; ctrl; ctrl = ctrl->next) {
		lcd_sync_instruction(ctrl, LCD16X2_INSN_DISPLAY);
		lcd_sync_instruction(ctrl, LCD16X2_INSN_CLEAR);
	}

	/* The adapter may just need shorter writes, so only the next failure is logged. */
	WRITE_ONCE(link->health, examine_panel(link));
	if (link->health != LCD_NOT_RESPONDING)
		set_health(link, link->health);
}

/**
 * lcd_repair_update() - bring the panel to the wanted state
 * @link: the panel
 * @flags: LCD_UPDATE_*
 *
 * Return: 0, or -EIO if the panel is known not to respond.
 */
int lcd_repair_update(struct lcd_link *link, unsigned int flags)
{
	if (link->restart)
		restart_panel(link);

	if (link->health == LCD_NOT_RESPONDING) {
		if (!rebuild_panel(link, LCD_RESYNC))
			keep_writing(link);
	} else if (!send_and_check(link, flags)) {
		recover_panel(link);
	}
	return link->health == LCD_NOT_RESPONDING ? -EIO : 0;
}

static bool can_read_back(const struct lcd_link *link)
{
	return link->readable && link->health == LCD_HEALTH_OK;
}

static struct lcd_controller *first_unread(struct lcd_link *link)
{
	struct lcd_controller *ctrl = link->controllers;

	while (ctrl && bitmap_empty(ctrl->unread, HD44780_RAM_SIZE))
		ctrl = ctrl->next;
	return ctrl;
}

bool lcd_repair_needs_verifying(struct lcd_link *link)
{
	return can_read_back(link) && first_unread(link);
}

/**
 * lcd_repair_verify() - read back some of the bytes that were written recently
 * @link: the panel, for which lcd_repair_needs_verifying() must be true
 *
 * An extra strobe between two nibbles completes a wrong byte, and the controller is then too
 * busy to accept the real nibble. The nibble phase and the address counter both end up correct,
 * so only reading the data back finds this fault.
 */
void lcd_repair_verify(struct lcd_link *link)
{
	struct lcd_controller *ctrl = first_unread(link);
	unsigned int from = find_first_bit(ctrl->unread, HD44780_RAM_SIZE);
	unsigned int end = from < HD44780_CGRAM ? HD44780_CGRAM : HD44780_RAM_SIZE;
	unsigned int to = find_next_zero_bit(ctrl->unread, min(from + STEP + 1, end), from);
	bool wrong = lcd_sync_read_back(ctrl, from, to);
	bool last = !first_unread(link);

	/* The same can happen to Display Control. It cannot be read, so send it again. */
	for (struct lcd_controller *each = link->controllers; last && each; each = each->next)
		each->shown.display = 0;

	/* If the corrupted byte was an address, the damage may be anywhere. */
	if (wrong || !send_and_check(link, last ? LCD_UPDATE_ADDRESS : 0)) {
		recover_panel(link);
		return;
	}

	/* CGRAM bits that have no dot may never read back, so do not check them again. */
	bitmap_clear(ctrl->unread, from, to - from);
	if (last)
		link->rebuilds = 0;
}

static void begin_refresh(struct lcd_link *link)
{
	/* A write-only panel may have lost power and then failed to reset itself. */
	bool wake = !link->readable && time_after64(get_jiffies_64(), link->woken + WAKE_INTERVAL);

	if (link->health == LCD_NOT_RESPONDING) {
		if (!rebuild_panel(link, LCD_HANDSHAKE))
			set_health(link, LCD_NOT_RESPONDING);
		return;
	}

	/* Check the panel first, so that a fault which the refresh would hide is counted. */
	lcd_repair_update(link, LCD_UPDATE_PING);
	resynchronise(link, wake ? LCD_WAKE : LCD_RESYNC);

	if (wake && link->unanswered && can_read_now(link))
		recover_panel(link);

	if (link->health == LCD_BUSY_FLAG_STUCK && examine_panel(link) == LCD_HEALTH_OK) {
		set_health(link, LCD_HEALTH_OK);
		link->reported = LCD_HEALTH_OK;
	}
}

/**
 * lcd_repair_refresh() - take one step of rewriting everything that the panel shows
 * @link: the panel
 *
 * A refresh has no visible effect on a correct display, except for a display shift. The only
 * way to be sure of the shift is to undo it and apply it again.
 *
 * Return: true if there are more steps to take.
 */
bool lcd_repair_refresh(struct lcd_link *link)
{
	unsigned int from, to, end;
	bool last;

	if (!link->scan)
		begin_refresh(link);

	/* The visible bytes may have changed since the last step, so this one may be empty. */
	from = find_next_bit(link->view, HD44780_RAM_SIZE, link->scan);
	end = from < HD44780_CGRAM ? HD44780_CGRAM : HD44780_RAM_SIZE;
	to = find_next_zero_bit(link->view, min(from + STEP, end), from);
	last = find_next_bit(link->view, HD44780_RAM_SIZE, to) == HD44780_RAM_SIZE;

	for (struct lcd_controller *ctrl = link->controllers; from < to && ctrl;
	     ctrl = ctrl->next) {
		if (can_read_back(link))
			link->damaged |= lcd_sync_read_back(ctrl, from, to);
		else
			bitmap_set(ctrl->unknown, from, to - from);
	}

	if (!send_and_check(link, last ? LCD_UPDATE_ADDRESS : 0) &&
	    link->health != LCD_NOT_RESPONDING)
		recover_panel(link);
	if (last && link->damaged)
		count_repair(link);

	link->scan = last ? 0 : to;
	return !last;
}
