// SPDX-License-Identifier: GPL-2.0
/*
 * Text from files and arguments, however it was saved. Every command reads
 * through here.
 */
#include <errno.h>
#include <fcntl.h>
#include <iconv.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "lib/lcdctl.h"

#define INPUT_MAX	(1024 * 1024)
#define FOLLOWED_MAX	4096	/* bytes of one line; no panel shows more */
#define PATIENCE_MS	2000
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
static void refuse_ambiguous(const char *bytes, size_t size, const char *path)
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

static wchar_t *decode(char *bytes, size_t size, const char *encoding, const char *name,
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

static int open_input(const char *path)
{
	int fd = strcmp(path, "-") ? open(path, O_RDONLY) : STDIN_FILENO;

	if (fd < 0)
		fail(STATUS_FILE, "%s: %m", path);
	return fd;
}

/* All of a file, with a NUL after it. @hint is printed if it is slow to end. */
char *input_bytes(const char *path, size_t *size, const char *hint)
{
	struct pollfd input = { open_input(path), POLLIN };
	char *bytes = checked(calloc(1, INPUT_MAX + 1));
	long long start = now_ms();
	ssize_t got;

	*size = 0;
	do {
		long long left = start + PATIENCE_MS - now_ms();

		if (hint && (left <= 0 || !poll(&input, 1, left))) {
			fprintf(stderr, "lcdctl: %s\n", hint);
			hint = NULL;
		}
		got = read(input.fd, bytes + *size, INPUT_MAX + 1 - *size);
		if (got < 0)
			fail(STATUS_FILE, "%s: %m", path);
		*size += got;
		if (*size > INPUT_MAX)
			fail(STATUS_FILE, "%s: larger than %d bytes", path, INPUT_MAX);
	} while (got);

	close(input.fd);
	return checked(realloc(bytes, *size + 1));
}

wchar_t *input_file(const char *path, const char *encoding)
{
	const char *hint = "waiting for the input to end; print --follow would not";
	size_t size;
	char *bytes = input_bytes(path, &size, hint);
	wchar_t *text;

	if (!encoding)
		refuse_ambiguous(bytes, size, path);
	text = decode(bytes, size, encoding, path, 0);
	free(bytes);
	return text;
}

/* As tail -f does, wait at the end of a file that was named, and start again if it shrinks. */
static int next_byte(FILE *file, const char *path)
{
	struct stat now;
	int byte;

	while ((byte = getc(file)) == EOF) {
		if (ferror(file) || fstat(fileno(file), &now))
			fail(STATUS_FILE, "%s: %m", path);
		if (!strcmp(path, "-") || !S_ISREG(now.st_mode))
			break;
		if (now.st_size < ftello(file))
			rewind(file);
		clearerr(file);
		usleep(200000);
	}
	return byte;
}

/* The next line of the file or of standard input once it is there, or NULL after the last. */
wchar_t *input_line(const struct options *options)
{
	const char *path = options->file ?: "-";
	static char bytes[FOLLOWED_MAX];
	static unsigned int lines;
	static bool after_return;
	static FILE *file;
	bool full = false;
	size_t size = 0;
	int byte;

	if (!file)
		file = checked(fdopen(open_input(path), "r"));

	while ((byte = next_byte(file, path)) != EOF) {
		bool ends = byte == '\r' || (byte == '\n' && !after_return);

		after_return = byte == '\r';
		if (ends)
			break;

		/* Cut a line between two characters, and drop all of it from there. */
		full |= size >= sizeof(bytes) - ((byte & 0xc0) == 0x80 ? 0 : 4);
		if (byte != '\n' && !full)
			bytes[size++] = byte;
	}
	if (byte == EOF && !size)
		return NULL;
	return decode(bytes, size, options->encoding ?: "UTF-8", path, lines++);
}

/* The file if one was named, or else the arguments from @first_arg on, as echo joins them. */
wchar_t *input_text(const struct options *options, int first_arg)
{
	struct frame joined;
	wchar_t *text;

	if (options->file && options->arg_count)
		fail(STATUS_USAGE, "give either text or --file, not both");
	if (options->file)
		return input_file(options->file, options->encoding);
	if (!options->arg_count)
		fail(STATUS_USAGE, "text or --file is needed");

	frame_begin(&joined);
	for (int i = first_arg; i < options->arg_count; i++)
		fprintf(joined.out, "%s%s", i > first_arg ? " " : "", options->args[i]);
	fclose(joined.out);

	text = decode(checked(joined.bytes), joined.size, options->encoding, "the text", 0);
	free(joined.bytes);
	return text;
}

/* Text of the system's own, which is UTF-8 if it is anything. */
wchar_t *input_string(const char *text)
{
	return decode((char *)text, strlen(text), "UTF-8", text, 0);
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
