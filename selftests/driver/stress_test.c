// SPDX-License-Identifier: GPL-2.0
/*
 * The kernel's safety: races, devices that vanish, leaks, failed allocations
 * and hostile ioctls. Meant for two CPUs, and above all for the debug kernel.
 */
#include <signal.h>
#include <stdatomic.h>
#include <sys/mman.h>

#include "lib/test.h"
#include "lib/streams.h"

#define WRITERS		8
#define DEV		"/dev/lcd16x2"
#define SYSFS		"/sys/class/misc/lcd16x2/"
#define KMEMLEAK	"/sys/kernel/debug/kmemleak"

static const struct wiring usual = { "lcd-4bit-read" };

/* These run in real time, in which a backpack is ten times slower. */
static unsigned int percent;

static unsigned int share(unsigned int rounds)
{
	return rounds * percent / 100;
}

FIXTURE(stress) {
	struct rig rig;
};

FIXTURE_VARIANT(stress) {
	struct wiring wiring;
	bool reads;
};

FIXTURE_VARIANT_ADD(stress, direct) { { "lcd-4bit-read" }, true };

#define VARIANTS_OF stress
#include "lib/backpacks.h"

FIXTURE_SETUP(stress)
{
	percent = variant->wiring.sim ? 20 : 100;
	rig_start(&self->rig, &variant->wiring);
}

FIXTURE_TEARDOWN(stress)
{
	STOP_CLEANLY(&self->rig);
}

struct race {
	const char *device;
	bool reads;
	atomic_bool over;
	atomic_ulong frames, screens, calls, binds, kills;
	atomic_ulong unbinds_started, unbinds_finished;
};

static bool gone(int error)
{
	return error == ENODEV || error == ENOENT || error == ENXIO;
}

static void check(long result, const char *what)
{
	if (result < 0 && !gone(errno))
		die("%s failed", what);
}

/* Each frame is 4096 bytes that fill the screen with one letter, again and again. */
static void write_frames(struct race *race, int who)
{
	char frame[4096];

	for (int i = 0; i < sizeof(frame); i++)
		frame[i] = i % 64 == 0 ? '\f' : i % 64 <= 32 ? 'a' + who : '\r';

	while (!race->over) {
		int fd = open(DEV, O_WRONLY);
		ssize_t done = fd < 0 ? -1 : write(fd, frame, sizeof(frame));

		check(done, "write");
		if (done >= 0)
			race->frames++;
		if (fd >= 0)
			check(close(fd), "close");
		sleep_ms(done < 0 ? 10 : 1);
	}
}

/* A torn write would leave two letters on the screen, or part of one frame. */
static void read_screens(struct race *race, int who)
{
	while (!race->over) {
		int fd = open(DEV, O_RDONLY);
		char text[64], whole[64];
		ssize_t length = fd < 0 ? -1 : read(fd, text, sizeof(text));

		check(length, "read");
		close(fd);
		if (length > 2) {
			memset(whole, text[0], sizeof(whole));
			whole[16] = '\n';
			whole[33] = '\n';
			if (length != 34 || memcmp(text, whole, length))
				die("torn: %.*s", (int)length, text);
			race->screens++;
		}
		usleep(200);
	}
}

static void call_ioctls(struct race *race, int who)
{
	for (__u32 round = 0; !race->over; round++) {
		struct lcd16x2_glyph glyph = { .slot = round % 8, .rows = { round % 32 } };
		__u8 cursor = 0x0c | round % 4, status;
		int fd = open(DEV, O_RDWR);

		if (fd >= 0) {
			check(ioctl(fd, LCD16X2_IOC_SET_GLYPH, &glyph), "SET_GLYPH");
			check(ioctl(fd, LCD16X2_IOC_INSTRUCTION, &cursor), "INSTRUCTION");
			if (race->reads)
				check(ioctl(fd, LCD16X2_IOC_READ_STATUS, &status), "READ_STATUS");
			check(ioctl(fd, LCD16X2_IOC_RELEASE_GLYPH, &glyph.slot), "RELEASE_GLYPH");
			check(write(fd, "\033[L*\033[L-", 8), "flash");
			close(fd);
			race->calls++;
		}
		sleep_ms(5);
	}
}

/* Take and drop lit private screens until the process is killed. */
static void use_private_screens(void)
{
	for (unsigned int round = 0;; round++) {
		int fd = open(DEV, O_RDWR);

		if (fd >= 0) {
			check(ioctl(fd, LCD16X2_IOC_PRIVATE_SCREEN, &(__u32){ 3 }), "taking");
			check(write(fd, "\033[?1602ha private café that scrolls", 36), "write");
			check(ioctl(fd, LCD16X2_IOC_WRITE_DATA, "x"), "WRITE_DATA");
			check(ioctl(fd, LCD16X2_IOC_PRIVATE_SCREEN, &(__u32){ round % 2 * 3 }),
			      "dropping");
		}
		sleep_ms(10);
		close(fd);
	}
}

static void kill_private_screens(struct race *race, int who)
{
	for (__u64 seed = who; !race->over; race->kills++) {
		pid_t child = fork();
		int status;

		if (!child)
			use_private_screens();
		sleep_ms(random_below(&seed, 200));
		kill(child, SIGKILL);
		if (waitpid(child, &status, 0) < 0 || status != SIGKILL)
			die("the owner of a private screen failed");
		sleep_ms(50);
	}
}

static void write_sysfs(struct race *race, int who)
{
	static const char *const settings[][2] = {
		{ SYSFS "rom", "a02" }, { SYSFS "refresh_ms", "10" },
		{ SYSFS "clock_frequency", "110000" }, { SYSFS "rom", "a00" },
		{ SYSFS "refresh_ms", "0" }, { SYSFS "clock_frequency", "100000" },
		{ SYSFS "long_lines", "wrap" }, { SYSFS "scroll_step_ms", "10" },
		{ LED "brightness", "1" }, { LED "multi_intensity", "1 2 3" },
	};

	for (unsigned int round = 0; !race->over; round++) {
		const char *const *setting = settings[round % ARRAY_SIZE(settings)];
		unsigned long finished_before = race->unbinds_finished;
		int fd = open(setting[0], O_WRONLY);
		long result = fd < 0 ? -1 : write(fd, setting[1], strlen(setting[1]));
		bool during_unbind = race->unbinds_started > finished_before;

		/* The driver disables the LED's files just before it removes them. */
		if (!(error_of(result) == EBUSY && during_unbind && strstr(setting[0], LED)))
			check(result, setting[0]);
		close(fd);
		sleep_ms(20);
	}
}

static void rebind(struct race *race, int who)
{
	while (!race->over) {
		sleep_ms(400);
		race->unbinds_started++;
		device_unbind(race->device);
		race->unbinds_finished++;
		if (!device_bind(race->device, NULL))
			die("cannot bind again");
		race->binds++;
	}
}

TEST_F_TIMEOUT(stress, everything_at_once, 600)
{
	void (*const others[])(struct race *, int) = {
		read_screens, call_ioctls, write_sysfs, rebind,
		kill_private_screens, kill_private_screens,
	};
	struct race *race = mmap(NULL, sizeof(*race), PROT_WRITE, MAP_SHARED | MAP_ANON, -1, 0);
	struct rig *rig = &self->rig;
	int status;

	race->device = rig->device;
	race->reads = variant->reads;
	for (int who = 0; who < WRITERS + ARRAY_SIZE(others); who++) {
		if (!fork()) {
			(who < WRITERS ? write_frames : others[who - WRITERS])(race, who);
			_exit(0);
		}
	}
	while (race->binds < share(15) || race->frames < share(500) ||
	       race->screens < share(500) || race->calls < share(20) ||
	       race->kills < share(30)) {
		ASSERT_EQ(0, waitpid(-1, &status, WNOHANG))
			race->over = true;
		sleep_ms(100);
	}
	race->over = true;
	while (wait(&status) > 0)
		EXPECT_EQ(0, status);

	echo(rig, "still OK");
	EXPECT_DISPLAY(rig, "still OK|");
}

/* With no unbinding, the display itself can be judged between frames. */
TEST_F_TIMEOUT(stress, two_writers_and_a_glyph_uploader, 600)
{
	struct rig *rig = &self->rig;
	int status;

	for (int who = 0; who < 3; who++) {
		if (fork())
			continue;
		for (int round = 100 - share(100); round < 100; round++) {
			char text[32];

			sprintf(text, "\033[%d;1Hwriter %d: %3d%c", who + 1, who, round, 1);
			if (who < 2)
				append(rig, text);
			else
				set_glyph(rig, 1, round % 2 ? heart : (__u8[8]) { round % 32 });
		}
		_exit(0);
	}
	while (wait(&status) > 0)
		EXPECT_EQ(0, status);
	EXPECT_DISPLAY(rig, "writer 0:  99<heart>|writer 1:  99<heart>");
}

TEST_F(stress, descriptor_outlives_its_device)
{
	int legacy = open("/dev/lcd", O_WRONLY), fd = dup(self->rig.fd);
	struct lcd16x2_info info;
	char byte;

	put(fd, "\xc3", 1);
	device_unbind(self->rig.device);
	ASSERT_TRUE(device_bind(self->rig.device, NULL));
	EXPECT_EQ(ENODEV, error_of(write(fd, "x", 1)));
	EXPECT_EQ(ENODEV, error_of(write(legacy, "x", 1)));
	EXPECT_EQ(ENODEV, error_of(read(fd, &byte, 1)));
	EXPECT_EQ(ENODEV, error_of(fsync(fd)));
	EXPECT_EQ(ENODEV, error_of(ioctl(fd, LCD16X2_IOC_GET_INFO, &info)));
	EXPECT_EQ(ENODEV, error_of(ioctl(fd, LCD16X2_IOC_RESET)));
	EXPECT_EQ(ENODEV, error_of(close(fd)));
	close(legacy);
	close(self->rig.fd);
	EXPECT_DISPLAY(&self->rig, "|");
}

TEST_F_TIMEOUT(stress, random_ioctls, 600)
{
	static const unsigned long real[] = {
		LCD16X2_IOC_GET_INFO, LCD16X2_IOC_INSTRUCTION, LCD16X2_IOC_INSTRUCTION,
		LCD16X2_IOC_WRITE_DATA, LCD16X2_IOC_READ_STATUS, LCD16X2_IOC_READ_DATA,
		LCD16X2_IOC_SET_GLYPH, LCD16X2_IOC_GET_GLYPH, LCD16X2_IOC_RELEASE_GLYPH,
		LCD16X2_IOC_PRIVATE_SCREEN,
	};
	__u8 *page = mmap(NULL, 8192, PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
	void *pointers[] = { page, page, page, page, page + 4095, NULL, (void *)-8, (void *)heart };
	int fds[] = { self->rig.fd, self->rig.fd, open("/dev/lcd", O_RDWR), open(DEV, O_RDONLY) };
	unsigned int seen[256] = { };
	char stream[STREAM_MAX];
	__u64 seed = 1;

	set(&self->rig, "scroll_step_ms", "20");
	mprotect(page + 4096, 4096, PROT_NONE);
	for (int round = 0; round < share(4000); round++) {
		unsigned long number = real[random_below(&seed, ARRAY_SIZE(real))];
		int fd = fds[random_below(&seed, 4)];

		if (!random_below(&seed, 4))
			number ^= 1UL << random_below(&seed, 32);
		else if (!random_below(&seed, 8))
			number = random_below(&seed, 1 << 30) << 2 | 0x100 * LCD16X2_IOC_MAGIC;
		memset(page, 0, 64);
		for (int bytes = random_below(&seed, 3); bytes >= 0; bytes--)
			page[bytes * random_below(&seed, 12)] = random_below(&seed, 256) >>
								random_below(&seed, 8);

		seen[error_of(ioctl(fd, number,
				    pointers[random_below(&seed, ARRAY_SIZE(pointers))]))]++;
		if (!random_below(&seed, 20))
			put(fds[random_below(&seed, 3)], stream,
			    random_stream(round, false, stream));
	}

	EXPECT_EQ(share(4000), seen[0] + seen[EINVAL] + seen[EFAULT] + seen[ENOTTY] + seen[EBADF] +
			       (variant->reads ? 0 : seen[EOPNOTSUPP]));
	EXPECT_TRUE(seen[0] && seen[EINVAL] && seen[EFAULT] && seen[ENOTTY] && seen[EBADF]);
	EXPECT_STREQ("0\n", get(&self->rig, "repairs"));
	close(fds[2]);
	close(fds[3]);
}

FIXTURE(checked) {
	struct rig rig;
};

FIXTURE_SETUP(checked)
{
	unbind_all();
	rig_wire(&self->rig, &usual);
}

/* kmemleak reports an object once it is five seconds old and two scans agree. */
FIXTURE_TEARDOWN(checked)
{
	node_unbind(usual.node);
	sleep_ms(6000);
	write_file(KMEMLEAK, "scan");
	write_file(KMEMLEAK, "scan");
	EXPECT_STREQ("", read_file(KMEMLEAK));
}

TEST_F_TIMEOUT(checked, load_and_unload, 1200)
{
	ASSERT_TRUE(node_bind(usual.node, NULL));
	for (int round = 0; round < 50; round++) {
		char text[32];
		int fd;

		shell("rmmod lcd16x2 && insmod /modules/lcd16x2.ko");
		sprintf(text, "é %d\033[L*", round);
		redirect(DEV, O_TRUNC, text, strlen(text));

		/* Closing the file must free its private screen. */
		fd = open(DEV, O_RDWR);
		EXPECT_EQ(0, ioctl(fd, LCD16X2_IOC_PRIVATE_SCREEN, &(__u32){ 1 }));
		close(fd);
	}
	EXPECT_DISPLAY(&self->rig, "é 49|");
	EXPECT_STREQ("", violations(&self->rig));
}

/* Fail the first allocation, then the second, until binding needs no more. */
TEST_F_TIMEOUT(checked, each_allocation_in_probe_can_fail, 1200)
{
	int fail_nth = open("/proc/thread-self/fail-nth", O_RDWR), failures = 0;
	int bind = open("/sys/bus/platform/drivers/lcd16x2/bind", O_WRONLY);
	char left[16] = "0";

	write_file("/sys/kernel/debug/failslab/ignore-gfp-wait", "N");
	write_file("/sys/kernel/debug/failslab/verbose", "0");
	for (int nth = 1; left[0] == '0'; nth++) {
		bool bound;

		write_file(DEVICES "lcd-4bit-read/driver_override", "\n");
		dprintf(fail_nth, "%d", nth);
		bound = write(bind, usual.node, strlen(usual.node)) > 0;
		ASSERT_GT(pread(fail_nth, left, sizeof(left), 0), 0);
		put(fail_nth, "0", 1);

		failures += !bound;
		if (!bound)
			EXPECT_NE(0, access(DEV, F_OK));
		node_unbind(usual.node);
	}
	TH_LOG("%d allocations made probe fail", failures);
	EXPECT_GT(failures, 20);

	rig_bind(&self->rig);
	echo(&self->rig, "still OK");
	EXPECT_DISPLAY(&self->rig, "still OK|");
	EXPECT_STREQ(DEV, self->rig.dev);
	close(self->rig.fd);
}

TEST_HARNESS_MAIN
