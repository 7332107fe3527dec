// SPDX-License-Identifier: GPL-2.0
/*
 * The decoder, the slot allocator and the character tables, with no panel.
 */
#include <kselftest_harness.h>

#include "../lib/streams.h"
#include "charset/unicode.h"
#include "properties.h"

/* The tokens of @text, as a letter for the type and the value in hex. */
static const char *tokens_of(struct lcd_decoder *decoder, const char *text)
{
	static char tokens[256];
	char *end = tokens;

	for (*end = '\0'; *text; text++) {
		lcd_decoder_feed(decoder, *text);
		for (int i = 0; i < decoder->count; i++)
			end += sprintf(end, "%c%x ", "UECPL01"[decoder->tokens[i].type],
				       decoder->tokens[i].value);
	}
	return tokens;
}

TEST(decoder_tokens)
{
	static const char *const cases[][2] = {
		{ "a\xc2\x80\xdf\xbf", "U61 U80 U7ff " },
		{ "\xe0\xa0\x80\xed\x9f\xbf\xef\xbf\xbf", "U800 Ud7ff Uffff " },
		{ "\xf0\x90\x80\x80\xf4\x8f\xbf\xbf", "U10000 U10ffff " },
		{ "\xc1\xbf\xf5", "Uf0c1 Uf0bf Uf0f5 " },
		{ "\xe0\x9f\xed\xa0\xf0\x8f\xf4\x90",
		  "Uf0e0 Uf09f Uf0ed Uf0a0 Uf0f0 Uf08f Uf0f4 Uf090 " },
		{ "\xf0\x9f\x98!", "Uf0f0 Uf09f Uf098 U21 " },
		{ "\xc3\033c", "Uf0c3 E63 " },
		{ "\033[1;2H\033[?25h", "C48 P68 " },
		{ "\033[1?h\033[=1h\033[1$p\033#8", "" },
		{ "\033[1$1p", "U31 U70 " },
		{ "\033[L+\033[Lx1y2;\033[LG0ff;", "L2b L78 L47 " },
		{ "\033[LGz", "U7a " },
		{ "\033[Lx000000000000000000000001;", "U31 U3b " },
		{ "\033_x\033\\\033]y\a!", "E5c U21 " },
	};

	for (int i = 0; i < ARRAY_SIZE(cases); i++) {
		struct lcd_decoder decoder = { };

		EXPECT_STREQ(cases[i][1], tokens_of(&decoder, cases[i][0]));
	}
}

TEST(decoder_parameters)
{
	struct lcd_decoder decoder = { };

	EXPECT_STREQ("C6d ", tokens_of(&decoder, "\033[007;;99999999999;4;5;6;7;8;9;10m"));
	EXPECT_EQ(0, memcmp(decoder.params, (u16[]){ 7, 0, 65535, 4, 5, 6, 7, 8 }, 16));
	tokens_of(&decoder, "\033[m");
	EXPECT_EQ(0, decoder.params[0]);
}

TEST(decoder_gives_up_on_a_long_string)
{
	struct lcd_decoder decoder = { };

	tokens_of(&decoder, "\033]");
	for (int length = 2; length < 1024; length++)
		ASSERT_STREQ("", tokens_of(&decoder, "x"));
	EXPECT_STREQ("U78 ", tokens_of(&decoder, "x"));
}

struct allocator {
	struct lcd_slots slots;
	struct hd44780 state;
	char result[16];
};

/*
 * Show a row in which a letter needs a glyph and a digit is that code itself.
 * Returns the slot of each letter, or "-" if it got none.
 */
static const char *assign(struct allocator *self, const char *row)
{
	struct lcd_cell cells[16] = { };
	size_t count = strlen(row);
	u16 visible[16] = { };

	for (int i = 0; i < count; i++) {
		cells[i] = isdigit(row[i]) ? (struct lcd_cell){ .code = row[i] - '0' } :
					     (struct lcd_cell){ .glyph = row[i], .code = '?' };
		visible[i] = i;
	}
	lcd_slots_assign(&self->slots, &self->state, cells, visible, count);

	stpcpy(self->result, row);
	for (int i = 0; i < count; i++)
		if (cells[i].glyph)
			self->result[i] = "-01234567"[lcd_slots_find(&self->slots, row[i]) + 1];
	return self->result;
}

TEST(slots_a_visible_shape_keeps_its_slot)
{
	struct allocator *self = &(struct allocator){ };

	EXPECT_STREQ("010234567--", assign(self, "abacdefghij"));
	EXPECT_STREQ("--01234567", assign(self, "jiabcdefgh"));
	EXPECT_STREQ("2-0134567", assign(self, "jiabdefgh"));
}

TEST(slots_the_longest_unused_goes_first)
{
	struct allocator *self = &(struct allocator){ };

	assign(self, "abcdefgh");
	assign(self, "abcdegh");
	assign(self, "acdegh");
	EXPECT_STREQ("5", assign(self, "x"));
	EXPECT_STREQ("51", assign(self, "xb"));
}

TEST(slots_that_programs_defined_are_lent_last_and_taken_back)
{
	struct allocator *self = &(struct allocator){ };

	self->slots.claimed = 0xf9;
	EXPECT_STREQ("120", assign(self, "abc"));
	EXPECT_STREQ("1230", assign(self, "abc0"));
	EXPECT_STREQ("12-034567", assign(self, "abc034567"));
}

TEST(slots_tall_font_has_four)
{
	struct allocator *self = &(struct allocator){ };

	self->state.function = LCD16X2_INSN_FUNCTION | LCD16X2_INSN_FUNCTION_TALL;
	self->slots.claimed = 0x08;
	EXPECT_STREQ("0462-", assign(self, "abcde"));
}

/* The characters that are promised a picture, as ranges. */
static const u16 promised[][2] = {
	{ 0x20, 0x7e }, { 0xa0, 0xac }, { 0xae, 0x17f }, { 0x218, 0x21b }, { 0x386, 0x38a },
	{ 0x38c, 0x38c }, { 0x38e, 0x3a1 }, { 0x3a3, 0x3ce }, { 0x400, 0x45f }, { 0x490, 0x491 },
	{ 0x20ac, 0x20ac }, { 0x2190, 0x2199 }, { 0x2581, 0x258f }, { 0x2665, 0x2665 },
	{ 0x2713, 0x2713 }, { 0x5d0, 0x5ea }, { 0x266d, 0x266f },
	{ LCD_EMOJI(0x1f311), LCD_EMOJI(0x1f319) }, { LCD_EMOJI(0x1f324), LCD_EMOJI(0x1f32c) },
};

TEST(every_promised_character_is_shown_and_has_a_fallback)
{
	for (int rom = 0; rom < ROMS; rom++) {
		for (int i = 0; i < ARRAY_SIZE(promised); i++) {
			for (u16 ch = promised[i][0]; ch <= promised[i][1]; ch++) {
				struct lcd_cell cell = lcd_cell_resolve(&lcd_roms[rom], ch);

				EXPECT_TRUE(cell.exact || cell.glyph == lcd_unicode_equivalent(ch))
					TH_LOG("U+%04X has no picture on ROM %d", ch, rom);
				EXPECT_TRUE(cell.code != '?' || ch == '?' || ch == 0xbf ||
					    (ch >= 0xbc && ch <= 0xbe))
					TH_LOG("U+%04X has no fallback on ROM %d", ch, rom);
			}
		}
	}
}

TEST(rom_tables_go_both_ways)
{
	for (int rom = 0; rom < ROMS; rom++) {
		EXPECT_EQ(-1, lcd_unicode_find(lcd_roms[rom].chars + 240, ' '));
		for (int code = 0; code < 256; code++) {
			u16 ch = lcd_rom_char(&lcd_roms[rom], code);

			if (ch)
				EXPECT_EQ(code, lcd_rom_code(&lcd_roms[rom], ch));
		}
	}
}

static struct lcd_screen after(unsigned int panel, const char *stream, size_t length, size_t size)
{
	struct lcd_screen screen;

	make_panel(&screen, panel);
	play(&screen, stream, length, size);
	return screen;
}

/* Run one of the scripts beside this file that print Unicode's data, and return its output. */
static FILE *unicode_data(const char *script)
{
	char command[512];

	snprintf(command, sizeof(command), "%s/%s", getenv("SCRIPTS"), script);
	return popen(command, "r");
}

static bool has_question_mark(struct lcd_screen screen)
{
	struct picture picture = picture_of(&screen);

	for (int i = 0; i < screen.rows * screen.columns; i++)
		if (picture.cells[i][0] == '?')
			return true;
	return false;
}

TEST(no_question_mark_where_the_compatibility_decomposition_has_none)
{
	char itself[32], plain[128];
	FILE *pairs = unicode_data("decompositions.py NFKD");
	int shown = 0;

	while (fscanf(pairs, "%31[^\t]\t%127[^\n]%*c", itself, plain) == 2) {
		for (int rom = 0; rom < ROMS; rom++) {
			if (has_question_mark(after(rom, plain, strlen(plain), 1)))
				continue;
			shown++;
			EXPECT_FALSE(has_question_mark(after(rom, itself, strlen(itself), 1)))
				TH_LOG("%s, which is %s, on ROM %d", itself, plain, rom);
		}
	}
	EXPECT_EQ(0, pclose(pairs));
	EXPECT_GT(shown, 1500 * ROMS);
}

TEST(no_latin_or_cyrillic_letter_is_a_question_mark)
{
	FILE *letters = unicode_data("alphabets.py");
	char text[32] = "a";
	int count = 0;

	/* The "a" is there for the accents, which have no cell of their own. */
	for (; fscanf(letters, "%30s", text + 1) == 1; count++) {
		for (int rom = 0; rom < ROMS; rom++) {
			EXPECT_FALSE(has_question_mark(after(rom, text, strlen(text), 1)))
				TH_LOG("%s on ROM %d", text + 1, rom);
		}
	}
	EXPECT_EQ(0, pclose(letters));
	EXPECT_GT(count, 500);
}

/* A circle in the tables would hang the kernel. */
TEST(every_character_comes_to_an_end)
{
	for (u32 ch = 1; ch <= U16_MAX; ch++) {
		int steps = 0;

		for (u16 next = ch; next; next = lcd_unicode_simplify(lcd_unicode_equivalent(next)))
			ASSERT_LT(++steps, 8)
				TH_LOG("U+%04X", ch);
	}
}

TEST(nfd_equals_nfc_for_all_of_unicode_that_is_covered)
{
	char composed[32], decomposed[32];
	FILE *pairs = unicode_data("decompositions.py NFD");
	int lines = 0;

	for (; fscanf(pairs, "%31s %31s", composed, decomposed) == 2; lines++) {
		struct lcd_screen nfc = after(lines % ROMS, composed, strlen(composed), 1);
		struct lcd_screen nfd = after(lines % ROMS, decomposed, strlen(decomposed), 1);

		EXPECT_TRUE(look_alike(&nfc, &nfd))
			TH_LOG("%s", composed);
	}
	EXPECT_EQ(0, pclose(pairs));
	EXPECT_GT(lines, 800);
}

TEST(properties_of_seeded_streams)
{
	char stream[STREAM_MAX];

	for (unsigned int seed = 0; seed < 3000; seed++) {
		size_t length = random_stream(seed, false, stream);
		struct lcd_screen whole = after(seed, stream, length, length);
		struct lcd_screen split = after(seed, stream, length, 1 + seed % 3);
		struct lcd_screen nfd = after(seed, stream, random_stream(seed, true, stream), 7);

		ASSERT_TRUE(look_alike(&whole, &split) && look_alike(&whole, &nfd) &&
			    survives_reading_back(&whole))
			TH_LOG("seed %u", seed);
		ASSERT_TRUE(moves_rightly(&whole, &(u32){ -seed }, 20))
			TH_LOG("seed %u", seed);
	}
}

TEST_HARNESS_MAIN
