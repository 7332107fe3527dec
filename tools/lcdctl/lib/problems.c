// SPDX-License-Identifier: GPL-2.0
/*
 * Reports the problems that doctor's checks find.
 */
#include <stdarg.h>
#include <stdio.h>

#include "memory.h"
#include "problems.h"

static struct problem_list *collected;

/* Add later problems to @list instead of printing them. NULL goes back to printing. */
void problems_collect(struct problem_list *list)
{
	collected = list;
}

/* This always returns false, so that a check can return its result. */
bool problem(const char *fix, const char *format, ...)
{
	const char *text;
	va_list args;

	va_start(args, format);
	text = xasprintf("Problem: %s.\n%s", xvasprintf(format, args), fix);
	va_end(args);

	if (collected) {
		collected->all = grow(collected->all, collected->count, sizeof(struct problem));
		collected->all[collected->count++] = (struct problem){ format, text };
	} else {
		puts(text);
	}
	return false;
}
