/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_MATCH_H
#define LCDCTL_MATCH_H

#include <stdbool.h>

/* This makes an array of strings that ends with NULL. */
#define STRINGS(...) ((const char *const[]){ __VA_ARGS__, NULL })

bool starts_with(const char *text, const char *prefix);
bool starts_with_any(const char *text, const char *const prefixes[]);
bool equals_any(const char *text, const char *const strings[]);
char *trim(char *text);

#endif /* LCDCTL_MATCH_H */
