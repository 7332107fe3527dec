// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl clear: clear the screen.
 */
#include <fcntl.h>

#include "commands.h"
#include "display/panel.h"

static void run(const struct cmdline *cmdline)
{
	struct panel panel = panel_open(cmdline->device, O_WRONLY);

	panel_send(&panel, "\f");
}

const struct command clear_command = {
	.name = "clear",
	.summary = "clear the screen",
	.run = run,
};
