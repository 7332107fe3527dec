// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl doctor's checks of config.txt alone, on a guest that poses as a Raspberry Pi 4.
 */
#include "lib/pi.h"

FIXTURE(tool) { };

FIXTURE_SETUP(tool)
{
	new_system();
}

FIXTURE_TEARDOWN(tool)
{
	shell("rm -rf /boot");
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

TEST_F(tool, doctor_reads_our_lines_as_the_firmware_does)
{
	EXPECT_VERDICTS({ OURS " # my panel\n", "line 1 (dtoverlay=lcd16x2) has a comment" },
			{ OURS "\ndtparam=pin_rs=5#\n", "line 2 (dtparam=pin_rs=5) has a comment" },
			{ OURS ",pin_rs=5, pin_en=4\n", "a space after a comma" },
			{ OURS "\ndtparam=pin_rs=5,\tpin_en=4\n", "a space after a comma" },
			{ "dtoverlay=x # theirs\n" OURS "\ndtparam=audio=on # theirs\n", NULL });
}

TEST_F(tool, doctor_finds_parameters_in_the_wrong_place)
{
	shell("cd " BOOT "overlays; n=rtc; " PUT_OVERLAY "; printf 'addr\\0' >>rtc.dtbo");
	EXPECT_VERDICTS({ "dtparam=pin_rs=25\n" OURS "\n", "is before any overlay, so pin_rs" },
			{ OURS "\ndtoverlay=rtc\ndtparam=pin_rs=25\n", "is after dtoverlay=rtc" },
			{ OURS "\ndtoverlay=\ndtparam=pin_rs=25\n", "does not reach the panel" },
			{ OURS "-i2c\ndtoverlay=rtc\ndtparam=addr=0x68\n", NULL });
}

TEST_F(tool, doctor_finds_an_overlay_file_that_is_not_whole)
{
	shell(": >" BOOT "overlays/lcd16x2.dtbo");
	shell("printf '\\320\\15\\376\\355\\0\\0\\7\\0cut' >" BOOT "overlays/lcd16x2-i2c.dtbo");
	EXPECT_VERDICTS({ OURS "\n", "or is incomplete" }, { OURS "-i2c\n", "or is incomplete" });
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
