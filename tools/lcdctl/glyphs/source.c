// SPDX-License-Identifier: GPL-2.0
/*
 * Glyphs as people keep them: arrays in Arduino, C, Python or YAML source.
 *
 * No language is parsed. A glyph is a run of numbers that is long enough, and is not
 * the arguments of a call. What is nearly a glyph is an error, and never skipped.
 */
#include <stdlib.h>
#include <string.h>
#include <wctype.h>

#include "lib/frame.h"
#include "lib/memory.h"
#include "lib/text.h"
#include "source.h"

#define NO_SLOT		0xffffffff

/* A token that is none of these is the mark itself; a YAML item's dash counts as a comma. */
enum { END, NAME = 0x110000, NUMBER };

struct token {
	wchar_t kind;
	const wchar_t *text;
	unsigned int length, line;
	unsigned long value;
	bool binary;
};

struct source {
	const char *name;
	enum status on_error;
	const struct lcd16x2_info *info;
	struct token *tokens;
	size_t count;
	struct glyphs glyphs;
	unsigned int lines[HD44780_BLOCKS];
};

static bool is_word(wchar_t ch)
{
	return ch < 0x80 ? iswalnum(ch) || ch == '_' : !wcschr(BLANKS, ch);
}

/* The end of the comment or string at @text, or @text if there is none. */
static const wchar_t *skip_ignored(const wchar_t *text)
{
	static const wchar_t *const pairs[][2] = {
		{ L"/*", L"*/" }, { L"\"\"\"", L"\"\"\"" }, { L"'''", L"'''" },
	};
	const wchar_t *end;

	for (size_t i = 0; i < ARRAY_SIZE(pairs); i++) {
		size_t length = wcslen(pairs[i][0]);

		if (!wcsncmp(text, pairs[i][0], length)) {
			end = wcsstr(text + length, pairs[i][1]);
			return end ? end + length : text + wcslen(text);
		}
	}
	if (*text == '#' || !wcsncmp(text, L"//", 2))
		return wcschrnul(text, '\n');
	if (*text != '"' && *text != '\'')
		return text;

	end = text + 1 + wcscspn(text + 1, (wchar_t[]){ *text, '\n', 0 });
	return end + (*end == *text);
}

/* A bare number is decimal, even with a leading zero. */
static bool read_number(struct token *token)
{
	const wchar_t *at = token->text, *end = at + token->length;
	unsigned int base = 10, digits = 0;

	if (*at == 'B' || (*at == '0' && at + 1 < end && wcschr(L"bBxX", at[1]))) {
		at += *at == 'B' ? 1 : 2;
		base = towlower(at[-1]) == 'x' ? 16 : 2;
	} else if (!iswdigit(*at)) {
		return false;
	}

	for (; at < end && !wcschr(L"uU", *at); at++) {
		const wchar_t *all = L"0123456789abcdef";
		unsigned int digit = wcschrnul(all, towlower(*at)) - all;

		if (*at == '_')
			continue;
		if (digit >= base)
			return false;
		token->value = token->value > 0xffff ? token->value : token->value * base + digit;
		digits++;
	}
	token->binary = base == 2;
	return digits;
}

static void add_token(struct source *source, struct token token)
{
	source->tokens = grow(source->tokens, source->count, sizeof(token));
	source->tokens[source->count++] = token;
}

/* An END before and after the others spares looking where they stop. */
static void tokenise(struct source *source, const wchar_t *text)
{
	unsigned int line = 1;

	add_token(source, (struct token){ END });
	while (*text) {
		struct token token = { *text, text, 1, line };
		const wchar_t *end = skip_ignored(text);

		/* A slot may be in quotes, as in 'position: "1"'. */
		if (end == text + 3 && *text == text[2] && iswdigit(text[1]) &&
		    source->tokens[source->count - 1].kind == ':') {
			token = (struct token){ NUMBER, text + 1, 1, line, text[1] - '0' };
			add_token(source, token);
		}
		if (end > text || *text == '\n' || wcschr(BLANKS, *text)) {
			do
				line += *text++ == '\n';
			while (text < end);
			continue;
		}

		if (is_word(*text)) {
			while (text[token.length] && is_word(text[token.length]))
				token.length++;
			token.kind = read_number(&token) ? NUMBER : NAME;
		} else if (*text == '-' && text[1] && wcschr(BLANKS, text[1])) {
			token.kind = ',';
		}
		add_token(source, token);
		text += token.length;
	}
	add_token(source, (struct token){ END });
}

static bool is_name(const struct token *token, const wchar_t *name)
{
	return token->kind == NAME && token->length == wcslen(name) &&
	       !wcsncasecmp(token->text, name, token->length);
}

static char *spelling(const struct token *token)
{
	struct frame text;

	frame_begin(&text);
	for (unsigned int i = 0; i < token->length; i++)
		frame_char(&text, token->text[i]);
	fclose(text.out);
	return checked(text.bytes);
}

/* Whether the tokens are as in "createChar(2,", of Arduino's and of Python's libraries. */
static bool is_definition(const struct token *at)
{
	return (is_name(at, L"createChar") || is_name(at, L"create_char") ||
		is_name(at, L"custom_char")) &&
	       at[1].kind == '(' && at[2].kind == NUMBER && at[3].kind == ',';
}

/* The name before the last "=" or ":" of the statement that @first is in, or NULL. */
static const struct token *name_before(const struct token *first)
{
	const struct token *at = first;

	while (at->kind != '=' && at->kind != ':')
		if (!(--at)->kind || at->kind == ';' || at->kind == NUMBER)
			return NULL;

	/* As in "byte heart[8] PROGMEM =". */
	for (at--; at->kind == ']' || is_name(at, L"PROGMEM"); at--)
		while (at->kind != '[' && !is_name(at, L"PROGMEM") && at[-1].kind)
			at--;
	return at->kind == NAME ? at : NULL;
}

static unsigned long slot_for(const struct source *source, const struct token *first,
			      const struct token *end, const struct token *name)
{
	const struct token *at = first - 1;

	/* As in "create_char(2, bytearray([", or ESPHome's "position: 2" beside "data:". */
	while (at->kind && at->kind != NUMBER && at->kind != ';' && at->kind != '=')
		at--;
	if (at->kind == NUMBER && at - 2 > source->tokens) {
		if (is_definition(at - 2) && at[2].kind != ')' && at[3].kind != ')')
			return at->value;
		if (is_name(at - 2, L"position") && at[-1].kind == ':' && is_name(at + 1, L"data"))
			return at->value;
	}
	at = end + (end->kind == ']');
	if (is_name(at, L"position") && at[-1].kind != ',' && at[1].kind == ':' &&
	    at[2].kind == NUMBER)
		return at[2].value;

	for (at = source->tokens + 1; name && at->kind; at++)
		if (is_definition(at) && at[4].kind == NAME && at[5].kind == ')' &&
		    at[4].length == name->length && !wcsncmp(at[4].text, name->text, name->length))
			return at[2].value;
	return NO_SLOT;
}

static void add_row(struct source *source, const struct token *number, unsigned int row)
{
	struct glyphs *glyphs = &source->glyphs;

	if (number->value >> DOTS)
		fail(source->on_error, "%s: line %u: a row has five dots, so %s is too large%s",
		     source->name, number->line, spelling(number),
		     *number->text == '0' && iswdigit(number->text[1]) ?
		     "; write binary with 0b before it" : "");
	if (!row && glyphs->count == source->info->glyph_slots)
		fail(source->on_error, "%s: line %u: there are slots for only %u glyphs",
		     source->name, number->line, glyphs->count);
	if (!row)
		source->lines[glyphs->count++] = number->line;
	glyphs->glyph[glyphs->count - 1].rows[row] = number->value;
}

static bool is_open(const struct token *token)
{
	return token->kind == '{' || token->kind == '[' || token->kind == '(';
}

/* Look at the numbers and commas from @first on. Returns the token after them. */
static const struct token *read_run(struct source *source, const struct token *first)
{
	const struct token *end = first, *before = first - 1, *name = name_before(first);
	unsigned int rows = source->info->glyph_rows, count = 0, binary = 0, row = 0;
	bool in_call = before->kind == '(' && before[-1].kind == NAME;
	struct glyphs *glyphs = &source->glyphs;
	bool broken, likely;

	for (; end->kind == NUMBER || end->kind == ','; end++) {
		count += end->kind == NUMBER;
		binary += end->binary;
	}

	/* Something that is no number stands among them, as in { 1, 2, -3 } or { 1, 2, X }. */
	broken = is_open(before) ? !end->kind || !wcschr(L"}])", end->kind) :
				   before->kind == ',' && end->kind && wcschr(L"}])", end->kind);
	likely = binary > 1 || count >= rows - 3;
	if (!likely || (in_call && !binary))
		return end;

	if (broken)
		fail(source->on_error, "%s: line %u: this list has something that is not a number",
		     source->name, first->line);
	if (!is_whole(source->info, count) && count % rows) {
		if (!binary && count < rows)
			return end;
		fail(source->on_error, "%s: line %u: this list has %u rows, and a glyph has %u",
		     source->name, first->line, count, rows);
	}

	for (const struct token *at = first; at < end; at++) {
		if (at->kind != NUMBER)
			continue;
		add_row(source, at, row % rows);
		if (row++ % rows)
			continue;
		glyphs->glyph[glyphs->count - 1].slot =
			row == 1 ? slot_for(source, first, end, name) : NO_SLOT;
		if (row == 1 && name && !is_name(name, L"data"))
			glyphs->names[glyphs->count - 1] = spelling(name);
	}
	return end;
}

/* Those that the source gives no slot take the lowest that are left, in order. */
static void assign_slots(struct source *source)
{
	struct glyphs *glyphs = &source->glyphs;
	unsigned int taken = 0;

	for (unsigned int i = 0; i < glyphs->count; i++) {
		__u32 slot = glyphs->glyph[i].slot;
		bool exists = slot < source->info->glyph_slots;

		if (slot == NO_SLOT)
			continue;
		if (!exists || taken >> slot & 1)
			fail(source->on_error, "%s: line %u: this glyph's slot, %u, %s",
			     source->name, source->lines[i], slot,
			     exists ? "has one already" : "does not exist");
		taken |= 1 << slot;
	}

	for (unsigned int i = 0; i < glyphs->count; i++) {
		if (glyphs->glyph[i].slot == NO_SLOT)
			glyphs->glyph[i].slot = __builtin_ctz(~taken);
		taken |= 1 << glyphs->glyph[i].slot;
	}
}

struct glyphs glyphs_from_source(const wchar_t *text, const char *name, enum status on_error,
				 const struct lcd16x2_info *info)
{
	struct source source = { name, on_error, info };

	tokenise(&source, text);
	for (const struct token *at = source.tokens + 1; at->kind;) {
		/* A slot is not the first row, even if a dash follows it. */
		if (at->kind == NUMBER && at[-1].kind != ':')
			at = read_run(&source, at);
		else
			at++;
	}

	if (!source.glyphs.count)
		fail(on_error, "%s: there is no list of %u numbers in it", name, info->glyph_rows);
	assign_slots(&source);
	free(source.tokens);
	return source.glyphs;
}
