// SPDX-License-Identifier: GPL-2.0
/*
 * An I2C bus: bringing it about, looking at it with no byte written, and attaching a panel.
 */
#include <errno.h>
#include <fcntl.h>
#include <linux/i2c.h>
#include <linux/i2c-dev.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "board.h"
#include "i2c.h"
#include "lib/memory.h"
#include "lib/sysfs.h"
#include "lib/values.h"
#include "system/kinds.h"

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

/* Returns a descriptor, or -1. */
static int open_node(unsigned int bus)
{
	const char *node = format("/dev/i2c-%u", bus);

	bring_about(node, "modprobe", "i2c-dev");
	return open(node, O_RDWR);
}

/* With none @given, the header's. */
unsigned int bus_number(const char *given)
{
	if (!given && !board_model())
		fail(STATUS_USAGE, "this is not a Raspberry Pi; name the I2C bus with --bus");
	return given ? parse_number("the bus", given, 0, 999) : HEADER_BUS;
}

struct bus bus_open(const char *given)
{
	struct bus bus = { bus_number(given) };
	const char *adapter;

	adapter = format("/sys/bus/i2c/devices/i2c-%u", bus.number);
	if (given && access(adapter, F_OK))
		fail(STATUS_PANEL, "there is no bus i2c-%u", bus.number);
	if (!bring_about(adapter, "dtparam", "i2c_arm=on"))
		fail(STATUS_PANEL, "the header's I2C bus is off, and could not be switched on.\n%s",
		     "Add dtparam=i2c_arm=on to config.txt, reboot, and run this again.");
	if (!bring_about("/sys/bus/i2c/drivers/lcd16x2", "modprobe", "lcd16x2"))
		fail(STATUS_PANEL, "the module cannot be loaded. If you have upgraded it or %s",
		     "the kernel, reboot;\notherwise 'sudo dkms status' says if it was built.");

	bus.fd = open_node(bus.number);
	if (bus.fd < 0)
		fail(STATUS_PANEL, "/dev/i2c-%u: %m", bus.number);
	return bus;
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

enum answer bus_try(const struct bus *bus, unsigned int address)
{
	const char *device = bus_device(bus->number, address), *node = device_node(device);

	/* Our own device is there even if its backpack is not. */
	if (node) {
		int fd = open(node, O_RDONLY);
		bool silent = fsync(fd) && errno == EIO;

		close(fd);
		return silent ? SILENT : OURS;
	}

	if ((!access(device, F_OK) && !device_is_panel(device)) ||
	    ioctl(bus->fd, I2C_SLAVE, address))
		return HELD;
	return knock(bus->fd, address == LCD_MODULE_ADDRESS);
}

/* The chip of a module's backlight, which our driver has. Some cannot be read. */
enum answer bus_try_light(unsigned int bus, unsigned int address)
{
	int fd = open_node(bus);
	enum answer answer = ioctl(fd, I2C_SLAVE_FORCE, address) ? UNKNOWN : knock(fd, true);

	close(fd);
	return answer;
}

static const char *bus_file(unsigned int bus, const char *name)
{
	return format("/sys/bus/i2c/devices/i2c-%u/%s", bus, name);
}

/* A device of the device tree stays until the next boot, but with no driver it holds nothing. */
void bus_detach(unsigned int bus, unsigned int address)
{
	const char *device = bus_device(bus, address);

	if (!device_tree_node(device) && !access(device, F_OK))
		sysfs_write(bus_file(bus, "delete_device"), format("0x%02x", address));
	else if (device_node(device))
		sysfs_write(format("%s/driver/unbind", device), last_part(device));
}

/* As the driver's table of names has it. */
static const char *device_name(const struct shape *shape)
{
	const struct kind *kind = kind_named(shape->backpack);
	const char *size = format("lcd%ldx%ld", shape->columns, shape->rows);

	return kind->module ? kind->name : kind == kinds ? size : format("%s-%s", size, kind->name);
}

/* Returns its node. One of the device tree keeps the shape that it has there. */
const char *bus_attach(unsigned int bus, unsigned int address, const struct shape *shape)
{
	const char *device = bus_device(bus, address);
	struct shape present = device_shape(device);

	if (device_node(device) && (device_tree_node(device) || same_shape(&present, shape)))
		return device_node(device);

	if (device_tree_node(device)) {
		sysfs_write("/sys/bus/i2c/drivers_probe", last_part(device));
	} else {
		bus_detach(bus, address);
		sysfs_write(bus_file(bus, "new_device"),
			    format("%s 0x%02x", device_name(shape), address));
	}
	if (!device_node(device)) {
		bus_detach(bus, address);
		fail(STATUS_PANEL, "%s\n%s",
		     "the driver refused it; 'sudo dmesg | grep lcd16x2' says why.",
		     "If that says nothing and you have upgraded lcd16x2, reboot.");
	}

	/* So that the next command finds the node open to the group. */
	run_tool("udevadm", "settle");
	return device_node(device);
}
