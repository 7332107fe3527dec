// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl doctor: find out why a panel shows nothing, or check a config.txt.
 */
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "commands.h"
#include "display/find.h"
#include "doctor/diagnosis.h"
#include "lib/errors.h"
#include "pi/board.h"
#include "pi/config-check.h"

static void run(const struct cmdline *cmdline)
{
	const char *file = cmdline_option(cmdline, "file");
	const char *device = cmdline->device ? find_device_file(cmdline->device) : NULL;
	struct config config = config_read(file ?: pi_or_other(NULL, "/dev/null"));
	bool ok = config_check(&config);

	if (file && ok && !config_has_ours(&config))
		puts("The file has no line for an lcd16x2 panel. To add one, type:\n"
		     "  sudo lcdctl setup --write");
	else if (file && ok)
		puts("No errors were found in the file. Conflicts with the pins of other overlays\n"
		     "can only be found on the running board. Boot with this file, and then type:\n"
		     "  lcdctl doctor");
	else if (!file && device && !access(device, F_OK))
		ok &= check_device_file(device, &config);
	else if (!file)
		ok = check_system(device, &config, ok);

	if (!ok)
		exit(STATUS_PANEL);
}

static const struct option_spec options[] = {
	{ "file", 'f', "FILE", "check only FILE, which is a config.txt" },
	{ }
};

const struct command doctor_command = {
	.name = "doctor",
	.summary = "find out why the display shows nothing",
	.options = options,
	.run = run,
};
