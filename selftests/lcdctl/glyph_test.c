// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl glyph, judged by the display.
 */
#include "lib/tool-fixture.h"

#define HEART		".#.#.\\n#.#.#\\n#...#\\n#...#\\n.#.#.\\n..#..\\n.....\\n#####\\n"
#define HEART_SAVED	".#.#.\n#.#.#\n#...#\n#...#\n.#.#.\n..#..\n.....\n#####\n"

TEST_F(tool, glyph)
{
	echo(&self->rig, "\001\002");
	EXPECT_SHOWS({ "lcdctl glyph set 1 0a1511110a04001f", "<heart><blank>|" },
		     { "lcdctl glyph set 2 0x0a, 0x15,11 11 a 4 0 1F", "<heart><heart>|" },
		     { "lcdctl glyph save saved; lcdctl raw reset; lcdctl print '\001\002'",
		       "<blank><blank>|" },
		     { "lcdctl glyph load saved", "<heart><heart>|" },
		     { "lcdctl print ▁▂▃▄▅▆é", "▁▂▃▄▅▆é|" },
		     { "lcdctl glyph release 2; lcdctl glyph save rest", "▁▂▃▄▅▆é|" },
		     { "lcdctl glyph release all; lcdctl print -c 8 è",
		       "▁▂▃▄▅▆éè|" });
	EXPECT_STREQ("slot 1\n" HEART_SAVED "\nslot 2\n" HEART_SAVED, read_file("/tmp/saved"));
	EXPECT_STREQ("slot 1\n" HEART_SAVED, read_file("/tmp/rest"));
}

#define LOAD(bytes) "printf '" bytes "' >f; lcdctl glyph load f"
#define UNTIDY_HEADING	"\\357\\273\\277; é\\r\\n\\r\\n Slot 3 ; x\\r\\n"
#define UNTIDY_E	"\\t0001_ \\r\\n--*--\\n·█xX·\\n\\n#...#\\n#####\\n#....\\n.###."

/* Users keep such files, so every later release must read them too. */
TEST_F(tool, glyph_files)
{
	echo(&self->rig, "\003\uf000");
	EXPECT_SHOWS({ LOAD(HEART), "<blank><heart>|" },
		     { LOAD(UNTIDY_HEADING UNTIDY_E), "é<heart>|" });

	EXPECT_SAYS(LOAD("slot 3\\n" HEART "slot 8\\n"), 3, "line 10: 'slot' needs a number");
	EXPECT_SAYS(LOAD("slot 3\\n" HEART "\\n#####"), 3, "line 11: a glyph has 8 rows");
	EXPECT_SAYS(LOAD("slot 3\\n" HEART "slot 3\\n"), 3, "line 10: slot 3 has a picture");
	EXPECT_SAYS(LOAD("\\nslot 3\\n#####\\n"), 3, "line 2: this picture has 1 rows");
	EXPECT_SAYS(LOAD("# a comment"), 3, "line 1: expected five dots");
	EXPECT_SAYS(LOAD("; nothing"), 3, "no picture");
	EXPECT_DISPLAY(&self->rig, "é<heart>|");
}

TEST_F(tool, glyph_rows_in_any_notation)
{
	static const char *const lists[] = {
		"10,21,17,17,10,4,0,31", "10, 21, 17, 17, 10, 4, 0, 31", "a,15,11,11,a,4,0,1f",
		"0a,15,11,11,0a,04,00,1f", "a 15 11 11 a 4 0 1f", "'{10,21,17,17,10,04,00,31}'",
		"B01010 B10101 B10001 B10001 B01010 B00100 B00000 B11111",
		"0b01010,0b10101,0b10001,0b10001,0b01010,0b00100,0b0,0b11111",
	};
	char command[160];

	echo(&self->rig, "\001\002");
	for (int i = 0; i < ARRAY_SIZE(lists); i++) {
		sprintf(command, "lcdctl glyph set 1 %014d; lcdctl glyph set 1 %s", 0, lists[i]);
		EXPECT_SHOWS({ command, "<heart><blank>|" });
	}

	/* With no letter, hex shows by its pairs of digits, or by having no commas. */
	EXPECT_SAYS("lcdctl glyph set 1 10,10,10,10,10,10,10,10", 0,
		    "as hex, since each has two digits; for decimal write '{10,10,10,10,10,10,10,10}'");
	EXPECT_DISPLAY(&self->rig, "<1/5><blank>|");
	EXPECT_SAYS("lcdctl glyph set 1 10,21,17,17,10,04,00,31", 2, "for decimal write");
	EXPECT_SHOWS({ "lcdctl glyph set 1 00,00,00,00,00,00,00,00", "<blank><blank>|" },
		     { "lcdctl glyph set 1 18 18 18 18 18 18 18 18", "<2/5><blank>|" },
		     { "lcdctl glyph set 1 '[0,0,0,0,0,0,0,31], [31,31,0,0,0,0,0]'", "▁<top>|" });
	EXPECT_EQ(0, run("lcdctl glyph set 1 0,10,0,0,17,14,0,0"));
	EXPECT_EQ(0, memcmp(look(&self->rig).display[0].dots, "\0\12\0\0\21\16\0\0", 8));
}

TEST_F(tool, glyphs_in_source_code)
{
	static const char *const files[][3] = {
		{ "sketch.ino", "slot 2: heart\nslot 0: acute\n", "é<blank><heart>|" },
		{ "table.c.txt", "slot 0: icons\nslot 1\nslot 2\n", "<heart>é<top>|" },
		{ "icons.py.txt", "slot 1: heart\nslot 2\n", "<blank><heart>é|" },
		{ "esphome.yaml", "slot 1\nslot 0\n", "é<heart><blank>|" },
	};
	char command[160];

	for (int i = 0; i < ARRAY_SIZE(files); i++) {
		EXPECT_EQ(0, run("lcdctl raw reset data=0 data=1 data=2"));
		sprintf(command, "lcdctl glyph load /glyphs/%s", files[i][0]);
		EXPECT_EQ(0, run(command));
		EXPECT_STREQ(files[i][1], output());
		EXPECT_DISPLAY(&self->rig, files[i][2]);
	}

	EXPECT_SAYS(LOAD("a = {\\n01010, 0, 0, 0, 0, 0, 0, 0}"), 3, "line 2: a row has five dots");
	EXPECT_SAYS(LOAD("a = {B1, B1, B1}"), 3, "this list has 3 rows");
	EXPECT_SAYS(LOAD("a = {1, 1, 1, 1, 1, 1, 1, X}"), 3, "not a number");
	EXPECT_SAYS(LOAD("a = {X, 1, 1, 1, 1, 1, 1, 1}"), 3, "not a number");
	EXPECT_SAYS(LOAD("a = {1, 1, 1, 1, 1, 1, 1, -1}"), 3, "not a number");
	EXPECT_SAYS(LOAD("lcd(1, 2, 3, 4, 5, 6, 7, 8);"), 3, "no list of 8 numbers");
	EXPECT_SAYS("yes 1, | head -n 72 | lcdctl glyph load -", 3, "line 65: there are slots");
	EXPECT_DISPLAY(&self->rig, "é<heart><blank>|");
}

#define ROWS		"{10, 21, 17, 17, 10, 4, 0, 31}"
#define OTHER_ROWS	"{31, 31, 0, 0, 0, 0, 0, 0}"
#define B		"byte b[8] = " ROWS ";\n"
#define BYTES		"b'\\n\\x15\\x11\\21\\x0a\\x04\\0\\x1F'"

/* On a panel whose first cells show the slots, all blank. */
static int load_source(const char *source, const char *picks)
{
	char command[256];

	redirect("/tmp/f", O_CREAT | O_TRUNC, source, strlen(source));
	shell("lcdctl raw reset data=0 data=1 data=2");
	sprintf(command, "lcdctl glyph load f %s", picks);
	return run(command);
}

TEST_F(tool, one_array_for_several_slots)
{
	EXPECT_EQ(0, load_source(B "byte t[8] = " OTHER_ROWS ";\ncreateChar(2, b);\n"
				 "createChar(0, b);\ncreateChar(2, b);", ""));
	EXPECT_STREQ("slot 2: b\nslot 1: t\nslot 0: b\n", output());
	EXPECT_DISPLAY(&self->rig, "<heart><top><heart>|");

	/* As a program does that animates a slot. */
	EXPECT_EQ(0, load_source(B "byte t[8] = " OTHER_ROWS ";\ncreateChar(0, b);\n"
				 "createChar(1, b);\ncreateChar(1, t);", ""));
	EXPECT_NE(NULL, strstr(output(), "line 4: slot 1 is not free"));
	EXPECT_DISPLAY(&self->rig, "<heart><top><blank>|");

	EXPECT_EQ(0, load_source(B "createChar(0, b);\ncreateChar(2, b);", "b=1"));
	EXPECT_DISPLAY(&self->rig, "<blank><heart><blank>|");
}

TEST_F(tool, slot_that_the_source_means)
{
	static const char *const sources[] = {
		B "lcd.createChar(byte(2), b);",
		B "lcd.createChar((uint8_t) 2, (uint8_t*)b);",
		B "lcd.createChar_P(2, (const char *)&b[0]);",
		"self.b = [10, 21, 17, 17, 10, 4, 0, 31]\nself.lcd.create_char(2, self.b)",
		"b = (10, 21, 17, 17, 10, 4, 0, 31)\nlcd.custom_char(2, bytearray(b))",
		"byte g[][8] = { " ROWS " };\nlcd.createChar(2, g[0]);",
		"#define HEART (2) // a slot\n" B "lcd.createChar(HEART, b);",
		"const byte HEART = 2;\n" B "if (HEART == 2) lcd.createChar(HEART, b);",
		"enum slots { BELL = 1, HEART };\n" B "lcd.createChar(slots::HEART, b);",
		"HEART = const(2)\nlcd.create_char(HEART, [10, 21, 17, 17, 10, 4, 0, 31])",
		B "init(r, c, 4, 11,10, 4,5,6,7);\nlcd.createChar(2, b);",
		"int pins[8] = {2, 3};\nbyte buffer[8] = {0};\n" B "lcd.createChar(2, b);",
		B "lcd_create_char(2, b);",
		"#define HEART 2\n" B "int h = lcdInit(2, 16);\nlcdCharDef(h, HEART, (char *)b);",
		"define(2, bytes([10, 21, 17, 17, 10, 4, 0, 31]))",
		B "show(1, b);\nlcd.createChar(2, b);",
		B "memcpy(copy, b, 8);\ni2c_write(0x27, b);\nload(2, b, 8);",
		"b = " BYTES "\nlcd.write(b'\\0\\1\\2\\3\\4\\5\\6\\7')\nlcd.custom_char(2, b)",
		"lcd.custom_char(2, bytearray(" BYTES "))",
		"lcd = CharLCD(pin_e=4, pins_data=[5,6,12,13,16,19,20,21])\n" B "load(2, b)",
		"int dataPins[] = {29, 31, 32, 33, 35, 36, 37, 38};\n" B "load(2, b);",
		"byte spin[] = " ROWS ";\nsend(b'\\xfe\\1\\0\\0\\0\\0\\0\\0');\nload(2, spin);",
	};

	for (int i = 0; i < ARRAY_SIZE(sources); i++) {
		EXPECT_EQ(0, load_source(sources[i], ""));
		EXPECT_TRUE(!strncmp(output(), "slot 2", 6) && !strchr(output(), '\n')[1])
			TH_LOG("%s\ngave: %s", sources[i], output());
		EXPECT_DISPLAY(&self->rig, "<blank><blank><heart>|");
	}

	EXPECT_EQ(0, load_source("byte g[2][8] = {" ROWS ",\n" OTHER_ROWS "};\n"
			  "lcd.createChar(0, g[1]); lcd.createChar(1, g[0]);", ""));
	EXPECT_DISPLAY(&self->rig, "<top><heart><blank>|");
}

TEST_F(tool, slot_that_cannot_be_told_is_said)
{
	static const char *const sources[] = {
		B "for (int i = 2; i < 3; i++) lcd.createChar(i, b);",
		B "lcd.createChar(FIRST + 1, b);",
		B "lcd.createChar(IN_ANOTHER_FILE, b);",
		B "lcd.createChar(n, b); int n = 2; void next() { n++; }",
		B "lcd.createChar(N, b);\n#ifdef A\n#define N 1\n#else\n#define N 2\n#endif",
		B "lcd.createChar(2, b + offset);",
		"b = [10, 21, 17, 17, 10, 4, 0, 31]\nfor i, g in enumerate([b]): lcd.create_char(i, g)",
		B "for (int i = 2; i < 3; i++) lcdCharDef(h, i, b);",
		B "define_glyph(b, 2);",
		B "draw_at(1, 2, b);",
	};

	for (int i = 0; i < ARRAY_SIZE(sources); i++) {
		EXPECT_EQ(0, load_source(sources[i], ""));
		EXPECT_STREQ("lcdctl: f: line 2: the slot for b is unknown, so it gets 0\n"
			     "slot 0: b\n",
			     output());
		EXPECT_DISPLAY(&self->rig, "<heart><blank><blank>|");
	}

	/* An animation gives one slot to several. */
	EXPECT_EQ(0, load_source(B "byte c[] = " OTHER_ROWS ";\n"
			  "lcd.createChar(byte(1), b); lcd.createChar(byte(1), c);", ""));
	EXPECT_NE(NULL, strstr(output(), "the slot for c is 1, which is not free, so it gets 0"));
	EXPECT_DISPLAY(&self->rig, "<top><heart><blank>|");
}

TEST_F(tool, any_call_can_give_the_slot)
{
	EXPECT_EQ(0, load_source(B "byte t[8] = {31, 31};\n"
				 "lcdCharDef(h, 1, b);\nlcdCharDef(h, 0, t);", ""));
	EXPECT_DISPLAY(&self->rig, "<top><heart><blank>|");
}

TEST_F(tool, bytes_literal_is_a_list)
{
	EXPECT_EQ(0, load_source("up = " BYTES, ""));
	EXPECT_STREQ("slot 0: up\n", output());
	EXPECT_EQ(0, load_source("t = [31, 31, 0, 0, 0, 0, 0, 0]\nup = " BYTES, ""));
	EXPECT_DISPLAY(&self->rig, "<top><heart><blank>|");
}

TEST_F(tool, short_array_is_filled_with_zeros)
{
	EXPECT_EQ(0, load_source("byte b[8]={4,14,31,31,14,4};", ""));
	EXPECT_EQ(0, memcmp(look(&self->rig).display[0].dots, "\4\16\37\37\16\4\0\0", 8));
	EXPECT_EQ(0, load_source("byte t[8] = {31, 31};\nlcd.createChar(1, t);", ""));
	EXPECT_DISPLAY(&self->rig, "<blank><top><blank>|");
	EXPECT_EQ(0, load_source("byte g[3][8] = {{0}, {31, 31}, " ROWS "};", ""));
	EXPECT_DISPLAY(&self->rig, "<blank><top><heart>|");
	EXPECT_EQ(3, load_source("byte b[] = {4, 14, 31, 31, 14, 4};", ""));
}

#define CROWDED "int notes[] = {262, 294, 330, 349, 392, 440, 494, 523};\n" B \
		"byte top[] = " OTHER_ROWS ";\n" \
		"byte pair[2][8] = {" OTHER_ROWS ", " ROWS "};\n" \
		"icons = {'love': [10, 21, 17, 17, 10, 4, 0, 31]}\n" \
		"lcd.createChar(1, b);\n"

TEST_F(tool, glyphs_are_picked_by_name)
{
	static const char *const picks[][3] = {
		{ "top b", "slot 0: top\nslot 1: b\n", "<top><heart><blank>|" },
		{ "b=2 top=1", "slot 2: b\nslot 1: top\n", "<blank><top><heart>|" },
		{ "pair=1", "slot 1: pair[0]\nslot 2: pair[1]\n", "<blank><top><heart>|" },
		{ "'pair[1]' love=2", "slot 0: pair[1]\nslot 2: love\n", "<heart><blank><heart>|" },
	};
	static const struct {
		const char *picks;
		int status;
		const char *message;
	} refusals[] = {
		{ "", 3, "line 1: a row has five dots, so 262 is too large\n"
			 "These can be picked by name:\n  b top pair[0] pair[1] love\nas in: " },
		{ "b tpo", 3, "there is no glyph called 'tpo'\nThese can be picked" },
		{ "b notes", 3, "line 1: a row has five dots" },
		{ "b=8", 2, "from 0 to 7" },
		{ "pair=7", 2, "slot 8, for pair[1], does not exist" },
		{ "b=1 top=1", 2, "slot 1, for top, is already taken" },
		{ "pair b pair b pair b", 3, "slots for only 8 glyphs" },
	};

	for (int i = 0; i < ARRAY_SIZE(picks); i++) {
		EXPECT_EQ(0, load_source(CROWDED, picks[i][0]));
		EXPECT_STREQ(picks[i][1], output());
		EXPECT_DISPLAY(&self->rig, picks[i][2]);
	}
	for (int i = 0; i < ARRAY_SIZE(refusals); i++) {
		EXPECT_EQ(refusals[i].status, load_source(CROWDED, refusals[i].picks));
		EXPECT_NE(NULL, strstr(output(), refusals[i].message))
			TH_LOG("%s", output());
		EXPECT_DISPLAY(&self->rig, "<blank><blank><blank>|");
	}

	EXPECT_EQ(3, load_source(B B, "b"));
	EXPECT_NE(NULL, strstr(output(), "line 2: b is defined here and also in line 1"));
	EXPECT_SAYS(LOAD(HEART) " heart", 2, "cannot be picked by name");
}

TEST_F(tool, only_users_glyphs_are_saved)
{
	EXPECT_SAYS("lcdctl print café £5; lcdctl glyph save -", 1, "nothing to save");
	EXPECT_EQ(0, run("lcdctl glyph set 7 0a1511110a04001f; lcdctl glyph save -"));
	EXPECT_STREQ("slot 7\n" HEART_SAVED, output());
	EXPECT_SAYS("lcdctl glyph save - all", 0, "\n...#.\n..#..\n.###.\n#...#\n");
}

TEST_HARNESS_MAIN
