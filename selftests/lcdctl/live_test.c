// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl setup for a panel on pins, with its overlay really applied. That needs the debug kernel.
 */
#include "lib/owner.h"

FIXTURE(live) {
	struct rig rig, backpack;
};

FIXTURE_SETUP(live)
{
	ASSERT_EQ(0, access(KERNEL_OVERLAY, F_OK));
	start_pi(&self->rig, &self->backpack);
}

FIXTURE_TEARDOWN(live)
{
	stop_pi();
}

/* The firmware applies what config.txt has, to a panel just switched on. */
static void reboot_with(struct rig *rig, const char *panel)
{
	run("while echo >" KERNEL_OVERLAY "; do :; done");
	sim(rig, "reset;%s", panel);
	shell("/dtoverlay $(sed -n 's/^dt[a-z]*=//p' " CONFIG " | tr ',\\r' '  ') 2>/dev/null\n"
	      "rm /tmp/applied");
}

TEST_F(live, readme_serves_pins)
{
	static const struct {
		const char *panel, *display, *kept;
		__u8 sample;
	} cases[] = {
		{ "", "Hello|", AT_THE_END(SPY_LINE) },
		{ SIZE(20, 4), "Hello|||",
		  AT_THE_END(SPY_LINE ",display_width=20\r\ndtparam=display_height=4,rom=a02"),
		  0xe4 },
		{ PANEL_40X4 ";wire 12 5", "Hello|||",
		  AT_THE_END(SPY_LINE ",pin_en2=5\r\ndtparam=display_width=40,display_height=4") },
	};
	struct rig *rig = &self->rig;

	for (int i = 0; i < ARRAY_SIZE(cases); i++) {
		sim(rig, "reset;" SPY_WIRES ";%s", cases[i].panel);
		EXPECT_TALK(0, "Try it:", OWNER(rig, SPY_ANSWERS "29 ", cases[i].sample), README);
		EXPECT_DISPLAY(rig, cases[i].display);
		EXPECT_STREQ(cases[i].kept, read_file(CONFIG));
		EXPECT_SAYS("lcdctl doctor", 0, "works");
		EXPECT_NE(' ', look(rig).display[look(rig).columns * look(rig).rows - 1].code);

		EXPECT_SAYS("lcdctl setup --remove && dtoverlay -l && ! ls /dev/lcd*", 0,
			    "No overlays");
		EXPECT_STREQ(AFTER_REMOVE, read_file(CONFIG));
		EXPECT_STREQ("", violations(rig));
	}
}

TEST_F(live, nothing_is_driven_or_written_too_soon)
{
	struct rig *rig = &self->rig;

	talk_start(&talk, "exec lcdctl setup --write --pins " SPY_GPIOS);
	talk_answer(&talk, "  DB7        GPIO 18 (header pin 12)\n", NULL);
	EXPECT_EQ(0, count(rig, SIM_ACCESSES));
	dprintf(talk.terminal, "y\n");

	talk_answer(&talk, "Type the four digits", NULL);
	EXPECT_STRNE("none", digits_on(rig));
	EXPECT_EQ(SIGINT, interrupt(0));
	EXPECT_STREQ(BEFORE, read_file(CONFIG));
	EXPECT_SAYS("dtoverlay -l && ! ls /dev/lcd*", 0, "No overlays");
}

/* The overlay for these pins exists, so setup would drive them if it did not refuse them. */
TEST_F(live, refused_pins_are_not_driven)
{
	configure("dtparam=spi=on\n");
	EXPECT_SAYS("lcdctl setup --yes --pins " SPY_GPIOS, 1, "belongs to SPI");
	EXPECT_EQ(0, count(&self->rig, SIM_ACCESSES));

	configure("");
	EXPECT_EQ(0, run("lcdctl setup --yes --pins " SPY_GPIOS));
	EXPECT_NE(0, count(&self->rig, SIM_ACCESSES));
}

TEST_F(live, wrong_wiring_is_tried_again)
{
	EXPECT_TALK(0, "enter other pins?", OWNER(&self->rig, "38 40 31 33 35 37 6 " SPY_ANSWERS),
		    README);
	EXPECT_DISPLAY(&self->rig, "Hello|");
	EXPECT_STREQ(AT_THE_END(SPY_LINE), read_file(CONFIG));
}

TEST_F(live, honest_owner_finds_every_size_and_rom)
{
	struct rig *rig = &self->rig;

	for (int i = 0; i < ARRAY_SIZE(all_sizes); i++) {
		const struct rom_case *rom = &all_roms[i % ARRAY_SIZE(all_roms)];
		bool dual = strstr(all_sizes[i].panel, "dual");

		sim(rig, "reset;" DEFAULT_WIRES ";wire 12 5;%s", all_sizes[i].panel);
		EXPECT_TALK(0, "Try it:", OWNER(rig, "GPIO5 ", rom->sample),
			    "lcdctl setup --write --pins default");
		expect_saved(_metadata, dual ? "lcd16x2,pin_en2=5" : "lcd16x2", &all_sizes[i], rom);
		EXPECT_EQ(0, strncmp("It works", display(rig), 8));

		/* Only the right layout lets text fill every cell. */
		EXPECT_EQ(0, run("printf '\\fx\\033[200b' >$(ls /dev/lcd?*)"));
		EXPECT_EQ(0, run("lcdctl setup --remove"));
		EXPECT_EQ(NULL, strchr(display(rig), ' '));
		EXPECT_STREQ("", violations(rig));
	}
}

TEST_F(live, careless_owner_never_saves_a_blank_panel)
{
	expect_nothing_saved(_metadata, "exec lcdctl setup --write");
	expect_nothing_saved(_metadata, "exec lcdctl setup --write --pins default");
}

TEST_F(live, swapped_data_wires_are_explained_and_corrected)
{
	struct rig *rig = &self->rig;

	sim(rig, "reset;" WIRES(7, 8, 24, 25, 23, 18));
	EXPECT_SAYS("lcdctl setup --yes --pins " SPY_GPIOS " >/dev/null && lcdctl doctor", 0,
		    "two wires\nmay be swapped");
	EXPECT_NE(NULL, strstr(output(), "will be gone after a reboot"));
	EXPECT_NE(0, strncmp("1{e1} 2{e4}", display(rig), 11));

	talk_start(&talk, "lcdctl setup --write -d /dev/lcd16x2");
	talk_answer(&talk, "Type the four digits", "none");
	talk_answer(&talk, "turn\nthe potentiometer", "none");
	talk_answer(&talk, "enter other pins?", "y");
	talk_answer(&talk, "Which wire?", "DB4");
	talk_answer(&talk, "DB4 (the", "GPIO 24");
	talk_answer(&talk, "DB5 (the", "GPIO 25");
	EXPECT_EQ(0, finish(OWNER(rig)));
	EXPECT_DISPLAY(rig, "It works|");
}

TEST_F(live, way_with_a_reboot)
{
	struct rig *rig = &self->rig;

	unlink("/bin/dtoverlay");
	EXPECT_TALK(0, "type 'sudo reboot'", OWNER(rig, SPY_ANSWERS), "lcdctl setup --write");
	EXPECT_SAYS("lcdctl doctor", 1, "is not in effect");

	reboot_with(rig, SPY_WIRES ";" SIZE(20, 4));
	EXPECT_TALK(0, "will then be /dev/lcd20x4", OWNER(rig), README);
	EXPECT_DISPLAY(rig, "Hello|||");

	reboot_with(rig, SPY_WIRES ";" SIZE(20, 4));
	EXPECT_SHOWS({ "seq 4 >/dev/lcd20x4", "1|2|3|4" });
	EXPECT_SAYS("lcdctl doctor", 0, "works");
	EXPECT_SAYS("lcdctl setup --remove && ! ls /dev/lcd*", 0, "until you reboot");
	EXPECT_STREQ(AFTER_REMOVE, read_file(CONFIG));
}

/* As release 1.2.0's README had it. The command cannot take off what the firmware applied. */
TEST_F(live, boot_with_the_wrong_pins)
{
	struct rig *rig = &self->rig;

	configure("dtoverlay=lcd16x2\n");
	reboot_with(rig, SPY_WIRES);
	EXPECT_TALK(0, "type 'sudo reboot'", OWNER(rig, SPY_ANSWERS), "lcdctl setup --write");
	EXPECT_STREQ(SPY_LINE "\n", read_file(CONFIG));
	EXPECT_SAYS("lcdctl doctor", 1, "is not in effect.\nReboot.");

	reboot_with(rig, SPY_WIRES);
	EXPECT_TALK(0, "has this panel already", OWNER(rig), README);
	EXPECT_DISPLAY(rig, "Hello|");
}

TEST_F(live, later_run_keeps_the_rest)
{
	struct rig *rig = &self->rig;

	sim(rig, SIZE(20, 4) ";wire 11 12");
	configure(SPY_LINE "\ndtparam=rom=a02\n");
	EXPECT_SAYS("lcdctl setup --yes --write --backlight-pin 12", 0, "pin_bl=12");
	EXPECT_TRUE(lit(rig));
	EXPECT_SAYS("lcdctl setup --yes", 0, "has this panel already");
	EXPECT_EQ(0, run("lcdctl setup --yes --write --size 20x4"));
	EXPECT_SHOWS({ "printf '\\n\\n\\nä' >/dev/lcd20x4", "|||{e4}" });
	EXPECT_TRUE(lit(rig));
	EXPECT_SAYS("lcdctl doctor", 0, "works");
	EXPECT_SAYS("lcdctl setup --pins 12,8,25,24,23,18", 1, "both RS and backlight");
}

/* DB0 to DB3 are not needed, so they can watch four of the default pins. They are pulled up. */
#define WATCHERS "wire 0 20;wire 1 21;wire 2 6;wire 3 13"

TEST_F(live, pins_that_were_given_up_are_inputs_again)
{
	struct rig *rig = &self->rig;

	sim(rig, WATCHERS);
	talk_start(&talk, "exec lcdctl setup --pins default");
	converse_until(OWNER(rig), "Type the four digits");
	EXPECT_NE(0xf, look(rig).pins & 0xf);
	interrupt(0);
	EXPECT_EQ(0xf, look(rig).pins & 0xf);

	EXPECT_TALK(0, "Try it", OWNER(rig, SPY_ANSWERS), "lcdctl setup --pins default");
	EXPECT_EQ(0xf, look(rig).pins & 0xf);

	/* The right pins stay driven, so that no noise on E can change the text. */
	sim(rig, "zero");
	EXPECT_SHOWS({ "lcdctl setup --remove >/dev/null", "It works|" });
	EXPECT_EQ(0, count(rig, SIM_RELEASED));
}

TEST_F(live, old_dtoverlay_takes_the_way_with_a_reboot)
{
	configure(SPY_LINE "\ndtparam=rom=a02\n");
	shell("touch /tmp/old-dtoverlay");
	EXPECT_SAYS("lcdctl setup --yes --write --backlight-pin 12", 0,
		    "dtoverlay command is too old");
	EXPECT_SAYS("dtoverlay -l && cat " CONFIG, 0, "No overlays loaded\n" SPY_LINE ",pin_bl=12");

	/* The six basic wires do work with that command. */
	EXPECT_EQ(0, run("lcdctl setup --remove && lcdctl setup --yes --pins " SPY_GPIOS));
	EXPECT_SHOWS({ "echo Hello >/dev/lcd16x2", "Hello|" });

	/* That panel goes on working until the reboot. */
	EXPECT_SAYS("lcdctl setup --yes --backlight-pin 12 --rom a02", 0, "is too old");
	EXPECT_SHOWS({ "true", "Hello|" }, { "echo again >/dev/lcd16x2", "again|" });
}

TEST_F(live, plain_names_of_a_labelled_panel_follow_after_a_reboot)
{
	configure(I2C_LINE ",label=shed\n");
	shell("dd if=/overlays/shed of=" KERNEL_OVERLAY " bs=4096 2>/dev/null");
	EXPECT_TALK(0, "follow after a reboot", OWNER(&self->rig, SPY_ANSWERS),
		    "exec lcdctl setup --write");
	EXPECT_SHOWS({ "[ ! -e /dev/lcd16x2 ] && lcdctl -d shed print now", "now|" });

	reboot_with(&self->rig, SPY_WIRES);
	EXPECT_SHOWS({ "echo later >/dev/lcd16x2", "later|" });
}

/* The probe is deferred, as it is until udev has loaded the PWM driver. */
TEST_F(live, waits_for_a_deferred_probe)
{
	close(self->rig.control);
	close(self->rig.state);
	write_file(SIM_DRIVER "unbind", "sim");
	fake_tool("dtoverlay", "/dtoverlay \"$@\" || exit\n"
			       "[ $1 != lcd16x2 ] || { sleep 2; echo sim >" SIM_DRIVER "bind; } &");
	EXPECT_SAYS("lcdctl setup --yes --pins " SPY_GPIOS, 0, "Nobody has checked the panel");
	sleep_ms(3000);
}

TEST_F(live, later_overlays_are_left_alone)
{
	struct rig *backpack = &self->backpack;

	close(backpack->control);
	close(backpack->state);
	write_file(SIM_DRIVER "unbind", "backpack");
	EXPECT_EQ(0, run("lcdctl setup --yes --pins " SPY_GPIOS));
	EXPECT_EQ(0, run("lcdctl setup --yes --address 0x27 --name shed"));

	EXPECT_SAYS("lcdctl setup --yes --pins default", 0, "before another overlay");
	EXPECT_EQ(0, run("lcdctl setup --remove -d /dev/lcd16x2 && lcdctl -d shed print alive"));
	EXPECT_SAYS("cat /sys/kernel/debug/lcdsim/backpack/display", 0, "alive");
	run("umount /sys/firmware/devicetree/base/i2c@7e804000/status");
}

TEST_F(live, each_tutorials_command_works)
{
	static const char *const cases[][2] = {
		{ "Raspberry Pi Spy", SPY_WIRES },
		{ "Adafruit's guide", WIRES(22, 17, 25, 24, 23, 18) },
		{ "SunFounder", WIRES(27, 22, 25, 24, 23, 18) },
		{ "PiMyLifeUp", WIRES(25, 24, 23, 17, 18, 22) },
		{ "Circuit Basics", WIRES(26, 19, 13, 6, 5, 11) },
		{ "RPLCD", WIRES(22, 23, 9, 25, 11, 8) ";wire 9 24;floats_high 0x200" },
	};
	char command[160];

	for (int i = 0; i < ARRAY_SIZE(cases); i++) {
		sim(&self->rig, "reset;%s", cases[i][1]);
		sprintf(command, "$(sed -n \"/^%s/s/.*..\\(sudo[^\\`]*\\).*/\\1/p\" /wiring.rst)",
			cases[i][0]);
		EXPECT_SAYS(command, 0, "Nobody has checked the panel");
		EXPECT_SHOWS({ "echo Hello >/dev/lcd16x2", "Hello|" });
		EXPECT_EQ(0, run("lcdctl setup --remove"));
	}
}

TEST_HARNESS_MAIN
