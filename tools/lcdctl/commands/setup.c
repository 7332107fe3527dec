// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl setup: find a panel, attach it and save it for later boots, or remove it again.
 */
#include <fcntl.h>
#include <stdio.h>
#include <sys/file.h>
#include <unistd.h>

#include "commands.h"
#include "lib/errors.h"
#include "lib/undo.h"
#include "pi/board.h"
#include "pi/buses.h"
#include "setup/report.h"
#include "system/devices.h"

/* Only root can open this file, so no other user can keep setup waiting. */
#define LOCK_PATH "/run/lcdctl-setup.lock"

/* Wait until no other run of setup is under way. The lock lasts until the program ends. */
static void lock_setup(void)
{
	int fd = open(LOCK_PATH, O_RDWR | O_CREAT | O_CLOEXEC, 0600);

	if (fd >= 0 && flock(fd, LOCK_EX | LOCK_NB))
		print_warning("another run of setup is under way; waiting for it to end");
	if (fd < 0 || flock(fd, LOCK_EX))
		fail(STATUS_FILE, "cannot lock " LOCK_PATH ": %m");
}

/* An error or a signal undoes every change that this run has made to the running system. */
static void set_up_panel(const struct setup_options *options)
{
	struct choice choice = choose_panel(options);
	struct check_result check = { CHECK_AGAIN, choice.settings };
	struct attach_result attached;
	struct store_result stored = { };
	unsigned long chosen;

	undo_wait(-1);
	attach_make_room(&choice.replaced);
	do {
		attached = attach_panel(&choice.location, &check.settings);
		undo_wait(-1);

		check = check_panel(options, &choice.location, &attached, &check);
		undo_wait(-1);
	} while (check.verdict == CHECK_AGAIN);

	if (check.verdict == CHECK_REJECTED) {
		undo_run();
		report_rejected(&choice.location);
	}

	/* A working panel stays attached even if it cannot be saved. */
	chosen = options->given | settings_diff(&choice.original, &check.settings);
	if (!choice.stale_line)
		stored = store_save(&choice.location, &check.settings, chosen, &choice.replaced,
				    options->write);
	undo_keep();
	if (check.verdict == CHECK_CONFIRMED || check.verdict == CHECK_UNSEEN)
		check_leave_pattern(options, &choice.location, attached.file, &check);
	report_set_up(options, &choice, &attached, &check, &stored);
}

static void remove_panel(const struct setup_options *options)
{
	struct panel_location location = choose_panel_to_remove(options);
	struct store_result removed;

	undo_wait(-1);
	if (!location.name) {
		puts("No such panel is set up, so there is nothing to remove.");
		return;
	}

	/* The file is changed first, so that the panel keeps working if that fails. */
	removed = store_for(&location)->remove(&location);
	if (!removed.error && device_is_panel(location.device))
		detach_panel(&location);
	report_removed(&location, &removed);
}

static void run(const struct cmdline *cmdline)
{
	struct setup_options options = options_read(cmdline);

	if (geteuid())
		fail(STATUS_PANEL, "setup needs root. Run: sudo lcdctl setup%s",
		     cmdline_quote_options(cmdline));
	if (options.connection == ON_GPIO && !board_model())
		fail(STATUS_USAGE, "this is not a Raspberry Pi; a panel on pins needs a node %s",
		     "in its device tree");

	if (!options.remove && !overlays_can_apply())
		printf(NO_OVERLAYS ".\n%s\n\n", no_overlays_advice());
	if (!options.remove && !overlays_can_apply() && options.connection == ON_GPIO)
		fail(STATUS_PANEL, "a panel on pins cannot be set up on this system");

	lock_setup();
	undo_begin();
	if (options.remove)
		remove_panel(&options);
	else
		set_up_panel(&options);
	undo_end();
}

static const struct option_spec option_specs[] = {
	{ "write", 0, NULL, "save the panel for later boots, after a backup" },
	{ "yes", 0, NULL, "ask nothing, and use a backpack that is found" },
	{ "address", 0, "ADDRESS", "use only this I2C address, such as 0x27" },
	{ "bus", 0, "N", "the number of the I2C bus" },
	{ "backpack", 0, "TYPE", "such as mjkdz or grove-rgb; see the man page" },
	{ "pins", 0, "LIST", "GPIO numbers: RS,E,D4,D5,D6,D7[,RW], or default" },
	{ "header-pins", 0, "LIST", "like --pins, but with header pin numbers" },
	{ "backlight-pin", 0, "GPIO", "the GPIO that switches the backlight, or none" },
	{ "size", 0, "SIZE", "such as 20x4" },
	{ "rom", 0, "ROM", "the character ROM, such as a02; see the man page" },
	{ "controller", 0, "NAME", "such as ws0010 for an OLED; see the man page" },
	{ "name", 0, "LABEL", "name the panel, so that it is also /dev/lcd-LABEL" },
	{ "remove", 0, NULL, "detach the panel, and delete its saved settings" },
	{ }
};

const struct command setup_command = {
	.name = "setup",
	.summary = "find a panel, test it and save its settings",
	.options = option_specs,
	.run = run,
};
