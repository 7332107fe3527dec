// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl and the C example, judged by the display.
 */
#include "lib/tool-fixture.h"

TEST_F(tool, print)
{
	EXPECT_SHOWS({ "lcdctl print Hello café", "Hello café|" },
		     { "lcdctl print -r 2 -a right -5°C", "Hello café|            -5{df}C" },
		     { "lcdctl print -c 2 XY", "HXYlo café|            -5{df}C" },
		     { "lcdctl print --row 1 short", "short|            -5{df}C" },
		     { "lcdctl print -a center 'e\u0301e\u0301ガ'", "      éé{b6}{de}|" },
		     { "lcdctl print -r 2 -a right 5℃",
		       "      éé{b6}{de}|             5{df}C" },
		     { "lcdctl print -c 13 in a col",
		       "      éé{b6}{de}  in a|             col" },
		     { "lcdctl print Twenty characters ok", "Twenty character|s ok" },
		     { "lcdctl print one; echo two >>/dev/lcd16x2", "one|two" },
		     { "lcdctl -d /dev/lcd16x2 print -- --row", "--row|" },
		     { "printf 'h\\0i\\0' | lcdctl print -e utf-16 -f -", "hi|" },
		     { "lcdctl print -.5°C -,5", "-.5{df}C -,5|" },
		     { "printf 'a\\tb\\nc' | lcdctl print -f -", "a   b|c" },
		     { "lcdctl clear", "|" });
	EXPECT_SAYS("seq 3 | lcdctl print -f -", 0, "needs 3 rows; only the first 2");
	EXPECT_DISPLAY(&self->rig, "1|2");
}

#define TITLE "A title far too long for one row"

TEST_F(tool, long_lines)
{
	EXPECT_SHOWS({ "lcdctl print -r 2 Artist", "|Artist" },
		     { "lcdctl print -r 1 --clip " TITLE, "A title far too|Artist" },
		     { "lcdctl print -r 1 --scroll " TITLE, "A title far too|Artist" },
		     { "sleep 7.5", "long for one row|Artist" },
		     { "lcdctl print --words Twenty characters ok", "Twenty|characters ok" },
		     { "lcdctl print --words -a right 0123456789abcdefgh i",
		       "0123456789abcdef|            gh i" });
	EXPECT_SAYS("lcdctl print --scroll $(printf %0331d 7)", 0,
		    "needs 331 cells; only the first 256 can be shown");
	EXPECT_SHOWS({ "lcdctl print --scroll $(printf %0256d 7)", "0000000000000000|" });
}

TEST_F(tool, pipes)
{
	EXPECT_SHOWS({ "echo piped | lcdctl print", "piped|" },
		     { "echo piped | lcdctl print -", "-|" },
		     { "printf '1\\r\\n2\\r\\n3é' | lcdctl print --follow", "2|3é" },
		     { "printf 'long one\\nx\\n' | lcdctl print --follow -r 1", "x|3é" },
		     { "{ echo slow; sleep 3; } | lcdctl print --follow & sleep 1", "slow|" },
		     { "echo a >f; timeout 3 lcdctl print --follow -f f & sleep 1", "a|" },
		     { "echo b >>f; sleep 1", "a|b" },
		     { "sleep 2; yes é | head -9000 | tr -d '\\n' | lcdctl print --follow --clip",
		       "éééééééééééééééé|" });
	EXPECT_SAYS("{ echo slow; sleep 3; } | lcdctl print -f -", 0, "print --follow");
}

TEST_F(tool, a_megabyte_takes_little_memory)
{
	static const char *const makers[] = {
		"tr '\\0' x", "tr '\\0' '\\t' | sed '$s/.$/x/'", "yes x",
	};
	char command[160];

	for (int i = 0; i < ARRAY_SIZE(makers); i++) {
		sprintf(command, "head -c 1048576 /dev/zero | %s | head -c 1048576 >f; %s",
			makers[i], "ulimit -v 16384; lcdctl print -f f");
		EXPECT_SAYS(command, 0, "only the first 2 can be shown");
	}
	EXPECT_DISPLAY(&self->rig, "x|x");
}

TEST_F(tool, text_stays_text)
{
	EXPECT_SHOWS({ "lcdctl print 'a\033[L-\f\302\233'", "a^[[L-^L?|" },
		     { "lcdctl bar 0 '\033[L-'", "^[[L-|" },
		     { "lcdctl scroll -s 100 -n 1 '\033[L-'", "|" });
	EXPECT_TRUE(lit(&self->rig));
}

#define FILE_OF(bytes) "lcdctl clear; printf '" bytes "' >f; lcdctl print -a right -f f"
#define CLEAN "               é|               b"

TEST_F(tool, files_as_people_save_them)
{
	EXPECT_SHOWS({ FILE_OF("é\\nb\\n"), CLEAN },
		     { FILE_OF("é\\r\\nb"), CLEAN },
		     { FILE_OF("é\\rb\\r"), CLEAN },
		     { FILE_OF("\\357\\273\\277é\\r\\r\\nb\\r\\n\\032"), CLEAN },
		     { FILE_OF("\\n \\né \\t\\n\\nb  \\n\\n"), CLEAN },
		     { FILE_OF("\\377\\376\\351\\0\\r\\0\\n\\0b\\0"), CLEAN },
		     { FILE_OF("\\376\\377\\0\\351\\0\\n\\0b"), CLEAN },
		     { FILE_OF("\\351\\0\\n\\0b\\0") " --encoding UTF-16LE", CLEAN },
		     { FILE_OF("\\351\\nb") " --encoding CP1252", CLEAN });

	EXPECT_SAYS("printf 'a\\r\\n\\351' >f; lcdctl print -f f", 3,
		    "f: line 2: byte 0xe9 is not UTF-8; name the encoding");
	EXPECT_SAYS("printf 'a\\nb\\0cdefg' >f; lcdctl print -f f", 3, "f: line 2: there are NUL");
	EXPECT_SAYS("printf '\\351\\0b\\0' >f; lcdctl print -f f", 3, "give --encoding UTF-16LE");
	EXPECT_SAYS("lcdctl print -f /dev/zero", 3, "larger than");
	EXPECT_SAYS("lcdctl print -f missing", 3, "missing: No such file");
	EXPECT_SAYS("lcdctl print -e klingon x", 2, "no encoding 'klingon'");
	EXPECT_DISPLAY(&self->rig, CLEAN);
}

TEST_F(tool, show_info_and_backlight)
{
	echo(&self->rig, "café\n2");
	EXPECT_EQ(0, run("lcdctl show"));
	EXPECT_STREQ("café\n2\n", output());

	EXPECT_EQ(0, run("lcdctl info"));
	EXPECT_STREQ("device: /dev/lcd16x2\ncolumns: 16\nrows: 2\nbus_width: 4\nsplit_row: no\n"
		     "read_enable: yes\nbacklight: yes\nrom: a00\nwait_mode: busy-flag\n"
		     "clock_frequency: 110000\nrefresh_ms: 5000\nrepairs: 0\n"
		     "settle_ns: 2000\nlong_lines: wrap\nscroll_step_ms: 350\nflash_ms: 4000\n"
		     "pin_rs: GPIO 8 of /sim\npin_en: GPIO 10 of /sim\npin_d4: GPIO 4 of /sim\n"
		     "pin_d5: GPIO 5 of /sim\npin_d6: GPIO 6 of /sim\npin_d7: GPIO 7 of /sim\n"
		     "pin_bl: GPIO 11 of /sim\npin_rw: GPIO 9 of /sim\nlabel:\x20\n",
		     output());

	EXPECT_EQ(0, run("lcdctl backlight off") || lit(&self->rig));
	EXPECT_EQ(0, run("lcdctl backlight on") || !lit(&self->rig));
	EXPECT_EQ(0, run("lcdctl backlight 0") || lit(&self->rig));
	EXPECT_EQ(0, run("lcdctl backlight 1") || !lit(&self->rig));
	EXPECT_EQ(0, run("lcdctl backlight off; lcdctl backlight flash") || !lit(&self->rig));
	sleep_ms(5000);
	EXPECT_FALSE(lit(&self->rig));
	EXPECT_DISPLAY(&self->rig, "café|2");
}

TEST_F(tool, backlight_colours)
{
	static const char *const cases[][2] = {
		{ "red", "255 0 0" }, { "green", "0 255 0" }, { "blue", "0 0 255" },
		{ "yellow", "255 255 0" }, { "cyan", "0 255 255" }, { "magenta", "255 0 255" },
		{ "White", "255 255 255" }, { "off", "0 0 0" }, { "'#Ff8000'", "255 128 0" },
		{ "20", "51 26 0" }, { "0", "0 0 0" }, { "blue", "0 0 51" },
	};

	EXPECT_SAYS("lcdctl backlight red", 1, "has no colours");
	rig_start(&self->rig, &(struct wiring)MODULE_ON("backpack"));
	for (int i = 0; i < ARRAY_SIZE(cases); i++) {
		shell("lcdctl backlight %s", cases[i][0]);
		EXPECT_STREQ(cases[i][1], colour(&self->rig));
	}
}

TEST_F(tool, scroll)
{
	static const char text[] = "                a long line of text, and more                ";
	int frames = 0, status;
	pid_t child;

	echo(&self->rig, "stays\nold");
	shell("printf 'a long line of\\n\\ntext, and more' >/tmp/f");
	child = fork();
	if (!child)
		_exit(run("lcdctl scroll -r 2 -n 1 -f f"));

	/* Every window of the text is seen, in order. */
	while (!waitpid(child, &status, WNOHANG)) {
		struct sim_state st = look(&self->rig);
		bool next = frames < strlen(text) - 16;

		for (int i = 0; next && i < 16; i++)
			next = st.display[16 + i].code == text[frames + 1 + i];
		frames += next;
		sleep_ms(60);
	}
	EXPECT_EQ(0, status);
	EXPECT_EQ(strlen(text) - 16, frames);
	EXPECT_DISPLAY(&self->rig, "stays|");
}

TEST_F(tool, bar)
{
	EXPECT_SHOWS({ "lcdctl bar 0", "|" },
		     { "lcdctl bar 1.25", "<1/5>|" },
		     { "lcdctl bar 10%", "{ff}<3/5>|" },
		     { "lcdctl bar -r 2 20 CPU", "{ff}<3/5>|CPU {ff}{ff}<2/5>" },
		     { "lcdctl bar 5", "<4/5>|CPU {ff}{ff}<2/5>" },
		     { "lcdctl bar -r 2 100 a long label", "<4/5>|a long label {ff}{ff}{ff}" });
}

TEST_F(tool, big)
{
	EXPECT_SHOWS({ "lcdctl big 40", "{ff}▂{ff} {ff}<top>{ff}|  {ff} {ff}▂{ff}" },
		     { "lcdctl big -a right -2.C",
		       "          ▂<bars><bars>{ff}|           {ff}▂▂.C" });

	/* Five digits fit only without gaps. */
	EXPECT_SAYS("lcdctl big 13579; lcdctl show", 0,
		    "￣█ 〓〓██〓〓￣￣██〓█\n▂█▂▂▂█▂▂█  █▂▂█\n");
	EXPECT_SAYS("lcdctl big 28:06; lcdctl show", 0,
		    "〓〓█ █〓█·█￣█ █〓〓\n█▂▂ █▂█·█▂█ █▂█\n");
}

TEST_F(tool, raw)
{
	EXPECT_SHOWS({ "lcdctl raw ddram=0x41 data=65 data=0b1000010", "| AB" },
		     { "lcdctl raw shift-right 0x1c", "|   AB" },
		     { "lcdctl raw home data=0x43 one-line", "C|" },
		     { "lcdctl raw two-lines cursor", "C| AB" });
	EXPECT_TRUE(look(&self->rig).cursor_on);
	EXPECT_SAYS("lcdctl raw ddram=0x41 read status", 0, "0x41\n0x42\n");
	EXPECT_SHOWS({ "lcdctl raw reset", "|" });
}

TEST_F(tool, bad_usage_changes_nothing)
{
	static const char *const cases[][2] = {
		{ "", "a command is needed" },
		{ "frobnicate", "no command 'frobnicate'" },
		{ "print", "text or --file is needed" },
		{ "print -f f x", "not both" },
		{ "print -r", "-r needs a value" },
		{ "print -z x", "no option -z" },
		{ "print -r 3 x", "not on a panel of 16 columns and 2 rows" },
		{ "print -c 0 x", "from 1 to 16" },
		{ "print -a up x", "left, center or right" },
		{ "print -r 0 x", "the row must be from 1 to 2" },
		{ "print --clip --words x", "only one of" },
		{ "print --follow x", "no text" },
		{ "clear now", "does not take 'now'" },
		{ "clear -r 1", "takes no --row" },
		{ "backlight dim", "on, off, flash or a percentage" },
		{ "backlight '#12345'", "magenta, white and '#rrggbb'" },
		{ "backlight 101", "from 0 to 100" },
		{ "-d /dev/lcd clear", "does not accept UTF-8" },
		{ "bar 101", "from 0 to 100" },
		{ "bar -1", "from 0 to 100" },
		{ "bar nan", "from 0 to 100" },
		{ "bar 4,2", "from 0 to 100" },
		{ "bar 1 fifteen letters", "no room" },
		{ "big 123456", "needs 18 columns" },
		{ "big -r 2 1", "need two rows" },
		{ "raw clear 0x38", "try 0x28" },
		{ "raw clear ddram=128", "from 0 to 127" },
		{ "raw clear clears", "no instruction" },
		{ "glyph set 8 00", "from 0 to 7" },
		{ "glyph set 0 0102", "8 rows, not 2" },
		{ "glyph set 0 ff", "five dots" },
		{ "glyph set 0 xyz", "not hex" },
		{ "glyph eat 0", "set, save, release" },
	};
	char command[64];

	echo(&self->rig, "as it was");
	for (int i = 0; i < ARRAY_SIZE(cases); i++) {
		sprintf(command, "lcdctl %s", cases[i][0]);
		EXPECT_SAYS(command, 2, cases[i][1]);
	}
	EXPECT_SAYS("lcdctl --help", 0, "Usage: lcdctl");
	EXPECT_SAYS("lcdctl help", 0, "Usage: lcdctl");
	EXPECT_SAYS("lcdctl --version", 0, "lcdctl " VERSION "\n");
	EXPECT_DISPLAY(&self->rig, "as it was|");
}

TEST_F(tool, each_command_has_its_own_help)
{
	EXPECT_SAYS("lcdctl scroll --help", 0, "Usage: lcdctl scroll [OPTION...] TEXT...\n");
	EXPECT_TRUE(strstr(output(), "--speed") && !strstr(output(), "--follow"));
	EXPECT_SAYS("lcdctl help clear", 0, "Usage: lcdctl clear\n");
	EXPECT_EQ(NULL, strstr(output(), "--row"));
	EXPECT_EQ(0, run("for c in $(lcdctl help | sed -n 's/^  \\([a-z]*\\) .*/\\1/p'); do\n"
			 "lcdctl $c -h | grep -q \"^Usage: lcdctl $c\" || exit; done"));
}

/* As getopt has always allowed. */
TEST_F(tool, options_stand_anywhere_and_may_be_cut_short)
{
	EXPECT_SHOWS({ "lcdctl -r 2 -aright print x", "|               x" },
		     { "lcdctl print y --row=1 --al center", "       y|               x" },
		     { "lcdctl --dev /dev/lcd16x2 clear", "|" });
	EXPECT_SAYS("lcdctl print --version --nonsense", 0, "lcdctl " VERSION "\n");
}

TEST_F(tool, trouble_with_the_panel)
{
	EXPECT_SAYS("lcdctl -d /dev/null clear", 1, "not an lcd16x2 panel");
	sim(&self->rig, "unplug");
	EXPECT_SAYS("lcdctl print x", 1, "is not responding");
	rig_start(&self->rig, &(struct wiring){ "lcd-bare" });
	EXPECT_SAYS("lcdctl backlight on", 1, "no backlight line");
	EXPECT_SAYS("lcdctl raw status", 1, "needs hit,read-enable");
	rig_stop(&self->rig);
	EXPECT_SAYS("lcdctl clear", 1, "there is no panel");
}

TEST_F(tool, c_example)
{
	EXPECT_SHOWS({ "heart", "C <heart> 16x2|" });
	EXPECT_TRUE(look(&self->rig).blink_on);
}

TEST_HARNESS_MAIN
