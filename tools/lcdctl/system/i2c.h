/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_I2C_H
#define LCDCTL_I2C_H

#include <stdbool.h>

enum answer {
	SILENT,
	ANSWERS,
	HELD,		/* by another driver */
	OURS,
	UNKNOWN,	/* it cannot be looked at safely */
};

const char *bus_file(unsigned int bus, const char *name);
bool bus_exists(unsigned int bus);
const char *bus_device(unsigned int bus, unsigned int address);
enum answer bus_try(unsigned int bus, unsigned int address);
enum answer bus_try_light(unsigned int bus, unsigned int address);

#endif /* LCDCTL_I2C_H */
