// SPDX-License-Identifier: GPL-2.0
/*
 * The simple commands: clear, show, info and backlight.
 */
#include <ctype.h>
#include <fcntl.h>
#include <glob.h>
#include <string.h>
#include <unistd.h>

#include "lib/lcdctl.h"

void run_clear(const struct options *options)
{
	struct panel panel = panel_open(options, O_WRONLY);

	panel_send(&panel, "\f");
}

static void copy_out(int fd)
{
	char bytes[256];
	ssize_t size;

	while ((size = read(fd, bytes, sizeof(bytes))) > 0)
		fwrite(bytes, 1, size, stdout);
	if (size < 0)
		fail(STATUS_PANEL, "cannot read from the driver: %m");
	close(fd);
}

void run_show(const struct options *options)
{
	copy_out(panel_open(options, O_RDONLY).fd);
}

void run_info(const struct options *options)
{
	static const char *const files[] = {
		"rom", "wait_mode", "clock_frequency", "refresh_ms", "repairs", "settle_ns",
		"long_lines", "scroll_step_ms",
	};
	struct panel panel = panel_open(options, O_RDONLY);
	const struct lcd16x2_info *info = &panel.info;

	printf("device: %s\ncolumns: %u\nrows: %u\nbus_width: %u\n", panel.path, info->columns,
	       info->rows, info->bus_width);
	printf("split_row: %s\n", info->flags & LCD16X2_CAP_SPLIT_ROW ? "yes" : "no");
	printf("read_enable: %s\n", info->flags & LCD16X2_CAP_READ ? "yes" : "no");
	printf("backlight: %s\n", info->flags & LCD16X2_CAP_BACKLIGHT ? "yes" : "no");

	for (size_t i = 0; i < ARRAY_SIZE(files); i++) {
		printf("%s: ", files[i]);
		copy_out(open(panel_file(&panel, files[i]), O_RDONLY));
	}
}

static void dim(const struct panel *panel, double percent)
{
	unsigned int level = percent * 255 / 100 + 0.5;
	glob_t found;
	int fd;

	if (glob(panel_file(panel, "device/leds/*/brightness"), 0, NULL, &found))
		fail(STATUS_PANEL, "%s has no LED in sysfs", panel->path);
	fd = open(found.gl_pathv[0], O_WRONLY);
	if (fd < 0 || dprintf(fd, "%u", level ?: 1) < 0)
		fail(STATUS_PANEL, "%s: %m", found.gl_pathv[0]);
}

void run_backlight(const struct options *options)
{
	const char *word = options->args[0];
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

	panel = panel_open(options, O_WRONLY);
	if (!(panel.info.flags & LCD16X2_CAP_BACKLIGHT))
		fail(STATUS_PANEL, "%s has no backlight line; the overlay's pin_bl names one",
		     panel.path);
	if (percent && (panel.info.flags & LCD16X2_CAP_DIMMER))
		dim(&panel, percent);
	panel_send(&panel, escape);
}
