/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HARDWARE_PANEL_H
#define HARDWARE_PANEL_H

#include <stdbool.h>
#include <stddef.h>

#include <lcd16x2.h>

#define ARRAY_SIZE(array) (sizeof(array) / sizeof((array)[0]))

/* The test changes these sysfs files. The LED's files are in the LED's own directory. */
enum { LONG_LINES, REFRESH_MS, TRIGGER, DELAY_ON, DELAY_OFF, BRIGHTNESS, COLOUR, SETTINGS };

/**
 * struct panel - the panel under test, and its state before the test
 * @fd: its open device file
 * @directory: its directory in sysfs
 * @led: the directory of its backlight's LED, relative to @directory
 * @info: its size and capabilities
 * @settings: its earlier settings. A setting that the panel does not have is empty.
 * @glyphs: the earlier glyphs in the slots that programs had defined
 * @text: its earlier text
 * @length: the number of bytes in @text
 */
struct panel {
	int fd;
	char directory[48];
	char led[64];
	struct lcd16x2_info info;
	char settings[SETTINGS][32];
	struct lcd16x2_glyph glyphs[8];
	char text[4096];
	size_t length;
};

size_t read_text(const char *path, char *text, size_t size);
const char *panel_file(const struct panel *panel, const char *name);
const char *panel_get(const struct panel *panel, const char *name);
bool panel_set(const struct panel *panel, int setting, const char *value);
const char *panel_take(struct panel *panel, const char *path);
void panel_give_back(const struct panel *panel);

#endif
