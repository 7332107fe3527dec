// SPDX-License-Identifier: GPL-2.0
/*
 * Finding the panel, and talking to it.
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

#include "lib/lcdctl.h"

#define LEGACY_NODE	makedev(10, 156)

/* The first panel's node, or NULL. The result lasts until the next call. */
static const char *panel_find(void)
{
	static glob_t found;

	globfree(&found);
	found = (glob_t){ };
	return glob("/dev/lcd[0-9]*x[0-9]*", 0, NULL, &found) ? NULL : found.gl_pathv[0];
}

static __noreturn void fail_on(const struct panel *panel)
{
	const char *why = errno == EIO ? "the panel does not answer" :
			  errno == ENOTTY ? "not an lcd16x2 panel" :
			  strerror(errno);

	fail(STATUS_PANEL, "%s: %s; try 'lcdctl doctor'", panel->path, why);
}

void panel_call(const struct panel *panel, unsigned long request, void *argument)
{
	if (ioctl(panel->fd, request, argument))
		fail_on(panel);
}

/* Returns false if there is no such node, or none behind it, or no permission as yet. */
static bool panel_try_open(struct panel *panel, const struct options *options, int flags)
{
	struct stat node;

	*panel = (struct panel){ .path = options->device ?: panel_find(), .fd = -1 };
	if (!panel->path)
		return false;
	if (!stat(panel->path, &node) && S_ISCHR(node.st_mode) && node.st_rdev == LEGACY_NODE)
		fail(STATUS_USAGE, "%s takes no UTF-8; name a node such as /dev/lcd16x2",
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

struct panel panel_open(const struct options *options, int flags)
{
	struct panel panel;

	if (!panel_try_open(&panel, options, flags) && !panel.path)
		fail(STATUS_PANEL, "there is no panel; try 'lcdctl doctor'");
	if (panel.fd < 0)
		fail_on(&panel);

	if (options->row > panel.info.rows || options->column > panel.info.columns) {
		bool row = options->row > panel.info.rows;

		fail(STATUS_USAGE,
		     "that position is not on a panel of %u columns and %u rows: the %s must be from 1 to %u",
		     panel.info.columns, panel.info.rows, row ? "row" : "column",
		     row ? panel.info.rows : panel.info.columns);
	}
	return panel;
}

/**
 * panel_offer() - show a frame, for a command that outlives panels
 * @panel: its descriptor is -1 at first, and whenever there is no panel
 * @options: which panel
 * @draw: makes the frame, for the panel that is there now
 * @what: for @draw
 *
 * Nothing waits for the glass, so a frame that is there already costs the bus nothing.
 */
void panel_offer(struct panel *panel, const struct options *options,
		 void (*draw)(struct frame *, const struct lcd16x2_info *, void *), void *what)
{
	static int last_error;
	struct frame frame;

	if (panel->fd < 0 && !panel_try_open(panel, options, O_RDWR)) {
		int error = panel->path ? errno : ENOENT;

		if (error != last_error)
			fprintf(stderr, "lcdctl: waiting for the panel: %s\n", strerror(error));
		last_error = error;
		return;
	}
	last_error = 0;

	frame_begin(&frame);
	draw(&frame, &panel->info, what);
	fclose(frame.out);
	if (write(panel->fd, checked(frame.bytes), frame.size) < 0) {
		close(panel->fd);
		panel->fd = -1;
	}
	free(frame.bytes);
}

/* The path of one of its files in sysfs. The result lasts until the next call. */
const char *panel_file(const struct panel *panel, const char *name)
{
	static char path[128];
	struct stat node;

	fstat(panel->fd, &node);
	snprintf(path, sizeof(path), "/sys/dev/char/%u:%u/%s", major(node.st_rdev),
		 minor(node.st_rdev), name);
	return path;
}

void frame_begin(struct frame *frame)
{
	frame->out = checked(open_memstream(&frame->bytes, &frame->size));
}

void frame_move(struct frame *frame, unsigned int row, unsigned int column)
{
	fprintf(frame->out, "\033[%u;%uH", row, column);
}

void frame_blanks(struct frame *frame, unsigned int count)
{
	fprintf(frame->out, "%*s", count, "");
}

/* In UTF-8, whatever the locale. */
void frame_char(struct frame *frame, wchar_t ch)
{
	int more = ch < 0x80 ? 0 : ch < 0x800 ? 1 : ch < 0x10000 ? 2 : 3;

	putc(more ? (0xff80 >> more & 0xff) | ch >> 6 * more : ch, frame->out);
	while (more--)
		putc(0x80 | (ch >> 6 * more & 0x3f), frame->out);
}

void frame_cells(struct frame *frame, const struct cells *cells, size_t from, size_t count)
{
	for (size_t i = cells->starts[from]; i < cells->starts[from + count]; i++)
		frame_char(frame, cells->chars[i]);
}

/* One write, so that no other writer can move the cursor in the middle. */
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

void frame_send(struct frame *frame, const struct panel *panel)
{
	fclose(frame->out);
	panel_send(panel, checked(frame->bytes));
	free(frame->bytes);
}
