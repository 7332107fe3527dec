/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_SEARCH_H
#define LCDCTL_SEARCH_H

#include "pi/config.h"
#include "pi/i2c.h"

const struct overlay *overlay_at(const struct config *config, const char *name, unsigned int bus,
				 unsigned int address);
unsigned int search_backpack(const struct bus *bus, const struct config *config, unsigned int only,
			     bool yes);

#endif /* LCDCTL_SEARCH_H */
