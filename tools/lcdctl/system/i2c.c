// SPDX-License-Identifier: GPL-2.0
/*
 * Looking at an I2C bus, with no byte written.
 */
#include <errno.h>
#include <fcntl.h>
#include <linux/i2c.h>
#include <linux/i2c-dev.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "devices.h"
#include "i2c.h"
#include "lib/memory.h"
#include "tools.h"

/* Returns a descriptor, or -1. */
static int open_node(unsigned int bus)
{
	const char *node = format("/dev/i2c-%u", bus);

	bring_about(node, "modprobe i2c-dev");
	return open(node, O_RDWR);
}

/* One of the adapter's in sysfs; with "", its folder. */
const char *bus_file(unsigned int bus, const char *name)
{
	return format("/sys/bus/i2c/devices/i2c-%u/%s", bus, name);
}

bool bus_exists(unsigned int bus)
{
	return !access(bus_file(bus, ""), F_OK);
}

const char *bus_device(unsigned int bus, unsigned int address)
{
	return format("/sys/bus/i2c/devices/%u-%04x", bus, address);
}

/* By a read; or by the address @alone, if the adapter can send that. */
static enum answer knock(int fd, bool alone)
{
	union i2c_smbus_data data;
	struct i2c_smbus_ioctl_data call = { I2C_SMBUS_READ, 0, I2C_SMBUS_BYTE, &data };

	if (alone)
		call = (struct i2c_smbus_ioctl_data){ I2C_SMBUS_WRITE, 0, I2C_SMBUS_QUICK };
	if (!ioctl(fd, I2C_SMBUS, &call))
		return ANSWERS;
	return errno == EOPNOTSUPP && alone ? UNKNOWN : SILENT;
}

enum answer bus_try(unsigned int bus, unsigned int address)
{
	const char *device = bus_device(bus, address), *node = device_node(device);
	int fd = node ? open(node, O_RDONLY) : open_node(bus);
	enum answer answer;

	/* Our own device is there even if its backpack is not. */
	if (node)
		answer = fsync(fd) && errno == EIO ? SILENT : OURS;
	else if (fd < 0)
		fail(STATUS_PANEL, "/dev/i2c-%u: %m", bus);
	else if ((!access(device, F_OK) && !device_is_panel(device)) ||
		 ioctl(fd, I2C_SLAVE, address))
		answer = HELD;
	else
		answer = knock(fd, address == LCD_MODULE_ADDRESS);
	close(fd);
	return answer;
}

/* The chip of a module's backlight, which our driver has. Some cannot be read. */
enum answer bus_try_light(unsigned int bus, unsigned int address)
{
	int fd = open_node(bus);
	enum answer answer = ioctl(fd, I2C_SLAVE_FORCE, address) ? UNKNOWN : knock(fd, true);

	close(fd);
	return answer;
}
