/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_WORDS_H
#define LCDCTL_WORDS_H

#include <stdbool.h>

bool is_listed(const char *word, const char *list, bool as_prefix);
long word_number(const char *word, const char *list);
const char *word_at(const char *list, long number);

#endif /* LCDCTL_WORDS_H */
