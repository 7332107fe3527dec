/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_PANEL_SETTINGS_H
#define LCDCTL_PANEL_SETTINGS_H

#include <linux/bitops.h>

#include <settings.h>

#include "backpacks.h"

/* How a panel is connected. Each connection has its own overlay. */
enum connection {
	ON_NOTHING,
	ON_GPIO,
	ON_I2C,
	ON_EITHER = ON_GPIO | ON_I2C,
};

/* Each setting is an index into overlay_params[] and into &panel_settings.value. */
enum setting {
	PIN_RS, PIN_EN, PIN_D4, PIN_D5, PIN_D6, PIN_D7, PIN_D0, PIN_D1, PIN_D2, PIN_D3,
	PIN_BL, PIN_RW, PIN_EN2, PWM_BL,
	WIDTH, HEIGHT, BACKPACK, ROM, SPLIT_ROW, CLOCK, SETTLE, READ_ENABLE, OFF_AT_SHUTDOWN,
	ACTIVE_LOW, BUFFER_WIDTH, LABEL, CONTROLLER,
	SETTINGS,
};

/* These are masks of settings. */
#define SIX_WIRES	(BIT(PIN_D7 + 1) - 1)
#define LOW_WIRES	(BIT(PIN_D3 + 1) - BIT(PIN_D0))
#define ALL_WIRES	(BIT(PWM_BL + 1) - 1)
#define SIZE		(BIT(WIDTH) | BIT(HEIGHT))

/* These settings can be changed through sysfs, while the panel stays attached. */
#define LIVE		(BIT(ROM) | BIT(LABEL))

/* A number that was not given, or a name that is not in its list, has this value. */
#define UNSET		-1

enum param_type {
	PARAM_TEXT,
	PARAM_NUMBER,
	PARAM_PIN_OR_NONE,
	PARAM_PWM_PIN,
	PARAM_SWITCH,
	PARAM_NAME,
	PARAM_LABEL,
};

/**
 * struct overlay_param_info - a parameter of our overlays
 * @name: its name in config.txt
 * @overlays: the overlays that have it
 * @type: the values that it takes
 * @default_value: its default. For a wire, this is the default on GPIO lines.
 * @property: the device-tree property that it sets
 * @signal: for a wire, the name that the panel's datasheet uses
 * @backpack_index: for a wire, its position in hit,backpack-pins
 * @names: for PARAM_NAME, the list of its values
 */
struct overlay_param_info {
	const char *name;
	enum connection overlays;
	enum param_type type;
	long default_value;
	const char *property, *signal;
	enum lcd_signal backpack_index;
	enum lcd_name_list names;
};

/*
 * The settings come first, and then the parameters that say where a panel is. An entry with
 * no name ends the table.
 */
extern const struct overlay_param_info overlay_params[];

/**
 * struct panel_settings - everything about a panel except where it is
 * @connection: ON_GPIO or ON_I2C
 * @value: for each setting, a number, 0 or 1 for a switch, the index of a name, a result
 *	of label_to_value(), or UNSET
 */
struct panel_settings {
	enum connection connection;
	long value[SETTINGS];
};

const struct overlay_param_info *overlay_param_find(const char *name);
long setting_find_name(enum setting setting, const char *name);
const char *setting_text(enum setting setting, long value);
long label_to_value(const char *label);
const char *settings_label(const struct panel_settings *settings);

struct panel_settings settings_default(enum connection connection);
const struct lcd_backpack_type *settings_backpack(const struct panel_settings *settings);
void settings_resize(struct panel_settings *settings, long columns, long rows, bool split);
bool settings_lack_second_enable(const struct panel_settings *settings);
long settings_backpack_second_enable(const struct panel_settings *settings);
unsigned long settings_diff(const struct panel_settings *a, const struct panel_settings *b);
void settings_copy(struct panel_settings *to, const struct panel_settings *from,
		   unsigned long mask);

const char *settings_check(const struct panel_settings *settings, enum setting *faulty);
struct lcd_geometry settings_geometry(const struct panel_settings *settings);
const char *settings_check_size(long columns, long rows, bool split);

bool settings_from_device_name(struct panel_settings *settings, const char *name);
const char *settings_device_file(const struct panel_settings *settings);
const char *settings_to_device_name(const struct panel_settings *settings);
const char *settings_to_parameters(const struct panel_settings *settings, unsigned long mask);

#endif /* LCDCTL_PANEL_SETTINGS_H */
