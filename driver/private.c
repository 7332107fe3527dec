// SPDX-License-Identifier: GPL-2.0
/*
 * Gives an open file a screen of its own, and takes it away again.
 *
 * To take or drop a screen, the caller must hold both of the panel's locks. It must then send the
 * screen that is now shown, unless the panel is gone, and call lcd_private_update_light().
 */

#include <linux/cleanup.h>
#include <linux/slab.h>

#include "private.h"

/* If @lf already has a private screen, this changes only whether it is @lit. */
int lcd_private_take(struct lcd_file *lf, bool lit)
{
	struct lcd_panel *panel = lf->panel;
	struct lcd_private *private;

	lockdep_assert_held(&panel->bus_lock);
	lockdep_assert_held(&panel->lock);

	if (lf->private) {
		lf->private->lit = lit;
		return 0;
	}
	if (panel->screen_count == ARRAY_SIZE(panel->screens))
		return -EBUSY;

	private = kzalloc(sizeof(*private), GFP_KERNEL_ACCOUNT);
	if (!private)
		return -ENOMEM;

	lcd_screen_init(&private->screen, &panel->screen.geometry, panel->link.chip,
			panel->screen.rom, panel->link.bus->width);
	lcd_screen_set_long_lines(&private->screen, panel->screen.long_lines);
	lcd_screen_copy_glyphs(&private->screen, &panel->screen);

	private->lit = lit;
	private->saved_terminal = lf->terminal;
	lf->terminal = (struct lcd_terminal){ };
	lf->private = private;
	WRITE_ONCE(lf->screen, &private->screen);

	panel->screens[panel->screen_count++] = lf->screen;
	lcd_panel_switch_to(panel, lf->screen);
	return 0;
}

/* If @lf has no private screen, this does nothing. */
void lcd_private_drop(struct lcd_file *lf)
{
	struct lcd_panel *panel = lf->panel;
	unsigned int kept = 0;

	lockdep_assert_held(&panel->bus_lock);
	lockdep_assert_held(&panel->lock);

	if (!lf->private)
		return;

	for (unsigned int i = 0; i < panel->screen_count; i++)
		if (panel->screens[i] != lf->screen)
			panel->screens[kept++] = panel->screens[i];
	panel->screen_count = kept;
	if (panel->shown == lf->screen)
		lcd_panel_switch_to(panel, panel->screens[kept - 1]);

	lf->terminal = lf->private->saved_terminal;
	WRITE_ONCE(lf->screen, &panel->screen);
	kfree(lf->private);
	lf->private = NULL;
}

/* Hold the backlight lit while @lf has a lit private screen. Call this without any lock. */
void lcd_private_update_light(struct lcd_file *lf)
{
	int change;

	scoped_guard(mutex, &lf->panel->lock) {
		bool lit = lf->private && lf->private->lit;

		change = lit - lf->holds_light;
		lf->holds_light = lit;
	}
	if (change)
		lcd_backlight_hold(&lf->panel->backlight, change);
}
