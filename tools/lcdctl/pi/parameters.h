/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_PARAMETERS_H
#define LCDCTL_PARAMETERS_H

#include "config.h"
#include "system/shape.h"

/* The bus of the overlay for I2C, unless i2c-path= names another. */
#define HEADER_BUS	1

unsigned int overlay_kind(const char *name);
unsigned int active_kind(const struct overlay *overlay);
long overlay_address(const struct overlay *overlay);
struct shape overlay_shape(const struct overlay *overlay);
const struct overlay *overlay_at(const struct config *config, const char *name, unsigned int bus,
				 unsigned int address);

#endif /* LCDCTL_PARAMETERS_H */
