// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl setup changing config.txt on a real FAT file system. The program is stopped at
 * each system call, and the disk is looked at as a power cut would leave it.
 */
#include <linux/msdos_fs.h>
#include <sys/vfs.h>

#include "lib/pi.h"
#include "lib/trace.h"

#define IMAGE	"/tmp/fat.img"
#define OLD	"dtparam=audio=on\n"
#define NEW	OLD "dtoverlay=lcd16x2-i2c,addr=0x27\n"

/* The root directory has at most this many sectors. Each sector is one cluster. */
#define SECTORS	8

/**
 * struct disk - the state of config.txt on the disk
 * @cluster: the first cluster in the file's directory entry, or 0 if there is no entry
 * @allocated: true if the allocation table marks that cluster as used
 * @text: the contents of that cluster
 * @backup: the contents of config.txt.bak, or "" if there is none
 * @sector: the sector of the root directory that holds the file's entry
 * @root: the entries of the root directory
 */
struct disk {
	unsigned int cluster;
	bool allocated;
	char text[128], backup[128];
	unsigned int sector;
	struct msdos_dir_entry root[SECTORS * MSDOS_DPS];
};

/* Read the file behind the loop device. It has only what the kernel has written out. */
static struct disk read_disk(void)
{
	int fd = open(IMAGE, O_RDONLY);
	struct fat_boot_sector boot;
	struct disk disk = { };
	struct msdos_dir_entry *root = disk.root;
	__u32 next = FAT_START_ENT;
	off_t data, cluster_size;

	pread(fd, &boot, sizeof(boot), 0);
	cluster_size = boot.sec_per_clus * SECTOR_SIZE;
	data = (boot.reserved + boot.fats * boot.fat32.length) * SECTOR_SIZE;
	for (int i = 0; i < SECTORS && next >= FAT_START_ENT && next < BAD_FAT32; i++) {
		pread(fd, root + i * MSDOS_DPS, SECTOR_SIZE,
		      data + (next - FAT_START_ENT) * SECTOR_SIZE);
		pread(fd, &next, sizeof(next), boot.reserved * SECTOR_SIZE + next * 4);
	}

	next = 0;
	for (int i = 0; i < ARRAY_SIZE(disk.root); i++) {
		off_t start = data + (root[i].start - FAT_START_ENT) * cluster_size;

		if (root[i].size >= sizeof(disk.text))
			continue;
		if (!memcmp(root[i].name, "CONFIG~1BAK", MSDOS_NAME))
			pread(fd, disk.backup, root[i].size, start);
		if (memcmp(root[i].name, "CONFIG  TXT", MSDOS_NAME))
			continue;
		disk.cluster = root[i].start;
		disk.sector = i / MSDOS_DPS;
		pread(fd, &next, sizeof(next), boot.reserved * SECTOR_SIZE + disk.cluster * 4);
		pread(fd, disk.text, root[i].size, start);
	}
	disk.allocated = next;
	close(fd);
	return disk;
}

/*
 * The sectors that one call writes reach the card in any order. So the file's new entry may
 * be there beside any other sector as it was @before. A check of the file system would empty
 * the later of two entries with one cluster.
 */
static bool may_share_its_cluster(const struct disk *now, const struct disk *before)
{
	for (int i = 0; i < ARRAY_SIZE(before->root); i++) {
		const struct msdos_dir_entry *entry = &before->root[i];

		if (i / MSDOS_DPS != now->sector && !IS_FREE(entry->name) &&
		    entry->start == now->cluster)
			return true;
	}
	return false;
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
	struct disk before = read_disk();
	unsigned int stops = 0;
	struct trace trace;

	for (trace_start(&trace, option); trace_next(&trace); stops++) {
		struct disk disk = read_disk();
		bool is_new = !strcmp(disk.text, to);

		ASSERT_TRUE(disk.allocated && (is_new || !strcmp(disk.text, from)))
			TH_LOG("at stop %u the disk has '%s'", stops, disk.text);
		ASSERT_TRUE(is_new || free_clusters() <= room)
			TH_LOG("at stop %u the old file was freed", stops);
		ASSERT_FALSE(may_share_its_cluster(&disk, &before))
			TH_LOG("at stop %u", stops);
		room = free_clusters();
		before = disk;
	}
	EXPECT_EQ(0, trace.status);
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

/* The draft then gets an entry in an earlier sector than the file's. */
TEST_F(fat, and_after_deleted_entries)
{
	shell("cd " BOOT "; touch $(seq 40); : >config.txt; rm $(seq 40)");
	configure(OLD);
	sync();
	ASSERT_GT(read_disk().sector, 0);
	watch(_metadata, "--write", OLD, NEW);
	watch(_metadata, "--remove", NEW, OLD);
}

/*
 * With these mount options, rename() writes the new entry before it deletes the temporary
 * file's. If the power fails in between, fsck can empty config.txt. So the backup must be on
 * the disk by then, and the man page's command must bring it back.
 */
TEST_F(fat, backup_survives_a_power_cut_inside_rename)
{
	static const char *const options[] = { "sync", "dirsync" };
	struct trace trace;

	for (int i = 0; i < ARRAY_SIZE(options); i++) {
		shell("rm -f " CONFIG "*; umount -d " BOOT);
		shell("mount -t vfat -o loop,%s " IMAGE " " BOOT, options[i]);
		configure(OLD);
		sync();

		trace_start(&trace, "--write");
		while (trace.call != SYS_renameat)
			ASSERT_TRUE(trace_next(&trace));
		EXPECT_EQ(0, strcmp(OLD, read_disk().backup));
		EXPECT_EQ(0, trace_finish(&trace));

		configure("");
		EXPECT_EQ(0, run("$(sed -n 's/^sudo \\(cp .*config.txt.bak\\)/\\1/p' /lcdctl.1)"));
		EXPECT_STREQ(OLD, read_file(CONFIG));
	}
}

TEST_HARNESS_MAIN
