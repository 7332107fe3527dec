// SPDX-License-Identifier: GPL-2.0
/*
 * Several panels on one Pi: labels, adding and replacing a panel, and choosing one with -d.
 */
#include "lib/owner.h"

#define SETUP		"exec lcdctl setup --write"
#define SECOND_LINE	"dtoverlay=lcd16x2-i2c,addr=0x3f"

FIXTURE(several) {
	struct rig pins, rig, other;
};

FIXTURE_SETUP(several)
{
	start_pi(&self->pins, &self->rig);
	sim(&self->rig, "reset");
	rig_wire(&self->other, &(struct wiring){ "sim", NULL, "second-bus" });
	fake_tool("udevadm", "true");
	shell("rm /bin/dtoverlay; mkdir -p " RULES_DIR);
	configure("");
}

FIXTURE_TEARDOWN(several)
{
	stop_pi();
	run("echo 0x3f >" I2C_DEVICES "i2c-1/delete_device; rm -r /etc/udev /bin/udevadm\n"
	    "for a in 0x27 0x3f; do echo $a >" I2C_DEVICES "i2c-3/delete_device; done");
}

TEST_F(several, script_gets_a_label_for_its_second_panel)
{
	struct rig *rig = &self->rig;

	sim(rig, SIZE(20, 4) ";bystander 0x3f");
	EXPECT_EQ(0, run("lcdctl setup --yes --write --address 0x27 --size 20x4"));
	EXPECT_SAYS("lcdctl setup --yes --write --address 0x3f", 0, "gets the label panel2");
	EXPECT_SAYS("lcdctl setup --yes --write --pins default --name shed", 0, "label=shed");
	EXPECT_STREQ(I2C_LINE ",display_width=20,display_height=4\n" SECOND_LINE ",label=panel2\n"
		     "dtoverlay=lcd16x2,label=shed\n", read_file(CONFIG));

	/* /dev/lcd16x2 comes first in the alphabet, but it has a label. */
	EXPECT_SHOWS({ "lcdctl print default", "default|||" },
		     { "lcdctl -d 0x27 print address", "address|||" });
	EXPECT_SAYS("lcdctl info -d panel2", 0, "label: panel2\nbus: 1\naddress: 0x3f\n");
	EXPECT_SAYS("lcdctl doctor -f " CONFIG, 0, "No errors");

	sim(rig, "bystander 0");
	EXPECT_EQ(0, run("lcdctl list"));
	EXPECT_STREQ("/dev/lcd20x4    -           20x4  0x27 on i2c-1           responding\n"
		     "/dev/lcd16x2    panel2      16x2  0x3f on i2c-1           not responding\n"
		     "-               shed        16x2  GPIO 20,21,6,13,19,26   not attached\n",
		     output());

	EXPECT_SAYS("lcdctl setup --remove -d shed", 0, "removed: dtoverlay=lcd16x2,label=shed");
	EXPECT_SAYS("lcdctl setup --remove -d 0x3f", 0, "removed: " SECOND_LINE);
}

TEST_F(several, the_last_line_for_a_panel_counts)
{
	configure(SECOND_LINE ",label=old\n" SECOND_LINE ",label=new\n");
	EXPECT_SAYS("lcdctl list | tr -s ' '", 0, "- new 16x2 0x3f on i2c-1 not attached");
}

TEST_F(several, choice_must_match_exactly_one_panel)
{
	static const char *const commands[] = { "print x", "doctor", "setup --yes",
						"setup --remove" };
	char command[64];

	EXPECT_EQ(0, run("lcdctl setup --yes --write"));
	EXPECT_SAYS("lcdctl setup --yes --write --bus 3 --name shed", 0,
		    "udev attaches panels in no");
	for (int i = 0; i < ARRAY_SIZE(commands); i++) {
		sprintf(command, "lcdctl -d hall %s", commands[i]);
		EXPECT_SAYS(command, 1, "/dev/lcd16x2-1, with the label shed");
		sprintf(command, "lcdctl -d 0x27 %s", commands[i]);
		EXPECT_SAYS(command, 1, "matches more than one panel");
	}

	EXPECT_EQ(0, run("mkdir shed && lcdctl -d shed print label; s=$?; rmdir shed; exit $s"));
	EXPECT_DISPLAY(&self->other, "label|");
	EXPECT_EQ(0, run("ln -s /dev/lcd16x2 shed && lcdctl -d shed print path && rm shed"));
	EXPECT_DISPLAY(&self->rig, "path|");
}

TEST_F(several, bad_name_changes_nothing)
{
	static const char *const names[] = {
		"a/b", "'a b'", "a\\\"", "a,rom=0b", "$(printf 'a\\033')", "abcdefghijklmnopqrstu",
		"1st", "''", "é", "shed",
	};
	char command[128];

	EXPECT_EQ(0, run("lcdctl setup --yes --write --bus 3 --name shed"));
	for (int i = 0; i < ARRAY_SIZE(names); i++) {
		sprintf(command, "lcdctl setup --yes --write --name %s", names[i]);
		EXPECT_SAYS(command, 2, "name");
		EXPECT_STREQ("", read_file(CONFIG));
		EXPECT_EQ(0, count(&self->rig, SIM_ACCESSES));
	}

	configure(I2C_LINE ",label=a/b\n");
	EXPECT_SAYS("lcdctl doctor -f " CONFIG, 1, "label takes 1 to 20");
	configure(I2C_LINE ",label=a\n" SECOND_LINE ",label=a\n");
	EXPECT_SAYS("lcdctl doctor -f " CONFIG, 1, "has the same label as");
}

TEST_F(several, sysfs_takes_only_valid_labels)
{
	static const char *const bad[] = { "a/b",   "1a",  "a b", "abcdefghijklmnopqrstu",
					   "a\n\n", "\xe9" };
	struct rig *rig = &self->rig;

	EXPECT_EQ(0, run("lcdctl setup --yes"));
	stpcpy(rig->dev, "/dev/lcd16x2");
	EXPECT_STREQ("\n", get(rig, "label"));
	set(rig, "label", "Abcdefghijklmnop-_09\n");
	for (int i = 0; i < ARRAY_SIZE(bad); i++)
		EXPECT_EQ(EINVAL, try_set(rig, "label", bad[i]));
	EXPECT_STREQ("Abcdefghijklmnop-_09\n", get(rig, "label"));
	set(rig, "label", "\n");
	EXPECT_STREQ("\n", get(rig, "label"));
}

TEST_F(several, new_panel_on_pins_beside_a_backpack)
{
	EXPECT_EQ(0, run("lcdctl setup --yes --write --name hall && lcdctl print untouched"));
	talk_start(&talk, SETUP);
	STEPS({ "0x27, /dev/lcd16x2, with the label hall\n  2: a new display", "2" },
	      { "wired straight", "y" }, { "Name: [panel2]", "my shed" },
	      { "A name must be", "hall" }, { "already has the name", "shed" },
	      { "RS", "26" }, { "E ", "24" }, { "DB4", "22" }, { "DB5", "18" }, { "DB6", "16" },
	      { "DB7", "12" }, { "R/W", "" }, { "Is that right?", "y" });
	EXPECT_EQ(0, talk_end(&talk));
	EXPECT_STREQ(I2C_LINE ",label=hall\n" SPY_LINE ",label=shed\n", read_file(CONFIG));
	EXPECT_DISPLAY(&self->rig, "untouched|");

	/* A second panel on pins needs a node of its own. */
	talk_start(&talk, SETUP " --pins 4,5,6,12,13,16");
	STEPS({ "2: a new display", "2" }, { "Name:", "" }, { "Is that right?", "y" });
	EXPECT_EQ(0, talk_end(&talk));
	EXPECT_SAYS("cat " CONFIG, 0, "=lcd16x2,node=lcd16x2,pin_rs=4,");
	EXPECT_SAYS("lcdctl doctor -f " CONFIG, 0, "No errors");
}

TEST_F(several, owner_chooses_between_two_backpacks)
{
	sim(&self->rig, "address 0x3f;bystander 0x27");
	talk_start(&talk, SETUP);
	talk_answer(&talk, "2: the device at 0x3f", "2");
	EXPECT_EQ(0, finish(OWNER(&self->rig)));
	EXPECT_STREQ(SECOND_LINE "\n", read_file(CONFIG));
	EXPECT_EQ(0, count(&self->rig, SIM_BYSTANDER_WRITES));
}

TEST_F(several, new_backpack_replaces_one_that_is_gone)
{
	struct rig *rig = &self->rig;

	EXPECT_EQ(0, run("lcdctl setup --yes --write --name shed && echo x=1 >>" CONFIG));
	sim(rig, "reset;address 0x3f");

	/* If the owner gives up, the old panel is attached again. */
	talk_start(&talk, SETUP);
	STEPS({ "Found a device at 0x3f", "y" }, { "it no longer responds", "y" },
	      { "Type the four digits", NULL });
	EXPECT_EQ(SIGINT, interrupt(0));
	EXPECT_SAYS("lcdctl list", 0, "/dev/lcd16x2    shed        16x2  0x27");

	EXPECT_TALK(0, "take over its names?", OWNER(rig), SETUP);
	EXPECT_STREQ(SECOND_LINE ",label=shed\nx=1\n", read_file(CONFIG));
	EXPECT_SHOWS({ "echo a >/dev/lcd16x2", "a|" }, { "printf '\\fb' >/dev/lcd", "b|" },
		     { "lcdctl -d shed print c", "c|" });
}

TEST_F(several, udev_rule_is_replaced_too)
{
	EXPECT_EQ(0, run("lcdctl setup --yes --write --bus 3 --name shed --rom 0b"));
	sim(&self->other, "reset;address 0x3f");
	EXPECT_TALK(0, "take over its names?", OWNER(&self->other), SETUP " --bus 3");
	EXPECT_SAYS("grep -o 'ATTR.*' " RULES, 0,
		    "ATTR{new_device}=\"lcd16x2 0x3f\"\nATTR{label}=\"shed\"\n");
	EXPECT_EQ(NULL, strstr(read_file(RULES), "27"));
}

TEST_F(several, backpack_replaces_a_panel_on_pins_only_if_the_owner_says_so)
{
	static const char *const cases[][2] = {
		{ "y", I2C_LINE "\n" }, { "n", SPY_LINE "\n" I2C_LINE ",label=panel2\n" },
	};

	for (int i = 0; i < ARRAY_SIZE(cases); i++) {
		configure(SPY_LINE "\n");
		talk_start(&talk, SETUP);
		STEPS({ "2: a new display", "2" }, { "Found a device", "y" },
		      { "replace that one", cases[i][0] });
		if (*cases[i][0] == 'n')
			talk_answer(&talk, "Name:", "");
		EXPECT_EQ(0, finish(OWNER(&self->rig)));
		EXPECT_STREQ(cases[i][1], read_file(CONFIG));
		EXPECT_SHOWS({ "lcdctl print Hello", "Hello|" });
		EXPECT_EQ(0, run("lcdctl setup --remove"));
	}
}

TEST_HARNESS_MAIN
