// SPDX-License-Identifier: GPL-2.0
/*
 * Probes addresses on an I2C bus without writing any data.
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

/* Return a file descriptor for the bus, or -1. */
static int open_bus(unsigned int bus)
{
	const char *file = xasprintf("/dev/i2c-%u", bus);

	/* doctor also runs without root, and cannot load a kernel module then. */
	if (!geteuid())
		run_and_wait_for_path(file, "modprobe i2c-dev");
	return open(file, O_RDWR);
}

/* Return the path of one of the adapter's sysfs files, or of its directory if @name is "". */
const char *bus_file(unsigned int bus, const char *name)
{
	return xasprintf("/sys/bus/i2c/devices/i2c-%u/%s", bus, name);
}

bool bus_exists(unsigned int bus)
{
	return !access(bus_file(bus, ""), F_OK);
}

const char *bus_device(unsigned int bus, unsigned int address)
{
	return xasprintf("/sys/bus/i2c/devices/%u-%04x", bus, address);
}

/* Probe by reading a byte, or with @quick_write by sending only the address. */
static enum probe_result probe_device(int fd, bool quick_write)
{
	union i2c_smbus_data data;
	struct i2c_smbus_ioctl_data call = { I2C_SMBUS_READ, 0, I2C_SMBUS_BYTE, &data };

	if (quick_write)
		call = (struct i2c_smbus_ioctl_data){ I2C_SMBUS_WRITE, 0, I2C_SMBUS_QUICK };
	if (!ioctl(fd, I2C_SMBUS, &call))
		return PROBE_RESPONDS;

	/* Depending on the adapter, a line that is held low gives one of these errors. */
	if (errno == ETIMEDOUT || errno == EBUSY || errno == EAGAIN)
		return PROBE_BUS_STUCK;
	if (errno == EOPNOTSUPP)
		return quick_write ? PROBE_UNSAFE : PROBE_CANNOT_READ;
	return PROBE_NO_RESPONSE;
}

/* Probe an address that our driver owns. */
enum probe_result i2c_probe_ours(unsigned int bus, unsigned int address, bool quick_write)
{
	int fd = open_bus(bus);
	enum probe_result result = PROBE_UNSAFE;

	if (!ioctl(fd, I2C_SLAVE_FORCE, address))
		result = probe_device(fd, quick_write);
	close(fd);
	return result;
}

/* The driver reports every failure as EIO, so ask the adapter why a panel does not respond. */
bool i2c_bus_is_stuck(unsigned int bus, unsigned int address)
{
	return i2c_probe_ours(bus, address, address == LCD_AIP31068_ADDRESS) == PROBE_BUS_STUCK;
}

enum probe_result i2c_probe_address(unsigned int bus, unsigned int address)
{
	const char *device = bus_device(bus, address), *file = device_file(device);
	int fd = file ? open(file, O_RDONLY) : open_bus(bus);
	enum probe_result result;

	/* Our device exists even if its backpack has been unplugged. */
	if (file && fsync(fd) && errno == EIO)
		result = i2c_bus_is_stuck(bus, address) ? PROBE_BUS_STUCK : PROBE_NO_RESPONSE;
	else if (file)
		result = PROBE_OUR_PANEL;
	else if (fd < 0)
		fail(STATUS_PANEL, "/dev/i2c-%u: %m", bus);
	else if ((!access(device, F_OK) && !device_is_panel(device)) ||
		 ioctl(fd, I2C_SLAVE, address))
		result = PROBE_OTHER_DRIVER;
	else
		result = probe_device(fd, address == LCD_AIP31068_ADDRESS);
	close(fd);
	return result;
}
