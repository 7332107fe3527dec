// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl setup must change only the panel that was meant, and must leave the running system
 * as it was if it gives up.
 */
#include "lib/setup-fixture.h"

TEST_F(setup, remove_does_not_guess_from_an_unknown_device_file)
{
	static const char *const options[] = {
		"-d /dev/lcd40x2", "-d /dev/null", "-d /dev/lcd40x2 --bus 1",
	};
	char command[64];

	configure("");
	EXPECT_EQ(0, run("lcdctl setup --yes --write -d /dev/lcd16x2"));
	for (int i = 0; i < ARRAY_SIZE(options); i++) {
		sprintf(command, "lcdctl setup --remove %s", options[i]);
		EXPECT_SAYS(command, 1, "the panel at 0x27, /dev/lcd16x2");
		EXPECT_STREQ(LINE "\n", read_file(CONFIG));
	}
	EXPECT_SHOWS({ "echo still here >/dev/lcd16x2", "still here|" });

	/* A script may pass the same -d to every command, whether or not the file exists. */
	EXPECT_SAYS("lcdctl setup --remove -d /dev/lcd16x2", 0, "removed: " LINE);
	EXPECT_SAYS("lcdctl setup --remove -d /dev/lcd16x2", 0, "nothing to remove");
	configure(LINE "\n");
	EXPECT_SAYS("lcdctl setup --remove -d /dev/lcd20x4", 1, "which is not attached now");
	EXPECT_SAYS("lcdctl setup --remove -d /dev/lcd16x2", 0, "removed: " LINE);
	configure(LINE "\n");
	EXPECT_SAYS("lcdctl setup --remove -d /dev/lcd20x4 --address 0x27", 0, "removed: " LINE);
}

TEST_F(setup, device_option_reaches_only_its_own_panel)
{
	struct rig pins;

	configure("");
	EXPECT_EQ(0, run("lcdctl setup --yes --write && lcdctl setup --yes --write --bus $BUS"));
	sim(&self->other, "board 1;power");
	EXPECT_EQ(0, run("lcdctl setup --yes --write --backpack mjkdz -d /dev/lcd16x2-1"));
	EXPECT_NE(NULL, strstr(read_file(RULES), "lcd16x2-mjkdz 0x27"));

	/* This panel has a hand-written device-tree node, which setup cannot change. */
	rig_wire(&pins, &(struct wiring){ "lcd-20x4", SIZE(20, 4) });
	rig_bind(&pins);
	EXPECT_SAYS("lcdctl setup --remove -d /dev/lcd20x4", 1, "its device-tree node");
	EXPECT_SAYS("lcdctl setup --write --rom 0b -d /dev/lcd20x4", 1, "its device-tree node");
	EXPECT_STREQ(LINE "\n", read_file(CONFIG));
}

TEST_F(setup, answering_no_leaves_a_working_panel_as_it_was)
{
	static const char *const answers[] = { "none no n n", "none no y none y none" };
	struct rig *rig = &self->rig;

	configure("");
	sim(rig, SIZE(20, 4));
	EXPECT_EQ(0, run("lcdctl setup --yes --write --size 20x4 --rom a02"));
	shell("cd /sys/class/misc/lcd20x4; echo 100000 >clock_frequency; echo clip >long_lines");
	shell("lcdctl glyph load /saved.glyphs && lcdctl backlight off");
	shell("printf 'ä \\1\\n\\n\\nlast row' >/dev/lcd20x4");

	for (int i = 0; i < ARRAY_SIZE(answers); i++) {
		EXPECT_ANSWERED("lcdctl setup --write -d 0x27", answers[i], 1, "left as it was");
		EXPECT_DISPLAY(rig, "{e4} <heart>|||last row");
		EXPECT_FALSE(lit(rig));
		EXPECT_SAYS("cd /sys/class/misc/lcd20x4; cat rom clock_frequency long_lines", 0,
			    "a02\n100000\nclip\n");
		EXPECT_SAYS("ls " BOOT " | xargs", 0, "config.txt config.txt.bak overlays\n");
	}
	ignore_violations(rig);
}

TEST_F(setup, panel_that_stops_responding_is_not_saved)
{
	struct talk talk;

	talk_start(&talk, "lcdctl setup --write");
	talk_answer(&talk, "Several devices were found", "1");
	talk_answer(&talk, "Type the four digits", NULL);
	dprintf(talk.terminal, "%.4s\n", display(&self->rig));
	talk_answer(&talk, "How many rows", "4");
	talk_answer(&talk, "right end of the top row", NULL);

	/* The fake udevadm runs just after the panel has been attached with its new size. */
	fake_tool("udevadm", "echo address 0x50 >/sys/kernel/debug/lcdsim/header/control");
	dprintf(talk.terminal, "20\n");
	EXPECT_EQ(1 << 8, talk_end(&talk));
	EXPECT_NE(NULL, strstr(talk.said, "stopped responding, so it was not saved"));
	EXPECT_STREQ(BEFORE, read_file(CONFIG));
	EXPECT_TRUE(is_free(0x27));
}

TEST_F(setup, says_when_a_new_type_was_not_checked)
{
	sim(&self->rig, "address 0x25;bystander 0");
	configure("dtoverlay=lcd16x2-i2c,addr=0x25\n");
	ASSERT_TRUE(device_bind(I2C_DEVICES "1-0025", NULL));
	EXPECT_SAYS("lcdctl setup --write --backpack mjkdz", 0, "were not checked");
	EXPECT_NE(NULL, strstr(output(), "  sudo reboot\n  sudo lcdctl setup --address 0x25\n"));
	EXPECT_STREQ("dtoverlay=lcd16x2-i2c,addr=0x25,backpack=mjkdz\n", read_file(CONFIG));
}

/* @later is what another program has applied since, as dtoverlay -l lists it. */
static void fake_i2c_switch(const char *later)
{
	char script[256];

	fake_tool("dtparam", "echo header >" SIM_DRIVER "bind; cd /sys/kernel/debug/lcdsim/header\n"
			     "echo address $ADDRESS >control");
	sprintf(script, "[ \"$*\" = \"-r 1\" ] && exec echo header >" SIM_DRIVER "unbind\n"
			"echo Overlays:; echo \"0:  w1-gpio\"; echo \"1:  dtparam  i2c_arm=on\"; %s",
		later);
	fake_tool("dtoverlay", script);
}

TEST_F(setup, switches_i2c_off_again_when_it_gives_up)
{
	close(self->rig.control);
	close(self->rig.state);
	write_file(SIM_DRIVER "unbind", "header");

	fake_i2c_switch("");
	EXPECT_SAYS("ADDRESS=0x50 lcdctl setup --yes", 1, "no backpack responds");
	EXPECT_NE(0, access(I2C_DEVICES "i2c-1", F_OK));
	try_write_file(SIM_DRIVER "unbind", "header");
	EXPECT_ANSWERED("ADDRESS=0x27 lcdctl setup --name a", "y none no n n", 1,
			"was not confirmed");
	EXPECT_NE(0, access(I2C_DEVICES "i2c-1", F_OK));
	try_write_file(SIM_DRIVER "unbind", "header");

	/* This bus appears only after setup has stopped waiting for it. */
	fake_tool("dtparam", "(sleep 7; [ -e /tmp/off ] || echo header >" SIM_DRIVER "bind) &");
	fake_tool("dtoverlay", "[ $1 != -r ] || touch /tmp/off; echo \"0:  dtparam  i2c_arm=on\"");
	EXPECT_SAYS("lcdctl setup --yes; s=$?; sleep 4; exit $s", 1, "could not be switched on");
	EXPECT_NE(0, access(I2C_DEVICES "i2c-1", F_OK));
	try_write_file(SIM_DRIVER "unbind", "header");

	fake_i2c_switch("echo \"2:  i2c-rtc  ds3231\"");
	EXPECT_SAYS("ADDRESS=0x50 lcdctl setup --yes", 1, "It stays on until you reboot");
	rig_wire(&self->rig, &self->rig.wiring);
}

TEST_F(setup, shows_why_a_tool_failed_and_can_be_stopped)
{
	struct talk talk;

	fake_tool("udevadm", "echo No daemon is running >&2; exit 1");
	EXPECT_SAYS("lcdctl setup --yes --write --bus $BUS", 3, "No daemon is running");

	shell("rmmod lcd16x2");
	fake_tool("modprobe", "echo Key was rejected by service >&2; exit 1");
	EXPECT_SAYS("lcdctl setup --yes", 1, "Key was rejected by service");
	EXPECT_NE(NULL, strstr(output(), "Secure Boot"));

	/* The test's own time limit ends it if this hangs. */
	fake_tool("modprobe", "exec sleep 1000");
	talk_start(&talk, "exec lcdctl setup");
	sleep_ms(2000);
	shell("echo 0 >" AUTOPROBE "; insmod /modules/lcd16x2.ko");
	put(talk.terminal, "\003", 1);
	EXPECT_EQ(SIGINT, talk_end(&talk));
}

TEST_HARNESS_MAIN
