/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_H
#define LCDCTL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>
#include <wchar.h>

#include <uapi/lcd16x2.h>

#define ARRAY_SIZE(array) (sizeof(array) / sizeof((array)[0]))
#define __printf(a, b) __attribute__((__format__(printf, a, b)))
#define __noreturn __attribute__((__noreturn__))

#define BLANKS L" \t\u00a0\u3000"

/* Across one cell. */
#define DOTS 5

enum status {
	STATUS_OK,
	STATUS_PANEL,	/* it cannot be found, opened or reached */
	STATUS_USAGE,
	STATUS_FILE,	/* one cannot be read, written or understood */
};

enum align { ALIGN_NONE, ALIGN_LEFT, ALIGN_CENTER, ALIGN_RIGHT };

/* What to do with a line that is longer than its row. */
enum fit { FIT_WRAP, FIT_WORDS, FIT_CLIP, FIT_SCROLL };

/* For a row or column that no panel has. */
#define NOWHERE 0xffff

/* The command line. Rows and columns count from 1; 0 means not given. */
struct options {
	const char *device;
	const char *file;
	const char *encoding;
	unsigned int row, column;
	enum align align;
	enum fit fit;
	bool follow;
	unsigned int speed, count;
	unsigned int address;
	const char *bus, *size;
	bool yes, write;
	char **args;
	int arg_count;
};

struct panel {
	const char *path;
	int fd;
	struct lcd16x2_info info;
};

/* Bytes for the panel, gathered so that they can go in one write. */
struct frame {
	FILE *out;
	char *bytes;
	size_t size;
};

/* Text that is safe to send, and where each of its first @count cells of @total begins. */
struct cells {
	wchar_t *chars;
	unsigned int *starts;
	size_t count, total;
};

/* main.c */
__printf(2, 3) __noreturn void fail(enum status status, const char *format, ...);
__printf(1, 2) char *format(const char *format, ...);
void *checked(void *allocation);
void *grow(void *array, size_t count, size_t size);
unsigned int parse_number(const char *what, const char *text, unsigned int least,
			  unsigned int most);
double parse_percent(const char *text);
unsigned int indent(enum align align, unsigned int spare);

/* panel.c */
struct panel panel_open(const struct options *options, int flags);
const char *panel_file(const struct panel *panel, const char *name);
void panel_call(const struct panel *panel, unsigned long request, void *argument);
void panel_offer(struct panel *panel, const struct options *options,
		 void (*draw)(struct frame *, const struct lcd16x2_info *, void *), void *what);
void frame_begin(struct frame *frame);
void frame_move(struct frame *frame, unsigned int row, unsigned int column);
void frame_char(struct frame *frame, wchar_t ch);
void frame_blanks(struct frame *frame, unsigned int count);
void frame_cells(struct frame *frame, const struct cells *cells, size_t from, size_t count);
void frame_send(struct frame *frame, const struct panel *panel);
void panel_send(const struct panel *panel, const char *text);

/* input.c */
char *input_bytes(const char *path, size_t *size, const char *hint);
wchar_t *input_file(const char *path, const char *encoding);
wchar_t *input_line(const struct options *options);
wchar_t *input_text(const struct options *options, int first_arg);
wchar_t *input_string(const char *text);
wchar_t *next_line(wchar_t **rest);
wchar_t *trim_end(wchar_t *line);

/* process.c */
long long now_ms(void);
void catch_stop_signals(void);
bool must_stop(void);

/* cells.c */
struct cells cells_of(const wchar_t *line, size_t most);
void cells_free(struct cells *cells);

/* The commands. Those of a few lines share simple.c and widgets.c. */
void run_print(const struct options *options);
void run_clear(const struct options *options);
void run_show(const struct options *options);
void run_info(const struct options *options);
void run_backlight(const struct options *options);
void run_scroll(const struct options *options);
void run_bar(const struct options *options);
void run_big(const struct options *options);
void run_raw(const struct options *options);
void run_glyph(const struct options *options);
void run_doctor(const struct options *options);
void run_setup(const struct options *options);
void run_status(const struct options *options);
void run_serial(const struct options *options);

#endif
