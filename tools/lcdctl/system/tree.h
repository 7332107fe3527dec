/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_TREE_H
#define LCDCTL_TREE_H

#include <stdbool.h>
#include <stddef.h>

#define TREE_ROOT	"/sys/firmware/devicetree/base"

/* A GPIO line is identified by its controller's node and its number on that controller. */
struct gpio_line {
	const char *controller;
	unsigned int number;
};

size_t node_property(const char *node, const char *name, void *value, size_t size);
long node_cell(const char *node, const char *name, size_t place, long fallback);
const char *tree_node_at(const char *path);
const char *tree_labelled(const char *label);
const char *tree_path(const char *node);
void tree_reload(void);
bool node_has_lost_reference(const char *node);
bool node_is_panel(const char *node);
size_t node_lines(const char *node, const char *property, struct gpio_line lines[], size_t maximum);
const char *tree_user_of(const struct gpio_line *line, const char *own);
const char *tree_user_of_bus_pins(const char *bus, struct gpio_line *line);

#endif /* LCDCTL_TREE_H */
