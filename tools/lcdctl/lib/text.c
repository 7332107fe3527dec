// SPDX-License-Identifier: GPL-2.0
/*
 * Decodes bytes into lines of text, in any encoding and with any line endings. Every command
 * uses these functions.
 */
#include <iconv.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "memory.h"
#include "text.h"

#define BOM		0xfeff
#define REPLACEMENT	0xfffd
#define DOS_EOF		0x1a

#define HAS_NUL		"there are NUL bytes; for UTF-16, give --encoding UTF-16LE"
#define INVALID		"byte 0x%02x is not %s; name the encoding, as in --encoding CP1252"

/* Return the encoding that a byte order mark declares, or NULL. */
static const char *marked_encoding(const char *bytes, size_t size)
{
	static const struct {
		const char *mark, *encoding;
		size_t size;
	} marks[] = {
		{ "\xef\xbb\xbf", "UTF-8", 3 },
		{ "\xff\xfe\0\0", "UTF-32LE", 4 }, { "\0\0\xfe\xff", "UTF-32BE", 4 },
		{ "\xff\xfe", "UTF-16LE", 2 }, { "\xfe\xff", "UTF-16BE", 2 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(marks); i++)
		if (size >= marks[i].size && !memcmp(bytes, marks[i].mark, marks[i].size))
			return marks[i].encoding;
	return NULL;
}

/* Convert line endings to LF and drop byte order marks. Return the last line's number. */
static unsigned int tidy(wchar_t *text)
{
	unsigned int line = 1;

	for (const wchar_t *in = text; *in; in++) {
		/* A file that was converted twice has CR CR LF. */
		if (*in == '\r' && in[wcsspn(in, L"\r")] == '\n')
			in += wcsspn(in, L"\r");
		if (*in == BOM || (*in == DOS_EOF && !in[1]))
			continue;

		*text = wcschr(L"\r\x85\u2028\u2029", *in) ? '\n' : *in;
		line += *text++ == '\n';
	}
	*text = '\0';
	return line;
}

/*
 * Convert bytes to text, and set @reason to a description of the first error, or to NULL. The text
 * ends at that error, unless @go_on is true. Invalid bytes are then replaced, and NULs dropped.
 */
static wchar_t *convert(const char *bytes, size_t size, const char *encoding, bool go_on,
			const char **reason)
{
	/* Few encodings give more characters than bytes, and unused pages cost no memory. */
	size_t room = (2 * size + 1) * sizeof(wchar_t);
	wchar_t *text = check_alloc(calloc(1, room + sizeof(wchar_t))), *kept = text;
	char *in = (char *)bytes, *out = (char *)text;
	static char invalid[160];
	iconv_t converter;

	encoding = marked_encoding(bytes, size) ?: encoding ?: "UTF-8";

	/* Without a byte order mark, glibc assumes little-endian and musl big-endian. */
	if (!strcasecmp(encoding, "UTF-16") || !strcasecmp(encoding, "UTF-32"))
		encoding = encoding[4] == '1' ? "UTF-16LE" : "UTF-32LE";
	converter = iconv_open("WCHAR_T", encoding);
	if (converter == (iconv_t)-1)
		fail(STATUS_USAGE, "there is no encoding '%s'; 'iconv -l' lists them", encoding);

	*reason = !strcmp(encoding, "UTF-8") && memchr(bytes, '\0', size) ? HAS_NUL : NULL;
	while (iconv(converter, &in, &size, &out, &room) == (size_t)-1 && size) {
		if (!*reason) {
			snprintf(invalid, sizeof(invalid), INVALID, (unsigned char)*in, encoding);
			*reason = invalid;
		}
		if (!go_on || room < sizeof(wchar_t))
			break;
		out = mempcpy(out, &(wchar_t){ REPLACEMENT }, sizeof(wchar_t));
		room -= sizeof(wchar_t);
		in++;
		size--;
	}
	iconv(converter, NULL, NULL, &out, &room);
	iconv_close(converter);

	for (const wchar_t *at = text; at < (wchar_t *)out; at++) {
		if (!*at)
			*reason = HAS_NUL;
		if (*at || !go_on)
			*kept++ = *at;
	}
	*kept = '\0';
	return check_alloc(reallocarray(text, kept - text + 1, sizeof(wchar_t)));
}

/* A byte order mark overrides @encoding, and the default is UTF-8. Invalid text is an error. */
wchar_t *text_decode(const char *bytes, size_t size, const char *encoding, const char *name)
{
	const char *reason;
	wchar_t *text = convert(bytes, size, encoding, false, &reason);
	unsigned int line = tidy(text);

	if (reason)
		fail(STATUS_FILE, "%s: line %u: %s", name, line, reason);
	return text;
}

/* Decode as much as possible. @reason is set to the error or to NULL, until the next call. */
wchar_t *text_salvage(const char *bytes, size_t size, const char *encoding, const char **reason)
{
	wchar_t *text = convert(bytes, size, encoding, true, reason);

	tidy(text);
	return text;
}

/* This replaces wcschrnul(), which only glibc has. */
wchar_t *find_or_end(const wchar_t *text, wchar_t ch)
{
	return wcschr(text, ch) ?: wcschr(text, '\0');
}

/* Remove the next line from @rest and return it, or return NULL at the end. */
wchar_t *next_line(wchar_t **rest)
{
	wchar_t *line = *rest, *end = find_or_end(line, '\n');

	if (!*line)
		return NULL;

	*rest = *end ? end + 1 : end;
	*end = '\0';
	return line;
}

wchar_t *trim_end(wchar_t *line)
{
	wchar_t *end = line + wcslen(line);

	while (end > line && wcschr(SPACES, end[-1]))
		*--end = '\0';
	return line;
}

/* Return the non-empty lines of @text, joined by spaces. */
wchar_t *join_lines(wchar_t *text)
{
	wchar_t *joined = check_alloc(calloc(wcslen(text) + 1, sizeof(wchar_t)));
	wchar_t *end = joined, *line;

	while ((line = next_line(&text)))
		if (*trim_end(line))
			end = wcpcpy(wcpcpy(end, end > joined ? L" " : L""), line);
	return joined;
}
