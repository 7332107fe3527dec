/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_SOURCE_H
#define LCDCTL_SOURCE_H

#include <wchar.h>

#include "glyphs.h"

struct glyphs glyphs_from_source(const wchar_t *text, const char *path, char *const picks[],
				 const struct lcd16x2_info *info);

#endif /* LCDCTL_SOURCE_H */
