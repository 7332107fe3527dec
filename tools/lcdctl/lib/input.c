// SPDX-License-Identifier: GPL-2.0
/*
 * Reads text from files and from arguments.
 */
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "buffer.h"
#include "input.h"
#include "memory.h"
#include "text.h"
#include "wait.h"

#define INPUT_MAX	(1024 * 1024)
#define HINT_DELAY_MS	2000

bool is_regular_file(const char *path)
{
	struct stat file;

	return !stat(path, &file) && S_ISREG(file.st_mode);
}

int input_open(const char *path, int flags)
{
	int fd = strcmp(path, "-") ? open(path, O_RDONLY | O_NOCTTY | flags) : STDIN_FILENO;

	if (fd < 0)
		fail(STATUS_FILE, "%s: %m", path);
	return fd;
}

/* Return a whole file, NUL-terminated. If it is slow to end, print @hint unless that is NULL. */
char *input_bytes(const char *path, size_t *size, const char *hint)
{
	int fd = input_open(path, 0);
	char *bytes = check_alloc(calloc(1, INPUT_MAX + 1));
	long long start = now_ms();
	ssize_t got;

	*size = 0;
	do {
		long long left = start + HINT_DELAY_MS - now_ms();

		if (hint && (left <= 0 || !wait_for(fd, left))) {
			print_warning("%s", hint);
			hint = NULL;
		}
		got = read(fd, bytes + *size, INPUT_MAX + 1 - *size);
		if (got < 0)
			fail(STATUS_FILE, "%s: %m", path);
		*size += got;
		if (*size > INPUT_MAX)
			fail(STATUS_FILE, "%s: larger than %d bytes", path, INPUT_MAX);
	} while (got);

	close(fd);
	return check_alloc(realloc(bytes, *size + 1));
}

wchar_t *input_file(const char *path, const char *encoding)
{
	const char *hint = "waiting for the input to end; print --follow shows lines at once";
	size_t size;
	char *bytes = input_bytes(path, &size, hint);
	wchar_t *text = text_decode(bytes, size, encoding, path);

	free(bytes);
	return text;
}

/* Return the arguments from @first_arg on, joined by spaces. */
wchar_t *input_words(const struct cmdline *cmdline, int first_arg)
{
	struct buffer joined;
	wchar_t *text;

	buffer_begin(&joined);
	for (int i = first_arg; i < cmdline->arg_count; i++)
		fprintf(joined.out, "%s%s", i > first_arg ? " " : "", cmdline->args[i]);
	buffer_end(&joined);

	text = text_decode(joined.bytes, joined.size, cmdline_option(cmdline, "encoding"),
			   "the text");
	free(joined.bytes);
	return text;
}

/* Return the contents of @file, or the arguments if it is NULL. */
wchar_t *input_text(const struct cmdline *cmdline, const char *file)
{
	if (file && cmdline->arg_count)
		fail(STATUS_USAGE, "give either text or --file, not both");
	if (!file && !cmdline->arg_count)
		fail(STATUS_USAGE, "text or --file is needed");
	if (file)
		return input_file(file, cmdline_option(cmdline, "encoding"));
	return input_words(cmdline, 0);
}

/* Return the value of --file, or "-" if the text comes through a pipe, or else NULL. */
const char *input_path(const struct cmdline *cmdline)
{
	const char *file = cmdline_option(cmdline, "file");
	struct stat input;

	/* If the input is a terminal or /dev/null, the user probably forgot the text. */
	if (!file && !cmdline->arg_count && !fstat(STDIN_FILENO, &input) && !S_ISCHR(input.st_mode))
		return "-";
	return file;
}
