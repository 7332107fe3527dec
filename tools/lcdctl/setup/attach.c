// SPDX-License-Identifier: GPL-2.0
/*
 * Step 2 of setup: attach the panel to the driver, and record how to undo that.
 */
#include "attach.h"
#include "lib/undo.h"
#include "snapshot.h"
#include "system/devices.h"
#include "system/tools.h"

/* This is the state of a panel before this run first changed it. */
struct earlier_state {
	struct panel_location location;
	const char *file;
	struct panel_settings settings;
	struct snapshot snapshot;
};

static struct earlier_state chosen, replaced;

static const struct attach_ops *method_for(const struct panel_location *location)
{
	return location->connection == ON_GPIO ? &attach_gpio_ops : &attach_i2c_ops;
}

static struct attach_result try_to_attach(const struct panel_location *location,
					  const struct panel_settings *settings)
{
	struct attach_result result = method_for(location)->attach(location, settings);

	if (result.file) {
		/*
		 * Wait for udev twice. Its rules may write the saved settings, which must not
		 * replace ours. It must then make the link for the label, before the next command.
		 */
		run_tool("udevadm settle");
		device_set_live_settings(location->device, settings);
		run_tool("udevadm settle");
		result.in_effect = device_settings(location->device);
		settings_copy(&result.in_effect, settings, LIVE);
	}
	return result;
}

static void restore(void *data)
{
	struct earlier_state *state = data;
	const char *file;

	if (!state->file) {
		method_for(&state->location)->abandon(&state->location);
		return;
	}

	file = try_to_attach(&state->location, &state->settings).file;
	if (file)
		snapshot_restore(&state->snapshot, file);
	else
		print_warning("%s could not be attached again. Reboot to get it back.",
			      state->location.name);
}

static void remember(struct earlier_state *state, const struct panel_location *location)
{
	state->location = *location;
	state->file = device_file(location->device);
	state->settings = device_live_settings(location->device);
	if (state->file)
		state->snapshot = snapshot_take(state->file);
	undo_add(restore, state);
}

/* Detach a panel that is being replaced, so that the new one gets its names. */
void attach_make_room(const struct panel_location *old)
{
	if (!old->name || !device_file(old->device))
		return;

	remember(&replaced, old);
	method_for(old)->abandon(old);
}

struct attach_result attach_panel(const struct panel_location *location,
				  const struct panel_settings *settings)
{
	struct attach_result result;

	driver_load();
	if (!chosen.location.name && !location_equals(location, &replaced.location))
		remember(&chosen, location);

	result = try_to_attach(location, settings);

	/* If the attempt has detached a working panel, that must work again until the reboot. */
	if (result.reboot_reason && chosen.file && !device_file(location->device))
		restore(&chosen);
	if (!result.file && !result.reboot_reason)
		fail(STATUS_PANEL,
		     "the driver refused the panel, so it was not saved.\n"
		     "'sudo dmesg | grep lcd16x2' says why. If that prints nothing and you have\n"
		     "upgraded lcd16x2, reboot.");
	return result;
}

void detach_panel(const struct panel_location *location)
{
	method_for(location)->detach(location);
}
