// SPDX-License-Identifier: GPL-2.0
/*
 * Parses a glyph that is given as plain hexadecimal digits on the command line.
 */
#include <stdlib.h>
#include <string.h>

#include "display/cells.h"
#include "hex.h"
#include "lib/errors.h"

/* Append the rows in @word, such as 0e1111 or 0x0e, and return the new number of rows. */
static unsigned int add_hex_rows(struct lcd16x2_glyph *glyph, unsigned int rows, const char *word)
{
	const char *digits = word + (strncasecmp(word, "0x", 2) ? 0 : 2);
	size_t length = strlen(digits);

	if (!length || (length > 1 && length % 2) ||
	    strspn(digits, "0123456789abcdefABCDEF") != length)
		fail(STATUS_USAGE, "'%s' is not hex with two digits for each row", word);

	for (size_t at = 0; at < length; at += 2, rows++) {
		long dots = strtol((char[]){ digits[at], digits[at + 1], 0 }, NULL, 16);

		if (dots >> DOTS)
			fail(STATUS_USAGE,
			     "a row has five dots, so %02lx is too large; the limit is 1f", dots);
		if (rows < sizeof(glyph->rows))
			glyph->rows[rows] = dots;
	}
	return rows;
}

/*
 * Rows that are separated by spaces are hexadecimal. Rows that are separated by commas are
 * hexadecimal if one has a letter or if each has two digits. Anything else is source code.
 */
bool is_bare_hex(const char *list)
{
	bool letters = false, pairs = true, binary = true;
	unsigned int words = 0;
	size_t length;

	if (strpbrk(list, "{[(=:\n"))
		return false;

	for (const char *word = list; *(word += strspn(word, ", ")); word += length, words++) {
		size_t prefix = *word == 'B' ? 1 : strncasecmp(word, "0b", 2) ? 0 : 2;

		length = strcspn(word, ", ");
		binary &= prefix && length > prefix &&
			  strspn(word + prefix, "01") == length - prefix;
		letters |= strcspn(word, "abcdefABCDEF") < length;
		pairs &= length % 2 == 0;
	}
	return !(binary && words > 4) && (!strchr(list, ',') || letters || pairs);
}

/* Return true for a list like "10,17,04", which means something else in decimal. */
static bool could_be_decimal(const char *list)
{
	bool differs = false;

	if (!strchr(list, ','))
		return false;
	for (const char *word = list; *(word += strspn(word, ", ")); word += 2) {
		if (strspn(word, "0123456789") != 2 || strcspn(word, ", ") != 2)
			return false;
		differs |= *word != '0';
	}
	return differs;
}

struct glyphs glyphs_from_hex(char *list, const struct lcd16x2_info *info)
{
	struct glyphs glyphs = { .count = 1 };
	unsigned int rows = 0;

	if (could_be_decimal(list))
		print_warning("rows are read as hex, since each has two digits; for decimal write '{%s}'",
			      list + strspn(list, " "));

	for (char *word = strtok(list, ", "); word; word = strtok(NULL, ", "))
		rows = add_hex_rows(glyphs.glyph, rows, word);
	if (!is_complete_glyph(info, rows))
		fail(STATUS_USAGE, "a glyph has %u rows, not %u", info->glyph_rows, rows);
	return glyphs;
}
