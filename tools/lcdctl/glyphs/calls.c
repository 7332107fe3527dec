// SPDX-License-Identifier: GPL-2.0
/*
 * Finds the slot that source code gives to a glyph. The slot comes from the library call that
 * defines the glyph (Arduino and Python), or from ESPHome's "position" key.
 */
#include <limits.h>

#include "calls.h"

/* This limits the search for the closing bracket of a call, in case there is none. */
#define MAX_CALL_TOKENS	512

static bool is_well_known(const struct token *at)
{
	return (is_name(at, L"createChar") || is_name(at, L"createChar_P") ||
		is_name(at, L"create_char") || is_name(at, L"custom_char")) && at[1].type == '(';
}

/* Return the closing bracket of @open, or its next comma if @comma is true, or NULL. */
static const struct token *next_part(const struct token *open, const struct token *at, bool comma)
{
	for (; at->type && at < open + MAX_CALL_TOKENS; at++)
		if (bracket_of(at) == open && (is_close(at) || (comma && at->type == ',')))
			return at;
	return NULL;
}

/*
 * Any argument may be a glyph, and its slot is then the argument before it. The slot is unknown
 * if a number comes directly before that argument, because draw_at(1, 2, glyph) gives a position.
 */
static void add_call(struct definitions *found, const struct token *open, bool guessed)
{
	const struct token *slot = open + 1, *comma = next_part(open, slot, true), *end;

	for (; comma && comma->type == ',' && found->count < MAX_CALLS; comma = end) {
		end = next_part(open, comma + 1, guessed);
		if (end)
			found->all[found->count++] =
				(struct definition){ slot, comma + 1, end, guessed };
		slot = comma[-1].type == NUMBER ? end : comma + 1;
	}
}

/* If the source has a well-known call, no other call counts. */
void definitions_find(struct definitions *definitions, const struct tokens *tokens)
{
	*definitions = (struct definitions){ tokens };

	for (int guess = 0; guess <= 1 && !definitions->count; guess++)
		for (const struct token *at = tokens->first; at->type; at++)
			if (guess ? at->type == NAME && at[1].type == '(' : is_well_known(at))
				add_call(definitions, at + 1, guess);
}

static long slot_of(const struct definitions *definitions, const struct definition *call)
{
	return constant_value(definitions->tokens, call->slot, call->data - 1);
}

/* Return the token at which a call's data names @list or its table, or NULL. */
static const struct token *mention(const struct definition *call, const struct list *list)
{
	for (const struct token *at = call->data; list->name && at < call->end; at++)
		if (at->type == NAME && same_name(at, list->name) && at[1].type != '.' &&
		    at[1].type != '(')
			return at;
	return NULL;
}

bool is_defined(const struct definitions *definitions, const struct list *list)
{
	for (size_t i = 0; i < definitions->count; i++)
		if (mention(&definitions->all[i], list) &&
		    (!definitions->all[i].guessed ||
		     (unsigned long)slot_of(definitions, &definitions->all[i]) < HD44780_BLOCKS))
			return true;
	return false;
}

/* Return the index of the table entry that the expression at @name selects, or UNKNOWN. */
static long subscript(const struct tokens *tokens, const struct token *name,
		      const struct list *list, unsigned int rows)
{
	const struct token *end = name[1].type == '[' ? next_part(name + 1, name + 2, false) : name;
	long index = !end ? UNKNOWN : end == name ? 0 : constant_value(tokens, name + 2, end);

	if (index == UNKNOWN || end[1].type == '+')
		return UNKNOWN;
	return !list->flat ? index : index % rows ? UNKNOWN : index / rows;
}

/* Return the number in a "position: 2" before or after the "data:" of @list, or NULL. */
static const struct token *slot_beside(const struct list *list)
{
	const struct token *at = list->first - 1;

	while (at->type && at->type != NUMBER && at->type != ';' && at->type != '=')
		at--;
	if (at->type == NUMBER && is_name(at - 2, L"position") && at[-1].type == ':' &&
	    is_name(at + 1, L"data"))
		return at;

	at = list->end + (list->end->type == ']');
	if (!list->index && is_name(at, L"position") && at[-1].type != ',' && at[1].type == ':' &&
	    at[2].type == NUMBER)
		return at + 2;
	return NULL;
}

/* Use the first call whose slot is certain and is not in the mask @others. */
struct slot_hint find_slot_hint(const struct definitions *definitions, const struct list *list,
				unsigned int rows, unsigned int others)
{
	const struct tokens *tokens = definitions->tokens;
	const struct token *number = slot_beside(list);
	struct slot_hint hint = { UNKNOWN };

	if (number && !others)
		return (struct slot_hint){ number->value, true, number->line };

	for (size_t i = 0; i < definitions->count; i++) {
		const struct definition *call = &definitions->all[i];
		const struct token *name = mention(call, list);
		long index = name ? subscript(tokens, name, list, rows) : UNKNOWN;
		bool inside = list->first >= call->data && list->first < call->end &&
			      list->first[-1].type != ',';
		bool literal = !call->guessed && call->slot->type == NUMBER &&
			       call->slot + 2 == call->data &&
			       (inside || call->data + 1 == call->end);
		long slot = name || inside || !call->guessed ? slot_of(definitions, call) :
							       LONG_MAX;

		/* We do not understand f(glyph, 1), but it seems to give a slot. */
		if (call->guessed && list->name && same_name(call->data - 2, list->name) &&
		    call->data->type == NUMBER && call->data->value < HD44780_BLOCKS)
			hint.line = call->data->line;
		if (call->guessed && (slot >= HD44780_BLOCKS || (slot < 0 && !is_close(call->end))))
			continue;
		if (others && (slot < 0 || slot >= HD44780_BLOCKS || others & BIT(slot)))
			continue;
		if (slot != UNKNOWN && (inside || index == (long)list->index))
			return (struct slot_hint){ slot, literal, call->slot->line };

		/* A loop may refer to this glyph by another name. */
		if (name ? index == UNKNOWN || index == (long)list->index : slot == UNKNOWN)
			hint.line = name || !hint.line ? call->slot->line : hint.line;
	}
	return hint;
}
