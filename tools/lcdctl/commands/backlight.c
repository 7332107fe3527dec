// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl backlight.
 */
#include <ctype.h>
#include <fcntl.h>
#include <string.h>

#include "commands.h"
#include "lib/memory.h"
#include "lib/panel.h"
#include "lib/sysfs.h"
#include "lib/values.h"

static void dim(const struct panel *panel, double percent)
{
	unsigned int level = percent * 255 / 100 + 0.5;
	const char *path = panel_led_file(panel, "brightness");

	if (!path)
		fail(STATUS_PANEL, "%s has no LED in sysfs", panel->path);
	sysfs_write(path, format("%u", level ?: 1));
}

static void run(const struct call *call)
{
	const char *word = call->args[0];
	const char *escape = !strcmp(word, "on") ? "\033[L+" : !strcmp(word, "off") ? "\033[L-" :
			     !strcmp(word, "flash") ? "\033[L*" : NULL;
	struct panel panel;
	double percent = 0;

	if (!escape && isalpha((unsigned char)*word))
		fail(STATUS_USAGE, "the backlight can be on, off, flash or a percentage, not '%s'",
		     word);
	if (!escape) {
		percent = parse_percent(word);
		escape = percent ? "\033[L+" : "\033[L-";
	}

	panel = panel_open(call->device, O_WRONLY);
	if (!(panel.info.flags & LCD16X2_CAP_BACKLIGHT))
		fail(STATUS_PANEL, "%s has no backlight line; the overlay's pin_bl names one",
		     panel.path);
	if (percent && (panel.info.flags & LCD16X2_CAP_DIMMER))
		dim(&panel, percent);
	panel_send(&panel, escape);
}

const struct command backlight_command = {
	.name = "backlight",
	.summary = "switch or dim the backlight",
	.usage = "on|off|flash|PERCENT",
	.least_args = 1,
	.most_args = 1,
	.run = run,
};
