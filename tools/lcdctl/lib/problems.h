/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_PROBLEMS_H
#define LCDCTL_PROBLEMS_H

#include <stdbool.h>
#include <stddef.h>

#include "errors.h"

/**
 * struct problem - something that doctor found wrong
 * @format: the format of its message, which is the same for all problems of one type
 * @text: the whole message, with the suggested fix
 */
struct problem {
	const char *format, *text;
};

struct problem_list {
	struct problem *all;
	size_t count;
};

__printf(2, 3) bool problem(const char *fix, const char *format, ...);
void problems_collect(struct problem_list *list);

#endif /* LCDCTL_PROBLEMS_H */
