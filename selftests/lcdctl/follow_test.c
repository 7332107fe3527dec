// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl print --follow and lcdctl scroll, with the trouble that months bring.
 */
#include "lib/tool.h"

FIXTURE(follow) {
	struct rig rig;
	pid_t child;
};

FIXTURE_SETUP(follow)
{
	rig_start(&self->rig, &(struct wiring)PCF_ON("backpack"));
	shell("rm -f /tmp/f*");
	self->child = 0;
}

/* It must have run until now. */
FIXTURE_TEARDOWN(follow)
{
	if (self->child)
		EXPECT_EQ(SIGTERM, stop(&self->child));
	rig_stop(&self->rig);
}

/* A shell command, and the display a moment later. */
#define EXPECT_THEN(command, text) ({		\
	shell("cd /tmp; %s", command);		\
	sleep_ms(600);				\
	EXPECT_DISPLAY(&self->rig, text);		\
})

TEST_F(follow, bad_line_is_said_once_and_shown_as_far_as_can_be)
{
	EXPECT_EQ(0, run("printf 'ok\\ncaf\\351\\nafter\\n' | lcdctl print --follow"));
	EXPECT_DISPLAY(&self->rig, "caf?|after");
	EXPECT_NE(NULL, strstr(output(), "line 2: byte 0xe9 is not UTF-8"));

	EXPECT_EQ(0, run("printf 'a\\0b\\n\\377x\\303\\n' | lcdctl print --follow"));
	EXPECT_DISPLAY(&self->rig, "ab|?x?");
	EXPECT_STREQ(output(),
		     "lcdctl: -: line 1: there are NUL bytes; for UTF-16, give --encoding UTF-16LE\n");
}

TEST_F(follow, outlasts_the_backpack_and_the_driver)
{
	struct rig *rig = &self->rig;

	shell("echo one >/tmp/f");
	self->child = start("print --follow -f f");
	sim(rig, "unplug");
	shell("echo two >>/tmp/f");
	sleep_ms(2000);
	sim(rig, "power");
	sleep_ms(6500);
	EXPECT_DISPLAY(rig, "one|two");

	rig_stop(rig);
	shell("echo three >>/tmp/f");
	sleep_ms(2000);
	rig_bind(rig);
	sleep_ms(1500);
	EXPECT_DISPLAY(rig, "two|three");
}

TEST_F(follow, scroll_outlasts_them_too)
{
	struct rig *rig = &self->rig;

	self->child = start("scroll xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx");
	sim(rig, "unplug");
	sleep_ms(2000);
	sim(rig, "power");
	sleep_ms(3000);
	EXPECT_DISPLAY(rig, "xxxxxxxxxxxxxxxx|");

	rig_stop(rig);
	sleep_ms(1000);
	rig_bind(rig);
	sleep_ms(1000);
	EXPECT_DISPLAY(rig, "xxxxxxxxxxxxxxxx|");
}

TEST_F(follow, last_frame_that_never_arrives_is_a_failure)
{
	sim(&self->rig, "unplug");
	EXPECT_SAYS("echo x | lcdctl print --follow", 1, "is not responding");
	EXPECT_SAYS("lcdctl scroll -n 1 -s 100 x", 1, "is not responding");
	rig_stop(&self->rig);
	EXPECT_SAYS("lcdctl scroll x", 1, "there is no panel");
}

TEST_F(follow, file_that_is_rewritten)
{
	shell("echo A1 >/tmp/f");
	self->child = start("print --follow -r 1 -f f");
	EXPECT_DISPLAY(&self->rig, "A1|");
	EXPECT_THEN("echo B2 >f", "B2|");
	EXPECT_THEN("echo Door open >f", "Door open|");
	EXPECT_THEN("echo 7 >f", "7|");
	EXPECT_THEN("printf 21.5 >f", "21.5|");
	EXPECT_THEN("printf 22.0 >f", "22.0|");
	EXPECT_THEN("echo moved in >f2; mv f2 f", "moved in|");
}

TEST_F(follow, log_that_is_rotated)
{
	shell("echo one >/tmp/f");
	self->child = start("print --follow -f f");
	EXPECT_THEN("printf tw >>f", "one|tw");
	EXPECT_THEN("echo o >>f; mv f f.1", "one|two");
	EXPECT_THEN("touch f; sleep 1; echo late >>f.1", "two|late");
	EXPECT_THEN("echo new >>f", "late|new");
	EXPECT_THEN(": >f; sleep 1; echo cut >>f", "new|cut");
}

TEST_F(follow, each_writer_of_a_fifo)
{
	shell("mkfifo /tmp/f");
	self->child = start("print --follow -f f");
	EXPECT_THEN("echo first >f", "first|");
	EXPECT_THEN("sleep 2; printf second >f", "first|second");
	EXPECT_THEN("echo third >f", "second|third");
	EXPECT_EQ(SIGTERM, stop(&self->child));

	/* A pipe has no next writer, by whatever name. */
	EXPECT_SHOWS({ "echo piped | lcdctl print --follow -f /dev/fd/0", "piped|" });
}

TEST_F(follow, long_log_starts_with_its_last_lines)
{
	static const char *const makers[] = {
		"seq 5000", "seq 5000 | sed 's/$/\\r/'", "printf '\\351\\n'; seq 5000",
	};
	struct rig *rig = &self->rig;

	for (int i = 0; i < ARRAY_SIZE(makers); i++) {
		echo(rig, "\f");
		shell("{ %s; } >/tmp/f", makers[i]);
		sim(rig, "zero");
		self->child = start("print --follow -f f");
		EXPECT_DISPLAY(rig, "4999|5000");
		EXPECT_EQ(8, count(rig, SIM_CHANGES));
		EXPECT_EQ(SIGTERM, stop(&self->child));
		EXPECT_STREQ("", read_file("/tmp/said"));
	}
}

TEST_HARNESS_MAIN
