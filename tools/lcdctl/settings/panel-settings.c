// SPDX-License-Identifier: GPL-2.0
/*
 * A panel's settings, in terms of the overlays' parameters. The driver's settings.c decides
 * whether they are valid.
 */
#include <string.h>
#include <strings.h>

#include "lib/memory.h"
#include "panel-settings.h"

#define DATA	"data-gpios"

const struct overlay_param_info overlay_params[] = {
	[PIN_RS] = { "pin_rs", ON_EITHER, PARAM_NUMBER, 20, "rs-gpios", "RS", LCD_SIGNAL_RS },
	[PIN_EN] = { "pin_en", ON_EITHER, PARAM_NUMBER, 21, "enable-gpios", "E", LCD_SIGNAL_E },
	[PIN_D4] = { "pin_d4", ON_EITHER, PARAM_NUMBER, 6, DATA, "DB4", LCD_SIGNAL_DB4 },
	[PIN_D5] = { "pin_d5", ON_EITHER, PARAM_NUMBER, 13, DATA, "DB5", LCD_SIGNAL_DB4 + 1 },
	[PIN_D6] = { "pin_d6", ON_EITHER, PARAM_NUMBER, 19, DATA, "DB6", LCD_SIGNAL_DB4 + 2 },
	[PIN_D7] = { "pin_d7", ON_EITHER, PARAM_NUMBER, 26, DATA, "DB7", LCD_SIGNAL_DB7 },
	[PIN_D0] = { "pin_d0", ON_GPIO, PARAM_NUMBER, 22, DATA, "DB0" },
	[PIN_D1] = { "pin_d1", ON_GPIO, PARAM_NUMBER, 23, DATA, "DB1" },
	[PIN_D2] = { "pin_d2", ON_GPIO, PARAM_NUMBER, 24, DATA, "DB2" },
	[PIN_D3] = { "pin_d3", ON_GPIO, PARAM_NUMBER, 25, DATA, "DB3" },
	[PIN_BL] = { "pin_bl", ON_EITHER, PARAM_PIN_OR_NONE, UNSET, "backlight-gpios", "backlight",
		     LCD_SIGNAL_LIGHT },
	[PIN_RW] = { "pin_rw", ON_EITHER, PARAM_PIN_OR_NONE, UNSET, "rw-gpios", "R/W",
		     LCD_SIGNAL_RW },
	[PIN_EN2] = { "pin_en2", ON_EITHER, PARAM_NUMBER, UNSET, "enable-gpios", "E2",
		      LCD_SIGNAL_E2 },
	[PWM_BL] = { "pwm_bl", ON_EITHER, PARAM_PWM_PIN, UNSET, "pwms", "dimmer" },
	[WIDTH] = { "display_width", ON_EITHER, PARAM_NUMBER, 16, "display-width-chars" },
	[HEIGHT] = { "display_height", ON_EITHER, PARAM_NUMBER, 2, "display-height-chars" },
	[BACKPACK] = { "backpack", ON_I2C, PARAM_NAME, 0, "hit,backpack",
		       .names = LCD_BACKPACK_NAMES },
	[ROM] = { "rom", ON_EITHER, PARAM_NAME, 0, "hit,character-rom", .names = LCD_ROM_NAMES },
	[SPLIT_ROW] = { "split_row", ON_EITHER, PARAM_SWITCH, 0, "hit,split-row" },
	[CLOCK] = { "clock_frequency", ON_EITHER, PARAM_NUMBER, UNSET, "clock-frequency" },
	[SETTLE] = { "settle_ns", ON_EITHER, PARAM_NUMBER, UNSET, "hit,settle-ns" },
	[READ_ENABLE] = { "read_enable", ON_EITHER, PARAM_SWITCH, 0, "hit,read-enable" },
	[OFF_AT_SHUTDOWN] = { "off_at_shutdown", ON_EITHER, PARAM_SWITCH, 0,
			      "hit,off-at-shutdown" },
	[ACTIVE_LOW] = { "bl_active_low", ON_EITHER, PARAM_SWITCH, 0, "hit,backlight-active-low" },
	[BUFFER_WIDTH] = { "buffer_width", ON_EITHER, PARAM_NUMBER, UNSET,
			   "internal-buffer-width" },
	[LABEL] = { "label", ON_EITHER, PARAM_LABEL, 0, "label" },
	[CONTROLLER] = { "controller", ON_EITHER, PARAM_NAME, 0, "compatible",
			 .names = LCD_CONTROLLER_NAMES },
	{ "node", ON_GPIO }, { "i2c-path", ON_I2C }, { "addr", ON_I2C, PARAM_NUMBER },
	{ }
};

const struct overlay_param_info *overlay_param_find(const char *name)
{
	const struct overlay_param_info *info = overlay_params;

	while (info->name && strcmp(info->name, name))
		info++;
	return info->name ? info : NULL;
}

/* The overlays give these two controllers the same compatible string, so they count as one. */
static long merge_controllers(long controller)
{
	return controller == LCD_CONTROLLER_SPLC780D ? LCD_CONTROLLER_HD44780 : controller;
}

/* Return the value that @name stands for in a setting of type PARAM_NAME, or UNSET. */
long setting_find_name(enum setting setting, const char *name)
{
	long index = lcd_name_find(overlay_params[setting].names, name);

	return setting == CONTROLLER ? merge_controllers(index) : index;
}

/* Each label is stored here once, so that labels can be copied and compared as numbers. */
static const char **labels;
static size_t label_count;

/* Return the value of the setting LABEL for @label. It is 0 if that is empty or invalid. */
long label_to_value(const char *label)
{
	if (!lcd_label_is_valid(label))
		return 0;

	for (size_t i = 0; i < label_count; i++)
		if (!strcmp(labels[i], label))
			return i + 1;
	labels = grow(labels, label_count, sizeof(*labels));
	labels[label_count++] = xasprintf("%s", label);
	return label_count;
}

/* Return the label, or "" if there is none. */
const char *settings_label(const struct panel_settings *settings)
{
	return setting_text(LABEL, settings->value[LABEL]);
}

/* Return the settings of an overlay that is given no parameters. */
struct panel_settings settings_default(enum connection connection)
{
	unsigned long unset = connection == ON_I2C ? ALL_WIRES : LOW_WIRES;
	struct panel_settings settings = { connection };

	for (int i = 0; i < SETTINGS; i++)
		settings.value[i] = unset & BIT(i) ? UNSET : overlay_params[i].default_value;
	return settings;
}

/* An unknown backpack type gives the default one. */
const struct lcd_backpack_type *settings_backpack(const struct panel_settings *settings)
{
	return &lcd_backpack_types[settings->value[BACKPACK] < 0 ? 0 : settings->value[BACKPACK]];
}

/* Change the size, and drop the settings that only the old size needed. */
void settings_resize(struct panel_settings *settings, long columns, long rows, bool split)
{
	long *value = settings->value;

	if (value[WIDTH] != columns || value[HEIGHT] != rows) {
		value[BUFFER_WIDTH] = UNSET;
		if (!lcd_size_needs_two_controllers(columns, rows))
			value[PIN_EN2] = UNSET;
	}
	value[WIDTH] = columns;
	value[HEIGHT] = rows;
	value[SPLIT_ROW] = split;
}

bool settings_lack_second_enable(const struct panel_settings *settings)
{
	return lcd_size_needs_two_controllers(settings->value[WIDTH], settings->value[HEIGHT]) &&
	       settings->value[PIN_EN2] == UNSET;
}

/* On a backpack, the second E takes the pin of R/W. Return UNSET if the type has no such pin. */
long settings_backpack_second_enable(const struct panel_settings *settings)
{
	u8 mask = settings_backpack(settings)->pin[LCD_SIGNAL_RW];

	return mask ? ffs(mask) - 1 : UNSET;
}

/* Return the mask of the settings that differ. */
unsigned long settings_diff(const struct panel_settings *a, const struct panel_settings *b)
{
	unsigned long mask = 0;

	for (int i = 0; i < SETTINGS; i++)
		mask |= a->value[i] != b->value[i] ? BIT(i) : 0;
	return mask;
}

void settings_copy(struct panel_settings *to, const struct panel_settings *from,
		   unsigned long mask)
{
	for (int i = 0; i < SETTINGS; i++)
		if (mask & BIT(i))
			to->value[i] = from->value[i];
}

/* Return the values that the driver would read from the device-tree node. */
static struct lcd_settings to_driver_settings(const struct panel_settings *settings)
{
	const long *value = settings->value;
	struct lcd_settings result;

	lcd_settings_init(&result, settings->connection == ON_I2C);
	result.columns = value[WIDTH];
	result.rows = value[HEIGHT];
	result.split_row = value[SPLIT_ROW];
	result.controller = value[CONTROLLER];
	result.rom = value[ROM];
	result.readable = value[READ_ENABLE];
	result.backpack = value[BACKPACK];
	result.data_lines = value[PIN_D0] == UNSET ? 4 : 8;
	result.enable_lines = value[PIN_EN2] == UNSET ? 1 : 2;
	result.has_rw = value[PIN_RW] != UNSET;
	for (int i = 0; result.on_i2c && i < PWM_BL; i++)
		if (value[i] != UNSET)
			result.backpack_pins[overlay_params[i].backpack_index] = value[i];

	lcd_settings_derive_defaults(&result);
	if (value[BUFFER_WIDTH] != UNSET)
		result.buffer_width = value[BUFFER_WIDTH];
	if (value[CLOCK] != UNSET)
		result.clock = value[CLOCK];
	if (value[SETTLE] != UNSET)
		result.settle = value[SETTLE];
	return result;
}

/*
 * Return why the driver would refuse @settings, or NULL if it would accept them. The reason
 * starts with the name of the faulty parameter, which is also stored in @faulty.
 */
const char *settings_check(const struct panel_settings *settings, enum setting *faulty)
{
	struct lcd_settings driver_settings = to_driver_settings(settings);
	struct lcd_settings_error error;

	if (lcd_settings_check(&driver_settings, &error))
		return NULL;

	for (*faulty = 0; *faulty < SETTINGS - 1; (*faulty)++) {
		const struct overlay_param_info *info = &overlay_params[*faulty];

		if (!strcmp(error.property, info->property) ||
		    (!strcmp(error.property, LCD_PINS_PROPERTY) &&
		     info->backpack_index == error.signal))
			break;
	}
	return xasprintf("%s %s", overlay_params[*faulty].name, error.reason);
}

struct lcd_geometry settings_geometry(const struct panel_settings *settings)
{
	struct lcd_settings driver_settings = to_driver_settings(settings);

	return lcd_settings_geometry(&driver_settings);
}

/* Return why no panel can have this size, however it is wired, or NULL. */
const char *settings_check_size(long columns, long rows, bool split)
{
	struct panel_settings settings = settings_default(ON_GPIO);
	enum setting faulty;

	settings_resize(&settings, columns, rows, split);
	if (settings_lack_second_enable(&settings))
		settings.value[PIN_EN2] = 0;
	return settings_check(&settings, &faulty);
}

/* Read the settings from a name for new_device. Return false if it is not a panel's name. */
bool settings_from_device_name(struct panel_settings *settings, const char *name)
{
	struct lcd_settings named;
	bool understood;

	lcd_settings_init(&named, true);
	understood = lcd_settings_apply_name(&named, name);

	*settings = settings_default(ON_I2C);
	settings_resize(settings, named.columns, named.rows, false);
	settings->value[BACKPACK] = named.backpack;
	settings->value[CONTROLLER] = merge_controllers(named.controller);
	return understood;
}

/* Return the device file that the first panel of this size gets. */
const char *settings_device_file(const struct panel_settings *settings)
{
	return xasprintf("/dev/lcd%ldx%ld", settings->value[WIDTH], settings->value[HEIGHT]);
}

/* Return the name for new_device that comes closest. A name cannot carry every setting. */
const char *settings_to_device_name(const struct panel_settings *settings)
{
	const struct lcd_backpack_type *type = settings_backpack(settings);
	struct panel_settings defaults = settings_default(ON_I2C);
	const long *value = settings->value;
	const char *size = xasprintf("lcd%ldx%ld", value[WIDTH], value[HEIGHT]);

	if (is_display_module(type))
		return type->name;
	if (type != lcd_backpack_types)
		return xasprintf("%s-%s", size, type->name);

	/* A name has a controller or a size. For an OLED, the controller matters more. */
	if (value[CONTROLLER] == LCD_CONTROLLER_WS0010 ||
	    (value[CONTROLLER] && !(settings_diff(&defaults, settings) & SIZE)))
		return lcd_name_at(LCD_CONTROLLER_NAMES, value[CONTROLLER]);
	return size;
}

/* Return @value as it is written in config.txt. */
const char *setting_text(enum setting setting, long value)
{
	const struct overlay_param_info *info = &overlay_params[setting];

	if (info->type == PARAM_LABEL)
		return value ? labels[value - 1] : "";
	if (info->type == PARAM_NAME)
		return lcd_name_at(info->names, value);
	if (info->type == PARAM_SWITCH)
		return "on";
	if (info->type == PARAM_PIN_OR_NONE && value == LCD_PIN_NONE)
		return "none";
	return xasprintf("%ld", value);
}

/*
 * Return ",name=value" for each setting in @mask that is not at its default. People read a
 * size or a wiring as a whole, so those are written in full if any part of them differs.
 */
const char *settings_to_parameters(const struct panel_settings *settings, unsigned long mask)
{
	struct panel_settings defaults = settings_default(settings->connection);
	unsigned long needed = settings_diff(&defaults, settings);
	const char *text = "";

	needed |= needed & SIZE ? SIZE : 0;
	needed |= needed & SIX_WIRES && settings->connection == ON_GPIO ? SIX_WIRES : 0;
	for (int i = 0; i < SETTINGS; i++)
		if (mask & needed & BIT(i))
			text = xasprintf("%s,%s=%s", text, overlay_params[i].name,
					 setting_text(i, settings->value[i]));
	return text;
}
