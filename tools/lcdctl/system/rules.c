// SPDX-License-Identifier: GPL-2.0
/*
 * Reads and edits the file of udev rules that attach panels. Each panel has a line that writes
 * its size and type to its adapter's new_device. Further lines set its ROM and its label,
 * unless those have their default values.
 *
 * Every release must read what earlier ones wrote. All other lines are kept as they are. So are
 * the lines of a panel if their owner has changed more than their values and their spacing.
 */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "lib/buffer.h"
#include "lib/input.h"
#include "lib/match.h"
#include "lib/memory.h"
#include "lib/replace.h"
#include "rules.h"
#include "tools.h"

#define HEADING "# Panels that 'lcdctl setup --write' keeps. 'lcdctl setup --remove' takes one out.\n"

#define MAX_RULES	1000

#define ATTACHES	"ATTR{new_device}="

static const char *const keys[ADAPTER_ATTRS] = {
	[PATH] = "DEVPATH==", [NAME] = "ATTR{name}==", [VENDOR] = "ATTRS{idVendor}==",
	[PRODUCT] = "ATTRS{idProduct}==", [SERIAL] = "ATTRS{serial}==", [PORT] = "KERNELS==",
};

/* udev ends a line at a newline, a carriage return, or one of each in either order. */
static const char *next_line(const char *line)
{
	const char *end = line + strcspn(line, "\r\n");

	if (starts_with(end, "\r\n") || starts_with(end, "\n\r"))
		return end + 2;
	return *end ? end + 1 : end;
}

/*
 * Read one rule as udev does. A backslash at the end of a line continues the rule, and lines
 * that start with # are skipped. Return the rule without them, and move @next past it.
 * @continued is left true if the file ends before the rule does.
 */
static char *join_lines(const char **next, bool *continued)
{
	struct buffer joined;

	*continued = false;
	buffer_begin(&joined);
	do {
		const char *line = *next + strspn(*next, " \t");
		const char *end = line + strcspn(line, "\r\n");

		*next = next_line(line);
		if (*line != '#') {
			*continued = end > line && end[-1] == '\\';
			fwrite(line, 1, end - line - *continued, joined.out);
		}
	} while (*continued && **next);
	return buffer_end(&joined);
}

/* Space a rule as we write it, so that it can be searched for keys. This frees @joined. */
static char *normalise(char *joined)
{
	const char *separator = "";
	bool quoted = false;
	struct buffer result;

	buffer_begin(&result);
	for (const char *at = joined; *at; at++) {
		if (!quoted && (isspace((unsigned char)*at) || *at == ','))
			continue;
		fprintf(result.out, "%s%c", separator, *at);
		quoted ^= *at == '"' && !(quoted && at[-1] == '\\');
		separator = *at == '"' && !quoted ? ", " : "";
	}
	putc('\n', result.out);
	free(joined);
	return buffer_end(&result);
}

/* Return the value of @key in a normalised rule, or NULL if it has no such key. */
static const char *value_of(const char *text, const char *key)
{
	text = strstr(text, key);
	if (!text || text[strlen(key)] != '"')
		return NULL;

	text += strlen(key) + 1;
	return xasprintf("%.*s", (int)strcspn(text, "\""), text);
}

/* The sysfs files of the LIVE settings have the same names as the overlays' parameters. */
static const char *key_for(enum setting setting)
{
	return xasprintf("ATTR{%s}=", overlay_params[setting].name);
}

/* The keys for an adapter, or for what is at a path @below it, from which @up leads back. */
static const char *match(const struct adapter_match *adapter, const char *below, const char *deeper,
			 const char *up)
{
	const char *const *patterns = adapter->patterns;
	const char *text = xasprintf("%s\"%s%s\", DEVPATH!=\"%s%s\"", keys[PATH], patterns[PATH],
				     below, patterns[PATH], deeper);

	if (patterns[NAME])
		text = xasprintf("%s, ATTR{%sname}==\"%s\"", text, up, patterns[NAME]);
	for (int i = VENDOR; i < ADAPTER_ATTRS; i++)
		if (patterns[i])
			text = xasprintf("%s, %s\"%s\"", text, keys[i], patterns[i]);
	return text;
}

static const char *attach_line(const struct rule *rule, const char *value)
{
	return xasprintf("ACTION==\"add\", SUBSYSTEM==\"i2c\", %s, " ATTACHES "\"%s\"\n",
			 match(&rule->adapter, "", "/*", ""), value);
}

/* Return the line that writes one of the LIVE settings. */
static const char *setting_line(const struct rule *rule, enum setting setting, const char *value)
{
	const char *below = xasprintf("/*-%04x/misc/lcd?*", rule->address);

	return xasprintf("ACTION==\"add\", SUBSYSTEM==\"misc\", %s, %s\"%s\"\n",
			 match(&rule->adapter, below, "/*/*/*/*", "device/../"), key_for(setting),
			 value);
}

/* Record @place if the line that was read last, whose rule is @text, is not just @ours. */
static void note_edit(const struct rules *rules, struct rule *rule, const char *text,
		      const char *ours, const char *place)
{
	if (strcmp(text, ours) || rules->unfinished ||
	    strchr(rules->lines[rules->line_count - 1], '#'))
		rule->edited_at = rule->edited_at ?: place;
}

static void read_attach_rule(struct rules *rules, const char *text, const char *place)
{
	struct rule rule = { .place = place, .line = rules->line_count - 1 };
	const char *hex = strstr(text, "0x");
	char name[32];
	int address;
	bool parsed = sscanf(value_of(text, ATTACHES) ?: "", "%31s %i", name, &address) == 2;

	if (rules->count + rules->unclear_count == MAX_RULES)
		fail(STATUS_FILE, RULES_PATH " has more than %d rules for panels", MAX_RULES);

	/* Rules for other types of I2C device are ignored. */
	if (parsed && !settings_from_device_name(&rule.settings, name))
		return;

	rule.address = parsed ? address : strtol(hex ?: "", NULL, 16);
	for (int i = 0; i < ADAPTER_ATTRS; i++)
		rule.adapter.patterns[i] = value_of(text, keys[i]);

	if (parsed && rule.adapter.patterns[PATH]) {
		note_edit(rules, &rule, text, attach_line(&rule, value_of(text, ATTACHES)), place);
		rules->all = grow(rules->all, rules->count, sizeof(rule));
		rules->all[rules->count++] = rule;
	} else {
		rules->unclear = grow(rules->unclear, rules->unclear_count, sizeof(rule));
		rules->unclear[rules->unclear_count++] = rule;
	}
}

/* A rule that writes a sysfs file belongs to the panel before it, if it has that panel's path. */
static void read_sysfs_rule(struct rules *rules, const char *text, const char *place)
{
	struct rule *panel = &rules->all[rules->count - 1];

	for (int i = 0; i < SETTINGS; i++) {
		const char *value = LIVE & BIT(i) ? value_of(text, key_for(i)) : NULL;

		if (!value || panel->sysfs_lines[i] ||
		    !strstr(text, panel->adapter.patterns[PATH]) ||
		    !strstr(text, xasprintf("-%04x/misc/", panel->address)))
			continue;
		panel->settings.value[i] = i == LABEL ? label_to_value(value) :
							setting_find_name(i, value);
		panel->sysfs_lines[i] = rules->line_count - 1;
		note_edit(rules, panel, text, setting_line(panel, i, value), place);
	}
}

static void add_line(struct rules *rules, const char *line)
{
	rules->lines = grow(rules->lines, rules->line_count, sizeof(line));
	rules->lines[rules->line_count++] = line;
}

struct rules rules_read(void)
{
	struct rules rules = { "" };
	size_t size = 0, number = 1;

	if (is_regular_file(RULES_PATH))
		rules.bytes = input_bytes(RULES_PATH, &size, NULL);
	if (strlen(rules.bytes) != size)
		fail(STATUS_FILE, RULES_PATH " has NUL bytes; udev needs plain text");

	for (const char *start = rules.bytes, *next = start; *start; ) {
		const char *place = xasprintf(RULES_PATH " line %zu", number);
		char *text = normalise(join_lines(&next, &rules.unfinished));

		add_line(&rules, check_alloc(strndup(start, next - start)));
		if (strstr(text, "new_device"))
			read_attach_rule(&rules, text, place);
		else if (rules.count && strstr(text, "/misc/"))
			read_sysfs_rule(&rules, text, place);
		free(text);

		for (; start < next; start = next_line(start))
			number++;
	}
	return rules;
}

/* Return all the lines for a panel. A setting that has its default value needs none. */
static const char *lines_for(const struct rule *rule, const struct panel_settings *settings)
{
	const char *name = settings_to_device_name(settings);
	const char *text = attach_line(rule, xasprintf("%s 0x%02x", name, rule->address));
	const long *value = settings->value;

	for (int i = 0; i < SETTINGS; i++)
		if (LIVE & BIT(i) && value[i] != overlay_params[i].default_value)
			text = xasprintf("%s%s", text,
					 setting_line(rule, i, setting_text(i, value[i])));
	return text;
}

void rules_add(struct rules *rules, const struct rule *rule)
{
	const char *text = lines_for(rule, &rule->settings), **last;

	if (!rules->line_count)
		add_line(rules, HEADING);

	/* A last rule that ends with a backslash would continue into ours, so ours goes first. */
	last = &rules->lines[rules->line_count - 1];
	if (rules->unfinished)
		*last = xasprintf("%s%s", text, *last);
	else if (**last && (*last)[strlen(*last) - 1] != '\n')
		*last = xasprintf("%s\n%s", *last, text);
	else
		*last = xasprintf("%s%s", *last, text);
}

void rules_remove(struct rules *rules, const struct rule *rule)
{
	rules->refused = rules->refused ?: rule->edited_at;
	rules->lines[rule->line] = "";
	for (int i = 0; i < SETTINGS; i++)
		if (rule->sysfs_lines[i])
			rules->lines[rule->sysfs_lines[i]] = "";
}

void rules_update(struct rules *rules, const struct rule *rule,
		  const struct panel_settings *settings)
{
	rules_remove(rules, rule);
	rules->lines[rule->line] = lines_for(rule, settings);
}

/* udev reads only files whose names end in .rules, so it ignores the backups. */
const char *rules_save(const struct rules *rules, const char **summary)
{
	const char *path = realpath(RULES_PATH, NULL) ?: RULES_PATH, *bytes;
	const char *error;
	struct buffer edited;

	if (rules->refused)
		return xasprintf("%s has an edit that setup would lose.\n"
				 "Move that edit to a rule of its own, and then run this again.",
				 rules->refused);

	buffer_begin(&edited);
	for (size_t i = 0; i < rules->line_count; i++)
		fputs(rules->lines[i], edited.out);
	bytes = buffer_end(&edited);

	/* A file with nothing left in it is deleted, unless that would leave a dangling link. */
	if (equals_any(bytes, STRINGS("", HEADING)) && !strcmp(path, RULES_PATH))
		bytes = NULL;

	mkdir("/etc/udev", 0755);
	mkdir(RULES_DIR, 0755);
	error = replace_file(path, rules->bytes, bytes, summary);
	if (error && strcmp(path, RULES_PATH))
		return xasprintf(RULES_PATH " is a link.\n%s", error);
	run_tool("udevadm control --reload");
	return error;
}
