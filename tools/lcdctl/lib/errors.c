// SPDX-License-Identifier: GPL-2.0
/*
 * Prints errors and warnings.
 */
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "errors.h"
#include "undo.h"

static __printf(1, 0) void say(const char *format, va_list args)
{
	fflush(stdout);
	fputs("lcdctl: ", stderr);
	vfprintf(stderr, format, args);
	putc('\n', stderr);
}

void print_warning(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	say(format, args);
	va_end(args);
}

void fail(enum status status, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	say(format, args);
	va_end(args);
	if (status == STATUS_USAGE)
		fputs("Try 'lcdctl --help'.\n", stderr);
	undo_end();
	exit(status);
}
