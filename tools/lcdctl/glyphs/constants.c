// SPDX-License-Identifier: GPL-2.0
/*
 * The value of an expression, where that is certain: a number or a named constant,
 * perhaps with casts.
 */
#include "constants.h"
#include "lib/memory.h"

#define UNSET	-2L

static bool is_type(const struct token *token)
{
	static const wchar_t *const words[] = {
		L"byte", L"uint8_t", L"char", L"int", L"unsigned", L"const", L"static_cast",
	};

	for (size_t i = 0; i < ARRAY_SIZE(words); i++)
		if (is_name(token, words[i]))
			return true;
	return false;
}

/* The one name or number among casts, brackets and such as "self.", or NULL. */
static const struct token *operand(const struct token *at, const struct token *end)
{
	const struct token *found = NULL;

	for (; at < end; at++) {
		if (at->kind == NAME && at[1].kind == '.')
			at++;
		else if (at->kind == NAME && at[1].kind == ':' && at[2].kind == ':')
			at += 2;
		else if (at->kind >= NAME && !is_type(at) && !found)
			found = at;
		else if (!is_type(at) && (at->kind >= NAME || !wcschr(L"()<>", at->kind)))
			return NULL;
	}
	return found;
}

/* Of what follows the = at @at, which ends with its statement or its line. */
static long assigned(const struct token *at)
{
	const struct token *end = at + 1, *number;

	while (end->kind && end->line == at->line && end->kind != ';' && end->kind != ',' &&
	       end->kind != '}')
		end++;
	number = operand(at + 1, end);
	return number && number->kind == NUMBER ? (long)number->value : UNTOLD;
}

static bool is_enum(const struct token *bracket)
{
	for (int back = 1; bracket && bracket->kind == '{' && back <= 5; back++) {
		if (is_name(bracket - back, L"enum"))
			return true;
		if (bracket[-back].kind != NAME && bracket[-back].kind != ':')
			break;
	}
	return false;
}

static long enumerated(const struct token *name)
{
	long value = 0;

	for (const struct token *at = bracket_of(name); at < name; at++) {
		if (at->kind == '=')
			value = assigned(at);
		else if (at->kind == ',' && value != UNTOLD)
			value++;
	}
	return value;
}

/* What one use of a name says of its value: UNSET for nothing, UNTOLD if it varies. */
static long said_by(const struct token *name)
{
	const struct token *bracket = bracket_of(name);
	wchar_t next = name[1].kind;

	/* In brackets it is a loop's counter, or a parameter. */
	if (next == '=' && name[2].kind != '=')
		return bracket && bracket->kind == '(' ? UNTOLD : assigned(name + 1);
	if (is_enum(bracket) && (name[-1].kind == ',' || name - 1 == bracket))
		return enumerated(name);

	if (next && next < NAME && wcschr(L"+-*/%|&^", next) &&
	    (name[2].kind == '=' || name[2].kind == next))
		return UNTOLD;
	if ((name[-1].kind == '+' || name[-1].kind == '-') && name[-2].kind == name[-1].kind)
		return UNTOLD;
	return is_name(name - 1, L"for") ? UNTOLD : UNSET;
}

static long agreed(long so_far, long said)
{
	return said == UNSET ? so_far : so_far == UNSET || so_far == said ? said : UNTOLD;
}

/* Of the tokens from @at up to @end, or UNTOLD. */
long constant_value(const struct tokens *tokens, const struct token *at, const struct token *end)
{
	const struct token *name = operand(at, end);
	long value = UNSET;

	if (!name || name->kind == NUMBER)
		return name ? (long)name->value : UNTOLD;

	for (at = tokens->defines; at < tokens->defines + tokens->define_count; at++)
		if (same_name(at, name))
			value = agreed(value, at->kind ? (long)at->value : UNTOLD);
	for (at = tokens->first; at->kind && value != UNTOLD; at++)
		if (at->kind == NAME && same_name(at, name))
			value = agreed(value, said_by(at));
	return value == UNSET ? UNTOLD : value;
}
