/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_WIRES_H
#define LCDCTL_WIRES_H

#include <stdbool.h>

void print_wires_of(const char *device);
bool check_wires_unshared(const char *device);
bool check_wires_free(const char *device);
bool is_on_expander(const char *device);

#endif /* LCDCTL_WIRES_H */
