// SPDX-License-Identifier: GPL-2.0
/*
 * Devices as sysfs shows them. Each is named by its folder there.
 */
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "devices.h"
#include "lib/memory.h"
#include "lib/sysfs.h"
#include "system/kinds.h"
#include "system/tree.h"

const char *last_part(const char *path)
{
	return strrchr(path, '/') + 1;
}

/* Or NULL, as for one that "lcdctl setup" has attached. */
const char *device_tree_node(const char *device)
{
	return realpath(format("%s/of_node", device), NULL);
}

/* The name of the one that holds it, or "". */
const char *device_driver(const char *device)
{
	const char *driver = realpath(format("%s/driver", device), NULL);

	return driver ? last_part(driver) : "";
}

bool device_is_panel(const char *device)
{
	const char *node = device_tree_node(device);

	return (node && node_is_panel(node)) || !strcmp(device_driver(device), "lcd16x2");
}

/* The address of an I2C device, which is named as in 1-0027; or 0 for another kind. */
unsigned int device_address(const char *device, unsigned int *bus)
{
	unsigned int address;

	return sscanf(last_part(device), "%u-%x", bus, &address) == 2 ? address : 0;
}

/* The node of a device that our driver holds, or NULL. */
const char *device_node(const char *device)
{
	glob_t found;

	if (glob(format("%s/misc/lcd?*", device), 0, NULL, &found))
		return NULL;
	return format("/dev/%s", last_part(found.gl_pathv[0]));
}

/* One with no node has it in its name, as in lcd20x4-mjkdz or grove-rgb. */
struct shape device_shape(const char *device)
{
	const char *node = device_tree_node(device), *name = sysfs_line(format("%s/name", device));
	struct shape shape = { 16, 2, kinds->name };
	char kind[32] = "";

	if (node) {
		shape.columns = node_number(node, "display-width-chars", shape.columns);
		shape.rows = node_number(node, "display-height-chars", shape.rows);
		node_property(node, "hit,backpack", kind, sizeof(kind) - 1);
	} else if (sscanf(name, "lcd%ldx%ld-%31s", &shape.columns, &shape.rows, kind) < 3) {
		if (kind_named(name)->module)
			shape.backpack = kind_named(name)->name;
		return shape;
	}
	shape.backpack = *kind ? format("%s", kind) : shape.backpack;
	return shape;
}

struct shape overlay_shape(const struct overlay *overlay)
{
	return (struct shape){
		overlay_number(overlay, "display_width", 16),
		overlay_number(overlay, "display_height", 2),
		overlay_value(overlay, "backpack", kinds->name),
	};
}

bool same_shape(const struct shape *a, const struct shape *b)
{
	return a->columns == b->columns && a->rows == b->rows && !strcmp(a->backpack, b->backpack);
}
