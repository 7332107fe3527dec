// SPDX-License-Identifier: GPL-2.0
/*
 * The live device tree. A node is named by its folder in sysfs, with no link in that path.
 *
 * A Pi's pin controllers do not refuse a pin that has another use, but the tree knows of it.
 */
#include <arpa/inet.h>
#include <dirent.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "lib/memory.h"
#include "tree.h"

#define ROOT		"/sys/firmware/devicetree/base"
#define MOST_CELLS	128

/* A node is enabled only if all above it are. */
struct node {
	const char *path;
	long phandle;
	bool enabled;
};

static struct node *nodes;
static size_t node_count;

size_t node_property(const char *node, const char *name, void *value, size_t size)
{
	char *path = format("%s/%s", node, name);
	int fd = open(path, O_RDONLY);
	ssize_t length = fd < 0 ? 0 : read(fd, value, size);

	if (fd >= 0)
		close(fd);
	free(path);
	return length < 0 ? 0 : length;
}

/* Returns how many there are. */
static size_t node_cells(const char *node, const char *name, uint32_t cells[MOST_CELLS])
{
	size_t size = node_property(node, name, cells, MOST_CELLS * sizeof(*cells));
	size_t count = size / sizeof(*cells);

	for (size_t i = 0; i < count; i++)
		cells[i] = ntohl(cells[i]);
	return count;
}

/* The cell at that @place of a property, if it has so many. */
long node_cell(const char *node, const char *name, size_t place, long usual)
{
	uint32_t cells[MOST_CELLS];

	return node_cells(node, name, cells) > place ? (long)cells[place] : usual;
}

static bool has_string(const char *node, const char *name, const char *wanted)
{
	char strings[1024] = { };
	size_t length = node_property(node, name, strings, sizeof(strings) - 1);

	for (char *at = strings; at < strings + length; at += strlen(at) + 1)
		if (!strcmp(at, wanted))
			return true;
	return false;
}

bool node_is_panel(const char *node)
{
	static const char *const chips[] = {
		"sunplus,splc780d", "sitronix,st7066u", "winstar,ws0010", "hit,hd44780",
	};

	for (size_t i = 0; i < ARRAY_SIZE(chips); i++)
		if (has_string(node, "compatible", chips[i]))
			return true;
	return false;
}

static void add_nodes(const char *path, bool enabled)
{
	DIR *folder = opendir(path);
	char status[16] = "okay";
	struct dirent *entry;

	node_property(path, "status", status, sizeof(status) - 1);
	enabled &= !strncmp(status, "ok", 2);
	nodes = grow(nodes, node_count, sizeof(*nodes));
	nodes[node_count++] = (struct node){ path, node_cell(path, "phandle", 0, -1), enabled };

	while (folder && (entry = readdir(folder)))
		if (entry->d_type == DT_DIR && *entry->d_name != '.' && *entry->d_name != '_')
			add_nodes(format("%s/%s", path, entry->d_name), enabled);
	if (folder)
		closedir(folder);
}

/* Or NULL. The first call reads the tree. */
static const char *node_with(long phandle)
{
	if (!nodes)
		add_nodes(ROOT, true);
	for (size_t i = 0; i < node_count; i++)
		if (nodes[i].phandle == phandle)
			return nodes[i].path;
	return NULL;
}

/* Each line is its controller, then as many cells as that asks for; or just 0 for none. */
size_t node_lines(const char *node, const char *property, struct line lines[], size_t most)
{
	uint32_t cells[MOST_CELLS];
	size_t size = node_cells(node, property, cells), count = 0;

	for (size_t at = 0; at + 1 < size && count < most; at++) {
		const char *controller = node_with(cells[at]);

		if (!controller)
			continue;
		lines[count++] = (struct line){ controller, cells[at + 1] };
		at += node_cell(controller, "#gpio-cells", 0, 2) % MOST_CELLS;
	}
	return count;
}

static bool is_within(const char *node, const char *other)
{
	return strstr(node, other) == node && strchr("/", node[strlen(other)]);
}

/* Among every @step cells of a property. */
static bool has_cell(const char *node, const char *name, unsigned int step, uint32_t wanted)
{
	uint32_t cells[MOST_CELLS];

	for (size_t i = 0, count = node_cells(node, name, cells); i < count; i += step)
		if (cells[i] == wanted)
			return true;
	return false;
}

/* A group names its pins with "brcm,pins", or on a Pi 5 with "pins", perhaps in parts. */
static bool muxes(const char *node, const struct line *line)
{
	const char *name = format("gpio%u", line->number);
	uint32_t groups[MOST_CELLS];

	for (size_t count = node_cells(node, "pinctrl-0", groups); count--;) {
		const char *group = node_with(groups[count]);

		if (!group || !is_within(group, line->controller))
			continue;
		for (size_t i = 0; i < node_count; i++)
			if (is_within(nodes[i].path, group) &&
			    (has_cell(nodes[i].path, "brcm,pins", 1, line->number) ||
			     has_string(nodes[i].path, "pins", name)))
				return true;
	}
	return false;
}

static bool names_as_gpio(const char *node, const char *property, const struct line *line)
{
	const char *last = strrchr(property, '-') ? strrchr(property, '-') + 1 : property;
	struct line lines[MOST_CELLS];

	if ((strcmp(last, "gpios") && strcmp(last, "gpio")) || strstr(property, ",nr-gpios"))
		return false;
	for (size_t i = node_lines(node, property, lines, ARRAY_SIZE(lines)); i--;)
		if (lines[i].number == line->number &&
		    !strcmp(lines[i].controller, line->controller))
			return true;
	return false;
}

/* As a GPIO or as an interrupt. The kernel itself keeps two panels from sharing a line. */
static bool requests(const char *node, const struct line *line)
{
	const char *parent = node_with(node_cell(node, "interrupt-parent", 0, 0));
	struct dirent *entry;
	bool found = false;
	DIR *folder;

	if (parent && !strcmp(parent, line->controller))
		found = has_cell(node, "interrupts", 2, line->number);
	if (!access(format("%s/gpio-hog", node), F_OK))
		return is_within(node, line->controller) &&
		       has_cell(node, "gpios", 2, line->number);

	folder = node_is_panel(node) ? NULL : opendir(node);
	while (folder && !found && (entry = readdir(folder)))
		found = names_as_gpio(node, entry->d_name, line);
	if (folder)
		closedir(folder);
	return found;
}

/* The path within the tree of an enabled node that has @line for something else, or NULL. */
const char *tree_user_of(const struct line *line)
{
	for (size_t i = 0; i < node_count; i++)
		if (nodes[i].enabled &&
		    (muxes(nodes[i].path, line) || requests(nodes[i].path, line)))
			return nodes[i].path + strlen(ROOT);
	return NULL;
}
