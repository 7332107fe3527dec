// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl doctor's checks of the running system, on a guest that poses as a Raspberry Pi 4.
 */
#include "lib/pi.h"

FIXTURE(tool) {
	struct rig rig;
};

#define OURS "dtoverlay=lcd16x2"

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

TEST_F(tool, doctor_finds_a_line_in_the_old_config_txt)
{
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

TEST_F(tool, doctor_finds_a_forgotten_reboot)
{
	only("sim");
	configure("dtoverlay=lcd16x2-i2c,addr=39\n");
	EXPECT_SAYS("lcdctl doctor", 1, "is not in effect.\nReboot.");
	EXPECT_EQ(NULL, strstr(output(), "no panel"));
}

TEST_HARNESS_MAIN
