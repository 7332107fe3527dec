// SPDX-License-Identifier: GPL-2.0
/*
 * Attaching a panel, and having its owner check it. A panel that cannot be read cannot
 * say that it works, and a chip that acknowledges may be anything.
 */
#include <stdio.h>

#include "doctor/diagnosis.h"
#include "lib/ask.h"
#include "system/devices.h"
#include "system/tools.h"
#include "trial.h"

/* Returns whether the pattern can be read, as far as anyone says. */
static bool try_shape(const struct setup *setup, bool explain)
{
	const char *node = setup->site.way->attach(setup, &setup->shape);
	const char *device = setup->site.device;
	struct shape present = device_shape(device);
	unsigned long pending = shape_changes(&present, &setup->shape);

	/* So that the next command finds the node open to the group. */
	run_tool("udevadm settle");
	if (!send_pattern(node))
		return false;

	printf("\nA test pattern has been sent to %s: four digits, then blocks.\n", node);
	if (explain) {
		putchar('\n');
		explain_pattern(device);
	}

	if (pending & (SIZE | BIT(BACKPACK)))
		printf("\nUntil a reboot with its new line, it is driven as a %ldx%ld with a %s.\n",
		       present.value[WIDTH], present.value[HEIGHT], shape_kind(&present)->name);
	putchar('\n');
	if (pending & BIT(BACKPACK))
		return true;
	if (!check_light(device) && !setup->yes && !ask(false, "Keep it all the same?"))
		return false;
	return setup->yes || ask(true, "Can you read the digits%s?",
				 shape_kind(&present)->module ? "" : ", at some contrast");
}

/* Returns only if the panel has been read. */
void trial_run(struct setup *setup)
{
	const struct way *way = setup->site.way;

	for (bool first = true; !try_shape(setup, first); first = false) {
		if (!setup->yes && way->vary(setup))
			continue;
		way->let_go(setup);
		way->advise(setup);
		fail(STATUS_PANEL, "%s has been let go, and nothing was written to config.txt",
		     setup->site.name);
	}
}
