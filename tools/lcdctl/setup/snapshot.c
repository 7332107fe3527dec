// SPDX-License-Identifier: GPL-2.0
/*
 * Saves and restores the state of a working panel. Attaching it as another type or size resets
 * everything.
 */
#include <fcntl.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "lib/input.h"
#include "lib/memory.h"
#include "lib/sysfs.h"
#include "snapshot.h"

/* The last two belong to the backlight's LED. */
static const char *const files[SNAPSHOT_FILES] = {
	"clock_frequency", "settle_ns", "refresh_ms", "scroll_step_ms", "flash_ms",
	"multi_intensity", "brightness",
};

static const char *path_of(const struct panel *panel, int i)
{
	if (i < SNAPSHOT_FILES - 2)
		return panel_file(panel, files[i]);
	return panel_led_file(panel, files[i]);
}

/* If the device file cannot be opened, the snapshot is empty and restores nothing. */
struct snapshot snapshot_take(const char *file)
{
	struct snapshot snapshot = { };
	struct panel panel;
	struct stat status;
	size_t size;

	if (stat(file, &status) || !S_ISCHR(status.st_mode) ||
	    !panel_try_open(&panel, file, O_RDWR))
		return snapshot;

	snapshot.text = input_bytes(file, &size, NULL);
	state_save_long_lines(&snapshot.state, &panel);
	state_save_backlight(&snapshot.state, &panel);
	for (unsigned int slot = 0; slot < HD44780_BLOCKS; slot++)
		if (panel.info.user_slots & BIT(slot))
			state_save_glyph(&snapshot.state, &panel, slot);
	for (int i = 0; i < SNAPSHOT_FILES; i++)
		snapshot.values[i] = xasprintf("%s", sysfs_line(path_of(&panel, i)));
	snapshot.panel = panel;
	return snapshot;
}

void snapshot_restore(struct snapshot *snapshot, const char *file)
{
	struct panel panel;

	if (!snapshot->text || !panel_try_open(&panel, file, O_RDWR))
		return;

	/* If the panel stayed attached, the test patterns have changed only its backlight. */
	if (!ioctl(snapshot->panel.fd, LCD16X2_IOC_GET_INFO, &panel.info)) {
		dprintf(panel.fd, "%s", snapshot->state.light);
		close(panel.fd);
		return;
	}

	for (int i = 0; i < SNAPSHOT_FILES; i++) {
		const char *path = path_of(&panel, i), *value = snapshot->values[i];

		if (path && *value && strcmp(value, sysfs_line(path)))
			sysfs_write(path, value);
	}

	dprintf(panel.fd, "\033c");
	state_restore(&snapshot->state, &panel);
	dprintf(panel.fd, "%s", snapshot->text);
	close(panel.fd);
}
