/* SPDX-License-Identifier: GPL-2.0 */
#ifndef CONFIG_H
#define CONFIG_H

#include <stdbool.h>
#include <stddef.h>

/* The firmware ignores the rest of a line. */
#define CONFIG_LINE_MAX	98

#define OVERLAY_PINS	"lcd16x2"
#define OVERLAY_I2C	"lcd16x2-i2c"

/* Unless addr= says otherwise. */
#define BACKPACK_ADDRESS 0x27

/**
 * struct config_line - a line of config.txt that sets something
 * @place: its file and number, for messages
 * @text: it, without its comment and outer blanks
 * @length: how many bytes of it the firmware must read
 * @key: what it sets
 * @value: what to
 * @hidden_by: the section that keeps it from this board, or NULL
 */
struct config_line {
	const char *place;
	const char *text;
	size_t length;
	const char *key;
	const char *value;
	const char *hidden_by;
};

struct parameter {
	const char *name, *value;
	const struct config_line *line;
};

/**
 * struct overlay - a dtoverlay= line, with the dtparam= lines that follow it
 * @name: its name; empty for parameters that follow no overlay
 * @line: that line
 * @parameters: its parameters, which may be the board's own too
 * @count: how many
 */
struct overlay {
	const char *name;
	const struct config_line *line;
	struct parameter *parameters;
	size_t count;
};

/**
 * struct config - a Raspberry Pi's config.txt, with the files that it includes
 * @path: where it is, or NULL if there is none
 * @folder: likewise
 * @bytes: that file alone
 * @size: its size
 * @filtered: it ends inside a section other than [all]
 * @lines: all settings, in order
 * @line_count: how many
 * @overlays: all overlays, in order
 * @overlay_count: how many
 */
struct config {
	const char *path, *folder;
	const char *bytes;
	size_t size;
	bool filtered;
	struct config_line *lines;
	size_t line_count;
	struct overlay *overlays;
	size_t overlay_count;
};

const char *board_model(void);
struct config config_read(const char *path);
bool config_has_overlay_file(const struct config *config, const char *name);
bool overlay_is(const struct overlay *overlay, const char *name);
const struct parameter *overlay_parameter(const struct overlay *overlay, const char *name);
long overlay_number(const struct overlay *overlay, const char *name, long usual);
char *config_fold(const char *text);

#endif /* CONFIG_H */
