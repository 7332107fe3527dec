/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_INPUT_H
#define LCDCTL_INPUT_H

#include <stddef.h>
#include <wchar.h>

#include "cmdline.h"

bool is_regular_file(const char *path);
int input_open(const char *path, int flags);
char *input_bytes(const char *path, size_t *size, const char *hint);
wchar_t *input_file(const char *path, const char *encoding);
wchar_t *input_words(const struct cmdline *cmdline, int first_arg);
wchar_t *input_text(const struct cmdline *cmdline, const char *file);
const char *input_path(const struct cmdline *cmdline);

#endif /* LCDCTL_INPUT_H */
