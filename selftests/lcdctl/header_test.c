// SPDX-License-Identifier: GPL-2.0
/*
 * What lcdctl setup asks, refuses and writes, on a Pi that cannot apply an overlay as it runs.
 */
#include "lib/owner.h"

FIXTURE(pi) {
	struct rig rig, backpack;
};

FIXTURE_SETUP(pi)
{
	start_pi(&self->rig, &self->backpack);
	unlink("/bin/dtoverlay");
}

FIXTURE_TEARDOWN(pi)
{
	stop_pi();
}

TEST_F(pi, readme_serves_a_backpack)
{
	static const struct {
		const char *panel, *display, *kept, *umlaut;
		__u8 sample;
	} cases[] = {
		{ "", "Hello|", AT_THE_END(I2C_LINE), "{e1}" },
		{ SIZE(20, 4), "Hello|||",
		  AT_THE_END(I2C_LINE ",display_width=20,display_height=4"), "{e1}" },
		{ "", "Hello|", AT_THE_END(I2C_LINE ",rom=a02"), "{e4}", 0xe4 },
		{ "", "Hello|", AT_THE_END(I2C_LINE ",rom=0b"), "{84}", 0x84 },
		{ SIZE(8, 2), "Hello|",
		  AT_THE_END(I2C_LINE ",display_width=8,display_height=2,rom=cyrillic"), "", 0xb1 },
	};
	struct rig *rig = &self->backpack;

	for (int i = 0; i < ARRAY_SIZE(cases); i++) {
		sim(rig, "reset;%s", cases[i].panel);
		EXPECT_TALK(0, "Try it:  echo Hello > /dev/lcd", OWNER(rig, NULL, cases[i].sample),
			    README);
		EXPECT_DISPLAY(rig, cases[i].display);
		EXPECT_STREQ(cases[i].kept, read_file(CONFIG));

		EXPECT_EQ(0, run("lcdctl print ä && lcdctl setup --remove"));
		EXPECT_EQ(0, strncmp(cases[i].umlaut, display(rig), strlen(cases[i].umlaut)));
		EXPECT_STREQ(AFTER_REMOVE, read_file(CONFIG));
		EXPECT_STREQ("", violations(rig));
	}
}

/* The first type is the right one, but the contrast is not right yet. */
TEST_F(pi, each_try_has_digits_of_its_own)
{
	struct rig *rig = &self->backpack;
	char first[5];

	sim(rig, "reset");
	talk_start(&talk, "lcdctl setup --write");
	talk_answer(&talk, "Found a device", "y");
	talk_answer(&talk, "Type the four digits", "none");
	talk_answer(&talk, "Type the four digits", "none");
	snprintf(first, sizeof(first), "%s", digits_on(rig));
	EXPECT_STRNE("none", first);

	/* The first digits are still on the display, but they must not confirm the wrong type. */
	talk_answer(&talk, "the mjkdz?", "y");
	talk_answer(&talk, "Type the four digits", first);
	talk_answer(&talk, "not the digits that were sent", first);
	talk_answer(&talk, "the mcp23008?", "n");
	EXPECT_EQ(1 << 8, talk_end(&talk));
}

TEST_F(pi, interrupt_detaches_what_this_run_attached)
{
	static const int signals[] = { 0, SIGTERM, SIGHUP, -1 };
	struct rig *rig = &self->backpack;

	sim(rig, "reset");
	for (int i = 0; i < ARRAY_SIZE(signals); i++) {
		talk_start(&talk, signals[i] < 0 ? "trap '' HUP; exec lcdctl setup --write" :
						   "exec lcdctl setup --write");
		talk_answer(&talk, "Found a device", "y");
		talk_answer(&talk, "Type the four digits", NULL);
		EXPECT_EQ(signals[i] < 0 ? 1 << 8 : signals[i] ?: SIGINT, interrupt(signals[i]));
		EXPECT_NE(0, access(I2C_DEVICES "1-0027", F_OK));
		EXPECT_STREQ(BEFORE, read_file(CONFIG));
	}

	/* One that was there before stays, as it was. */
	EXPECT_EQ(0, run("lcdctl setup --yes --rom 0b && echo before >/dev/lcd16x2"));
	talk_start(&talk, "exec lcdctl setup --size 20x4 --rom a02 -d /dev/lcd16x2");
	talk_answer(&talk, "Type the four digits", NULL);
	interrupt(0);
	EXPECT_DISPLAY(rig, "before|");
	EXPECT_EQ(0, run("echo ä >/dev/lcd16x2"));
	EXPECT_DISPLAY(rig, "{84}|");
}

TEST_F(pi, bad_pins_are_refused_by_name)
{
	static const char *const cases[][2] = {
		{ "--header-pins 26,24,22,18,16,2", "header pin 2 is 5 V, and cannot be DB7" },
		{ "--header-pins 17,24,22,18,16,12", "header pin 17 is 3.3 V, and cannot be RS" },
		{ "--header-pins 26,6,22,18,16,12", "header pin 6 is ground, and cannot be E" },
		{ "--header-pins 26,24,22,18,16,41", "from 1 to 40, not '41'" },
		{ "--header-pins 26,24,27,18,16,12", "GPIO 0 (header pin 27) is reserved for" },
		{ "--pins 7,8,25,24,23,18,1", "GPIO 1 (header pin 28) is reserved for" },
		{ "--pins 7,8,25,24,23,7", "GPIO 7 (header pin 26) cannot be both RS and DB7" },
		{ "--pins 37,35,33,31,29,23", "give --header-pins 37,35,33,31,29,23" },
		{ "--pins 7,8,25,24,23", "must be RS,E,D4" },
		{ "--pins 7,8,25,24,23,18,4,5", "R/W" },
		{ "--pins 7,8,25,24,,18", "DB6 needs a GPIO number" }, { "--pins ''", "RS needs" },
		{ "--pins GPIO7,8,25,24,23,18", "not 'GPIO7'" },
		{ "--pins default --address 0x27", "no --address" },
		{ "--pins default --header-pins default", "not both" },
	};
	char command[128];

	for (int i = 0; i < ARRAY_SIZE(cases); i++) {
		sprintf(command, "lcdctl setup --write %s", cases[i][0]);
		EXPECT_SAYS(command, 2, cases[i][1]);
	}
	EXPECT_SAYS("lcdctl setup --write --pins 7,14,25,24,23,15", 1,
		    "GPIO 14 (header pin 8) belongs to /serial, and cannot be E\n"
		    "lcdctl: GPIO 15 (header pin 10) belongs to /serial, and cannot be DB7");
	EXPECT_STREQ(BEFORE, read_file(CONFIG));

	configure("dtparam=spi=on\n");
	EXPECT_SAYS("lcdctl setup --write --pins " SPY_GPIOS, 1, "belongs to SPI, by " CONFIG);
	configure("dtoverlay=hd44780-lcd\n");
	EXPECT_SAYS("lcdctl setup --write --pins default", 1, "Change hd44780-lcd to lcd16x2");
	pose_as("Another Board");
	EXPECT_SAYS("lcdctl setup --pins default", 2, "not a Raspberry Pi");
}

TEST_F(pi, scripts_are_asked_nothing)
{
	EXPECT_SAYS("yes | lcdctl setup --write", 1, "no backpack responds");
	EXPECT_TALK(1, "no backpack responds", OWNER(&self->rig), "lcdctl setup --yes");
	EXPECT_EQ(NULL, strchr(talk.said, '?'));

	EXPECT_SAYS("lcdctl setup --pins default", 0, "[all]\ndtoverlay=lcd16x2\n");
	EXPECT_SAYS("lcdctl setup --write --size 20x4 --rom 0b --header-pins 26,24,22,18,16,12", 0,
		    "  RS         GPIO 7 (header pin 26)\n");
	EXPECT_EQ(NULL, strchr(output(), '?'));
	EXPECT_STREQ(AT_THE_END(SPY_LINE ",display_width=20\r\ndtparam=display_height=4,rom=0b"),
		     read_file(CONFIG));
	EXPECT_SAYS("lcdctl doctor -f " CONFIG, 0, "No errors were found");

	EXPECT_SAYS("lcdctl setup --write --size 16x2", 0, "sudo reboot");
	EXPECT_STREQ(AT_THE_END(SPY_LINE "\r\ndtparam=rom=0b"), read_file(CONFIG));
	EXPECT_SAYS("lcdctl setup --remove", 0, "removed: dtparam=rom=0b");
	EXPECT_STREQ(AFTER_REMOVE, read_file(CONFIG));
}

TEST_F(pi, another_board_is_asked_for_its_bus)
{
	struct rig *rig = &self->backpack;

	pose_as("Orange Pi Zero3");
	sim(rig, "reset");
	talk_start(&talk, "lcdctl setup --size 16x2 --rom a00");
	talk_answer(&talk, "  3: lcdsim; the adapter of second-bus\nWhich is", "");
	talk_answer(&talk, "Type its number", "7");
	talk_answer(&talk, "Type its number", NULL);
	EXPECT_EQ(0, count(rig, SIM_TRANSFERS));

	dprintf(talk.terminal, "1\n");
	talk_answer(&talk, "Found a device at 0x27", "y");
	talk_answer(&talk, "Type the four digits", NULL);
	dprintf(talk.terminal, "%s\n", digits_on(rig));
	EXPECT_EQ(0, talk_end(&talk));
	EXPECT_FALSE(strstr(talk.said, "config.txt") || strstr(talk.said, "overlay"));
}

/* The kernel driver's overlay for backpacks makes a node that has our default name. */
TEST_F(pi, node_name_avoids_the_kernel_drivers_overlay)
{
	configure("dtoverlay=hd44780-i2c-lcd\n");
	EXPECT_SAYS("lcdctl setup --pins default --write", 0, "dtoverlay=lcd16x2,node=lcd16x2\n");
	EXPECT_EQ(0, run("lcdctl doctor -f " CONFIG));
}

#define SECOND "dtoverlay=lcd16x2,node=second,pin_en=5\n"

TEST_F(pi, remove_asks_which)
{
	configure(SPY_LINE "\n" SECOND I2C_LINE "\n");
	talk_start(&talk, "lcdctl setup --remove");
	talk_answer(&talk, "at 0x27, which is not attached now\n  2: the panel on the header", "");
	talk_answer(&talk, "Type a number", "2");
	EXPECT_EQ(0, talk_end(&talk));
	EXPECT_STREQ(SECOND I2C_LINE "\n", read_file(CONFIG));

	/* As a script of a release expects. */
	EXPECT_SAYS("lcdctl setup --remove", 0, "Removed the panel at 0x27");
	EXPECT_SAYS("lcdctl setup --remove --address 0x27", 0, "nothing to remove");
	EXPECT_STREQ(SECOND, read_file(CONFIG));
	configure(SPY_LINE "\n" SECOND);
	EXPECT_SAYS("lcdctl setup --remove", 2, "are both set up");
}

/* This board is of type 0x11, and like a Pi 5 has neither parameter. */
TEST_F(pi, doctor_raises_no_false_alarm)
{
	static const char *const files[] = {
		SPY_LINE "\ndtparam=audio=off\n",
		SPY_LINE "\ndtparam=i2s=on,act_led_trigger=none\n",
		"[board-type=0x17]\n" SPY_LINE ",rom=x\n[board-type=0x11]\n" SPY_LINE "\n",
		"[0x12345678]\n" SPY_LINE ",rom=x\n[0xC0FFEE42]\n" SPY_LINE "\n",
		"[gpio4=0]\n" SPY_LINE "\n[gpio4=1]\n" SPY_LINE ",rom=0b\n",
		"[board-type=0x17]\ndtparam=spi=on\n[all]\n" SPY_LINE "\n",
	};

	pose_as("Raspberry Pi 5 Model B Rev 1.0");
	for (int i = 0; i < ARRAY_SIZE(files); i++) {
		configure(files[i]);
		EXPECT_SAYS("lcdctl doctor -f " CONFIG, 0, "No errors were found");
	}
	configure(SPY_LINE "\ndtparam=columns=20\n");
	EXPECT_SAYS("lcdctl doctor -f " CONFIG, 1, "there is no parameter 'columns'");
	configure("[0xc0ffee42]\n[board-type=0x17]\n" SPY_LINE "\n");
	EXPECT_SAYS("lcdctl doctor -f " CONFIG, 1, "under [board-type=0x17], which this board");
}

TEST_F(pi, backlight_pin_is_checked_and_saved)
{
	static const char *const refused[][2] = {
		{ "--backlight-pin 12", "name its wires with --pins" },
		{ "--backlight-pin 20 --pins default", "both RS and backlight" },
		{ "--backlight-pin 1 --pins default", "GPIO 1 (header pin 28) is reserved for" },
		{ "--backlight-pin 32 --pins default", "not '32'" },
		{ "--backlight-pin 12 --address 0x27", "not on I2C" },
		{ "--backlight-pin 12 --remove", "--remove takes no" },
	};
	char command[128];

	configure("");
	for (int i = 0; i < ARRAY_SIZE(refused); i++) {
		sprintf(command, "lcdctl setup --write %s", refused[i][0]);
		EXPECT_SAYS(command, 2, refused[i][1]);
	}
	EXPECT_SAYS("lcdctl setup --write --pins default --backlight-pin 14", 1, "to /serial");

	EXPECT_SAYS("lcdctl setup --write --pins default --backlight-pin 12 --controller ws0010", 0,
		    "  backlight  GPIO 12 (header pin 32)\n");
	EXPECT_STREQ("dtoverlay=lcd16x2,pin_bl=12,controller=ws0010\n", read_file(CONFIG));
	EXPECT_EQ(0, run("lcdctl setup --write --backlight-pin none"));
	EXPECT_STREQ("dtoverlay=lcd16x2,controller=ws0010\n", read_file(CONFIG));
}

TEST_HARNESS_MAIN
