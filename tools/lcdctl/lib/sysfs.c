// SPDX-License-Identifier: GPL-2.0
/*
 * The kernel's files of one line.
 */
#include <stdio.h>
#include <string.h>

#include "sysfs.h"

/* That line, or "" if there is no @path or it cannot be read. It lasts until the next call. */
const char *sysfs_line(const char *path)
{
	FILE *file = path ? fopen(path, "r") : NULL;
	static char line[256];

	if (!file || !fgets(line, sizeof(line), file))
		*line = '\0';
	if (file)
		fclose(file);
	*strchrnul(line, '\n') = '\0';
	return line;
}
