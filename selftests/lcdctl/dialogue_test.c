// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl setup on a terminal, with a beginner. An honest answer must lead to a working panel,
 * and a careless one must never save a panel that shows nothing.
 */
#include "lib/owner.h"

#define SETUP "exec lcdctl setup --write"

/* The backpack is connected, unless a test unplugs it to get the questions about wires. */
FIXTURE(dialogue) {
	struct rig pins, rig;
};

FIXTURE_SETUP(dialogue)
{
	start_pi(&self->pins, &self->rig);
	sim(&self->rig, "reset");
	unlink("/bin/dtoverlay");
}

FIXTURE_TEARDOWN(dialogue)
{
	stop_pi();
	run("rm -f /dev/lcd16x2");
}

TEST_F(dialogue, honest_owner_finds_every_size_and_rom)
{
	struct rig *rig = &self->rig;

	for (int i = 0; i < ARRAY_SIZE(all_sizes); i++) {
		const struct rom_case *rom = &all_roms[(i + 1) % ARRAY_SIZE(all_roms)];
		bool dual = strstr(all_sizes[i].panel, "dual");

		sim(rig, "reset;%s;board %d;power", all_sizes[i].panel, dual ? 3 : 0);
		EXPECT_TALK(0, "/dev/lcd", OWNER(rig, NULL, rom->sample), SETUP);
		expect_saved(_metadata,
			     dual ? "lcd16x2-i2c,addr=0x27,pin_en2=1" : "lcd16x2-i2c,addr=0x27",
			     &all_sizes[i], rom);
		EXPECT_EQ(0, strncmp("It works", display(rig), 8));
		EXPECT_EQ(0, run("lcdctl setup --remove"));
	}
}

TEST_F(dialogue, careless_owner_never_saves_a_blank_panel)
{
	sim(&self->rig, "bare 1;unplug");
	expect_nothing_saved(_metadata, SETUP);
	sim(&self->rig, "bare 0");
	expect_nothing_saved(_metadata, SETUP);
}

TEST_F(dialogue, digits_must_be_typed_and_ctrl_d_stops)
{
	talk_start(&talk, SETUP);
	STEPS({ "Is it your display?", "y" }, { "Type the four digits", "" },
	      { "Type the four digits", "y" }, { "Type the four digits", NULL });
	EXPECT_EQ(NULL, strstr(talk.said, digits_on(&self->rig)));

	put(talk.terminal, "\004", 1);
	EXPECT_EQ(SIGINT, talk_end(&talk));
	EXPECT_STREQ(BEFORE, read_file(CONFIG));
	EXPECT_NE(0, access(I2C_DEVICES "1-0027", F_OK));
}

TEST_F(dialogue, digits_may_have_spaces_and_other_answers_are_explained)
{
	const char *digits;

	talk_start(&talk, SETUP);
	STEPS({ "Is it your display?", "y" }, { "Type the four digits", "yes" },
	      { "That is not four digits", "16" }, { "That is not four digits", NULL });
	digits = digits_on(&self->rig);
	dprintf(talk.terminal, "%c %c %c %c\n", digits[0], digits[1], digits[2], digits[3]);
	talk_answer(&talk, "How many rows", "2");
	EXPECT_EQ(0, finish(OWNER(&self->rig)));
}

TEST_F(dialogue, unclear_answers_are_asked_again)
{
	talk_start(&talk, SETUP);
	STEPS({ "Is it your display?", "" }, { "Is it your display?", "ok" },
	      { "Is it your display?", "j" }, { "Is it your display?", "No" },
	      { "wired straight", "yeah" }, { "wired straight", "n" });
	EXPECT_EQ(1 << 8, talk_end(&talk));
	EXPECT_SAID("no device was confirmed as the display");
	EXPECT_EQ(NULL, strstr(talk.said, "was found"));
}

TEST_F(dialogue, size_has_no_default)
{
	sim(&self->rig, SIZE(20, 4));
	talk_start(&talk, SETUP);
	converse_until(OWNER(&self->rig), "How many rows");
	dprintf(talk.terminal, "\n");
	STEPS({ "from 1 to 4", "y" }, { "from 1 to 4", "4x" }, { "from 1 to 4", "4" },
	      { "top row", "" }, { "from 1 to 80", "20" });
	EXPECT_EQ(0, finish(OWNER(&self->rig)));
	EXPECT_SAID("display_width=20,display_height=4");
}

TEST_F(dialogue, blank_panel_gets_advice_and_another_look)
{
	talk_start(&talk, SETUP);
	STEPS({ "Is it your display?", "y" }, { "Type the four digits", "none" },
	      { "Slowly turn\nthe small screw", NULL });
	EXPECT_TRUE(asks(&talk, "jumper"));
	dprintf(talk.terminal, "%s\n", digits_on(&self->rig));
	EXPECT_EQ(0, finish(OWNER(&self->rig)));
	EXPECT_STREQ(AT_THE_END(I2C_LINE), read_file(CONFIG));
}

TEST_F(dialogue, frame_catches_a_wrong_width)
{
	talk_start(&talk, SETUP);
	converse_until(OWNER(&self->rig), "top row");
	dprintf(talk.terminal, "2\n");
	EXPECT_EQ(0, finish(OWNER(&self->rig)));
	EXPECT_SAID("So it is a 2x2");
	EXPECT_STREQ(AT_THE_END(I2C_LINE), read_file(CONFIG));

	EXPECT_TALK(0, "So it is a 2x2", OWNER(&self->rig), SETUP " --size 2x2");
	EXPECT_STREQ(AT_THE_END(I2C_LINE), read_file(CONFIG));
}

TEST_F(dialogue, split_row_ends_with_the_reboot_and_the_device_file)
{
	sim(&self->rig, SIZE(16, 1) ";split 1");
	EXPECT_TALK(0, "Reboot to finish", OWNER(&self->rig), SETUP);
	EXPECT_SAID("Your display will then be /dev/lcd16x1.\n");
	EXPECT_EQ(NULL, strstr(talk.said, "/dev/lcd16x2"));
}

TEST_F(dialogue, unknown_rom_has_an_answer)
{
	EXPECT_TALK(0, "Plain English text will work", OWNER(&self->rig, NULL, 0x01), SETUP);
	EXPECT_STREQ(AT_THE_END(I2C_LINE), read_file(CONFIG));
}

TEST_F(dialogue, wires_are_understood_in_every_notation)
{
	sim(&self->rig, "unplug");
	talk_start(&talk, SETUP);
	STEPS({ "No display was found", "y" },
	      { "RS (the display's pin 4) goes to: [pin 38]", "4" },
	      { "No: header pin 4 is 5 V", "8" }, { "belongs to /serial", "x" },
	      { "'x' is not a pin", "GPIO 28" }, { "has no GPIO 28", "GPIO7" },
	      { "That is GPIO 7 (header pin 26).\n  E (the display's pin 6)", "pin 26" },
	      { "both RS and E", "gpio 8" }, { "GPIO 8 (header pin 24).\n  DB4", "BCM25" },
	      { "GPIO 25 (header pin 22).\n  DB5", " 7 " },
	      { "That is GPIO 4 (header pin 7).\n  DB6", "" }, { "DB7", "Pin12" },
	      { "R/W (the display's pin 5) goes to: [ground]", "GPIO 16" },
	      { "  R/W        GPIO 16 (header pin 36)\n\nIs that right?", "y" });
	EXPECT_EQ(0, talk_end(&talk));
	EXPECT_SAID("has not been tested");
	EXPECT_SAYS("tail -n 1 " CONFIG, 0,
		    "=lcd16x2,pin_rs=7,pin_en=8,pin_d4=25,pin_d5=4,pin_d6=19,pin_d7=18,pin_rw=16\r");
}

TEST_F(dialogue, one_wire_can_be_corrected)
{
	talk_start(&talk, SETUP " --pins 7,8,25,4,23,18");
	STEPS({ "Is that right?", "" }, { "Is that right?", "n" }, { "Which wire?", "DB0" },
	      { "Which wire?", "d5" }, { "DB5 (the display's pin 12) goes to: [pin 7]", "GPIO24" },
	      { "Is that right?", "y" });
	EXPECT_EQ(0, talk_end(&talk));
	EXPECT_STREQ(AT_THE_END(SPY_LINE), read_file(CONFIG));
}

#define SWITCH_SPI_OFF "run 'sudo raspi-config nonint do_spi 1', and reboot"

TEST_F(dialogue, spi_pins_come_with_advice)
{
	configure("dtparam=spi=on\n");
	EXPECT_SAYS("lcdctl setup --pins " SPY_GPIOS, 1, SWITCH_SPI_OFF);
	configure("dtparam=spi=on\n" SPY_LINE "\n");
	EXPECT_SAYS("lcdctl doctor", 1, SWITCH_SPI_OFF);

	/* Only the device tree shows that SPI has this pin. */
	configure("");
	EXPECT_SAYS("lcdctl setup --pins 10,8,25,24,23,18", 1, SWITCH_SPI_OFF);
	EXPECT_SAYS("lcdctl setup --pins 14,8,25,24,23,18", 1, "belongs to /serial");
	EXPECT_EQ(NULL, strstr(output(), "SPI"));
}

TEST_F(dialogue, plain_file_stops_it)
{
	shell("echo Hello >/dev/lcd16x2");
	talk_start(&talk, SETUP);
	talk_answer(&talk, "Is it your display?", "y");
	EXPECT_EQ(1 << 8, talk_end(&talk));
	EXPECT_SAID("Run 'sudo rm /dev/lcd16x2'.");
	EXPECT_EQ(NULL, strstr(talk.said, "contrast"));

	EXPECT_TALK(0, "Try it:", OWNER(&self->rig), "rm /dev/lcd16x2; " SETUP);
}

TEST_F(dialogue, without_sudo_it_repeats_the_command)
{
	shell("mkdir -p /etc; echo user:x:1000:1000::/:/bin/sh >/etc/passwd; chmod 755 /");
	EXPECT_SAYS("su user -c \"lcdctl -d 'a b' setup --write --size=20x4\"", 1,
		    "Run: sudo lcdctl setup --device 'a b' --write --size 20x4\n");
}

TEST_F(dialogue, doctor_says_when_a_panel_is_not_saved)
{
	EXPECT_EQ(0, run("lcdctl setup --yes"));
	EXPECT_SAYS("lcdctl doctor", 0,
		    "gone after a reboot.\nTo save it, run: sudo lcdctl setup --write -d /dev/lcd16x2");
	EXPECT_EQ(0, run("sudo lcdctl setup --write -d /dev/lcd16x2"));
	EXPECT_SAYS("lcdctl doctor", 0, "works");
	EXPECT_EQ(NULL, strstr(output(), "reboot"));
}

/* The page's four digits are replaced, because each run has its own. */
TEST_F(dialogue, getting_started_shows_the_real_dialogue)
{
	char *digits;

	configure("");
	sim(&self->rig, SIZE(20, 4));
	EXPECT_EQ(0, converse(OWNER(&self->rig), SETUP));
	digits = strstr(talk.said, "\"none\": ");
	ASSERT_NE(NULL, digits);
	memcpy(digits + strlen("\"none\": "), "4821", 4);

	EXPECT_EQ(0, run("sed -n '/^   . sudo lcdctl setup/,/^   Try it/p' /getting-started.rst |\n"
			 "tail -n +2 | cut -c 4-"));
	EXPECT_STREQ(output(), talk.said);
}

TEST_HARNESS_MAIN
