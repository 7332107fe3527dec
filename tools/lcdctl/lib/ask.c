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

/* Without its leading blanks; "" at the end of the input. It lasts until the next call. */
static const char *reply(void)
{
	static size_t size;
	static char *line;

	fflush(stdout);
	if (getline(&line, &size, stdin) >= 0)
		return line + strspn(line, " \t\r\n");
	putchar('\n');
	return "";
}

/* An empty answer, or the end of the input, is taken for the @usual one. */
bool ask(bool usual, const char *format, ...)
{
	va_list args;
	int letter;

	va_start(args, format);
	vprintf(format, args);
	va_end(args);
	fputs(usual ? " [Y/n] " : " [y/N] ", stdout);

	letter = tolower((unsigned char)*reply());
	return letter ? letter == 'y' : usual;
}

/* From 1, which is the usual answer. So is a yes, from a script that knows only those. */
unsigned int ask_number(unsigned int most)
{
	for (;;) {
		const char *text;
		unsigned long number;

		printf("Type a number from 1 to %u: [1] ", most);
		text = reply();
		if (!*text || tolower((unsigned char)*text) == 'y')
			return 1;
		number = strtoul(text, NULL, 10);
		if (number >= 1 && number <= most)
			return number;
	}
}
