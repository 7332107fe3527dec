// SPDX-License-Identifier: GPL-2.0
/*
 * Applies and removes overlays in the running kernel. This needs the dtoverlay command and the
 * kernel of Raspberry Pi OS. An overlay that the firmware applied cannot be removed.
 */
#include <stdio.h>
#include <string.h>

#include "dtoverlay.h"
#include "lib/memory.h"
#include "parameters.h"
#include "system/tools.h"

bool dtoverlay_apply(const char *node, const struct panel_settings *settings)
{
	char *command = xasprintf("dtoverlay %s", overlay_for_pins(node, settings));

	/* Older versions of dtoverlay do not accept commas between parameters. */
	while (strchr(command, ','))
		*strchr(command, ',') = ' ';
	return run_tool(command);
}

/*
 * Return the last entry of the list of run-time overlays without its number, or "". An entry looks
 * like "1:  lcd16x2  node=second pin_rs=7".
 *
 * Only the last entry can be removed safely. The command removes any later ones too, and then
 * applies them again. If one of them switched I2C on, the devices on that bus would be lost, and
 * the command would wait for every program that has the bus open.
 */
static const char *last_entry(unsigned int *number)
{
	char *list = xasprintf("%s", run_tool("dtoverlay -l") ?: "");
	const char *last = "";
	int length;

	while (list) {
		const char *line = strsep(&list, "\n");

		length = 0;
		if (sscanf(line, "%u: %n", number, &length) == 1 && length)
			last = line + length;
	}
	return last;
}

/* Remove the overlay that created @node if that is safe, and return true if it was removed. */
bool dtoverlay_remove(const char *node)
{
	char name[32], node_name[64] = DEFAULT_NODE;
	unsigned int number;
	const char *entry = last_entry(&number), *parameter = strstr(entry, " node=");

	if (sscanf(entry, "%31s", name) != 1)
		return false;
	if (parameter && sscanf(parameter, " node=%63s", node_name) != 1)
		return false;

	return !strcmp(name, OVERLAY_PINS) && !strcmp(node_name, node) &&
	       run_tool(xasprintf("dtoverlay -r %u", number));
}

/* Undo "dtparam @parameter" if that is safe, and return true if it was undone. */
bool dtoverlay_revert_parameter(const char *parameter)
{
	unsigned int number;

	return !strcmp(last_entry(&number), xasprintf("dtparam  %s", parameter)) &&
	       run_tool(xasprintf("dtoverlay -r %u", number));
}
