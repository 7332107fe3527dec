// SPDX-License-Identifier: GPL-2.0
/*
 * The defaults and the rules for a panel's settings.
 *
 * lcdctl is also built from this file, so that it refuses exactly the settings that the
 * driver refuses, and for the same reason. The file must therefore use no struct device.
 * Checks that need the hardware, such as whether a GPIO line is free, are in bus/.
 */

#include <linux/bitops.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "bus/bus.h"
#include "settings.h"
#include "uapi/lcd16x2.h"

#define DEFAULT_CLOCK		110000
#define DEFAULT_SETTLE		2000

/*
 * This is the slowest oscillator that is specified for an I2C display module. The timing
 * of the vendors' own libraries shows that no real one is much slower. At 100 kHz they leave
 * 90 us for each byte, which would be too short for the slowest clones of an HD44780.
 */
#define DEFAULT_AIP31068_CLOCK	190000

#define EXPANDER_PINS		8
#define LETTERS			"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"

const struct lcd_controller_type lcd_controller_types[] = {
	[LCD_CONTROLLER_HD44780] = { "hit,hd44780", &lcd_chips[LCD_CHIP_HD44780] },
	[LCD_CONTROLLER_SPLC780D] = { "sunplus,splc780d", &lcd_chips[LCD_CHIP_HD44780] },
	[LCD_CONTROLLER_ST7066U] = { "sitronix,st7066u", &lcd_chips[LCD_CHIP_ST7066U] },
	[LCD_CONTROLLER_WS0010] = { "winstar,ws0010", &lcd_chips[LCD_CHIP_WS0010] },
	{ }
};

static const char *const rom_names[] = {
	[LCD16X2_ROM_A00] = "a00",
	[LCD16X2_ROM_A02] = "a02",
	[LCD16X2_ROM_0B] = "0b",
	[LCD16X2_ROM_CYRILLIC] = "cyrillic",
	[LCD16X2_ROM_HEBREW] = "hebrew",
	NULL
};

static const char *const signal_names[LCD_SIGNALS] = {
	"RS", "R/W", "E", "the second E", "the backlight", "DB4", "DB5", "DB6", "DB7",
};

/* Return a name from @list. The index just past the last name gives NULL. */
const char *lcd_name_at(enum lcd_name_list list, int index)
{
	const char *compatible;

	if (list == LCD_BACKPACK_NAMES)
		return lcd_backpack_types[index].name;
	if (list == LCD_ROM_NAMES)
		return rom_names[index];

	compatible = lcd_controller_types[index].compatible;
	return compatible ? strchr(compatible, ',') + 1 : NULL;
}

/* Return the index of @name in @list, or -1. A newline may follow it, as it does in sysfs. */
int lcd_name_find(enum lcd_name_list list, const char *name)
{
	for (int i = 0; lcd_name_at(list, i); i++)
		if (sysfs_streq(name, lcd_name_at(list, i)))
			return i;
	return -1;
}

/* Write all the names of @list into @text, in the form "a, b or c". */
void lcd_name_join(enum lcd_name_list list, char *text, size_t size)
{
	size_t length = 0;

	for (int i = 0; lcd_name_at(list, i) && length < size; i++) {
		const char *separator = lcd_name_at(list, i + 1) ? ", " : " or ";

		length += snprintf(text + length, size - length, "%s%s", i ? separator : "",
				   lcd_name_at(list, i));
	}
}

/* A label becomes part of a path in /dev. The kernel's isalpha() would also accept Latin-1. */
bool lcd_label_is_valid(const char *label)
{
	size_t length = strspn(label, LETTERS "0123456789_-");

	return strspn(label, LETTERS) && length <= LCD_LABEL_MAX && !label[length];
}

/* One controller drives four rows by putting two rows into each of its DDRAM lines. */
bool lcd_size_needs_two_controllers(u32 columns, u32 rows)
{
	return rows > 2 && columns > HD44780_LINE_SIZE / 2;
}

/* Set the defaults that do not depend on any other setting. */
void lcd_settings_init(struct lcd_settings *settings, bool on_i2c)
{
	*settings = (struct lcd_settings){
		.columns = 16,
		.rows = 2,
		.settle = DEFAULT_SETTLE,
		.on_i2c = on_i2c,
	};
	for (int i = 0; i < LCD_SIGNALS; i++)
		settings->backpack_pins[i] = LCD_PIN_DEFAULT;
}

/**
 * lcd_settings_apply_name() - take the settings that the name of an I2C device carries
 * @settings: the settings to change
 * @name: a name as it is written to new_device, such as "lcd20x4", "lcd20x4-mjkdz",
 *	"grove-rgb", "ws0010" or "winstar,ws0010"
 *
 * Return: true if the whole name was understood.
 */
bool lcd_settings_apply_name(struct lcd_settings *settings, const char *name)
{
	u32 columns, rows;
	int length, index;

	for (index = 0; lcd_controller_types[index].compatible; index++) {
		if (!strcmp(name, lcd_controller_types[index].compatible) ||
		    !strcmp(name, lcd_name_at(LCD_CONTROLLER_NAMES, index))) {
			settings->controller = index;
			return true;
		}
	}

	if (sscanf(name, "lcd%ux%u%n", &columns, &rows, &length) == 2) {
		settings->columns = columns;
		settings->rows = rows;
		if (name[length] != '-')
			return !name[length];
		name += length + 1;
	}

	index = lcd_name_find(LCD_BACKPACK_NAMES, name);
	if (index >= 0)
		settings->backpack = index;
	return index >= 0;
}

static bool is_display_module(const struct lcd_settings *settings)
{
	return settings->on_i2c && settings->backpack >= 0 &&
	       lcd_backpack_types[settings->backpack].chip == LCD_AIP31068;
}

static bool has_two_controllers(const struct lcd_settings *settings)
{
	if (settings->on_i2c)
		return settings->backpack_pins[LCD_SIGNAL_E2] < EXPANDER_PINS;
	return settings->enable_lines > 1;
}

/* Return true if the third and fourth rows share their DDRAM lines with the first two. */
static bool rows_share_lines(const struct lcd_settings *settings)
{
	return settings->rows > 2 && !has_two_controllers(settings);
}

/* Set the buffer width and the clock to their defaults, which depend on the other settings. */
void lcd_settings_derive_defaults(struct lcd_settings *settings)
{
	settings->buffer_width = settings->columns;
	if (!rows_share_lines(settings) && settings->columns < HD44780_LINE_SIZE)
		settings->buffer_width = HD44780_LINE_SIZE;

	settings->clock = is_display_module(settings) ? DEFAULT_AIP31068_CLOCK : DEFAULT_CLOCK;
}

struct lcd_geometry lcd_settings_geometry(const struct lcd_settings *settings)
{
	return (struct lcd_geometry){
		.columns = settings->columns,
		.rows = settings->rows,
		.buffer_width = settings->buffer_width,
		.split = settings->split_row,
		.dual = has_two_controllers(settings),
	};
}

/* Return a copy of the backpack type, with the changes that the settings make to its pins. */
struct lcd_backpack_type lcd_settings_backpack(const struct lcd_settings *settings)
{
	struct lcd_backpack_type type = lcd_backpack_types[settings->backpack];
	const u32 *pins = settings->backpack_pins;

	for (int i = 0; i < LCD_SIGNALS; i++)
		if (pins[i] != LCD_PIN_DEFAULT)
			type.pin[i] = pins[i] < EXPANDER_PINS ? BIT(pins[i]) : 0;

	/* A backpack has no spare pin, so a 40x4 ties R/W low and uses that pin for E2. */
	if (pins[LCD_SIGNAL_RW] == LCD_PIN_DEFAULT &&
	    type.pin[LCD_SIGNAL_RW] == type.pin[LCD_SIGNAL_E2])
		type.pin[LCD_SIGNAL_RW] = 0;

	type.light_low |= settings->backlight_active_low;
	return type;
}

/* Fill in @error. This always returns false, so that a check can return its result. */
static __printf(3, 4) bool refuse(struct lcd_settings_error *error, const char *property,
				  const char *format, ...)
{
	va_list args;

	error->property = property;
	va_start(args, format);
	vsnprintf(error->reason, sizeof(error->reason), format, args);
	va_end(args);
	return false;
}

static bool check_range(struct lcd_settings_error *error, const char *property, u32 value,
			u32 minimum, u32 maximum)
{
	if (value < minimum || value > maximum)
		return refuse(error, property, "must be a number from %u to %u", minimum, maximum);
	return true;
}

static bool check_name(struct lcd_settings_error *error, const char *property, int index,
		       enum lcd_name_list list)
{
	char names[128];

	if (index >= 0)
		return true;

	lcd_name_join(list, names, sizeof(names));
	return refuse(error, property, "must be %s", names);
}

static bool check_gpio_lines(const struct lcd_settings *settings, struct lcd_settings_error *error)
{
	if (settings->data_lines != 4 && settings->data_lines != 8)
		return refuse(error, "data-gpios", "must list 4 lines (DB4-DB7) or 8 (DB0-DB7)");
	if (settings->enable_lines < 1 || settings->enable_lines > LCD_MAX_CONTROLLERS)
		return refuse(error, "enable-gpios",
			      "must list one line, or two for two controllers");
	if (settings->readable && !settings->has_rw)
		return refuse(error, "hit,read-enable", "needs a GPIO line for R/W");
	return true;
}

static bool check_backpack_pins(const struct lcd_settings *settings,
				struct lcd_settings_error *error)
{
	struct lcd_backpack_type type = lcd_settings_backpack(settings);

	for (int i = 0; i < LCD_SIGNALS; i++) {
		bool optional = i == LCD_SIGNAL_RW || i == LCD_SIGNAL_E2 || i == LCD_SIGNAL_LIGHT;
		u32 pin = settings->backpack_pins[i];

		if (pin == LCD_PIN_DEFAULT)
			continue;

		error->signal = i;
		if (is_display_module(settings))
			return refuse(error, LCD_PINS_PROPERTY,
				      "cannot move %s, because an I2C display module has no pins to assign",
				      signal_names[i]);
		if (pin >= EXPANDER_PINS && !(pin == LCD_PIN_NONE && optional))
			return refuse(error, LCD_PINS_PROPERTY, "must give %s a pin from 0 to 7",
				      signal_names[i]);

		for (int j = 0; j < LCD_SIGNALS; j++)
			if (j != i && (type.pin[i] & type.pin[j]))
				return refuse(error, LCD_PINS_PROPERTY,
					      "puts %s and %s on the same pin",
					      signal_names[i], signal_names[j]);
	}
	return true;
}

static bool check_backpack(const struct lcd_settings *settings, struct lcd_settings_error *error)
{
	if (!check_name(error, "hit,backpack", settings->backpack, LCD_BACKPACK_NAMES))
		return false;
	if (!check_backpack_pins(settings, error))
		return false;
	if (!settings->readable)
		return true;

	if (is_display_module(settings))
		return refuse(error, "hit,read-enable",
			      "cannot be used with an I2C display module, because a read may hang it");
	if (lcd_backpack_types[settings->backpack].chip != LCD_PCF8574 ||
	    !lcd_settings_backpack(settings).pin[LCD_SIGNAL_RW])
		return refuse(error, "hit,read-enable", "needs a PCF8574 with a pin for R/W");
	return true;
}

static bool check_size(const struct lcd_settings *settings, struct lcd_settings_error *error)
{
	u32 columns = settings->columns, rows = settings->rows, buffer_limit;

	if (!check_range(error, "display-height-chars", rows, 1, LCD_MAX_ROWS))
		return false;
	if (!check_range(error, "display-width-chars", columns, 1, LCD_MAX_COLUMNS))
		return false;

	if (has_two_controllers(settings) && rows <= 2)
		return refuse(error, "display-height-chars", "must be 3 or 4 with two E lines");
	if (rows > 1 && columns > HD44780_LINE_SIZE)
		return refuse(error, "display-width-chars", "must be at most %u with %u rows",
			      HD44780_LINE_SIZE, rows);
	if (lcd_size_needs_two_controllers(columns, rows) && !has_two_controllers(settings))
		return refuse(error, "display-width-chars",
			      "must be at most %u with %u rows: %ux%u needs two E lines",
			      HD44780_LINE_SIZE / 2, rows, columns, rows);
	if (settings->split_row && (rows != 1 || columns % 2))
		return refuse(error, "hit,split-row",
			      "needs one row with an even number of characters");

	/* The third and fourth rows start at the buffer width, and must fit in their lines. */
	if (rows_share_lines(settings))
		buffer_limit = HD44780_LINE_SIZE - columns;
	else
		buffer_limit = columns > HD44780_LINE_2 ? columns : HD44780_LINE_2;
	return check_range(error, "internal-buffer-width", settings->buffer_width, columns,
			   buffer_limit);
}

/**
 * lcd_settings_check() - decide whether the driver can work with a panel's settings
 * @settings: the final values, defaults included
 * @error: receives the first fault that is found
 *
 * Return: true if the settings are valid.
 */
bool lcd_settings_check(const struct lcd_settings *settings, struct lcd_settings_error *error)
{
	if (!check_name(error, "compatible", settings->controller, LCD_CONTROLLER_NAMES))
		return false;
	if (!check_name(error, "hit,character-rom", settings->rom, LCD_ROM_NAMES))
		return false;
	if (settings->rom == LCD16X2_ROM_HEBREW && settings->controller == LCD_CONTROLLER_WS0010)
		return refuse(error, "hit,character-rom",
			      "cannot be hebrew, because a WS0010 has no such font table");
	if (settings->on_i2c && !check_backpack(settings, error))
		return false;
	if (!settings->on_i2c && !check_gpio_lines(settings, error))
		return false;
	if (!check_size(settings, error))
		return false;
	if (!check_range(error, "clock-frequency", settings->clock, LCD_CLOCK_MIN, LCD_CLOCK_MAX))
		return false;
	return check_range(error, "hit,settle-ns", settings->settle, 0, LCD_SETTLE_MAX);
}
