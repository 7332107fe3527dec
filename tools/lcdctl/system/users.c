// SPDX-License-Identifier: GPL-2.0
/*
 * Finds the other programs that have a device file open.
 */
#include <ctype.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "devices.h"
#include "lib/memory.h"
#include "lib/sysfs.h"
#include "users.h"

static const char *command_of(int pid)
{
	char line[64] = "";
	size_t size = read_start(xasprintf("/proc/%d/cmdline", pid), line, sizeof(line) - 1);

	for (size_t i = 0; i < size; i++)
		if (!isprint((unsigned char)line[i]) && (line[i] || i + 1 < size))
			line[i] = ' ';
	return xasprintf("%s", line);
}

/* Print the programs that have @path open, and return how many there are. */
static unsigned int print_users(const char *path)
{
	struct stat wanted, file;
	unsigned int count = 0;
	glob_t found = { };
	int last = 0;

	if (stat(path, &wanted))
		return 0;

	glob("/proc/[0-9]*/fd/*", 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++) {
		int pid = atoi(found.gl_pathv[i] + strlen("/proc/"));

		if (pid == last || pid == getpid() || stat(found.gl_pathv[i], &file) ||
		    !S_ISCHR(file.st_mode) || file.st_rdev != wanted.st_rdev)
			continue;
		printf("Process %d (%s) has %s open.\n", pid, command_of(pid), path);
		last = pid;
		count++;
	}
	globfree(&found);
	return count;
}

static void suggest_sudo(const char *path)
{
	if (geteuid() && !access(path, F_OK))
		printf("Run this with sudo to see whether other users' programs have %s open.\n\n",
		       path);
}

/*
 * A program that was writing to the backpack before the driver claimed it can continue, and the
 * two then corrupt each other's output. Return how many programs have the bus open.
 */
unsigned int print_bus_users(unsigned int bus)
{
	const char *path = xasprintf("/dev/i2c-%u", bus);
	unsigned int count = print_users(path);

	if (count)
		puts("If that program uses the panel, stop it. Two writers corrupt the text.\n");
	else
		suggest_sudo(path);
	return count;
}

/* Return how many programs have the panel open, through @path or through /dev/lcd. */
unsigned int print_panel_users(const char *path)
{
	const char *legacy = device_file_to_sysfs("/dev/lcd"), *device = device_file_to_sysfs(path);
	unsigned int count = print_users(path);

	if (legacy && device && !strcmp(legacy, device))
		count += print_users("/dev/lcd");
	if (!count)
		suggest_sudo(path);
	return count;
}
