/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_I2C_H
#define LCDCTL_I2C_H

#define HEADER_BUS	1

enum answer { SILENT, ANSWERS, HELD, OURS };

struct bus {
	unsigned int number;
	int fd;
};

struct bus bus_open(const char *number);
const char *bus_device(const struct bus *bus, unsigned int address);
enum answer bus_try(const struct bus *bus, unsigned int address);
const char *bus_attach(const struct bus *bus, unsigned int address, const char *size);

#endif /* LCDCTL_I2C_H */
