// SPDX-License-Identifier: GPL-2.0
/*
 * Two programs on one panel: alerts, fields within a row, and the test patterns.
 */
#include "lib/setup-fixture.h"

FIXTURE(share) {
	struct rig rig;
	pid_t status, child;
};

FIXTURE_SETUP(share)
{
	rig_start(&self->rig, &(struct wiring){ "lcd-4bit" });
	self->status = 0;
	self->child = 0;
}

FIXTURE_TEARDOWN(share)
{
	stop(&self->child);
	stop(&self->status);
	STOP_CLEANLY(&self->rig);
}

/* lcdctl status draws its screen once a second, so this outlasts several of its frames. */
static bool keeps_showing(const struct rig *rig, const char *start)
{
	for (int tenth = 0; tenth < 25; tenth++) {
		if (strncmp(start, display(rig), strlen(start)))
			return false;
		sleep_ms(100);
	}
	return true;
}

static bool shows_the_status(const struct rig *rig)
{
	return strstr(display(rig), "|No network");
}

TEST_F(share, alert_covers_the_status_display)
{
	struct rig *rig = &self->rig;
	int status;

	self->status = start("status");
	self->child = start("alert DISK FULL");
	EXPECT_TRUE(keeps_showing(rig, "DISK FULL|"));
	sleep_ms(1500);
	EXPECT_DISPLAY(rig, "DISK FULL|");

	waitpid(self->child, &status, 0);
	self->child = 0;
	EXPECT_EQ(0, status);
	EXPECT_TRUE(shows_the_status(rig));
}

TEST_F(share, alert_lights_the_backlight_and_restores_it)
{
	struct rig *rig = &self->rig;

	echo(rig, "below\033[L-");
	self->child = start("alert -t 0 -a right 'A message that must wrap'");
	sleep_ms(60000);
	EXPECT_DISPLAY(rig, "A message that m|        ust wrap");
	EXPECT_TRUE(lit(rig));
	EXPECT_EQ(0, stop(&self->child));
	EXPECT_DISPLAY(rig, "below|");
	EXPECT_FALSE(lit(rig));

	append(rig, "\033[L+");
	EXPECT_SHOWS({ "printf 'a\\033[L-' | lcdctl alert -t 0.5", "below|" });
	EXPECT_TRUE(lit(rig));
}

TEST_F(share, overlapping_alerts_stay_lit)
{
	struct rig *rig = &self->rig;

	echo(rig, "below\033[L-");
	self->status = start("alert -t 0 first");
	self->child = start("alert -t 0 second");
	EXPECT_EQ(0, stop(&self->status));
	sleep_ms(1000);
	EXPECT_DISPLAY(rig, "second|");
	EXPECT_TRUE(lit(rig));
	EXPECT_EQ(0, stop(&self->child));
	EXPECT_FALSE(lit(rig));
}

TEST_F(share, alert_leaves_the_backlight_to_the_driver)
{
	static const int signals[] = { SIGKILL, SIGQUIT };
	struct rig *rig = &self->rig;

	for (int i = 0; i < ARRAY_SIZE(signals); i++) {
		echo(rig, "below\033[L-");
		self->child = start("alert -t 0 x");
		for (int check = 0; check < 20; check++) {
			append(rig, "\033[L-");
			sleep_ms(50);
			ASSERT_TRUE(lit(rig));
		}
		kill(self->child, signals[i]);
		waitpid(self->child, NULL, 0);
		EXPECT_DISPLAY(rig, "below|");
		EXPECT_FALSE(lit(rig));
	}

	self->child = start("alert -t 0 x");
	append(rig, "\033[L+");
	EXPECT_EQ(0, stop(&self->child));
	EXPECT_TRUE(lit(rig));
}

TEST_F(share, alert_shows_the_glyphs_of_the_shared_screen)
{
	set_glyph(&self->rig, 1, heart);
	self->child = start("alert '\001 DOOR'");
	EXPECT_DISPLAY(&self->rig, "<heart> DOOR|");
}

TEST_F(share, empty_alert_shows_nothing)
{
	struct rig *rig = &self->rig;
	__u64 begun = now_ns();

	echo(rig, "below\033[L-");
	sim(rig, "zero");
	EXPECT_SHOWS({ "echo ok | grep FAIL | lcdctl alert", "below|" },
		     { "echo ' ' | lcdctl alert", "below|" }, { "lcdctl alert ''", "below|" });
	EXPECT_EQ(0, count(rig, SIM_CHANGES));
	EXPECT_LT(now_ns() - begun, 4000 * MS);
}

#define SECTORS "'Device /dev/sda has 8 unreadable (pending) sectors'"

TEST_F(share, long_alert_scrolls_until_all_of_it_was_shown)
{
	static const char *const cases[][3] = {
		{ "alert " SECTORS, "Device /dev/sda |", "pending) sectors|" },
		{ "alert 'One\ntwo\n\nand a third line'", "One|two and a third",
		  "One|and a third line" },
		{ "alert --words 'The disk is nearly full'", "The disk is|nearly full" },
		{ "alert --clip " SECTORS, "Device /dev/sda|" },
		{ "alert --scroll 'The disk is nearly full'", "The disk is near|",
		  "k is nearly full|" },
		{ "alert -t 1 " SECTORS, "Device /dev/sda|" },
	};
	struct rig *rig = &self->rig;

	for (int i = 0; i < ARRAY_SIZE(cases); i++) {
		const char *last = cases[i][2] ?: cases[i][1];
		unsigned int last_seen = 0;
		int status;

		self->child = start(cases[i][0]);
		EXPECT_EQ(0, strncmp(cases[i][1], display(rig), 15))
			TH_LOG("%s: %s", cases[i][0], display(rig));
		for (; !waitpid(self->child, &status, WNOHANG); sleep_ms(100))
			last_seen += !strcmp(last, display(rig));
		self->child = 0;
		EXPECT_EQ(0, status);
		EXPECT_GE(last_seen, 4 + 6 * !!cases[i][2])
			TH_LOG("%s", cases[i][0]);
		EXPECT_STREQ("", read_file("/tmp/said"));
	}
	EXPECT_STREQ("wrap\n", get(rig, "long_lines"));
}

TEST_F(share, commands_say_that_the_panel_is_covered)
{
	static const char *const commands[] = { "show", "info", "list", "doctor -d /dev/lcd16x2" };
	char command[64];

	for (int covered = 0; covered <= 1; covered++) {
		if (covered)
			self->child = start("alert -t 0 forgotten");
		for (int i = 0; i < ARRAY_SIZE(commands); i++) {
			sprintf(command, "lcdctl %s", commands[i]);
			EXPECT_EQ(covered && i == 3, run(command));
			EXPECT_EQ(covered, !!strstr(output(), "a private screen"))
				TH_LOG("%s said: %s", command, output());
		}
	}
	EXPECT_NE(NULL, strstr(output(), "(lcdctl alert -t 0 forgotten)"));
	EXPECT_EQ(NULL, strstr(output(), "It now shows"));
	EXPECT_DISPLAY(&self->rig, "forgotten|");
}

TEST_F(share, empty_message_clears_the_screen)
{
	struct rig *rig = &self->rig;
	int fd;

	EXPECT_SHOWS({ "echo ALARM >/dev/lcd16x2; printf '%s' '' >/dev/lcd16x2", "|" },
		     { "echo ALARM >/dev/lcd16x2; : >/dev/lcd16x2", "|" },
		     { "echo kept >/dev/lcd16x2; : >>/dev/lcd16x2; : >/dev/lcd", "kept|" });

	/* A file that was read or got an ioctl was not meant as an empty message. */
	for (int use = 0; use < 2; use++) {
		struct lcd16x2_info info;

		fd = open(rig->dev, O_RDWR | O_TRUNC);
		EXPECT_LE(0, use ? read(fd, &info, 1) : ioctl(fd, LCD16X2_IOC_GET_INFO, &info));
		close(fd);
	}
	close(open(rig->dev, O_RDONLY | O_TRUNC));

	/* Nothing changes before the last close. Python's open() asks if it is a terminal. */
	fd = open(rig->dev, O_WRONLY | O_TRUNC);
	EXPECT_FALSE(isatty(fd));
	put(fd, "", 0);
	close(dup(fd));
	sleep_ms(100);
	EXPECT_DISPLAY(rig, "kept|");
	close(fd);
	EXPECT_DISPLAY(rig, "|");
}

TEST_F(share, alert_explains_its_errors)
{
	int fds[8];

	EXPECT_SAYS("lcdctl alert", 2, "text or --file is needed");
	EXPECT_SAYS("lcdctl alert --time=-1 x", 2, "not '-1'");
	EXPECT_SAYS("lcdctl alert -t nan x", 2, "not 'nan'");
	EXPECT_SAYS("lcdctl alert -t 1.2.3 x", 2, "the time must be");
	EXPECT_SAYS("lcdctl alert -f missing", 3, "missing");

	for (int i = 0; i < ARRAY_SIZE(fds); i++) {
		fds[i] = open(self->rig.dev, O_WRONLY);
		ioctl(fds[i], LCD16X2_IOC_PRIVATE_SCREEN, &(__u32){ 1 });
	}
	EXPECT_SAYS("lcdctl alert x", 1, "too many alerts");
	for (int i = 0; i < ARRAY_SIZE(fds); i++)
		close(fds[i]);
}

#define TEMPERATURE "lcdctl print abcdefghijklm21C\\ bcdefghijklm55% && "

TEST_F(share, fields_leave_the_rest_of_the_row)
{
	static const char *const cases[][2] = {
		{ TEMPERATURE "lcdctl big -w 4 7",
		  "<top><top>{ff} efghijklm21C|  {ff} efghijklm55%" },
		{ TEMPERATURE "lcdctl big -c 3 -w 6 -a right -",
		  "ab     ▂ijklm21C| b      ijklm55%" },
		{ TEMPERATURE "lcdctl bar -w 12 55 C",
		  "C {ff}{ff}{ff}{ff}{ff}<3/5>    m21C| bcdefghijklm55%" },
		{ TEMPERATURE "lcdctl bar -r 2 -c 2 -w 2 100",
		  "abcdefghijklm21C| {ff}{ff}defghijklm55%" },
		{ TEMPERATURE "lcdctl bar -c 15 0", "abcdefghijklm2| bcdefghijklm55%" },
		{ TEMPERATURE "lcdctl scroll -c 2 -w 3 -n 1 -s 100 title",
		  "a   efghijklm21C| bcdefghijklm55%" },
		{ }
	};

	expect_shows(_metadata, &self->rig, cases);

	EXPECT_SAYS("lcdctl bar -c 17 5", 2, "the column must be from 1 to 16");
	EXPECT_SAYS("lcdctl bar -c 10 -w 8 5", 2, "the width must be a number from 1 to 7");
	EXPECT_SAYS("lcdctl scroll -w 0 x", 2, "the width must be");
	EXPECT_SAYS("lcdctl bar -w 3 5 CPU", 2, "no room for the bar in 3 columns");
	EXPECT_SAYS("lcdctl big -w 12 12:30", 2, "needs 13 columns, but the field has 12");
}

TEST_F(share, title_moves_beside_a_clock)
{
	struct rig *rig = &self->rig;
	bool seen = false;

	EXPECT_EQ(0, run("lcdctl print -c 12 12:30"));
	self->child = start("scroll -w 10 -s 10 A title that is long");
	for (int i = 0; i < 100; i++) {
		sleep_ms(30);
		EXPECT_STREQ(" 12:30|", display(rig) + 10);
		seen |= !strcmp("title that 12:30|", display(rig));
	}
	EXPECT_TRUE(seen);
}

static struct talk talk;

TEST_F(share, doctor_waits_on_a_private_screen)
{
	struct rig *rig = &self->rig;

	self->status = start("status");
	talk_start(&talk, "lcdctl doctor -d /dev/lcd16x2");
	talk_answer(&talk, "Press Enter", NULL);
	EXPECT_TRUE(keeps_showing(rig, PATTERN));
	dprintf(talk.terminal, "\n");
	EXPECT_EQ(0, talk_end(&talk));
	EXPECT_TRUE(shows_the_status(rig));
}

TEST_F(share, doctor_names_whoever_may_overwrite_its_pattern)
{
	close(self->rig.fd);
	talk_start(&talk, "lcdctl doctor -d /dev/lcd16x2");
	EXPECT_EQ(0, talk_end(&talk));
	EXPECT_EQ(NULL, strstr(talk.said, "Process"));
	EXPECT_TRUE(shows_the_pattern(&self->rig));

	self->status = start("scroll -r 2 title");
	EXPECT_SAYS("lcdctl doctor -d /dev/lcd16x2", 0,
		    "(lcdctl scroll -r 2 title) has /dev/lcd16x2 open");
	EXPECT_SAYS("sleep 5 >/dev/lcd & lcdctl doctor -d /dev/lcd16x2 && wait", 0,
		    "has /dev/lcd open");
}

TEST_F(setup, asks_on_a_private_screen)
{
	struct rig *rig = &self->rig;
	char shown[8];
	pid_t status;

	EXPECT_EQ(0, run("lcdctl setup --yes --address 0x27"));
	status = start("status");
	talk_start(&talk, "exec lcdctl setup --address 0x27");
	talk_answer(&talk, "digits", NULL);
	snprintf(shown, 5, "%s", display(rig));
	EXPECT_EQ(4, strspn(shown, "0123456789"));
	EXPECT_TRUE(keeps_showing(rig, shown));
	stop(&status);

	/* Undoing the run must not replace newer text with what was there at its start. */
	EXPECT_EQ(0, run("lcdctl print newer"));
	kill(talk.child, SIGINT);
	EXPECT_EQ(SIGINT, talk_end(&talk));
	EXPECT_DISPLAY(rig, "newer|");
}

/* The program without-private runs a command as if the kernel module were that of 1.3.0. */
TEST_F(setup, old_kernel_module_gets_one_error)
{
	EXPECT_EQ(0, run("lcdctl setup --address 0x27 && lcdctl print before"));
	EXPECT_SAYS("without-private lcdctl alert x", 1, "Reboot to load the new one");

	talk_start(&talk, "without-private lcdctl setup --address 0x27");
	EXPECT_EQ(1 << 8, talk_end(&talk));
	EXPECT_NE(NULL, strstr(talk.said, "Reboot to load the new one"));
	EXPECT_DISPLAY(&self->rig, "before|");
}

TEST_HARNESS_MAIN
