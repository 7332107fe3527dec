// SPDX-License-Identifier: GPL-2.0
/*
 * Step 3 of setup: let the owner check the panel. A write-only panel cannot report that it
 * works, and a chip that acknowledges its address could be anything.
 */
#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

#include "check.h"
#include "doctor/diagnosis.h"
#include "doctor/pattern.h"
#include "lib/ask.h"
#include "questions.h"
#include "system/devices.h"
#include "wiring.h"

/* No panel is sold with fewer columns, so a narrower --size is probably a mistake. */
#define MIN_COMMON_WIDTH 8

/*
 * Open @panel if it is not open yet, and return true if it responds. The patterns go on a private
 * screen, so that no other program can overwrite them.
 */
static bool open_for_patterns(struct panel *panel)
{
	if (!check_reachable(panel->path))
		return false;

	if (panel->fd < 0) {
		*panel = panel_open(panel->path, O_WRONLY);
		panel_go_private(panel);
	}
	return true;
}

static bool digits_are_readable(const char *device, struct panel *panel, bool explain)
{
	if (!open_for_patterns(panel))
		return false;
	if (!check_light(device) && !ask("Use this type anyway?"))
		return false;
	return ask_digits(device, show_fresh_digits(panel), explain);
}

/* Offer each backpack type in turn. At the address of the I2C display modules, offer a list. */
static bool offer_other_type(const struct panel_location *location, struct check_result *result)
{
	long *value = result->settings.value;

	if (device_tree_node(location->device))
		return false;

	/* wiring_complete() chooses the second E's pin again, because it depends on the type. */
	if (value[PIN_EN2] == settings_backpack_second_enable(&result->settings))
		value[PIN_EN2] = UNSET;

	if (location->address == LCD_AIP31068_ADDRESS) {
		if (!ask("Do you want to try another type of display?"))
			return false;
		value[BACKPACK] = ask_backpack_type(location->address);
		return true;
	}

	result->tried_types |= BIT(value[BACKPACK]);
	for (const struct lcd_backpack_type *type = lcd_backpack_types; type->name; type++) {
		value[BACKPACK] = type - lcd_backpack_types;
		if (!(result->tried_types & BIT(value[BACKPACK])) &&
		    backpack_fits_address(type, location->address) &&
		    ask("Some backpacks are wired differently. Try another type, the %s?",
			type->name))
			return true;
		result->tried_types |= BIT(value[BACKPACK]);
	}
	return false;
}

static bool offer_other_settings(const struct panel_location *location, struct check_result *result)
{
	if (location->connection == ON_I2C)
		return offer_other_type(location, result);
	if (!ask("A wire may go to another pin than the list above says.\n"
		 "Do you want to enter other pins?"))
		return false;

	wiring_correct(location, &result->settings);
	return true;
}

static void run_stage(const struct setup_options *options, const struct panel_location *location,
		      struct panel *panel, struct check_result *result)
{
	struct panel_settings *settings = &result->settings;
	bool rom_given = options->given & BIT(ROM), size_given = options->given & SIZE;

	switch (result->stage++) {
	case STAGE_DIGITS:
		if (digits_are_readable(location->device, panel, !result->attempts++))
			break;
		result->stage = STAGE_DIGITS;
		if (offer_other_settings(location, result))
			wiring_complete(options, location, settings);
		else
			result->verdict = CHECK_REJECTED;
		break;
	case STAGE_SIZE:
		if (!size_given || result->size_refused)
			ask_size(panel, settings);
		if (settings_lack_second_enable(settings))
			wiring_complete(options, location, settings);
		break;
	case STAGE_FRAME:
		if (size_given && !result->size_refused &&
		    settings->value[WIDTH] >= MIN_COMMON_WIDTH)
			break;
		if (!ask_frame(panel, settings)) {
			result->size_refused = true;
			result->stage = STAGE_SIZE;
		}
		break;
	case STAGE_ROM:
		if (!rom_given && settings->value[CONTROLLER] != LCD_CONTROLLER_WS0010)
			ask_rom(panel, settings);
		break;
	case STAGE_FINISH:
		result->verdict = CHECK_CONFIRMED;
	}
}

/* A device that was made at boot keeps its backpack type and its controller until the next. */
static bool needs_reboot(const struct panel_location *location,
			 const struct panel_settings *in_effect,
			 const struct panel_settings *wanted)
{
	return device_tree_node(location->device) &&
	       settings_diff(in_effect, wanted) & (BIT(BACKPACK) | BIT(CONTROLLER));
}

/* Continue from @previous until there is a verdict, or until there are new settings to try. */
struct check_result check_panel(const struct setup_options *options,
				const struct panel_location *location,
				const struct attach_result *attached,
				const struct check_result *previous)
{
	struct panel panel = { .path = attached->file, .fd = -1 };
	struct check_result result = *previous;

	if (!attached->file || needs_reboot(location, &attached->in_effect, &result.settings))
		result.verdict = CHECK_UNCHECKED;
	else if (!check_not_a_file(attached->file, device_tree_node(location->device)))
		fail(STATUS_PANEL, "nothing was saved, because %s is not a device file",
		     attached->file);
	else if (!options->interactive)
		result.verdict = check_reachable(attached->file) ? CHECK_UNSEEN : CHECK_REJECTED;
	else if (result.stage != STAGE_DIGITS && !open_for_patterns(&panel))
		fail(STATUS_PANEL, "%s stopped responding, so it was not saved", location->name);

	while (result.verdict == CHECK_AGAIN &&
	       !settings_diff(&previous->settings, &result.settings))
		run_stage(options, location, &panel, &result);
	if (panel.fd >= 0)
		close(panel.fd);
	return result;
}

/* Leave some text on the shared screen of the panel, once nothing will be undone. */
void check_leave_pattern(const struct setup_options *options, const struct panel_location *location,
			 const char *file, const struct check_result *result)
{
	struct panel panel = panel_open(file, O_WRONLY);

	if (result->verdict == CHECK_CONFIRMED) {
		panel_send(&panel, "\033cIt works");
	} else {
		pattern_send_samples(&panel, result->settings.value[WIDTH]);
		printf("\nNobody has checked the panel. %s should now show a test pattern of\n"
		       "digits, letters and blocks.\n\n", file);
		check_light(location->device);
		pattern_explain_contrast(location->device);
		if (!(options->given & BIT(ROM)))
			pattern_explain_rom(location->device);
	}
	close(panel.fd);
}
