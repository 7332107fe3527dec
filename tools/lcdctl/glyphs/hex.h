/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_HEX_H
#define LCDCTL_HEX_H

#include "glyphs.h"

bool is_bare_hex(const char *list);
struct glyphs glyphs_from_hex(char *list, const struct lcd16x2_info *info);

#endif /* LCDCTL_HEX_H */
