// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl glyph: define, save and release custom characters.
 */
#include <fcntl.h>
#include <string.h>

#include "commands.h"
#include "display/panel.h"
#include "glyphs/hex.h"
#include "glyphs/pictures.h"
#include "glyphs/source.h"
#include "lib/input.h"
#include "lib/memory.h"
#include "lib/values.h"

static unsigned int parse_slot(const struct panel *panel, const char *word)
{
	return parse_number("the slot", word, 0, panel->info.glyph_slots - 1);
}

static void define(const struct panel *panel, struct glyphs *glyphs)
{
	for (unsigned int i = 0; i < glyphs->count; i++)
		panel_call(panel, LCD16X2_IOC_SET_GLYPH, &glyphs->glyph[i]);
}

static void set_glyphs(const struct panel *panel, const struct cmdline *cmdline)
{
	unsigned int slot = parse_slot(panel, cmdline->args[1]);
	struct glyphs glyphs;
	char *list = xasprintf("%s", "");

	for (int i = 2; i < cmdline->arg_count; i++)
		list = xasprintf("%s %s", list, cmdline->args[i]);

	if (is_bare_hex(list))
		glyphs = glyphs_from_hex(list, &panel->info);
	else
		glyphs = glyphs_from_source(input_words(cmdline, 2), NULL, (char *[]){ NULL },
					    &panel->info);

	if (slot + glyphs.count > panel->info.glyph_slots)
		fail(STATUS_USAGE, "%u glyphs do not fit if the first goes in slot %u",
		     glyphs.count, slot);
	for (unsigned int i = 0; i < glyphs.count; i++)
		glyphs.glyph[i].slot = slot + i;
	define(panel, &glyphs);
}

/* The whole file is parsed first, so that a file with an error changes nothing. */
static void load_glyphs(const struct panel *panel, const struct cmdline *cmdline)
{
	const char *path = cmdline->args[1];
	wchar_t *text = input_file(path, cmdline_option(cmdline, "encoding"));
	bool source = is_source_code(text);
	struct glyphs glyphs;

	if (!source && cmdline->arg_count > 2)
		fail(STATUS_USAGE, "%s has dot pictures, which cannot be picked by name", path);
	glyphs = source ? glyphs_from_source(text, path, cmdline->args + 2, &panel->info) :
			  pictures_read(text, path, &panel->info);
	define(panel, &glyphs);

	/* Source code does not always give the slots, so print the ones that were chosen. */
	for (unsigned int i = 0; source && i < glyphs.count; i++)
		printf("slot %u%s%s\n", glyphs.glyph[i].slot, glyphs.names[i] ? ": " : "",
		       glyphs.names[i] ?: "");
}

/* Return a mask of the slots that @words name. The word "all" names every slot. */
static unsigned int parse_slots(const struct panel *panel, char **words, int count)
{
	unsigned int slots = 0;

	if (count == 1 && !strcmp(words[0], "all"))
		return (1 << panel->info.glyph_slots) - 1;
	while (count--)
		slots |= 1 << parse_slot(panel, *words++);
	return slots;
}

static void save_glyphs(const struct panel *panel, char **words, int count)
{
	unsigned int slots = count > 1 ? parse_slots(panel, words + 1, count - 1) :
					 panel->info.user_slots;
	struct buffer text;
	FILE *file;

	buffer_begin(&text);
	for (unsigned int slot = 0; slot < HD44780_BLOCKS; slot++) {
		struct lcd16x2_glyph glyph = { slot };

		if (!(slots >> slot & 1))
			continue;
		panel_call(panel, LCD16X2_IOC_GET_GLYPH, &glyph);
		pictures_write(text.out, &glyph, panel->info.glyph_rows);
	}
	fclose(text.out);
	if (!text.size)
		fail(STATUS_PANEL, "no program has defined a glyph, so there is nothing to save");

	file = strcmp(words[0], "-") ? fopen(words[0], "w") : stdout;
	if (!file || fputs(text.bytes, file) < 0 || fflush(file))
		fail(STATUS_FILE, "%s: %m", words[0]);
}

static void release_glyphs(const struct panel *panel, char **words, int count)
{
	unsigned int slots = parse_slots(panel, words, count);

	for (__u32 slot = 0; slot < HD44780_BLOCKS; slot++)
		if (slots >> slot & 1)
			panel_call(panel, LCD16X2_IOC_RELEASE_GLYPH, &slot);
}

static void run(const struct cmdline *cmdline)
{
	const char *action = cmdline->args[0];
	int mode = strcmp(action, "save") ? O_WRONLY : O_RDONLY;
	struct panel panel = panel_open(cmdline->device, mode);
	int count = cmdline->arg_count - 1;
	char **words = cmdline->args + 1;

	if (!strcmp(action, "set"))
		set_glyphs(&panel, cmdline);
	else if (!strcmp(action, "load"))
		load_glyphs(&panel, cmdline);
	else if (!strcmp(action, "save"))
		save_glyphs(&panel, words, count);
	else if (!strcmp(action, "release"))
		release_glyphs(&panel, words, count);
	else
		fail(STATUS_USAGE, "glyph takes set, save, release or load");
}

static const struct option_spec options[] = {
	OPTION_ENCODING,
	{ }
};

const struct command glyph_command = {
	.name = "glyph",
	.summary = "define, save or release custom characters",
	.usage = "set SLOT ROW...\n"
		 "load FILE [NAME[=SLOT]...]\n"
		 "save FILE [SLOT...|all]\n"
		 "release SLOT...|all",
	.details = "Slots count from 0. Write the rows in hex, or as they are in source code.\n"
		   "A file contains dot pictures. load also reads source code, and then NAME\n"
		   "chooses which of its glyphs to load.\n",
	.options = options,
	.min_args = 2,
	.max_args = INT_MAX,
	.run = run,
};
