// SPDX-License-Identifier: GPL-2.0
/*
 * Loads glyphs from arrays in Arduino, C, Python or YAML source. This file chooses which of
 * them to load, and assigns a slot to each.
 */
#include <string.h>

#include "calls.h"
#include "lib/buffer.h"
#include "lib/memory.h"
#include "lib/values.h"
#include "source.h"

#define MAX_NAMES	64	/* an error lists at most this many names */
#define NAMES_WIDTH	76

/**
 * struct source - source code, and the glyphs that are chosen from it
 * @path: the name to use in messages
 * @is_file: true if the source is a file, whose glyphs can be picked by name
 * @info: the panel's properties
 * @tokens: the source code as tokens
 * @lists: the glyphs that were found in it
 * @definitions: the calls that give slots to glyphs
 * @chosen: the entry of @lists that each of @glyphs came from
 * @glyphs: the result. A glyph's slot is UNKNOWN until one is assigned.
 */
struct source {
	const char *path;
	bool is_file;
	const struct lcd16x2_info *info;
	struct tokens tokens;
	struct lists lists;
	struct definitions definitions;
	const struct list *chosen[HD44780_BLOCKS];
	struct glyphs glyphs;
};

static bool has_name(const struct list *list)
{
	return list->name && !is_name(list->name, L"data");
}

/* Return the name by which the user can pick @list. */
static char *label(const struct list *list)
{
	char *name = spelling(list->name);

	return list->in_table ? xasprintf("%s[%u]", name, list->index) : name;
}

static bool is_called(const struct list *list, const char *name)
{
	return has_name(list) &&
	       (!strcmp(name, spelling(list->name)) || !strcmp(name, label(list)));
}

static const char *names_to_pick(const struct source *source)
{
	const struct list *end = source->lists.all + source->lists.count, *first = NULL;
	size_t names = 0, width = NAMES_WIDTH;
	struct buffer text;

	buffer_begin(&text);
	for (const struct list *list = source->lists.all; list < end; list++) {
		const char *name;

		if (!has_name(list) || list->reason || names++ > MAX_NAMES)
			continue;
		first = first ?: list;
		name = names > MAX_NAMES ? "..." : label(list);
		if (width + 1 + strlen(name) > NAMES_WIDTH) {
			fputs("\n ", text.out);
			width = 1;
		}
		width += fprintf(text.out, " %s", name);
	}
	buffer_end(&text);

	if (!first || !source->is_file)
		return "";
	return xasprintf("\nThese can be picked by name:%s\nas in: lcdctl glyph load %s '%s=0'",
			 text.bytes, source->path, label(first));
}

/* Exit with an error. @line is 0 if the error is not about a particular line. */
static __noreturn void refuse(const struct source *source, unsigned int line, const char *why)
{
	fail(source->is_file ? STATUS_FILE : STATUS_USAGE, "%s: %s%s%s", source->path,
	     line ? xasprintf("line %u: ", line) : "", why, names_to_pick(source));
}

static void choose(struct source *source, const struct list *list, long slot, bool picked)
{
	struct glyphs *glyphs = &source->glyphs;
	unsigned int i = glyphs->count++;

	if (list->reason)
		refuse(source, list->line, list->reason);
	if (i == source->info->glyph_slots)
		refuse(source, list->line, xasprintf("there are slots for only %u glyphs", i));

	source->chosen[i] = list;
	glyphs->glyph[i].slot = slot;
	memcpy(glyphs->glyph[i].rows, list->rows, sizeof(list->rows));
	if (picked)
		glyphs->names[i] = label(list);
	else if (list->named && has_name(list))
		glyphs->names[i] = spelling(list->name);
}

static void choose_all(struct source *source)
{
	for (size_t i = 0; i < source->lists.count; i++) {
		const struct list *list = &source->lists.all[i];

		if (!list->doubtful || is_defined(&source->definitions, list))
			choose(source, list, UNKNOWN, false);
	}
	if (!source->glyphs.count)
		refuse(source, 0,
		       xasprintf("no list of %u numbers was found", source->info->glyph_rows));
}

/* Pick NAME or NAME=SLOT. A table's name picks all of its glyphs, for consecutive slots. */
static void pick(struct source *source, char *name)
{
	const char *number = strchr(name, '=');
	const struct list *found = NULL;
	long slot = UNKNOWN;

	if (number)
		slot = parse_number("the slot", number + 1, 0, source->info->glyph_slots - 1);
	*strchrnul(name, '=') = '\0';

	for (size_t i = 0; i < source->lists.count; i++) {
		const struct list *list = &source->lists.all[i];

		if (!is_called(list, name))
			continue;
		if (found && found->name != list->name)
			refuse(source, list->line,
			       xasprintf("%s is defined here and also in line %u", name,
					 found->line));
		found = list;
		choose(source, list, slot, true);
		slot += slot != UNKNOWN;
	}
	if (!found)
		refuse(source, 0, xasprintf("there is no glyph called '%s'", name));
}

/* Assign @slot to a glyph. Return why that is not possible, or NULL. */
static const char *take(struct source *source, unsigned int glyph, long slot, unsigned int *taken)
{
	if (slot >= (long)source->info->glyph_slots)
		return "does not exist";
	if (*taken & BIT(slot))
		return "is already taken";

	*taken |= BIT(slot);
	source->glyphs.glyph[glyph].slot = slot;
	return NULL;
}

static bool lacks_slot(const struct source *source, unsigned int glyph)
{
	return source->glyphs.glyph[glyph].slot == (__u32)UNKNOWN;
}

static void warn_slot_guessed(const struct source *source, unsigned int glyph,
			      const struct slot_hint *hint)
{
	const struct list *list = source->chosen[glyph];

	print_warning("%s: line %u: the slot for %s %s, so it gets %u", source->path, hint->line,
		      has_name(list) ? label(list) : xasprintf("the glyph in line %u", list->line),
		      hint->slot == UNKNOWN ? "is unknown" :
					      xasprintf("is %ld, which is not free", hint->slot),
		      source->glyphs.glyph[glyph].slot);
}

/*
 * Source code may define one glyph in several slots. The extra slots are assigned only while
 * they are free, because a program that redefines slots as it runs names more than exist.
 */
static void repeat(struct source *source, unsigned int glyph, unsigned int *taken)
{
	const struct list *list = source->chosen[glyph];
	struct glyphs *glyphs = &source->glyphs;
	unsigned int seen = BIT(glyphs->glyph[glyph].slot);

	for (;;) {
		struct slot_hint hint = find_slot_hint(&source->definitions, list,
						       source->info->glyph_rows, seen);

		if (hint.slot == UNKNOWN)
			return;
		seen |= BIT(hint.slot);
		if (glyphs->count == source->info->glyph_slots ||
		    take(source, glyphs->count, hint.slot, taken)) {
			print_warning("%s: line %u: slot %ld is not free, so this call is ignored",
				      source->path, hint.line, hint.slot);
			continue;
		}
		memcpy(glyphs->glyph[glyphs->count].rows, list->rows, sizeof(list->rows));
		glyphs->names[glyphs->count++] = glyphs->names[glyph];
	}
}

/*
 * Slots from the command line come first, then literal slots in the source, and then slots that
 * can be computed from it. The remaining glyphs get the lowest free slots, in order.
 */
static void assign_slots(struct source *source, bool picked)
{
	struct slot_hint hint[HD44780_BLOCKS];
	struct glyphs *glyphs = &source->glyphs;
	unsigned int taken = 0, by_source = 0, chosen = glyphs->count;
	const char *wrong;

	for (unsigned int i = 0; i < glyphs->count; i++) {
		__u32 slot = glyphs->glyph[i].slot;

		wrong = lacks_slot(source, i) ? NULL : take(source, i, slot, &taken);
		if (wrong)
			fail(STATUS_USAGE, "slot %u, for %s, %s", slot, glyphs->names[i], wrong);
		hint[i] = find_slot_hint(&source->definitions, source->chosen[i],
					 source->info->glyph_rows, 0);
	}

	for (int literal = 1; literal >= 0; literal--) {
		for (unsigned int i = 0; i < glyphs->count; i++) {
			if (!lacks_slot(source, i) || hint[i].slot == UNKNOWN ||
			    hint[i].literal != literal)
				continue;
			wrong = take(source, i, hint[i].slot, &taken);
			if (wrong && literal && !picked)
				refuse(source, source->chosen[i]->line,
				       xasprintf("this glyph's slot, %ld, %s",
						 hint[i].slot, wrong));
			by_source |= wrong ? 0 : BIT(i);
		}
	}

	for (unsigned int i = 0; i < chosen; i++)
		if (by_source & BIT(i))
			repeat(source, i, &taken);

	for (unsigned int i = 0; i < glyphs->count; i++) {
		if (!lacks_slot(source, i))
			continue;
		take(source, i, __builtin_ctz(~taken), &taken);
		if (source->is_file && hint[i].line)
			warn_slot_guessed(source, i, &hint[i]);
	}
}

/*
 * @path is NULL if @text came from the command line. @picks is a NULL-terminated list of names.
 * If it is empty, every glyph is loaded.
 */
struct glyphs glyphs_from_source(const wchar_t *text, const char *path, char *const picks[],
				 const struct lcd16x2_info *info)
{
	struct source source = { path ?: "the rows", path, info, tokenise(text) };

	source.lists = lists_find(&source.tokens, info);
	definitions_find(&source.definitions, &source.tokens);

	if (!*picks)
		choose_all(&source);
	for (int i = 0; picks[i]; i++)
		pick(&source, picks[i]);
	assign_slots(&source, *picks);
	return source.glyphs;
}
