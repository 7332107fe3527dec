// SPDX-License-Identifier: GPL-2.0
/*
 * Saves a panel in a Raspberry Pi's config.txt, as a line for one of our overlays.
 */

#include "lib/memory.h"
#include "lib/problems.h"
#include "pi/board.h"
#include "pi/config-check.h"
#include "pi/config-write.h"
#include "pi/parameters.h"
#include "store.h"

static bool handles(const struct panel_location *location)
{
	return location->connection == ON_GPIO ||
	       (!location->missing_adapter && is_overlay_bus(location->bus));
}

/* Return false for another overlay, and for a panel on a bus other than the header's. */
static bool location_of(const struct overlay *overlay, struct panel_location *location)
{
	if (active_connection(overlay) == ON_GPIO)
		*location = location_on_header(overlay_node(overlay));
	else if (active_connection(overlay) == ON_I2C && !overlay_parameter(overlay, "i2c-path"))
		*location = location_on_i2c(overlay_bus(), overlay_address(overlay));
	else
		return false;

	location->stored_at = overlay->line->place;
	location->store = &store_config_ops;
	location->stored_settings = overlay_settings(overlay);
	return true;
}

static bool describes(const struct overlay *overlay, const struct panel_location *location)
{
	struct panel_location described;

	return location_of(overlay, &described) && location_equals(&described, location);
}

/* If several lines describe the panel, return the last, because it overrides the others. */
static const struct overlay *find_overlay(const struct config *config,
					  const struct panel_location *location)
{
	for (size_t i = config->overlay_count; i--;)
		if (describes(&config->overlays[i], location))
			return &config->overlays[i];
	return NULL;
}

static void list(struct panel_list *list)
{
	struct config config = config_read(pi_or_other(NULL, "/dev/null"));
	struct panel_location location;

	for (size_t i = 0; i < config.overlay_count; i++)
		if (location_of(&config.overlays[i], &location) &&
		    find_overlay(&config, &location) == &config.overlays[i])
			panel_list_add(list, location);
}

static const char *lines_for(const struct panel_location *location,
			     const struct panel_settings *settings)
{
	if (location->connection == ON_GPIO)
		return config_fold(xasprintf("dtoverlay=%s",
					     overlay_for_pins(location->node, settings)));
	return config_fold(xasprintf("dtoverlay=" OVERLAY_I2C ",addr=0x%02x%s", location->address,
				     settings_to_parameters(settings, ~0UL)));
}

/*
 * Without addr=, the node of an I2C display module is still called lcd@27, so a backpack at
 * 0x27 would overwrite it. Return the line of such a module, or NULL.
 */
static const struct overlay *find_node_clash(const struct config *config,
					     const struct panel_location *location)
{
	struct panel_location other = location_on_i2c(overlay_bus(), LCD_AIP31068_ADDRESS);
	const struct overlay *overlay = find_overlay(config, &other);

	if (location->address != BACKPACK_ADDRESS || !overlay || overlay_parameter(overlay, "addr"))
		return NULL;
	return overlay;
}

static struct problem_list find_problems(const struct config *config)
{
	struct problem_list problems = { };

	problems_collect(&problems);
	config_check(config);
	problems_collect(NULL);
	return problems;
}

/*
 * Refuse an edit after which doctor would report a new problem. An edit can move and change
 * lines that messages quote, so problems are compared by their type.
 */
static const char *check_edit(const struct config *config)
{
	struct config edited = config_preview(config);
	struct problem_list before = find_problems(config), after = find_problems(&edited);

	for (size_t i = 0; i < after.count; i++) {
		size_t old = 0;

		while (old < before.count && before.all[old].format != after.all[i].format)
			old++;
		if (old == before.count)
			return xasprintf("With this panel, config.txt would have a new fault:\n%s",
					 after.all[i].text);
		before.all[old] = before.all[--before.count];
	}
	return NULL;
}

/* Return why the panel's line cannot be written, whatever its settings are, or NULL. */
static const char *check_files(const struct config *config, const struct overlay *own,
			       const char *needed_overlay)
{
	struct problem_list problems = { };

	problems_collect(&problems);
	if (own)
		config_check_lines(own);
	problems_collect(NULL);
	if (problems.count)
		return problems.all->text;

	if (needed_overlay && (!config->path || !config_has_overlay_file(config, needed_overlay)))
		return xasprintf("There is no config.txt with a whole %s.dtbo beside it.\n"
				 "'sudo " SHARE "/setup overlays' puts that there.",
				 needed_overlay);
	return NULL;
}

static void remove_lines(struct config *config, const struct panel_location *location)
{
	for (size_t i = 0; i < config->overlay_count; i++)
		if (describes(&config->overlays[i], location))
			config_remove(config, &config->overlays[i]);
}

static const char *explain_manual_edit(const struct config *config, const struct overlay *own,
				       const struct overlay *clash, const char *lines)
{
	if (own)
		return xasprintf("%s differs; to change it, run this again with --write.\n",
				 own->line->place);

	return xasprintf("To keep it after a reboot, run this again with --write, or add this to\n"
			 "the end of %s:\n[all]\n%s\n%s",
			 config_is_debians(config) ? "both config.txt and " DEBIAN_CUSTOM_PATH :
			 config->path ? config_file_to_edit(config)->path : "config.txt", lines,
			 clash ? xasprintf("Then also add ,addr=0x3e to the end of %s.\n",
					   clash->line->place) : "");
}

/* Make the changes in memory. @replaced is a panel to remove at the same time, or NULL. */
static void edit(struct config *config, const struct panel_location *location,
		 const struct panel_settings *settings, const struct panel_location *replaced)
{
	const struct overlay *own = find_overlay(config, location);
	const struct overlay *old = replaced ? find_overlay(config, replaced) : NULL;
	const struct overlay *clash = find_node_clash(config, location);
	struct panel_settings stored = own ? overlay_settings(own) : *settings;

	if (replaced)
		remove_lines(config, replaced);
	if (clash && clash != old)
		config_add_address(config, clash);

	if (!own && old)
		config_replace(config, old, lines_for(location, settings));
	else if (!own)
		config_append(config, lines_for(location, settings));
	else if (settings_diff(&stored, settings))
		config_update(config, own, settings);
}

/*
 * Debian writes config.txt afresh at each kernel update, and appends another file to it. Make the
 * same change in that file, and add it to @result. If @settings is NULL, remove the panel.
 */
static void save_for_debian(struct store_result *result, const struct panel_location *location,
			    const struct panel_settings *settings,
			    const struct panel_location *replaced)
{
	struct config custom = config_read_debian_custom();
	const char *summary;

	if (settings)
		edit(&custom, location, settings, replaced);
	else
		remove_lines(&custom, location);
	result->error = config_save(&custom, &summary);
	result->summary = xasprintf("%s%s", result->summary, summary);
}

static struct store_result save(const struct panel_location *location,
				const struct panel_settings *settings,
				const struct panel_location *replaced, bool write)
{
	const char *name = location->connection == ON_GPIO ? OVERLAY_PINS : OVERLAY_I2C;
	struct config config = config_read(NULL);
	const struct overlay *own = find_overlay(&config, location);
	const struct overlay *old = replaced ? find_overlay(&config, replaced) : NULL;
	const struct overlay *clash = find_node_clash(&config, location);
	struct panel_settings stored = own ? overlay_settings(own) : *settings;
	struct store_result result = { .error = check_files(&config, own, write ? name : NULL) };
	bool changes = !own || clash || settings_diff(&stored, settings);

	if (result.error)
		return result;

	if (!changes)
		result.summary = xasprintf("%s has this panel already.\n", own->line->place);
	else if (!write && old)
		result.summary = xasprintf("To replace %s, run this again with --write.\n",
					   old->line->place);
	else if (!write)
		result.summary =
			explain_manual_edit(&config, own, clash, lines_for(location, settings));

	if (changes && config.path) {
		edit(&config, location, settings, replaced);
		result.error = check_edit(&config);
		if (write && !result.error)
			result.error = config_save(&config, &result.summary);
	}
	if (write && !result.error && config_is_debians(&config))
		save_for_debian(&result, location, settings, replaced);
	return result;
}

static struct store_result remove_panel(const struct panel_location *location)
{
	struct config config = config_read(NULL);
	struct store_result result;

	remove_lines(&config, location);
	result.error = config_save(&config, &result.summary);
	if (!result.error && config_is_debians(&config))
		save_for_debian(&result, location, NULL, NULL);
	return result;
}

const struct store_ops store_config_ops = { handles, list, save, remove_panel };
