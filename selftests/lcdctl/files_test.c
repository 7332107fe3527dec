// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl setup must lose nobody's edits to config.txt or to the udev rules.
 */
#include <sys/stat.h>

#include "lib/setup-fixture.h"
#include "lib/trace.h"

#define OLD	"x=1\n"
#define NEW	OLD LINE "\n"

/* Start with no backups and an attached panel, so that a run does little but change the file. */
static void start_afresh(void)
{
	shell("rm -f " CONFIG ".*; [ -e /dev/lcd16x2 ] || lcdctl setup --yes >/dev/null");
	configure(OLD);
}

/* Run until the @nth fsync() of a file below /boot has returned. Return false if there is none. */
static bool run_to_fsync(struct trace *trace, int nth)
{
	char link[64], path[128] = "";

	while (nth && trace_next(trace)) {
		if (trace->entering || trace->call != SYS_fsync)
			continue;
		sprintf(link, "/proc/%d/fd/%ld", trace->child, trace->first_argument);
		nth -= readlink(link, path, sizeof(path) - 1) > 0 && !strncmp(path, "/boot", 5);
	}
	return !nth;
}

TEST_F(setup, keeps_the_owner_and_the_mode)
{
	start_afresh();
	shell("chown 1000:50 " CONFIG "; chmod 664 " CONFIG);
	EXPECT_EQ(0, run("lcdctl setup --yes --write"));
	EXPECT_SAYS("stat -c '%u:%g %a' " CONFIG " " CONFIG ".bak", 0,
		    "1000:50 664\n1000:50 664\n");
}

TEST_F(setup, reports_each_failed_fsync)
{
	struct trace trace;
	int nth;

	for (nth = 1; ; nth++) {
		start_afresh();
		trace_start(&trace, "--write");
		if (!run_to_fsync(&trace, nth))
			break;
		trace_fail_call(&trace, EIO);
		EXPECT_EQ(3 << 8, trace_finish(&trace));
		EXPECT_NE(NULL, strstr(output(), "Input/output error"));
	}
	EXPECT_GE(nth, 5);
}

TEST_F(setup, signal_leaves_no_temporary_file_and_no_partial_backup)
{
	struct trace trace;
	int calls = 0;

	/* Send a signal at each system call from the backup on, until signals are unblocked. */
	for (bool sent = true; sent; calls++) {
		int signal = calls % 2 ? SIGTERM : SIGUSR1, left = calls;

		start_afresh();
		trace_start(&trace, "--write");
		while ((sent = trace_next(&trace)))
			if (!trace.entering && !access(CONFIG ".bak", F_OK) && !left--)
				break;
		if (sent)
			kill(trace.child, signal);
		sent &= trace.call != SYS_rt_sigprocmask;
		trace_finish(&trace);

		EXPECT_STREQ(NEW, read_file(CONFIG));
		EXPECT_STREQ(OLD, read_file(CONFIG ".bak"));
		EXPECT_SAYS("ls " BOOT " | xargs", 0, "config.txt config.txt.bak overlays\n");
	}
	EXPECT_GT(calls, 14);
}

TEST_F(setup, edit_during_the_write_is_kept)
{
	struct trace trace;

	start_afresh();
	trace_start(&trace, "--write");
	ASSERT_TRUE(run_to_fsync(&trace, 1));
	configure(OLD "y=2\n");
	EXPECT_EQ(3 << 8, trace_finish(&trace));
	EXPECT_NE(NULL, strstr(output(), "another program has just changed it"));
	EXPECT_STREQ(OLD "y=2\n", read_file(CONFIG));
}

TEST_F(setup, edit_while_it_waits_for_an_answer_is_kept)
{
	static const char *const cases[][3] = {
		{ OLD, OLD "y=2\n", OLD "y=2\n" LINE ",rom=0b\n" },
		{ NEW, "y=2\n" LINE ",settle_ns=5\n", "y=2\n" LINE ",settle_ns=5,rom=0b\n" },
	};
	struct talk talk;

	for (int i = 0; i < ARRAY_SIZE(cases); i++) {
		start_afresh();
		configure(cases[i][0]);
		talk_start(&talk, "lcdctl setup --write --address 0x27 --size 16x2 --rom 0b");
		talk_answer(&talk, "Type the four digits", NULL);
		configure(cases[i][1]);
		dprintf(talk.terminal, "%.4s\n", display(&self->rig));

		EXPECT_EQ(0, talk_end(&talk));
		EXPECT_STREQ(cases[i][1], read_file(CONFIG ".bak"));
		EXPECT_STREQ(cases[i][2], read_file(CONFIG));
	}
}

/* The simulator's bystander acknowledges every byte, so it passes for a second backpack. */
TEST_F(setup, two_runs_at_once_save_both_panels)
{
	run("insmod /modules/i2c-dev.ko");
	sim(&self->rig, "bystander 0x3f");
	sim(&self->other, "bystander 0x3f");
	for (int round = 0; round < 3; round++) {
		configure(OLD);
		EXPECT_EQ(0, run("rm -f " RULES "; for bus in 1 $BUS; do for a in 0x27 0x3f; do\n"
				 "lcdctl setup --yes --write --bus $bus --address $a & p=\"$p $!\"\n"
				 "done; done; for pid in $p; do wait $pid || exit; done"));
		EXPECT_SAYS("grep -c lcd16x2-i2c " CONFIG, 0, "2\n");
		EXPECT_SAYS("grep -c new_device " RULES, 0, "2\n");
	}
	unbind_all();
	ignore_violations(&self->rig);
}

TEST_F(setup, second_run_for_the_same_panel_waits)
{
	char command[160];

	run("insmod /modules/i2c-dev.ko");
	for (int ms = 0; ms <= 120; ms += 30) {
		configure(OLD);
		sprintf(command, "s='lcdctl setup --yes --write'; $s & usleep %d; $s && wait $!",
			ms * 1000);
		EXPECT_EQ(0, run(command))
			TH_LOG("%s", output());
		EXPECT_STREQ(NEW, read_file(CONFIG));
		EXPECT_EQ(0, run("lcdctl setup --remove"));
	}
}

#define GROVE "dtoverlay=lcd16x2-i2c,backpack=grove-rgb"

/* host/checks applies these two lines to a device tree, and finds both panels in it. */
TEST_F(setup, backpack_does_not_overwrite_an_i2c_display_module)
{
	sim(&self->rig, "bystander 0x3e");
	configure(GROVE "\n");
	EXPECT_SAYS("lcdctl setup --yes --address 0x27", 0, "also add ,addr=0x3e to the end of");
	EXPECT_EQ(0, run("lcdctl setup --yes --write --address 0x27"));
	EXPECT_STREQ(GROVE ",addr=0x3e\n" LINE ",label=panel2\n", read_file(CONFIG));
	EXPECT_EQ(0, run("lcdctl doctor -f " CONFIG));
}

TEST_F(setup, never_adds_a_fault_that_doctor_would_report)
{
	/* A backpack's overlay switches I2C on, which would take a pin from this panel. */
	configure("dtoverlay=lcd16x2,pin_rs=2\n");
	EXPECT_SAYS("lcdctl setup --yes --write", 3, "gives GPIO 2 to I2C");
	EXPECT_STREQ("dtoverlay=lcd16x2,pin_rs=2\n", read_file(CONFIG));

	configure(LINE ",read_enable\n");
	EXPECT_SAYS("lcdctl setup --yes --write --backpack mcp23008", 3, "needs a PCF8574");
	EXPECT_STREQ(LINE ",read_enable\n", read_file(CONFIG));

	/* A fault that was there before is no reason to refuse. */
	configure("dtoverlay=lcd16x2,colums=20\n");
	EXPECT_SAYS("lcdctl setup --yes --write", 0, LINE);
}

#define OTHERS	"# mine\nDEVPATH==\"*/fastest/i2c-*\", ATTR{new_device}=\"ds3231 0x68\"\n"

/* Save a panel in the udev rules, and then edit its lines with a sed script. */
static void edit_rules(const char *script)
{
	redirect(RULES, O_CREAT | O_TRUNC, OTHERS, strlen(OTHERS));
	shell("lcdctl setup --yes --write --bus $BUS --rom 0b >/dev/null");
	shell("sed -i '3,$ { %s }' " RULES, script);
}

TEST_F(setup, removes_a_rule_however_it_is_laid_out)
{
	static const char *const scripts[] = {
		"s/, /, \\\\\\n\\t/g", "s/==/ == /g; s/}=/} = /", "s/, / /g", "s/$/\\r/", "s/^/  /",
		"s/0x27/39/",
	};

	for (int i = 0; i < ARRAY_SIZE(scripts); i++) {
		edit_rules(scripts[i]);
		EXPECT_SAYS("lcdctl setup --remove", 0, "removed: the rule for the panel at 0x27");
		EXPECT_STREQ(OTHERS, read_file(RULES))
			TH_LOG("%s", scripts[i]);
	}
	EXPECT_SAYS("lcdctl setup --remove", 0, "nothing to remove");
	EXPECT_STREQ(OTHERS, read_file(RULES));
}

TEST_F(setup, names_a_rule_that_it_does_not_understand)
{
	edit_rules("s/DEVPATH/KERNEL/g");
	EXPECT_SAYS("lcdctl setup --remove", 3, "rules line 3 may attach the panel, but it is not");
	EXPECT_EQ(0, access("/dev/lcd16x2", F_OK));

	shell("echo 0x27 >" I2C_DEVICES "i2c-$BUS/delete_device");
	EXPECT_SAYS("lcdctl setup --remove", 3, "rules line 3 may attach the panel, but it is not");
}

TEST_F(setup, names_a_rule_that_the_owner_has_changed)
{
	static const char *const cases[][2] = {
		{ "s/$/, ENV{MINE}=\"a, b\"/", "line 3" },
		{ "s/, ATTR{new/, \\\\\\n# note\\nATTR{new/", "line 3" },
		{ "/rom/s/$/, ATTR{label}=\"shed\"/", "line 4" },
		{ "/rom/s/$/, ATTR{refresh_ms}=\"0\", MODE=\"0666\"/", "line 4" },
	};

	for (int i = 0; i < ARRAY_SIZE(cases); i++) {
		edit_rules(cases[i][0]);
		shell("cp " RULES " /tmp/edited");
		EXPECT_SAYS("lcdctl setup --yes --write --bus $BUS --rom a00", 3, cases[i][1]);
		EXPECT_SAYS("lcdctl setup --remove", 3, cases[i][1]);
		EXPECT_SAYS("lcdctl setup --yes --write --bus $BUS", 0, "has this panel already");
		EXPECT_EQ(0, run("cmp edited " RULES));
	}
}

#define UNFINISHED "KERNEL==\"x\", MODE=\"0600\" \\\n"

TEST_F(setup, does_not_continue_an_unfinished_rule)
{
	redirect(RULES, O_CREAT, UNFINISHED, strlen(UNFINISHED));
	EXPECT_EQ(0, run("lcdctl setup --yes --write --bus $BUS"));
	EXPECT_NE(NULL, strstr(read_file(RULES), "0x27\"\n" UNFINISHED));
	EXPECT_EQ(0, run("lcdctl setup --remove"));
	EXPECT_STREQ(UNFINISHED, read_file(RULES));
}

TEST_F(setup, replaces_only_regular_files)
{
	static const char *const makers[] = {
		"mknod /tmp/null c 1 3; ln -s /tmp/null $f", "ln -s /tmp/nothing $f", "mkdir $f",
	};

	configure("# Do not edit this file.\ninclude usercfg.txt\n");
	for (int i = 0; i < ARRAY_SIZE(makers); i++) {
		shell("for f in " RULES " " BOOT "usercfg.txt; do rm -rf $f /tmp/null; %s; done",
		      makers[i]);
		EXPECT_SAYS("lcdctl setup --yes --write --bus $BUS", 3, "not a regular file");
		EXPECT_SAYS("lcdctl setup --yes --write", 3, "not a regular file");
		EXPECT_EQ(0, run("[ ! -f null -a ! -f " RULES " -a ! -f " BOOT "usercfg.txt ]"));
	}
}

TEST_F(setup, line_in_an_included_file_changes_no_other_line)
{
	configure("# Do not edit.\n[pi4]\ninclude usercfg.txt\narm_freq=1400\n");
	EXPECT_EQ(0, run("lcdctl setup --yes --write"));
	EXPECT_STREQ("[all]\n" LINE "\n[pi4]\n", read_file(BOOT "usercfg.txt"));

	/* This parameter must go on reaching the other overlay. */
	shell("cd " BOOT "; rm usercfg.txt; printf 'gpiopin\\0' >overlays/w1-gpio.dtbo");
	configure("# Do not edit.\ndtoverlay=w1-gpio\ninclude usercfg.txt\ndtparam=gpiopin=17\n");
	EXPECT_SAYS("lcdctl setup --yes --write", 3, "line 4 (dtparam=gpiopin=17)");
	EXPECT_NE(0, access(BOOT "usercfg.txt", F_OK));
}

TEST_F(setup, file_that_is_included_twice_is_changed_once)
{
	configure("include a.txt\ninclude ./a.txt\n");
	shell("printf '" NEW "' >" BOOT "a.txt");
	EXPECT_SAYS("lcdctl setup --remove", 0, "removed: " LINE);
	EXPECT_STREQ(OLD, read_file(BOOT "a.txt"));
}

TEST_F(setup, invalid_edit_while_it_waits_is_not_saved)
{
	struct talk talk;

	edit_rules("");
	shell("sed -i 's/\"0b\"/\"a02\"/' " RULES);
	talk_start(&talk, "lcdctl setup --write --bus $BUS --address 0x27 --size 16x2 --name shed");
	talk_answer(&talk, "Type the four digits", NULL);
	dprintf(talk.terminal, "%.4s\n", display(&self->other));
	talk_answer(&talk, "Type that digit", NULL);
	shell("sed -i 's/\"a02\"/\"bad\"/' " RULES "; cp " RULES " /tmp/edited");
	dprintf(talk.terminal, "none\n");
	EXPECT_EQ(3 << 8, talk_end(&talk));
	EXPECT_NE(NULL, strstr(talk.said, "rom must be"));
	EXPECT_EQ(0, run("cmp edited " RULES));
}

TEST_F(setup, doctor_checks_the_settings_in_a_rule)
{
	edit_rules("s/lcd16x2/lcd40x4/");
	only("sim");
	EXPECT_SAYS("lcdctl doctor | grep rules", 0, "line 3: display_width must be at most 20");
}

TEST_F(setup, backs_up_the_rules)
{
	EXPECT_EQ(0, run("lcdctl setup --yes --write --bus $BUS && cp " RULES " first"));
	EXPECT_SAYS("lcdctl setup --yes --write --bus $BUS --rom 0b && cp " RULES " second", 0,
		    "saving the old one as " RULES ".bak:");
	EXPECT_SAYS("lcdctl setup --remove", 0, "saving the old one as " RULES ".bak1:");
	EXPECT_EQ(0, run("cmp first " RULES ".bak && cmp second " RULES ".bak1"));
	EXPECT_NE(0, access(RULES, F_OK));
}

/* Write @head and then @count copies of @piece. A %d in the piece becomes its number. */
static void make_file(const char *path, const char *head, const char *piece, int count)
{
	FILE *file = fopen(path, "w");

	fputs(head, file);
	for (int i = 0; i < count; i++)
		fprintf(file, piece, i);
	fclose(file);
}

#define RULE "DEVPATH==\"*/gone%d/i2c-[0-9]*\", ATTR{new_device}=\"lcd16x2 0x27\"\n"

/* The guest counts instructions, so this does not depend on how busy the host is. */
TEST_F(setup, work_grows_in_step_with_the_file)
{
	static const struct {
		const char *path, *head, *piece, *command;
		int count, status;
	} cases[] = {
		{ CONFIG, "", "\r", "lcdctl doctor -f " CONFIG, 16000, 0 },
		{ CONFIG, "dtoverlay=lcd16x2", ",x%027d", "lcdctl doctor -f " CONFIG, 400, 1 },
		{ RULES, "", RULE, "lcdctl setup --remove", 100, 2 },
	};

	for (int i = 0; i < ARRAY_SIZE(cases); i++) {
		__u64 cost[2];

		for (int large = 0; large < 2; large++) {
			make_file(cases[i].path, cases[i].head, cases[i].piece,
				  cases[i].count << 2 * large);
			cost[large] = cpu_ns();
			EXPECT_EQ(cases[i].status, run(cases[i].command));
			cost[large] = cpu_ns() - cost[large];
		}
		EXPECT_LT(cost[1], 5 * cost[0])
			TH_LOG("file %d", i);
		configure("");
	}
}

TEST_F(setup, refuses_files_far_larger_than_real_ones)
{
	make_file(CONFIG, "", "dtoverlay=lcd16x2,node=n%d\n", 1001);
	EXPECT_SAYS("lcdctl doctor -f " CONFIG, 3, "more than 1000 settings");
	make_file(CONFIG, "dtoverlay=lcd16x2", ",p%d", 2001);
	EXPECT_SAYS("lcdctl doctor -f " CONFIG, 3, "line 1: more than 2000 parameters");

	configure("");
	make_file(RULES, "", RULE, 1001);
	EXPECT_SAYS("ulimit -v 100000; lcdctl setup --remove", 3, "more than 1000 rules");
}

TEST_HARNESS_MAIN
