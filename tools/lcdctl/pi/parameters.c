// SPDX-License-Identifier: GPL-2.0
/*
 * What the lines of config.txt for our overlays say.
 */
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "lib/match.h"
#include "lib/memory.h"
#include "parameters.h"

/* Return the connection that one of our overlays is for, or ON_NOTHING for any other overlay. */
enum connection overlay_connection(const char *name)
{
	if (!strcasecmp(name, OVERLAY_PINS))
		return ON_GPIO;
	return !strcasecmp(name, OVERLAY_I2C) ? ON_I2C : ON_NOTHING;
}

/* This is like overlay_connection(), but it ignores a line that this board does not read. */
enum connection active_connection(const struct overlay *overlay)
{
	if (!overlay->line || overlay->line->skipped_by)
		return ON_NOTHING;
	return overlay_connection(overlay->name);
}

bool parameter_is_on(const struct parameter *parameter)
{
	return equals_any(parameter->value, STRINGS("on", "true", "yes", "y", "1"));
}

/*
 * Convert the value of one of our parameters, and return false if it has the wrong form.
 * Numbers are read as the firmware reads them, so 27 is decimal and 027 is octal.
 */
bool parameter_parse(const struct parameter *parameter, long *value)
{
	const struct overlay_param_info *info = overlay_param_find(parameter->name);
	const char *text = parameter->value;
	char *end;

	if (info->type == PARAM_NAME) {
		*value = setting_find_name(info - overlay_params, text);
		return true;
	}
	if (info->type == PARAM_LABEL) {
		*value = label_to_value(text);
		return *value;
	}
	if (info->type == PARAM_SWITCH) {
		*value = parameter_is_on(parameter);
		return *value || equals_any(text, STRINGS("off", "false", "no", "n", "0"));
	}

	*value = strtol(text, &end, 0);
	if (info->type == PARAM_PWM_PIN)
		return equals_any(text, STRINGS("12", "13"));
	if (info->type == PARAM_PIN_OR_NONE && !strcmp(text, "none")) {
		*value = LCD_PIN_NONE;
		return true;
	}
	return info->type == PARAM_TEXT || (*text && !*end && *value >= 0 && *value < INT_MAX);
}

/* Return the I2C address that an overlay for an I2C panel uses. */
long overlay_address(const struct overlay *overlay)
{
	const struct parameter *addr = overlay_parameter(overlay, "addr");
	long type = setting_find_name(BACKPACK, overlay_value(overlay, "backpack", "")), address;

	if (addr && parameter_parse(addr, &address))
		return address;
	return backpack_default_address(&lcd_backpack_types[type == UNSET ? 0 : type]);
}

const char *overlay_node(const struct overlay *overlay)
{
	return overlay_value(overlay, "node", DEFAULT_NODE);
}

/* Return the text that follows "dtoverlay=" for a panel on the header's pins. */
const char *overlay_for_pins(const char *node, const struct panel_settings *settings)
{
	const char *name = strcmp(node, DEFAULT_NODE) ? xasprintf(",node=%s", node) : "";

	return xasprintf(OVERLAY_PINS "%s%s", name, settings_to_parameters(settings, ~0UL));
}

/* Return the settings that one of our overlays gives. A value of the wrong form is ignored. */
struct panel_settings overlay_settings(const struct overlay *overlay)
{
	struct panel_settings settings = settings_default(overlay_connection(overlay->name));
	bool on_gpio = settings.connection == ON_GPIO, eight_lines = false;
	long *values = settings.value, value;

	for (int i = 0; i < SETTINGS; i++) {
		const struct overlay_param_info *info = &overlay_params[i];
		const struct parameter *given = overlay_parameter(overlay, info->name);

		if (!given || !(info->overlays & settings.connection) ||
		    !parameter_parse(given, &value))
			continue;
		values[i] = on_gpio && !strcmp(given->value, "none") ? UNSET : value;
		eight_lines |= BIT(i) & LOW_WIRES;
	}

	for (int i = PIN_D0; eight_lines && i <= PIN_D3; i++)
		if (values[i] == UNSET)
			values[i] = overlay_params[i].default_value;

	/* On GPIO lines this is a flag of the backlight's line, so it needs such a line. */
	if (on_gpio && values[PIN_BL] == UNSET && values[PWM_BL] == UNSET)
		values[ACTIVE_LOW] = 0;
	return settings;
}

/* Return the overlay called @name for an address on the header's I2C bus, or NULL. */
const struct overlay *overlay_at(const struct config *config, const char *name,
				 unsigned int address)
{
	for (size_t i = 0; i < config->overlay_count; i++) {
		const struct overlay *overlay = &config->overlays[i];

		if (overlay_is(overlay, name) && !overlay_parameter(overlay, "i2c-path") &&
		    overlay_address(overlay) == address)
			return overlay;
	}
	return NULL;
}
