/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_WIRES_H
#define LCDCTL_WIRES_H

#include "system/tree.h"

void print_wires_of(const char *device);
bool check_wires_unshared(const char *device);
bool check_wires_free(const char *device);
bool is_on_expander(const char *device);
const char *describe_shared_bus_pin(const struct gpio_line *line, const char *user);
const char *shared_bus_pin_advice(const char *user);
bool check_bus_unshared(const char *bus);

#endif /* LCDCTL_WIRES_H */
