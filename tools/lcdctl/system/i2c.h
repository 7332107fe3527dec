/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_I2C_H
#define LCDCTL_I2C_H

#include <stdbool.h>

#define BUS_STUCK "the bus i2c-%u is stuck: something holds SDA or SCL low"
#define BUS_STUCK_ADVICE \
	"Switch the power off. Look for a short circuit, or for a device on the bus that\n" \
	"has no power. If you find neither, disconnect the devices one at a time."

enum probe_result {
	PROBE_NO_RESPONSE,
	PROBE_RESPONDS,
	PROBE_OTHER_DRIVER,
	PROBE_OUR_PANEL,
	PROBE_UNSAFE,	/* the adapter cannot probe this address safely */
	PROBE_CANNOT_READ,
	PROBE_BUS_STUCK,
};

const char *bus_file(unsigned int bus, const char *name);
bool bus_exists(unsigned int bus);
const char *bus_device(unsigned int bus, unsigned int address);
enum probe_result i2c_probe_address(unsigned int bus, unsigned int address);
bool i2c_bus_is_stuck(unsigned int bus, unsigned int address);
enum probe_result i2c_probe_ours(unsigned int bus, unsigned int address, bool quick_write);

#endif /* LCDCTL_I2C_H */
