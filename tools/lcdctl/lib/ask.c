// SPDX-License-Identifier: GPL-2.0
/*
 * Questions on standard input.
 */
#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "ask.h"

/* An empty answer, or the end of the input, is taken for the @usual one. */
bool ask(bool usual, const char *format, ...)
{
	char *reply = NULL;
	va_list args;
	int letter = 0;

	va_start(args, format);
	vprintf(format, args);
	va_end(args);
	fputs(usual ? " [Y/n] " : " [y/N] ", stdout);
	fflush(stdout);

	if (getline(&reply, &(size_t){ 0 }, stdin) < 0)
		putchar('\n');
	else
		letter = tolower((unsigned char)reply[strspn(reply, " \t\r\n")]);
	free(reply);
	return letter ? letter == 'y' : usual;
}
