/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCD16X2_WIDTH_H
#define LCD16X2_WIDTH_H

/*
 * The characters that take up no cell. lcdctl must count cells as the driver does, so this file
 * uses nothing from the kernel.
 */

static inline int lcd_is_zero_width(unsigned int ch)
{
	static const struct {
		unsigned int first, last;
	} ranges[] = {
		{ 0x00ad, 0x00ad },	/* soft hyphen */
		{ 0x0300, 0x036f },	/* accents */
		{ 0x0483, 0x0489 },	/* Cyrillic marks */
		{ 0x0591, 0x05bd },	/* Hebrew points */
		{ 0x05bf, 0x05bf },
		{ 0x05c1, 0x05c2 },
		{ 0x05c4, 0x05c5 },
		{ 0x05c7, 0x05c7 },
		{ 0x061c, 0x061c },	/* Arabic letter mark */
		{ 0x064b, 0x065f },	/* Arabic vowels */
		{ 0x1160, 0x11ff },	/* the rest of a decomposed Hangul syllable */
		{ 0x180b, 0x180f },	/* Mongolian selectors */
		{ 0x1ab0, 0x1aff },	/* accents */
		{ 0x1dc0, 0x1dff },	/* accents */
		{ 0x200b, 0x200f },	/* joiners and direction marks */
		{ 0x2028, 0x202e },	/* separators and direction marks */
		{ 0x2060, 0x206f },	/* invisible operators */
		{ 0x20d0, 0x20ff },	/* marks for symbols */
		{ 0x2de0, 0x2dff },	/* Cyrillic letters above others */
		{ 0xa66f, 0xa672 },	/* more Cyrillic marks */
		{ 0xa674, 0xa67d },
		{ 0xfb1e, 0xfb1e },	/* another Hebrew point */
		{ 0xfe00, 0xfe0f },	/* variation selectors */
		{ 0xfe20, 0xfe2f },	/* half marks */
		{ 0xfeff, 0xfeff },	/* byte-order mark */
		{ 0x1f3fb, 0x1f3ff },	/* skin tones */
		{ 0xe0000, 0xe0fff },	/* tags and variation selectors */
		{ ~0U, 0 }
	};

	for (int i = 0; ch >= ranges[i].first && ranges[i].last; i++)
		if (ch <= ranges[i].last)
			return 1;
	return 0;
}

#endif /* LCD16X2_WIDTH_H */
