/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_ATTACH_H
#define LCDCTL_ATTACH_H

#include "location.h"

/**
 * struct attach_result - the outcome of attaching a panel
 * @file: the panel's device file. It is NULL if the driver refused it, or if a reboot is needed.
 * @reboot_reason: why a reboot is needed, or NULL
 * @in_effect: the settings that the driver uses, which may not be all that was asked for
 */
struct attach_result {
	const char *file;
	const char *reboot_reason;
	struct panel_settings in_effect;
};

/**
 * struct attach_ops - a way to attach a panel to the driver
 * @attach: attaches the panel with settings as close to the given ones as is possible
 *	without a reboot. It need not fill in &attach_result.in_effect.
 * @detach: detaches the panel. A device that was made at boot stays, without a driver.
 * @abandon: detaches a panel that may not be there at all, and stops driving its wires. @detach
 *	leaves them driven, so that a real panel keeps its text.
 */
struct attach_ops {
	struct attach_result (*attach)(const struct panel_location *location,
				       const struct panel_settings *settings);
	void (*detach)(const struct panel_location *location);
	void (*abandon)(const struct panel_location *location);
};

extern const struct attach_ops attach_gpio_ops, attach_i2c_ops;

struct attach_result attach_panel(const struct panel_location *location,
				  const struct panel_settings *settings);
void attach_make_room(const struct panel_location *old);
void detach_panel(const struct panel_location *location);

#endif /* LCDCTL_ATTACH_H */
