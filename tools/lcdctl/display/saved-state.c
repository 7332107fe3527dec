// SPDX-License-Identifier: GPL-2.0
/*
 * Restores the panel settings that a command has changed. Errors are ignored, because a panel
 * that was removed has lost those settings anyway.
 */
#include <string.h>
#include <sys/ioctl.h>

#include "lib/sysfs.h"
#include "saved-state.h"

void state_save_long_lines(struct saved_state *saved, const struct panel *panel)
{
	const char *mode;

	if (*saved->long_lines)
		return;

	mode = sysfs_line(panel_file(panel, "long_lines"));
	stpcpy(saved->long_lines, !strcmp(mode, "scroll") ? "\033[?1602h" :
				 !strcmp(mode, "clip") ? "\033[?7l" : "\033[?1602l");
}

void state_save_backlight(struct saved_state *saved, const struct panel *panel)
{
	const char *level;

	if (*saved->light)
		return;

	level = sysfs_line(panel_led_file(panel, "brightness"));
	stpcpy(saved->light, strcmp(level, "0") ? "\033[L+" : "\033[L-");
}

void state_save_glyph(struct saved_state *saved, const struct panel *panel, unsigned int slot)
{
	struct lcd16x2_info info;

	if (saved->slots & BIT(slot))
		return;

	saved->slots |= BIT(slot);
	saved->glyphs[slot] = (struct lcd16x2_glyph){ .slot = slot };
	if (!ioctl(panel->fd, LCD16X2_IOC_GET_INFO, &info) && (info.user_slots & BIT(slot)) &&
	    !ioctl(panel->fd, LCD16X2_IOC_GET_GLYPH, &saved->glyphs[slot]))
		saved->users |= BIT(slot);
}

/* The cursor and display modes cannot be read, so they are set to their defaults. */
void state_restore(struct saved_state *saved, const struct panel *panel)
{
	dprintf(panel->fd, "%s%s%s", saved->long_lines, saved->light,
		saved->modes ? "\033[LD\033[Lc\033[Lb" : "");

	for (__u32 slot = 0; slot < HD44780_BLOCKS; slot++) {
		if (saved->users & BIT(slot))
			ioctl(panel->fd, LCD16X2_IOC_SET_GLYPH, &saved->glyphs[slot]);
		else if (saved->slots & BIT(slot))
			ioctl(panel->fd, LCD16X2_IOC_RELEASE_GLYPH, &slot);
	}
	*saved = (struct saved_state){ };
}
