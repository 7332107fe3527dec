// SPDX-License-Identifier: GPL-2.0
/*
 * Changing config.txt, without which a Pi does not boot.
 */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "config-write.h"
#include "lib/memory.h"

static void write_whole(const char *path, int flags, const char *text)
{
	int fd = open(path, O_WRONLY | O_CREAT | flags, 0644);
	int error;

	if (fd >= 0 && write(fd, text, strlen(text)) == (ssize_t)strlen(text) && !fsync(fd) &&
	    !close(fd))
		return;

	error = errno ?: ENOSPC;
	if (fd >= 0)
		unlink(path);
	fail(STATUS_FILE, "%s: %s; config.txt is as it was", path, strerror(error));
}

/* The new file is whole and on the card before it takes the old one's place. */
void config_append(const struct config *config, const char *line)
{
	const char *path = checked(realpath(config->path, NULL)), *old = config->bytes;
	const char *end = strstr(old, "\r\n") ? "\r\n" : "\n";
	const char *backup = format("%s.bak", path), *new = format("%s.new", path);
	bool open_ended = *old && old[config->size - 1] != '\n';

	for (int i = 1; !access(backup, F_OK); i++)
		backup = format("%s.bak%d", path, i);

	errno = 0;
	write_whole(backup, O_EXCL, old);
	write_whole(new, O_TRUNC, format("%s%s%s%s%s%s", old, open_ended ? end : "",
					 config->filtered ? "[all]" : "",
					 config->filtered ? end : "", line, end));
	if (rename(new, path))
		fail(STATUS_FILE, "%s: %m", path);
	sync();
	printf("Added this to %s, after saving the old one as %s:\n%s\n", path, backup, line);
}
