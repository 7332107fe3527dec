/* SPDX-License-Identifier: GPL-2.0 */
#ifndef CONFIG_H
#define CONFIG_H

#include <stdbool.h>
#include <stddef.h>

/* Since Bookworm, the second file only tells the reader to edit the first. */
#define CONFIG_PATH	"/boot/firmware/config.txt"
#define OLD_CONFIG_PATH	"/boot/config.txt"

/* Debian's raspi-firmware package appends this file to the config.txt that it generates. */
#define DEBIAN_CUSTOM_PATH "/etc/default/raspi-firmware-custom"

/* The firmware ignores everything after this many characters of a line. */
#define CONFIG_LINE_MAX	98

#define OVERLAY_PINS	"lcd16x2"
#define OVERLAY_I2C	"lcd16x2-i2c"

/* These are Raspberry Pi's overlays for the kernel's own driver. */
#define IN_TREE_PINS	"hd44780-lcd"
#define IN_TREE_I2C	"hd44780-i2c-lcd"

/**
 * struct config_file - config.txt, or a file that it includes
 * @path: the file's path, whether or not it exists
 * @real_path: the same without links. A file that is included twice has two entries.
 * @bytes: its contents, which are empty if it does not exist
 * @filters: the section lines since the last [all] at its end, or NULL if there are none
 * @appended: lines that an edit adds at its end, or NULL
 */
struct config_file {
	const char *path, *real_path;
	const char *bytes;
	const char *filters;
	const char *appended;
};

/**
 * struct config_line - a line of config.txt that sets something
 * @place: its file name and line number, for messages
 * @file: the file that contains it
 * @start: the offset of the line in that file
 * @next: the offset of the next line
 * @text: the line without its comment and outer spaces
 * @commented: true if it had a comment, which the firmware would treat as part of the value
 * @length: the number of its bytes that the firmware must read
 * @key: the text before the first =
 * @value: the text after the first =
 * @skipped_by: a section that makes this board skip the line, or NULL
 * @conditional_on: a section such as [gpio4=1] that might make it skip the line, or NULL
 * @replacement: the text that an edit puts in its place, "" to delete it, or NULL
 */
struct config_line {
	const char *place;
	const struct config_file *file;
	size_t start, next;
	const char *text;
	bool commented;
	size_t length;
	const char *key;
	const char *value;
	const char *skipped_by, *conditional_on;
	const char *replacement;
};

struct parameter {
	const char *name, *value;
	const struct config_line *line;
};

/**
 * struct overlay - a dtoverlay= line, with the dtparam= lines that follow it
 * @name: the overlay's name, or "" for parameters that follow no overlay
 * @line: the dtoverlay= line
 * @parameters: its parameters, which may include parameters of the board itself
 * @count: the number of entries in @parameters
 */
struct overlay {
	const char *name;
	const struct config_line *line;
	struct parameter *parameters;
	size_t count;
};

/**
 * struct config - a Raspberry Pi's config.txt, with the files that it includes
 * @path: the path of config.txt, or NULL if there is none
 * @directory: the directory that contains it, or NULL
 * @files: config.txt, followed by the files that it includes
 * @file_count: the number of entries in @files
 * @section_count: the number of section lines other than [all]
 * @lines: all settings, in order
 * @line_count: the number of entries in @lines
 * @overlays: all overlays, in order
 * @overlay_count: the number of entries in @overlays
 */
struct config {
	const char *path, *directory;
	struct config_file *files;
	size_t file_count, section_count;
	struct config_line *lines;
	size_t line_count;
	struct overlay *overlays;
	size_t overlay_count;
};

struct config config_read(const char *path);
struct config config_read_debian_custom(void);
bool config_is_debians(const struct config *config);
struct config config_parse(const char *path, const struct config *source);
const char *config_setting(const struct config *config, const char *key, const char *fallback);
const char *config_overlay_file(const struct config *config, const char *name);
bool config_has_overlay_file(const struct config *config, const char *name);
const char *config_quote(const struct config_line *line);
bool overlay_is(const struct overlay *overlay, const char *name);
const struct overlay *config_overlay(const struct config *config, const char *name);
const struct parameter *overlay_parameter(const struct overlay *overlay, const char *name);
const char *overlay_value(const struct overlay *overlay, const char *name, const char *fallback);
bool overlay_may_take(const struct config *config, const struct overlay *overlay, const char *name);
char *config_fold(const char *text);

#endif /* CONFIG_H */
