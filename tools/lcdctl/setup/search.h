/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_SEARCH_H
#define LCDCTL_SEARCH_H

#include "pi/config.h"

unsigned int bus_number(const char *given);
void bus_prepare(unsigned int bus, bool given);
unsigned int search_backpack(unsigned int bus, const struct config *config, unsigned int only,
			     bool yes);

#endif /* LCDCTL_SEARCH_H */
