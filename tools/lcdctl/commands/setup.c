// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl setup: from the installed driver to text on a backpack, with no reboot.
 *
 * A PCF8574 may as well be working relays, and nothing that it answers can tell.
 * So the bus is only read until the user has agreed to an address.
 */
#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "pi/doctor.h"

#define HEADER_BUS	1
#define OTHER_USUAL	0x3f	/* that of a PCF8574A */

enum answer { SILENT, ANSWERS, HELD, OURS };

struct bus {
	unsigned int number;
	int fd;
};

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

static struct bus open_bus(const struct options *options)
{
	struct bus bus = { HEADER_BUS };
	const char *adapter, *node;

	if (options->bus)
		bus.number = parse_number("the bus", options->bus, 0, 999);
	else if (!board_model())
		fail(STATUS_USAGE, "this is not a Raspberry Pi; name the I2C bus with --bus");

	adapter = format("/sys/bus/i2c/devices/i2c-%u", bus.number);
	if (options->bus && access(adapter, F_OK))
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

static const char *device_at(const struct bus *bus, unsigned int address)
{
	return format("/sys/bus/i2c/devices/%u-%04x", bus->number, address);
}

static enum answer try_address(const struct bus *bus, unsigned int address)
{
	const char *node = node_of(device_at(bus, address));
	union i2c_smbus_data data;
	struct i2c_smbus_ioctl_data call = { I2C_SMBUS_READ, 0, I2C_SMBUS_BYTE, &data };

	/* Our own device is there even if its backpack is not. */
	if (node) {
		int fd = open(node, O_RDONLY);
		bool silent = fsync(fd) && errno == EIO;

		close(fd);
		return silent ? SILENT : OURS;
	}

	if (!access(device_at(bus, address), F_OK) || ioctl(bus->fd, I2C_SLAVE, address))
		return HELD;
	return ioctl(bus->fd, I2C_SMBUS, &call) ? SILENT : ANSWERS;
}

static bool user_agrees(unsigned int address)
{
	char reply[80];

	printf("Something answers at 0x%02x. If it is a relay board or another chip, writing to\n"
	       "it could switch things. Is it the panel's backpack? [y/N] ", address);
	fflush(stdout);
	if (!fgets(reply, sizeof(reply), stdin)) {
		putchar('\n');
		return false;
	}
	return tolower((unsigned char)reply[strspn(reply, " \t")]) == 'y';
}

static bool is_usual(unsigned int address)
{
	return address == BACKPACK_ADDRESS || address == OTHER_USUAL;
}

/* Returns how many answer and are free, the usual ones first; or one that is ours already. */
static size_t scan(const struct options *options, const struct bus *bus, unsigned int *found)
{
	unsigned int ours = 0;
	size_t count = 0;

	for (int usual = 1; usual >= 0; usual--) {
		for (unsigned int address = 0; address < 0x80; address++) {
			if (is_usual(address) != usual ||
			    (options->address ? address != options->address :
						!is_backpack_address(address)))
				continue;

			switch (try_address(bus, address)) {
			case ANSWERS:
				found[count++] = address;
				break;
			case HELD:
				printf("Skipping 0x%02x, which another driver has.\n", address);
				break;
			case OURS:
				ours = ours ?: address;
				break;
			case SILENT:
				break;
			}
		}
	}
	if (ours)
		*found = ours;
	return ours ? 1 : count;
}

static unsigned int choose(const struct options *options, const struct bus *bus)
{
	unsigned int found[16];
	size_t count = scan(options, bus, found);

	if (!count)
		fail(STATUS_PANEL, "no backpack answers on i2c-%u. %s", bus->number,
		     "Check that GND, VCC, SDA and SCL\nreach header pins 6, 2, 3 and 5.");
	if (node_of(device_at(bus, *found)) || (options->yes && options->address))
		return *found;

	if (options->yes) {
		if (!is_usual(*found) || (count > 1 && is_usual(found[1])))
			fail(STATUS_PANEL, "0x%02x answers, but may be another chip; %s", *found,
			     "name the backpack with --address");
		return *found;
	}

	for (size_t i = 0; i < count; i++)
		if (user_agrees(found[i]))
			return found[i];
	fail(STATUS_PANEL, "nothing was written; a script can answer with --yes");
}

static const char *attach(const struct bus *bus, unsigned int address, const char *size)
{
	const char *path = format("/sys/bus/i2c/devices/i2c-%u/new_device", bus->number);
	const char *device = device_at(bus, address);
	int fd;

	if (node_of(device))
		return node_of(device);

	fd = open(path, O_WRONLY);
	if (fd < 0 || dprintf(fd, "lcd%s 0x%02x", size, address) < 0)
		fail(STATUS_PANEL, "%s: %m", path);
	close(fd);
	if (!node_of(device))
		fail(STATUS_PANEL, "the driver refused it; 'sudo dmesg | grep lcd16x2' says why");

	/* So that the next command finds the node open to the group. */
	run_tool("udevadm", "settle");
	return node_of(device);
}

static void write_whole(const char *path, int flags, const char *text)
{
	int fd = open(path, O_WRONLY | O_CREAT | flags, 0644);
	int error;

	if (fd >= 0 && write(fd, text, strlen(text)) == (ssize_t)strlen(text) && !fsync(fd) &&
	    !close(fd))
		return;

	error = errno ?: ENOSPC;
	if (fd >= 0)
		unlink(path);
	fail(STATUS_FILE, "%s: %s; config.txt is as it was", path, strerror(error));
}

/* The new file is whole and on the card before it takes the old one's place. */
static void append_line(const struct config *config, const char *line)
{
	const char *path = checked(realpath(config->path, NULL)), *old = config->bytes;
	const char *end = strstr(old, "\r\n") ? "\r\n" : "\n";
	const char *backup = format("%s.bak", path), *new = format("%s.new", path);
	bool open_ended = *old && old[config->size - 1] != '\n';

	for (int i = 1; !access(backup, F_OK); i++)
		backup = format("%s.bak%d", path, i);

	errno = 0;
	write_whole(backup, O_EXCL, old);
	write_whole(new, O_TRUNC, format("%s%s%s%s%s%s", old, open_ended ? end : "",
					 config->filtered ? "[all]" : "",
					 config->filtered ? end : "", line, end));
	if (rename(new, path))
		fail(STATUS_FILE, "%s: %m", path);
	sync();
	printf("Added this to %s, after saving the old one as %s:\n%s\n", path, backup, line);
}

static void record(const struct options *options, const struct bus *bus, unsigned int address,
		   const char *node)
{
	struct panel panel = panel_open(&(struct options){ .device = node }, O_RDONLY);
	const char *line = format("dtoverlay=" OVERLAY_I2C ",addr=0x%02x", address);
	struct config config = config_read(NULL);

	if (panel.info.columns != 16 || panel.info.rows != 2)
		line = format("%s,display_width=%u,display_height=%u", line, panel.info.columns,
			      panel.info.rows);

	for (size_t i = 0; i < config.overlay_count; i++) {
		const struct overlay *overlay = &config.overlays[i];
		long its = overlay_number(overlay, "addr", BACKPACK_ADDRESS);

		if (!overlay_is(overlay, OVERLAY_I2C) || overlay_parameter(overlay, "i2c-path"))
			continue;
		if (its == address) {
			printf("%s has this panel already.\n", overlay->line->place);
			return;
		}
		if (its < 0x08 || its > 0x77 || try_address(bus, its) == SILENT) {
			printf("%s names an address where nothing answers. Make it:\n%s\n",
			       overlay->line->place, line);
			exit(options->write ? STATUS_FILE : STATUS_OK);
		}
	}

	if (!options->write)
		printf("To keep it after a reboot, run this again with --write, or add this to\n"
		       "the end of %s:\n[all]\n%s\n", config.path ?: "config.txt", line);
	else if (!config.path || !config_has_overlay_file(&config, OVERLAY_I2C))
		fail(STATUS_FILE, "there is no config.txt with " OVERLAY_I2C ".dtbo beside it");
	else
		append_line(&config, line);
}

void run_setup(const struct options *options)
{
	const char *size = options->size ?: "16x2", *node;
	unsigned int address;
	struct bus bus;

	if (strcmp(size, "16x2") && strcmp(size, "20x4"))
		fail(STATUS_USAGE, "the size must be 16x2 or 20x4; others need the overlay");
	if (geteuid())
		fail(STATUS_PANEL, "this needs root: sudo lcdctl setup");

	bus = open_bus(options);
	if (options->write && bus.number != HEADER_BUS)
		fail(STATUS_USAGE, "--write is for the header's bus; another needs i2c-path=");
	address = choose(options, &bus);
	node = attach(&bus, address, size);
	if (!check_node(node))
		exit(STATUS_PANEL);

	printf("\nIf there are no digits at any contrast, the overlay may need backpack=mjkdz or\n"
	       "backpack=mcp23008.\n\n");
	if (bus.number == HEADER_BUS)
		record(options, &bus, address, node);
}
