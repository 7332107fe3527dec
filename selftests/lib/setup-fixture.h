/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SETUP_FIXTURE_H
#define SETUP_FIXTURE_H

/*
 * This fixture is a Pi 4 with no panel set up. It has a backpack at 0x27 and another chip at
 * 0x20.
 */

#include <glob.h>
#include <linux/i2c-dev.h>

#include "pi.h"
#include "talk.h"

#define PATTERN "1{e1} 2{e4} 3{84} 4{b1} {ff}"
#define BEFORE	"dtparam=audio=on\r\n[pi5]\r\nx=1"

/* @other is a backpack on a second bus. Commands find the number of that bus in $BUS. */
FIXTURE(setup) {
	struct rig rig, other;
};

FIXTURE_SETUP(setup)
{
	glob_t found;

	new_system();
	unbind_all();
	rig_wire(&self->rig, &(struct wiring){ "lcd-bare", "bystander 0x20", "header" });
	rig_wire(&self->other, &(struct wiring){ "lcd-bare", NULL, "fastest" });
	glob("/sys/devices/platform/fastest/i2c-*", 0, NULL, &found);
	setenv("BUS", strrchr(found.gl_pathv[0], '-') + 1, 1);
	configure(BEFORE);
	write_file(AUTOPROBE, "1");

	/* The guest has no /lib/modules, and it has many devices that must stay unbound. */
	fake_tool("modprobe", "echo 0 >" AUTOPROBE "; insmod /modules/$1.ko; echo 1 >" AUTOPROBE);
	fake_tool("udevadm", "true");
	shell("mkdir -p " RULES_DIR);
}

FIXTURE_TEARDOWN(setup)
{
	write_file(AUTOPROBE, "0");
	show_all_devices();
	unbind_all();
	run("for a in 0x22 0x24 0x27 0x3e 0x3f; do\n"
	    "echo $a >" I2C_DEVICES "i2c-1/delete_device\n"
	    "echo $a >" I2C_DEVICES "i2c-$BUS/delete_device; done");
	shell("rm -rf /boot /etc/udev /bin/udevadm /bin/dtparam /bin/dtoverlay /dev/lcd16x2");
	EXPECT_EQ(0, count(&self->rig, SIM_BYSTANDER_WRITES));
	EXPECT_STREQ("", violations(&self->rig));
}

#define LINE	"dtoverlay=lcd16x2-i2c,addr=0x27"

/* With these options, setup asks nothing after the digits. */
#define KNOWN	" --size 16x2 --rom a00"

/*
 * Run @command on a terminal, and return its exit status. Each word of @answers is the answer to
 * one question, and a D stands for the digits on the display. output() then returns the dialogue.
 */
static inline int run_and_answer(const struct rig *rig, const char *command, const char *answers)
{
	char *rest = strdupa(answers);
	static struct talk talk;
	int status;

	talk_start(&talk, command);
	while (rest) {
		const char *word = strsep(&rest, " ");

		talk_answer(&talk, "", NULL);
		dprintf(talk.terminal, "%.4s\n", strcmp(word, "D") ? word : display(rig));
	}
	status = talk_end(&talk);
	redirect("/tmp/printed", O_CREAT | O_TRUNC, talk.said, talk.length);
	return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

#define EXPECT_ANSWERED(command, answers, status, words) do {			\
	EXPECT_EQ(status, run_and_answer(&self->rig, command, answers));	\
	EXPECT_NE(NULL, strstr(output(), words))				\
		TH_LOG("%s", output());						\
} while (0)

static inline bool shows_the_pattern(struct rig *rig)
{
	return !strncmp(display(rig), PATTERN, strlen(PATTERN));
}

/* Return true if a program such as a Python library could use @address. */
static inline bool is_free(unsigned int address)
{
	int fd = open("/dev/i2c-1", O_RDWR);
	bool taken = ioctl(fd, I2C_SLAVE, address);

	close(fd);
	return !taken;
}

/* Trying the wrong type of backpack violates the panel's limits, so reset the counters. */
static inline void ignore_violations(struct rig *rig)
{
	sim(rig, "zero");
}

#endif /* SETUP_FIXTURE_H */
