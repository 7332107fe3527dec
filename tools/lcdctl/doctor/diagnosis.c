// SPDX-License-Identifier: GPL-2.0
/*
 * Following the way from config.txt to the glass, and saying where it breaks. All but the
 * kernel's log can be read by a member of gpio.
 */
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <linux/gpio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "diagnosis.h"
#include "lib/memory.h"
#include "lib/panel.h"
#include "pi/parameters.h"
#include "system/devices.h"
#include "system/findings.h"
#include "system/i2c.h"
#include "system/tree.h"
#include "system/users.h"

static const char *const gpio_properties[] = {
	"enable-gpios", "rs-gpios", "rw-gpios", "data-gpios", "backlight-gpios",
};

enum finding {
	NO_OVERLAY, IN_TREE, NO_MODULE, NO_CONTROLLER, NO_SUCH_PIN, TAKEN_PIN, REFUSED, NO_NODE,
	NO_PERMISSION, NO_ANSWER, NO_BACKPACK, NOT_APPLIED, PLAIN_FILE, NO_LIGHT, TAKEN_LIGHT,
};

static const char *const cures[] = {
	[NO_SUCH_PIN] =
		"The overlay's pin_ parameters take GPIO numbers, not header positions.",
	[TAKEN_PIN] =
		"Turn off what uses it in config.txt, or move the wire and name the new pin.",
	[NO_CONTROLLER] =
		"If it is an I2C expander, check its wires and the address in its node.",
	[REFUSED] =
		"Correct the dtoverlay= line in config.txt, and reboot.",
	[IN_TREE] =
		"In config.txt, change dtoverlay=hd44780-lcd to dtoverlay=lcd16x2, or\n"
		"hd44780-i2c-lcd to lcd16x2-i2c. Keep the parameters, and reboot.",
	[NO_MODULE] =
		"Run 'sudo modprobe lcd16x2'. If it is not found, it was not built for this\n"
		"kernel: install the kernel's headers, then run 'sudo dkms autoinstall'.",
	[NO_PERMISSION] =
		"Run 'sudo usermod -aG gpio $USER', then log out and in again.",
	[NO_ANSWER] =
		"Check its power, the R/W wire and the data wires. It comes back by itself.",
	[NO_OVERLAY] =
		"Add dtoverlay=lcd16x2 to /boot/firmware/config.txt, and reboot. For a\n"
		"backpack or a module, run 'sudo lcdctl setup --write' instead.",
	[NO_BACKPACK] =
		"Check its four wires. 'sudo lcdctl setup' finds its address, for addr=.",
	[NOT_APPLIED] =
		"Reboot. If you have since that line was written, 'sudo vclog -m' says why.",
	[PLAIN_FILE] =
		"Something wrote to it as root while there was no panel. Delete it, and reboot.",
	[NO_LIGHT] =
		"It is most likely of another kind. 'man lcdctl' lists them, under setup.",
	[TAKEN_LIGHT] =
		"Take that device's overlay out of config.txt, and reboot.",
	[NO_NODE] =
		"A panel's node is named after its size; 'ls /dev/lcd*' lists them.",
};

/* The device of a GPIO controller's node, or NULL. */
static const char *find_controller(const char *node)
{
	static glob_t chips;

	if (!chips.gl_pathc)
		glob("/sys/bus/gpio/devices/gpiochip*", 0, NULL, &chips);

	for (size_t i = 0; i < chips.gl_pathc; i++)
		if (!strcmp(device_tree_node(chips.gl_pathv[i]) ?: "", node))
			return chips.gl_pathv[i];
	return NULL;
}

/* Why the kernel may have refused a line. */
static bool check_free(const char *property, const struct line *its)
{
	const char *chip = find_controller(its->controller);
	struct gpio_v2_line_info line = { .offset = its->number };
	unsigned int pin = its->number;
	int fd, error;

	if (!chip)
		return problem(cures[NO_CONTROLLER], "the GPIO controller of %s is missing",
			       property);

	fd = open(format("/dev/%s", last_part(chip)), O_RDONLY);
	error = ioctl(fd, GPIO_V2_GET_LINEINFO_IOCTL, &line) ? errno : 0;
	close(fd);
	if (error == EINVAL)
		return problem(cures[NO_SUCH_PIN], "GPIO %u (%s) does not exist", pin, property);
	if (line.flags & GPIO_V2_LINE_FLAG_USED)
		return problem(cures[TAKEN_PIN], "GPIO %u (%s) is taken by '%s'", pin, property,
			       *line.consumer ? line.consumer : "another function of the pin");
	return true;
}

/* And why it should have. */
static bool check_unshared(const char *property, const struct line *line)
{
	const char *user = tree_user_of(line);

	return !user || problem(cures[TAKEN_PIN], "GPIO %u (%s) also belongs to %s", line->number,
				property, user);
}

/* Up to the first that fails. */
static bool check_pins(const char *device, bool (*check)(const char *, const struct line *))
{
	const char *node = device_tree_node(device);
	struct line lines[8];

	for (size_t i = 0; node && i < ARRAY_SIZE(gpio_properties); i++) {
		size_t count = node_lines(node, gpio_properties[i], lines, ARRAY_SIZE(lines));

		for (size_t line = 0; line < count; line++)
			if (!check(gpio_properties[i], &lines[line]))
				return false;
	}
	return true;
}

static bool report_refusal(const char *device)
{
	char record[2048], prefix[NAME_MAX + 16];
	char reason[256] = "'sudo dmesg | grep lcd16x2' says why";
	int log = open("/dev/kmsg", O_RDONLY | O_NONBLOCK);
	ssize_t length;

	snprintf(prefix, sizeof(prefix), "lcd16x2 %s: error -", last_part(device));
	while ((length = read(log, record, sizeof(record) - 1)) > 0 || errno == EPIPE) {
		char *line;

		record[length > 0 ? length : 0] = '\0';
		line = strstr(record, prefix);
		if (line)
			sscanf(line + strlen(prefix), "%*[^:]: %255[^\n]", reason);
		errno = 0;
	}
	close(log);
	return problem(cures[REFUSED], "the driver refused %s: %s", last_part(device), reason);
}

static bool check_driver(const char *device)
{
	const char *driver = device_driver(device);

	if (!strcmp(driver, "lcd16x2"))
		return true;
	if (*driver)
		return problem(cures[IN_TREE], "the in-tree driver (%s) holds %s", driver,
			       last_part(device));
	if (access("/sys/module/lcd16x2", F_OK))
		return problem(cures[NO_MODULE], "the module is not loaded");
	return check_pins(device, check_free) && report_refusal(device);
}

/* Blocks for the contrast, and a code that tells each ROM: "ä" in three, "Я" in the fourth. */
static void show_pattern(const struct panel *panel)
{
	static const char *const samples[] = { "1\uf0e1", "2\uf0e4", "3\uf084", "4\uf0b1" };
	bool roomy = panel->info.columns >= 12;
	struct frame frame;

	frame_begin(&frame);
	fputs("\033c\033[L+", frame.out);
	for (size_t i = 0; i < ARRAY_SIZE(samples); i++)
		fprintf(frame.out, "%s%s", samples[i], roomy ? " " : "");
	for (unsigned int i = roomy ? 12 : 8; i < panel->info.columns * panel->info.rows; i++)
		fputs("█", frame.out);
	panel_show(panel, &frame);
}

static const struct kind *kind_of(const char *device)
{
	struct shape shape = device_shape(device);

	return shape_kind(&shape);
}

void explain_pattern(const char *device)
{
	unsigned int bus;

	if (kind_of(device)->module) {
		puts("This module has no contrast to set. If it stays blank: a Grove RGB\n"
		     "before v5 needs 5 V and a level shifter; and modules with an ST7032\n"
		     "or a US2066 answer too, but this driver cannot work them.");
		return;
	}

	if (device_address(device, &bus) == LCD_MODULE_ADDRESS)
		puts("It is driven as a backpack. A Grove, Waveshare or DFRobot module stays\n"
		     "blank until it is given its kind: see setup in 'man lcdctl'.\n");
	printf("Contrast: turn the potentiometer until the blocks are dark and the digits clear.\n"
	       "If there are blocks on the first row only, check the wires and their order.\n\n"
	       "ROM: see which digit is followed by an a with two dots, and tell the overlay.\n"
	       "  1: rom=a00   2: rom=a02   3: rom=0b\n"
	       "If 4 is followed by a mirrored R, it is rom=cyrillic, whatever the others show.\n"
	       "An OLED with controller=ws0010 has all four, and needs no such choice.\n");
}

static bool report_silence(const struct panel *panel)
{
	const char *device = realpath(panel_file(panel, "device"), NULL);
	unsigned int bus, address = device ? device_address(device, &bus) : 0;

	if (address)
		return problem(cures[NO_BACKPACK], "nothing answers at address 0x%02x on i2c-%u",
			       address, bus);
	return problem(cures[NO_ANSWER], "the panel of %s does not answer", panel->path);
}

/* Returns whether the panel took the test pattern. */
bool send_pattern(const char *path)
{
	int fd = open(path, O_RDWR | O_NOCTTY | O_NONBLOCK), error = errno;
	struct panel panel;
	struct stat node;

	if (!stat(path, &node) && S_ISREG(node.st_mode))
		return problem(cures[PLAIN_FILE], "%s is a plain file", path);
	if (fd < 0 && error == EACCES)
		return problem(cures[NO_PERMISSION], "you have no permission to use %s", path);
	close(fd);

	panel = panel_open(path, O_WRONLY);
	if (fsync(panel.fd) && errno == EIO)
		return report_silence(&panel);
	show_pattern(&panel);
	close(panel.fd);
	return true;
}

/* Text shows on a module whatever kind it is taken for, and only its light can tell. */
bool check_light(const char *device)
{
	const struct kind *kind = kind_of(device);
	unsigned int bus;

	if (!kind->light || !device_address(device, &bus))
		return true;
	if (access(format("%s/leds", device), F_OK))
		return problem(cures[TAKEN_LIGHT],
			       "another device has 0x%02x, the backlight's address", kind->light);
	return bus_try_light(bus, kind->light) != SILENT ||
	       problem(cures[NO_LIGHT], "nothing answers at 0x%02x, where a %s has its backlight",
		       kind->light, kind->name);
}

bool check_node(const char *path)
{
	const char *device = realpath(format("/sys/class/misc/%s/device", basename(path)), NULL);
	unsigned int bus;

	device = device ?: "/";
	if (device_address(device, &bus))
		name_bus_users(bus);
	if (!send_pattern(path) || !check_light(device))
		return false;

	printf("%s works, as far as software can tell. It now shows a test pattern.\n\n", path);
	explain_pattern(device);
	return true;
}

/* The first release's overlay for backpacks made a platform device, on an expander's lines. */
static bool is_on_expander(const char *node)
{
	const char *chip = NULL;
	struct line line;

	if (node_lines(node, "rs-gpios", &line, 1))
		chip = find_controller(line.controller);
	return chip && strstr(realpath(chip, NULL) ?: "", "/i2c-");
}

/* Whether a device is, as far as can be told, what a line of config.txt describes. */
static bool is_described(const char *device, const struct overlay *overlay)
{
	struct shape its = device_shape(device), meant = overlay_shape(overlay);
	const char *node = device_tree_node(device);
	unsigned int bus, address = device_address(device, &bus);

	if (shape_changes(&its, &meant) & (SIZE | BIT(BACKPACK) | BIT(CONTROLLER)))
		return false;

	if (!address)
		return node && is_on_expander(node) == overlay_is(overlay, OVERLAY_I2C);
	return overlay_is(overlay, OVERLAY_I2C) && address == overlay_address(overlay);
}

static bool check_applied(const struct config *config, const glob_t *devices)
{
	bool well = true;

	for (size_t i = 0; i < config->overlay_count; i++) {
		const struct overlay *overlay = &config->overlays[i];
		bool found = !active_kind(overlay);

		for (char **device = devices->gl_pathv; !found && device && *device; device++)
			found = device_is_panel(*device) && is_described(*device, overlay);
		if (!found)
			well = problem(cures[NOT_APPLIED], "%s is not in effect",
				       config_quote(overlay->line));
	}
	return well;
}

/* With a @node, only that one's absence is of interest. */
bool check_system(const char *node, const struct config *config, bool well)
{
	unsigned int panels = 0;
	glob_t devices;

	glob("/sys/bus/platform/devices/*", 0, NULL, &devices);
	glob("/sys/bus/i2c/devices/[0-9]*", GLOB_APPEND, NULL, &devices);
	well = well && check_applied(config, &devices);

	for (size_t i = 0; i < devices.gl_pathc; i++) {
		const char *device = devices.gl_pathv[i];

		if (!device_is_panel(device))
			continue;
		if (panels++ || !well)
			putchar('\n');
		if (!check_pins(device, check_unshared) || !check_driver(device))
			well = false;
		else if (!node && device_node(device))
			well &= check_node(device_node(device));
	}

	if (well && !panels)
		return problem(cures[NO_OVERLAY], "no overlay describes a panel");
	if (well && node)
		return problem(cures[NO_NODE], "there is no %s", node);
	return well;
}
