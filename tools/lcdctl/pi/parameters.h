/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_PARAMETERS_H
#define LCDCTL_PARAMETERS_H

#include "buses.h"
#include "config.h"
#include "settings/panel-settings.h"

/* The node of the overlay for pins, unless node= names another. */
#define DEFAULT_NODE	"auxdisplay"

enum connection overlay_connection(const char *name);
enum connection active_connection(const struct overlay *overlay);
bool parameter_is_on(const struct parameter *parameter);
bool parameter_parse(const struct parameter *parameter, long *value);
long overlay_address(const struct overlay *overlay);
const char *overlay_node(const struct overlay *overlay);
const char *overlay_for_pins(const char *node, const struct panel_settings *settings);
struct panel_settings overlay_settings(const struct overlay *overlay);
const struct overlay *overlay_at(const struct config *config, const char *name,
				 unsigned int address);

#endif /* LCDCTL_PARAMETERS_H */
