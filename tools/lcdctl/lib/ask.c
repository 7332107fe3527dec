// SPDX-License-Identifier: GPL-2.0
/*
 * Asks questions on a terminal. The caller must have checked that standard input is one.
 *
 * People press Enter when they are unsure, so a question is repeated until its answer is clear.
 */
#include <ctype.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "ask.h"
#include "match.h"
#include "memory.h"
#include "undo.h"

/* Return the next line, trimmed. The next call overwrites it. */
static const char *read_line(void)
{
	static char line[128];
	size_t length = 0;
	ssize_t got;
	char byte;

	/* Read single bytes, so that poll() sees all input that has not been used yet. */
	fflush(stdout);
	for (;;) {
		undo_wait(STDIN_FILENO);
		got = read(STDIN_FILENO, &byte, 1);
		if (got <= 0 || byte == '\n')
			break;
		if (length < sizeof(line) - 1)
			line[length++] = byte;
	}

	/* Ctrl-D acts like Ctrl-C, unless that is ignored. After a hang-up, isatty() fails. */
	if (got <= 0)
		putchar('\n');
	if (!got && !length && isatty(STDIN_FILENO)) {
		raise(SIGINT);
		undo_wait(-1);
	}
	if (got <= 0 && !length)
		fail(STATUS_PANEL, "there was no answer, and nothing was written");

	line[length] = '\0';
	return trim(line);
}

/* Return true if @answer is one of the NULL-terminated @words, in any case. */
bool answer_is(const char *answer, const char *const words[])
{
	while (*words && strcasecmp(answer, *words))
		words++;
	return *words;
}

bool answer_is_none(const char *answer)
{
	return answer_is(answer, STRINGS("none", "\"none\"", "nothing", "neither", "no", "n"));
}

bool ask(const char *format, ...)
{
	const char *question, *answer;
	va_list args;

	va_start(args, format);
	question = xvasprintf(format, args);
	va_end(args);

	for (;;) {
		answer = ask_text(NULL, "%s [y/n]", question);
		if (answer_is(answer, STRINGS("y", "yes", "n", "no")))
			return tolower((unsigned char)*answer) == 'y';
		puts("Please type y for yes, or n for no.");
	}
}

/* An empty answer gives @fallback, unless that is NULL. */
const char *ask_text(const char *fallback, const char *format, ...)
{
	const char *text;
	va_list args;

	va_start(args, format);
	vprintf(format, args);
	va_end(args);
	if (fallback)
		printf(" [%s]", fallback);
	putchar(' ');

	text = read_line();
	return *text || !fallback ? text : fallback;
}

/* Parse a decimal number that may have spaces around it. Return -1 if it is invalid. */
long answer_number(const char *text)
{
	char *end;
	long number = strtol(text, &end, 10);

	return end > text && number >= 0 && !end[strspn(end, " ")] ? number : -1;
}

unsigned int ask_number(unsigned int maximum)
{
	long number = 0;

	while (number < 1 || number > (long)maximum)
		number = answer_number(ask_text(NULL, "Type a number from 1 to %u:", maximum));
	return number;
}
