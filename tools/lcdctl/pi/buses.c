// SPDX-License-Identifier: GPL-2.0
/*
 * Finds the I2C bus on a Raspberry Pi's header, and the bus that our overlay uses. Both are
 * usually bus 1. With Debian's kernel on a Pi 4 both are bus 3, and bus 1 belongs to HDMI. The
 * first Model B has bus 0 on its header, which our overlay does not reach.
 */
#include <string.h>

#include "board.h"
#include "buses.h"
#include "lib/memory.h"
#include "system/adapters.h"
#include "system/devices.h"
#include "system/i2c.h"
#include "system/tree.h"

/* No Raspberry Pi has more I2C aliases. */
#define MAX_ALIASES 32

static const char *overlay_node(void)
{
	return board_model() ? tree_labelled("i2c1") : NULL;
}

/* Only Raspberry Pi's own device trees have the label i2c_arm. */
static const char *header_node(void)
{
	return board_model() ? tree_labelled("i2c_arm") ?: overlay_node() : NULL;
}

static unsigned int bus_of(const char *node)
{
	unsigned int *buses;

	if (!node)
		return NO_BUS;

	for (size_t i = adapters_list(&buses); i--;)
		if (!strcmp(device_tree_node(bus_file(buses[i], ".")) ?: "", node))
			return buses[i];

	/* If the bus is switched off, its alias gives the number that it will have. */
	for (unsigned int bus = 0; bus < MAX_ALIASES; bus++)
		if (!strcmp(tree_node_at(xasprintf("i2c%u", bus)) ?: "", node))
			return bus;
	return NO_BUS;
}

/* Return the device-tree node of a bus, or NULL. The header's bus need not have an adapter. */
const char *bus_node(unsigned int bus)
{
	return is_header_bus(bus) ? header_node() : device_tree_node(bus_file(bus, "."));
}

bool header_bus_is_known(void)
{
	return header_node();
}

unsigned int header_bus(void)
{
	static int bus = -1;

	if (bus < 0)
		bus = bus_of(header_node());
	return bus;
}

bool is_header_bus(unsigned int bus)
{
	return board_model() && bus == header_bus();
}

/* Return the bus that the overlay for I2C uses, unless i2c-path= names another. */
unsigned int overlay_bus(void)
{
	static int bus = -1;

	if (bus < 0)
		bus = bus_of(overlay_node());
	return bus;
}

bool is_overlay_bus(unsigned int bus)
{
	return board_model() && bus == overlay_bus();
}

/* Debian's device tree for the Pi 5 lacks the labels that both of our overlays refer to. */
bool overlays_can_apply(void)
{
	return !board_model() || tree_labelled("gpio");
}

const char *no_overlays_advice(void)
{
	if (board_matches_section("[pi5]") == SECTION_APPLIES)
		return "With Debian's kernel, a Pi 5 has no I2C bus on the header, and its other\n"
		       "buses lead to the HDMI sockets. Use Raspberry Pi's own kernel, or connect\n"
		       "the panel to a USB I2C adapter.";
	return "A panel on I2C can be saved in a udev rule instead, which setup does for you.\n"
	       "A panel on pins needs Raspberry Pi's own kernel, or a device-tree node of\n"
	       "your own.";
}
