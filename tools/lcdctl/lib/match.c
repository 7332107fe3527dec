// SPDX-License-Identifier: GPL-2.0
/*
 * Compares and trims strings.
 */
#include <ctype.h>
#include <string.h>

#include "match.h"

bool starts_with(const char *text, const char *prefix)
{
	return !strncmp(text, prefix, strlen(prefix));
}

bool starts_with_any(const char *text, const char *const prefixes[])
{
	while (*prefixes && !starts_with(text, *prefixes))
		prefixes++;
	return *prefixes;
}

bool equals_any(const char *text, const char *const strings[])
{
	while (*strings && strcmp(text, *strings))
		strings++;
	return *strings;
}

/* Cut white space and DOS's end-of-file mark from the end, and return where the text starts. */
char *trim(char *text)
{
	char *end = text + strlen(text);

	while (end > text && (isspace((unsigned char)end[-1]) || end[-1] == '\032'))
		*--end = '\0';
	return text + strspn(text, " \t");
}
