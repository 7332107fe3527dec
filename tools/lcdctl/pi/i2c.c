// SPDX-License-Identifier: GPL-2.0
/*
 * An I2C bus: bringing it about, looking at it by reading only, and attaching a panel.
 */
#include <errno.h>
#include <fcntl.h>
#include <linux/i2c.h>
#include <linux/i2c-dev.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "config.h"
#include "devices.h"
#include "i2c.h"
#include "lib/memory.h"
#include "lib/values.h"

/* Returns whether it is there and succeeded. The caller has better words for a failure. */
static bool run_tool(const char *tool, const char *argument)
{
	pid_t child = fork();
	int status;

	if (!child) {
		setenv("PATH", format("%s:/usr/sbin:/sbin", getenv("PATH") ?: "/usr/bin:/bin"), 1);
		dup2(open("/dev/null", O_WRONLY), STDERR_FILENO);
		execlp(tool, tool, argument, NULL);
		_exit(1);
	}
	return child > 0 && waitpid(child, &status, 0) == child && !status;
}

/* Run a tool unless @path is there. Returns whether it then is. */
static bool bring_about(const char *path, const char *tool, const char *argument)
{
	if (!access(path, F_OK))
		return true;

	/* Drivers load and nodes appear in their own time. */
	if (run_tool(tool, argument))
		for (int tries = 0; tries < 50 && access(path, F_OK); tries++)
			usleep(100000);
	return !access(path, F_OK);
}

/* With no @number, the header's. */
struct bus bus_open(const char *number)
{
	struct bus bus = { HEADER_BUS };
	const char *adapter, *node;

	if (number)
		bus.number = parse_number("the bus", number, 0, 999);
	else if (!board_model())
		fail(STATUS_USAGE, "this is not a Raspberry Pi; name the I2C bus with --bus");

	adapter = format("/sys/bus/i2c/devices/i2c-%u", bus.number);
	if (number && access(adapter, F_OK))
		fail(STATUS_PANEL, "there is no bus i2c-%u", bus.number);
	if (!bring_about(adapter, "dtparam", "i2c_arm=on"))
		fail(STATUS_PANEL, "the header's I2C bus is off, and could not be switched on.\n%s",
		     "Add dtparam=i2c_arm=on to config.txt, reboot, and run this again.");
	if (!bring_about("/sys/bus/i2c/drivers/lcd16x2", "modprobe", "lcd16x2"))
		fail(STATUS_PANEL, "the module cannot be loaded. If you have upgraded it or %s",
		     "the kernel, reboot;\notherwise 'sudo dkms status' says if it was built.");

	node = format("/dev/i2c-%u", bus.number);
	bring_about(node, "modprobe", "i2c-dev");
	bus.fd = open(node, O_RDWR);
	if (bus.fd < 0)
		fail(STATUS_PANEL, "%s: %m", node);
	return bus;
}

const char *bus_device(const struct bus *bus, unsigned int address)
{
	return format("/sys/bus/i2c/devices/%u-%04x", bus->number, address);
}

enum answer bus_try(const struct bus *bus, unsigned int address)
{
	const char *node = device_node(bus_device(bus, address));
	union i2c_smbus_data data;
	struct i2c_smbus_ioctl_data call = { I2C_SMBUS_READ, 0, I2C_SMBUS_BYTE, &data };

	/* Our own device is there even if its backpack is not. */
	if (node) {
		int fd = open(node, O_RDONLY);
		bool silent = fsync(fd) && errno == EIO;

		close(fd);
		return silent ? SILENT : OURS;
	}

	if (!access(bus_device(bus, address), F_OK) || ioctl(bus->fd, I2C_SLAVE, address))
		return HELD;
	return ioctl(bus->fd, I2C_SMBUS, &call) ? SILENT : ANSWERS;
}

const char *bus_attach(const struct bus *bus, unsigned int address, const char *size)
{
	const char *path = format("/sys/bus/i2c/devices/i2c-%u/new_device", bus->number);
	const char *device = bus_device(bus, address);
	int fd;

	if (device_node(device))
		return device_node(device);

	fd = open(path, O_WRONLY);
	if (fd < 0 || dprintf(fd, "lcd%s 0x%02x", size, address) < 0)
		fail(STATUS_PANEL, "%s: %m", path);
	close(fd);
	if (!device_node(device))
		fail(STATUS_PANEL, "the driver refused it; 'sudo dmesg | grep lcd16x2' says why");

	/* So that the next command finds the node open to the group. */
	run_tool("udevadm", "settle");
	return device_node(device);
}
