// SPDX-License-Identifier: GPL-2.0
/*
 * The backpack worked directly, beside two peers on the same simulated bus: the
 * in-tree driver on gpio-pcf857x, and a program that makes one transfer a byte.
 * And a module with I2C of its own, beside such a program.
 */
#include <linux/i2c-dev.h>
#include <stdio.h>
#include <stdlib.h>

#include "bench.h"

#define RS	0x01
#define E	0x04
#define LIGHT	0x08

static const struct row {
	const char *name;
	bool fast, big;
	enum job job;
	double time_goal, cpu_goal;
	unsigned int clock;
	bool module;
} rows[] = {
	{ "100 kHz", false, false, ALL, 3.0, 20 },
	{ "100 kHz", false, false, HOME, 35, 60 },
	{ "100 kHz, 190000", false, false, ALL, 3.6, 20, 190000 },
	{ "400 kHz", true, false, ALL, 2.5, 20 },
	{ "20x4, 100 kHz", false, true, ALL, 3.0, 20 },
	{ "20x4, 100 kHz", false, true, HOME, 35, 60 },
	{ "20x4, 100, 190000", false, true, ALL, 3.6, 20, 190000 },
	{ "20x4, 400 kHz", true, true, ALL, 2.5, 20 },
};

static const struct row module_rows[] = {
	{ "module, 100 kHz", .job = ALL, 2.1, .module = true },
	{ "module, 100 kHz", .job = HOME, .module = true },
	{ "module, 190000", .job = ALL, 2.3, .clock = 190000, true },
	{ "module, 400 kHz", true, .job = ALL, .module = true },
};

static void wire(struct rig *rig, const struct row *row, const char *node)
{
	const char *setup = row->module ? "module 2;power" : row->big ? "columns 20;rows 4" : NULL;

	rig_wire(rig, &(struct wiring){ node, setup, row->fast ? "fast" : "backpack" });
}

/* The four edges of a byte, after a level that sets RS up if that has changed. */
void send_levels(int fd, __u8 rs, __u8 byte)
{
	__u8 high = (byte & 0xf0) | rs | LIGHT, low = byte << 4 | rs | LIGHT;
	__u8 levels[] = { high, high | E, high, low | E, low };
	static __u8 last_rs = RS;

	put(fd, levels + (rs == last_rs), sizeof(levels) - (rs == last_rs));
	last_rs = rs;
}

/* With the control bytes that the vendors' libraries use. */
static void send_pair(int fd, __u8 rs, __u8 byte)
{
	put(fd, (__u8[]){ rs ? 0x40 : 0x80, byte }, 2);
}

/* It keeps no copy, and leaves the waiting to the bus: enough for this panel alone. */
static void send_bytewise(struct rig *rig, const char *text, size_t length)
{
	static const __u8 starts[] = { 0x80, 0xc0, 0x94, 0xd4 };
	bool module = strstr(rig->wiring.node, "module");
	void (*send_byte)(int fd, __u8 rs, __u8 byte) = module ? send_pair : send_levels;
	int row = 0;

	send_byte(rig->fd, 0, starts[0]);
	for (size_t i = strlen("\033[H"); i < length; i++)
		send_byte(rig->fd, text[i] == '\n' ? 0 : RS,
			  text[i] == '\n' ? starts[++row] : text[i]);
}

static struct cost measure_in_tree(const struct row *row)
{
	struct cost cost;
	struct rig rig;
	char node[32];

	sprintf(node, "lcd-backpack%s%s", row->fast ? "-fast" : "", row->big ? "-20x4" : "");
	wire(&rig, row, node);
	rig_bind_in_tree(&rig);
	sim(&rig, "zero");
	cost = run_frames(&rig, row->job, write_frame);
	stop_cleanly(&rig);
	return cost;
}

/* Point the rig's file at the chip itself, after the driver has been unbound. */
void open_i2c_device(struct rig *rig)
{
	char text[32];

	sprintf(text, "/dev/i2c-%d", atoi(strrchr(rig->device, '/') + 1));
	rig->fd = open(text, O_RDWR);
	if (ioctl(rig->fd, I2C_SLAVE, strtol(strrchr(rig->device, '-') + 1, NULL, 16)))
		die("cannot use %s", text);
}

/* The program finds the panel as our driver has left it. */
static void measure_others(const struct row *row, struct cost *ours, struct cost *bytewise)
{
	struct rig rig;
	char text[32];

	wire(&rig, row, row->module ? "lcd-module" : row->big ? "lcd-pcf-20x4" : "lcd-pcf");
	rig_bind(&rig);
	set(&rig, "refresh_ms", "0");
	sprintf(text, "%u", row->clock);
	if (row->clock)
		set(&rig, "clock_frequency", text);
	*ours = run_frames(&rig, row->job, write_frame);
	stop_cleanly(&rig);

	open_i2c_device(&rig);
	*bytewise = run_frames(&rig, row->job, send_bytewise);
	stop_cleanly(&rig);
}

/*
 * One endless transfer: four levels a byte, and between bytes as many more as the
 * slowest panel allowed needs. Each address is one byte; 20x4 has two too.
 */
static double wire_limit(const struct row *row)
{
	double level = 9 * (row->fast ? 2.5 : 10), clock = row->clock ?: 110000;
	int bytes = row->job == HOME ? 2 : row->big ? 82 : 34;
	int pads = (43 * 270000 + 500000) / clock / level;

	return (4 * bytes + pads * (bytes - 1)) * level;
}

static void report_modules(const char *only)
{
	printf("\nA module with its own I2C.\n%-17s %-16s %8s %6s %7s %-5s %8s %6s %7s\n", "bus",
	       "job", "bytewise", "ours", "ratio", "goal", "bytewise", "ours", "ratio");

	for (const struct row *row = module_rows; row < module_rows + ARRAY_SIZE(module_rows);
	     row++) {
		struct cost bytewise, ours;

		if (!strstr(row->name, only))
			continue;
		measure_others(row, &ours, &bytewise);

		printf("%-17s %-16s %8.0f %6.0f", row->name, job_names[row->job], bytewise.display,
		       ours.display);
		print_ratio(bytewise.display / ours.display, row->time_goal);
		printf(" %8.0f %6.0f", bytewise.cpu, ours.cpu);
		print_ratio(bytewise.cpu / ours.cpu, 0);
		printf("\n");
	}
}

void report_backpacks(const char *only)
{
	shell("insmod /modules/i2c-dev.ko");
	printf("\nA PCF8574 backpack. \"Bytewise\" is a program that makes one transfer a byte.\n");
	printf("%-17s %-16s %7s %8s %6s %7s %-5s %6s %7s %8s %6s %7s %s\n", "bus", "job", "in-tree",
	       "bytewise", "ours", "ratio", "goal", "/wire", "in-tree", "bytewise", "ours", "ratio",
	       "goal");

	for (const struct row *row = rows; row < rows + ARRAY_SIZE(rows); row++) {
		struct cost theirs, bytewise, ours;

		if (!strstr(row->name, only))
			continue;
		theirs = measure_in_tree(row);
		measure_others(row, &ours, &bytewise);

		printf("%-17s %-16s %7.0f %8.0f %6.0f", row->name, job_names[row->job],
		       theirs.display, bytewise.display, ours.display);
		print_ratio(theirs.display / ours.display, row->time_goal);
		printf(" %5.2fx %7.0f %8.0f %6.0f", ours.display / wire_limit(row), theirs.cpu,
		       bytewise.cpu, ours.cpu);
		print_ratio(theirs.cpu / ours.cpu, row->cpu_goal);
		printf("\n");
	}
	report_modules(only);
}
