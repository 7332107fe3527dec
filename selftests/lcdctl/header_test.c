// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl setup on a terminal, and on the pins of the header. This plays the panel's owner, and
 * answers by the glass. It runs on the machine "header"; "live" needs a kernel with overlays.
 */
#include "lib/pi.h"
#include "lib/talk.h"

#define KERNEL_OVERLAY	"/sys/kernel/debug/lcdsim/overlay"
#define BEFORE		"[pi5]\r\nx=1\r\n"

/* Raspberry Pi Spy's wiring. */
#define SPY_WIRES	WIRES(7, 8, 25, 24, 23, 18)
#define SPY_GPIOS	"7,8,25,24,23,18"
#define SPY_LINE	"dtoverlay=lcd16x2,pin_rs=7,pin_en=8,pin_d4=25,pin_d5=24,pin_d6=23,pin_d7=18"

#define AT_THE_END(lines) BEFORE "[all]\r\n" lines "\r\n"

/**
 * struct owner - what a person knows of a panel
 * @rig: it
 * @wires: the answers for its wires, in turn; a second set is for a second try
 * @sample: the code at which its ROM has what setup asks for
 */
struct owner {
	struct rig *rig;
	const char *wires;
	__u8 sample;
};

#define SPY_ANSWERS "26 24 22 18 16 12 g "

static const char *digits_of(const struct talk *talk)
{
	return strstr(talk->question, "read the digits ") + strlen("read the digits ");
}

static int last_number_of_the_top_row(const struct sim_state *st)
{
	const struct sim_cell *end = st->glass + st->columns;

	return atoi((char[]){ end[-2].code, end[-1].code, 0 });
}

static void answer(struct owner *owner, const struct talk *talk)
{
	struct sim_state st = look(owner->rig);
	int to = talk->terminal, length = strcspn(owner->wires ?: "", " "), cell = 1;

	if (asks(talk, "Can you read the digits ")) {
		dprintf(to, strncmp(describe(&st), digits_of(talk), 4) ? "n\n" : "y\n");
	} else if (asks(talk, "header pin: [") && length) {
		dprintf(to, "%.*s\n", length, owner->wires);
		owner->wires += length + 1;
	} else if (asks(talk, "How many rows")) {
		dprintf(to, "%d\n", st.rows);
	} else if (asks(talk, "right end of its top row")) {
		dprintf(to, "%d\n", last_number_of_the_top_row(&st));
	} else if (asks(talk, "an a with two dots")) {
		while (cell < st.columns && st.glass[cell].code != (owner->sample ?: 0xe1))
			cell++;
		dprintf(to, "%c\n", st.glass[cell - 1].code);
	} else if (asks(talk, "[Y/n]") || asks(talk, "[y/N]")) {
		dprintf(to, "y\n");
	} else {
		die("the owner is at a loss:\n%s", talk->said);
	}
}

static struct talk talk;

static int converse(struct owner owner, const char *command)
{
	talk_start(&talk, command);
	while (talk_next(&talk))
		answer(&owner, &talk);
	return talk_end(&talk);
}

/* Those that follow "make install", in the first block under "Install it". */
#define README "eval \"$(sed -n '/^..Install it/,/^```$/p' /README.md | sed '1,/make install/d;$d')\""

#define EXPECT_TALK(status, words, ...) do {				\
	EXPECT_EQ((status) << 8, converse(__VA_ARGS__))			\
		TH_LOG("%s", talk.said);				\
	EXPECT_NE(NULL, strstr(talk.said, words))			\
		TH_LOG("%s", talk.said);				\
} while (0)

#define OWNER(...) ((struct owner){ __VA_ARGS__ })

static void start_pi(struct rig *pins, struct rig *backpack)
{
	new_system();
	configure(BEFORE);
	fake_tool("sudo", "exec \"$@\"");
	fake_tool("modprobe", "insmod /modules/$1.ko");
	shell("cp /dtoverlay /bin; [ -e /overlays ] || tar -C / -xf /overlays.tar");
	rig_wire(pins, &(struct wiring){ "sim", SPY_WIRES });
	rig_wire(backpack, &(struct wiring){ "sim", "unplug", "backpack" });
}

static void stop_pi(void)
{
	run("while echo >" KERNEL_OVERLAY "; do :; done; rm -rf /boot /tmp/applied\n"
	    "echo 0x27 >" I2C_DEVICES "i2c-1/delete_device");
}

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
	EXPECT_EQ(0, count(&self->rig, SIM_ACCESSES));
}

#define I2C_LINE "dtoverlay=lcd16x2-i2c,addr=0x27"

TEST_F(pi, readme_serves_a_backpack)
{
	static const struct {
		const char *panel, *glass, *kept, *umlaut;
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
		EXPECT_GLASS(rig, cases[i].glass);
		EXPECT_STREQ(cases[i].kept, read_file(CONFIG));

		EXPECT_EQ(0, run("lcdctl print ä && lcdctl setup --remove"));
		EXPECT_EQ(0, strncmp(cases[i].umlaut, glass(rig), strlen(cases[i].umlaut)));
		EXPECT_STREQ(BEFORE, read_file(CONFIG));
		EXPECT_STREQ("", violations(rig));
	}
}

TEST_F(pi, size_is_read_off_any_glass)
{
	static const char *const cases[][2] = {
		{ SIZE(8, 1), "8x1" }, { SIZE(16, 1), "16x1" }, { SIZE(16, 1) ";split 1", "16x1" },
		{ SIZE(20, 2), "20x2" }, { SIZE(24, 2), "24x2" }, { SIZE(40, 2), "40x2" },
		{ SIZE(16, 4), "16x4" }, { PANEL_40X4 ";board 3;power", "40x4" },
	};
	struct rig *rig = &self->backpack;
	char said[32];

	for (int i = 0; i < ARRAY_SIZE(cases); i++) {
		sim(rig, "reset;%s", cases[i][0]);
		sprintf(said, "So it is a %s.", cases[i][1]);
		EXPECT_TALK(0, said, OWNER(rig), "lcdctl setup --rom a00 && lcdctl setup --remove");
		EXPECT_EQ(!strstr(cases[i][0], "split"), !strstr(talk.said, "split_row=on"));
		EXPECT_EQ(!strstr(cases[i][0], "dual"), !strstr(talk.said, "pin_en2=1"));
	}
}

/* The first kind is the right one, but the contrast is not right yet. */
TEST_F(pi, each_try_has_digits_of_its_own)
{
	struct rig *rig = &self->backpack;
	char first[5];

	sim(rig, "reset");
	talk_start(&talk, "lcdctl setup --write");
	talk_answer(&talk, "Something answers", "y");
	talk_answer(&talk, "Can you read the digits ", NULL);
	snprintf(first, sizeof(first), "%s", digits_of(&talk));
	EXPECT_EQ(0, strncmp(first, glass(rig), 4));
	dprintf(talk.terminal, "n\n");

	talk_answer(&talk, "the mjkdz?", "y");
	talk_answer(&talk, "Can you read the digits ", "n");
	EXPECT_NE(0, strncmp(digits_of(&talk), first, 4));
	EXPECT_NE(0, strncmp(digits_of(&talk), glass(rig), 4));
	talk_answer(&talk, "the mcp23008?", "n");
	EXPECT_EQ(1 << 8, talk_end(&talk));
}

/* With 0 it is Ctrl-C, and with -1 the terminal closes. Returns its status. */
static int interrupt(int signal)
{
	int status;

	if (signal > 0)
		kill(talk.child, signal);
	if (!signal)
		put(talk.terminal, "\003", 1);
	if (signal >= 0)
		return talk_end(&talk);

	close(talk.terminal);
	waitpid(talk.child, &status, 0);
	return status;
}

TEST_F(pi, interrupt_lets_go_of_what_this_run_attached)
{
	static const int signals[] = { 0, SIGTERM, SIGHUP, -1 };
	struct rig *rig = &self->backpack;

	sim(rig, "reset");
	for (int i = 0; i < ARRAY_SIZE(signals); i++) {
		talk_start(&talk, signals[i] < 0 ? "trap '' HUP; exec lcdctl setup --write" :
						   "exec lcdctl setup --write");
		talk_answer(&talk, "Something answers", "y");
		talk_answer(&talk, "Can you read", NULL);
		EXPECT_EQ(signals[i] < 0 ? 1 << 8 : signals[i] ?: SIGINT, interrupt(signals[i]));
		EXPECT_NE(0, access(I2C_DEVICES "1-0027", F_OK));
		EXPECT_STREQ(BEFORE, read_file(CONFIG));
	}

	/* One that was there before stays, as it was. */
	EXPECT_EQ(0, run("lcdctl setup --yes --rom 0b"));
	talk_start(&talk, "exec lcdctl setup --size 20x4 --rom a02");
	talk_answer(&talk, "Can you read", NULL);
	interrupt(0);
	EXPECT_EQ(0, run("echo ä >>/dev/lcd16x2"));
	EXPECT_GLASS(rig, "{84}|");
}

TEST_F(pi, bad_pins_are_refused_by_name)
{
	static const char *const cases[][2] = {
		{ "--header-pins 26,24,22,18,16,2", "header pin 2 is 5 V, and cannot be DB7" },
		{ "--header-pins 17,24,22,18,16,12", "header pin 17 is 3.3 V, and cannot be RS" },
		{ "--header-pins 26,6,22,18,16,12", "header pin 6 is ground, and cannot be E" },
		{ "--header-pins 26,24,22,18,16,41", "from 1 to 40, not '41'" },
		{ "--header-pins 26,24,27,18,16,12", "GPIO 0 (header pin 27) is kept for" },
		{ "--pins 7,8,25,24,23,18,1", "GPIO 1 (header pin 28) is kept for" },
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

TEST_F(pi, each_wire_is_asked_for_until_it_will_do)
{
	static const char *const steps[][2] = {
		{ "wired straight to the header", "y" },
		{ "RS (the panel's pin 4) goes to header pin: [38]", "4" },
		{ "No: header pin 4 is 5 V", "8" }, { "belongs to /serial", "x" },
		{ "not 'x'", "" },
		{ "E (the panel's pin 6)", "38" }, { "both RS and E", " 31 " },
		{ "DB4", "" }, { "both E and DB4", "40" },
		{ "DB5", "" }, { "DB6", "" }, { "DB7", "" },
		{ "R/W (the panel's pin 5) goes to ground, or to header pin: [ground]", "GPIO 16" },
		{ "not 'GPIO 16'", "36" },
		{ "  R/W        GPIO 16 (header pin 36)\n\nIs that right?", "" },
	};

	talk_start(&talk, "lcdctl setup --write");
	for (int i = 0; i < ARRAY_SIZE(steps); i++)
		talk_answer(&talk, steps[i][0], steps[i][1]);
	EXPECT_EQ(0, talk_end(&talk));
	EXPECT_NE(NULL, strstr(talk.said, "sudo reboot"));
	EXPECT_SAYS("tail -n 1 " CONFIG, 0,
		    "=lcd16x2,pin_rs=20,pin_en=6,pin_d4=21,pin_d5=13,pin_d6=19,pin_d7=26,pin_rw=16\r");
}

TEST_F(pi, scripts_are_asked_nothing_new)
{
	EXPECT_SAYS("yes | lcdctl setup --write", 1, "no backpack answers");
	EXPECT_TALK(1, "no backpack answers", OWNER(&self->rig), "lcdctl setup --yes");
	EXPECT_EQ(NULL, strchr(talk.said, '?'));

	EXPECT_SAYS("lcdctl setup --pins default", 0, "[all]\ndtoverlay=lcd16x2\n");
	EXPECT_SAYS("lcdctl setup --write --size 20x4 --rom 0b --header-pins 26,24,22,18,16,12", 0,
		    "  RS         GPIO 7 (header pin 26)\n");
	EXPECT_EQ(NULL, strchr(output(), '?'));
	EXPECT_STREQ(AT_THE_END(SPY_LINE ",display_width=20\r\ndtparam=display_height=4,rom=0b"),
		     read_file(CONFIG));
	EXPECT_SAYS("lcdctl doctor -f " CONFIG, 0, "Nothing was found wrong");

	EXPECT_SAYS("lcdctl setup --write --size 16x2", 0, "sudo reboot");
	EXPECT_STREQ(AT_THE_END(SPY_LINE "\r\ndtparam=rom=0b"), read_file(CONFIG));
	EXPECT_SAYS("lcdctl setup --remove", 0, "removed: dtparam=rom=0b");
	EXPECT_STREQ(BEFORE, read_file(CONFIG));
}

TEST_F(pi, another_board_is_asked_for_its_bus)
{
	struct rig *rig = &self->backpack;

	pose_as("Orange Pi Zero3");
	sim(rig, "reset");
	talk_start(&talk, "lcdctl setup --size 16x2 --rom a00");
	talk_answer(&talk, "  1: lcdsim; the adapter of backpack\nWhich is", "");
	talk_answer(&talk, "Type its number", "7");
	talk_answer(&talk, "Type its number", NULL);
	EXPECT_EQ(0, count(rig, SIM_TRANSFERS));

	dprintf(talk.terminal, "1\n");
	talk_answer(&talk, "Something answers at 0x27", "y");
	talk_answer(&talk, "Can you read", "y");
	EXPECT_EQ(0, talk_end(&talk));
	EXPECT_FALSE(strstr(talk.said, "config.txt") || strstr(talk.said, "overlay"));
}

#define SECOND "dtoverlay=lcd16x2,node=second,pin_en=5\n"

TEST_F(pi, remove_asks_which)
{
	configure(SPY_LINE "\n" SECOND I2C_LINE "\n");
	talk_start(&talk, "lcdctl setup --remove");
	talk_answer(&talk, "1: 0x27, which is not attached now\n  2: the panel on the header", "");
	talk_answer(&talk, "Type a number", "2");
	EXPECT_EQ(0, talk_end(&talk));
	EXPECT_STREQ(SECOND I2C_LINE "\n", read_file(CONFIG));

	/* As a script of a release expects. */
	EXPECT_SAYS("lcdctl setup --remove", 0, "let go of 0x27");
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
		EXPECT_SAYS("lcdctl doctor -f " CONFIG, 0, "Nothing was found wrong");
	}
	configure(SPY_LINE "\ndtparam=columns=20\n");
	EXPECT_SAYS("lcdctl doctor -f " CONFIG, 1, "there is no parameter 'columns'");
	configure("[0xc0ffee42]\n[board-type=0x17]\n" SPY_LINE "\n");
	EXPECT_SAYS("lcdctl doctor -f " CONFIG, 1, "under [board-type=0x17], which this board");
}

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
		const char *panel, *glass, *kept;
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
		EXPECT_GLASS(rig, cases[i].glass);
		EXPECT_STREQ(cases[i].kept, read_file(CONFIG));
		EXPECT_SAYS("lcdctl doctor", 0, "works");
		EXPECT_NE(' ', look(rig).glass[look(rig).columns * look(rig).rows - 1].code);

		EXPECT_SAYS("lcdctl setup --remove && dtoverlay -l && ! ls /dev/lcd*", 0,
			    "No overlays");
		EXPECT_STREQ(BEFORE, read_file(CONFIG));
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

	talk_answer(&talk, "Can you read", NULL);
	EXPECT_EQ(0, strncmp(digits_of(&talk), glass(rig), 4));
	EXPECT_EQ(SIGINT, interrupt(0));
	EXPECT_STREQ(BEFORE, read_file(CONFIG));
	EXPECT_SAYS("dtoverlay -l && ! ls /dev/lcd*", 0, "No overlays");
}

TEST_F(live, wrong_wiring_is_tried_again)
{
	EXPECT_TALK(0, "Name other pins?", OWNER(&self->rig, "38 40 31 33 35 37 6 " SPY_ANSWERS),
		    README);
	EXPECT_GLASS(&self->rig, "Hello|");
	EXPECT_STREQ(AT_THE_END(SPY_LINE), read_file(CONFIG));
}

TEST_F(live, split_row_is_found)
{
	sim(&self->rig, "reset;" DEFAULT_WIRES ";" SIZE(16, 1) ";split 1");
	EXPECT_TALK(0, "split_row=on", OWNER(&self->rig), "lcdctl setup --write --pins default");
	EXPECT_SHOWS({ "echo all sixteen work >/dev/lcd16x1", "all sixteen work" });
}

TEST_F(live, way_with_a_reboot)
{
	struct rig *rig = &self->rig;

	unlink("/bin/dtoverlay");
	EXPECT_TALK(0, "type 'sudo reboot'", OWNER(rig, SPY_ANSWERS), "lcdctl setup --write");
	EXPECT_SAYS("lcdctl doctor", 1, "is not in effect");

	reboot_with(rig, SPY_WIRES ";" SIZE(20, 4));
	EXPECT_TALK(0, "Until a reboot with its new line", OWNER(rig), README);
	EXPECT_GLASS(rig, "Hello|||");

	reboot_with(rig, SPY_WIRES ";" SIZE(20, 4));
	EXPECT_SHOWS({ "seq 4 >/dev/lcd20x4", "1|2|3|4" });
	EXPECT_SAYS("lcdctl doctor", 0, "works");
	EXPECT_SAYS("lcdctl setup --remove && ! ls /dev/lcd*", 0, "Until a reboot");
	EXPECT_STREQ(BEFORE, read_file(CONFIG));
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
	EXPECT_GLASS(rig, "Hello|");
}

TEST_F(live, later_run_keeps_the_rest)
{
	struct rig *rig = &self->rig;

	sim(rig, SIZE(20, 4) ";wire 11 12");
	configure(SPY_LINE ",pin_bl=12\ndtparam=rom=a02\n");
	EXPECT_SAYS("lcdctl setup --yes", 0, "has this panel already");
	EXPECT_EQ(0, run("lcdctl setup --yes --write --size 20x4"));
	EXPECT_SHOWS({ "printf '\\n\\n\\nä' >/dev/lcd20x4", "|||{e4}" });
	EXPECT_TRUE(lit(rig));
	EXPECT_SAYS("lcdctl doctor", 0, "works");
	EXPECT_SAYS("lcdctl setup --pins 12,8,25,24,23,18", 1, "both RS and backlight");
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
		EXPECT_SAYS(command, 0, "Can you read");
		EXPECT_SHOWS({ "echo Hello >/dev/lcd16x2", "Hello|" });
		EXPECT_EQ(0, run("lcdctl setup --remove"));
	}
}

TEST_HARNESS_MAIN
