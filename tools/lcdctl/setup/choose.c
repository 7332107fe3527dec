// SPDX-License-Identifier: GPL-2.0
/*
 * Step 1 of setup: decide which panel is meant, and which settings to try first. If the
 * options do not say, a panel on I2C comes first, because it can be searched for.
 */
#include <stdio.h>
#include <string.h>

#include "choose.h"
#include "display/find.h"
#include "lib/ask.h"
#include "lib/match.h"
#include "naming.h"
#include "panels.h"
#include "pi/buses.h"
#include "questions.h"
#include "scan.h"
#include "store.h"
#include "system/devices.h"
#include "wiring.h"

#define NOT_ON_I2C	"No display was found on the Pi's I2C pins.\n"
#define WIRED_STRAIGHT                                                                             \
	"Is your display wired straight to the Pi's pins, with six or more wires\n"                \
	"and no small board on its back?"

/* Panels are offered in this order. */
enum group { ON_HEADER_BUS, ON_HEADER_PINS, ON_OTHER_BUS };

static enum group group_of(const struct panel_location *location)
{
	if (location->connection == ON_GPIO)
		return ON_HEADER_PINS;
	return location_is_on_header_bus(location) ? ON_HEADER_BUS : ON_OTHER_BUS;
}

static bool fits_options(const struct panel_location *panel, const struct setup_options *options)
{
	if (!(options->connection & panel->connection))
		return false;
	if (panel->connection == ON_GPIO)
		return !options->node || !strcmp(options->node, panel->node);
	if (options->address && options->address != panel->address)
		return false;
	if (options->bus_given)
		return !panel->missing_adapter && panel->bus == options->bus;

	/* On another bus, a panel from the device tree counts only if that bus was named. */
	return group_of(panel) == ON_HEADER_BUS || panel->stored_at ||
	       !device_tree_node(panel->device);
}

static void add_group(struct panel_list *to, const struct panel_list *from, enum group group,
		      const struct setup_options *options)
{
	for (size_t i = 0; i < from->count; i++)
		if (group_of(&from->all[i]) == group && fits_options(&from->all[i], options))
			panel_list_add(to, from->all[i]);
}

/* Take the only panel in the list, or ask which one is meant. The list must not be empty. */
static struct panel_location pick(const struct panel_list *list,
				  const struct setup_options *options)
{
	const struct panel_location *all = list->all;

	if (list->count == 1)
		return *all;
	if (!options->interactive)
		fail(STATUS_USAGE, "%s and %s are both set up; give %s", all[0].name, all[1].name,
		     all[0].node ? "--device" :
		     all[0].address != all[1].address ? "--address" : "--bus");

	printf("Which panel?%s\n", panels_describe(list));
	return all[ask_number(list->count) - 1];
}

/*
 * On a terminal, ask whether the owner means a panel that is set up, unless the options say so.
 * If so, narrow @options to it. Return true if the owner has a new panel.
 */
static bool asks_for_new_panel(struct setup_options *options, const struct panel_list *panels)
{
	struct panel_list present = { };
	unsigned int number;

	if (!options->interactive || options->address || options->node)
		return false;

	for (const struct panel_location *each = panels->all; each < panels->all + panels->count;
	     each++)
		if (fits_options(each, options) && !each->missing_adapter &&
		    !panels_is_missing(each))
			panel_list_add(&present, *each);
	if (!present.count)
		return true;

	printf("Which display do you want to set up?%s\n  %zu: a new display\n",
	       panels_describe(&present), present.count + 1);
	number = ask_number(present.count + 1);
	if (number <= present.count)
		options_narrow(options, &present.all[number - 1]);
	return number > present.count;
}

/* @ask_wires is set to true for a new panel on the header whose wires are not known yet. */
static struct panel_location choose_location(struct setup_options *options,
					     const struct panel_list *panels, bool *ask_wires)
{
	bool is_new = asks_for_new_panel(options, panels);
	struct panel_list header = { };
	struct scan_result scan;

	if (!is_new)
		add_group(&header, panels, ON_HEADER_PINS, options);
	if (options->connection == ON_GPIO && header.count)
		return pick(&header, options);
	if (options->connection == ON_GPIO) {
		*ask_wires = !(options->given & NAMED_WIRES);
		if (*ask_wires && !options->interactive)
			fail(STATUS_USAGE,
			     "no panel on the header is set up; name its wires with --pins");
		return wiring_new_location(panels);
	}

	scan = scan_bus(options, is_new);
	if (scan.address)
		return location_on_i2c(options->bus, scan.address);
	if (header.count && scan.not_found)
		return pick(&header, options);

	*ask_wires = is_new && options->connection == ON_EITHER &&
		     ask("%s" WIRED_STRAIGHT, scan.not_found ? NOT_ON_I2C : "");
	if (!*ask_wires)
		fail(STATUS_PANEL, "%s", scan.error);
	return wiring_new_location(panels);
}

/* Return true if a stored panel may have been taken away to make room for the one at @new. */
static bool may_be_replaced(const struct panel_location *old, const struct panel_location *new)
{
	if (store_for(old) != store_for(new))
		return false;

	/* Nothing shows whether a panel on pins is still there. */
	if (old->connection == ON_GPIO)
		return old->stored_at && new->connection == ON_I2C;
	return (new->connection == ON_GPIO ? group_of(old) == ON_HEADER_BUS :
					     old->bus == new->bus) &&
	       panels_is_missing(old);
}

/* Find the stored panel that a new one replaces. A script cannot be asked, so it is only told. */
static void choose_replaced(struct choice *choice, const struct setup_options *options,
			    const struct panel_list *panels)
{
	for (const struct panel_location *old = panels->all; old < panels->all + panels->count;
	     old++) {
		if (!options->interactive && group_of(old) != ON_HEADER_BUS)
			continue;
		if (!options->interactive && group_of(&choice->location) != ON_HEADER_BUS)
			return;
		if (!may_be_replaced(old, &choice->location))
			continue;

		if (!options->interactive) {
			choice->stale_line = old->stored_at;
			return;
		}
		if (!ask("\nAnother display is set up%s:\n  %s\n"
			 "Does the new display replace that one, and take over its names?",
			 old->connection == ON_I2C ? ", but it no longer responds" : "",
			 panels_describe_one(old)))
			continue;

		choice->replaced = *old;
		choice->settings.value[LABEL] = panels_settings(old).value[LABEL];

		/* The driver leaves the plain names to the old node for as long as that exists. */
		if (choice->settings.value[LABEL] && device_tree_node(old->device) &&
		    choice->location.connection == ON_GPIO)
			puts("It gets the label now. The other names follow after a reboot.");
		return;
	}
}

static void choose_label(struct choice *choice, const struct setup_options *options,
			 const struct panel_list *panels)
{
	struct found_panel attached[MAX_PANELS];

	choice->is_further = !panel_list_find(panels, &choice->location) && !choice->stale_line &&
			     !choice->replaced.name && (panels->count || find_panels(attached));

	/* udev attaches panels in the order in which their adapters appear. */
	choice->names_may_move = store_for(&choice->location) == &store_udev_ops;
	for (size_t i = 0; i < panels->count; i++)
		choice->names_may_move |= store_for(&panels->all[i]) == &store_udev_ops;

	if (options->given & BIT(LABEL))
		naming_check(panels, settings_label(&options->settings), &choice->location,
			     &choice->replaced);
	else if (choice->is_further && !choice->settings.value[LABEL])
		choice->settings.value[LABEL] = naming_choose(options, panels);
}

/* Return true if @choice is the label or the address of a panel, or the link for that label. */
static bool is_called(const struct panel_location *location, const char *choice)
{
	struct panel_settings settings = panels_settings(location);

	return choice_matches(choice, settings_label(&settings), location->address);
}

/*
 * If -d gives the label or the address of a panel that is stored but not attached, narrow
 * @options to it. Unlike a path, such a choice must match a panel.
 */
static void resolve_unknown(struct setup_options *options, const struct panel_list *panels)
{
	const char *choice = options->unknown_path;
	struct panel_list matches = { };

	if (!choice || (strchr(choice, '/') && !starts_with(choice, LINK_PREFIX)))
		return;

	for (size_t i = 0; i < panels->count; i++)
		if (is_called(&panels->all[i], choice))
			panel_list_add(&matches, panels->all[i]);
	if (matches.count == 1 && !matches.all->missing_adapter) {
		options_narrow(options, matches.all);
		options->unknown_path = NULL;
		return;
	}
	if (options->remove || (!matches.count && options->given & BIT(LABEL) &&
				choice_matches(choice, settings_label(&options->settings), 0)))
		return;
	fail(STATUS_PANEL, "'%s' does not name one connected panel. %s%s", choice,
	     panels->count ? "These panels are set up:" : "No panel is set up.",
	     panels_describe(panels));
}

static void apply_options(struct panel_settings *settings, const struct setup_options *options)
{
	const long *given = options->settings.value;

	if (options->given & SIZE && settings_diff(settings, &options->settings) & SIZE) {
		settings_resize(settings, given[WIDTH], given[HEIGHT], given[SPLIT_ROW]);
		if (given[SPLIT_ROW])
			puts("A 16x1 is taken to be wired as two halves, as most are. If only\n"
			     "half of it works, run this on a terminal with no --size.");
	}
	settings_copy(settings, &options->settings, options->given);
}

struct choice choose_panel(const struct setup_options *given)
{
	struct setup_options options = *given;
	struct panel_list panels = panels_list();
	struct choice choice = { };
	const struct panel_location *location = &choice.location;
	bool stored, ask_wires = false;

	resolve_unknown(&options, &panels);
	if (!options.bus_given && !header_bus_is_known() && options.connection != ON_GPIO)
		scan_ask_bus(&options);
	choice.location = choose_location(&options, &panels, &ask_wires);

	/* A setting that no option gives stays as it is stored, or else as it is attached. */
	stored = store_load(location, &choice.settings);
	if (!stored)
		choice.settings = panels_settings(location);
	choice.original = choice.settings;
	if (!stored)
		choose_replaced(&choice, &options, &panels);
	choose_label(&choice, &options, &panels);
	apply_options(&choice.settings, &options);

	if (location->address == LCD_AIP31068_ADDRESS && !(options.given & BIT(BACKPACK)) &&
	    options.interactive && !stored && !device_file(location->device))
		choice.settings.value[BACKPACK] = ask_backpack_type(location->address);
	if (ask_wires)
		wiring_ask(location, &choice.settings, NAMED_WIRES);
	wiring_complete(&options, location, &choice.settings);
	return choice;
}

/* Return true if a panel is stored but not attached, and would get the device file @path. */
static bool would_be_named(const struct panel_location *location, const char *path)
{
	return !device_file(location->device) && location->store &&
	       !strcmp(path, settings_device_file(&location->stored_settings));
}

/* The name of the result is NULL if no such panel is set up. */
struct panel_location choose_panel_to_remove(const struct setup_options *given)
{
	struct panel_list panels = panels_list(), fitting = { };
	struct setup_options narrowed = *given, *options = &narrowed;
	const char *unknown;

	resolve_unknown(options, &panels);
	unknown = options->address ? NULL : options->unknown_path;

	/* Without a terminal, a panel on the header's I2C bus is meant if there is one. */
	add_group(&fitting, &panels, ON_HEADER_BUS, options);
	if (options->interactive || unknown || !fitting.count) {
		add_group(&fitting, &panels, ON_HEADER_PINS, options);
		add_group(&fitting, &panels, ON_OTHER_BUS, options);
	}
	if (!fitting.count && panels.incomplete)
		fail(STATUS_FILE, "%s", panels.incomplete);
	if (!fitting.count)
		return (struct panel_location){ };
	if (!unknown || (fitting.count == 1 && would_be_named(fitting.all, unknown)))
		return pick(&fitting, options);

	/* This finds a panel by its label even if its adapter is unplugged. */
	for (size_t i = 0; i < fitting.count; i++)
		if (!starts_with(unknown, "0") && is_called(&fitting.all[i], unknown))
			return fitting.all[i];

	fail(STATUS_PANEL, "%s is not a panel, so nothing was removed. These panels are set up:%s",
	     unknown, panels_describe(&fitting));
}
