/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_OPTIONS_H
#define LCDCTL_OPTIONS_H

#include "lib/cmdline.h"
#include "location.h"
#include "settings/panel-settings.h"

/**
 * struct setup_options - what the command line asks for
 * @interactive: standard input is a terminal, and @yes is false. Nothing is asked otherwise.
 * @yes: setup may write to an I2C address that it has found by itself
 * @write: store the panel for later boots
 * @remove: remove the panel instead of setting it up
 * @connection: how the panel may be connected, as far as the options tell
 * @bus_given: the options name an I2C bus
 * @bus: that bus, or else the bus on a Raspberry Pi's header
 * @address: the panel's I2C address, or 0 if it was not given
 * @node: the name of the panel's device-tree node if -d names a panel on the header, or NULL
 * @unknown_path: the value of -d if it does not name an attached panel, or NULL
 * @given: the mask of the settings that the options give
 * @settings: the values of those settings
 */
struct setup_options {
	bool interactive, yes, write, remove;
	enum connection connection;
	bool bus_given;
	unsigned int bus, address;
	const char *node, *unknown_path;
	unsigned long given;
	struct panel_settings settings;
};

struct setup_options options_read(const struct cmdline *cmdline);
void options_narrow(struct setup_options *options, const struct panel_location *location);

#endif /* LCDCTL_OPTIONS_H */
