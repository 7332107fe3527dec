// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl info: print a panel's size, settings and pins.
 */
#include <fcntl.h>

#include "commands.h"
#include "display/panel.h"
#include "lib/sysfs.h"
#include "pi/header.h"
#include "system/devices.h"

static void run(const struct cmdline *cmdline)
{
	static const char *const files[] = {
		"rom", "wait_mode", "clock_frequency", "refresh_ms", "repairs", "settle_ns",
		"long_lines", "scroll_step_ms", "flash_ms",
	};
	struct panel panel = panel_open(cmdline->device, O_RDONLY);
	const struct lcd16x2_info *info = &panel.info;
	const char *device = device_file_to_sysfs(panel.path);
	unsigned int bus, address = device ? device_address(device, &bus) : 0;
	struct gpio_line line;

	printf("device: %s\ncolumns: %u\nrows: %u\nbus_width: %u\n", panel.path, info->columns,
	       info->rows, info->bus_width);
	printf("split_row: %s\n", info->flags & LCD16X2_CAP_SPLIT_ROW ? "yes" : "no");
	printf("read_enable: %s\n", info->flags & LCD16X2_CAP_READ ? "yes" : "no");
	printf("backlight: %s\n", info->flags & LCD16X2_CAP_BACKLIGHT ? "yes" : "no");

	for (size_t i = 0; i < ARRAY_SIZE(files); i++) {
		printf("%s: ", files[i]);
		panel_copy_out(open(panel_file(&panel, files[i]), O_RDONLY));
	}

	for (int i = 0; i < PWM_BL; i++)
		if (device_wire(panel_file(&panel, "device"), i, &line))
			printf("%s: %s\n", overlay_params[i].name, header_describe(&line));

	printf("label: %s\n", sysfs_line(panel_file(&panel, "label")));
	if (address)
		printf("bus: %u\naddress: 0x%02x\n", bus, address);
	panel_warn_if_covered(&panel);
}

const struct command info_command = {
	.name = "info",
	.summary = "print the panel's size, settings and pins",
	.run = run,
};
