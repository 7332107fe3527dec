// SPDX-License-Identifier: GPL-2.0
/*
 * The figures that have no in-tree counterpart: write() itself, long streams,
 * memory, and the cost of doing nothing.
 */
#include <stdio.h>
#include <stdlib.h>

#include "bench.h"

#define TRACING	"/sys/kernel/tracing/"
#define MB	1000000

static const struct wiring usual = { "lcd-4bit" };

static void report(const char *what, double value, const char *unit, double goal)
{
	printf("%-52s %9.*f %-5s", what, value < 10 && value != (int)value ? 3 : 0, value, unit);
	if (goal)
		printf(" %c%g", value < goal ? '<' : '!', goal);
	printf("\n");
}

static void trace_start(const char *events)
{
	shell("cd " TRACING " && echo 8192 >buffer_size_kb && echo >trace && echo %s >set_event",
	      events);
}

static FILE *trace_stop(void)
{
	write_file(TRACING "tracing_on", "0");
	shell("cd " TRACING " && echo >set_event && cat trace >/tmp/trace && echo 1 >tracing_on");
	return fopen("/tmp/trace", "r");
}

/* Bytes of the slab allocations that were traced, and were not freed again. */
struct memory {
	long held, peak, by_driver;
};

static struct memory traced_memory(void)
{
	static struct {
		unsigned long pointer;
		long size;
		bool by_driver;
	} live[4096];
	struct memory memory = { };
	FILE *trace = trace_stop();
	char line[512], *field;
	int used = 0;

	while (fgets(line, sizeof(line), trace)) {
		unsigned long pointer;

		field = strstr(line, " ptr=");
		if (!field)
			continue;
		pointer = strtoul(field + 5, NULL, 16);
		field = strstr(line, "bytes_alloc=");

		if (field && used < ARRAY_SIZE(live)) {
			live[used].pointer = pointer;
			live[used].size = atol(field + 12);
			live[used].by_driver = strstr(line, "[lcd16x2]") ||
					       strstr(line, "=devm_") || strstr(line, "=__dev");
			memory.held += live[used++].size;
			memory.peak = memory.held > memory.peak ? memory.held : memory.peak;
		}
		for (int i = 0; !field && i < used; i++) {
			if (live[i].pointer == pointer) {
				memory.held -= live[i].size;
				live[i] = live[--used];
			}
		}
	}
	fclose(trace);

	for (int i = 0; i < used; i++)
		memory.by_driver += live[i].by_driver ? live[i].size : 0;
	return memory;
}

static void trace_memory(void)
{
	char pid[16];

	sprintf(pid, "%d", getpid());
	write_file(TRACING "set_event_pid", pid);
	write_file(TRACING "options/hash-ptr", "0");
	trace_start("kmem:kmalloc kmem:kfree kmem:kmem_cache_alloc kmem:kmem_cache_free");
	write_file(TRACING "trace", "\n");
}

static void report_memory(struct rig *rig)
{
	struct memory memory;

	rig_wire(rig, &usual);
	trace_memory();
	node_bind(usual.node, NULL);
	memory = traced_memory();
	node_unbind(usual.node);
	report("memory a panel: the driver's own", memory.by_driver / 1024.0, "KiB", 16);
	report("  with the kernel's sysfs, LED and device objects", memory.held / 1024.0, "KiB", 0);
}

static void report_write(struct rig *rig)
{
	__u64 total = 0;

	for (int i = 0; i < 100; i++) {
		const char *text = i % 2 ? "\033[H0123456789abcdef0123456789abcdef" :
					   "\033[HABCDEFGHIJKLMNOPQRSTUVWXYZABCDEF";
		__u64 start = now_ns();

		put(rig->fd, text, strlen(text));
		total += now_ns() - start;
		sleep_ms(7);
	}
	report("write() of 32 characters returns in", total / 100e3, "us", 30);
}

static void report_seq(struct rig *rig)
{
	__u64 start = now_ns();

	shell("seq 1 100000 >%s", rig->dev);
	report("seq 1 100000, until the display is right", (now_ns() - start) / 1e6, "ms", 1000);
	if (strcmp(display(rig), "99999|100000"))
		die("seq ends on %s", display(rig));
}

static void report_long_writes(struct rig *rig)
{
	static const char line[] = "\033[32mOK\033[m 21.5 degrees, wind 12 km/h, café is open\n";
	char *text = malloc(10 * MB);
	double ms[2];

	for (int i = 0; i < 10 * MB; i++)
		text[i] = line[i % strlen(line)];

	for (int i = 0; i < 2; i++) {
		size_t size = i ? 10 * MB : MB;
		__u64 start;

		trace_memory();
		start = now_ns();
		put(rig->fd, text, size);
		fsync(rig->fd);
		ms[i] = (now_ns() - start) / 1e6;
		report(i ? "one write() of 10 MB" : "one write() of 1 MB", ms[i], "ms",
		       i ? 0 : 450);
		report("  most kernel memory held", traced_memory().peak / 1024.0, "KiB", 0);
	}
	report("  10 MB against 1 MB", ms[1] / ms[0], "times", 10.5);
	free(text);
}

/* The driver's work items are the only thing of its own that can wake a CPU. */
static int wake_ups_in_a_minute(void)
{
	char line[512];
	int count = 0;
	FILE *trace;

	shell("echo >" TRACING "set_event_pid");
	trace_start("workqueue:workqueue_execute_start");
	sleep_ms(60000);
	for (trace = trace_stop(); fgets(line, sizeof(line), trace);)
		count += !!strstr(line, "[lcd16x2]");
	fclose(trace);
	return count;
}

static void report_wake_ups(struct rig *rig)
{
	report("work items in an idle minute, refresh off", wake_ups_in_a_minute(), "", 1);
	set(rig, "refresh_ms", "5000");
	report("work items in an idle minute, refresh on", wake_ups_in_a_minute(), "", 0);
}

static double cpu_share(unsigned int seconds)
{
	__u64 start = cpu_ns();

	sleep_ms(seconds * 1000);
	return (cpu_ns() - start) / 1e7 / seconds;
}

static void report_scrolling(const char *what, const struct wiring *wiring)
{
	struct rig rig;
	double still;

	rig_start(&rig, wiring);
	set(&rig, "refresh_ms", "0");
	still = cpu_share(120);
	echo(&rig, "\033[?1602hWhile My Guitar Gently Weeps (Remastered)\n"
		   "Orchestre de la Société des Concerts");
	report(what, cpu_share(120) - still, "% CPU", 0.2);
	stop_cleanly(&rig);
}

static void report_refresh(const char *what, const struct wiring *wiring, double goal)
{
	unsigned int seconds = goal ? 3600 : 300;
	struct rig rig;
	double share;

	rig_start(&rig, wiring);
	echo(&rig, "café 21.5°C\nrefreshed");
	sim(&rig, "zero");
	share = cpu_share(seconds);
	if (count(&rig, SIM_CHANGES) || *violations(&rig))
		die("refreshing disturbed the display: %s", violations(&rig));

	set(&rig, "refresh_ms", "0");
	report(what, share - cpu_share(seconds), "% CPU", goal);
	rig_stop(&rig);
}

static void report_bus_share(void)
{
	struct rig rig;
	__u64 start;

	rig_start(&rig, &(struct wiring){ "lcd-pcf", NULL, "backpack" });
	echo(&rig, "Plain text\nin two rows");
	start = look(&rig).held_ns;
	sleep_ms(300000);
	report("the same with plain text, share of a 100 kHz bus",
	       (look(&rig).held_ns - start) / 3e9, "%", 0.5);
	stop_cleanly(&rig);
}

static double frame_time(const char *adapter, const char *setup)
{
	struct rig rig;
	double time;

	rig_start(&rig, &(struct wiring){ "lcd-pcf", setup, adapter });
	set(&rig, "refresh_ms", "0");
	time = run_frames(&rig, ALL, write_frame).display;
	stop_cleanly(&rig);
	return time;
}

/* The goals of the last five rows are a little above the times of padded transfers. */
void report_other_buses(void)
{
	double described = frame_time("backpack", NULL), unknown = frame_time("undescribed", NULL);

	report("a frame on i2c-gpio at 100 kHz", frame_time("banged", NULL), "us", 18000);
	report("a frame on a bus with no description, at 100 kHz", unknown, "us", 0);
	report("  against a described bus", unknown / described, "times", 1.3);
	report("  at 400 kHz", frame_time("undescribed", "i2c_hz 400000"), "us", 11100);
	report("  at 1 MHz", frame_time("undescribed", "i2c_hz 1000000"), "us", 5050);
	report("  at 100 kHz, with 1 ms more for each transfer",
	       frame_time("undescribed", "transfer_us 1000"), "us", 50500);
	report("  at 400 kHz, with 1 ms more for each transfer",
	       frame_time("undescribed", "i2c_hz 400000;transfer_us 1000"), "us", 20100);
	report("  at 100 kHz, with 4 ms more for each transfer",
	       frame_time("undescribed", "transfer_us 4000"), "us", 83500);
}

void report_overheads(void)
{
	struct rig rig;

	shell("mount -t tracefs trace " TRACING);
	report_memory(&rig);

	rig_start(&rig, &usual);
	set(&rig, "refresh_ms", "0");
	report_write(&rig);
	report_seq(&rig);
	report_long_writes(&rig);
	report_wake_ups(&rig);
	if (*violations(&rig))
		die("a limit was broken: %s", violations(&rig));
	rig_stop(&rig);

	report_scrolling("two moving rows, 4-bit", &usual);
	report_scrolling("two moving rows, backpack",
			 &(struct wiring){ "lcd-pcf", NULL, "backpack" });
	report_refresh("refresh for an hour, 4-bit", &usual, 0.03);
	report_refresh("refresh for an hour, 4-bit with read-back",
		       &(struct wiring){ "lcd-4bit-read" }, 0.1);
	report_refresh("refresh for five minutes, expander",
		       &(struct wiring){ "lcd-backpack", NULL, "backpack" }, 0);
	report_refresh("refresh for five minutes, backpack",
		       &(struct wiring){ "lcd-pcf", NULL, "backpack" }, 0);
	report_bus_share();
}
