// SPDX-License-Identifier: GPL-2.0
/*
 * Reads the live device tree. A node is identified by the real path of its sysfs directory.
 *
 * Only recent Raspberry Pi kernels refuse a pin that already has another function. Others hand
 * it over, so such conflicts are looked for in the device tree, which also names the other user.
 */
#include <arpa/inet.h>
#include <dirent.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <settings.h>

#include "lib/match.h"
#include "lib/memory.h"
#include "lib/sysfs.h"
#include "tree.h"

#define MAX_CELLS	128

/* A node counts as enabled only if all of its ancestors are enabled too. */
struct node {
	const char *path;
	long phandle;
	bool enabled;
};

/* The node @user uses a pin. @place is its controller, or a node below that if @group is true. */
struct pin_use {
	const char *user, *place;
	bool group;
	unsigned int number;
};

static struct node *nodes;
static size_t node_count;
static struct pin_use *uses;
static size_t use_count;
static bool uses_found;

size_t node_property(const char *node, const char *name, void *value, size_t size)
{
	char *path = xasprintf("%s/%s", node, name);
	size_t length = read_start(path, value, size);

	free(path);
	return length;
}

/* Read a property as 32-bit cells, and return how many there are. */
static size_t node_cells(const char *node, const char *name, uint32_t cells[MAX_CELLS])
{
	size_t size = node_property(node, name, cells, MAX_CELLS * sizeof(*cells));
	size_t count = size / sizeof(*cells);

	for (size_t i = 0; i < count; i++)
		cells[i] = ntohl(cells[i]);
	return count;
}

/* Return the cell with the index @place, or @fallback if the property is too short. */
long node_cell(const char *node, const char *name, size_t place, long fallback)
{
	uint32_t cells[MAX_CELLS];

	return node_cells(node, name, cells) > place ? (long)cells[place] : fallback;
}

/* Return the node that has the device-tree path @path, or NULL. It may start with an alias. */
const char *tree_node_at(const char *path)
{
	int length = strcspn(path, "/");
	char start[256] = "";

	if (length)
		node_property(TREE_ROOT "/aliases", xasprintf("%.*s", length, path), start,
			      sizeof(start) - 1);
	if (*start != '/' && *path != '/')
		return NULL;
	return realpath(xasprintf(TREE_ROOT "%s%s", start, path + length), NULL);
}

/* Return the node that overlays refer to as &label, or NULL. */
const char *tree_labelled(const char *label)
{
	char path[256] = "";

	node_property(TREE_ROOT "/__symbols__", label, path, sizeof(path) - 1);
	return tree_node_at(path);
}

const char *tree_path(const char *node)
{
	return node + strlen(TREE_ROOT);
}

bool node_is_panel(const char *node)
{
	char names[1024] = { };
	size_t length = node_property(node, "compatible", names, sizeof(names) - 1);

	for (char *name = names; name < names + length; name += strlen(name) + 1)
		for (int i = 0; lcd_controller_types[i].compatible; i++)
			if (!strcmp(name, lcd_controller_types[i].compatible))
				return true;
	return false;
}

/* Return true if a panel's node has the placeholder that dtc leaves for a label's phandle. */
bool node_has_lost_reference(const char *node)
{
	static const char *const properties[] = {
		"enable-gpios", "data-gpios", "rw-gpios", "backlight-gpios", "pwms",
	};
	uint32_t cells[MAX_CELLS];

	for (size_t i = 0; i < ARRAY_SIZE(properties); i++)
		for (size_t cell = node_cells(node, properties[i], cells); cell--;)
			if (cells[cell] == UINT32_MAX)
				return true;
	return false;
}

static void add_nodes(const char *path, bool enabled)
{
	DIR *directory = opendir(path);
	char status[16] = "okay";
	struct dirent *entry;

	node_property(path, "status", status, sizeof(status) - 1);
	enabled &= starts_with(status, "ok");
	nodes = grow(nodes, node_count, sizeof(*nodes));
	nodes[node_count++] = (struct node){ path, node_cell(path, "phandle", 0, -1), enabled };

	while (directory && (entry = readdir(directory)))
		if (entry->d_type == DT_DIR && *entry->d_name != '.' && *entry->d_name != '_')
			add_nodes(xasprintf("%s/%s", path, entry->d_name), enabled);
	if (directory)
		closedir(directory);
}

/* Call this after an overlay has changed the tree, so that it is read again. */
void tree_reload(void)
{
	nodes = NULL;
	node_count = 0;
	uses = NULL;
	use_count = 0;
	uses_found = false;
}

/* Return the node with @phandle, or NULL. The first call reads the whole tree. */
static const char *node_with(long phandle)
{
	if (!nodes)
		add_nodes(TREE_ROOT, true);
	for (size_t i = 0; i < node_count; i++)
		if (nodes[i].phandle == phandle)
			return nodes[i].path;
	return NULL;
}

/* A GPIO specifier is a phandle followed by #gpio-cells cells. A single 0 means no line. */
size_t node_lines(const char *node, const char *property, struct gpio_line lines[], size_t maximum)
{
	uint32_t cells[MAX_CELLS];
	size_t size = node_cells(node, property, cells), count = 0;

	for (size_t at = 0; at + 1 < size && count < maximum; at++) {
		const char *controller = node_with(cells[at]);

		if (!controller)
			continue;
		lines[count++] = (struct gpio_line){ controller, cells[at + 1] };
		at += node_cell(controller, "#gpio-cells", 0, 2) % MAX_CELLS;
	}
	return count;
}

static bool is_within(const char *node, const char *other)
{
	return starts_with(node, other) && strchr("/", node[strlen(other)]);
}

static void add_use(struct pin_use use)
{
	uses = grow(uses, use_count, sizeof(use));
	uses[use_count++] = use;
}

/* Record a use for the first of every @step cells in a property. */
static void add_cells(struct pin_use use, const char *node, const char *name, unsigned int step)
{
	uint32_t cells[MAX_CELLS];

	for (size_t i = 0, count = node_cells(node, name, cells); i < count; i += step) {
		use.number = cells[i];
		add_use(use);
	}
}

/*
 * A pin group lists its pins in "brcm,pins", or in "pins" on a Pi 5. If it has both, only the
 * first counts, even if it is empty. A group may have subnodes.
 */
static void add_group(const char *user, const char *group)
{
	for (size_t i = 0; group && i < node_count; i++) {
		struct pin_use use = { user, nodes[i].path, true };
		char names[1024] = { };
		size_t length;

		if (!is_within(use.place, group))
			continue;
		add_cells(use, use.place, "brcm,pins", 1);
		if (!access(xasprintf("%s/brcm,pins", use.place), F_OK))
			continue;
		length = node_property(use.place, "pins", names, sizeof(names) - 1);
		for (char *name = names; name < names + length; name += strlen(name) + 1)
			if (sscanf(name, "gpio%u", &use.number) == 1)
				add_use(use);
	}
}

static void add_property(const char *user, const char *property)
{
	const char *last = strrchr(property, '-') ? strrchr(property, '-') + 1 : property;
	struct gpio_line lines[MAX_CELLS];

	if ((strcmp(last, "gpios") && strcmp(last, "gpio")) || strstr(property, ",nr-gpios"))
		return;
	for (size_t i = node_lines(user, property, lines, ARRAY_SIZE(lines)); i--;)
		add_use((struct pin_use){ user, lines[i].controller, false, lines[i].number });
}

/*
 * The GPIO lines of panels are skipped, so that a panel does not clash with itself. Some kernels
 * let two panels share a line, so setup and the check of config.txt compare panels themselves.
 */
static void add_uses(const char *user)
{
	const char *parent = node_with(node_cell(user, "interrupt-parent", 0, 0));
	uint32_t groups[MAX_CELLS];
	struct dirent *entry;
	DIR *directory;

	for (size_t i = node_cells(user, "pinctrl-0", groups); i--;)
		add_group(user, node_with(groups[i]));
	if (parent)
		add_cells((struct pin_use){ user, parent }, user, "interrupts", 2);
	if (!access(xasprintf("%s/gpio-hog", user), F_OK)) {
		add_cells((struct pin_use){ user, user, true }, user, "gpios", 2);
		return;
	}

	directory = node_is_panel(user) ? NULL : opendir(user);
	while (directory && (entry = readdir(directory)))
		add_property(user, entry->d_name);
	if (directory)
		closedir(directory);
}

static void find_uses(void)
{
	node_with(0);
	for (size_t i = 0; !uses_found && i < node_count; i++)
		if (nodes[i].enabled)
			add_uses(nodes[i].path);
	uses_found = true;
}

/*
 * Return the device-tree path of an enabled node that uses @line, or NULL. The node @own, which may
 * be "", is ignored. So are a controller's own pin groups, because they only set defaults.
 */
const char *tree_user_of(const struct gpio_line *line, const char *own)
{
	find_uses();
	for (const struct pin_use *use = uses; use < uses + use_count; use++)
		if (use->number == line->number && strcmp(use->user, own) &&
		    strcmp(use->user, line->controller) &&
		    (use->group ? is_within(use->place, line->controller) :
				  !strcmp(use->place, line->controller)))
			return tree_path(use->user);
	return NULL;
}

/* Return the GPIO controller that is, or that contains, the node @place. */
static const char *controller_of(const char *place)
{
	for (size_t i = 0; i < node_count; i++)
		if (is_within(place, nodes[i].path) &&
		    !access(xasprintf("%s/gpio-controller", nodes[i].path), F_OK))
			return nodes[i].path;
	return place;
}

/*
 * Return the path of another node that uses a pin of the I2C bus with the node @bus, and set
 * @line to that pin. Return NULL if there is none. A multiplexer's channel has the pins of the bus
 * above it.
 */
const char *tree_user_of_bus_pins(const char *bus, struct gpio_line *line)
{
	const char *user = NULL;

	find_uses();
	for (const struct pin_use *use = uses; bus && !user && use < uses + use_count; use++) {
		if (starts_with(strrchr(use->user, '/'), "/i2c@") ? !is_within(bus, use->user) :
								    strcmp(bus, use->user))
			continue;
		*line = (struct gpio_line){ controller_of(use->place), use->number };
		user = tree_user_of(line, use->user);
	}
	return user;
}
