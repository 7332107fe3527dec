// SPDX-License-Identifier: GPL-2.0
/*
 * Chooses the label of a further panel. The label gives it a name that does not depend on the
 * order of probing, and makes it leave the plain names to the first panel.
 */
#include <stdio.h>
#include <string.h>

#include "display/find.h"
#include "lib/ask.h"
#include "lib/memory.h"
#include "naming.h"
#include "panels.h"
#include "system/devices.h"

#define TAKEN "%s already has the name %s"

static bool has_file(const struct panel_location *location, const char *path)
{
	return location && location->name && !strcmp(device_file(location->device) ?: "", path);
}

/* Return a description of the panel that has @label, unless it is @own or @replaced, or NULL. */
static const char *find_user(const struct panel_list *panels, const char *label,
			     const struct panel_location *own,
			     const struct panel_location *replaced)
{
	struct found_panel attached[MAX_PANELS];

	for (size_t i = 0; i < panels->count; i++) {
		const struct panel_location *each = &panels->all[i];
		struct panel_settings settings = panels_settings(each);

		if (!strcmp(label, settings_label(&settings)) && !location_equals(each, own) &&
		    !location_equals(each, replaced))
			return each->name;
	}

	/* A label can also come from sysfs, or from a device-tree node that is not ours. */
	for (size_t i = find_panels(attached); i--;)
		if (!strcmp(label, attached[i].label) && !has_file(own, attached[i].path) &&
		    !has_file(replaced, attached[i].path))
			return xasprintf("%s", attached[i].path);
	return NULL;
}

/* Fail if a panel other than @own and @replaced has @label. */
void naming_check(const struct panel_list *panels, const char *label,
		  const struct panel_location *own, const struct panel_location *replaced)
{
	const char *user = find_user(panels, label, own, replaced);

	if (user)
		fail(STATUS_USAGE, TAKEN, user, label);
}

static const char *ask_label(const struct panel_list *panels, const char *offer)
{
	printf("\nThis is not your only display, so it needs a name, such as kitchen or shed.\n"
	       "Programs will find it as " LINK_PREFIX
	       "NAME. Press Enter for the name in brackets.\n");
	for (;;) {
		const char *label = ask_text(offer, "Name:");
		const char *user = find_user(panels, label, NULL, NULL);

		if (!lcd_label_is_valid(label))
			puts("A name must be " LCD_LABEL_RULE ".");
		else if (user)
			printf("No: " TAKEN ".\n", user, label);
		else
			return label;
	}
}

/* Return the value of the setting LABEL for a new panel that is not the first. */
long naming_choose(const struct setup_options *options, const struct panel_list *panels)
{
	unsigned int number = 2;
	const char *label;

	do {
		label = xasprintf("panel%u", number++);
	} while (find_user(panels, label, NULL, NULL));

	if (options->interactive)
		label = ask_label(panels, label);
	else
		printf("This is not the first panel, so it gets the label %s.\n"
		       "Use --name to choose another.\n", label);
	return label_to_value(label);
}
