// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl doctor, on a guest that poses as a Raspberry Pi 4.
 */
#include "lib/pi.h"

FIXTURE(tool) {
	struct rig rig;
};

/* The panel of a bare dtoverlay=lcd16x2. */
#define USUAL "lcd-pi:auxdisplay"

static void use_the_default_pins(struct rig *rig)
{
	rig_start(rig, &(struct wiring){ USUAL, DEFAULT_WIRES, "pi" });
	only(USUAL);
}

FIXTURE_SETUP(tool)
{
	new_system();
	rig_start(&self->rig, &(struct wiring){ "lcd-4bit-read" });
}

FIXTURE_TEARDOWN(tool)
{
	show_all_devices();
	rig_stop(&self->rig);
	shell("rm -rf /boot");
}

TEST_F(tool, doctor_shows_patterns)
{
	only("lcd-4bit-read");
	instruction(&self->rig, 0x08);
	EXPECT_SAYS("lcdctl doctor", 0, "1: rom=a00   2: rom=a02   3: rom=0b\n");
	EXPECT_NE(NULL, strstr(output(), "rom=cyrillic"));
	EXPECT_EQ(0, strncmp(display(&self->rig), "1{e1} 2{e4} 3{84} 4{b1} {ff}{ff}", 32));
	EXPECT_EQ(0xff, look(&self->rig).display[31].code);
	EXPECT_SAYS("lcdctl doctor -d /dev/lcd16x2", 0, "set its contrast");
	EXPECT_SAYS("lcdctl doctor -d /dev/lcd20x4", 1, "there is no /dev/lcd20x4");
}

TEST_F(tool, doctor_finds_no_overlay)
{
	only("sim");
	EXPECT_SAYS("lcdctl doctor", 1, "no panel is set up.\nRun 'sudo lcdctl setup --write'");
	EXPECT_EQ(NULL, strstr(output(), "dtoverlay"));
}

TEST_F(tool, doctor_finds_no_module)
{
	rig_stop(&self->rig);
	only("lcd-4bit");
	shell("rmmod lcd16x2");
	EXPECT_SAYS("lcdctl doctor", 1,
		    "the kernel module is not loaded.\nRun 'sudo modprobe lcd16x2'");
	shell("insmod /modules/lcd16x2.ko");
}

TEST_F(tool, doctor_finds_the_in_tree_driver)
{
	rig_stop(&self->rig);
	rig_wire(&self->rig, &(struct wiring){ "lcd-hd44780" });
	rig_bind_in_tree(&self->rig);
	only("lcd-hd44780");
	EXPECT_SAYS("lcdctl doctor", 1,
		    "the kernel's own driver (hd44780) is bound to lcd-hd44780");
}

TEST_F(tool, doctor_finds_a_taken_pin)
{
	EXPECT_FALSE(node_bind("lcd-bare", NULL));
	node_unbind("lcd-bare");
	only("lcd-bare");
	EXPECT_SAYS("lcdctl doctor", 1, "GPIO 10 (enable-gpios) is taken by 'enable'");
}

TEST_F(tool, doctor_finds_a_pin_that_does_not_exist)
{
	rig_stop(&self->rig);
	only("lcd-bad-pin");
	EXPECT_SAYS("lcdctl doctor", 1, "GPIO 99 (rw-gpios) does not exist");
}

TEST_F(tool, doctor_finds_no_gpio_controller)
{
	write_file(SIM_DRIVER "unbind", "other");
	only("lcd-other");
	EXPECT_SAYS("lcdctl doctor", 1, "the GPIO controller of rs-gpios is missing");
	write_file(SIM_DRIVER "bind", "other");
}

TEST_F(tool, doctor_finds_a_bad_property)
{
	rig_stop(&self->rig);
	EXPECT_FALSE(node_bind("lcd-bad-40x4", NULL));
	node_unbind("lcd-bad-40x4");
	only("lcd-bad-40x4");
	EXPECT_SAYS("lcdctl doctor", 1, "refused lcd-bad-40x4: display-width-chars must");
}

TEST_F(tool, doctor_finds_no_permission)
{
	only("lcd-4bit-read");
	shell("mkdir -p /etc; echo user:x:1000:1000::/:/bin/sh >/etc/passwd; chmod 755 /");
	EXPECT_SAYS("su user -c 'lcdctl doctor'", 1, "no permission to use /dev/lcd16x2.\nRun");
}

TEST_F(tool, doctor_finds_no_answer)
{
	only("lcd-4bit-read");
	sim(&self->rig, "unplug");
	EXPECT_SAYS("lcdctl doctor", 1, "the panel of /dev/lcd16x2 is not responding");
}

TEST_F(tool, doctor_names_the_address_that_it_tried)
{
	rig_start(&self->rig, &(struct wiring){ "lcd-pcf", "address 0x3f", "backpack" });
	only("lcd-pcf");
	EXPECT_SAYS("lcdctl doctor", 1, "nothing responds at address 0x20 on i2c-");
}

TEST_F(tool, doctor_finds_a_stuck_bus)
{
	rig_start(&self->rig, &(struct wiring){ "lcd-pcf", NULL, "backpack" });
	only("lcd-pcf");
	run("insmod /modules/i2c-dev.ko");
	sim(&self->rig, "bus_stuck 1");
	EXPECT_SAYS("lcdctl doctor", 1, "is stuck");
	EXPECT_EQ(NULL, strstr(output(), "four wires"));
	sim(&self->rig, "bus_stuck 0");
}

TEST_F(tool, doctor_mentions_the_backlights_polarity)
{
	rig_start(&self->rig, &(struct wiring){ "lcd-pcf-low", NULL, "backpack" });
	EXPECT_SAYS("lcdctl doctor -d /dev/lcd16x2", 0, "remove bl_active_low");
	rig_start(&self->rig, &(struct wiring){ "lcd-pcf", NULL, "backpack" });
	EXPECT_SAYS("lcdctl doctor -d /dev/lcd16x2", 0, "jumper");
	EXPECT_EQ(NULL, strstr(output(), "active"));
}

TEST_F(tool, doctor_finds_the_plain_file_of_another_drivers_script)
{
	only("lcd-4bit-read");
	EXPECT_SAYS("echo Hello >/dev/lcd0; lcdctl doctor", 1, "/dev/lcd0 is a plain file");
	EXPECT_SAYS("mv /dev/lcd0 /dev/lcd-x; lcdctl doctor", 1, "/dev/lcd-x is a plain file");
	shell("rm /dev/lcd-x");
}

TEST_F(tool, doctor_finds_a_plain_file)
{
	only("lcd-4bit-read");
	shell("rm /dev/lcd16x2; echo Hello >/dev/lcd16x2");
	EXPECT_SAYS("lcdctl doctor", 1, "/dev/lcd16x2 is a plain file");
	shell("rm /dev/lcd16x2");
}

TEST_F(tool, plain_file_does_not_hide_a_panel)
{
	rig_start(&self->rig, &(struct wiring){ "lcd-20x4", SIZE(20, 4) });
	only("lcd-20x4");
	shell("echo Hello >/dev/lcd16x2");
	EXPECT_SHOWS({ "lcdctl print found", "found|||" });
	EXPECT_SAYS("lcdctl doctor", 1, "/dev/lcd16x2 is a plain file");
	EXPECT_NE(NULL, strstr(output(), "Run 'sudo rm /dev/lcd16x2'.\n"));
	shell("rm /dev/lcd16x2");

	/* A container may have it under another name. */
	EXPECT_SHOWS({ "mv /dev/lcd20x4 /dev/lcd8x2; lcdctl print there", "there|||" });
	shell("mv /dev/lcd8x2 /dev/lcd20x4");
}

TEST_F(tool, doctor_gives_the_cause_of_a_bad_node)
{
	static const char *const cases[][2] = {
		{ "rm /dev/lcd16x2; lcdctl doctor", "/dev/lcd16x2 is missing" },
		{ "lcdctl doctor -d /dev/lcd16x2", "/dev/lcd16x2 is missing" },
		{ "mkdir /dev/lcd16x2; lcdctl doctor", "/dev/lcd16x2 is a directory" },
		{ "rmdir /dev/lcd16x2; lcdctl doctor -d /dev/null", "/dev/null is not a panel" },
	};

	only("lcd-4bit-read");
	for (int i = 0; i < ARRAY_SIZE(cases); i++) {
		EXPECT_SAYS(cases[i][0], 1, cases[i][1]);
		EXPECT_EQ(NULL, strstr(output(), "try 'lcdctl doctor'"));
	}
}

/* The shell says "Permission denied" then, and joining a group would not help. */
TEST_F(tool, doctor_tells_no_node_from_no_permission)
{
	rig_stop(&self->rig);
	only("sim");
	shell("mkdir -p /etc; echo user:x:1000:1000::/:/bin/sh >/etc/passwd; chmod 755 / /dev");
	EXPECT_SAYS("su user -c 'echo Hello >/dev/lcd16x2'", 1, "Permission denied");
	EXPECT_SAYS("su user -c 'lcdctl doctor'", 1, "no panel is set up");
	EXPECT_EQ(NULL, strstr(output(), "usermod"));
}

#define LONG_LINE "dtoverlay=lcd16x2,pin_rs=25,pin_en=24,pin_d4=23,pin_d5=17,pin_d6=27,pin_d7=22," \
		  "display_width=20"

TEST_F(tool, doctor_reads_config_txt)
{
	static const char *const cases[][2] = {
		{ "dtoverlay=lcd16x2\n", NULL },
		{ "dtoverlay=lcd16x2:pin_bl=none,controller=hd44780\ndtparam=audio=on\n", NULL },
		{ "[pi5]\ndtoverlay=lcd16x2,rom=x\n[pi4]\ndtoverlay=lcd16x2\n", NULL },
		{ "dtparam=spi=on,i2s=on\ndtparam=i2s=off\ndtoverlay=lcd16x2\n", NULL },
		{ "\ndtoverlay=lcd162\n",
		  "line 2 (dtoverlay=lcd162): there is no overlay 'lcd162'" },
		{ "dtoverlay=lcd20x4_i2c\n", "Perhaps you meant lcd16x2-i2c" },
		{ "dtoverly=lcd16x2\n", "line 1 (dtoverly=lcd16x2) should begin with dtoverlay=" },
		{ "dtoverlay=lcd16x2,colums=20\n", "there is no parameter 'colums'" },
		{ "dtoverlay=lcd16x2\ndtparam=display_widht=20\n",
		  "line 2 (dtparam=display_widht=20): there is no parameter 'display_widht'.\n"
		  "Perhaps you meant display_width." },
		{ "dtoverlay=lcd16x2,addr=0x27\n", "only the other overlay has addr" },
		{ "dtoverlay=lcd16x2,rom=hebrew,controller=ws0010\n", "rom cannot be hebrew" },
		{ "dtoverlay=lcd16x2,rom=A01\n",
		  "A01): rom must be a00, a02, 0b, cyrillic or hebrew" },
		{ "dtoverlay=lcd16x2,pin_rs=GPIO5\n", "pin_rs takes a number, not 'GPIO5'" },
		{ "dtoverlay=lcd16x2-i2c,addr=27\n", "is not read as hex.\nWrite addr=0x27" },
		{ "dtoverlay=lcd16x2-i2c,addr=3f\n", "is not read as hex.\nWrite addr=0x3f" },
		{ "dtoverlay=lcd16x2\noverlay_prefix=gone/\n",
		  "lcd16x2.dtbo is missing from the overlays" },
		{ LONG_LINE ",display_height=4\n",
		  "line 1 has 111 characters, and the firmware reads only 98.\n"
		  "Write it like this, and reboot:\n" LONG_LINE "\ndtparam=display_height=4\n" },
		{ "[cm4]\notg_mode=1\n[pi5]\ndtoverlay=lcd16x2\n",
		  "line 4 (dtoverlay=lcd16x2) is under [pi5], which this board does not read" },
		{ "[none]\n[pi4]\ndtoverlay=lcd16x2\n", "is under [none]" },
		{ "dtparam=spi=on\ndtoverlay=lcd16x2\ndtparam=pin_rs=8\n", "gives GPIO 8 to SPI" },
		{ "dtoverlay=lcd16x2\ndtoverlay=lcd16x2,pin_en=5\n", "as in node=second" },
		{ "dtoverlay=lcd16x2,display_width=20\n",
		  "line 1 (dtoverlay=lcd16x2,display_width=20) is not in effect.\nReboot." },
	};

	use_the_default_pins(&self->rig);
	for (int i = 0; i < ARRAY_SIZE(cases); i++) {
		configure(cases[i][0]);
		EXPECT_SAYS("lcdctl doctor", !!cases[i][1], cases[i][1] ?: "works");
	}

	pose_as("Raspberry Pi Zero 2 W Rev 1.0");
	configure("[pi0w]\ndtoverlay=lcd16x2\n");
	EXPECT_SAYS("lcdctl doctor", 0, "works");
}

/* Each is a config.txt, and the problem with it or NULL. */
static void expect_verdicts(struct __test_metadata *_metadata, const char *const cases[][2])
{
	for (int i = 0; cases[i][0]; i++) {
		const char *said = cases[i][1];

		configure(cases[i][0]);
		EXPECT_SAYS("lcdctl doctor -f " CONFIG, !!said,
			    said ?: "Conflicts with the pins of other overlays");
	}
}

#define EXPECT_VERDICTS(...) \
	expect_verdicts(_metadata, (const char *const[][2]) { __VA_ARGS__, { } })

#define OURS		"dtoverlay=lcd16x2"
#define POSITIONS	OURS ",pin_rs=38,pin_en=40,pin_d4=31,pin_d5=33\n" \
			"dtparam=pin_bl=12,pin_rw=39\n"
#define MEANT		"write instead:\n" \
			"  pin_rs=20 for header pin 38\n  pin_en=21 for header pin 40\n" \
			"  pin_d4=6 for header pin 31\n  pin_d5=13 for header pin 33\n" \
			"  pin_bl=18 for header pin 12\n  pin_rw: header pin 39 has no GPIO\n"

TEST_F(tool, doctor_names_the_gpio_of_a_header_position)
{
	EXPECT_VERDICTS({ POSITIONS, MEANT },
			{ OURS ",pin_rs=28\n", "only a Compute Module has any above 27" },
			{ OURS ",pin_rs=27\n", NULL });
	pose_as("Raspberry Pi Compute Module 3 Rev 1.0");
	EXPECT_VERDICTS({ POSITIONS, NULL });
}

TEST_F(tool, doctor_keeps_to_the_clashes_that_are_certain)
{
	EXPECT_VERDICTS({ OURS ",pin_rs=6\n", "GPIO 6 as both pin_rs and pin_d4" },
			{ OURS ",pin_rs=23,pin_d0=4\n", "GPIO 23 as both pin_rs and pin_d1" },
			{ OURS ",pin_rs=23\n", NULL },
			{ OURS ",pwm_bl=13\n", "GPIO 13 as both pin_d5 and pwm_bl" },
			{ OURS ",pwm_bl=13,pin_d5=5\n", NULL },
			{ "dtparam=audio=on\n" OURS "-i2c,pwm_bl=12\n", "the headphone socket" },
			{ "dtparam=audio=on\n" OURS ",pwm_bl=12\ndtparam=audio=off\n", NULL },
			{ "dtparam=i2c_arm=on\n" OURS ",pin_rs=2\n", "gives GPIO 2 to I2C" },
			{ OURS "-i2c\n" OURS ",pin_en=3\n", "gives GPIO 3 to I2C" },
			{ "dtparam=i2c_arm=on\n" OURS "-i2c,pin_rs=2,pin_en=0\n", NULL },
			{ OURS ",pin_rs=15\nenable_uart=1\n", "gives GPIO 15 to the serial port" },
			{ OURS ",pin_rs=15\nenable_uart=1\nenable_uart=0\n", NULL },
			{ "dtparam=i2s=on\n" OURS "\n", "gives GPIO 21 to I2S audio" },
			{ "dtparam=spi=on\ndtoverlay=spi0-0cs\n" OURS ",pin_rs=7\n", NULL },
			{ "dtoverlay=hifiberry-dac\n" OURS "\n", NULL },
			{ "dtoverlay=hd44780-lcd\n" OURS "\n", "own driver, and clashes" },
			{ OURS "-i2c\ndtoverlay=hd44780-i2c-lcd\n", "the kernel's own driver" },
			{ OURS "-i2c,addr=0x3f\ndtoverlay=hd44780-i2c-lcd\n", NULL });
	pose_as("Raspberry Pi 5 Model B Rev 1.0");
	EXPECT_VERDICTS({ "dtparam=i2s=on,audio=on\n" OURS ",pwm_bl=12\n", NULL });
}

TEST_F(tool, doctor_knows_which_boards_have_a_headphone_socket)
{
	static const char *const cases[][2] = {
		{ "Model B Plus", "socket" }, { "3 Model A Plus", "socket" },
		{ "Zero 2 W" }, { "Zero W" }, { "400" }, { "Compute Module 4" }, { "6 Model B" },
	};
	char model[64];

	for (int i = 0; i < ARRAY_SIZE(cases); i++) {
		sprintf(model, "Raspberry Pi %s Rev 1.0", cases[i][0]);
		pose_as(model);
		EXPECT_VERDICTS({ "dtparam=audio=on\n" OURS ",pwm_bl=12\n", cases[i][1] });
	}
}

/* Any section may apply to a model that is unknown. */
TEST_F(tool, doctor_does_not_take_a_new_model_for_an_old_one)
{
	static const char *const cases[][3] = {
		{ "Zero", "[pi0]" }, { "Zero Rev 1.3", "[pi0w]", "does not read" },
		{ "Zero 3 W Rev 1.0", "[pi4]" }, { "Zero 20 Rev 1.0", "[pi4]" },
		{ "550 Rev 1.0", "[pi4]" },
		{ "Compute Module 0 Rev 1.0", "[cm0]" }, { "Compute Module 0 Rev 1.0", "[pi02]" },
		{ "Compute Module 0 Rev 1.0", "[pi4]", "does not read" },
	};
	char model[64], file[64];

	for (int i = 0; i < ARRAY_SIZE(cases); i++) {
		sprintf(model, "Raspberry Pi %s", cases[i][0]);
		sprintf(file, "%s\n" OURS "\n", cases[i][1]);
		pose_as(model);
		EXPECT_VERDICTS({ file, cases[i][2] });
	}
}

#define PATH_IS OURS "-i2c,i2c-path="

TEST_F(tool, doctor_wants_a_device_tree_path)
{
	EXPECT_VERDICTS({ PATH_IS "/dev/i2c-4", "must be a device-tree path" },
			{ PATH_IS "i2c-4", "must be a device-tree path" },
			{ PATH_IS "4", "must be a device-tree path" },
			{ PATH_IS "/sys/bus/i2c/devices/i2c-4", "must be a device-tree path" },
			{ PATH_IS "/proc/device-tree/i2c@4", "must be a device-tree path" },
			{ PATH_IS "/i2c@4", NULL }, { PATH_IS "i2c4", NULL });
}

TEST_F(tool, doctor_refuses_what_the_driver_refuses)
{
	EXPECT_VERDICTS({ OURS ",display_width=40,display_height=4", "40x4 needs two E lines" },
			{ OURS ",display_height=9", "display_height must be a number from 1 to 4" },
			{ OURS ",display_width=0", "display_width must be a number from 1 to 80" },
			{ OURS ",split_row", "split_row needs one row" },
			{ OURS ",read_enable", "read_enable needs a GPIO line for R/W" },
			{ OURS ",settle_ns=90000", "settle_ns must be a number from 0 to 50000" },
			{ OURS ",clock_frequency=270", "clock_frequency must be a number from" },
			{ OURS "-i2c,pin_rs=25", "pin_rs must give RS a pin from 0 to 7" },
			{ OURS "-i2c,backpack=mcp23008,read_enable", "needs a PCF8574" },
			{ OURS ",rom=x\ndtparam=rom=a02", NULL });
}

#define SECOND OURS ",node=b,pin_rs=4,pin_en=5,pin_d4=22,pin_d5=23,pin_d6=24"

TEST_F(tool, doctor_finds_two_panels_on_one_gpio)
{
	EXPECT_VERDICTS({ OURS "\n" SECOND ",pin_d7=25\n", NULL },
			{ OURS "\n" SECOND "\n", "GPIO 26 as pin_d7, but the panel of" },
			{ OURS ",pin_bl=12\n" OURS "-i2c,pwm_bl=12\n", "GPIO 12 as pwm_bl, but" },
			{ "[gpio4=0]\n" OURS "\n[gpio4=1]\n" SECOND "\n", NULL });
}

#define GROVE OURS "-i2c,backpack=grove-rgb"

TEST_F(tool, doctor_reads_a_modules_line)
{
	EXPECT_VERDICTS({ GROVE ",read_enable=off\n", NULL },
			{ GROVE "\ndtparam=read_enable\n", "=read_enable): read_enable cannot" },
			{ GROVE ",pin_bl=3\n", "pin_bl cannot move the backlight" },
			{ GROVE "\n" OURS "-i2c,addr=0x3e\n", "overwrites the panel" },
			{ GROVE "\n" OURS "-i2c\n", "its own addr=" },
			{ GROVE ",addr=0x3e\n" OURS "-i2c\n", NULL },
			{ OURS "-i2c,backpack=grove\n", "aip31068, grove-rgb, grove-rgb-v5," });
}

TEST_F(tool, doctor_asks_the_live_tree_about_pins)
{
	static const char *const cases[][2] = {
		{ "lcd-crowded", NULL },
		{ "lcd-crowded-0", "GPIO 0 (rw-gpios) also belongs to /sound" },
		{ "lcd-crowded-1", "GPIO 1 (rw-gpios) also belongs to /serial-port" },
		{ "lcd-crowded-2", "GPIO 2 (rw-gpios) also belongs to /spi-bus" },
		{ "lcd-crowded-3", "GPIO 3 (rw-gpios) also belongs to /pulses" },
	};

	for (int i = 0; i < ARRAY_SIZE(cases); i++) {
		show_all_devices();
		rig_start(&self->rig, &(struct wiring){ cases[i][0], NULL, "crowded" });
		only(cases[i][0]);
		EXPECT_SAYS("lcdctl doctor", !!cases[i][1], cases[i][1] ?: "works");
	}
}

TEST_F(tool, doctor_reads_our_lines_as_the_firmware_does)
{
	EXPECT_VERDICTS({ OURS " # my panel\n", "line 1 (dtoverlay=lcd16x2) has a comment" },
			{ OURS "\ndtparam=pin_rs=5#\n", "line 2 (dtparam=pin_rs=5) has a comment" },
			{ OURS ",pin_rs=5, pin_en=4\n", "a space after a comma" },
			{ OURS "\ndtparam=pin_rs=5,\tpin_en=4\n", "a space after a comma" },
			{ "dtoverlay=x # theirs\n" OURS "\ndtparam=audio=on # theirs\n", NULL });
}

TEST_F(tool, doctor_finds_lines_in_the_wrong_place)
{
	shell("cd " BOOT "overlays; n=rtc; " PUT_OVERLAY "; printf 'addr\\0' >>rtc.dtbo");
	EXPECT_VERDICTS({ "dtparam=pin_rs=25\n" OURS "\n", "is before any overlay, so pin_rs" },
			{ OURS "\ndtoverlay=rtc\ndtparam=pin_rs=25\n", "is after dtoverlay=rtc" },
			{ OURS "\ndtoverlay=\ndtparam=pin_rs=25\n", "does not reach the panel" },
			{ OURS "-i2c\ndtoverlay=rtc\ndtparam=addr=0x68\n", NULL });

	use_the_default_pins(&self->rig);
	configure("");
	shell("printf 'DO NOT EDIT THIS FILE\\n" OURS "\\n' >/boot/config.txt");
	EXPECT_SAYS("lcdctl doctor", 1, "/boot/config.txt line 2 (" OURS ") is in a file that");
	configure(OURS "\n");
	EXPECT_SAYS("ln -sf " CONFIG " /boot/config.txt; lcdctl doctor", 0, "works");
}

#define ON_ITS_BUS OURS "-i2c,i2c-path=/backpack"

TEST_F(tool, doctor_finds_an_edit_since_the_boot)
{
	static const char *const cases[][3] = {
		{ "lcd-4bit", OURS "-i2c\n" },
		{ "lcd-pcf", ON_ITS_BUS ",addr=0x20,controller=ws0010\n" },
		{ "lcd-pcf", ON_ITS_BUS ",addr=0x20,pin_bl=none\n" },
		{ "lcd-pcf-low", ON_ITS_BUS ",addr=0x39\n" },
		{ "lcd-pcf-low", ON_ITS_BUS ",addr=0x39,bl_active_low\n", "works" },
		{ "lcd-pcf-low", OURS "-i2c,addr=0x39,bl_active_low,i2c-path=/fast\n" },
		{ "lcd-pcf", ON_ITS_BUS ",addr=0x20,backpack=mjkdz\n" },
		{ "lcd-mjkdz", ON_ITS_BUS ",addr=0x21\n" },
		{ "lcd-mjkdz", ON_ITS_BUS ",addr=0x21,backpack=mjkdz\n", "works" },
		{ "lcd-backpack", OURS "\n" },
		{ "lcd-backpack", OURS "-i2c\n", "works" },
	};

	for (int i = 0; i < ARRAY_SIZE(cases); i++) {
		struct wiring wiring = { cases[i][0] };
		const char *said = cases[i][2];

		if (strcmp(wiring.node, "lcd-4bit"))
			wiring.sim = "backpack";
		show_all_devices();
		rig_start(&self->rig, &wiring);
		only(cases[i][0]);
		configure(cases[i][1]);
		EXPECT_SAYS("lcdctl doctor", !said, said ? said : "is not in effect");
	}
}

TEST_F(tool, doctor_finds_any_parameter_that_is_not_in_effect)
{
	static const char *const others[] = {
		"pin_rs=7", "pin_en=7", "pin_d4=7", "pin_d5=7", "pin_d6=7", "pin_d7=7", "pin_d0=22",
		"pin_bl=7", "pin_rw=7", "pin_en2=7,display_height=4", "pwm_bl=12",
		"display_height=1", "rom=a02", "split_row,display_height=1", "settle_ns=0",
		"clock_frequency=60000", "read_enable,pin_rw=7", "off_at_shutdown",
		"controller=st7066u", "node=second",
	};
	char line[64];

	use_the_default_pins(&self->rig);
	for (int i = 0; i < ARRAY_SIZE(others); i++) {
		sprintf(line, OURS ",%s\n", others[i]);
		configure(line);
		EXPECT_SAYS("lcdctl doctor", 1, "is not in effect.\nReboot.");
	}

	configure(OURS ",pin_rs=20,pin_rw=none,rom=a00,split_row=off,controller=splc780d\n");
	set(&self->rig, "rom", "0b");
	EXPECT_SAYS("lcdctl doctor", 0, "works");
	configure(OURS ",rom=0b\n");
	EXPECT_SAYS("lcdctl doctor", 0, "works");
}

TEST_F(tool, doctor_and_info_show_the_pins)
{
	EXPECT_SAYS("lcdctl doctor -d /dev/lcd16x2", 0, "  R/W        GPIO 9 of /sim\n");
	EXPECT_EQ(NULL, strstr(output(), "header"));

	use_the_default_pins(&self->rig);
	EXPECT_SAYS("lcdctl doctor", 0,
		    "  RS         GPIO 20 (header pin 38)\n  E          GPIO 21 (header pin 40)\n"
		    "  DB4        GPIO 6 (header pin 31)\n  DB5        GPIO 13 (header pin 33)\n"
		    "  DB6        GPIO 19 (header pin 35)\n  DB7        GPIO 26 (header pin 37)\n"
		    "  R/W        none, so it must go to ground\n"
		    "If your wires go to other pins, run 'sudo lcdctl setup --write' to name them.\n");
	EXPECT_SAYS("lcdctl info", 0, "\npin_rs: GPIO 20 (header pin 38)\npin_en: GPIO 21 (h");
}

TEST_F(tool, doctor_names_every_clash)
{
	only("lcd-crowded-all");
	EXPECT_SAYS("lcdctl doctor | grep ^Problem", 0,
		    "Problem: GPIO 0 (rs-gpios) also belongs to /sound.\n"
		    "Problem: GPIO 1 (enable-gpios) also belongs to /serial-port.\n"
		    "Problem: GPIO 2 (rw-gpios) also belongs to /spi-bus.\n");
}

TEST_F(tool, doctor_finds_an_overlay_file_that_is_not_whole)
{
	shell(": >" BOOT "overlays/lcd16x2.dtbo");
	shell("printf '\\320\\15\\376\\355\\0\\0\\7\\0cut' >" BOOT "overlays/lcd16x2-i2c.dtbo");
	EXPECT_VERDICTS({ OURS "\n", "or is incomplete" }, { OURS "-i2c\n", "or is incomplete" });
}

TEST_F(tool, doctor_finds_a_forgotten_reboot)
{
	only("sim");
	configure("dtoverlay=lcd16x2-i2c,addr=39\n");
	EXPECT_SAYS("lcdctl doctor", 1, "is not in effect.\nReboot.");
	EXPECT_EQ(NULL, strstr(output(), "no panel"));
}

TEST_F(tool, config_txt_as_people_save_it)
{
	static const char *const forms[] = {
		"dtoverlay=lcd16x2\ndtparam=rom=x\n",
		"dtoverlay=lcd16x2\r\ndtparam=rom=x\r\n",
		"dtoverlay=lcd16x2\rdtparam=rom=x",
		"\357\273\277dtoverlay=lcd16x2\ndtparam=rom=x\n\032",
		"# caf\xe9\n#dtoverlay=lcd162\n\ndtoverlay=lcd16x2\n # panel\ndtparam=rom=x\t\n",
		"  dtoverlay = lcd16x2 ,\t\n \t\n\tdtparam= rom = x\x20\n",
		"[pi5]\ndtoverlay=x\n[all]\x20\ndtoverlay=lcd16x2\n[cm4]\ndtoverlay=y\n[PI4]\ndtparam=rom=x",
		"include missing.txt\n[pi3]\ninclude more.txt\n[all]\ninclude  more.txt \r\n",
	};

	shell("printf 'dtoverlay=lcd16x2\\ndtparam=rom=x' >" BOOT "more.txt");
	for (int i = 0; i < ARRAY_SIZE(forms); i++) {
		configure(forms[i]);
		EXPECT_EQ(0, run("lcdctl doctor -f " CONFIG " | sed 's/ .* line .*):/:/'"));
		EXPECT_STREQ("Problem:: rom must be a00, a02, 0b, cyrillic or hebrew.\n"
			     "Correct that line, and reboot.\n", output())
			TH_LOG("form %d", i);
	}

	configure("include config.txt\n");
	EXPECT_SAYS("lcdctl doctor -f " CONFIG, 0, "The file has no line for an lcd16x2 panel");
	EXPECT_SAYS("printf 'd\\0t\\0' >" CONFIG "; lcdctl doctor", 3, "as UTF-16 has");
}

TEST_HARNESS_MAIN
