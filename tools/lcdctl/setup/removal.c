// SPDX-License-Identifier: GPL-2.0
/*
 * Which panels are set up, and undoing that for one.
 */
#include <stdio.h>

#include "lib/errors.h"
#include "on-i2c.h"
#include "removal.h"
#include "system/devices.h"

bool is_set_up(const struct setup *setup)
{
	const struct keeper *keeper = setup->site.keeper;
	struct shape shape;

	return (keeper && keeper->recall(setup, &shape)) || device_node(setup->site.device);
}

/* This needs neither the bus nor the backpack. The file goes first, since that can fail. */
void remove_panel(struct setup *setup, unsigned int bus, unsigned int given)
{
	unsigned int found = 0;

	for (unsigned int address = 0x08; address <= 0x77; address++) {
		setup->site = site_on_i2c(bus, address);
		if ((given && address != given) || !is_set_up(setup))
			continue;
		if (found)
			fail(STATUS_USAGE, "0x%02x and 0x%02x are both set up; give --address",
			     found, address);
		found = address;
	}
	if (!found) {
		puts("No such backpack is set up, so there is nothing to remove.");
		return;
	}

	setup->site = site_on_i2c(bus, found);
	if (setup->site.keeper)
		setup->site.keeper->forget(setup);
	if (device_node(setup->site.device))
		setup->site.way->let_go(setup);
	printf("The driver has let go of %s, and other programs can use it.\n", setup->site.name);
}
