// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl show: print the text that is on the screen.
 */
#include <fcntl.h>

#include "commands.h"
#include "display/panel.h"

static void run(const struct cmdline *cmdline)
{
	struct panel panel = panel_open(cmdline->device, O_RDONLY);

	panel_warn_if_covered(&panel);
	panel_copy_out(panel.fd);
}

const struct command show_command = {
	.name = "show",
	.summary = "print what is on the screen",
	.run = run,
};
