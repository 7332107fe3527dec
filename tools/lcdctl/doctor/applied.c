// SPDX-License-Identifier: GPL-2.0
/*
 * Checks that the running system matches config.txt and our udev rules.
 */
#include <string.h>

#include "applied.h"
#include "lib/memory.h"
#include "lib/problems.h"
#include "pi/header.h"
#include "pi/parameters.h"
#include "system/devices.h"
#include "system/i2c.h"
#include "system/rules.h"
#include "wires.h"

#define REBOOT	"Reboot. If you already have, 'sudo vclog -m' shows why the line was ignored."

/* Return the device-tree node of the I2C bus that @overlay is for, or NULL. */
static const char *bus_of(const struct overlay *overlay)
{
	const char *path = overlay_value(overlay, "i2c-path", NULL);

	if (active_connection(overlay) != ON_I2C)
		return NULL;
	return path ? tree_node_at(path) : tree_labelled("i2c1");
}

/* This also returns true if the device tree does not say which bus is meant. */
static bool is_on_its_bus(const char *device, const struct overlay *overlay)
{
	const char *wanted = bus_of(overlay);
	const char *actual = device_tree_node(xasprintf("%s/..", device));

	return !wanted || !actual || !strcmp(wanted, actual);
}

static bool is_in_its_place(const char *device, const struct overlay *overlay)
{
	unsigned int bus, address = device_address(device, &bus);
	const char *node = device_tree_node(device);

	if (address)
		return active_connection(overlay) == ON_I2C &&
		       address == overlay_address(overlay) && is_on_its_bus(device, overlay);
	if (is_on_expander(device))
		return active_connection(overlay) == ON_I2C;
	return active_connection(overlay) == ON_GPIO && node &&
	       !strcmp(path_basename(node), overlay_node(overlay));
}

static bool is_described(const char *device, const struct overlay *overlay)
{
	struct panel_settings actual = device_settings(device), wanted = overlay_settings(overlay);
	unsigned long changes = settings_diff(&actual, &wanted);

	/* An expander's GPIO lines are numbered differently from a backpack's pins. */
	if (actual.connection != wanted.connection)
		changes &= ~(ALL_WIRES | BIT(ACTIVE_LOW));

	/* setup changes some settings through sysfs, so they may differ from the device tree. */
	actual = device_live_settings(device);
	if (device_file(device))
		changes &= ~LIVE | settings_diff(&actual, &wanted);
	return !changes && is_in_its_place(device, overlay);
}

bool check_applied(const struct config *config)
{
	const char *const *panels = device_panels();
	bool ok = true;

	for (size_t i = 0; i < config->overlay_count; i++) {
		const struct overlay *overlay = &config->overlays[i];
		bool found = !active_connection(overlay) || overlay->line->conditional_on;

		for (const char *const *panel = panels; !found && *panel; panel++)
			found = is_described(*panel, overlay);

		/* A bus gets no adapter if another driver has taken one of its pins. */
		if (!found)
			ok = check_bus_unshared(bus_of(overlay)) &&
			     problem(REBOOT, "%s is not in effect", config_quote(overlay->line));
	}
	return ok;
}

/* Return true if config.txt or one of our udev rules has an entry for the place of @device. */
bool is_saved(const char *device, const struct config *config)
{
	unsigned int bus, address = device_address(device, &bus);
	struct rules rules = rules_read();

	for (size_t i = 0; i < config->overlay_count; i++)
		if (is_in_its_place(device, &config->overlays[i]))
			return true;
	for (size_t i = 0; address && i < rules.count; i++)
		if (rules.all[i].address == address && adapter_matches(bus, &rules.all[i].adapter))
			return true;
	return false;
}

/* Return true if @device has a node in a place where one of our overlays can put a panel. */
bool may_be_from_our_overlay(const char *device)
{
	unsigned int bus;
	struct gpio_line rs;

	if (device_address(device, &bus))
		return device_tree_node(device) && is_overlay_bus(bus);
	return device_wire(device, PIN_RS, &rs) && header_has(&rs);
}

/* This is not a problem, because the panel works, and the owner may only be trying it. */
void print_if_unsaved(const char *device, const struct config *config)
{
	bool has_node = device_tree_node(device);

	if (!device_file(device) || is_saved(device, config) ||
	    (has_node && !may_be_from_our_overlay(device)))
		return;

	printf("\n%s has not been saved, so it will be gone after a reboot%s.\n"
	       "To save it, run: sudo lcdctl setup --write -d %s\n",
	       device_file(device), has_node ? ",\nunless an overlay of your own describes it" : "",
	       device_file(device));
}

static bool check_rule(const struct rule *rule)
{
	const char *adapter = adapter_match_name(&rule->adapter), *device;
	struct panel_settings actual;
	unsigned int bus;
	size_t count = adapters_matching(&rule->adapter, &bus);
	enum setting faulty;
	const char *reason = settings_check(&rule->settings, &faulty);

	if (reason)
		return problem("Correct that rule, and reboot.", "%s: %s", rule->place, reason);
	if (!count)
		return problem("Plug it in, or remove the panel with 'sudo lcdctl setup --remove'.",
			       "%s is for %s, which is not connected", rule->place, adapter);
	if (count > 1)
		return problem("Run 'sudo lcdctl setup --remove', then set each panel up again.",
			       "%s is for %s, but %zu adapters match it", rule->place, adapter,
			       count);

	device = bus_device(bus, rule->address);
	actual = device_settings(device);
	return (device_file(device) && !settings_diff(&actual, &rule->settings)) ||
	       problem(xasprintf("Run 'sudo lcdctl setup --bus %u --address 0x%02x'.", bus,
				 rule->address),
		       "%s is not in effect: i2c-%u has no such panel at 0x%02x", rule->place, bus,
		       rule->address);
}

bool check_rules(void)
{
	struct rules rules = rules_read();
	bool ok = true;

	for (size_t i = 0; i < rules.count; i++)
		ok &= check_rule(&rules.all[i]);
	return ok;
}
