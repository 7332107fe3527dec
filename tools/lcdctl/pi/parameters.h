/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_PARAMETERS_H
#define LCDCTL_PARAMETERS_H

#include "config.h"
#include "system/kinds.h"

/* Our overlays, as a mask. */
#define PINS	1
#define I2C	2
#define BOTH	(PINS | I2C)

#define NUMBER	"a number"
#define ON	"on|true|yes|y|1"
#define SWITCH	ON "|off|false|no|n|0"

/**
 * struct known - a parameter of our overlays
 * @name: it; NULL ends the list
 * @overlays: those that have it
 * @takes: its values, between bars; or NULL for any
 * @gpio: for a GPIO of the overlay for pins, its default, or -1 if it has none; else 0
 * @wide: that default holds only on eight data lines
 */
struct known {
	const char *name;
	unsigned int overlays;
	const char *takes;
	int gpio;
	bool wide;
};

extern const struct known known[];

const struct known *known_find(const char *name);
unsigned int overlay_kind(const char *name);
unsigned int active_kind(const struct overlay *overlay);
long overlay_address(const struct overlay *overlay);
bool is_listed(const char *word, const char *list, bool as_prefix);
bool is_backpack_address(long address);

#endif /* LCDCTL_PARAMETERS_H */
