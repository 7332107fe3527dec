// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl setup, on a guest that poses as a Raspberry Pi 4.
 */
#include <linux/i2c.h>

#include "lib/setup-fixture.h"

TEST_F(setup, without_a_terminal_it_asks_and_reads_nothing)
{
	shell("rmmod lcd16x2");
	EXPECT_SAYS("lcdctl setup", 1, "Run this on a terminal, or add --yes");
	EXPECT_SAYS("echo y | { lcdctl setup --write; s=$?; sed s/^/unread:/; exit $s; }", 1,
		    "unread:y");
	EXPECT_EQ(NULL, strchr(output(), '?'));
	EXPECT_EQ(0, count(&self->rig, SIM_ACCESSES));

	EXPECT_SAYS("echo n | lcdctl setup --address 0x27", 0, "[all]\n" LINE "\n");
	EXPECT_NE(NULL, strstr(output(), "Nobody has checked the panel"));
	EXPECT_EQ(NULL, strchr(output(), '?'));
	EXPECT_TRUE(shows_the_pattern(&self->rig));
	EXPECT_STREQ(BEFORE, read_file(CONFIG));
	EXPECT_SHOWS({ "echo Hello >/dev/lcd16x2", "Hello|" });
}

TEST_F(setup, writes_once_after_a_backup)
{
	sim(&self->rig, "address 0x3f;" SIZE(20, 4));
	EXPECT_SAYS("lcdctl setup --yes --write --size 20x4", 0, "config.txt.bak:");
	EXPECT_SAYS("lcdctl setup --write", 0, "line 5 has this panel already");
	EXPECT_STREQ(BEFORE "\r\n[all]\r\n"
		     "dtoverlay=lcd16x2-i2c,addr=0x3f,display_width=20,display_height=4\r\n",
		     read_file(CONFIG));
	EXPECT_STREQ(BEFORE, read_file(CONFIG ".bak"));
	EXPECT_EQ(0, run("ls " BOOT " | xargs"));
	EXPECT_STREQ("config.txt config.txt.bak overlays\n", output());
	EXPECT_EQ(0xff, look(&self->rig).display[79].code);
}

TEST_F(setup, leaves_config_txt_alone_if_in_doubt)
{
	configure("dtoverlay=lcd16x2-i2c,addr=0x3f\n");
	EXPECT_SAYS("lcdctl setup --yes --write", 3, "line 1 names an address where nothing");
	EXPECT_EQ(NULL, strstr(output(), "again with --write"));

	/* On a boot partition that is full. */
	shell("mount -t tmpfs -o size=12k none " BOOT " && cd " BOOT " && mkdir overlays && %s",
	      "n=overlays/lcd16x2-i2c; " PUT_OVERLAY);
	configure(BEFORE);
	EXPECT_SAYS("lcdctl setup --write", 3, "config.txt is as it was");
	EXPECT_STREQ(BEFORE, read_file(CONFIG));
	EXPECT_SAYS("ls " BOOT " | xargs", 0, "config.txt overlays\n");
	umount(BOOT);
}

TEST_F(setup, doctor_knows_that_a_panel_was_removed)
{
	sim(&self->rig, "address 0x25;bystander 0");
	configure("dtoverlay=lcd16x2-i2c,addr=0x25\n");
	ASSERT_TRUE(device_bind(I2C_DEVICES "1-0025", NULL));
	EXPECT_EQ(0, run("lcdctl setup --remove"));

	only_device(I2C_DEVICES "1-0025");
	EXPECT_SAYS("lcdctl doctor", 1, "is detached, and config.txt has no line for it");
	EXPECT_NE(NULL, strstr(output(), "no panel is set up"));
	EXPECT_EQ(NULL, strstr(output(), "dtoverlay="));
}

TEST_F(setup, never_guesses)
{
	sim(&self->rig, "address 0x50");
	EXPECT_SAYS("lcdctl setup --yes", 1, "0x20 responds, but may be another chip");
	sim(&self->rig, "bystander 0");
	EXPECT_SAYS("lcdctl setup --yes", 1, "no backpack responds on i2c-1");
	sim(&self->rig, "bystander 0x3f;address 0x27");
	EXPECT_SAYS("lcdctl setup --yes", 1, "name the backpack with --address");
	EXPECT_SAYS("lcdctl setup --yes --address 27", 2, "with 0x");
	EXPECT_SAYS("lcdctl setup --yes --address 0x7c", 2, "give --address 0x3e");
	EXPECT_SAYS("lcdctl setup --yes --address 0x7E", 2, "give --address 0x3f");
	EXPECT_SAYS("lcdctl setup --yes --address 0x4e", 1, "give --address 0x27");

	shell("echo dummy 0x3f >" I2C_DEVICES "i2c-1/new_device");
	sim(&self->rig, "address 0x24");
	EXPECT_SAYS("lcdctl setup", 1, "Skipping 0x3f");
	EXPECT_SAYS("lcdctl setup --yes --address 0x24", 0, "addr=0x24");

	pose_as("Another Board");
	EXPECT_SAYS("lcdctl setup --yes", 2, "name the I2C bus with --bus");
	EXPECT_NE(NULL, strstr(output(), "  1: lcdsim; the adapter of header\n"));
}

TEST_F(setup, switches_the_bus_on)
{
	close(self->rig.control);
	close(self->rig.state);
	write_file(SIM_DRIVER "unbind", "header");
	EXPECT_SAYS("lcdctl setup --yes", 1, "Add dtparam=i2c_arm=on to config.txt");

	fake_tool("dtparam", "[ $1 = i2c_arm=on ] && echo header >" SIM_DRIVER "bind");
	EXPECT_SAYS("lcdctl setup --yes", 0, "addr=0x27");
	rig_attach(&self->rig, "header");
	close(self->rig.fd);
	EXPECT_EQ(0, strncmp(display(&self->rig), PATTERN, strlen(PATTERN)));
}

TEST_F(setup, offers_each_type_until_the_pattern_can_be_read)
{
	struct rig *rig = &self->rig;

	sim(rig, "board 2;power");
	EXPECT_ANSWERED("lcdctl setup --write" KNOWN, "1 none no y none y D", 0, "the mcp23008?");
	EXPECT_DISPLAY(rig, "It works|");
	EXPECT_STREQ(BEFORE "\r\n[all]\r\n" LINE ",backpack=mcp23008\r\n", read_file(CONFIG));

	sim(rig, "board 1;power");
	EXPECT_SAYS("lcdctl setup --yes --write --backpack mjkdz", 0, "backpack=mjkdz\n");
	EXPECT_TRUE(shows_the_pattern(rig));
	EXPECT_STREQ(BEFORE "\r\n[all]\r\n" LINE ",backpack=mjkdz\r\n", read_file(CONFIG));
	EXPECT_SAYS("lcdctl setup --backpack pcf", 2, " or waveshare-dim, not 'pcf'");
	ignore_violations(rig);
}

TEST_F(setup, detaches_what_cannot_be_read)
{
	static const char *const answers[] = { "1 none no y none y none", "1 none no n n" };
	struct rig *rig = &self->rig;

	for (int i = 0; i < ARRAY_SIZE(answers); i++) {
		EXPECT_ANSWERED("lcdctl setup --write", answers[i], 1,
				"the panel at 0x27 was detached. No file was changed");
		EXPECT_TRUE(is_free(0x27));
		EXPECT_STREQ(BEFORE, read_file(CONFIG));

		ignore_violations(rig);
		sleep_ms(6000);
		EXPECT_EQ(0, count(rig, SIM_TRANSFERS));
	}
}

/* What is left over is at most the line end and the [all] that --write had to add. */
TEST_F(setup, remove_undoes_what_write_did)
{
	static const char *const files[][2] = {
		{ BEFORE, "\r\n[all]\r\n" }, { "", "" }, { "x=1\n", "" },
		{ "[pi5]\nx=1\n", "[all]\n" }, { "[pi5]\nx=1\n[all]\n", "" },
		{ "\357\273\277# only", "\n" }, { "[cm4]\r\notg_mode=1\r\n\r\n[all]\r\n\r\n", "" },
	};
	char expected[64];

	for (int i = 0; i < ARRAY_SIZE(files); i++) {
		configure(files[i][0]);
		EXPECT_EQ(0, run("lcdctl setup --yes --write"));
		if (i % 2)
			EXPECT_EQ(0, run("lcdctl setup --yes --write --size 20x4"));
		EXPECT_FALSE(is_free(0x27));

		EXPECT_SAYS("lcdctl setup --remove", 0, "removed: " LINE);
		sprintf(expected, "%s%s", files[i][0], files[i][1]);
		EXPECT_STREQ(expected, read_file(CONFIG));
		EXPECT_TRUE(is_free(0x27));
	}
	EXPECT_SAYS("lcdctl setup --remove", 0, "nothing to remove");

	EXPECT_EQ(0, run("lcdctl setup --yes && lcdctl setup --remove"));
	EXPECT_STREQ(expected, read_file(CONFIG));
	EXPECT_TRUE(is_free(0x27));
}

TEST_F(setup, remove_takes_only_that_panels_lines)
{
	configure("a=1\n" LINE "\n# kept\ndtparam=rom=a02\ndtparam=audio=on,read_enable\n"
		  "dtoverlay=lcd16x2-i2c,addr=0x3f\ndtparam=rom=0b\n");
	EXPECT_SAYS("lcdctl setup --remove", 2, "0x27 and the panel at 0x3f are both set up");
	EXPECT_SAYS("lcdctl setup --remove --address 0x27", 0, "config.txt.bak:");
	EXPECT_STREQ("a=1\n# kept\ndtparam=audio=on\ndtoverlay=lcd16x2-i2c,addr=0x3f\n"
		     "dtparam=rom=0b\n", read_file(CONFIG));
}

/* The overlay has made its device, which cannot be deleted or changed. */
TEST_F(setup, panel_from_the_boot)
{
	struct rig *rig = &self->rig;

	sim(rig, "address 0x25;bystander 0");
	configure("dtoverlay=lcd16x2-i2c,addr=0x25,rom=0b\r\ndtparam=display_width=16\r\n");
	ASSERT_TRUE(device_bind(I2C_DEVICES "1-0025", NULL));
	EXPECT_SAYS("lcdctl setup --write --size 20x4", 0, "is driven as a 16x2");
	EXPECT_STREQ("dtoverlay=lcd16x2-i2c,addr=0x25,rom=0b,display_width=20,display_height=4\r\n",
		     read_file(CONFIG));

	EXPECT_SAYS("lcdctl setup --remove", 0, "Removed the panel at 0x25");
	EXPECT_NE(NULL, strstr(output(), "until you reboot"));
	EXPECT_TRUE(is_free(0x25));
	EXPECT_STREQ("", read_file(CONFIG));
	EXPECT_SAYS("lcdctl setup --address 0x25", 0, "addr=0x25\n");
	EXPECT_FALSE(is_free(0x25));

	/* Its type cannot change in this boot, line or no line. */
	EXPECT_ANSWERED("lcdctl setup --write", "1 none no", 1, "--remove\n  sudo reboot\n");
}

TEST_F(setup, later_run_changes_the_panel_and_its_line)
{
	struct rig *rig = &self->rig;

	sim(rig, SIZE(20, 4));
	EXPECT_EQ(0, run("lcdctl setup --yes"));
	EXPECT_EQ(0, run("lcdctl setup --write --size 20x4"));
	EXPECT_EQ(0xff, look(rig).display[79].code);
	EXPECT_SAYS("tail -n 1 " CONFIG, 0, LINE ",display_width=20,display_height=4\r\n");

	EXPECT_SAYS("lcdctl setup --size 16x2", 0, "to change it, run this again with --write");
	only_device(I2C_DEVICES "1-0027");
	EXPECT_SAYS("lcdctl doctor", 1, "is not in effect");
	show_all_devices();

	EXPECT_EQ(0, run("lcdctl setup --write --size 16x2"));
	EXPECT_STREQ(BEFORE "\r\n[all]\r\n" LINE "\r\n", read_file(CONFIG));
	EXPECT_SAYS("echo /dev/lcd?*", 0, "/dev/lcd16x2\n");
}

TEST_F(setup, changes_what_is_given_and_keeps_the_rest)
{
	static const char *const steps[][2] = {
		{ "--rom 0b", LINE ",settle_ns=5,rom=0b\n" },
		{ "--size 16x1",
		  LINE ",settle_ns=5,rom=0b,display_width=16,display_height=1,split_row=on\n" },
		{ "--size 40x4 --rom a00",
		  LINE ",settle_ns=5,pin_en2=1,display_width=40,display_height=4\n" },
		{ "--size 16X2", LINE ",settle_ns=5\n" },
	};
	char command[64];

	configure(LINE ",settle_ns=5\n");
	for (int i = 0; i < ARRAY_SIZE(steps); i++) {
		sprintf(command, "lcdctl setup --yes --write %s", steps[i][0]);
		EXPECT_EQ(0, run(command));
		EXPECT_STREQ(steps[i][1], read_file(CONFIG));
		if (!i)
			EXPECT_SHOWS({ "echo ä >/dev/lcd16x2", "{84}|" });
	}
	EXPECT_SAYS("lcdctl setup --yes --size 40x4 --backpack mcp23008", 2, "the second E");
	EXPECT_SAYS("lcdctl setup --rom A02", 2, "a00, a02, 0b, cyrillic or hebrew, not 'A02'");
	EXPECT_SAYS("for s in 41x2 81x1 16x5 0x2 16x0 16 16x2x -1x2 16x-1 4294967312x2 ''; do\n"
		    "lcdctl setup --size=$s; done 2>&1 | grep -c COLUMNSxROWS", 0, "11\n");
}

TEST_F(setup, offers_a_second_backpack)
{
	struct rig *rig = &self->rig;

	/* A script that runs again must not agree to the relay board at 0x20. */
	for (int round = 0; round < 2; round++)
		EXPECT_EQ(0, run("lcdctl setup --yes --write"));
	EXPECT_SAYS("lcdctl setup --yes", 0, "0x20 responds too. To set up a second panel");
	EXPECT_EQ(0, count(rig, SIM_BYSTANDER_WRITES));

	sim(rig, "bystander 0x27;address 0x3f;power");
	EXPECT_ANSWERED("lcdctl setup --write" KNOWN, "2 y  D", 0, "2: a new display");
	EXPECT_DISPLAY(rig, "It works|");
	EXPECT_STREQ(BEFORE "\r\n[all]\r\n" LINE
			    "\r\ndtoverlay=lcd16x2-i2c,addr=0x3f,label=panel2\r\n",
		     read_file(CONFIG));
	unbind_all();
	ignore_violations(rig);
}

#define OLD_PROGRAM "modprobe i2c-dev 2>/dev/null; sleep 20 </dev/i2c-1 >/dev/null 2>&1 & sleep 1"

TEST_F(setup, names_the_programs_on_the_bus)
{
	run(OLD_PROGRAM);
	EXPECT_SAYS("lcdctl setup", 1, "(sleep 20) has /dev/i2c-1 open");

	EXPECT_ANSWERED("lcdctl setup", "1 none no n n", 1, "stop working");
	EXPECT_LT(strstr(output(), "stop working"), strstr(output(), "Which one"));
	EXPECT_NE(NULL, strstr(strstr(output(), "the mcp23008?") ?: "", "(sleep 20) has"));
	EXPECT_EQ(NULL, strstr(output(), "check the contrast"));
	EXPECT_SAYS("lcdctl setup --yes >/dev/null; lcdctl doctor -d /dev/lcd16x2", 0,
		    "(sleep 20) has");

	sleep_ms(20000);
	EXPECT_SAYS("lcdctl doctor -d /dev/lcd16x2", 0, "works");
	EXPECT_EQ(NULL, strstr(output(), "Process"));
}

TEST_F(setup, names_the_overlay_to_replace)
{
	configure("dtoverlay=hd44780-i2c-lcd\n");
	shell("echo pcf8574 0x27 >" I2C_DEVICES "i2c-1/new_device");
	for (int bystander = 0; bystander <= 0x20; bystander += 0x20) {
		sim(&self->rig, "bystander %d", bystander);
		EXPECT_SAYS("lcdctl setup --yes", 1, "Change hd44780-i2c-lcd to lcd16x2-i2c");
		EXPECT_EQ(NULL, strstr(output(), "SDA"));
	}
	ignore_violations(&self->rig);
}

TEST_F(setup, never_reads_at_0x3e)
{
	struct rig *rig = &self->rig;

	sim(rig, "address 0x50;bystander 0x3e");
	EXPECT_SAYS("lcdctl setup", 1, "0x3e responds");
	EXPECT_EQ(0, count(rig, SIM_BYSTANDER_WRITES));
	EXPECT_EQ(0, run("lcdctl setup --yes --address 0x3e && lcdctl setup --remove"));
	EXPECT_EQ(0, count(rig, SIM_BYSTANDER_READS));
	ignore_violations(rig);

	/* A backpack can be there too, and on an adapter that cannot send a bare address. */
	sim(rig, "address 0x3e;bystander 0;smbus %u", I2C_FUNC_SMBUS_BYTE);
	EXPECT_SAYS("lcdctl setup", 1, "0x3e cannot be probed safely");
	EXPECT_SAYS("lcdctl setup --yes --address 0x3e", 0, "addr=0x3e");
	EXPECT_TRUE(shows_the_pattern(rig));
}

TEST_F(setup, stops_at_the_first_timeout)
{
	sim(&self->rig, "bus_stuck 1;zero");
	EXPECT_SAYS("lcdctl setup --yes", 1, "the bus i2c-1 is stuck");
	EXPECT_EQ(1, count(&self->rig, SIM_TRANSFERS));
	sim(&self->rig, "bus_stuck 0");
}

TEST_F(setup, adapter_that_cannot_read_needs_the_address)
{
	sim(&self->rig, "smbus %u", I2C_FUNC_SMBUS_WRITE_BYTE);
	EXPECT_SAYS("lcdctl setup --yes", 1, "cannot read");
	EXPECT_EQ(NULL, strstr(output(), "its wires"));
	EXPECT_SAYS("lcdctl setup --yes --address 0x27", 0, "addr=0x27");
	EXPECT_TRUE(shows_the_pattern(&self->rig));
}

#define MODULE_LINE "dtoverlay=lcd16x2-i2c,addr=0x3e,backpack="

TEST_F(setup, offers_modules_by_the_names_on_the_box)
{
	static const char *const modules[][2] = {
		[SIM_PLAIN] = { "aip31068", "3: Grove 16x2 LCD, or Waveshare" },
		[SIM_GROVE_RGB] = { "grove-rgb", "4: Grove LCD RGB Backlight, up to v4" },
		[SIM_GROVE_V5] = { "grove-rgb-v5", "5: Grove LCD RGB Backlight, v5" },
		[SIM_WAVESHARE_RGB] = { "waveshare-rgb", "6: Waveshare LCD1602 RGB" },
		[SIM_WAVESHARE_DIM] = { "waveshare-dim", "7: Waveshare LCD1602 I2C that dims" },
	};
	struct rig *rig = &self->rig;
	char text[128];

	for (int i = SIM_PLAIN; i < ARRAY_SIZE(modules); i++) {
		configure("");
		sim(rig, "bystander 0;address 0x3e;module %d;power", i);
		sprintf(text, "y 9 %c D", *modules[i][1]);
		EXPECT_ANSWERED("lcdctl setup --write" KNOWN, text, 0, modules[i][1]);
		EXPECT_DISPLAY(rig, "It works|");
		EXPECT_EQ(i != SIM_PLAIN, lit(rig));
		sprintf(text, MODULE_LINE "%s\n", modules[i][0]);
		EXPECT_STREQ(text, read_file(CONFIG));

		EXPECT_SAYS("lcdctl setup --write", 0, "has this panel already");
		EXPECT_EQ(0, run("lcdctl setup --remove"));
		EXPECT_TRUE(is_free(0x3e) && is_free(0x62));
	}
}

/* The simulator counts each transfer to a light that this module does not have. */
TEST_F(setup, tries_only_the_light_of_the_type_that_was_chosen)
{
	struct rig *rig = &self->rig;

	sim(rig, "bystander 0x62;address 0x3e;module 3;power");
	EXPECT_SAYS("lcdctl setup --yes", 1, "name a display module with --backpack");
	sim(rig, "zero");
	EXPECT_SAYS("lcdctl setup --yes --backpack grove-rgb-v5", 0, MODULE_LINE "grove-rgb-v5\n");
	EXPECT_EQ(0, count(rig, SIM_NO_DEVICE) + count(rig, SIM_BYSTANDER_WRITES));
	EXPECT_EQ(0, run("lcdctl setup --remove"));

	sim(rig, "bystander 0;power");
	EXPECT_ANSWERED("lcdctl setup --write" KNOWN, "y 4 n y 5 D", 0,
			"nothing responds at 0x62, where a grove-rgb has its backlight");
	EXPECT_TRUE(lit(rig));
	EXPECT_SAYS("tail -n 1 " CONFIG, 0, MODULE_LINE "grove-rgb-v5\r\n");
}

TEST_F(setup, backpack_can_be_at_the_modules_address)
{
	sim(&self->rig, "bystander 0;address 0x3e");
	EXPECT_SAYS("lcdctl setup --address 0x3e && lcdctl setup --remove", 0, "addr=0x3e\n");
	EXPECT_TRUE(shows_the_pattern(&self->rig));

	configure("dtoverlay=lcd16x2-i2c,backpack=grove-rgb\n");
	EXPECT_EQ(0, run("lcdctl setup --yes --write --address 0x3e --backpack pcf8574"));
	EXPECT_STREQ("dtoverlay=lcd16x2-i2c,addr=0x3e\n", read_file(CONFIG));
}

TEST_F(setup, doctor_knows_modules)
{
	struct rig *rig = &self->rig;

	sim(rig, "bystander 0;address 0x3e;module 4;power");
	configure("dtoverlay=lcd16x2-i2c,backpack=waveshare-rgb\n");
	EXPECT_SAYS("lcdctl setup --yes --address 0x3e", 0, "has this panel already");
	only_device(I2C_DEVICES "1-003e");
	EXPECT_SAYS("lcdctl doctor", 0, "This display module has no contrast control");
	sim(rig, "led_gone 1");
	EXPECT_SAYS("lcdctl doctor", 1, "nothing responds at 0x60");

	show_all_devices();
	shell("lcdctl setup --remove >/dev/null; echo other 0x60 >" I2C_DEVICES "i2c-1/new_device");
	EXPECT_SAYS("lcdctl setup --yes --backpack waveshare-rgb", 0, "another device uses 0x60");
	shell("echo 0x60 >" I2C_DEVICES "i2c-1/delete_device");
}

#define NOT_OURS "### DO NOT EDIT THIS FILE ###\ninclude volumioconfig.txt\ninclude userconfig.txt\n"

TEST_F(setup, edits_the_file_that_is_meant_for_users)
{
	configure(NOT_OURS);
	shell("echo x=1 >" BOOT "volumioconfig.txt; echo '# yours' >" BOOT "userconfig.txt");
	EXPECT_SAYS("lcdctl setup --yes", 0, "the end of " BOOT "userconfig.txt");
	EXPECT_SAYS("lcdctl setup --yes --write", 0, "userconfig.txt.bak:");
	EXPECT_STREQ("# yours\n" LINE "\n", read_file(BOOT "userconfig.txt"));
	EXPECT_EQ(0, run("lcdctl setup --remove"));
	EXPECT_STREQ("# yours\n", read_file(BOOT "userconfig.txt"));

	EXPECT_EQ(0, run("rm " BOOT "userconfig.txt; lcdctl setup --yes --write"));
	EXPECT_STREQ(LINE "\n", read_file(BOOT "userconfig.txt"));
	EXPECT_STREQ(NOT_OURS, read_file(CONFIG));
}

TEST_F(setup, flags_a_line_that_the_firmware_misreads)
{
	configure(LINE " # my panel\n");
	EXPECT_SAYS("lcdctl setup --yes --write", 3, "has a comment");
	configure(LINE ", rom=a02\n");
	EXPECT_SAYS("lcdctl setup --yes", 0, "a space after a comma");
	EXPECT_EQ(NULL, strstr(output(), "has this panel already"));
}

TEST_F(setup, spares_other_files_and_needs_a_whole_overlay)
{
	shell("echo mine >" CONFIG ".new; echo older >" CONFIG ".bak");
	EXPECT_SAYS("lcdctl setup --yes --write", 0, "config.txt.bak1:");
	EXPECT_SAYS("cat " CONFIG ".new " CONFIG ".bak", 0, "mine\nolder\n");

	configure(BEFORE);
	shell(": >" BOOT "overlays/lcd16x2-i2c.dtbo");
	EXPECT_SAYS("lcdctl setup --write", 3, "with a whole lcd16x2-i2c.dtbo");

	configure(LINE "\n");
	shell("mount -o bind " BOOT " " BOOT " && mount -o remount,bind,ro " BOOT);
	EXPECT_SAYS("lcdctl setup --remove", 3, "Read-only file system; config.txt is as it was");
	EXPECT_FALSE(is_free(0x27));
	umount(BOOT);
}

TEST_F(setup, sets_up_an_oled)
{
	struct rig *rig = &self->rig;

	configure("");
	sim(rig, PANEL_OLED ";power");
	EXPECT_EQ(0, run("lcdctl setup --yes --write --controller ws0010"));
	EXPECT_STREQ(LINE ",controller=ws0010\n", read_file(CONFIG));
	EXPECT_SHOWS({ "echo OLED >/dev/lcd16x2", "OLED|" });

	/* No name for new_device has both, so it stays an OLED and gets its size at the reboot. */
	EXPECT_SAYS("lcdctl setup --yes --write --size 20x2", 0, "driven as a 16x2");
	EXPECT_STREQ(LINE ",controller=ws0010,display_width=20,display_height=2\n",
		     read_file(CONFIG));
	EXPECT_SHOWS({ "echo still >/dev/lcd16x2", "still|" });
	EXPECT_SAYS("lcdctl setup --controller oled", 2, "st7066u or ws0010, not 'oled'");
}

TEST_F(setup, refuses_what_a_udev_rule_cannot_store)
{
	static const char *const options[] = {
		"--size 20x2", "--backpack mjkdz", "--controller st7066u --size 20x4",
	};
	char command[96];

	EXPECT_EQ(0, run("lcdctl setup --yes --write --bus $BUS --controller ws0010"));
	for (int i = 0; i < ARRAY_SIZE(options); i++) {
		sprintf(command, "lcdctl setup --yes --write --bus $BUS %s", options[i]);
		EXPECT_SAYS(command, 3,
			    "only for a 16x2 on a pcf8574 backpack.\nDescribe the panel");
		EXPECT_NE(NULL, strstr(read_file(RULES), "\"ws0010 0x27\""));
	}
}

TEST_HARNESS_MAIN
