// SPDX-License-Identifier: GPL-2.0
/*
 * Reads and writes small files, such as those of sysfs.
 */
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "errors.h"
#include "sysfs.h"

/* Read up to @size bytes from the start of a file. Return how many there were, or 0 on error. */
size_t read_start(const char *path, void *bytes, size_t size)
{
	int fd = open(path, O_RDONLY);
	ssize_t length = read(fd, bytes, size);

	close(fd);
	return length < 0 ? 0 : length;
}

/* Return the file's line, or "" if it cannot be read. The next call overwrites the result. */
const char *sysfs_line(const char *path)
{
	static char line[256];

	line[read_start(path ?: "", line, sizeof(line) - 1)] = '\0';
	*strchrnul(line, '\n') = '\0';
	return line;
}

void sysfs_write(const char *path, const char *text)
{
	int fd = open(path, O_WRONLY);

	if (fd < 0 && errno == EROFS)
		fail(STATUS_PANEL,
		     "%s: %m.\n"
		     "In a container, sysfs is read-only. To use colour, dimming and settings,\n"
		     "mount the panel's sysfs directory, as the manual's recipes show.",
		     path);
	if (fd < 0 || write(fd, text, strlen(text)) < 0)
		fail(STATUS_PANEL, "%s: %m", path);
	close(fd);
}
