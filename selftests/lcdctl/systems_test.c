// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl on the systems that people run on a Raspberry Pi, apart from Raspberry Pi OS.
 */
#include "lib/owner.h"

#define TREE	"/sys/firmware/devicetree/base/"
#define CUSTOM	"/etc/default/raspi-firmware-custom"

/* @backpack is on bus 1, and @second is on bus 3. */
FIXTURE(systems) {
	struct rig pins, backpack, second;
};

FIXTURE_SETUP(systems)
{
	start_pi(&self->pins, &self->backpack);
	sim(&self->backpack, "reset");
	rig_wire(&self->second, &(struct wiring){ "sim", NULL, "second-bus" });
	fake_tool("udevadm", "true");
	shell("mkdir -p /etc/default " RULES_DIR);
	configure("");
}

FIXTURE_TEARDOWN(systems)
{
	stop_pi();
	run("umount " TREE "__symbols__ " TREE "aliases " TREE "i2c@7e804000/status\n"
	    "umount " TREE "shutdown_button@3/status\n"
	    "echo backpack >" SIM_DRIVER "bind\n"
	    "rm -r /etc/udev /etc/default /bin/udevadm /tmp/i2c-setup\n"
	    "echo 0x27 >" I2C_DEVICES "i2c-3/delete_device");
}

/* Replace the tree's labels with @labels, which is a list of NAME=PATH. Hide its aliases. */
static void use_labels(const char *labels)
{
	shell("mount -t tmpfs none " TREE "aliases; mount -t tmpfs none " TREE "__symbols__\n"
	      "for l in %s; do printf '%%s\\0' ${l#*=} >" TREE "__symbols__/${l%%=*}; done",
	      labels);
}

static void remove_header_bus(struct rig *backpack)
{
	close(backpack->control);
	close(backpack->state);
	write_file(SIM_DRIVER "unbind", "backpack");
}

TEST_F(systems, debian_on_a_pi_4_has_the_header_on_bus_3)
{
	use_labels("gpio=/sim i2c1=/second-bus");
	EXPECT_EQ(0, run("lcdctl setup --yes --write && lcdctl print Hello && lcdctl doctor"));
	EXPECT_STREQ(I2C_LINE "\n", read_file(CONFIG));
	EXPECT_NE(0, count(&self->second, SIM_DATA_WRITE));
	EXPECT_SAYS("lcdctl setup --remove", 0, "removed: " I2C_LINE);

	/* Bus 1 leads to the HDMI socket there. */
	EXPECT_EQ(0, count(&self->backpack, SIM_TRANSFERS));
}

/* Release 1.3.0 did not know that this was the header, so it used a udev rule. */
TEST_F(systems, rule_for_the_headers_bus_stays_a_rule)
{
	EXPECT_EQ(0, run("lcdctl setup --yes --write --bus 3"));
	use_labels("gpio=/sim i2c1=/second-bus");
	EXPECT_SAYS("lcdctl setup --yes --write --rom 0b", 0, "Changed " RULES);
	EXPECT_STREQ("", read_file(CONFIG));
	EXPECT_SAYS("lcdctl setup --remove", 0, "removed: the rule");
}

TEST_F(systems, first_model_b_has_the_header_where_the_overlay_does_not_reach)
{
	pose_as("Raspberry Pi Model B Rev 1");
	use_labels("gpio=/sim i2c1=/backpack i2c_arm=/second-bus");
	EXPECT_SAYS("lcdctl setup --yes --write", 0, "on the adapter of second-bus");
	EXPECT_STREQ("", read_file(CONFIG));
	EXPECT_EQ(0, count(&self->backpack, SIM_TRANSFERS));
}

/* Its tree has no labels and no bus on the header. Bus 3 stands for a USB adapter here. */
TEST_F(systems, debian_on_a_pi_5_needs_an_adapter)
{
	pose_as("Raspberry Pi 5");
	use_labels("");
	remove_header_bus(&self->backpack);
	EXPECT_SAYS("lcdctl doctor", 1, "lacks the labels that our overlays need");
	EXPECT_SAYS("lcdctl setup --yes --write --pins default", 1, "lacks the labels");
	EXPECT_SAYS("lcdctl setup --yes --write", 2, "has no I2C bus on the header");
	EXPECT_SAYS("lcdctl setup --yes --write --bus 3", 0, "on the adapter of second-bus");
	EXPECT_STREQ("", read_file(CONFIG));
	EXPECT_SAYS("lcdctl doctor", 0, "works");

	configure(I2C_LINE "\n");
	EXPECT_SAYS("lcdctl doctor", 1, "cannot work. This system's device tree lacks the labels");
}

TEST_F(systems, older_pi_without_labels_uses_a_udev_rule)
{
	use_labels("");
	EXPECT_SAYS("lcdctl setup --yes --write", 2, "can be saved in a udev rule");
	EXPECT_SAYS("lcdctl setup --yes --write --bus 1", 0, "on the adapter of backpack");
}

static void enable_node(const char *node)
{
	shell("printf 'okay\\0' >/tmp/okay; mount -o bind /tmp/okay " TREE "%s/status", node);
}

#define SHARED_CLOCK "GPIO 3 (header pin 5) is the I2C bus's clock, and also belongs to /shutdown"

TEST_F(systems, power_button_on_the_clock_of_the_bus)
{
	EXPECT_EQ(0, run("lcdctl setup --yes --write"));
	enable_node("i2c@7e804000");
	enable_node("shutdown_button@3");
	use_labels("gpio=/sim i2c1=/i2c@7e804000");

	/* Whichever driver probes second is refused, so the bus may be missing. */
	EXPECT_SAYS("lcdctl doctor", 1, SHARED_CLOCK);
	EXPECT_NE(NULL, strstr(output(), "gpio_pin="));
	EXPECT_EQ(NULL, strstr(output(), "not in effect"));

	/* Now give the pins to the node of the simulated adapter. */
	shell("cd " TREE "; umount i2c@7e804000/status __symbols__ aliases\n"
	      "cp -r backpack /tmp/node; cp i2c@7e804000/pinctrl-0 /tmp/node\n"
	      "mount -o bind /tmp/node backpack");
	EXPECT_SAYS("lcdctl doctor", 1, SHARED_CLOCK);
	EXPECT_EQ(0, run("lcdctl setup --remove"));
	sim(&self->backpack, "zero");
	EXPECT_SAYS("lcdctl setup --yes", 1, SHARED_CLOCK);
	EXPECT_NE(NULL, strstr(output(), "i2c-gpio"));
	EXPECT_EQ(0, count(&self->backpack, SIM_TRANSFERS));

	/* Another bus is a way out. */
	EXPECT_EQ(0, run("lcdctl setup --yes --write --bus 3 && lcdctl doctor"));
	shell("umount " TREE "backpack; rm -r /tmp/node");
}

TEST_F(systems, power_button_keeps_the_bus_off)
{
	remove_header_bus(&self->backpack);
	enable_node("shutdown_button@3");
	EXPECT_SAYS("lcdctl setup --yes", 1, SHARED_CLOCK);
	EXPECT_SAYS("dtoverlay -l", 0, "No overlays");
}

/* Debian's package does this at each update of the kernel. */
static void generate_config(void)
{
	configure("# Do not modify this file!\n# Put your settings in " CUSTOM ".\narm_64bit=1\n");
	shell("[ ! -e " CUSTOM " ] || cat " CUSTOM " >>" CONFIG);
}

TEST_F(systems, line_survives_debians_updates)
{
	generate_config();
	EXPECT_SAYS("lcdctl setup --yes", 0, "both config.txt and " CUSTOM);
	EXPECT_SAYS("lcdctl setup --yes --write", 0, CUSTOM);
	EXPECT_NE(NULL, strstr(read_file(CONFIG), I2C_LINE "\n"));

	shell("printf '[pi4]\\nx=1\\n' >>" CUSTOM);
	EXPECT_EQ(0, run("lcdctl setup --yes --write --rom 0b"));
	generate_config();
	EXPECT_SAYS("lcdctl setup --yes --write --rom 0b", 0, "has this panel already");

	EXPECT_EQ(0, run("lcdctl setup --remove"));
	EXPECT_STREQ("[pi4]\nx=1\n", read_file(CUSTOM));
	EXPECT_EQ(NULL, strstr(read_file(CONFIG), "lcd16x2"));
}

TEST_F(systems, pi_5_frees_the_chip_select_pins)
{
	configure("dtparam=spi=on\ndtoverlay=spi0-0cs\n");
	EXPECT_SAYS("lcdctl setup --yes --pins " SPY_GPIOS, 0, SPY_LINE);
	EXPECT_SAYS("lcdctl setup --yes --pins 10,8,25,24,23,18", 1, "belongs to /spi@");
}

TEST_F(systems, pins_of_i2c_after_setup_has_switched_it_on)
{
	remove_header_bus(&self->backpack);
	shell("echo unplug >/tmp/i2c-setup");

	talk_start(&talk, "exec lcdctl setup");
	STEPS({ "wired straight", "y" }, { "RS", "GPIO 2" }, { "That is GPIO 2", NULL });
	interrupt(0);

	/* The bus must stay on if another overlay was applied after it. */
	fake_tool("dtparam", "/tmp/dtparam $1 && dtoverlay w1-gpio");
	shell("cp /dtoverlay /tmp/dtparam");
	talk_start(&talk, "exec lcdctl setup");
	STEPS({ "wired straight", "y" }, { "RS", "GPIO 2" },
	      { "belongs to /i2c@7e804000, and cannot be RS", NULL });
	EXPECT_SAID("do_i2c 1', and reboot.\nThen give the wires with --pins");
	interrupt(0);
}

TEST_F(systems, doctor_follows_an_alias_in_i2c_path)
{
	EXPECT_EQ(0, run("lcdctl setup --yes --bus 3"));
	configure(I2C_LINE ",i2c-path=i2c3\n");
	EXPECT_SAYS("lcdctl doctor", 0, "works");
	configure(I2C_LINE ",i2c-path=i2c1\n");
	EXPECT_SAYS("lcdctl doctor", 1, "is not in effect");
}

TEST_HARNESS_MAIN
