// SPDX-License-Identifier: GPL-2.0
/*
 * Reads and writes the glyph files of dot pictures that lcdctl(1) describes.
 */
#include <stdlib.h>

#include "display/cells.h"
#include "lib/memory.h"
#include "lib/text.h"
#include "pictures.h"

#define LIT		L"#*Xx1█"
#define DARK		L".0_-·"

/* This is the parser's position in a file. */
struct reader {
	const char *path;
	const struct lcd16x2_info *info;
	struct glyphs glyphs;
	unsigned int line, first_line, rows;
};

static void end_picture(const struct reader *reader)
{
	if (reader->glyphs.count && !is_complete_glyph(reader->info, reader->rows))
		fail(STATUS_FILE, "%s: line %u: this picture has %u rows, and a glyph has %u",
		     reader->path, reader->first_line, reader->rows, reader->info->glyph_rows);
}

static void begin_picture(struct reader *reader, unsigned long slot)
{
	struct glyphs *glyphs = &reader->glyphs;

	end_picture(reader);
	for (unsigned int i = 0; i < glyphs->count; i++)
		if (glyphs->glyph[i].slot == slot)
			fail(STATUS_FILE, "%s: line %u: slot %lu has a picture already",
			     reader->path, reader->line, slot);

	glyphs->glyph[glyphs->count++].slot = slot;
	reader->first_line = reader->line;
	reader->rows = 0;
}

static void read_heading(struct reader *reader, const wchar_t *number)
{
	wchar_t *end;
	unsigned long slot = wcstoul(number + wcsspn(number, SPACES), &end, 10);

	if (*end || !*number || slot >= reader->info->glyph_slots)
		fail(STATUS_FILE, "%s: line %u: 'slot' needs a number from 0 to %u", reader->path,
		     reader->line, reader->info->glyph_slots - 1);
	begin_picture(reader, slot);
}

static bool is_row(const wchar_t *dots)
{
	return wcslen(dots) == DOTS && wcsspn(dots, LIT DARK) == DOTS;
}

static void read_row(struct reader *reader, const wchar_t *dots)
{
	__u8 row = 0;

	if (!is_row(dots))
		fail(STATUS_FILE,
		     "%s: line %u: expected five dots such as .#.#., or 'slot N'; comments start with ;",
		     reader->path, reader->line);
	if (!reader->glyphs.count)
		begin_picture(reader, 0);
	if (reader->rows == reader->info->glyph_rows)
		fail(STATUS_FILE, "%s: line %u: a glyph has %u rows; start the next with 'slot N'",
		     reader->path, reader->line, reader->rows);

	for (int i = 0; i < DOTS; i++)
		row = row << 1 | !!wcschr(LIT, dots[i]);
	reader->glyphs.glyph[reader->glyphs.count - 1].rows[reader->rows++] = row;
}

/* Return the next line without its comment and outer spaces, or NULL at the end. */
static wchar_t *next_bare_line(wchar_t **rest)
{
	wchar_t *line = next_line(rest);

	if (!line)
		return NULL;
	*find_or_end(line, ';') = '\0';
	return trim_end(line + wcsspn(line, SPACES));
}

/* Source code has lists or prefixed numbers, which a picture file has only in comments. */
bool is_source_code(const wchar_t *text)
{
	wchar_t *copy = check_alloc(wcsdup(text)), *rest = copy, *line;

	while ((line = next_bare_line(&rest)))
		if (!is_row(line) && (wcspbrk(line, L",{[(:\\") || !wcsncmp(line, L"- ", 2) ||
				      !wcsncasecmp(line, L"0b", 2) ||
				      !wcsncasecmp(line, L"0x", 2) ||
				      (*line == 'B' && wcsspn(line + 1, L"01"))))
			break;
	free(copy);
	return line;
}

struct glyphs pictures_read(wchar_t *rest, const char *path, const struct lcd16x2_info *info)
{
	struct reader reader = { path, info };
	wchar_t *line;

	while ((line = next_bare_line(&rest))) {
		reader.line++;
		if (!wcsncasecmp(line, L"slot", 4))
			read_heading(&reader, line + 4);
		else if (*line)
			read_row(&reader, line);
	}
	end_picture(&reader);
	if (!reader.glyphs.count)
		fail(STATUS_FILE, "%s: the file contains no picture", path);
	return reader.glyphs;
}

void pictures_write(FILE *out, const struct lcd16x2_glyph *glyph, unsigned int rows)
{
	fprintf(out, "%sslot %u\n", ftell(out) ? "\n" : "", glyph->slot);
	for (unsigned int row = 0; row < rows; row++) {
		for (int dot = DOTS - 1; dot >= 0; dot--)
			putc(glyph->rows[row] >> dot & 1 ? '#' : '.', out);
		putc('\n', out);
	}
}
