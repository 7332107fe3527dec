// SPDX-License-Identifier: GPL-2.0
/*
 * Reads the options of lcdctl setup.
 */
#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "display/find.h"
#include "lib/errors.h"
#include "lib/memory.h"
#include "lib/values.h"
#include "options.h"
#include "pi/buses.h"
#include "system/devices.h"
#include "wiring.h"

/* People write 27 and mean 0x27, so a decimal address could send bytes to the wrong chip. */
static unsigned int parse_address(const char *text)
{
	unsigned int address = parse_position(text);

	if (strncasecmp(text, "0x", 2))
		fail(STATUS_USAGE, "write the address with 0x, as in 0x27, not '%s'", text);
	if (address > 0x77 && *address_hint(address))
		fail(STATUS_USAGE, "%s is not an I2C address.%s", text, address_hint(address));
	return parse_number("the address", text, 0x08, 0x77);
}

static void read_size(struct setup_options *options, const char *text)
{
	unsigned int columns, rows;
	const char *reason;
	char cross, more;

	if (!isdigit((unsigned char)*text) ||
	    sscanf(text, "%3u%c%3u%c", &columns, &cross, &rows, &more) != 3 ||
	    tolower((unsigned char)cross) != 'x')
		fail(STATUS_USAGE, "the size must be COLUMNSxROWS, such as 20x4, not '%s'", text);

	reason = settings_check_size(columns, rows, false);
	if (reason)
		fail(STATUS_USAGE, "no panel has the size '%s' (COLUMNSxROWS): %s", text, reason);

	settings_resize(&options->settings, columns, rows, columns == 16 && rows == 1);
	options->given |= SIZE;
}

/* The option has the same name as the overlay's parameter. */
static void read_name(struct setup_options *options, const struct cmdline *cmdline,
		      enum setting setting)
{
	const struct overlay_param_info *info = &overlay_params[setting];
	const char *text = cmdline_option(cmdline, info->name);
	char names[128];

	if (!text)
		return;

	options->given |= BIT(setting);
	options->settings.value[setting] = setting_find_name(setting, text);
	lcd_name_join(info->names, names, sizeof(names));
	if (options->settings.value[setting] == UNSET)
		fail(STATUS_USAGE, "the %s must be %s, not '%s'", info->name, names, text);
}

static void read_label(struct setup_options *options, const char *label)
{
	if (!lcd_label_is_valid(label))
		fail(STATUS_USAGE, "the name must be " LCD_LABEL_RULE);
	options->settings.value[LABEL] = label_to_value(label);
	options->given |= BIT(LABEL);
}

/* Make @options describe only the panel at @location. */
void options_narrow(struct setup_options *options, const struct panel_location *location)
{
	options->connection = location->connection;
	options->node = location->node;
	options->address = location->address;
	options->bus_given = location->connection == ON_I2C;
	if (options->bus_given)
		options->bus = location->bus;
}

/*
 * Scripts pass the same -d to every command. So the path need not exist yet, and it is
 * ignored if the other options describe a different panel.
 */
static void read_device(struct setup_options *options, const char *path)
{
	const char *device = path ? device_file_to_sysfs(path) : NULL;
	struct panel_location location;

	if (!device || !device_is_panel(device)) {
		options->unknown_path = path ? xasprintf("%s", path) : NULL;
		return;
	}
	if (!location_of_device(device, &location)) {
		if (options->connection == ON_EITHER)
			fail(STATUS_PANEL,
			     "setup cannot change %s. Edit its device-tree node instead.", path);
		return;
	}
	if (location.connection == ON_I2C && options->given & BIT(PIN_BL) &&
	    !(options->given & NAMED_WIRES))
		fail(STATUS_USAGE, "--backlight-pin is for a panel on the header's pins, not %s",
		     path);
	if (!(options->connection & location.connection) ||
	    (options->address && options->address != location.address) ||
	    (options->bus_given && options->bus != location.bus))
		return;

	options_narrow(options, &location);
}

struct setup_options options_read(const struct cmdline *cmdline)
{
	const char *address = cmdline_option(cmdline, "address");
	const char *bus = cmdline_option(cmdline, "bus"), *size = cmdline_option(cmdline, "size");
	const char *pins = cmdline_option(cmdline, "pins");
	const char *positions = cmdline_option(cmdline, "header-pins");
	const char *backlight = cmdline_option(cmdline, "backlight-pin");
	struct setup_options options = {
		.yes = cmdline_option(cmdline, "yes"),
		.interactive = !cmdline_option(cmdline, "yes") && isatty(STDIN_FILENO),
		.write = cmdline_option(cmdline, "write"),
		.remove = cmdline_option(cmdline, "remove"),
		.connection = ON_EITHER,
		.bus_given = bus,
		.bus = bus ? parse_number("the bus", bus, 0, 999) : header_bus(),
		.address = address ? parse_address(address) : 0,
		.settings = settings_default(ON_GPIO),
	};

	if (size)
		read_size(&options, size);
	if (cmdline_option(cmdline, "name"))
		read_label(&options, cmdline_option(cmdline, "name"));
	read_name(&options, cmdline, BACKPACK);
	read_name(&options, cmdline, ROM);
	read_name(&options, cmdline, CONTROLLER);
	if (!options.address && is_display_module(settings_backpack(&options.settings)))
		options.address = LCD_AIP31068_ADDRESS;
	if (options.remove && (options.given || backlight))
		fail(STATUS_USAGE,
		     "--remove takes no --size, --backpack, --rom, --controller, --name or --backlight-pin");

	if (address || bus || options.given & BIT(BACKPACK))
		options.connection = ON_I2C;
	if (pins && positions)
		fail(STATUS_USAGE, "give either --pins or --header-pins, not both");
	if ((pins || positions) && options.connection == ON_I2C)
		fail(STATUS_USAGE, "a panel on pins has no --address, --bus or --backpack");
	if (pins || positions) {
		wiring_parse(&options.settings, pins ?: positions, positions);
		options.given |= NAMED_WIRES;
		options.connection = ON_GPIO;
	}
	if (backlight && options.connection == ON_I2C)
		fail(STATUS_USAGE,
		     "--backlight-pin is for a panel on the header's pins, not on I2C");
	if (backlight) {
		wiring_parse_backlight(&options.settings, backlight, options.given);
		options.given |= BIT(PIN_BL);
		options.connection = ON_GPIO;
	}
	read_device(&options, cmdline->device ? find_device_file(cmdline->device) : NULL);
	return options;
}
