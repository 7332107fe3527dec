// SPDX-License-Identifier: GPL-2.0
/*
 * Reads and controls devices through sysfs. A device is identified by its sysfs directory.
 */
#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "devices.h"
#include "display/panel.h"
#include "lib/memory.h"
#include "lib/sysfs.h"
#include "tools.h"

const char *path_basename(const char *path)
{
	return strrchr(path, '/') + 1;
}

/* Return the device's device-tree node, or NULL if it was created through new_device. */
const char *device_tree_node(const char *device)
{
	return realpath(xasprintf("%s/of_node", device), NULL);
}

/* Return the name of the driver that is bound to @device, or "". */
const char *device_driver(const char *device)
{
	char link[PATH_MAX] = "";

	if (readlink(xasprintf("%s/driver", device), link, sizeof(link) - 1) < 0)
		return "";
	return xasprintf("%s", path_basename(link));
}

bool device_is_panel(const char *device)
{
	return node_is_panel(xasprintf("%s/of_node", device)) ||
	       !strcmp(device_driver(device), "lcd16x2");
}

/* Return a NULL-terminated list of all panel devices, including those without a driver. */
const char *const *device_panels(void)
{
	glob_t found = { };
	const char **panels;
	size_t count = 0;

	glob("/sys/bus/platform/devices/*", 0, NULL, &found);
	glob("/sys/bus/i2c/devices/[0-9]*", GLOB_APPEND, NULL, &found);
	panels = check_alloc(calloc(found.gl_pathc + 1, sizeof(*panels)));
	for (size_t i = 0; i < found.gl_pathc; i++)
		if (device_is_panel(found.gl_pathv[i]))
			panels[count++] = found.gl_pathv[i];
	return panels;
}

/* Return the address of an I2C device, from a name like 1-0027, or 0 for other devices. */
unsigned int device_address(const char *device, unsigned int *bus)
{
	unsigned int address;

	return sscanf(path_basename(device), "%u-%x", bus, &address) == 2 ? address : 0;
}

/* Return the device file of a device that our driver is bound to, or NULL. */
const char *device_file(const char *device)
{
	glob_t found;

	if (glob(xasprintf("%s/misc/lcd?*", device), 0, NULL, &found))
		return NULL;
	return xasprintf("/dev/%s", path_basename(found.gl_pathv[0]));
}

/* Return the sysfs directory of the device for @file, or NULL. The file need not exist. */
const char *device_file_to_sysfs(const char *file)
{
	const char *name = path_basename(xasprintf("/%s", realpath(file, NULL) ?: file));

	return realpath(xasprintf("/sys/class/misc/%s/device", name), NULL);
}

/* Look up the GPIO line of @wire, which must come before PWM_BL. Return true if it has one. */
bool device_wire(const char *device, enum setting wire, struct gpio_line *line)
{
	struct gpio_line lines[8];
	size_t count = node_lines(xasprintf("%s/of_node", device), overlay_params[wire].property,
				  lines, ARRAY_SIZE(lines));
	size_t place = wire == PIN_EN2;

	if (wire >= PIN_D4 && wire <= PIN_D7)
		place = wire - PIN_D4 + (count > 4 ? 4 : 0);
	if (wire >= PIN_D0 && wire <= PIN_D3)
		place = count > 4 ? wire - PIN_D0 : count;
	if (place < count)
		*line = lines[place];
	return place < count;
}

static long read_setting(const char *device, const char *node, enum setting setting, bool on_i2c)
{
	const struct overlay_param_info *info = &overlay_params[setting];
	struct gpio_line line;
	char name[32] = "";
	long value;

	if (setting == PWM_BL) {
		/* The overlays use PWM channel 0 for GPIO 12, and channel 1 for GPIO 13. */
		value = node_cell(node, info->property, 1, UNSET);
		return value == UNSET ? UNSET : 12 + value;
	}
	if (info->signal && on_i2c) {
		value = node_cell(node, LCD_PINS_PROPERTY, info->backpack_index, UNSET);
		return value == LCD_PIN_DEFAULT ? UNSET : value;
	}
	if (info->signal)
		return device_wire(device, setting, &line) ? (long)line.number : UNSET;
	if (info->type == PARAM_LABEL) {
		node_property(node, info->property, name, sizeof(name) - 1);
		return label_to_value(name);
	}
	if (info->type == PARAM_NAME) {
		/* A controller's name is the part of its compatible string after the comma. */
		node_property(node, info->property, name, sizeof(name) - 1);
		value = setting_find_name(setting,
					  strchr(name, ',') ? strchr(name, ',') + 1 : name);
		return value == UNSET ? info->default_value : value;
	}
	if (setting == ACTIVE_LOW && !on_i2c)
		return node_cell(node, "backlight-gpios", 2, node_cell(node, "pwms", 3, 0)) & 1;
	if (info->type == PARAM_SWITCH)
		return !access(xasprintf("%s/%s", node, info->property), F_OK);
	return node_cell(node, info->property, 0, info->default_value);
}

/* Return the path of the sysfs file for one of the LIVE settings, or NULL. */
static const char *live_file(const char *device, enum setting setting)
{
	const char *file = device_file(device);

	return file ? xasprintf("%s/misc/%s/%s", device, path_basename(file),
				overlay_params[setting].name) : NULL;
}

/* Replace the LIVE settings with the values that the driver is using now. */
static void read_live_settings(const char *device, struct panel_settings *settings)
{
	long rom = setting_find_name(ROM, sysfs_line(live_file(device, ROM)));

	settings->value[ROM] = rom == UNSET ? overlay_params[ROM].default_value : rom;
	settings->value[LABEL] = label_to_value(sysfs_line(live_file(device, LABEL)));
}

/* Return the settings that the driver was given. A missing device has the defaults. */
struct panel_settings device_settings(const char *device)
{
	const char *node = device_tree_node(device);
	unsigned int bus;
	bool on_i2c = device_address(device, &bus);
	struct panel_settings settings = settings_default(on_i2c ? ON_I2C : ON_GPIO);

	for (int i = 0; node && i < SETTINGS; i++)
		if (overlay_params[i].overlays & settings.connection)
			settings.value[i] = read_setting(device, node, i, on_i2c);
	if (!node && on_i2c)
		settings_from_device_name(&settings, sysfs_line(xasprintf("%s/name", device)));
	if (!node)
		read_live_settings(device, &settings);
	return settings;
}

const struct lcd_backpack_type *device_backpack(const char *device)
{
	struct panel_settings settings = device_settings(device);

	return settings_backpack(&settings);
}

/* This is like device_settings(), but it includes changes that were made through sysfs. */
struct panel_settings device_live_settings(const char *device)
{
	struct panel_settings settings = device_settings(device);

	read_live_settings(device, &settings);
	return settings;
}

void device_set_live_settings(const char *device, const struct panel_settings *settings)
{
	struct panel_settings now = device_live_settings(device);
	unsigned long changes = settings_diff(&now, settings);

	if (changes & BIT(ROM))
		sysfs_write(live_file(device, ROM),
			    lcd_name_at(LCD_ROM_NAMES, settings->value[ROM]));
	if (changes & BIT(LABEL) && access(live_file(device, LABEL), F_OK))
		fail(STATUS_PANEL, OLD_MODULE);
	if (changes & BIT(LABEL))
		sysfs_write(live_file(device, LABEL), xasprintf("%s\n", settings_label(settings)));
}

/* These two are for devices from the device tree, which exist until the next boot. */
void device_bind(const char *device)
{
	if (!*device_driver(device))
		sysfs_write(xasprintf("%s/subsystem/drivers_probe", device), path_basename(device));
}

void device_unbind(const char *device)
{
	if (device_file(device))
		sysfs_write(xasprintf("%s/driver/unbind", device), path_basename(device));
}

void driver_load(void)
{
	if (!run_and_wait_for_path(DRIVER_DIR, "modprobe lcd16x2"))
		fail(STATUS_PANEL,
		     "modprobe is missing, or could not load the kernel module.\n"
		     "If it was not found and you have upgraded the kernel, reboot. Otherwise,\n"
		     "'sudo dkms status' shows whether it was built.\n"
		     "If its key was rejected, Secure Boot does not trust the key of DKMS. Enrol\n"
		     "that key with mokutil, as your system's manual describes.");
}
