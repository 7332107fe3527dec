/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_PANEL_H
#define LCDCTL_PANEL_H

#include <stdbool.h>

#include <uapi/lcd16x2.h>

#include "find.h"
#include "frame.h"
#include "lib/errors.h"

#define COVERED "a private screen, such as an alert, covers %s and hides other text"
#define OLD_MODULE "the kernel module that is loaded is too old. Reboot to load the new one."

struct panel {
	const char *path;
	int fd;
	struct lcd16x2_info info;
};

bool panel_try_open(struct panel *panel, const char *device, int flags);
struct panel panel_open(const char *device, int flags);
void panel_go_private(const struct panel *panel);
void panel_check_position(const struct panel *panel, unsigned int row, unsigned int column);
const char *panel_file(const struct panel *panel, const char *name);
const char *panel_led_file(const struct panel *panel, const char *name);
bool panel_is_covered(const struct panel *panel);
void panel_warn_if_covered(const struct panel *panel);
void panel_call(const struct panel *panel, unsigned long request, void *argument);
void panel_send(const struct panel *panel, const char *text);
void panel_show(const struct panel *panel, struct buffer *frame);
void panel_copy_out(int fd);

#endif /* LCDCTL_PANEL_H */
