// SPDX-License-Identifier: GPL-2.0
/*
 * A call that needs no hardware must not touch the bus, and must not wait for a call that does.
 */
#include "lib/test.h"

FIXTURE(stall) {
	struct rig rig;
};

FIXTURE_SETUP(stall)
{
	unbind_all();
}

FIXTURE_TEARDOWN(stall)
{
	rig_stop(&self->rig);
}

/* Make every call that needs no panel. The screen of @covered must be covered, if it is open. */
static void ask(struct __test_metadata *_metadata, int reader, int covered)
{
	struct lcd16x2_glyph glyph = { };
	struct lcd16x2_info info;
	char text[64];

	EXPECT_EQ(0, ioctl(reader, LCD16X2_IOC_GET_INFO, &info));
	EXPECT_EQ(0, ioctl(reader, LCD16X2_IOC_GET_GLYPH, &glyph));
	EXPECT_GT(pread(reader, text, sizeof(text), 0), 0);
	if (covered < 0)
		return;

	EXPECT_EQ(0, ioctl(covered, LCD16X2_IOC_SET_GLYPH, &glyph));
	EXPECT_EQ(0, ioctl(covered, LCD16X2_IOC_INSTRUCTION, &(__u8){ 0x01 }));
	EXPECT_EQ(0, ioctl(covered, LCD16X2_IOC_WRITE_DATA, "x"));
}

static int cover(const struct rig *rig)
{
	int covered = open(rig->dev, O_WRONLY);

	if (ioctl(rig->fd, LCD16X2_IOC_PRIVATE_SCREEN, &(__u32){ 1 }))
		die("cannot take a private screen");
	return covered;
}

/* Start a process that writes @text and waits for the display, and let it get stuck. */
static pid_t get_stuck(const struct rig *rig, const char *text)
{
	pid_t child = fork();

	if (!child) {
		put(rig->fd, text, strlen(text));
		fsync(rig->fd);
		_exit(0);
	}
	sleep_ms(100);
	return child;
}

TEST_F(stall, questions_do_not_send_a_half_written_frame)
{
	struct rig *rig = &self->rig;
	int reader, covered;

	rig_start(rig, &(struct wiring){ "lcd-4bit" });
	reader = open(rig->dev, O_RDONLY);
	covered = cover(rig);
	show(rig, "old\nframe");

	sim(rig, "zero");
	put(rig->fd, "\fnew", 4);
	ask(_metadata, reader, covered);
	EXPECT_DISPLAY(rig, "old|frame");
	EXPECT_EQ(0, count(rig, SIM_ACCESSES));
}

TEST_F(stall, questions_do_not_wait_for_a_stuck_bus)
{
	struct rig *rig = &self->rig;
	int reader, covered;
	pid_t child;
	__u64 start;

	rig_start(rig, &(struct wiring)PCF_ON("backpack"));
	reader = open(rig->dev, O_RDONLY);
	covered = cover(rig);

	/* A transfer now takes a second to fail. */
	sim(rig, "bus_stuck 1");
	child = get_stuck(rig, "stuck");
	start = now_ns();
	ask(_metadata, reader, covered);
	EXPECT_LT(now_ns() - start, 500 * MS);
	EXPECT_EQ(child, waitpid(child, NULL, 0));
	sim(rig, "bus_stuck 0");
}

TEST_F(stall, stuck_backlight_delays_only_its_caller)
{
	struct rig *rig = &self->rig, expander;
	pid_t child;
	__u64 start;

	rig_wire(&expander, &(struct wiring){ "lcd-backpack", NULL, "backpack" });
	rig_wire(rig, &(struct wiring){ "lcd-expander-light" });
	rig_bind(rig);

	sim(&expander, "bus_stuck 1");
	child = get_stuck(rig, "\033[L-");
	start = now_ns();
	ask(_metadata, rig->fd, -1);
	show(rig, "\033[LIstill\nworks");
	EXPECT_LT(now_ns() - start, 500 * MS);
	EXPECT_DISPLAY(rig, "still|works");
	EXPECT_EQ(0, waitpid(child, NULL, WNOHANG));
	EXPECT_EQ(child, waitpid(child, NULL, 0));

	sim(&expander, "bus_stuck 0");
	show(rig, "\033[L+");
	EXPECT_TRUE(lit(&expander));
}

TEST_HARNESS_MAIN
