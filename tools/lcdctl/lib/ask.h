/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_ASK_H
#define LCDCTL_ASK_H

#include <stdbool.h>

#include "errors.h"

bool answer_is(const char *answer, const char *const words[]);
bool answer_is_none(const char *answer);
long answer_number(const char *text);

__printf(1, 2) bool ask(const char *format, ...);
__printf(2, 3) const char *ask_text(const char *fallback, const char *format, ...);
unsigned int ask_number(unsigned int maximum);

#endif /* LCDCTL_ASK_H */
