// SPDX-License-Identifier: GPL-2.0
/*
 * Finds the panel that --device names, or the default panel.
 */
#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include "find.h"
#include "lib/errors.h"
#include "lib/match.h"
#include "lib/memory.h"
#include "lib/sysfs.h"

/* Fill in @panel for the device file /dev/@name. Return false if there is no such device file. */
static bool read_panel(struct found_panel *panel, const char *name)
{
	char path[PATH_MAX], link[PATH_MAX] = "";
	struct stat file;

	*panel = (struct found_panel){ };
	if (snprintf(panel->path, sizeof(panel->path), "/dev/%s", name) >= sizeof(panel->path) ||
	    stat(panel->path, &file) || !S_ISCHR(file.st_mode))
		return false;

	snprintf(path, sizeof(path), "/sys/class/misc/%s/label", name);
	snprintf(panel->label, sizeof(panel->label), "%s", sysfs_line(path));
	snprintf(path, sizeof(path), "/sys/class/misc/%s/device", name);
	if (readlink(path, link, sizeof(link) - 1) > 0 && strchr(link, '/'))
		sscanf(strrchr(link, '/'), "/%u-%x", &panel->bus, &panel->address);
	return true;
}

static int by_preference(const void *first, const void *second)
{
	const struct found_panel *a = first, *b = second;

	if (!*a->label != !*b->label)
		return *a->label ? 1 : -1;
	return strcmp(a->path, b->path);
}

/*
 * Fill in @panels, with the default panel first, and return how many there are. sysfs is searched
 * first, because any file in /dev can have a panel's name. /dev is searched otherwise, because a
 * container may have no sysfs, or may use another name for the device file.
 */
size_t find_panels(struct found_panel panels[MAX_PANELS])
{
	static const char *const patterns[] = { "/sys/class/misc/" PANEL_NAMES,
						"/dev/" PANEL_NAMES };
	size_t count = 0;

	for (size_t pattern = 0; pattern < ARRAY_SIZE(patterns) && !count; pattern++) {
		glob_t found = { };

		glob(patterns[pattern], 0, NULL, &found);
		for (size_t i = 0; i < found.gl_pathc && count < MAX_PANELS; i++)
			count += read_panel(&panels[count], strrchr(found.gl_pathv[i], '/') + 1);
		globfree(&found);
	}
	qsort(panels, count, sizeof(*panels), by_preference);
	return count;
}

/* Return true if @choice is this label, the link for this label, or this I2C address. */
bool choice_matches(const char *choice, const char *label, unsigned int address)
{
	char *end;

	if (!strncasecmp(choice, "0x", 2))
		return address && strtoul(choice, &end, 16) == address && !*end;
	if (starts_with(choice, LINK_PREFIX))
		choice += strlen(LINK_PREFIX);
	return *label && !strcmp(choice, label);
}

/*
 * Return the device file that @choice means, or @choice itself if nothing matches it. If @choice
 * is NULL, return that of the default panel, or NULL. The next call overwrites the result.
 */
const char *find_device_file(const char *choice)
{
	static struct found_panel panels[MAX_PANELS];
	const char *match = NULL;
	struct stat file;
	size_t count;

	if (choice && !stat(choice, &file) && S_ISCHR(file.st_mode))
		return choice;

	count = find_panels(panels);
	if (!choice)
		return count ? panels->path : NULL;

	for (size_t i = 0; i < count; i++) {
		if (!choice_matches(choice, panels[i].label, panels[i].address))
			continue;
		if (match)
			fail(STATUS_PANEL, "'%s' matches more than one panel.\n%s", choice,
			     describe_panels());
		match = panels[i].path;
	}
	return match ?: choice;
}

/* Return a list of the panels, for the end of an error message. */
const char *describe_panels(void)
{
	struct found_panel panels[MAX_PANELS];
	size_t count = find_panels(panels);
	const char *text = count ? "These panels are attached:" : "No panel is attached.";

	for (const struct found_panel *panel = panels; panel < panels + count; panel++) {
		text = xasprintf("%s\n  %s", text, panel->path);
		if (*panel->label)
			text = xasprintf("%s, with the label %s", text, panel->label);
		if (panel->address)
			text = xasprintf("%s, at 0x%02x on i2c-%u", text, panel->address,
					 panel->bus);
	}
	return text;
}
