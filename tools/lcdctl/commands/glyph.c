// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl glyph, and the file of dot pictures that lcdctl(1) describes.
 */
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>

#include "glyphs/glyphs.h"

#define LIT		L"#*Xx1█"
#define DARK		L".0_-·"

/* Where the reading of a file has got to. */
struct reader {
	const char *path;
	const struct lcd16x2_info *info;
	struct glyphs glyphs;
	unsigned int line, first_line, rows;
};

static unsigned int parse_slot(const struct panel *panel, const char *word)
{
	return parse_number("the slot", word, 0, panel->info.glyph_slots - 1);
}

/* Add the rows in @word, as 0e1111 or 0x0e, to the @rows there are. Returns the sum. */
static unsigned int add_hex_rows(struct lcd16x2_glyph *glyph, unsigned int rows, const char *word)
{
	const char *digits = word + (strncasecmp(word, "0x", 2) ? 0 : 2);
	size_t length = strlen(digits);

	if (!length || (length > 1 && length % 2) ||
	    strspn(digits, "0123456789abcdefABCDEF") != length)
		fail(STATUS_USAGE, "'%s' is not hex, two digits to a row", word);

	for (size_t at = 0; at < length; at += 2, rows++) {
		long dots = strtol((char[]){ digits[at], digits[at + 1], 0 }, NULL, 16);

		if (dots >> DOTS)
			fail(STATUS_USAGE, "a row has five dots, so %02lx is over 1f", dots);
		if (rows < sizeof(glyph->rows))
			glyph->rows[rows] = dots;
	}
	return rows;
}

static void define(const struct panel *panel, struct glyphs *glyphs)
{
	for (unsigned int i = 0; i < glyphs->count; i++)
		panel_call(panel, LCD16X2_IOC_SET_GLYPH, &glyphs->glyph[i]);
}

/*
 * Rows between blanks are hex. Between commas they are hex if they look it: by a hex
 * letter, or by two digits in each. All else is read as source code is.
 */
static bool is_bare_hex(const char *list)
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

static void set_glyphs(const struct panel *panel, const struct options *options)
{
	unsigned int slot = parse_slot(panel, options->args[1]), rows = 0;
	struct glyphs glyphs = { .count = 1 };
	char *list = format("%s", "");

	for (int i = 2; i < options->arg_count; i++)
		list = format("%s %s", list, options->args[i]);

	if (is_bare_hex(list)) {
		for (char *word = strtok(list, ", "); word; word = strtok(NULL, ", "))
			rows = add_hex_rows(glyphs.glyph, rows, word);
		if (!is_whole(&panel->info, rows))
			fail(STATUS_USAGE, "a glyph has %u rows, not %u", panel->info.glyph_rows,
			     rows);
	} else {
		glyphs = glyphs_from_source(input_text(options, 2), "the rows", STATUS_USAGE,
					    &panel->info);
	}

	if (slot + glyphs.count > panel->info.glyph_slots)
		fail(STATUS_USAGE, "%u glyphs do not fit from slot %u on", glyphs.count, slot);
	for (unsigned int i = 0; i < glyphs.count; i++)
		glyphs.glyph[i].slot = slot + i;
	define(panel, &glyphs);
}

static void end_picture(const struct reader *reader)
{
	if (reader->glyphs.count && !is_whole(reader->info, reader->rows))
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
	unsigned long slot = wcstoul(number + wcsspn(number, BLANKS), &end, 10);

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

/* The next line without its comment and outer blanks, or NULL after the last. */
static wchar_t *next_bare_line(wchar_t **rest)
{
	wchar_t *line = next_line(rest);

	if (!line)
		return NULL;
	*wcschrnul(line, ';') = '\0';
	return trim_end(line + wcsspn(line, BLANKS));
}

/* By what no file of pictures has outside its comments: a list, or a number with a prefix. */
static bool is_source(const wchar_t *text)
{
	wchar_t *copy = checked(wcsdup(text)), *rest = copy, *line;

	while ((line = next_bare_line(&rest)))
		if (!is_row(line) && (wcspbrk(line, L",{[(:") || !wcsncmp(line, L"- ", 2) ||
				      !wcsncasecmp(line, L"0b", 2) ||
				      !wcsncasecmp(line, L"0x", 2) ||
				      (*line == 'B' && wcsspn(line + 1, L"01"))))
			break;
	free(copy);
	return line;
}

static struct glyphs read_pictures(wchar_t *rest, const char *path,
				   const struct lcd16x2_info *info)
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
		fail(STATUS_FILE, "%s: there is no picture in it", path);
	return reader.glyphs;
}

/* All of the file is read first, so that a bad one changes nothing. */
static void load_glyphs(const struct panel *panel, const char *path, const char *encoding)
{
	wchar_t *text = input_file(path, encoding);
	bool source = is_source(text);
	struct glyphs glyphs = source ? glyphs_from_source(text, path, STATUS_FILE, &panel->info) :
					read_pictures(text, path, &panel->info);

	define(panel, &glyphs);

	/* Source code need not say which goes where. */
	for (unsigned int i = 0; source && i < glyphs.count; i++)
		printf("slot %u%s%s\n", glyphs.glyph[i].slot, glyphs.names[i] ? ": " : "",
		       glyphs.names[i] ?: "");
}

/* The mask of the slots that @words name, or "all". */
static unsigned int parse_slots(const struct panel *panel, char **words, int count)
{
	unsigned int slots = 0;

	if (count == 1 && !strcmp(words[0], "all"))
		return (1 << panel->info.glyph_slots) - 1;
	while (count--)
		slots |= 1 << parse_slot(panel, *words++);
	return slots;
}

static void print_picture(FILE *out, const struct lcd16x2_glyph *glyph, unsigned int rows)
{
	fprintf(out, "%sslot %u\n", ftell(out) ? "\n" : "", glyph->slot);
	for (unsigned int row = 0; row < rows; row++) {
		for (int dot = DOTS - 1; dot >= 0; dot--)
			putc(glyph->rows[row] >> dot & 1 ? '#' : '.', out);
		putc('\n', out);
	}
}

static void save_glyphs(const struct panel *panel, char **words, int count)
{
	unsigned int slots = count > 1 ? parse_slots(panel, words + 1, count - 1) :
					 panel->info.user_slots;
	struct frame text;
	FILE *file;

	frame_begin(&text);
	for (unsigned int slot = 0; slot < MOST_SLOTS; slot++) {
		struct lcd16x2_glyph glyph = { slot };

		if (!(slots >> slot & 1))
			continue;
		panel_call(panel, LCD16X2_IOC_GET_GLYPH, &glyph);
		print_picture(text.out, &glyph, panel->info.glyph_rows);
	}
	fclose(text.out);
	if (!text.size)
		fail(STATUS_PANEL, "no program has defined a glyph, so there is nothing to save");

	file = strcmp(words[0], "-") ? fopen(words[0], "w") : stdout;
	if (!file || fputs(text.bytes, file) < 0 || fflush(file))
		fail(STATUS_FILE, "%s: %m", words[0]);
}

static void release_glyphs(const struct panel *panel, char **words, int count)
{
	unsigned int slots = parse_slots(panel, words, count);

	for (__u32 slot = 0; slot < MOST_SLOTS; slot++)
		if (slots >> slot & 1)
			panel_call(panel, LCD16X2_IOC_RELEASE_GLYPH, &slot);
}

void run_glyph(const struct options *options)
{
	const char *action = options->args[0];
	struct panel panel = panel_open(options, strcmp(action, "save") ? O_WRONLY : O_RDONLY);
	int count = options->arg_count - 1;
	char **words = options->args + 1;

	if (!strcmp(action, "set"))
		set_glyphs(&panel, options);
	else if (!strcmp(action, "load") && count == 1)
		load_glyphs(&panel, words[0], options->encoding);
	else if (!strcmp(action, "save"))
		save_glyphs(&panel, words, count);
	else if (!strcmp(action, "release"))
		release_glyphs(&panel, words, count);
	else
		fail(STATUS_USAGE, "glyph takes set, save, release, or load and one file");
}
