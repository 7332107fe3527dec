// SPDX-License-Identifier: GPL-2.0
/*
 * Attaches a panel on the pins of a Raspberry Pi's header, by applying our overlay.
 */
#include <unistd.h>

#include "attach.h"
#include "doctor/diagnosis.h"
#include "lib/memory.h"
#include "pi/dtoverlay.h"
#include "pi/header.h"
#include "system/devices.h"
#include "system/gpio.h"
#include "system/tools.h"

static void detach(const struct panel_location *location)
{
	if (!access(location->device, F_OK) && !dtoverlay_remove(location->node))
		device_unbind(location->device);
}

/* Stop driving the pins in @old, apart from those in @new. Anything may be wired to them. */
static void release_pins(const struct panel_settings *old, const struct panel_settings *new)
{
	for (int wire = 0; wire < PWM_BL; wire++) {
		struct gpio_line line = { header_controller(), old->value[wire] };
		bool unused = old->value[wire] != UNSET && line.controller;

		for (int other = 0; new && other < PWM_BL; other++)
			unused &= new->value[other] != old->value[wire];
		if (unused)
			gpio_make_input(&line);
	}
}

static void abandon(const struct panel_location *location)
{
	struct panel_settings present = device_settings(location->device);
	bool existed = !access(location->device, F_OK);

	detach(location);
	if (existed)
		release_pins(&present, NULL);
}

/* Return why the overlay could not be applied with @settings, or NULL if it was. */
static const char *apply(const struct panel_location *location,
			 const struct panel_settings *settings)
{
	if (!dtoverlay_apply(location->node, settings))
		return "the dtoverlay command is missing, or does not work here";

	/* Ubuntu 24.04's command reports success, but loses the references of the optional pins. */
	if (!node_has_lost_reference(xasprintf("%s/of_node", location->device)))
		return NULL;
	abandon(location);
	return "this system's dtoverlay command is too old for those settings";
}

static struct attach_result attach(const struct panel_location *location,
				   const struct panel_settings *settings)
{
	struct panel_settings present = device_settings(location->device);
	unsigned long changes = settings_diff(&present, settings) & ~LIVE;
	struct attach_result result = { };

	if (access(location->device, F_OK)) {
		result.reboot_reason = apply(location, settings);
	} else if (changes && dtoverlay_remove(location->node)) {
		result.reboot_reason = apply(location, settings);
		release_pins(&present, result.reboot_reason ? NULL : settings);
	} else if (changes & (SIX_WIRES | LOW_WIRES | BIT(PIN_RW))) {
		/* A node that cannot be replaced is still of use if it has the right wires. */
		result.reboot_reason = "the old pins were set at boot, or before another overlay";
	}
	if (result.reboot_reason)
		return result;

	if (!access(location->device, F_OK))
		device_bind(location->device);

	/* A probe is deferred until udev has loaded the drivers that it needs, such as for PWM. */
	if (!wait_for_path(xasprintf("%s/misc", location->device)))
		check_driver(location->device);
	result.file = device_file(location->device);
	return result;
}

const struct attach_ops attach_gpio_ops = { attach, detach, abandon };
