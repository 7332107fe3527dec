// SPDX-License-Identifier: GPL-2.0
/*
 * Private screens: what their owner sees, what other programs see, and what comes back.
 */
#include <signal.h>

#include "lib/test.h"
#include "lib/streams.h"

#define LIMIT 8

FIXTURE(private) {
	struct rig rig;
};

FIXTURE_VARIANT(private) {
	struct wiring wiring;
	bool reads;
};

FIXTURE_VARIANT_ADD(private, pins) { { "lcd-4bit" } };
FIXTURE_VARIANT_ADD(private, pins_read) { { "lcd-4bit-read" }, true };
FIXTURE_VARIANT_ADD(private, backpack) { PCF_ON("backpack") };

FIXTURE_SETUP(private)
{
	rig_start(&self->rig, &variant->wiring);
}

FIXTURE_TEARDOWN(private)
{
	STOP_CLEANLY(&self->rig);
}

static int set_private(int fd, __u32 enable)
{
	return error_of(ioctl(fd, LCD16X2_IOC_PRIVATE_SCREEN, &enable));
}

/* Return a copy of @rig whose file has a private screen that shows @text. */
static struct rig cover(const struct rig *rig, const char *text)
{
	struct rig owner = *rig;

	owner.fd = open(rig->dev, O_RDWR);
	if (set_private(owner.fd, 1))
		die("cannot get a private screen");
	show(&owner, text);
	return owner;
}

static const char *read_screen(int fd)
{
	static char text[4096];
	ssize_t length = pread(fd, text, sizeof(text) - 1, 0);

	if (length < 0)
		die("cannot read the screen");
	text[length] = '\0';
	return text;
}

TEST_F(private, lit_screen_holds_the_backlight)
{
	struct rig *rig = &self->rig, first = cover(rig, "one"), second = cover(rig, "two");

	show(rig, "\033[L-");
	EXPECT_STREQ("2\n", get(rig, "private_screens"));
	EXPECT_FALSE(lit(rig));
	for (int repeat = 0; repeat < 2; repeat++)
		EXPECT_EQ(0, set_private(first.fd, 3));
	EXPECT_TRUE(lit(rig));

	/* The setting is kept, and applies again afterwards. */
	show(rig, "\033[L+\033[L-");
	EXPECT_TRUE(lit(rig));
	EXPECT_STREQ("0\n", read_file(LED "brightness"));
	EXPECT_EQ(0, set_private(first.fd, 1));
	EXPECT_FALSE(lit(rig));

	EXPECT_EQ(0, set_private(first.fd, 3) | set_private(second.fd, 3));
	close(first.fd);
	EXPECT_TRUE(lit(rig));
	EXPECT_EQ(0, set_private(second.fd, 0));
	EXPECT_FALSE(lit(rig));
	EXPECT_STREQ("0\n", get(rig, "private_screens"));

	/* Unbinding brings the shared screen back, and its light too. */
	EXPECT_EQ(0, set_private(second.fd, 3));
	device_unbind(rig->device);
	EXPECT_FALSE(lit(rig));
	close(second.fd);
}

TEST_F(private, shared_screen_returns_with_its_newest_state)
{
	struct rig *rig = &self->rig, owner;
	struct lcd16x2_glyph glyph = { .slot = 1 };

	echo(rig, "old");
	owner = cover(rig, "");
	EXPECT_DISPLAY(rig, "|");
	set_glyph(&owner, 1, (__u8[8]) { 31, 31 });
	show(&owner, "mine \001é");

	set_glyph(rig, 1, heart);
	echo(rig, "new \001è\033[2;3H");
	instruction(rig, 0x0e);
	data(rig, "x");
	EXPECT_DISPLAY(rig, "mine <top>é|");
	EXPECT_FALSE(at_rest(rig).cursor_on);
	EXPECT_STREQ("new \001è\n  x\n", cat(rig));
	EXPECT_STREQ("mine \001é\n\n", read_screen(owner.fd));
	EXPECT_EQ(0, ioctl(rig->fd, LCD16X2_IOC_GET_GLYPH, &glyph));
	EXPECT_EQ(0, memcmp(heart, glyph.rows, sizeof(heart)));

	EXPECT_EQ(0, set_private(owner.fd, 0));
	EXPECT_DISPLAY(rig, "new <heart>è|  x");
	EXPECT_TRUE(at_rest(rig).cursor_on);
	EXPECT_EQ(16 + 3, at_rest(rig).cursor_cell);
	show(&owner, "y");
	EXPECT_DISPLAY(rig, "new <heart>è|  xy");
	close(owner.fd);
}

TEST_F(private, only_the_differences_are_sent)
{
	struct rig *rig = &self->rig, owner;

	set(rig, "refresh_ms", "0");
	owner = cover(rig, "same text 1\nin both");
	at_rest(rig);
	sim(rig, "zero");

	/* A reset of the covered screen must not blank the display, now or later. */
	EXPECT_EQ(0, ioctl(rig->fd, LCD16X2_IOC_RESET));
	echo(rig, "\033[LIsame text 2\nin both");
	EXPECT_EQ(0, count(rig, SIM_CHANGES));
	close(owner.fd);
	EXPECT_DISPLAY(rig, "same text 2|in both");
	EXPECT_EQ(1, count(rig, SIM_CHANGES));
	EXPECT_EQ(1, count(rig, SIM_DATA_WRITE));
	EXPECT_EQ(0, count(rig, SIM_CLEAR) + count(rig, SIM_BLANKED));
}

TEST_F(private, lasts_until_the_last_close_or_a_kill)
{
	struct rig *rig = &self->rig, owner;
	pid_t child;

	echo(rig, "shared");
	owner = cover(rig, "private");
	child = fork();
	if (!child)
		_exit(pause());
	close(owner.fd);
	EXPECT_DISPLAY(rig, "private|");

	kill(child, SIGKILL);
	waitpid(child, NULL, 0);
	EXPECT_DISPLAY(rig, "shared|");
}

TEST_F(private, newest_is_shown_up_to_the_limit)
{
	struct rig *rig = &self->rig, owners[LIMIT];

	for (int i = 0; i < LIMIT; i++)
		owners[i] = cover(rig, (char[]){ '0' + i, 0 });
	EXPECT_EQ(EBUSY, set_private(rig->fd, 1));
	show(rig, "shared");

	/* Asking again neither clears a screen nor brings it to the front. */
	EXPECT_EQ(0, set_private(owners[2].fd, 1));
	show(&owners[2], "b");
	for (int i = 3; i < LIMIT - 1; i++)
		close(owners[i].fd);
	close(owners[0].fd);
	EXPECT_DISPLAY(rig, "7|");
	close(owners[7].fd);
	EXPECT_DISPLAY(rig, "2b|");
	close(owners[2].fd);
	EXPECT_DISPLAY(rig, "1|");
	close(owners[1].fd);
	EXPECT_DISPLAY(rig, "shared|");
}

TEST_F(private, needs_the_ioctl_and_write_access)
{
	struct rig *rig = &self->rig;
	int reader = open(rig->dev, O_RDONLY);

	show(rig, "a\033[?1049hb");
	EXPECT_EQ(EBADF, set_private(reader, 1));
	EXPECT_EQ(EINVAL, set_private(rig->fd, 2));
	EXPECT_EQ(EINVAL, set_private(rig->fd, 5));
	EXPECT_EQ(EFAULT, error_of(ioctl(rig->fd, LCD16X2_IOC_PRIVATE_SCREEN, NULL)));
	EXPECT_EQ(0, set_private(rig->fd, 0));
	EXPECT_DISPLAY(rig, "ab|");
	close(reader);
}

TEST_F(private, backlight_and_settings_stay_shared)
{
	struct rig *rig = &self->rig, owner;

	echo(rig, "ä shared");
	set(rig, "long_lines", "clip");
	owner = cover(rig, "ä 0123456789abcdef\033[L-");
	EXPECT_DISPLAY(rig, "{e1} 0123456789abcd|");
	EXPECT_FALSE(lit(rig));
	append(rig, "\033[L+");
	EXPECT_TRUE(lit(rig));

	set(rig, "rom", "a02");
	EXPECT_DISPLAY(rig, "{e4} 0123456789abcd|");
	show(&owner, "\033[?1602h");
	EXPECT_STREQ("clip\n", get(rig, "long_lines"));
	close(owner.fd);
	EXPECT_DISPLAY(rig, "{e4} shared|");
}

TEST_F(private, rows_scroll_only_while_they_are_shown)
{
	struct rig *rig = &self->rig, owner;

	echo(rig, "\033[?1602habcdefghijklmnopqrstuvwxyz");
	owner = cover(rig, "\033[?1602hABCDEFGHIJKLMNOPQRSTUVWXYZ");
	sleep_ms(1500 + 350 + 170);
	EXPECT_DISPLAY(rig, "CDEFGHIJKLMNOPQR|");

	close(owner.fd);
	EXPECT_DISPLAY(rig, "abcdefghijklmnop|");
	sleep_ms(1500 + 170);
	EXPECT_DISPLAY(rig, "bcdefghijklmnopq|");
}

TEST_F(private, covered_writer_does_not_expose_half_a_frame)
{
	struct rig *rig = &self->rig, owner = cover(rig, "steady");

	put(owner.fd, "\f", 1);
	echo(rig, "shared");
	EXPECT_DISPLAY(rig, "steady|");
	close(owner.fd);
}

TEST_F(private, is_repaired_and_survives_a_suspend)
{
	struct rig *rig = &self->rig, owner;

	echo(rig, "shared");
	owner = cover(rig, "café");
	sim(rig, "stray 1");
	EXPECT_DISPLAY(rig, "|");
	sleep_ms(11000);
	EXPECT_DISPLAY(rig, "café|");

	sim(rig, "suspend_cuts_power 1");
	shell("echo devices >/sys/power/pm_test; echo mem >/sys/power/state");
	EXPECT_DISPLAY(rig, "café|");
	close(owner.fd);
	EXPECT_DISPLAY(rig, "shared|");
}

TEST_F(private, can_be_dropped_while_the_panel_is_unplugged)
{
	struct rig *rig = &self->rig, owner;

	echo(rig, "shared");
	owner = cover(rig, "private");
	sim(rig, "unplug");
	EXPECT_EQ(0, set_private(owner.fd, 0));
	sim(rig, "power");
	sleep_ms(11000);
	EXPECT_DISPLAY(rig, "shared|");
	close(owner.fd);
	sim(rig, "zero");
}

TEST_F(private, unbinding_leaves_the_shared_screen)
{
	struct rig *rig = &self->rig, owner;

	echo(rig, "shared");
	owner = cover(rig, "private");
	device_unbind(rig->device);
	EXPECT_DISPLAY(rig, "shared|");
	EXPECT_EQ(ENODEV, error_of(write(owner.fd, "x", 1)));
	EXPECT_EQ(ENODEV, set_private(owner.fd, 0));
	close(owner.fd);
}

#define FILES 4

/* @seen is a hash of everything that was read through files without a private screen. */
struct outcome {
	struct sim_state state;
	unsigned int seen;
};

static void note(struct outcome *outcome, const void *bytes, size_t count)
{
	for (size_t i = 0; i < count; i++)
		outcome->seen = outcome->seen * 31 + ((const __u8 *)bytes)[i];
}

static void random_call(int fd, __u64 seed, struct outcome *outcome)
{
	struct lcd16x2_glyph glyph = { random_below(&seed, 8), 0, { random_below(&seed, 32) } };
	static const unsigned long requests[] = {
		LCD16X2_IOC_INSTRUCTION, LCD16X2_IOC_INSTRUCTION, LCD16X2_IOC_WRITE_DATA,
		LCD16X2_IOC_READ_DATA, LCD16X2_IOC_READ_STATUS, LCD16X2_IOC_SET_GLYPH,
		LCD16X2_IOC_GET_GLYPH, LCD16X2_IOC_RELEASE_GLYPH,
	};
	unsigned int choice = random_below(&seed, 2 * ARRAY_SIZE(requests));
	__u8 byte = random_below(&seed, 256) >> random_below(&seed, 6);
	char stream[STREAM_MAX];
	int error = 0;

	if (!random_below(&seed, 40))
		error = error_of(ioctl(fd, LCD16X2_IOC_RESET));
	else if (choice >= ARRAY_SIZE(requests))
		put(fd, stream, random_stream(seed, false, stream));
	else if (_IOC_SIZE(requests[choice]) == 1)
		error = error_of(ioctl(fd, requests[choice], &byte));
	else
		error = error_of(ioctl(fd, requests[choice], &glyph));

	note(outcome, &error, sizeof(error));
	note(outcome, &byte, sizeof(byte));
	note(outcome, &glyph, sizeof(glyph));
	note(outcome, read_screen(fd), strlen(read_screen(fd)));
}

/* Each file is used at once, because closing one that was only truncated clears the screen. */
static int open_file(const struct rig *rig, int file)
{
	int fd = open(file ? rig->dev : "/dev/lcd", O_RDWR | (file == 1 ? O_TRUNC : 0));

	read_screen(fd);
	return fd;
}

/* If @with_private is false, leave out the private screens and everything that is done on them. */
static struct outcome play(struct rig *rig, __u64 seed, bool with_private)
{
	struct outcome outcome = { }, ignored;
	bool is_private[FILES] = { };
	int fds[FILES];

	set(rig, "rom", "a00");
	ioctl(rig->fd, LCD16X2_IOC_RESET);
	for (int file = 0; file < FILES; file++)
		fds[file] = open_file(rig, file);

	for (int step = 0; step < 60; step++) {
		unsigned int file = random_below(&seed, FILES), action = random_below(&seed, 20);

		if (action < 4) {
			is_private[file] = !is_private[file];
			if (with_private && set_private(fds[file], is_private[file]))
				die("cannot take or drop a private screen");
		} else if (action == 4) {
			close(fds[file]);
			fds[file] = open_file(rig, file);
			is_private[file] = false;
		} else if (action == 5) {
			set(rig, "rom", file % 2 ? "a02" : "a00");
		} else if (with_private || !is_private[file]) {
			random_call(fds[file], seed, is_private[file] ? &ignored : &outcome);
		}
	}

	for (int file = 0; file < FILES; file++)
		close(fds[file]);
	outcome.state = at_rest(rig);
	return outcome;
}

TEST_F_TIMEOUT(private, leaves_no_trace_in_random_runs, 1200)
{
	struct rig *rig = &self->rig;

	set(rig, "scroll_step_ms", "0");
	for (unsigned int seed = 1; seed <= scaled(variant->wiring.sim ? 30 : 200); seed++) {
		struct outcome without = play(rig, seed, false), with = play(rig, seed, true);

		EXPECT_TRUE(same_display(&without.state, &with.state))
			TH_LOG("seed %u: %s", seed, describe(&with.state));
		EXPECT_EQ(without.seen, with.seen)
			TH_LOG("seed %u", seed);
	}
}

TEST_HARNESS_MAIN
