// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl serial and lcdctl status. clients/checks has them under systemd, with the
 * real LCDproc and lcd4linux.
 */
#include <signal.h>

#include "lib/tool.h"

#define LINK "/tmp/serial"

FIXTURE(service) {
	struct rig rig;
	pid_t child;
};

FIXTURE_SETUP(service)
{
	rig_start(&self->rig, &(struct wiring){ "lcd-4bit" });
	set(&self->rig, "refresh_ms", "0");
	self->child = 0;
}

static pid_t start(const char *command, const char *argument)
{
	pid_t child = fork();

	if (!child) {
		closefrom(STDERR_FILENO);
		execlp("lcdctl", "lcdctl", command, argument, NULL);
		_exit(1);
	}
	sleep_ms(500);
	return child;
}

static int stop(pid_t *child)
{
	int status = 0;

	if (*child && !kill(*child, SIGTERM))
		waitpid(*child, &status, 0);
	*child = 0;
	return status;
}

FIXTURE_TEARDOWN(service)
{
	EXPECT_EQ(0, stop(&self->child));
	STOP_CLEANLY(&self->rig);
}

/* Each time as a new client. */
#define SEND(bytes) (redirect(LINK, O_NOCTTY, bytes, sizeof(bytes) - 1), sleep_ms(200))

#define FRAME "\376\070\376\001\376\110\012\025\021\021\012\004\000\037\376\200Hi\n\376\301\001\337"
#define FRAME_GLASS "Hi<?>| <heart>{df}"

TEST_F(service, serial_speaks_pertelian)
{
	struct rig *rig = &self->rig;

	echo(rig, "as it was");
	self->child = start("serial", LINK);
	sleep_ms(2000);
	EXPECT_GLASS(rig, "as it was|");

	SEND("\376\120\1\2\3" FRAME "\376\002");
	EXPECT_GLASS(rig, FRAME_GLASS);
	EXPECT_FALSE(lit(rig));
	sim(rig, "zero");
	SEND(FRAME);
	EXPECT_EQ(0, count(rig, SIM_STROBES));

	SEND("\376\003\376\034\376\016");
	EXPECT_GLASS(rig, " Hi<?>|  <heart>{df}");
	EXPECT_TRUE(lit(rig) && look(rig).cursor_on && at_rest(rig).cursor_cell == 20);

	/* It dies in the middle of an instruction. */
	SEND("\376");
	sleep_ms(2000);
	SEND("\376\001\376\203\376\004\033[\376\014");
	EXPECT_GLASS(rig, "  [{1b}|");

	EXPECT_EQ(0, stop(&self->child));
	EXPECT_NE(0, run("ls -l " LINK));
	EXPECT_SAYS("echo mine >f; lcdctl serial f", 3, "f is there already");
}

TEST_F(service, serial_outlives_the_panel)
{
	struct rig *rig = &self->rig;

	rig_stop(rig);
	self->child = start("serial", LINK);
	SEND("\376\120\1\2\3" FRAME);
	for (int round = 0; round < 2; round++) {
		rig_bind(rig);
		sleep_ms(3000);
		EXPECT_GLASS(rig, FRAME_GLASS);
		rig_stop(rig);
	}
}

static void set_the_scene(void)
{
	run("hostname raspberrypi; date -s '2026-12-20 12:34'; umount /sys/class/thermal");
	shell("cd /sys/class/thermal && mount -t tmpfs none . && cd $PWD && %s",
	      "mkdir thermal_zone0 && echo 48312 >thermal_zone0/temp");
	run("rmmod dummy; insmod /modules/dummy.ko numdummies=2");
	shell("ip link set dummy0 up; ip link set dummy1 up");
}

/* The load is whatever it is. */
static const char *status_glass(struct rig *rig)
{
	char *text = (char *)glass(rig), *load = strstr(text, "{df}C");

	if (load && strchr(load, '.'))
		memcpy(strchr(load, '.') - 1, "L.LL", 4);
	return text;
}

TEST_F_TIMEOUT(service, status_follows_the_network, 600)
{
	static const char *const steps[][2] = {
		{ "true", "No network" },
		{ "ip addr add 169.254.1.2/16 dev dummy0", "169.254.1.2" },
		{ "ip addr add 2001:db8::7/64 dev dummy0", "2001:db8::7" },
		{ "ip addr add 192.0.2.7/24 dev dummy0", "192.0.2.7" },
		{ "ip addr add 198.51.100.9/24 dev dummy1; ip route add default dev dummy1",
		  "198.51.100.9" },
		{ "ip link set dummy1 down", "192.0.2.7" },
	};
	struct rig *rig = &self->rig;

	set_the_scene();
	self->child = start("status", NULL);
	EXPECT_GLASS(rig, "raspberrypi|No network");
	sleep_ms(4000);
	EXPECT_STREQ("48{df}C L.LL  12:34|No network", status_glass(rig));

	for (int i = 0; i < ARRAY_SIZE(steps); i++) {
		shell("%s", steps[i][0]);
		sleep_ms(1500);
		EXPECT_STREQ(steps[i][1], strchr(glass(rig), '|') + 1);
	}

	EXPECT_EQ(0, stop(&self->child));
	EXPECT_GLASS(rig, "|");
	self->child = start("status", NULL);
	shell("mkdir -p /run; touch /run/nologin");
	EXPECT_EQ(0, stop(&self->child));
	EXPECT_GLASS(rig, "Shutting down|");
}

TEST_F(service, status_fits_the_panel)
{
	static const char *const panels[][3] = {
		{ "lcd-20x4", SIZE(20, 4),
		  "raspberrypi|192.0.2.7|48{df}C load L.LL|2026-12-20     12:34" },
		{ "lcd-40x2", SIZE(40, 2),
		  "raspberrypi  48{df}C load L.LL        12:34|192.0.2.7" },
		{ "lcd-8x1", SIZE(8, 1), "192.0.2." },
	};

	set_the_scene();
	shell("ip addr add 192.0.2.7/24 dev dummy0");
	for (int i = 0; i < ARRAY_SIZE(panels); i++) {
		rig_start(&self->rig, &(struct wiring){ panels[i][0], panels[i][1] });
		EXPECT_EQ(0, run("lcdctl status -n 1"));
		EXPECT_STREQ(panels[i][2], status_glass(&self->rig));
	}
}

TEST_HARNESS_MAIN
