// SPDX-License-Identifier: GPL-2.0
/*
 * Edits our lines of config.txt, and leaves every other byte as it is.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "config-write.h"
#include "lib/buffer.h"
#include "lib/memory.h"
#include "lib/replace.h"
#include "parameters.h"
#include "system/devices.h"

/* Volumio and older Ubuntus overwrite config.txt, and include another file for their users. */
const struct config_file *config_file_to_edit(const struct config *config)
{
	static const char *const notices[] = { "not edit", "not modify", "n't edit", "n't modify" };
	bool forbidden = false;

	for (size_t i = 0; i < ARRAY_SIZE(notices); i++)
		forbidden |= !!strcasestr(config->files->bytes, notices[i]);

	for (size_t i = 1; forbidden && i < config->file_count; i++)
		if (!strncasecmp(path_basename(config->files[i].path), "user", 4))
			return &config->files[i];
	return config->files;
}

void config_append(struct config *config, const char *lines)
{
	config->files[config_file_to_edit(config) - config->files].appended = lines;
}

static bool is_same_file(const struct config_file *a, const struct config_file *b)
{
	return !strcmp(a->real_path, b->real_path);
}

/* Put @text in the place of @line, in every place where its file is included. */
static void replace_line(struct config *config, const struct config_line *line, const char *text)
{
	for (size_t i = 0; i < config->line_count; i++)
		if (config->lines[i].start == line->start &&
		    is_same_file(config->lines[i].file, line->file))
			config->lines[i].replacement = text;
}

/*
 * Remove the parameters in the mask @unwanted from the lines of @overlay, and add @more to
 * its dtoverlay= line. If @more is NULL, remove that whole line.
 */
static void edit_overlay(struct config *config, const struct overlay *overlay,
			 unsigned long unwanted, const char *more)
{
	const struct parameter *each = overlay->parameters, *end = each + overlay->count;

	for (const struct config_line *line = overlay->line; line;
	     line = each < end ? each->line : NULL) {
		bool changed = false;
		struct buffer kept;

		buffer_begin(&kept);
		for (; each < end && each->line == line; each++) {
			const struct overlay_param_info *ours = overlay_param_find(each->name);

			if (ours && unwanted & BIT(ours - overlay_params))
				changed = true;
			else
				fprintf(kept.out, ",%s=%s", each->name, each->value);
		}
		buffer_end(&kept);

		if (line == overlay->line && more)
			replace_line(config, line,
				     config_fold(xasprintf("dtoverlay=%s%s%s", overlay->name,
							   kept.bytes, more)));
		else if (line == overlay->line || (changed && !kept.size))
			replace_line(config, line, "");
		else if (changed)
			replace_line(config, line, xasprintf("dtparam=%s", kept.bytes + 1));
	}
}

void config_update(struct config *config, const struct overlay *overlay,
		   const struct panel_settings *settings)
{
	struct panel_settings stored = overlay_settings(overlay);
	unsigned long changes = settings_diff(&stored, settings);
	long address = overlay_address(overlay);
	const char *more;

	/* Each of these groups is written as a whole, so that it stays in order. */
	changes |= changes & (SIZE | BIT(BACKPACK)) ? SIZE | BIT(BACKPACK) : 0;
	changes |= changes & SIX_WIRES ? SIX_WIRES : 0;
	more = settings_to_parameters(settings, changes);

	/* The new backpack type may have another default address. */
	if (!overlay_parameter(overlay, "addr") &&
	    address != backpack_default_address(settings_backpack(settings)))
		more = xasprintf(",addr=0x%02lx%s", address, more);
	edit_overlay(config, overlay, changes, more);
}

/* Write out the address that @overlay has by default. */
void config_add_address(struct config *config, const struct overlay *overlay)
{
	edit_overlay(config, overlay, 0, xasprintf(",addr=0x%02lx", overlay_address(overlay)));
}

void config_remove(struct config *config, const struct overlay *overlay)
{
	edit_overlay(config, overlay, ~0UL, NULL);
}

/* The new @lines take the place of the old ones, because the order decides the panels' names. */
void config_replace(struct config *config, const struct overlay *overlay, const char *lines)
{
	config_remove(config, overlay);
	replace_line(config, overlay->line, lines);
}

static void put_lines(FILE *out, const char *text, const char *line_end)
{
	for (; *text; text++)
		fputs(*text == '\n' ? line_end : (char[]){ *text, '\0' }, out);
}

/* Return the new contents of @file, and describe each change in @changes. */
static const char *render(const struct config *config, const struct config_file *file,
			  FILE *changes)
{
	const char *bytes = file->bytes, *line_end = strstr(bytes, "\r\n") ? "\r\n" : "\n";
	struct buffer result;
	size_t done = 0;

	buffer_begin(&result);
	for (const struct config_line *line = config->lines;
	     line < config->lines + config->line_count; line++) {
		const char *text = line->replacement;

		if (!text || line->file != file)
			continue;
		fwrite(bytes + done, 1, line->start - done, result.out);
		put_lines(result.out, text, line_end);
		done = *text ? line->start + line->length : line->next;
		fprintf(changes, "%s%s\n", *text ? "" : "removed: ", *text ? text : line->text);
	}
	fputs(bytes + done, result.out);

	if (file->appended) {
		bool open_ended = *bytes && bytes[strlen(bytes) - 1] != '\n';

		put_lines(result.out, xasprintf("%s%s%s\n", open_ended ? "\n" : "",
						file->filters ? "[all]\n" : "", file->appended),
			  line_end);

		/* The sections must still apply to the lines after the include. */
		if (file->filters && file != config->files)
			put_lines(result.out, file->filters, line_end);
		fprintf(changes, "%s\n", file->appended);
	}
	return buffer_end(&result);
}

/* Return what the firmware would read after config_save(). */
struct config config_preview(const struct config *config)
{
	struct config edited = *config;
	struct buffer ignored;

	buffer_begin(&ignored);
	edited.files = check_alloc(calloc(config->file_count, sizeof(*edited.files)));
	for (size_t i = 0; i < config->file_count; i++) {
		edited.files[i].path = config->files[i].path;
		edited.files[i].bytes = render(config, &config->files[i], ignored.out);
	}
	free(buffer_end(&ignored));
	return config_parse(config->path, &edited);
}

/* Return the dtparam= lines that reach overlays other than ours, in a list that ends with NULL. */
static const struct config_line **lines_for_others(const struct config *config)
{
	const struct config_line **lines = NULL;
	size_t count = 0;

	for (const struct overlay *each = config->overlays;
	     each < config->overlays + config->overlay_count; each++) {
		for (size_t i = 0; !overlay_connection(each->name) && i < each->count; i++) {
			if (each->parameters[i].line == each->line ||
			    !overlay_may_take(config, each, each->parameters[i].name))
				continue;
			lines = grow(lines, count, sizeof(*lines));
			lines[count++] = each->parameters[i].line;
		}
	}
	lines = grow(lines, count, sizeof(*lines));
	lines[count] = NULL;
	return lines;
}

/* A dtparam= line applies to the last overlay before it, which our edit must not change. */
static const char *check_other_overlays(const struct config *config)
{
	struct config edited = config_preview(config);
	const struct config_line **old = lines_for_others(config);
	const struct config_line **new = lines_for_others(&edited);

	while (*old && *new && !strcmp((*old)->text, (*new)->text)) {
		old++;
		new++;
	}
	if (!*old && !*new)
		return NULL;
	return xasprintf("The change would give %s to another overlay.\n"
			 "Move that line to just below its own overlay, or above all overlays.",
			 config_quote(*old ?: *new));
}

/* Replace each file that has changes. @summary says what was changed, even after an error. */
const char *config_save(const struct config *config, const char **summary)
{
	const char *error = check_other_overlays(config);

	*summary = "";
	for (const struct config_file *file = config->files;
	     !error && file < config->files + config->file_count; file++) {
		const struct config_file *first = config->files;
		const char *bytes, *done;
		struct buffer changes;

		while (!is_same_file(first, file))
			first++;
		buffer_begin(&changes);
		bytes = render(config, file, changes.out);
		if (!*buffer_end(&changes) || first != file)
			continue;

		error = replace_file(file->real_path, file->bytes, bytes, &done);
		if (!error)
			*summary = xasprintf("%s%s:\n%s", *summary, done, changes.bytes);
	}
	return error;
}
