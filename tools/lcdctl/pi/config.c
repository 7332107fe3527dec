// SPDX-License-Identifier: GPL-2.0
/*
 * Parses a Raspberry Pi's config.txt in the same way as the firmware. That includes sections,
 * included files, and parameters that continue on later lines.
 */
#include <arpa/inet.h>
#include <ctype.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "board.h"
#include "config.h"
#include "lib/buffer.h"
#include "lib/input.h"
#include "lib/match.h"
#include "lib/memory.h"

#define MAX_INCLUDES	32

/* Some checks compare every pair of lines. A real config.txt has a few dozen settings. */
#define MAX_SETTINGS	1000
#define MAX_PARAMETERS	2000

/* A message quotes at most this many bytes of a line. */
#define MAX_QUOTE	160

#define FDT_MAGIC	0xd00dfeed

/* A section replaces an earlier one of the same type. Different types combine until [all]. */
enum filter { MODEL, SERIAL, NEVER, OTHER, FILTERS };

/* If @source is not NULL, the contents of each file come from there and not from the disk. */
struct reader {
	struct config *config;
	const struct config *source;
	const char *sections[FILTERS];
	enum section_match matches[FILTERS];
	const char *filters;
};

static void enter_section(struct reader *reader, const char *section)
{
	enum filter type = OTHER;

	if (!strcasecmp(section, "[all]")) {
		*reader = (struct reader){ reader->config, reader->source };
		return;
	}

	if (!strncasecmp(section, "[pi", 3) || !strncasecmp(section, "[cm", 3) ||
	    !strncasecmp(section, "[board-type=", 12))
		type = MODEL;
	else if (!strncasecmp(section, "[0x", 3))
		type = SERIAL;
	else if (!strcasecmp(section, "[none]") || !strcasecmp(section, "[tryboot]"))
		type = NEVER;

	if (++reader->config->section_count > MAX_SETTINGS)
		fail(STATUS_FILE, "%s has more than %d sections, which is too many to check",
		     reader->config->path, MAX_SETTINGS);
	reader->filters = xasprintf("%s%.*s\n", reader->filters ?: "", CONFIG_LINE_MAX, section);
	reader->sections[type] = section;
	reader->matches[type] = type == NEVER ? SECTION_SKIPPED :
				 type == OTHER ? SECTION_MAY_APPLY : board_matches_section(section);
}

/* Return an active section whose result for this board is @match, or NULL. */
static const char *section_with(const struct reader *reader, enum section_match match)
{
	for (int type = FILTERS; type--;)
		if (reader->sections[type] && reader->matches[type] == match)
			return reader->sections[type];
	return NULL;
}

/* Cut @text at the first of @marks, and return the rest, or NULL if there is no mark. */
static char *split(char *text, const char *marks)
{
	strsep(&text, marks);
	return text ? trim(text) : NULL;
}

static void read_file(struct reader *reader, const char *path);

/* The caller has filled in the file and the offsets of @line. */
static void read_line(struct reader *reader, char *raw, struct config_line line,
		      unsigned int number)
{
	struct config *config = reader->config;
	char *key;

	line.skipped_by = section_with(reader, SECTION_SKIPPED);
	line.conditional_on = section_with(reader, SECTION_MAY_APPLY);
	line.commented = split(raw, "#");
	line.text = trim(raw);
	line.length = strlen(raw);
	if (*line.text == '[') {
		enter_section(reader, line.text);
	} else if (starts_with(line.text, "include") && isblank((unsigned char)line.text[7])) {
		const char *name = line.text + 7 + strspn(line.text + 7, " \t");

		if (!line.skipped_by && config->file_count <= MAX_INCLUDES)
			read_file(reader, xasprintf("%s/%s", config->directory, name));
	} else if (strchr(line.text, '=')) {
		if (config->line_count == MAX_SETTINGS)
			fail(STATUS_FILE,
			     "%s has more than %d settings, which is too many to check",
			     config->path, MAX_SETTINGS);
		line.place = xasprintf("%s line %u", line.file->path, number);
		key = xasprintf("%s", line.text);
		line.value = split(key, "=");
		line.key = trim(key);
		config->lines = grow(config->lines, config->line_count, sizeof(line));
		config->lines[config->line_count++] = line;
	}
}

static const char *load_file(const struct reader *reader, const char *path)
{
	const char *bytes = "";
	size_t size = 0;

	for (size_t i = 0; reader->source && i < reader->source->file_count; i++)
		if (!strcmp(reader->source->files[i].path, path))
			return reader->source->files[i].bytes;

	/* The firmware ignores an included file that does not exist. */
	if (path == reader->config->path || is_regular_file(path))
		bytes = input_bytes(path, &size, NULL);
	if (strlen(bytes) != size)
		fail(STATUS_FILE, "%s has NUL bytes, as UTF-16 has; the firmware needs plain text",
		     path);
	return bytes;
}

static void read_file(struct reader *reader, const char *path)
{
	struct config *config = reader->config;
	struct config_file *file = &config->files[config->file_count++];
	size_t size, start, newline = 0;
	char *copy;

	file->path = path;
	file->real_path = realpath(path, NULL) ?: path;
	file->bytes = load_file(reader, path);
	size = strlen(file->bytes);
	copy = xasprintf("%s", file->bytes);
	start = starts_with(copy, "\xef\xbb\xbf") ? 3 : 0;
	for (unsigned int number = 1; start < size; number++) {
		struct config_line line = { .file = file, .start = start };
		size_t end = start + strcspn(copy + start, "\r\n");

		/* Carriage returns before a newline end one line. Scan each run only once. */
		if (newline <= end)
			newline = end + strspn(copy + end, "\r");
		line.next = copy[newline] == '\n' ? newline + 1 : end + (end < size);
		copy[end] = '\0';
		read_line(reader, copy + start, line, number);
		start = line.next;
	}
	file->filters = reader->filters;
}

/* @total counts the parameters of all overlays. */
static void add_parameters(struct overlay *overlay, char *list, const struct config_line *line,
			   size_t *total)
{
	while (list) {
		char *name = strsep(&list, ",");
		struct parameter parameter = { .value = split(name, "=") ?: "on", .line = line };

		parameter.name = trim(name);
		if (!*parameter.name)
			continue;
		if (++*total > MAX_PARAMETERS)
			fail(STATUS_FILE, "%s: more than %d parameters are too many to check",
			     line->place, MAX_PARAMETERS);
		overlay->parameters = grow(overlay->parameters, overlay->count, sizeof(parameter));
		overlay->parameters[overlay->count++] = parameter;
	}
}

static void find_overlays(struct config *config)
{
	struct overlay *overlays = check_alloc(calloc(config->line_count + 1, sizeof(*overlays)));
	struct overlay *open = overlays;
	size_t parameters = 0;

	*overlays = (struct overlay){ .name = "" };
	config->overlay_count = 1;
	for (size_t i = 0; i < config->line_count; i++) {
		const struct config_line *line = &config->lines[i];
		char *list = xasprintf("%s", line->value);

		if (!strcmp(line->key, "dtoverlay") || !strcmp(line->key, "device_tree_overlay")) {
			struct overlay *overlay = &overlays[config->overlay_count++];

			overlay->line = line;
			add_parameters(overlay, split(list, ",:"), line, &parameters);
			overlay->name = trim(list);
			open = line->skipped_by ? open : overlay;
		} else if (!line->skipped_by && (!strcmp(line->key, "dtparam") ||
						 !strcmp(line->key, "device_tree_param"))) {
			add_parameters(open, list, line, &parameters);
		}
	}
	config->overlays = overlays;
}

/* A file that @source has in memory is taken from there and not from the disk. It may be NULL. */
struct config config_parse(const char *path, const struct config *source)
{
	struct config config = { .path = path };

	if (path) {
		config.directory = dirname(xasprintf("%s", path));
		config.files = check_alloc(calloc(MAX_INCLUDES + 1, sizeof(*config.files)));
		read_file(&(struct reader){ &config, source }, path);
	}
	find_overlays(&config);
	return config;
}

/* If @path is NULL, read the system's own config.txt, or return an empty one if it has none. */
struct config config_read(const char *path)
{
	static const char *const paths[] = { CONFIG_PATH, OLD_CONFIG_PATH };

	for (size_t i = 0; !path && i < ARRAY_SIZE(paths); i++)
		if (!access(paths[i], R_OK))
			path = paths[i];
	return config_parse(path, NULL);
}

/* Return true if Debian generates this file. Its opening comment then says where to edit. */
bool config_is_debians(const struct config *config)
{
	return config->path && starts_with(config->files->bytes, "# Do not modify") &&
	       strstr(config->files->bytes, DEBIAN_CUSTOM_PATH);
}

/* The file need not exist. */
struct config config_read_debian_custom(void)
{
	struct config_file empty = { DEBIAN_CUSTOM_PATH, .bytes = "" };
	struct config source = { .files = &empty, .file_count = 1 };

	return config_parse(DEBIAN_CUSTOM_PATH, access(DEBIAN_CUSTOM_PATH, F_OK) ? &source : NULL);
}

const char *config_setting(const struct config *config, const char *key, const char *fallback)
{
	for (size_t i = 0; i < config->line_count; i++)
		if (!config->lines[i].skipped_by && !strcmp(config->lines[i].key, key))
			fallback = config->lines[i].value;
	return fallback;
}

/* The firmware looks under os_prefix only if the overlays' README is there. */
const char *config_overlay_file(const struct config *config, const char *name)
{
	const char *prefix = config_setting(config, "overlay_prefix", "overlays/");
	const char *os = config_setting(config, "os_prefix", "");

	if (access(xasprintf("%s/%s%sREADME", config->directory, os, prefix), F_OK))
		os = "";
	return xasprintf("%s/%s%s%s.dtbo", config->directory, os, prefix, name);
}

/* Check the size too, because a full partition can leave the file empty or truncated. */
bool config_has_overlay_file(const struct config *config, const char *name)
{
	FILE *file = fopen(config_overlay_file(config, name), "r");
	uint32_t header[2];
	bool whole = file && fread(header, sizeof(header), 1, file) == 1 &&
		     ntohl(header[0]) == FDT_MAGIC && !fseek(file, 0, SEEK_END) &&
		     ftell(file) >= ntohl(header[1]);

	if (file)
		fclose(file);
	return whole;
}

const char *config_quote(const struct config_line *line)
{
	return xasprintf("%s (%.*s%s)", line->place, MAX_QUOTE, line->text,
			 strnlen(line->text, MAX_QUOTE + 1) > MAX_QUOTE ? "..." : "");
}

/* Return true if the overlay has that name and its line applies to this board. */
bool overlay_is(const struct overlay *overlay, const char *name)
{
	return !strcasecmp(overlay->name, name) && !overlay->line->skipped_by;
}

/* Return the first overlay called @name that this board reads, or NULL. */
const struct overlay *config_overlay(const struct config *config, const char *name)
{
	for (size_t i = 0; i < config->overlay_count; i++)
		if (overlay_is(&config->overlays[i], name))
			return &config->overlays[i];
	return NULL;
}

const struct parameter *overlay_parameter(const struct overlay *overlay, const char *name)
{
	for (size_t i = overlay->count; i--;)
		if (!strcmp(overlay->parameters[i].name, name))
			return &overlay->parameters[i];
	return NULL;
}

const char *overlay_value(const struct overlay *overlay, const char *name, const char *fallback)
{
	const struct parameter *parameter = overlay_parameter(overlay, name);

	return parameter ? parameter->value : fallback;
}

/* Return true if @overlay may have a parameter @name. Its file contains all such names. */
bool overlay_may_take(const struct config *config, const struct overlay *overlay, const char *name)
{
	const char *path = config_overlay_file(config, overlay->name);
	const char *bytes;
	size_t size;

	if (!*overlay->name || access(path, R_OK))
		return *overlay->name && !strcmp(name, "addr");
	bytes = input_bytes(path, &size, NULL);
	return memmem(bytes, size, name, strlen(name) + 1);
}

/* Split a long dtoverlay= or dtparam= line into lines that the firmware can read whole. */
char *config_fold(const char *text)
{
	char *rest = xasprintf("%s", text);
	struct buffer lines;
	size_t length;

	buffer_begin(&lines);
	length = fprintf(lines.out, "%s", strsep(&rest, ","));
	while (rest) {
		const char *next = strsep(&rest, ",");

		if (length + 1 + strlen(next) <= CONFIG_LINE_MAX)
			length += fprintf(lines.out, ",%s", next);
		else
			length = fprintf(lines.out, "\ndtparam=%s", next) - 1;
	}
	return buffer_end(&lines);
}
