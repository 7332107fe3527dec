/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_TEXT_H
#define LCDCTL_TEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <wchar.h>

#define SPACES L" \t\u00a0\u3000"

wchar_t *text_decode(const char *bytes, size_t size, const char *encoding, const char *name);
wchar_t *text_salvage(const char *bytes, size_t size, const char *encoding, const char **reason);
wchar_t *find_or_end(const wchar_t *text, wchar_t ch);
wchar_t *next_line(wchar_t **rest);
wchar_t *trim_end(wchar_t *line);
wchar_t *join_lines(wchar_t *text);

#endif /* LCDCTL_TEXT_H */
