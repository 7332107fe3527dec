/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_I2C_H
#define LCDCTL_I2C_H

#include "devices.h"

#define HEADER_BUS	1

enum answer {
	SILENT,
	ANSWERS,
	HELD,		/* by another driver */
	OURS,
	UNKNOWN,	/* it cannot be looked at safely */
};

struct bus {
	unsigned int number;
	int fd;
};

unsigned int bus_number(const char *given);
struct bus bus_open(const char *given);
const char *bus_device(unsigned int bus, unsigned int address);
enum answer bus_try(const struct bus *bus, unsigned int address);
enum answer bus_try_light(unsigned int bus, unsigned int address);
const char *bus_attach(unsigned int bus, unsigned int address, const struct shape *shape);
void bus_detach(unsigned int bus, unsigned int address);

#endif /* LCDCTL_I2C_H */
