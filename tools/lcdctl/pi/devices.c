// SPDX-License-Identifier: GPL-2.0
/*
 * Devices as sysfs and the live device tree show them. Each is named by its folder in sysfs.
 */
#include <arpa/inet.h>
#include <fcntl.h>
#include <glob.h>
#include <linux/types.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "devices.h"
#include "lib/memory.h"

const char *last_part(const char *path)
{
	return strrchr(path, '/') + 1;
}

size_t device_property(const char *device, const char *name, void *value, size_t size)
{
	int fd = open(format("%s/of_node/%s", device, name), O_RDONLY);
	ssize_t length = read(fd, value, size);

	close(fd);
	return length < 0 ? 0 : length;
}

bool device_is_panel(const char *device)
{
	char names[256] = { };
	size_t length = device_property(device, "compatible", names, sizeof(names) - 1);

	for (char *name = names; name < names + length; name += strlen(name) + 1)
		if (!strcmp(name, "sunplus,splc780d") || !strcmp(name, "sitronix,st7066u") ||
		    !strcmp(name, "winstar,ws0010") || !strcmp(name, "hit,hd44780"))
			return true;

	/* One that "lcdctl setup" has attached has no node. */
	return !access(format("%s/driver/module/drivers/i2c:lcd16x2", device), F_OK);
}

long device_number(const char *device, const char *name, long usual)
{
	__u32 value;

	return device_property(device, name, &value, sizeof(value)) ? (long)ntohl(value) : usual;
}

/* The address of an I2C device, which is named as in 1-0027; or 0 for another kind. */
unsigned int device_address(const char *device, unsigned int *bus)
{
	unsigned int address;

	return sscanf(last_part(device), "%u-%x", bus, &address) == 2 ? address : 0;
}

/* The node of a device that our driver holds, or NULL. */
const char *device_node(const char *device)
{
	glob_t found;

	if (glob(format("%s/misc/lcd?*", device), 0, NULL, &found))
		return NULL;
	return format("/dev/%s", last_part(found.gl_pathv[0]));
}
