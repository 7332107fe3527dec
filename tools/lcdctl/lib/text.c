// SPDX-License-Identifier: GPL-2.0
/*
 * Bytes into lines of text, however they were saved. Every command decodes through here.
 */
#include <iconv.h>
#include <stdlib.h>
#include <string.h>

#include "memory.h"
#include "text.h"

#define BOM		0xfeff
#define DOS_EOF		0x1a

/* The encoding that the bytes themselves declare, or NULL. */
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

/* UTF-16 with no mark shows in the zero half of each ASCII character. */
static const char *likely_encoding(const char *bytes, size_t size)
{
	size_t zeros[2] = { };

	for (size_t i = 0; i < size; i++)
		zeros[i % 2] += !bytes[i];
	if (size % 2 || zeros[0] + zeros[1] < (size + 3) / 4 || zeros[0] == zeros[1])
		return "UTF-8";
	return zeros[0] > zeros[1] ? "UTF-16BE" : "UTF-16LE";
}

/*
 * Greek, Cyrillic, Hebrew, Arabic or Thai in UTF-16 can be valid UTF-8 too, with the
 * same control in every other byte. That could also be meant, so it is not guessed.
 */
void text_refuse_ambiguous(const char *bytes, size_t size, const char *path)
{
	for (int high = 0; high < 2 && size >= 4 && size % 2 == 0; high++) {
		bool same = bytes[high] && strchr("\3\4\5\6\16", bytes[high]), letters = false;

		for (size_t i = high; same && i < size; i += 2) {
			same = bytes[i] == bytes[high];
			letters |= (unsigned char)bytes[i ^ 1] > '\a';
		}
		if (same && letters)
			fail(STATUS_FILE,
			     "%s looks like UTF-16; give --encoding UTF-16%s, or UTF-8",
			     path, high ? "LE" : "BE");
	}
}

/* Make every line end in LF, and drop marks. Returns the number of the last line. */
static unsigned int tidy(wchar_t *text, const wchar_t *end)
{
	unsigned int line = 1;

	for (const wchar_t *in = text; in < end; in++) {
		/* A file that was converted twice has CR CR LF. */
		if (*in == '\r' && in[wcsspn(in, L"\r")] == '\n')
			in += wcsspn(in, L"\r");
		if (*in == BOM || (*in == DOS_EOF && in + 1 == end))
			continue;

		*text = *in && wcschr(L"\r\x85\u2028\u2029", *in) ? '\n' : *in;
		line += *text++ == '\n';
	}
	*text = '\0';
	return line;
}

wchar_t *text_decode(char *bytes, size_t size, const char *encoding, const char *name,
		     unsigned int lines_before)
{
	/* Few encodings give more characters than bytes, and pages not touched cost nothing. */
	size_t room = (2 * size + 1) * sizeof(wchar_t);
	wchar_t *text = checked(calloc(1, room + sizeof(wchar_t))), *end;
	char *out = (char *)text;
	iconv_t converter;
	unsigned int line;
	bool bad;

	encoding = marked_encoding(bytes, size) ?: encoding ?: likely_encoding(bytes, size);
	converter = iconv_open("WCHAR_T", encoding);
	if (converter == (iconv_t)-1)
		fail(STATUS_USAGE, "there is no encoding '%s'; 'iconv -l' lists them", encoding);
	bad = iconv(converter, &bytes, &size, &out, &room) == (size_t)-1 ||
	      iconv(converter, NULL, NULL, &out, &room) == (size_t)-1;
	iconv_close(converter);

	end = (wchar_t *)out;
	if (text + wcslen(text) < end)
		fail(STATUS_FILE, "%s: line %u: a NUL; this is not text, or needs --encoding", name,
		     lines_before + tidy(text, text + wcslen(text)));
	line = lines_before + tidy(text, end);
	if (bad)
		fail(STATUS_FILE,
		     "%s: line %u: byte 0x%02x is not %s; name the encoding, as in --encoding CP1252",
		     name, line, (unsigned char)*bytes, encoding);
	return checked(reallocarray(text, wcslen(text) + 1, sizeof(wchar_t)));
}

/* Cut the next line off @rest. NULL after the last. */
wchar_t *next_line(wchar_t **rest)
{
	wchar_t *line = *rest, *end = wcschrnul(line, '\n');

	if (!*line)
		return NULL;

	*rest = *end ? end + 1 : end;
	*end = '\0';
	return line;
}

wchar_t *trim_end(wchar_t *line)
{
	wchar_t *end = line + wcslen(line);

	while (end > line && wcschr(BLANKS, end[-1]))
		*--end = '\0';
	return line;
}

/* The lines of @text, without blank ones, joined by spaces. */
wchar_t *join_lines(wchar_t *text)
{
	wchar_t *joined = checked(calloc(wcslen(text) + 1, sizeof(wchar_t))), *end = joined, *line;

	while ((line = next_line(&text)))
		if (*trim_end(line))
			end = wcpcpy(wcpcpy(end, end > joined ? L" " : L""), line);
	return joined;
}
