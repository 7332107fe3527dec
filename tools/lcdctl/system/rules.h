/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_RULES_H
#define LCDCTL_RULES_H

#include "adapters.h"
#include "settings/panel-settings.h"

#define RULES_DIR	"/etc/udev/rules.d"
#define RULES_PATH	RULES_DIR "/61-lcd16x2-panels.rules"

/**
 * struct rule - a panel that udev attaches
 * @adapter: describes its I2C adapter
 * @address: its I2C address, or 0 if that is not understood
 * @settings: its settings
 * @place: the file and the line number, for messages
 * @edited_at: the same for one of its lines that has more in it than setup writes, or NULL
 * @line: the index in &rules.lines of the line that attaches it
 * @sysfs_lines: for each of the LIVE settings, the index of the line that sets it, or 0
 */
struct rule {
	struct adapter_match adapter;
	unsigned int address;
	struct panel_settings settings;
	const char *place, *edited_at;
	size_t line, sysfs_lines[SETTINGS];
};

/**
 * struct rules - the file of udev rules
 * @bytes: its contents as they were read
 * @lines: its lines with their line ends, as edited. A continued line counts as one.
 * @line_count: the number of @lines
 * @unfinished: true if the last of them ends with a backslash
 * @refused: the place of an edited line that would have to change, or NULL
 * @all: the rules that attach panels
 * @count: the number of those rules
 * @unclear: the rules that may attach panels, but are not understood
 * @unclear_count: the number of those rules
 */
struct rules {
	const char *bytes;
	const char **lines;
	size_t line_count;
	bool unfinished;
	const char *refused;
	struct rule *all, *unclear;
	size_t count, unclear_count;
};

struct rules rules_read(void);

/* These change @rules in memory. rules_save() then writes the changes to the file. */
void rules_add(struct rules *rules, const struct rule *rule);
void rules_update(struct rules *rules, const struct rule *rule,
		  const struct panel_settings *settings);
void rules_remove(struct rules *rules, const struct rule *rule);

const char *rules_save(const struct rules *rules, const char **summary);

#endif /* LCDCTL_RULES_H */
