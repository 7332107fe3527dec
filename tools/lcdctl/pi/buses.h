/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_BUSES_H
#define LCDCTL_BUSES_H

#include <stdbool.h>

/* This stands for a bus whose number is unknown. No adapter has it. */
#define NO_BUS 9999

#define NO_OVERLAYS "This system's device tree lacks the labels that our overlays need"

const char *bus_node(unsigned int bus);
bool header_bus_is_known(void);
unsigned int header_bus(void);
bool is_header_bus(unsigned int bus);
unsigned int overlay_bus(void);
bool is_overlay_bus(unsigned int bus);
bool overlays_can_apply(void);
const char *no_overlays_advice(void);

#endif /* LCDCTL_BUSES_H */
