// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl setup changing config.txt on a real FAT file system. The program is stopped at
 * each system call, and the disk is looked at as a power cut would leave it.
 */
#include <linux/msdos_fs.h>
#include <sys/ptrace.h>
#include <sys/vfs.h>

#include "lib/pi.h"

#define IMAGE	"/tmp/fat.img"
#define OLD	"dtparam=audio=on\n"
#define NEW	OLD "dtoverlay=lcd16x2-i2c,addr=0x27\n"

/**
 * struct disk - what is on it of config.txt
 * @cluster: where its entry says that it starts, or 0 if there is none
 * @allocated: the table has that cluster in use
 * @text: what is there
 */
struct disk {
	unsigned int cluster;
	bool allocated;
	char text[128];
};

/* From the file behind the loop device, which has only what the kernel has written out. */
static struct disk read_disk(void)
{
	struct msdos_dir_entry root[SECTOR_SIZE / sizeof(struct msdos_dir_entry)];
	int fd = open(IMAGE, O_RDONLY);
	struct fat_boot_sector boot;
	struct disk disk = { };
	__u32 next = 0;
	off_t data;

	pread(fd, &boot, sizeof(boot), 0);
	data = (boot.reserved + boot.fats * boot.fat32.length) * SECTOR_SIZE;
	pread(fd, root, sizeof(root), data);

	for (int i = 0; i < ARRAY_SIZE(root); i++) {
		if (memcmp(root[i].name, "CONFIG  TXT", MSDOS_NAME) ||
		    root[i].size >= sizeof(disk.text))
			continue;
		disk.cluster = root[i].start;
		pread(fd, &next, sizeof(next), boot.reserved * SECTOR_SIZE + disk.cluster * 4);
		pread(fd, disk.text, root[i].size,
		      data + (disk.cluster - FAT_START_ENT) * boot.sec_per_clus * SECTOR_SIZE);
	}
	disk.allocated = next;
	close(fd);
	return disk;
}

static unsigned long free_clusters(void)
{
	struct statfs system;

	statfs(BOOT, &system);
	return system.f_bfree;
}

FIXTURE(fat) {
	struct rig rig;
};

FIXTURE_SETUP(fat)
{
	new_system();
	run("for m in loop nls_cp437 nls_ascii fat vfat i2c-dev; do insmod /modules/$m.ko; done");
	shell("rm -f " IMAGE "; truncate -s 40M " IMAGE " && mkdosfs " IMAGE " >/dev/null");
	shell("mount -t vfat -o loop " IMAGE " " BOOT " && cd " BOOT " && mkdir overlays && %s",
	      "n=overlays/lcd16x2-i2c; " PUT_OVERLAY);

	unbind_all();
	rig_wire(&self->rig, &(struct wiring){ "lcd-bare", NULL, "header" });
	write_file(AUTOPROBE, "1");
}

FIXTURE_TEARDOWN(fat)
{
	write_file(AUTOPROBE, "0");
	run("echo 0x27 >" I2C_DEVICES "i2c-1/delete_device; umount -d " BOOT "; rm -rf /boot");
}

/*
 * What has been freed in memory may be written out at any moment. So the old file's
 * cluster must stay in use until the disk has the new entry.
 */
static void watch(struct __test_metadata *_metadata, const char *option, const char *from,
		  const char *to)
{
	unsigned long room = free_clusters();
	unsigned int stops = 0;
	pid_t child = fork();
	int status;

	if (!child) {
		dup2(open("/dev/null", O_WRONLY), STDOUT_FILENO);
		ptrace(PTRACE_TRACEME, 0, NULL, NULL);
		_exit(execlp("lcdctl", "lcdctl", "setup", "--yes", option, NULL));
	}

	for (; waitpid(child, &status, 0) == child && WIFSTOPPED(status); stops++) {
		struct disk disk = read_disk();
		bool is_new = !strcmp(disk.text, to);

		ASSERT_TRUE(disk.allocated && (is_new || !strcmp(disk.text, from)))
			TH_LOG("at stop %u the disk has '%s'", stops, disk.text);
		ASSERT_TRUE(is_new || free_clusters() <= room)
			TH_LOG("at stop %u the old file was freed", stops);
		room = free_clusters();
		ptrace(PTRACE_SYSCALL, child, NULL, NULL);
	}
	EXPECT_EQ(0, status);
	EXPECT_GT(stops, 100);
	EXPECT_EQ(0, strcmp(to, read_disk().text));
}

TEST_F(fat, config_txt_is_whole_at_every_step)
{
	configure(OLD);
	sync();
	watch(_metadata, "--write", OLD, NEW);
	watch(_metadata, "--remove", NEW, OLD);
	EXPECT_SAYS("ls " BOOT " | xargs", 0,
		    "config.txt config.txt.bak config.txt.bak1 overlays\n");
}

TEST_HARNESS_MAIN
