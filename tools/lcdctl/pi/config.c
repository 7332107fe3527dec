// SPDX-License-Identifier: GPL-2.0
/*
 * Reading a Raspberry Pi's config.txt as its firmware does: as bytes, with
 * sections, included files, and parameters that go on over further lines.
 */
#include <ctype.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "config.h"
#include "lib/input.h"
#include "lib/memory.h"

#define MODEL_PREFIX	"Raspberry Pi "
#define MOST_INCLUDES	32

/* The first whose model matches, and the sections that it reads. */
static const char *const boards[][2] = {
	{ "Zero 2", "[pi0][pi0w][pi02]" }, { "Zero W", "[pi0][pi0w]" }, { "Zero", "[pi0]" },
	{ "Compute Module 5", "[pi5][cm5]" }, { "Compute Module 4S", "[pi4][cm4s]" },
	{ "Compute Module 4", "[pi4][cm4]" }, { "Compute Module 3 Plus", "[pi3][pi3+][cm3+]" },
	{ "Compute Module 3", "[pi3][cm3]" }, { "Compute Module Rev", "[pi1][cm1]" },
	{ "500", "[pi5][pi500]" }, { "400", "[pi4][pi400]" }, { "5", "[pi5]" }, { "4", "[pi4]" },
	{ "3 Model B Plus", "[pi3][pi3+]" }, { "3 Model A Plus", "[pi3][pi3+]" }, { "3", "[pi3]" },
	{ "2", "[pi2]" }, { "Model", "[pi1]" },
};

/* The sections in force. One of a kind replaces another; kinds add up until [all]. */
struct reader {
	struct config *config;
	const char *other_board, *never;
	unsigned int includes;
};

/* What follows "Raspberry Pi " in the name of this board, or NULL if it is none. */
const char *board_model(void)
{
	static char model[128];
	FILE *file = fopen("/proc/device-tree/model", "r");
	bool read = file && fgets(model, sizeof(model), file);

	if (file)
		fclose(file);
	return read && strstr(model, MODEL_PREFIX) == model ? model + strlen(MODEL_PREFIX) : NULL;
}

/* On a board that is not known, every section may apply. */
static bool is_for_this_board(const char *section)
{
	const char *model = board_model();

	for (size_t i = 0; model && i < ARRAY_SIZE(boards); i++)
		if (strstr(model, boards[i][0]) == model)
			return strcasestr(boards[i][1], section);
	return true;
}

static void enter_section(struct reader *reader, const char *section)
{
	reader->config->filtered = strcasecmp(section, "[all]");
	if (!reader->config->filtered) {
		reader->other_board = NULL;
		reader->never = NULL;
	} else if (!strncasecmp(section, "[pi", 3) || !strncasecmp(section, "[cm", 3)) {
		reader->other_board = is_for_this_board(section) ? NULL : section;
	} else if (!strcasecmp(section, "[none]") || !strcasecmp(section, "[tryboot]")) {
		reader->never = section;
	}
}

static char *trim(char *text)
{
	char *end = text + strlen(text);

	while (end > text && (isspace((unsigned char)end[-1]) || end[-1] == '\032'))
		*--end = '\0';
	return text + strspn(text, " \t");
}

/* Cut @text at the first of @marks, and return what follows, or NULL. */
static char *split(char *text, const char *marks)
{
	strsep(&text, marks);
	return text ? trim(text) : NULL;
}

static void read_file(struct reader *reader, const char *path);

static void read_line(struct reader *reader, char *raw, const char *path, unsigned int number)
{
	struct config *config = reader->config;
	struct config_line line = { .hidden_by = reader->never ?: reader->other_board };
	char *key;

	split(raw, "#");
	line.text = trim(raw);
	line.length = strlen(raw);
	if (*line.text == '[') {
		enter_section(reader, line.text);
	} else if (!strncmp(line.text, "include", 7) && isblank((unsigned char)line.text[7])) {
		const char *name = line.text + 7 + strspn(line.text + 7, " \t");

		path = format("%s/%s", config->folder, name);
		if (!line.hidden_by && ++reader->includes <= MOST_INCLUDES && !access(path, F_OK))
			read_file(reader, path);
	} else if (strchr(line.text, '=')) {
		key = format("%s", line.text);
		line.value = split(key, "=");
		line.key = trim(key);
		line.place = format("%s line %u", path, number);
		config->lines = grow(config->lines, config->line_count, sizeof(line));
		config->lines[config->line_count++] = line;
	}
}

static void read_file(struct reader *reader, const char *path)
{
	size_t size;
	char *bytes = input_bytes(path, &size, NULL), *rest = format("%s", bytes);

	if (strlen(bytes) != size)
		fail(STATUS_FILE, "%s has NUL bytes, as UTF-16 has; the firmware needs plain text",
		     path);
	if (!reader->config->bytes) {
		reader->config->bytes = bytes;
		reader->config->size = size;
	}

	if (!strncmp(rest, "\xef\xbb\xbf", 3))
		rest += 3;
	for (unsigned int number = 1; *rest; number++) {
		char *line = rest, *end = rest + strcspn(rest, "\r\n");
		char *newline = end + strspn(end, "\r");

		rest = *newline == '\n' ? newline + 1 : end + !!*end;
		*end = '\0';
		read_line(reader, line, path, number);
	}
}

static void add_parameters(struct overlay *overlay, char *list, const struct config_line *line)
{
	while (list) {
		char *name = strsep(&list, ",");
		struct parameter parameter = { .value = split(name, "=") ?: "on", .line = line };

		parameter.name = trim(name);
		if (!*parameter.name)
			continue;
		overlay->parameters = grow(overlay->parameters, overlay->count, sizeof(parameter));
		overlay->parameters[overlay->count++] = parameter;
	}
}

static void find_overlays(struct config *config)
{
	struct overlay *overlays = checked(calloc(config->line_count + 1, sizeof(*overlays)));
	struct overlay *open = overlays;

	*overlays = (struct overlay){ .name = "" };
	config->overlay_count = 1;
	for (size_t i = 0; i < config->line_count; i++) {
		const struct config_line *line = &config->lines[i];
		char *list = format("%s", line->value);

		if (!strcmp(line->key, "dtoverlay") || !strcmp(line->key, "device_tree_overlay")) {
			struct overlay *overlay = &overlays[config->overlay_count++];

			overlay->line = line;
			add_parameters(overlay, split(list, ",:"), line);
			overlay->name = trim(list);
			open = line->hidden_by ? open : overlay;
		} else if (!line->hidden_by && (!strcmp(line->key, "dtparam") ||
						!strcmp(line->key, "device_tree_param"))) {
			add_parameters(open, list, line);
		}
	}
	config->overlays = overlays;
}

/* With no @path, the system's own. Since Bookworm, the one in /boot is only a signpost. */
struct config config_read(const char *path)
{
	static const char *const usual[] = { "/boot/firmware/config.txt", "/boot/config.txt" };
	struct config config = { .path = path };

	for (size_t i = 0; !config.path && i < ARRAY_SIZE(usual); i++)
		if (!access(usual[i], R_OK))
			config.path = usual[i];

	if (config.path) {
		config.folder = dirname(format("%s", config.path));
		read_file(&(struct reader){ &config }, config.path);
	}
	find_overlays(&config);
	return config;
}

static const char *setting(const struct config *config, const char *key, const char *usual)
{
	for (size_t i = 0; i < config->line_count; i++)
		if (!config->lines[i].hidden_by && !strcmp(config->lines[i].key, key))
			usual = config->lines[i].value;
	return usual;
}

/* The firmware looks under os_prefix only if the overlays' README is there. */
bool config_has_overlay_file(const struct config *config, const char *name)
{
	const char *prefix = setting(config, "overlay_prefix", "overlays/");
	const char *os = setting(config, "os_prefix", "");

	if (access(format("%s/%s%sREADME", config->folder, os, prefix), F_OK))
		os = "";
	return !access(format("%s/%s%s%s.dtbo", config->folder, os, prefix, name), F_OK);
}

/* Whether it has that name, and this board reads it. */
bool overlay_is(const struct overlay *overlay, const char *name)
{
	return !strcasecmp(overlay->name, name) && !overlay->line->hidden_by;
}

const struct parameter *overlay_parameter(const struct overlay *overlay, const char *name)
{
	for (size_t i = overlay->count; i--;)
		if (!strcmp(overlay->parameters[i].name, name))
			return &overlay->parameters[i];
	return NULL;
}

/* As the firmware reads a number: 27 is decimal, and 027 octal. */
long overlay_number(const struct overlay *overlay, const char *name, long usual)
{
	const struct parameter *parameter = overlay_parameter(overlay, name);
	char *end;
	long number = parameter ? strtol(parameter->value, &end, 0) : 0;

	return parameter && *parameter->value && !*end ? number : usual;
}

/* A dtoverlay= or dtparam= line as lines that the firmware reads whole. */
char *config_fold(const char *text)
{
	char *rest = format("%s", text), *lines = format("%s", strsep(&rest, ","));
	size_t length = strlen(lines);

	while (rest) {
		const char *next = strsep(&rest, ",");
		char *before = lines;
		bool fits = length + 1 + strlen(next) <= CONFIG_LINE_MAX;

		lines = format("%s%s%s", lines, fits ? "," : "\ndtparam=", next);
		free(before);
		length = (fits ? length + 1 : strlen("dtparam=")) + strlen(next);
	}
	return lines;
}
