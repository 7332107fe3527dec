/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DOCTOR_H
#define DOCTOR_H

#include "config.h"
#include "lib/lcdctl.h"

#define BACKPACK_ADDRESS 0x27

/* findings.c */
__printf(2, 3) bool problem(const char *cure, const char *format, ...);

/* config-check.c */
bool is_backpack_address(long address);
bool config_check(const struct config *config);

/* doctor.c */
bool check_node(const char *path);
const char *node_of(const char *device);

#endif /* DOCTOR_H */
