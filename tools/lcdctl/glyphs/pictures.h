/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_PICTURES_H
#define LCDCTL_PICTURES_H

#include <stdio.h>
#include <wchar.h>

#include "glyphs.h"

bool is_source_code(const wchar_t *text);
struct glyphs pictures_read(wchar_t *rest, const char *path, const struct lcd16x2_info *info);
void pictures_write(FILE *out, const struct lcd16x2_glyph *glyph, unsigned int rows);

#endif /* LCDCTL_PICTURES_H */
