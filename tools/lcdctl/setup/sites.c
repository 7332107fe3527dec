// SPDX-License-Identifier: GPL-2.0
/*
 * Which panels are set up: kept for later boots, or attached now.
 */
#include <glob.h>
#include <stdio.h>
#include <string.h>

#include "lib/ask.h"
#include "lib/memory.h"
#include "on-header.h"
#include "on-i2c.h"
#include "pi/parameters.h"
#include "sites.h"
#include "system/devices.h"

bool site_is_set_up(const struct setup *setup)
{
	const struct keeper *keeper = setup->site.keeper;
	struct shape shape;

	return (keeper && keeper->recall(setup, &shape)) || device_node(setup->site.device);
}

static void add(struct sites *sites, const struct setup *setup, struct site site)
{
	struct setup there = *setup;

	there.site = site;
	for (size_t i = 0; i < sites->count; i++)
		if (!strcmp(sites->all[i].device, site.device))
			return;
	if (!site_is_set_up(&there))
		return;

	sites->all = grow(sites->all, sites->count, sizeof(site));
	sites->all[sites->count++] = site;
}

/* Both add only those that the options allow. This needs neither the bus nor the backpack. */
void sites_add_on_i2c(struct sites *sites, const struct setup *setup)
{
	const struct wish *wish = &setup->wish;

	for (unsigned int address = 0x08; !wish->header && address <= 0x77; address++)
		if (!wish->address || address == wish->address)
			add(sites, setup, site_on_i2c(wish->bus, address));
}

static void add_node(struct sites *sites, const struct setup *setup, const char *node)
{
	if (!setup->wish.i2c && !strcmp(node, setup->wish.node ?: node))
		add(sites, setup, site_on_header(node));
}

void sites_add_on_header(struct sites *sites, const struct setup *setup)
{
	glob_t attached = { };

	for (size_t i = 0; i < setup->config.overlay_count; i++)
		if (active_kind(&setup->config.overlays[i]) == PINS)
			add_node(sites, setup, overlay_node(&setup->config.overlays[i]));

	glob(DRIVER_FOLDER "/*", 0, NULL, &attached);
	for (size_t i = 0; i < attached.gl_pathc; i++)
		if (is_on_header(attached.gl_pathv[i]))
			add_node(sites, setup, last_part(attached.gl_pathv[i]));
}

/* Of one or more. */
struct site sites_choose(const struct sites *sites, const struct setup *setup)
{
	if (sites->count == 1)
		return *sites->all;
	if (!setup->talks)
		fail(STATUS_USAGE, "%s and %s are both set up; give %s", sites->all[0].name,
		     sites->all[1].name, sites->all[0].node ? "--device" : "--address");

	puts("Which panel?");
	for (size_t i = 0; i < sites->count; i++)
		printf("  %zu: %s, %s\n", i + 1, sites->all[i].name,
		       device_node(sites->all[i].device) ?: "which is not attached now");
	return sites->all[ask_number(0, sites->count) - 1];
}
