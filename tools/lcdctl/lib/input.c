// SPDX-License-Identifier: GPL-2.0
/*
 * Text from files and arguments.
 */
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "frame.h"
#include "input.h"
#include "memory.h"
#include "process.h"
#include "text.h"

#define INPUT_MAX	(1024 * 1024)
#define FOLLOWED_MAX	4096	/* bytes of one line; no panel shows more */
#define PATIENCE_MS	2000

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
		text_refuse_ambiguous(bytes, size, path);
	text = text_decode(bytes, size, encoding, path, 0);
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
wchar_t *input_line(const char *path, const char *encoding)
{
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
	return text_decode(bytes, size, encoding ?: "UTF-8", path, lines++);
}

/* The arguments from @first_arg on, as echo joins them. */
wchar_t *input_words(const struct call *call, int first_arg)
{
	struct frame joined;
	wchar_t *text;

	frame_begin(&joined);
	for (int i = first_arg; i < call->arg_count; i++)
		fprintf(joined.out, "%s%s", i > first_arg ? " " : "", call->args[i]);
	frame_end(&joined);

	text = text_decode(joined.bytes, joined.size, call_value(call, "encoding"), "the text", 0);
	free(joined.bytes);
	return text;
}

/* The file if one was named, or else the arguments. */
wchar_t *input_text(const struct call *call)
{
	const char *file = call_value(call, "file");

	if (file && call->arg_count)
		fail(STATUS_USAGE, "give either text or --file, not both");
	if (!file && !call->arg_count)
		fail(STATUS_USAGE, "text or --file is needed");
	return file ? input_file(file, call_value(call, "encoding")) : input_words(call, 0);
}
