/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_ASK_H
#define LCDCTL_ASK_H

#include <stdbool.h>

#include "errors.h"

__printf(2, 3) bool ask(bool usual, const char *format, ...);
__printf(2, 3) const char *ask_text(const char *usual, const char *format, ...);
unsigned int ask_number(unsigned int usual, unsigned int most);

#endif /* LCDCTL_ASK_H */
