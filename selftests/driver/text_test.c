// SPDX-License-Identifier: GPL-2.0
/*
 * write() and read() on /dev/lcd16x2, judged by the display.
 */
#include <sched.h>
#include <sys/mman.h>
#include <sys/uio.h>

#include "lib/cases.h"
#include "lib/streams.h"

#define FULL "0123456789abcdef"

FIXTURE(text) {
	struct rig rig;
};

FIXTURE_VARIANT(text) {
	struct wiring wiring;
	unsigned int streams;
	bool reads;
};

FIXTURE_VARIANT_ADD(text, direct) { { "lcd-4bit" }, 150 };
FIXTURE_VARIANT_ADD(text, pcf8574) { { "lcd-backpack", "oscillator 110000", "backpack" }, 20 };
FIXTURE_VARIANT_ADD(text, pcf8574_read) { { "lcd-backpack-read", NULL, "backpack" }, 10 };
FIXTURE_VARIANT_ADD(text, oled) { { "lcd-oled", PANEL_OLED }, 20 };

#define VARIANTS_OF text
#include "lib/backpacks.h"

FIXTURE_SETUP(text)
{
	rig_start(&self->rig, &variant->wiring);
}

FIXTURE_TEARDOWN(text)
{
	EXPECT_STREQ("0\n", get(&self->rig, "repairs"));
	STOP_CLEANLY(&self->rig);
}

TEST_F(text, shell_examples)
{
	static const char *const examples[][2] = {
		{ "echo one >$d; echo two >$d", "two|" },
		{ "echo one >$d; echo two >>$d; echo three >>$d", "two|three" },
		{ "printf '0123456789abcdef\\nx' >$d", FULL "|x" },
		{ "echo 'Twenty characters ok' >$d", "Twenty character|s ok" },
		{ "printf 'a\\nb\\n\\n' >$d", "a|b" },
		{ "printf 'a\\nb' >$d; printf '\\033[2;1Hc' >$d", "a|c" },
		{ "{ /bin/printf '\\303'; /bin/printf '\\251'; } >$d", "é|" },
		{ "echo '21.5°C café' >$d", "21.5{df}C café|" },
		{ "printf '\\357\\273\\277Note\\r\\npad\\r\\n' >/tmp/f; cat /tmp/f >$d",
		  "Note|pad" },
		{ "cd /; ls -d --color=always bin >$d", "bin|" },
		{ "seq 1 1000 >$d", "999|1000" },
		{ "echo a >$d; printf '\\033[L-' >$d", "a|" },
	};

	for (int i = 0; i < ARRAY_SIZE(examples); i++) {
		shell("d=%s; %s", self->rig.dev, examples[i][0]);
		EXPECT_DISPLAY(&self->rig, examples[i][1]);
	}
	EXPECT_FALSE(lit(&self->rig));
}

TEST_F(text, truncation_starts_a_screen)
{
	static const char *const cases[][2] = {
		{ "", "|" }, { "\ufeff", "ab|cd" }, { "\033[1m", "ab|cd" },
		{ "x", "x|" }, { "\nx", "|x" }, { "\tx", "    x|" }, { "\033[31mx", "x|" },
		{ "\033[?25lx", "x|" }, { "\0337x", "x|" }, { "\u0301x", "x|" },
		{ "\rx", "ab|xd" }, { "\bx", "ab|cx" }, { "\033[Ax", "abx|cd" },
		{ "\033[Hx", "xb|cd" }, { "\033[Lx1y0;x", "ax|cd" }, { "\033[Llx", "ab|cx" },
	};

	for (int i = 0; i < ARRAY_SIZE(cases); i++) {
		echo(&self->rig, "ab\ncd");
		echo(&self->rig, cases[i][0]);
		EXPECT_DISPLAY(&self->rig, cases[i][1])
			TH_LOG("case %d", i);
	}
	redirect(self->rig.dev, O_TRUNC | O_APPEND, "y", 1);
	EXPECT_DISPLAY(&self->rig, "ab|cxy");
}

TEST_F(text, controls_wrapping_and_scrolling)
{
	EXPECT_CASES({ FULL FULL "\n\n\n", FULL "|" FULL },
		     { FULL FULL "x", FULL "|x" },
		     { FULL "\r\nx", FULL "|x" },
		     { "a\nb\n\nc", "|c" },
		     { "a\nb\033[H\n", "a|b" },
		     { "abc\rX", "Xbc|" },
		     { "abc\b\bX", "aXc|" },
		     { "\b\bX", "X|" },
		     { FULL "\bX", "0123456789abcdeX|" },
		     { "a\tb\t\tc\td", "a   b       c|d" },
		     { "abcdef\r\tX", "abcdXf|" },
		     { "a\nb\fc", "c|" },
		     { "a\v\016\017\030\032\037\177\302\205b", "ab|" });
}

TEST_F(text, escapes)
{
	EXPECT_CASES({ "\033[2;3Hx\033[Ay\033[Bz", "   y|  x z" },
		     { "\033[5Cx\033[3Dy\033[9Gz", "   y x  z|" },
		     { "\033[2;2fx\033[;5Hy\033[0;0Hz", "z   y| x" },
		     { "\033[99999999999;99Hx", "|               x" },
		     { "\033[9A\033[9Dx\033[9B\033[99Cy", "x|               y" },
		     { "abc\ndef\033[1;2H\033[J", "a|" },
		     { "abc\ndef\033[2;2H\033[1J", "|  f" },
		     { "abc\ndef\033[2Jx", "|   x" },
		     { "abc\ndef\033[3J", "abc|def" },
		     { "abc\ndef\033[1;2H\033[K", "a|def" },
		     { "abc\ndef\033[2;2H\033[1K", "abc|  f" },
		     { "abc\ndef\033[2K", "abc|" },
		     { FULL "\033[K\nb\n\033[2K", FULL "|b" },
		     { "a\nb\n\033[Ac", "a|c" },
		     { "a\0337\nb\0338c\033[s\nd\033[ue", "ace|d" },
		     { "\033[?7l" FULL "clipped\u0301\nx", FULL "|x" },
		     { "\033[?7l\033[?25;7h" FULL "x", FULL "|x" },
		     { "a\033[?7l\033c" FULL "x", FULL "|x" });

	show(&self->rig, "\033cab\033[?25h");
	EXPECT_TRUE(look(&self->rig).cursor_on);
	EXPECT_EQ(2, at_rest(&self->rig).cursor_cell);
	show(&self->rig, "\033[LB\033[?25l");
	EXPECT_FALSE(look(&self->rig).cursor_on || look(&self->rig).blink_on);
}

TEST_F(text, in_tree_codes)
{
	EXPECT_CASES({ "a\033[Ld", "|" },
		     { "a\033[Ld\033[LD", "a|" },
		     { "abc\033[Ll\033[Ll\033[Lk", "a|" },
		     { "a\033[Lrb", "a b|" },
		     { "abc\033[LLd", "bcd|" },
		     { "abc\033[LRd", " abcd|" },
		     { "a\nb\033[Ln", "a|" },
		     { "a\nb\033[Ln\033[LN", "a|b" },
		     { "\033[Lx003y001;a\033[Ly0;b\033[Lx0;c", "c   b|   a" },
		     { "\033[LG20a1511110a04001f;\002x", "<heart>x|" },
		     { "a\033[LR\033[LIb\002", "b<heart>|" });

	show(&self->rig, "\033[LC\033[LB\033[LF");
	EXPECT_TRUE(look(&self->rig).cursor_on && look(&self->rig).blink_on);
	EXPECT_TRUE(look(&self->rig).chip[0].tall_font);
	show(&self->rig, "\033[Lc\033[Lb\033[Lf");
	EXPECT_FALSE(look(&self->rig).cursor_on || look(&self->rig).blink_on);
	EXPECT_FALSE(look(&self->rig).chip[0].tall_font);
}

TEST_F(text, foreign_and_malformed_sequences)
{
	char text[1100];

	EXPECT_CASES({ "\033[01;38;2;1;2;3;4;5;6;7ma\033[38:5:1mb\033(B\033[mc", "abc|" },
		     { "\033]0;títle\aa\033]8;;x\033\\b\033Pq\033\\c", "abc|" },
		     { "a\033[?1049h\033[>1A\033[1 A\033[2i\033=b", "ab|" },
		     { "a\033[12\nb", "a|b" },
		     { "a\033[é", "aé|" },
		     { "a\033\033[Cb", "a b|" },
		     { "a\033]0;no end\nb", "a|b" },
		     { "a\033[LZb\033[Lx1?", "aZb?|" });

	/* The sequence has 1024 bytes with its terminator, then one more. */
	for (int length = 1024; length <= 1025; length++) {
		sprintf(text, "\033[%0*dCx", length - 3, 2);
		echo(&self->rig, "\f");
		append(&self->rig, text);
		EXPECT_DISPLAY(&self->rig, length == 1024 ? "  x|" : "Cx|");
	}
}

TEST_F(text, utf8)
{
	EXPECT_CASES({ "\\~¥", "<\\><~>{5c}|" },
		     { "e\u0301a\u0308q\u0301", "é{e1}q|" },
		     { "\u0301a\u200b\u00ad\ufe0fb", "ab|" },
		     { "0123456789abcdee\u0301", "0123456789abcdeé|" },
		     { "АВС‘x’–\u00a0“y”", "ABC'x'- \"y\"|" },
		     { "アガｶﾞぱ", "{b1}{b6}{de}{b6}{de}{ca}{df}|" },
		     { "漢😀ệ≮", "?\?<ê.>?|" },
		     { "▁▂▃▄▅▆▇█\n▏▎▍▌▋▊▉",
		       "▁▂▃▄▅▆▇{ff}|<1/5><1/5>{7c}{7c}{ff}{ff}{ff}" },
		     { "▏▍▋▊", "<1/5><2/5><3/5><4/5>|" },
		     { "\337C\xff\x80", "{df}C{ff}{80}|" },
		     { "\xc0\xaf\xe0\x80\xed\xa0\xf4\x90", "{c0}{af}{e0}{80}{ed}{a0}{f4}{90}|" },
		     { "\xe2\x82\xc3\xa9", "{e2}{82}é|" },
		     { "21\xdf", "21{df}|" },
		     { "\uf0e7\uf010", "{e7}{10}|" });
}

TEST_F(text, unfinished_character_waits)
{
	struct rig *rig = &self->rig;

	/* Another descriptor's text does not disturb it. */
	put(rig->fd, "\xc3", 1);
	append(rig, "a");
	EXPECT_DISPLAY(rig, "a|");
	show(rig, "\xa9");
	EXPECT_DISPLAY(rig, "aé|");
	show(rig, "\xdf");
	EXPECT_DISPLAY(rig, "aé{df}|");
}

TEST_F(text, each_rom)
{
	static const char *const roms[][2] = {
		{ "a02", "{e4}{b0}{e9}{5c}{7e}{a5}{1a}{82}<low č>{12}{df}|" },
		{ "0b", "{84}{b2}{82}{5c}{7e}{a6}{c7}<?>č\"{df}|" },
		{ "a00", "{e1}{df}é<\\><~>{5c}{7e}<?>č\"{df}|" },
	};

	echo(&self->rig, "ä°é\\~¥→Жč“\xdf");

	/* An OLED has a table of its own for the first. */
	for (int i = !strcmp(variant->wiring.node, "lcd-oled"); i < ARRAY_SIZE(roms); i++) {
		set(&self->rig, "rom", roms[i][0]);
		EXPECT_DISPLAY(&self->rig, roms[i][1]);
		put(self->rig.fd, "\n\xc3", 2);
		show(&self->rig, "\xa9");
		EXPECT_EQ(look(&self->rig).display[2].code, look(&self->rig).display[16].code);
		show(&self->rig, "\033[2K\033[H");
	}
}

TEST(rom_from_the_device_tree)
{
	struct lcd16x2_info info;
	struct rig rig;

	for (int i = 0; i < 2; i++) {
		rig_start(&rig, &(struct wiring){ i ? "lcd-0b" : "lcd-a02" });
		echo(&rig, "ä°");
		EXPECT_DISPLAY(&rig, i ? "{84}{b2}|" : "{e4}{b0}|");
		ASSERT_EQ(0, ioctl(rig.fd, LCD16X2_IOC_GET_INFO, &info));
		EXPECT_EQ(i ? LCD16X2_ROM_0B : LCD16X2_ROM_A02, info.rom);
		STOP_CLEANLY(&rig);
	}
}

TEST_F(text, letters_of_other_alphabets)
{
	struct sim_state base, letters;

	echo(&self->rig, "Казак анi\nHawai'i Güneş");
	base = look(&self->rig);
	echo(&self->rig, "Қазақ әні\nHawaiʻi Günəş");
	letters = look(&self->rig);
	EXPECT_TRUE(same_display(&base, &letters));
}

TEST_F(text, slots)
{
	struct rig *rig = &self->rig;

	show(rig, "▁▂▃▄▅▆▇€éè");
	EXPECT_DISPLAY(rig, "▁▂▃▄▅▆▇€ee|");
	EXPECT_STREQ("▁▂▃▄▅▆▇€ee\n\n", cat(rig));

	/* From here on, no glyph may be redrawn while a cell shows it. */
	sim(rig, "zero");
	show(rig, "\r ");
	EXPECT_DISPLAY(rig, " ▂▃▄▅▆▇€ée|");
	set_glyph(rig, look(rig).display[7].code, heart);
	EXPECT_DISPLAY(rig, " ▂▃▄▅▆▇€ée|");
	show(rig, "   ");
	EXPECT_DISPLAY(rig, "    ▅▆▇€éè|");
	set_glyph(rig, look(rig).display[8].code, heart);
	EXPECT_DISPLAY(rig, "    ▅▆▇€éè|");
	show(rig, "\f\n\\~č▁▂▃");
	EXPECT_DISPLAY(rig, "|<\\><~>č▁▂▃");
	EXPECT_EQ(0, count(rig, SIM_REDRAWS));
}

TEST_F(text, glyph_zero_and_text_after_an_upload)
{
	set_glyph(&self->rig, 0, heart);
	redirect(self->rig.dev, 0, "A\0B", 3);
	EXPECT_DISPLAY(&self->rig, "A<heart>B|");
	EXPECT_EQ(0, memcmp("A\0B\n\n", cat(&self->rig), 6));
}

TEST_F(text, slow_clone_keeps_a_character_after_clear)
{
	/* Only a module's default does not allow for a clone this slow. */
	if (!strcmp(variant->wiring.node, "lcd-module"))
		set(&self->rig, "clock_frequency", "120000");
	sim(&self->rig, "oscillator 120000");
	instruction(&self->rig, 0x01);
	show(&self->rig, "x");
	EXPECT_DISPLAY(&self->rig, "x|");
}

TEST_F(text, redrawing_sends_nothing)
{
	struct rig *rig = &self->rig;

	echo(rig, "café 21°C\nsteady ▃▅");
	sim(rig, "zero");
	for (int i = 0; i < 10; i++) {
		/* In three writes, as a program that is line-buffered makes them. */
		put(rig->fd, "\f", 1);
		put(rig->fd, "café 21°C\n", strlen("café 21°C\n"));
		put(rig->fd, "steady ▃▅", strlen("steady ▃▅"));
		sleep_ms(100);
		echo(rig, "café 21°C\nsteady ▃▅");
	}
	EXPECT_EQ(0, count(rig, SIM_CHANGES));
	EXPECT_EQ(0, count(rig, SIM_DATA_WRITE));

	/* With nobody waiting, a short frame still arrives. */
	put(rig->fd, "\fshort", 6);
	sleep_ms(300);
	EXPECT_DISPLAY(rig, "short|");
}

/* As a shell and its commands do for { cat a; cat b; } >/dev/lcd16x2. */
TEST_F(text, frame_from_two_commands_sends_nothing)
{
	struct rig *rig = &self->rig;
	int fd;

	echo(rig, "first\nsecond\n");
	sim(rig, "zero");
	for (int i = 0; i < 3; i++) {
		fd = open(rig->dev, O_WRONLY | O_TRUNC);
		put(fd, "first\n", 6);
		EXPECT_EQ(0, close(dup(fd)));
		put(fd, "second\n", 7);
		EXPECT_EQ(0, close(dup(fd)));
		EXPECT_EQ(0, close(fd));
	}
	EXPECT_EQ(0, count(rig, SIM_CHANGES) + count(rig, SIM_DATA_WRITE));

	/* The last close does not wait for the rest. */
	fd = open(rig->dev, O_WRONLY | O_TRUNC);
	put(fd, "short\n", 6);
	close(dup(fd));
	close(fd);
	EXPECT_DISPLAY(rig, "short|");

	/* As after exec 3>/dev/lcd16x2. Only a cleared screen is held back. */
	fd = open(rig->dev, O_WRONLY | O_TRUNC);
	put(fd, "open", 4);
	close(dup(fd));
	sleep_ms(300);
	EXPECT_DISPLAY(rig, "open|");
	put(fd, " still", 6);
	close(dup(fd));
	EXPECT_DISPLAY(rig, "open still|");
	close(fd);
}

/* At this priority, the driver's work runs only while the test sleeps. */
TEST_F(text, late_update_shows_no_half_frame)
{
	struct rig *rig = &self->rig;

	echo(rig, "upper\nlower");
	at_rest(rig);
	sim(rig, "zero");
	ASSERT_EQ(0, sched_setscheduler(0, SCHED_FIFO, &(struct sched_param){ 1 }));

	put(rig->fd, "\fupper\nlower", 12);
	put(rig->fd, "\fupper\n", 7);
	sleep_ms(2);
	show(rig, "lower");
	EXPECT_EQ(0, count(rig, SIM_CHANGES));

	/* Nor does a program that never finishes a frame keep them all from the display. */
	for (int i = 0; i < 100; i++) {
		put(rig->fd, "\fhalf", 5);
		sleep_ms(2);
	}
	EXPECT_DISPLAY(rig, "half|");
}

TEST_F(text, reading)
{
	struct rig *rig = &self->rig;
	char text[32] = { };

	echo(rig, "é\xdf漢\x20\n  b\xe7");
	settle(rig);
	sim(rig, "zero");
	EXPECT_STREQ("é°?\n  b\uf0e7\n", cat(rig));
	EXPECT_EQ(0, count(rig, SIM_ACCESSES));

	/* Short reads add up to one screen, whatever is written meanwhile. */
	ASSERT_EQ(1, read(rig->fd, text, 1));
	echo(rig, "new");
	ASSERT_EQ(12, read(rig->fd, text + 1, 30));
	EXPECT_STREQ("é°?\n  b\uf0e7\n", text);
	EXPECT_EQ(0, read(rig->fd, text, 30));

	EXPECT_EQ(5, pread(rig->fd, text, 30, 0));
	put(rig->fd, "!", 1);
	EXPECT_EQ(6, read(rig->fd, text, 30));
}

TEST_F(text, sync_vectors_and_bad_memory)
{
	struct iovec parts[] = { { "\fve", 3 }, { "ctor", 4 } };
	int fd = open(self->rig.dev, O_WRONLY | O_SYNC);
	char *pages = mmap(NULL, 8192, PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);

	ASSERT_EQ(7, writev(fd, parts, 2));
	EXPECT_DISPLAY(&self->rig, "vector|");
	EXPECT_EQ(0, write(fd, "", 0));

	memset(pages, 'x', 4096);
	mprotect(pages + 4096, 4096, PROT_NONE);
	EXPECT_EQ(EFAULT, error_of(write(fd, pages + 4090, 10)));
	EXPECT_EQ(EFAULT, error_of(read(self->rig.fd, pages + 4096, 10)));
	EXPECT_STREQ("vector\n\n", cat(&self->rig));
	EXPECT_EQ(4096, write(fd, pages, 8192));
	close(fd);
}

TEST_F(text, long_write_can_be_interrupted)
{
	size_t size = 1 << 30;
	void *zeros = mmap(NULL, size, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
	ssize_t done;

	interrupt_every(20000);
	done = write(self->rig.fd, zeros, size);
	interrupt_every(0);
	EXPECT_GT(done, 0);
	EXPECT_LT(done, size);
}

/* The display after a stream, on a panel with no history. @seed cuts it up, if given. */
static struct sim_state play(struct rig *rig, const char *stream, size_t length, __u64 *seed)
{
	int fd = open(rig->dev, O_WRONLY | O_TRUNC);

	ioctl(fd, LCD16X2_IOC_RESET);
	for (size_t done = 0, size; done < length; done += size) {
		size = seed ? 1 + random_below(seed, 5) : length;
		size = size < length - done ? size : length - done;
		put(fd, stream + done, size);
		if (seed && !random_below(seed, 8))
			sleep_ms(25);
	}
	close(fd);
	return at_rest(rig);
}

TEST_F_TIMEOUT(text, properties, 600)
{
	char stream[STREAM_MAX], text[4096];
	struct rig *rig = &self->rig;

	/* The cells are looked at straight after a close(), when a refresh may undo the shift. */
	set(rig, "refresh_ms", "0");
	set(rig, "scroll_step_ms", "0");

	for (__u64 round = 0; round < scaled(variant->streams ?: 10); round++) {
		size_t length = random_stream(round, false, stream);
		struct sim_state whole = play(rig, stream, length, NULL), other;
		__u64 cuts = round;

		redirect(rig->dev, O_TRUNC, text, pread(rig->fd, text, sizeof(text), 0));
		other = look(rig);
		ASSERT_TRUE(same_cells(&whole, &other))
			TH_LOG("stream %u, read and written back", (unsigned int)round);

		other = play(rig, stream, length, &cuts);
		ASSERT_TRUE(same_display(&whole, &other))
			TH_LOG("stream %u, split", (unsigned int)round);

		other = play(rig, stream, random_stream(round, true, stream), NULL);
		ASSERT_TRUE(same_display(&whole, &other))
			TH_LOG("stream %u, in NFD", (unsigned int)round);
	}
}

TEST_HARNESS_MAIN
