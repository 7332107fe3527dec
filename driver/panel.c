// SPDX-License-Identifier: GPL-2.0
/*
 * Manages a panel's lifetime, and decides when its screen is sent. That happens soon after a
 * write, at once for a caller that waits, and again in each refresh period.
 *
 * The work items are on a freezable queue, so none of them runs during a suspend.
 */

#include <linux/cleanup.h>
#include <linux/slab.h>

#include "controller/sync.h"
#include "panel.h"
#include "screen/marquee.h"
#include "screen/render.h"

/* A cleared screen is not sent for this long, in case new text is about to follow. */
#define REDRAW_GRACE_MS		20

/* Updates that come this close together are read back together. */
#define VERIFY_DELAY_MS	20

/* If refresh is off, a panel that is not responding is retried this often. */
#define RETRY_MS		1000

/* Whatever was done to the panel last, start the timers that now apply. */
static void schedule_due(struct lcd_panel *panel)
{
	unsigned int ms = panel->refresh_ms;

	if (!ms && panel->link.health == LCD_NOT_RESPONDING)
		ms = RETRY_MS;
	if (ms)
		queue_delayed_work(system_freezable_wq, &panel->refresh, msecs_to_jiffies(ms));
	if (lcd_repair_needs_verifying(&panel->link))
		queue_delayed_work(system_freezable_wq, &panel->verify,
				   msecs_to_jiffies(VERIFY_DELAY_MS));
}

/*
 * A frame that arrives in several writes must not flash blank in between. Return true if the
 * screen holds such an unfinished frame, and in that case schedule a later update.
 */
static bool defer_update(struct lcd_panel *panel)
{
	u64 now = get_jiffies_64();

	if (!panel->shown->redrawing)
		return false;

	panel->grace_end = panel->grace_end ?: now + msecs_to_jiffies(REDRAW_GRACE_MS);
	if (time_after_eq64(now, panel->grace_end))
		return false;

	queue_delayed_work(system_freezable_wq, &panel->update, panel->grace_end - now);
	return true;
}

/* Call this with @panel->lock held, after changing @screen. */
void lcd_panel_changed(struct lcd_panel *panel, struct lcd_screen *screen)
{
	lockdep_assert_held(&panel->lock);

	if (screen == panel->shown && !defer_update(panel))
		mod_delayed_work(system_freezable_wq, &panel->update, 0);
}

/* Make the next update send @screen, which is new or has been covered until now. */
void lcd_panel_switch_to(struct lcd_panel *panel, struct lcd_screen *screen)
{
	lockdep_assert_held(&panel->bus_lock);
	lockdep_assert_held(&panel->lock);

	/* Initialising the panel would blank the display, so only a shown screen may ask for it. */
	screen->restart = false;
	lcd_marquee_resume(screen, ktime_to_ms(ktime_get()));
	panel->link.reassigned = U8_MAX;
	WRITE_ONCE(panel->shown, screen);
}

/* Take @panel->bus_lock. This fails if the caller is killed or if the device is gone. */
int lcd_panel_lock_bus(struct lcd_panel *panel)
{
	if (mutex_lock_killable(&panel->bus_lock))
		return -EINTR;
	if (!panel->gone)
		return 0;

	mutex_unlock(&panel->bus_lock);
	return -ENODEV;
}

static void render_panel(struct lcd_panel *panel, const struct lcd_slots *slots, unsigned int ctrl,
			 struct hd44780 *state)
{
	const struct lcd_screen *screen = panel->shown;

	lcd_render_controller(screen, slots, ctrl, state);
	lcd_sync_mark_visible(&panel->link.controllers[ctrl], state, screen->visible,
			      screen->rows * screen->columns);
}

/*
 * Call this if the screen has changed since lcd_panel_snapshot(). It marks the RAM that the
 * change makes visible, so that the next update sends that RAM before the change itself.
 */
void lcd_panel_extend_view(struct lcd_panel *panel)
{
	struct lcd_slots slots = lcd_render_slots(panel->shown);
	struct hd44780 next;

	lockdep_assert_held(&panel->bus_lock);
	lockdep_assert_held(&panel->lock);

	for (unsigned int ctrl = 0; ctrl < panel->link.bus->controllers; ctrl++)
		render_panel(panel, &slots, ctrl, &next);
}

/* Render the shown screen into the wanted state of each controller. */
void lcd_panel_snapshot(struct lcd_panel *panel)
{
	struct lcd_link *link = &panel->link;
	struct lcd_slots slots;
	unsigned int ms;

	lockdep_assert_held(&panel->bus_lock);
	lockdep_assert_held(&panel->lock);

	ms = lcd_marquee_advance(panel->shown, ktime_to_ms(ktime_get()), panel->step_ms);
	if (ms)
		mod_delayed_work(system_freezable_wq, &panel->scroll, msecs_to_jiffies(ms));

	slots = lcd_render_slots(panel->shown);
	lcd_sync_note_drawn(link, slots.glyph);
	bitmap_zero(link->view, HD44780_RAM_SIZE);
	for (struct lcd_controller *ctrl = link->controllers; ctrl; ctrl = ctrl->next) {
		ctrl->blocks = 0;
		render_panel(panel, &slots, ctrl - link->controllers, &ctrl->wanted);
	}
	link->cursor = &link->controllers[panel->shown->ctrl];
	link->restart |= panel->shown->restart;
	panel->shown->restart = false;
	panel->shown->redrawing = false;
	panel->grace_end = 0;
}

/* Send the last snapshot. The caller must hold @panel->bus_lock, and not @panel->lock. */
int lcd_panel_update(struct lcd_panel *panel, unsigned int flags)
{
	int ret;

	if (panel->link.restart)
		lcd_backlight_reclaim(&panel->backlight);
	ret = lcd_repair_update(&panel->link, flags);
	schedule_due(panel);
	return ret;
}

/* Send the screen as it is now. The caller must hold @panel->bus_lock. */
int lcd_panel_send(struct lcd_panel *panel, unsigned int flags)
{
	scoped_guard(mutex, &panel->lock)
		lcd_panel_snapshot(panel);

	return lcd_panel_update(panel, flags);
}

/* Wait until the display shows everything that was written before the call. */
int lcd_panel_flush(struct lcd_panel *panel, unsigned int flags)
{
	int ret = lcd_panel_lock_bus(panel);

	if (ret)
		return ret;

	ret = lcd_panel_send(panel, flags);
	mutex_unlock(&panel->bus_lock);
	return ret;
}

/* This is like lcd_panel_flush(), but it does not send a frame that is only half written. */
int lcd_panel_flush_if_complete(struct lcd_panel *panel)
{
	scoped_guard(mutex, &panel->lock)
		if (!panel->gone && defer_update(panel))
			return READ_ONCE(panel->link.health) == LCD_NOT_RESPONDING ? -EIO : 0;

	return lcd_panel_flush(panel, LCD_UPDATE_PING);
}

/* By the time a work item has the locks, the next frame may be half written. */
static void send_if_complete(struct lcd_panel *panel)
{
	guard(mutex)(&panel->bus_lock);
	scoped_guard(mutex, &panel->lock) {
		if (panel->gone || defer_update(panel))
			return;
		lcd_panel_snapshot(panel);
	}
	lcd_panel_update(panel, 0);
}

static void update_work(struct work_struct *work)
{
	send_if_complete(container_of(work, struct lcd_panel, update.work));
}

static void scroll_work(struct work_struct *work)
{
	send_if_complete(container_of(work, struct lcd_panel, scroll.work));
}

/*
 * The next two work items take one small step at a time, so that new text can use the bus in
 * between. They work on the screen that was last sent.
 */
static void verify_work(struct work_struct *work)
{
	struct lcd_panel *panel = container_of(work, struct lcd_panel, verify.work);

	guard(mutex)(&panel->bus_lock);
	if (panel->gone || !lcd_repair_needs_verifying(&panel->link))
		return;

	lcd_repair_verify(&panel->link);
	if (lcd_repair_needs_verifying(&panel->link))
		mod_delayed_work(system_freezable_wq, &panel->verify, 0);
	else
		schedule_due(panel);
}

static void refresh_work(struct work_struct *work)
{
	struct lcd_panel *panel = container_of(work, struct lcd_panel, refresh.work);

	guard(mutex)(&panel->bus_lock);
	if (panel->gone)
		return;

	if (!panel->link.scan)
		lcd_backlight_reclaim(&panel->backlight);
	if (lcd_repair_refresh(&panel->link))
		mod_delayed_work(system_freezable_wq, &panel->refresh, 0);
	else
		schedule_due(panel);
}

/* Send a change of the backlight, but no new text. This is &lcd_backlight.flush. */
void lcd_panel_light_work(struct work_struct *work)
{
	struct lcd_panel *panel = container_of(work, struct lcd_panel, backlight.flush);

	guard(mutex)(&panel->bus_lock);
	if (panel->gone)
		return;

	lcd_panel_update(panel, 0);
}

void lcd_panel_set_refresh(struct lcd_panel *panel, unsigned int ms)
{
	guard(mutex)(&panel->bus_lock);
	WRITE_ONCE(panel->refresh_ms, ms);

	/* If a refresh is in progress, it starts the new period when it finishes. */
	if (panel->gone || panel->link.scan)
		return;
	cancel_delayed_work(&panel->refresh);
	schedule_due(panel);
}

/* Send what is pending, and then never touch the hardware again. E is left low. */
void lcd_panel_stop(struct lcd_panel *panel)
{
	scoped_guard(mutex, &panel->bus_lock) {
		if (panel->gone)
			return;

		scoped_guard(mutex, &panel->lock) {
			/* A private screen is temporary, so it must not stay on the display. */
			if (panel->shown != &panel->screen)
				lcd_panel_switch_to(panel, &panel->screen);
			if (panel->off_at_shutdown)
				lcd_screen_instruction(&panel->screen, LCD16X2_INSN_DISPLAY);
			lcd_panel_snapshot(panel);
			WRITE_ONCE(panel->gone, true);
		}
		lcd_backlight_stop(&panel->backlight, panel->off_at_shutdown);
		lcd_repair_update(&panel->link, 0);
		lcd_link_flush(&panel->link, LCD_FLUSH_DRAIN);
	}
	cancel_delayed_work_sync(&panel->update);
	cancel_delayed_work_sync(&panel->scroll);
	cancel_delayed_work_sync(&panel->verify);
	cancel_delayed_work_sync(&panel->refresh);
}

struct lcd_panel *lcd_panel_alloc(struct device *dev)
{
	struct lcd_panel *panel = kzalloc(sizeof(*panel), GFP_KERNEL);

	if (!panel)
		return NULL;

	kref_init(&panel->ref);
	mutex_init(&panel->bus_lock);
	mutex_init(&panel->lock);
	INIT_DELAYED_WORK(&panel->update, update_work);
	INIT_DELAYED_WORK(&panel->scroll, scroll_work);
	INIT_DELAYED_WORK(&panel->verify, verify_work);
	INIT_DELAYED_WORK(&panel->refresh, refresh_work);
	panel->link.dev = dev;
	panel->screens[panel->screen_count++] = &panel->screen;
	panel->shown = &panel->screen;
	panel->refresh_ms = LCD_REFRESH_DEFAULT_MS;
	panel->step_ms = LCD_STEP_DEFAULT_MS;
	return panel;
}

static void free_panel(struct kref *ref)
{
	struct lcd_panel *panel = container_of(ref, struct lcd_panel, ref);

	mutex_destroy(&panel->lock);
	mutex_destroy(&panel->bus_lock);
	kfree(panel);
}

void lcd_panel_put(struct lcd_panel *panel)
{
	kref_put(&panel->ref, free_panel);
}
