// SPDX-License-Identifier: GPL-2.0
/*
 * Finds the glyphs in source code.
 *
 * No language is parsed. A glyph is a run of numbers that is long enough and is not the
 * arguments of a call. A list that is almost a glyph is reported as an error, and never
 * skipped.
 */
#include <string.h>
#include <wctype.h>

#include "display/cells.h"
#include "lib/memory.h"
#include "lists.h"

/* No real table is nested deeper or has a longer declaration, so the search stops here. */
#define MAX_DEPTH	8
#define MAX_SIZE_TOKENS	64

/**
 * struct finder - the state of the search
 * @info: the panel's properties
 * @lists: the lists found so far
 * @table: the name of the previous run of numbers
 * @index: the index of the next glyph in that table
 */
struct finder {
	const struct lcd16x2_info *info;
	struct lists lists;
	const struct token *table;
	unsigned int index;
};

/* Return the name before the last "=" or ":" in the statement that has @first, or NULL. */
static const struct token *name_before(const struct token *first)
{
	const struct token *at = first, *sign;

	while (at->type != '=' && at->type != ':')
		if (!(--at)->type || at->type == ';' || at->type == NUMBER)
			return NULL;

	/* Skip the sizes and attributes, as in "byte heart[8] PROGMEM =". */
	for (sign = at--; at->type == ']' || is_name(at, L"PROGMEM"); at--) {
		at = at->type == ']' ? bracket_of(at) : at;
		if (!at || sign - at > MAX_SIZE_TOKENS)
			return NULL;
	}
	return at->type == NAME ? at : NULL;
}

/* Return the name of the outermost list around @first, or else the name of its own list. */
static const struct token *owner_of(const struct token *first)
{
	const struct token *bracket = bracket_of(first);

	for (int depth = 0; bracket && depth < MAX_DEPTH; depth++, bracket = bracket_of(bracket)) {
		const struct token *before = bracket - 1 - (bracket[-1].type == NAME);

		if (before->type == '=' || (before->type == ':' && before + 1 == bracket))
			return name_before(bracket);
	}
	return name_before(first);
}

/* Return an array's number of dimensions if the last one is @rows, or 0 otherwise. */
static unsigned int dimensions(const struct token *name, unsigned int rows)
{
	unsigned int count = 0;
	const struct token *at;

	if (!name)
		return 0;
	for (at = name + 1; at->type == '['; count++)
		do
			at++;
		while (at->type && at[-1].type != ']');
	if (count && at[-3].type == '[' && at[-2].type == NUMBER && at[-2].value == rows)
		return count;
	return 0;
}

static struct list *add_list(struct finder *finder, struct list list)
{
	struct lists *lists = &finder->lists;

	lists->all = grow(lists->all, lists->count, sizeof(list));
	list.in_table = list.name && lists->count && lists->all[lists->count - 1].name == list.name;
	if (list.in_table)
		lists->all[lists->count - 1].in_table = true;
	lists->all[lists->count] = list;
	return &lists->all[lists->count++];
}

static void set_row(struct list *list, unsigned int row, const struct token *number)
{
	const char *advice = "";

	list->rows[row] = number->value;
	if (list->reason || !(number->value >> DOTS))
		return;

	if (*number->text == '0' && iswdigit(number->text[1]))
		advice = "; write binary with 0b before it";
	list->line = number->line;
	list->reason = xasprintf("a row has five dots, so %s is too large%s", spelling(number),
				 advice);
}

/* Split the numbers of @run into glyphs of the font's height. */
static void add_glyphs(struct finder *finder, struct list run)
{
	unsigned int rows = finder->info->glyph_rows, row = 0;
	struct list *list = NULL;

	for (const struct token *at = run.first; at < run.end; at++) {
		if (at->type != NUMBER)
			continue;
		if (row % rows == 0) {
			run.first = at;
			run.line = at->line;
			list = add_list(finder, run);
			run.named = false;
			finder->index = ++run.index;
		}
		set_row(list, row++ % rows, at);
	}
}

/* Read the numbers and commas that start at @first, and return the token after them. */
static const struct token *read_run(struct finder *finder, const struct token *first)
{
	const struct token *end = first, *before = first - 1, *bracket = bracket_of(first);
	unsigned int rows = finder->info->glyph_rows, count = 0, binary = 0, sizes;
	struct list run = { first, .name = owner_of(first), .line = first->line };
	bool likely, broken, fits = true;
	__u64 values = 0;

	for (; end->type == NUMBER || end->type == ','; end++) {
		count += end->type == NUMBER;
		binary += end->binary;
		fits &= !(end->value >> DOTS);
		values |= end->type == NUMBER ? 1ULL << end->value % 64 : 0;
	}
	if (bracket && bracket->type == '(' && bracket[-1].type == NAME && !binary)
		return end;

	run.end = end;
	run.flat = count > rows;
	run.named = run.name && run.name == name_before(first) && !run.name->quoted;
	run.index = run.name && run.name == finder->table ? finder->index : 0;
	finder->table = run.name;
	finder->index = run.index + 1;

	/* C pads a short array with zeros. */
	likely = binary > 1 || count >= rows - 3;
	sizes = before->type == '{' && end->type == '}' ? dimensions(run.name, rows) : 0;
	if (sizes && count < rows - 1) {
		run.doubtful = binary < 2 && !(fits && (likely || sizes > 1));
		add_glyphs(finder, run);
		return end;
	}

	/* Check for an element that is not a row, as in { 1, 2, -3 } or { 1, 2, X }. */
	broken = is_open(before) ? !is_close(end) : before->type == ',' && is_close(end);
	if (!likely || (!broken && !binary && count < rows - 1))
		return end;

	/* No pin is listed twice, whereas the rows of a glyph nearly always repeat. */
	run.doubtful = !binary && run.name && strcasestr(spelling(run.name), "pin") &&
		       count == (unsigned int)__builtin_popcountll(values);

	if (broken)
		run.reason = "this list has something that is not a number";
	else if (!is_complete_glyph(finder->info, count) && count % rows)
		run.reason = xasprintf("this list has %u rows, and a glyph has %u", count, rows);

	if (run.reason)
		add_list(finder, run);
	else
		add_glyphs(finder, run);
	return end;
}

struct lists lists_find(const struct tokens *tokens, const struct lcd16x2_info *info)
{
	struct finder finder = { info };

	for (const struct token *at = tokens->first; at->type;) {
		/*
		 * A number after a colon is a slot and not the first row, even if a dash
		 * follows.
		 */
		if (at->type == NUMBER && at[-1].type != ':')
			at = read_run(&finder, at);
		else
			at++;
	}
	return finder.lists;
}
