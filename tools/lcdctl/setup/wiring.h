/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_WIRING_H
#define LCDCTL_WIRING_H

#include "location.h"
#include "options.h"

/* These are the wires that --pins gives. */
#define NAMED_WIRES	(SIX_WIRES | BIT(PIN_RW))

void wiring_parse(struct panel_settings *settings, const char *text, bool by_position);
void wiring_parse_backlight(struct panel_settings *settings, const char *text, unsigned long taken);
const char *wiring_user_of(const struct panel_location *own, long gpio);
struct panel_location wiring_new_location(const struct panel_list *panels);
void wiring_ask(const struct panel_location *location, struct panel_settings *settings,
		unsigned long wires);
void wiring_correct(const struct panel_location *location, struct panel_settings *settings);
void wiring_complete(const struct setup_options *options, const struct panel_location *location,
		     struct panel_settings *settings);

#endif /* LCDCTL_WIRING_H */
