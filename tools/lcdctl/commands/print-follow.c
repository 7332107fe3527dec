// SPDX-License-Identifier: GPL-2.0
/*
 * Reads lines as they arrive, like tail -F. The input is a pipe, a FIFO with one writer after
 * another, or a file that grows, is rewritten or is rotated.
 */
#include <errno.h>
#include <fcntl.h>
#include <linux/magic.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/vfs.h>
#include <unistd.h>

#include "lib/errors.h"
#include "lib/input.h"
#include "lib/text.h"
#include "lib/wait.h"
#include "print-follow.h"

#define POLL_MS		200	/* the time between checks of a file */
#define BURST_MS	100	/* continuous input is shown at least this often */

/* The last lines are searched for in this many bytes at the end of a file. */
#define TAIL_SIZE	(16 * FOLLOWED_MAX)

/* An incomplete line may end in the middle of a character, so it gives no warning. */
static void emit_line(struct follower *f, bool whole)
{
	const char *reason;
	wchar_t *text = text_salvage(f->line, f->size, f->encoding, &reason);

	if (reason && whole && !f->warned) {
		if (f->number)
			print_warning("%s: line %llu: %s", f->path, f->number, reason);
		else
			print_warning("%s: %s", f->path, reason);
		f->warned = true;
	}
	f->take(f->state, text, whole);

	f->offered = true;
	if (whole) {
		f->number += !!f->number;
		f->size = 0;
		f->full = false;
	}
}

static void add_byte(struct follower *f, char byte)
{
	bool ends = byte == '\r' || (byte == '\n' && !f->after_return);

	f->after_return = byte == '\r';
	if (ends) {
		emit_line(f, true);
		return;
	}

	/* Cut a long line between two characters, and drop the rest of it. */
	f->full |= f->size >= sizeof(f->line) - ((byte & 0xc0) == 0x80 ? 0 : 4);
	if (byte != '\n' && !f->full) {
		f->line[f->size++] = byte;
		f->offered = false;
	}
}

/* End the current line, because the next input does not continue it. */
static void restart_lines(struct follower *f)
{
	if (f->size)
		emit_line(f, true);
	f->after_return = false;
	f->number = 1;
}

/* Seek to the last lines of the file. Only lines that start near its end are found. */
static void seek_last_lines(struct follower *f)
{
	static char tail[TAIL_SIZE];
	unsigned int lines = 0;
	struct stat file = { };
	ssize_t at, start = 0;

	restart_lines(f);
	fstat(f->fd, &file);
	f->offset = file.st_size > TAIL_SIZE ? file.st_size - TAIL_SIZE : 0;

	for (at = pread(f->fd, tail, TAIL_SIZE, f->offset) - 1; at > 0 && lines < f->wanted; at--) {
		if (tail[at - 1] == '\n' || (tail[at - 1] == '\r' && tail[at] != '\n')) {
			start = at;
			lines++;
		}
	}
	if (f->offset || lines == f->wanted)
		f->offset += start;
	f->number = !f->offset;
	f->seen_size = 0;
}

/* A single read fetches the new bytes and checks that the old ones have not changed. */
static ssize_t read_file(struct follower *f)
{
	char bytes[2 * FOLLOWED_MAX];
	ssize_t got = pread(f->fd, bytes, f->seen_size + FOLLOWED_MAX, f->offset - f->seen_size);
	size_t old = f->seen_size;

	if (got < 0)
		return got;
	if (got < (ssize_t)old || memcmp(bytes, f->seen, old)) {
		seek_last_lines(f);
		return read_file(f);
	}

	for (ssize_t i = old; i < got; i++)
		add_byte(f, bytes[i]);
	f->offset += got - old;
	f->seen_size = got < FOLLOWED_MAX ? got : FOLLOWED_MAX;
	memcpy(f->seen, bytes + got - f->seen_size, f->seen_size);
	return got - old;
}

static ssize_t read_stream(struct follower *f)
{
	char bytes[FOLLOWED_MAX];
	ssize_t got = read(f->fd, bytes, sizeof(bytes));

	for (ssize_t i = 0; i < got; i++)
		add_byte(f, bytes[i]);
	return got;
}

/* The new descriptor is opened first, so that a FIFO always has a reader. */
static bool reopen(struct follower *f)
{
	int fd = open(f->path, O_RDONLY | O_NOCTTY | O_NONBLOCK);

	if (fd < 0)
		return false;
	close(f->fd);
	f->fd = fd;
	return true;
}

/* A logger may keep writing to a rotated file, so an empty replacement is ignored. */
static bool is_replaced(const struct follower *f)
{
	struct stat old, new;

	return !fstat(f->fd, &old) && !stat(f->path, &new) && S_ISREG(new.st_mode) && new.st_size &&
	       (new.st_ino != old.st_ino || new.st_dev != old.st_dev);
}

/* Return true if more input can follow. */
static bool handle_eof(struct follower *f)
{
	if (f->type != FOLLOW_FILE) {
		restart_lines(f);
		return f->type == FOLLOW_FIFO && reopen(f);
	}

	if (is_replaced(f) && reopen(f))
		seek_last_lines(f);
	else if (f->size && !f->offered)
		emit_line(f, false);
	return true;
}

void follow_open(struct follower *f)
{
	struct statfs system;
	struct stat file;

	f->fd = input_open(f->path, O_NONBLOCK);
	f->number = 1;
	if (fstat(f->fd, &file) || fstatfs(f->fd, &system))
		fail(STATUS_FILE, "%s: %m", f->path);

	/* An anonymous pipe, named through /dev/fd, will never get another writer. */
	if (strcmp(f->path, "-") && S_ISFIFO(file.st_mode) && system.f_type != PIPEFS_MAGIC)
		f->type = FOLLOW_FIFO;
	if (strcmp(f->path, "-") && S_ISREG(file.st_mode)) {
		f->type = FOLLOW_FILE;
		seek_last_lines(f);
	}
}

/* Wait for up to @ms, and pass on the lines that arrived. Return false when the input ends. */
bool follow_read(struct follower *f, int ms)
{
	bool is_file = f->type == FOLLOW_FILE;
	long long end;

	if (!is_file && !wait_for(f->fd, ms))
		return true;
	if (f->at_end)
		wait_for(-1, ms < POLL_MS ? ms : POLL_MS);

	end = now_ms() + BURST_MS;
	do {
		ssize_t got = is_file ? read_file(f) : read_stream(f);

		if (got < 0 && errno != EAGAIN && errno != EINTR)
			fail(STATUS_FILE, "%s: %m", f->path);
		f->at_end = is_file && !got;
		if (!got)
			return handle_eof(f);
	} while (now_ms() < end && wait_for(f->fd, 0));
	return true;
}
