// SPDX-License-Identifier: GPL-2.0
/*
 * A seeded property test of lcdctl setup with three panels. Whatever a run does to one panel,
 * every other panel and every other line of the files must stay as they were.
 */
#include "lib/owner.h"
#include "lib/streams.h"

#define SEEDS	3
#define ROUNDS	30

/**
 * struct panel - one of the panels
 * @options: the options that choose it
 * @lines: a pattern that matches its lines in config.txt or in the udev rules
 * @device: its directory in sysfs. The panel on pins has none, because it needs a reboot.
 * @sim: its simulated display
 */
static const struct panel {
	const char *options, *lines, *device, *sim;
} panels[] = {
	{ "--bus 1 --address 0x27", "addr=0x27", I2C_DEVICES "1-0027", "backpack" },
	{ "--bus 3 --address 0x27", "second-bus|^# Panels", I2C_DEVICES "3-0027", "second-bus" },
	{ "--pins 4,5,22,23,24,25", "^dtoverlay=lcd16x2,|^dtparam=(display|rom|label)" },
};

static const char *const settings[] = {
	"", "--size 16x2", "--size 20x2", "--rom a00", "--rom 0b", "--size 20x2 --rom cyrillic",
};

static const char *const owners_edits[] = {
	"echo '# a comment' >>" CONFIG, "echo dtparam=audio=on >>" CONFIG,
	"echo dtoverlay=w1-gpio >>" CONFIG, "printf '[pi5]\\ny=2\\n' >>" CONFIG,
	"echo 'KERNEL==\"x\", MODE=\"0600\"' >>" RULES,
};

/* Describe the files and the panels, but leave out @ignored and the [all] that it may need. */
static char *describe_system(const struct panel *ignored)
{
	char command[1000], *end = command;

	end += sprintf(end, "cat " CONFIG " " RULES " 2>/dev/null | grep -vE '^.all.$|%s'",
		       ignored ? ignored->lines : "^$");
	for (const struct panel *each = panels; each->device; each++)
		if (each != ignored)
			end += sprintf(end, "; cd %s && grep '' name misc/lcd?*/rom %s%s/display",
				       each->device, "/sys/kernel/debug/lcdsim/", each->sim);
	run(command);
	return strdup(output());
}

static void show_text(const struct panel *panel, int step)
{
	shell("for f in %s/misc/lcd?*; do [ ! -e $f ] || echo step %d >/dev/${f##*/}; done",
	      panel->device ?: "/none", step);
}

static void interrupt_at_the_question(const char *command)
{
	talk_start(&talk, command);
	while (talk_next(&talk) && asks(&talk, "Found a device"))
		dprintf(talk.terminal, "y\n");
	kill(talk.child, SIGTERM);
	talk_end(&talk);
}

static void reject(struct __test_metadata *_metadata, const char *command)
{
	talk_start(&talk, command);
	while (talk_next(&talk))
		dprintf(talk.terminal, asks(&talk, "Found a device") ? "y\n" : "no\n");
	EXPECT_EQ(1 << 8, talk_end(&talk));
	EXPECT_SAID("was not confirmed");
}

enum action { SAVE, ATTACH, REMOVE, KILL, REJECT, INTERRUPT, WRONG_DEVICE, ACTIONS };

/* Return true if the action is one that must leave its own panel unchanged too. */
static bool must_change_nothing(enum action action)
{
	return action >= REJECT;
}

static void act(struct __test_metadata *_metadata, enum action action, const struct panel *panel,
		__u64 *seed)
{
	const char *setting = settings[random_below(seed, ARRAY_SIZE(settings))];
	char setup[128], command[256];

	sprintf(setup, "lcdctl setup %s %s", panel->options, action == REMOVE ? "" : setting);
	switch (action) {
	case SAVE:
	case ATTACH:
	case REMOVE:
		sprintf(command, "%s --yes %s", setup,
			action == SAVE ? "--write" : action == REMOVE ? "--remove" : "");
		EXPECT_EQ(0, run(command))
			TH_LOG("%s said: %s", command, output());
		break;
	case KILL:
		sprintf(command, "%s --yes --write & usleep %u; kill $!; wait", setup,
			random_below(seed, 1 << random_below(seed, 19)));
		run(command);
		break;
	case REJECT:
		sprintf(command, "%s --write", setup);
		if (panel->device)
			reject(_metadata, command);
		break;
	case INTERRUPT:
		sprintf(command, "exec %s --write", setup);
		interrupt_at_the_question(command);
		break;
	default:
		run("lcdctl setup --remove -d /dev/lcd40x2");
	}
}

FIXTURE(sequence) {
	struct rig pins, backpack, second;
};

FIXTURE_SETUP(sequence)
{
	start_pi(&self->pins, &self->backpack);
	sim(&self->backpack, "reset;" SIZE(20, 2));
	rig_wire(&self->second, &(struct wiring){ "sim", SIZE(20, 2), "second-bus" });
	fake_tool("udevadm", "true");
	shell("rm /bin/dtoverlay; mkdir -p " RULES_DIR);
}

FIXTURE_TEARDOWN(sequence)
{
	stop_pi();
	run("echo 0x27 >" I2C_DEVICES "i2c-3/delete_device; rm -r /etc/udev /bin/udevadm");
	EXPECT_STREQ("", violations(&self->backpack));
	EXPECT_STREQ("", violations(&self->second));
}

TEST_F(sequence, each_step_changes_only_the_panel_that_is_meant)
{
	for (__u64 first = 1; first <= SEEDS; first++) {
		__u64 seed = first;

		configure("x=1\n");
		for (int step = 0; step < ROUNDS; step++) {
			const struct panel *panel =
				&panels[random_below(&seed, ARRAY_SIZE(panels))];
			enum action action = random_below(&seed, 4) ? random_below(&seed, ACTIONS) :
								      SAVE;
			const struct panel *ignored = must_change_nothing(action) ? NULL : panel;
			char *before;

			if (!random_below(&seed, 3))
				shell("%s",
				      owners_edits[random_below(&seed, ARRAY_SIZE(owners_edits))]);

			before = describe_system(ignored);
			act(_metadata, action, panel, &seed);
			ASSERT_STREQ(before, describe_system(ignored))
				TH_LOG("seed %llu, step %d, action %d on %s", first, step, action,
				       panel->options);
			show_text(panel, step);
		}
	}
}

TEST_HARNESS_MAIN
