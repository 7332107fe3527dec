// SPDX-License-Identifier: GPL-2.0
/*
 * Attaching a panel at an I2C address, through the adapter's new_device.
 */
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "in-config.h"
#include "lib/ask.h"
#include "lib/memory.h"
#include "lib/sysfs.h"
#include "on-i2c.h"
#include "pi/parameters.h"
#include "system/devices.h"
#include "system/i2c.h"
#include "system/users.h"

static void prepare(struct setup *setup)
{
	const struct kind *kind = shape_kind(&setup->shape);

	if (!shape_lacks_second_enable(&setup->shape))
		return;
	if (!kind->rw)
		fail(STATUS_USAGE, "a %s has no pin for the second E that this size needs",
		     kind->name);
	setup->shape.value[PIN_EN2] = kind->rw;
}

static void let_go(const struct setup *setup)
{
	const struct site *site = &setup->site;

	if (device_tree_node(site->device))
		device_unbind(site->device);
	else if (!access(site->device, F_OK))
		sysfs_write(bus_file(site->bus, "delete_device"), format("0x%02x", site->address));
}

/* As the driver's table of names has it. Only an overlay can give other sizes. */
static const char *name_for(const struct shape *shape)
{
	const struct kind *kind = shape_kind(shape);
	const char *size = shape->value[WIDTH] == 20 && shape->value[HEIGHT] == 4 ? "lcd20x4" :
										    "lcd16x2";

	return kind->module ? kind->name : kind == kinds ? size : format("%s-%s", size, kind->name);
}

static const char *attach(const struct setup *setup, const struct shape *shape)
{
	const struct site *site = &setup->site;
	struct shape present = device_shape(site->device);

	if (device_tree_node(site->device)) {
		device_bind(site->device);
	} else if (!device_node(site->device) || strcmp(name_for(&present), name_for(shape))) {
		let_go(setup);
		sysfs_write(bus_file(site->bus, "new_device"),
			    format("%s 0x%02x", name_for(shape), site->address));
	}

	if (!device_node(site->device)) {
		let_go(setup);
		fail(STATUS_PANEL, "%s\n%s",
		     "the driver refused it; 'sudo dmesg | grep lcd16x2' says why.",
		     "If that says nothing and you have upgraded lcd16x2, reboot.");
	}
	return device_node(site->device);
}

/* Each kind of backpack in turn. Where there are modules, the user picks from a list. */
static bool vary(struct setup *setup)
{
	unsigned int address = setup->site.address;
	long *kind = &setup->shape.value[BACKPACK];

	if (device_tree_node(setup->site.device))
		return false;
	if (setup->shape.value[PIN_EN2] == kinds[*kind].rw)
		setup->shape.value[PIN_EN2] = UNSET;
	if (address == LCD_MODULE_ADDRESS) {
		if (!ask(false, "Try it as another kind?"))
			return false;
		*kind = kind_ask(address);
		return true;
	}

	setup->tried |= BIT(*kind);
	for (*kind = 0; kinds[*kind].name; setup->tried |= BIT((*kind)++))
		if (!(setup->tried & BIT(*kind)) && kind_fits(&kinds[*kind], address) &&
		    ask(false, "Try it as another kind of backpack, the %s?", kinds[*kind].name))
			return true;
	return false;
}

static void advise(const struct setup *setup)
{
	if (!name_bus_users(setup->site.bus))
		puts("If it is the backpack, check the contrast, and that it has 5 V.");
	if (device_tree_node(setup->site.device))
		puts("The last boot has fixed its kind. To try the others, type these in turn:\n"
		     "  sudo lcdctl setup --remove\n  sudo reboot\n  sudo lcdctl setup --write");
}

static const struct way on_i2c = { prepare, attach, let_go, vary, advise };

struct site site_on_i2c(unsigned int bus, unsigned int address)
{
	return (struct site){
		.way = &on_i2c,
		.keeper = bus == HEADER_BUS ? &in_config : NULL,
		.name = format("0x%02x", address),
		.device = bus_device(bus, address),
		.bus = bus,
		.address = address,
	};
}
