// SPDX-License-Identifier: GPL-2.0
/*
 * Splits Arduino, C, Python or YAML source into names, numbers and punctuation, and drops its
 * comments.
 */
#include <wctype.h>

#include "lib/buffer.h"
#include "lib/memory.h"
#include "lib/text.h"
#include "tokens.h"

/* This many END tokens pad each end, so that looking ahead or back needs no bounds check. */
#define MARGIN 6

static bool is_word(wchar_t ch)
{
	return ch < 0x80 ? iswalnum(ch) || ch == '_' : !wcschr(SPACES, ch);
}

/* Return the end of the comment or string at @text, or @text if none starts there. */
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
		return find_or_end(text, '\n');
	if (*text != '"' && *text != '\'')
		return text;

	end = text + 1 + wcscspn(text + 1, (wchar_t[]){ *text, '\n', 0 });
	return end + (*end == *text);
}

/* A number without a prefix is decimal, even if it has a leading zero. */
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
		unsigned int digit = find_or_end(all, towlower(*at)) - all;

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

/* Return the name, number or punctuation mark that starts at @text. */
static struct token read_token(const wchar_t *text, unsigned int line)
{
	struct token token = { *text, text, 1, line };

	if (*text && is_word(*text)) {
		while (text[token.length] && is_word(text[token.length]))
			token.length++;
		token.type = read_number(&token) ? NUMBER : NAME;
	} else if (*text == '-' && text[1] && wcschr(SPACES, text[1])) {
		token.type = ',';
	}
	return token;
}

static void add_token(struct tokens *tokens, struct token token)
{
	const struct token *last = tokens->count ? &tokens->first[tokens->count - 1] : &token;
	const struct token *bracket = is_open(last) ? last : bracket_of(last);

	/* A closing bracket is inside its own pair. The next token is in the enclosing pair. */
	if (is_close(last) && bracket)
		bracket = bracket_of(bracket);
	if (tokens->count && bracket)
		token.depth = last + 1 - bracket;

	tokens->first = grow(tokens->first, tokens->count, sizeof(token));
	tokens->first[tokens->count++] = token;
}

/* Read a line like "#define HEART 2". Other lines that start with # are comments. */
static void read_define(struct tokens *tokens, const wchar_t *text)
{
	struct token name, number;

	if (wcsncmp(text, L"#define", 7))
		return;

	name = read_token(text + 7 + wcsspn(text + 7, SPACES), 0);
	if (name.type != NAME)
		return;

	text = name.text + name.length;
	number = read_token(text + wcsspn(text, SPACES L"("), 0);
	text = number.text + (number.type ? number.length : 0);
	text += wcsspn(text, SPACES L")");
	if (number.type != NUMBER || (*text && *text != '\n' && skip_ignored(text) == text))
		name.type = END;

	name.value = number.value;
	tokens->defines = grow(tokens->defines, tokens->define_count, sizeof(name));
	tokens->defines[tokens->define_count++] = name;
}

/* Turn b'\x04\x0e...' into a list, if it has the size and the values of whole glyphs. */
static void read_bytes(struct tokens *tokens, const wchar_t *text, const wchar_t *end,
		       unsigned int line)
{
	size_t start = tokens->count, count = 0;
	unsigned long values = 0;

	add_token(tokens, (struct token){ '[', text, 1, line });
	for (text++; *text == '\\' && text < end - 2; count++) {
		const wchar_t *names = L"abtnvfr", *name = wcschr(names, text[1]);
		bool hex = text[1] == 'x';
		wchar_t digits[4] = { }, *rest;
		unsigned long value = wcstoul(wcsncpy(digits, text + 1 + hex, 3 - hex), &rest,
					      hex ? 16 : 8);

		if (!name && (rest == digits || value >= 32))
			break;
		value = name ? (unsigned long)(name - names + '\a') : value;
		add_token(tokens, (struct token){ NUMBER, text, 1, line, value });
		values |= 1UL << value;
		text += name ? 2 : rest - digits + 1 + hex;
	}
	add_token(tokens, (struct token){ ']', text, 1, line });

	/*
	 * Drop the list if it is not made of whole glyphs. Also drop it if its values are exactly
	 * 0 to 7 or 1 to 7. Such bytes are text that shows the glyphs, and not rows of dots.
	 */
	if (text != end - 1 || (count != 7 && count % 8) || !count || (values | 1) == 0xff)
		tokens->count = start;
}

/* Other strings are dropped, except for slots ('position: "1"') and keys ('"heart": ['). */
static void read_string(struct tokens *tokens, const wchar_t *text, const wchar_t *end,
			unsigned int line)
{
	struct token token = read_token(text + 1, line);
	bool is_slot = token.type == NUMBER && token.length == 1 &&
		       tokens->first[tokens->count - 1].type == ':';

	token.quoted = true;
	if (end == text + token.length + 2 && end[-1] == *text &&
	    (is_slot || (token.type == NAME && end[wcsspn(end, SPACES)] == ':')))
		add_token(tokens, token);
}

struct tokens tokenise(const wchar_t *text)
{
	struct tokens tokens = { };
	unsigned int line = 1;

	for (int i = 0; i < MARGIN; i++)
		add_token(&tokens, (struct token){ END });

	while (*text) {
		const wchar_t *end = skip_ignored(text);

		if (*text == '#')
			read_define(&tokens, text);
		else if (wcschr(L"\"'", *text) && is_name(&tokens.first[tokens.count - 1], L"b"))
			read_bytes(&tokens, text, end, line);
		else if (wcschr(L"\"'", *text))
			read_string(&tokens, text, end, line);

		if (end == text && *text != '\n' && !wcschr(SPACES, *text)) {
			add_token(&tokens, read_token(text, line));
			end += tokens.first[tokens.count - 1].length;
		}
		do
			line += *text++ == '\n';
		while (text < end);
	}

	for (int i = 0; i < MARGIN; i++)
		add_token(&tokens, (struct token){ END });
	tokens.first += MARGIN;
	tokens.count -= 2 * MARGIN;
	return tokens;
}

/* Case is ignored, because languages and libraries spell these names differently. */
bool is_name(const struct token *token, const wchar_t *name)
{
	return token->type == NAME && token->length == wcslen(name) &&
	       !wcsncasecmp(token->text, name, token->length);
}

bool same_name(const struct token *a, const struct token *b)
{
	return a->length == b->length && !wcsncmp(a->text, b->text, a->length);
}

char *spelling(const struct token *token)
{
	struct buffer text;

	buffer_begin(&text);
	for (unsigned int i = 0; i < token->length; i++)
		buffer_put_char(&text, token->text[i]);
	return buffer_end(&text);
}
