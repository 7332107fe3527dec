// SPDX-License-Identifier: GPL-2.0
/*
 * Spells out characters that stand for others, such as ™, and that may take several cells.
 * lcdctl is also built from this file, so it uses nothing from the kernel.
 */

#include "compatibility.h"
#include "spell.h"

#define FRACTION_SLASH	0x2044
#define LAST_IN_16_BITS	0xffff

/*
 * The ROM shows a voiced kana as NFD does, as the plain kana followed by a mark. Return the
 * plain kana and set @mark. For any other character, return 0.
 */
static unsigned int split_kana(unsigned int ch, unsigned int *mark)
{
	/* Each katakana is 0x60 after its hiragana. The plain kana is @back before the voiced. */
	static const struct {
		unsigned short first, last, step, back, mark;
	} runs[] = {
		{ 0x304c, 0x3062, 2, 1, 0x3099 },	/* ga to di */
		{ 0x3065, 0x3069, 2, 1, 0x3099 },	/* du to do */
		{ 0x3070, 0x307c, 3, 1, 0x3099 },	/* ba to bo */
		{ 0x3071, 0x307d, 3, 2, 0x309a },	/* pa to po */
		{ 0x3094, 0x3094, 1, 0x4e, 0x3099 },	/* vu */
		{ 0x309e, 0x309e, 1, 1, 0x3099 },	/* the iteration mark */
		{ 0x30f7, 0x30fa, 1, 8, 0x3099 },	/* va to vo, in katakana alone */
		{ }
	};
	unsigned int hiragana = ch >= 0x30a0 && (ch < 0x30f7 || ch > 0x30fa) ? ch - 0x60 : ch;

	for (int i = 0; ch >= runs[0].first && ch <= 0x30ff && runs[i].step; i++) {
		if (hiragana >= runs[i].first && hiragana <= runs[i].last &&
		    (hiragana - runs[i].first) % runs[i].step == 0) {
			*mark = runs[i].mark;
			return ch - runs[i].back;
		}
	}
	return 0;
}

/* Return the decomposition of @ch from the table. It is empty if there is none. */
static const char *look_up(unsigned int ch)
{
	unsigned int low = 0, high = sizeof(lcd_compatible) / sizeof(*lcd_compatible);
	const char *text;

	if (ch < lcd_compatible[0].first)
		return "";

	while (high - low > 1) {
		unsigned int middle = (low + high) / 2;

		if (lcd_compatible[middle].first <= ch)
			low = middle;
		else
			high = middle;
	}

	text = lcd_compatible[low].texts;
	for (ch -= lcd_compatible[low].first; ch && *text; text++)
		ch -= *text == '\t';
	return text;
}

/* Return the next character of a decomposition, or 0 after the last. */
static unsigned int take_char(const char **text)
{
	unsigned int ch = (unsigned char)**text;
	int more = ch >= 0xe0 ? 2 : ch >= 0xc0;

	if (!ch || ch == '\t')
		return 0;

	ch &= more ? 0x3f >> more : 0x7f;
	for (++*text; more--; ++*text)
		ch = ch << 6 | (**text & 0x3f);
	return ch;
}

/* If @ch decomposes into a single character, return that. Otherwise return 0. */
unsigned int lcd_spell_as_one(unsigned int ch)
{
	const char *text = look_up(ch);
	unsigned int plain = take_char(&text);

	return take_char(&text) ? 0 : plain;
}

static unsigned int add_char(unsigned int *out, unsigned int count, unsigned int ch)
{
	unsigned int mark, base = split_kana(ch, &mark);

	if (base && count < LCD_SPELLING_MAX) {
		out[count++] = base;
		ch = mark;
	}
	if (count < LCD_SPELLING_MAX)
		out[count++] = ch;
	return count;
}

/**
 * lcd_spell() - find the characters that show a character
 * @ch: the character
 * @before: the previous character. It is needed so that "1⅓" is not shown as "11/3".
 * @out: receives one character for each cell
 *
 * Return: the number of cells.
 */
unsigned int lcd_spell(unsigned int ch, unsigned int before, unsigned int out[LCD_SPELLING_MAX])
{
	const char *text = look_up(ch), *ahead = text;
	unsigned int count = 0, next;

	/* lcd_cell_resolve() finds a one-character form itself, after it has looked for a glyph. */
	if (!take_char(&ahead) || (ch <= LAST_IN_16_BITS && lcd_spell_as_one(ch)))
		return add_char(out, 0, ch);

	if (before >= '0' && before <= '9' && take_char(&ahead) == FRACTION_SLASH)
		count = add_char(out, count, ' ');
	while ((next = take_char(&text)))
		count = add_char(out, count, next);
	return count;
}
