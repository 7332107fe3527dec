/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_FOLLOW_H
#define LCDCTL_FOLLOW_H

#include <stdbool.h>
#include <sys/types.h>
#include <wchar.h>

/* Only this many bytes of a line are stored, because no panel can show more. */
#define FOLLOWED_MAX	4096

/**
 * struct follower - a file or pipe whose lines are read as they arrive
 * @path: its name, or - for standard input
 * @encoding: its encoding, or NULL for UTF-8
 * @wanted: the number of existing lines to show from the end of a file
 * @take: is called with each line, and must free it. If @whole is false, the line has not ended
 *	yet and will be passed again.
 * @state: the first argument of @take
 *
 * The caller sets the members above, and leaves the others zero.
 *
 * @fd: the open file descriptor
 * @type: the type of input, which decides what happens at its end
 * @offset: the position up to which a file has been read
 * @at_end: true if the last read reached the end of the file
 * @seen: the bytes just before @offset, used to detect that the file was rewritten
 * @seen_size: the number of bytes in @seen
 * @line: the line that is being read
 * @size: the number of bytes in @line
 * @full: true if the rest of the line is being dropped
 * @offered: true if @line has not changed since it was passed to @take
 * @after_return: true if the last byte was CR
 * @number: the line number, or 0 if the start of the file was skipped
 * @warned: true once an encoding error has been reported
 */
struct follower {
	const char *path, *encoding;
	unsigned int wanted;
	void (*take)(void *state, wchar_t *line, bool whole);
	void *state;

	int fd;
	enum { FOLLOW_STREAM, FOLLOW_FIFO, FOLLOW_FILE } type;
	off_t offset;
	bool at_end;
	char seen[FOLLOWED_MAX];
	size_t seen_size;
	char line[FOLLOWED_MAX];
	size_t size;
	bool full, offered, after_return;
	unsigned long long number;
	bool warned;
};

void follow_open(struct follower *follower);
bool follow_read(struct follower *follower, int ms);

#endif /* LCDCTL_FOLLOW_H */
