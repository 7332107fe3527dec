// SPDX-License-Identifier: GPL-2.0
/*
 * This driver and the in-tree one on the same simulated panel, in a guest whose
 * time is counted. Documentation/performance.rst explains the figures.
 *
 * Fails if a frame is wrong or a limit of the bus is broken. A figure that
 * misses its goal is marked, and is no failure. An argument picks rows by name.
 */
#include <stdio.h>
#include <stdlib.h>

#include "bench.h"

static const struct row {
	const char *name;
	struct wiring wiring;
	enum job job;
	double time_goal, cpu_goal;
	const char *clock;
	const char *settle;
} rows[] = {
#define BIG "columns 20;rows 4"
	{ "defaults", { "lcd-4bit" }, ALL, 1.5, 8, .settle = "2000" },
	{ "defaults", { "lcd-4bit" }, HOME, .settle = "2000" },
	{ "defaults, flag", { "lcd-4bit-read" }, ALL, .settle = "2000" },
	{ "4-bit", { "lcd-4bit" }, ALL, 1.6, 10 },
	{ "4-bit", { "lcd-4bit" }, HOME, 25, 150 },
	{ "4-bit", { "lcd-4bit" }, FORM_FEED, 50, 50 },
	{ "4-bit, 190000", { "lcd-4bit" }, ALL, 2.6, 10, "190000" },
	{ "4-bit, busy flag", { "lcd-4bit-read" }, ALL, 3.2, 4 },
	{ "expander", { "lcd-backpack", NULL, "backpack" }, ALL, 1.65, 4 },
	{ "expander", { "lcd-backpack", NULL, "backpack" }, HOME, 15, 25 },
	{ "8-bit", { "lcd-8bit" }, ALL },
	{ "8-bit", { "lcd-8bit" }, HOME },
	{ "8-bit", { "lcd-8bit" }, FORM_FEED },
	{ "8-bit, 190000", { "lcd-8bit" }, ALL, .clock = "190000" },
	{ "8-bit, busy flag", { "lcd-8bit-read" }, ALL },
	{ "20x4", { "lcd-20x4", BIG }, ALL, 1.6, 10 },
	{ "20x4", { "lcd-20x4", BIG }, HOME, 25, 50 },
	{ "20x4", { "lcd-20x4", BIG }, FORM_FEED, 50, 50 },
	{ "20x4, 190000", { "lcd-20x4", BIG }, ALL, 2.6, 10, "190000" },
	{ "20x4, busy flag", { "lcd-20x4-read", BIG }, ALL, 3.2, 4 },
	{ "20x4, expander", { "lcd-backpack-20x4", BIG, "backpack" }, ALL, 1.65, 4 },
	{ "20x4, expander", { "lcd-backpack-20x4", BIG, "backpack" }, HOME, 15, 25 },
};

static struct cost measure(const struct row *row, bool ours)
{
	struct cost cost;
	struct rig rig;

	rig_wire(&rig, &row->wiring);
	if (ours) {
		rig_bind(&rig);
		set(&rig, "refresh_ms", "0");
		set(&rig, "settle_ns", row->settle ?: "0");
		if (row->clock)
			set(&rig, "clock_frequency", row->clock);
	} else {
		rig_bind_in_tree(&rig);
		sim(&rig, "zero");
	}

	cost = run_frames(&rig, row->job, write_frame);
	stop_cleanly(&rig);
	return cost;
}

/* Up to the last strobe, a 270 kHz panel is busy with each address and all but one cell. */
static double panel_limit(const struct row *row)
{
	bool big = row->wiring.setup;

	if (row->job != ALL)
		return 39;
	return big ? 39 + 79 * 43 : 2 * 39 + 31 * 43;
}

/* The in-tree driver cannot work two controllers. */
static void compare_controllers(void)
{
	const struct row one = { .wiring = { "lcd-40x2", "columns 40" }, .settle = "2000" };
	const struct row two = { .wiring = { "lcd-40x4", "columns 40;rows 4;dual 1" },
				 .settle = "2000" };
	double half = measure(&one, true).display, whole = measure(&two, true).display;

	printf("\nAt the defaults, a frame is %.0f on 40x2 and %.0f on 40x4: %.2f times %c1.2\n",
	       half, whole, whole / half, whole / half < 1.2 ? '<' : '!');
}

int main(int argc, char **argv)
{
	/* Work that is left over from the boot would be counted in the first row. */
	sleep_ms(30000);

	setvbuf(stdout, NULL, _IOLBF, 0);
	printf("Simulated: a 270 kHz panel, 1 ns an instruction. Microseconds a frame.\n"
	       "After each ratio, > is a goal met and ! a goal missed.\n"
	       "Outside the rows of the defaults, hit,settle-ns is 0.\n\n");
	printf("%-35s%-37s%s\n", "", "until the display is right", "CPU");
	printf("%-17s %-16s %7s %6s %7s %-5s %6s %7s %6s %7s %s\n", "wiring", "job", "in-tree",
	       "ours", "ratio", "goal", "/limit", "in-tree", "ours", "ratio", "goal");

	for (const struct row *row = rows; row < rows + ARRAY_SIZE(rows); row++) {
		struct cost theirs, ours;

		if (argc > 1 && !strstr(row->name, argv[1]))
			continue;
		theirs = measure(row, false);
		ours = measure(row, true);
		printf("%-17s %-16s %7.0f %6.0f", row->name, job_names[row->job], theirs.display,
		       ours.display);
		print_ratio(theirs.display / ours.display, row->time_goal);
		printf(" %5.1fx %7.0f %6.0f", ours.display / panel_limit(row), theirs.cpu,
		       ours.cpu);
		print_ratio(theirs.cpu / ours.cpu, row->cpu_goal);
		printf("\n");
	}

	compare_controllers();
	report_backpacks(argc > 1 ? argv[1] : "");

	printf("\n");
	if (argc < 2 || !strcmp(argv[1], "overheads"))
		report_overheads();
	if (argc < 2 || !strcmp(argv[1], "buses"))
		report_other_buses();
	if (argc < 2 || !strcmp(argv[1], "interfaces"))
		report_interfaces();
	return 0;
}
