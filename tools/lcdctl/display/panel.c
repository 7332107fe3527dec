// SPDX-License-Identifier: GPL-2.0
/*
 * Finds and opens a panel, and sends text and ioctls to it.
 */
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "lib/sysfs.h"
#include "panel.h"

#define LEGACY_DEVICE	makedev(10, 156)

static __noreturn void fail_on(const struct panel *panel)
{
	const char *why = errno == EIO ? "the panel is not responding" :
			  errno == ENOTTY ? "not an lcd16x2 panel" :
			  strerror(errno);

	fail(STATUS_PANEL, "%s: %s; try 'lcdctl doctor'", panel->path, why);
}

void panel_call(const struct panel *panel, unsigned long request, void *argument)
{
	if (ioctl(panel->fd, request, argument))
		fail_on(panel);
}

/* Return false if the device file is missing, has no panel behind it, or may not be opened. */
bool panel_try_open(struct panel *panel, const char *device, int flags)
{
	struct stat file;

	*panel = (struct panel){ .path = find_device_file(device), .fd = -1 };
	if (!panel->path)
		return false;
	if (!stat(panel->path, &file) && S_ISCHR(file.st_mode) && file.st_rdev == LEGACY_DEVICE)
		fail(STATUS_USAGE,
		     "%s does not accept UTF-8; use a device file such as /dev/lcd16x2",
		     panel->path);

	panel->fd = open(panel->path, flags | O_NOCTTY | O_NONBLOCK);
	if (panel->fd < 0)
		return false;
	if (!ioctl(panel->fd, LCD16X2_IOC_GET_INFO, &panel->info))
		return true;
	if (errno != ENODEV)
		fail_on(panel);

	close(panel->fd);
	panel->fd = -1;
	return false;
}

struct panel panel_open(const char *device, int flags)
{
	struct panel panel;

	if (!panel_try_open(&panel, device, flags) && !panel.path)
		fail(STATUS_PANEL, "there is no panel; try 'lcdctl doctor'");
	if (panel.fd < 0 && errno == ENOENT)
		fail(STATUS_PANEL, "%s: %m; try 'lcdctl doctor'.\n%s", panel.path,
		     describe_panels());
	if (panel.fd < 0)
		fail_on(&panel);
	return panel;
}

/* Give the open file a private screen, which keeps the backlight lit. */
void panel_go_private(const struct panel *panel)
{
	__u32 flags = LCD16X2_PRIVATE_ON | LCD16X2_PRIVATE_LIT;

	if (!ioctl(panel->fd, LCD16X2_IOC_PRIVATE_SCREEN, &flags))
		return;
	if (errno == EBUSY)
		fail(STATUS_PANEL, "%s is showing too many alerts. Try again when one has ended.",
		     panel->path);
	if (errno == ENOTTY || errno == EINVAL)
		fail(STATUS_PANEL, OLD_MODULE);
	fail_on(panel);
}

/* Rows and columns count from 1. The value 0 means that none was given. */
void panel_check_position(const struct panel *panel, unsigned int row, unsigned int column)
{
	const struct lcd16x2_info *info = &panel->info;
	bool low = row > info->rows;

	if (low || column > info->columns)
		fail(STATUS_USAGE,
		     "that position is not on a panel of %u columns and %u rows: the %s must be from 1 to %u",
		     info->columns, info->rows, low ? "row" : "column",
		     low ? info->rows : info->columns);
}

/* Return the path of one of the panel's sysfs files. The next call overwrites it. */
const char *panel_file(const struct panel *panel, const char *name)
{
	static char path[128];
	struct stat file;

	fstat(panel->fd, &file);
	snprintf(path, sizeof(path), "/sys/dev/char/%u:%u/%s", major(file.st_rdev),
		 minor(file.st_rdev), name);
	return path;
}

/* Return the path of one of the backlight's sysfs files, or NULL if it has no LED device. */
const char *panel_led_file(const struct panel *panel, const char *name)
{
	static char path[256];
	glob_t found;

	if (glob(panel_file(panel, "device/leds/*"), 0, NULL, &found))
		return NULL;
	snprintf(path, sizeof(path), "%s/%s", found.gl_pathv[0], name);
	globfree(&found);
	return path;
}

/* Return true if any program has a private screen, which hides the shared one. */
bool panel_is_covered(const struct panel *panel)
{
	return atoi(sysfs_line(panel_file(panel, "private_screens")));
}

void panel_warn_if_covered(const struct panel *panel)
{
	if (panel_is_covered(panel))
		print_warning(COVERED "; 'sudo lcdctl doctor' names its program", panel->path);
}

/* The text goes in one write, so that no other program can move the cursor in between. */
void panel_send(const struct panel *panel, const char *text)
{
	while (*text) {
		ssize_t done = write(panel->fd, text, strlen(text));

		if (done < 0)
			fail_on(panel);
		text += done;
	}
	if (fsync(panel->fd))
		fail_on(panel);
}

void panel_show(const struct panel *panel, struct buffer *frame)
{
	panel_send(panel, buffer_end(frame));
	free(frame->bytes);
}

/* Copy the screen or a sysfs file to standard output, and close @fd. */
void panel_copy_out(int fd)
{
	char bytes[256];
	ssize_t size;

	while ((size = read(fd, bytes, sizeof(bytes))) > 0)
		fwrite(bytes, 1, size, stdout);
	if (size < 0)
		fail(STATUS_PANEL, "cannot read from the driver: %m");
	close(fd);
}
