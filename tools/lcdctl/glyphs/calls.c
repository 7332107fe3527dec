// SPDX-License-Identifier: GPL-2.0
/*
 * Which slot source code means for a glyph: by the call that defines it, in Arduino's and
 * Python's libraries, or by ESPHome's "position".
 */
#include "calls.h"

/* Of a call, in tokens. It bounds the search for the end of one that has none. */
#define LONGEST_CALL	512

static bool is_call(const struct token *at)
{
	return (is_name(at, L"createChar") || is_name(at, L"createChar_P") ||
		is_name(at, L"create_char") || is_name(at, L"custom_char")) && at[1].kind == '(';
}

/* The next comma of the bracket @open from @at on, or with no @comma its end; or NULL. */
static const struct token *next_part(const struct token *open, const struct token *at, bool comma)
{
	for (; at->kind && at < open + LONGEST_CALL; at++)
		if (bracket_of(at) == open && (is_close(at) || (comma && at->kind == ',')))
			return at;
	return NULL;
}

void definitions_find(struct definitions *definitions, const struct tokens *tokens)
{
	*definitions = (struct definitions){ tokens };

	for (const struct token *at = tokens->first; at->kind; at++) {
		const struct token *comma = is_call(at) ? next_part(at + 1, at + 2, true) : NULL;
		const struct token *end = comma ? next_part(at + 1, comma, false) : NULL;

		if (end > comma && definitions->count < MOST_CALLS)
			definitions->all[definitions->count++] =
				(struct definition){ at + 2, comma + 1, end };
	}
}

/* Where a call's data names @list or its table, or NULL. */
static const struct token *mention(const struct definition *call, const struct list *list)
{
	for (const struct token *at = call->data; list->name && at < call->end; at++)
		if (at->kind == NAME && same_name(at, list->name) && at[1].kind != '.' &&
		    at[1].kind != '(')
			return at;
	return NULL;
}

bool is_defined(const struct definitions *definitions, const struct list *list)
{
	for (size_t i = 0; i < definitions->count; i++)
		if (mention(&definitions->all[i], list))
			return true;
	return false;
}

/* Which glyph of its table is meant at @name, or UNTOLD. */
static long subscript(const struct tokens *tokens, const struct token *name,
		      const struct list *list, unsigned int rows)
{
	const struct token *end = name[1].kind == '[' ? next_part(name + 1, name + 2, false) : name;
	long index = !end ? UNTOLD : end == name ? 0 : constant_value(tokens, name + 2, end);

	if (index == UNTOLD || end[1].kind == '+')
		return UNTOLD;
	return !list->flat ? index : index % rows ? UNTOLD : index / rows;
}

/* As in "position: 2", before or after the "data:" that @list is. */
static const struct token *slot_beside(const struct list *list)
{
	const struct token *at = list->first - 1;

	while (at->kind && at->kind != NUMBER && at->kind != ';' && at->kind != '=')
		at--;
	if (at->kind == NUMBER && is_name(at - 2, L"position") && at[-1].kind == ':' &&
	    is_name(at + 1, L"data"))
		return at;

	at = list->end + (list->end->kind == ']');
	if (!list->index && is_name(at, L"position") && at[-1].kind != ',' && at[1].kind == ':' &&
	    at[2].kind == NUMBER)
		return at + 2;
	return NULL;
}

/* The first call that is certain decides, of those for a slot that is not among the @others. */
struct meant slot_meant(const struct definitions *definitions, const struct list *list,
			unsigned int rows, unsigned int others)
{
	const struct tokens *tokens = definitions->tokens;
	const struct token *number = slot_beside(list);
	struct meant meant = { UNTOLD };

	if (number && !others)
		return (struct meant){ number->value, true, number->line };

	for (size_t i = 0; i < definitions->count; i++) {
		const struct definition *call = &definitions->all[i];
		const struct token *name = mention(call, list);
		long slot = constant_value(tokens, call->slot, call->data - 1);
		long index = name ? subscript(tokens, name, list, rows) : UNTOLD;
		bool inside = list->first >= call->data && list->first < call->end &&
			      list->first[-1].kind != ',';
		bool plain = call->slot->kind == NUMBER && call->slot + 2 == call->data &&
			     (inside || call->data + 1 == call->end);

		if (others && (slot < 0 || slot >= HD44780_BLOCKS || others & BIT(slot)))
			continue;
		if (slot != UNTOLD && (inside || index == (long)list->index))
			return (struct meant){ slot, plain, call->slot->line };

		/* A loop may well reach it by another name. */
		if (name ? index == UNTOLD || index == (long)list->index : slot == UNTOLD)
			meant.line = name || !meant.line ? call->slot->line : meant.line;
	}
	return meant;
}
