// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl backlight: switch, dim or colour the backlight.
 */
#include <ctype.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "commands.h"
#include "display/panel.h"
#include "lib/memory.h"
#include "lib/sysfs.h"
#include "lib/values.h"
#include "pi/board.h"

static const struct {
	const char *name;
	long rgb;
} colours[] = {
	{ "red", 0xff0000 }, { "green", 0x00ff00 }, { "blue", 0x0000ff }, { "yellow", 0xffff00 },
	{ "cyan", 0x00ffff }, { "magenta", 0xff00ff }, { "white", 0xffffff },
};

static long parse_colour(const char *word)
{
	for (size_t i = 0; i < ARRAY_SIZE(colours); i++)
		if (!strcasecmp(word, colours[i].name))
			return colours[i].rgb;

	if (*word != '#' || strlen(word) != 7 || strspn(word + 1, "0123456789abcdefABCDEF") != 6)
		fail(STATUS_USAGE, "the backlight can be %s, not '%s'.\n%s",
		     "on, off, flash or a percentage", word,
		     "Colours are red, green, blue, yellow, cyan, magenta, white and '#rrggbb'.");
	return strtol(word + 1, NULL, 16);
}

static const char *led_file(const struct panel *panel, const char *name)
{
	const char *path = panel_led_file(panel, name);

	if (!path)
		fail(STATUS_PANEL,
		     "the backlight of %s has no LED device in sysfs; try 'lcdctl doctor'",
		     panel->path);
	return path;
}

static void dim(const struct panel *panel, double percent)
{
	unsigned int level = percent * 255 / 100 + 0.5;

	sysfs_write(led_file(panel, "brightness"), xasprintf("%u", level ?: 1));
}

static void paint(const struct panel *panel, long rgb)
{
	const char *path = led_file(panel, "multi_intensity");

	if (access(path, F_OK))
		fail(STATUS_PANEL, "the backlight of %s has no colours. %s", panel->path,
		     "Colours need an RGB display module,\n"
		     "and a kernel with the multicolour LED class.");
	sysfs_write(path, xasprintf("%ld %ld %ld\n", rgb >> 16, rgb >> 8 & 0xff, rgb & 0xff));
}

static void run(const struct cmdline *cmdline)
{
	const char *word = cmdline->args[0];
	const char *escape = !strcmp(word, "on") ? "\033[L+" : !strcmp(word, "off") ? "\033[L-" :
			     !strcmp(word, "flash") ? "\033[L*" : NULL;
	struct panel panel;
	double percent = 0;
	long rgb = -1;

	if (!escape && (isalpha((unsigned char)*word) || *word == '#'))
		rgb = parse_colour(word);
	else if (!escape)
		percent = parse_percent(word);

	panel = panel_open(cmdline->device, O_WRONLY);
	if (!(panel.info.flags & LCD16X2_CAP_BACKLIGHT))
		fail(STATUS_PANEL, "%s has no backlight line. Name its pin with %s.\n"
				   "%s", panel.path,
		     pi_or_other("the overlay's pin_bl", "backlight-gpios in its node"),
		     "For an I2C display module, give its type with 'lcdctl setup --backpack'.");
	if (rgb >= 0)
		paint(&panel, rgb);
	if (percent && (panel.info.flags & LCD16X2_CAP_DIMMER))
		dim(&panel, percent);
	panel_send(&panel, escape ?: percent || rgb >= 0 ? "\033[L+" : "\033[L-");
}

const struct command backlight_command = {
	.name = "backlight",
	.summary = "switch, dim or colour the backlight",
	.usage = "on|off|flash|PERCENT|COLOUR",
	.min_args = 1,
	.max_args = 1,
	.run = run,
};
