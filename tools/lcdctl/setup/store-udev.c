// SPDX-License-Identifier: GPL-2.0
/*
 * Saves an I2C panel in a udev rule, which attaches it whenever its adapter appears.
 */
#include <string.h>

#include "lib/memory.h"
#include "store.h"
#include "system/devices.h"
#include "system/rules.h"
#include "system/tools.h"

#define USE_A_NODE "Describe the panel in a device-tree node instead. See 'Other boards' in the manual."

static bool describes(const struct rule *rule, const struct panel_location *location)
{
	const struct adapter_match *missing = location->missing_adapter;

	for (int i = 0; missing && i < ADAPTER_ATTRS; i++)
		if (strcmp(rule->adapter.patterns[i] ?: "", missing->patterns[i] ?: ""))
			return false;
	return location->connection == ON_I2C && rule->address == location->address &&
	       (missing || adapter_matches(location->bus, &rule->adapter));
}

static const struct rule *find_rule(const struct rules *rules,
				    const struct panel_location *location)
{
	for (const struct rule *rule = rules->all; rule < rules->all + rules->count; rule++)
		if (describes(rule, location))
			return rule;
	return NULL;
}

/* Refuse to go on if a rule that is not understood may be for @address. 0 stands for any panel. */
static const char *check_unclear(const struct rules *rules, unsigned int address)
{
	for (const struct rule *rule = rules->unclear; rule < rules->unclear + rules->unclear_count;
	     rule++)
		if (!rule->address || rule->address == address ||
		    (!address && is_backpack_address(rule->address)))
			return xasprintf("%s may attach the panel, but it is not understood.\n"
					 "Delete that rule yourself, and then run this again.",
					 rule->place);
	return NULL;
}

static void list(struct panel_list *list)
{
	struct rules rules = rules_read();
	unsigned int bus = 0;

	for (const struct rule *rule = rules.all; rule < rules.all + rules.count; rule++) {
		bool present = adapters_matching(&rule->adapter, &bus);
		struct panel_location location = location_on_i2c(bus, rule->address);

		if (!present) {
			location.name = xasprintf("the panel at 0x%02x on %s", rule->address,
						  adapter_match_name(&rule->adapter));
			location.device = "/none";
			location.missing_adapter = &rule->adapter;
		}
		location.stored_at = rule->place;
		location.store = &store_udev_ops;
		location.stored_settings = rule->settings;
		panel_list_add(list, location);
	}
	list->incomplete = check_unclear(&rules, 0);
}

/* Return why the rule @new cannot be saved, or NULL. */
static const char *find_obstacle(const struct panel_location *location, const struct rules *rules,
				 const struct rule *new, bool fits_name)
{
	unsigned int first;

	if (device_tree_node(location->device))
		return "The device tree describes this panel, so only its node can change it.";
	if (!fits_name && new->settings.value[CONTROLLER])
		return "A udev rule can name a controller only for a 16x2 on a pcf8574 backpack.\n"
		       USE_A_NODE;
	if (!fits_name)
		return "A udev rule cannot give that size.\n" USE_A_NODE;
	if (!run_tool("udevadm --version"))
		return "udev is missing or broken. Have each boot run this setup with --yes.";

	/* A rule that fits two adapters would write to whatever the other one has there. */
	for (const struct rule *rule = rules->all; rule < rules->all + rules->count; rule++)
		if (adapter_matches(location->bus, &rule->adapter) &&
		    adapters_matching(&rule->adapter, &first) > 1)
			return "An older rule fits both this adapter and its twin. Run\n"
			       "'sudo lcdctl setup --remove', then set each panel up again.";
	if (adapters_matching(&new->adapter, &first) > 1)
		return "Nothing tells this adapter from another, so it needs a device-tree node.";
	return NULL;
}

static void remove_rules(struct rules *rules, const struct panel_location *location)
{
	for (const struct rule *rule = rules->all; rule < rules->all + rules->count; rule++)
		if (describes(rule, location))
			rules_remove(rules, rule);
}

static struct store_result write_rules(const struct rules *rules, const char *change)
{
	const char *done;
	struct store_result result = { .error = rules_save(rules, &done) };

	if (!result.error)
		result.summary = xasprintf("%s:\n%s\n", done, change);
	return result;
}

static struct store_result save(const struct panel_location *location,
				const struct panel_settings *settings,
				const struct panel_location *replaced, bool write)
{
	struct rule new = { adapter_make_match(location->bus), location->address, *settings };
	struct panel_settings present = device_settings(location->device);
	struct rules rules = rules_read();
	const struct rule *old = find_rule(&rules, location);
	/* Only the driver knows which names it has, so the name must have been seen to work. */
	bool fits_name = !(settings_diff(&present, settings) & ~LIVE) ||
			 (old && !(settings_diff(&old->settings, settings) & ~LIVE));
	const char *obstacle = find_obstacle(location, &rules, &new, fits_name);
	struct store_result result = { };

	if (device_tree_node(location->device) && !settings_diff(&present, settings)) {
		result.summary = "The device tree has this panel already.\n";
	} else if (obstacle) {
		result.error = obstacle;
	} else if (old && !settings_diff(&old->settings, settings)) {
		result.summary = xasprintf("%s has this panel already.\n", old->place);
	} else if (!write) {
		result.summary = "To keep these settings, run this again with --write.\n";
	} else {
		if (replaced)
			remove_rules(&rules, replaced);
		if (old)
			rules_update(&rules, old, settings);
		else
			rules_add(&rules, &new);
		result = write_rules(&rules,
				     xasprintf("%s at 0x%02x on %s",
					       settings_to_device_name(settings), new.address,
					       adapter_match_name(&new.adapter)));
	}
	return result;
}

static struct store_result remove_panel(const struct panel_location *location)
{
	struct rules rules = rules_read();

	if (!find_rule(&rules, location))
		return (struct store_result){ .error = check_unclear(&rules, location->address) };

	remove_rules(&rules, location);
	return write_rules(&rules, xasprintf("removed: the rule for %s", location->name));
}

const struct store_ops store_udev_ops = { NULL, list, save, remove_panel };
