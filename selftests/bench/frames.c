// SPDX-License-Identifier: GPL-2.0
/*
 * Sending frames, and what each costs.
 */
#include <stdio.h>

#include "bench.h"

#define FRAMES	20
#define WARM_UP	4

/* Long enough for all that a frame sets off, reading it back included. */
#define PAUSE_MS 100

const char *const job_names[] = {
	[ALL] = "all cells change", [HOME] = "home, one digit", [FORM_FEED] = "FF, one digit",
};

/* The digit that changes is in the last row, as a clock's seconds would be. */
static char cell_of_frame(const struct sim_state *st, enum job job, int frame, int cell)
{
	if (job == ALL)
		return 'A' + (cell + frame) % 26 + frame % 2 * 32;
	return cell == st->columns * st->rows - 5 ? '0' + frame % 10 : 'a' + cell % 26;
}

/* The same bytes for both drivers: no newline after the last row. */
static size_t make_frame(const struct sim_state *st, enum job job, int frame, char *text)
{
	char *end = stpcpy(text, job == FORM_FEED ? "\f" : "\033[H");

	for (int cell = 0; cell < st->columns * st->rows; cell++) {
		if (cell && cell % st->columns == 0)
			*end++ = '\n';
		*end++ = cell_of_frame(st, job, frame, cell);
	}
	return end - text;
}

/* What the guest spends on a sleep, and on being asked what it has spent. */
static double idle_cost(void)
{
	__u64 start = cpu_ns();

	for (int i = 0; i < FRAMES; i++) {
		cpu_ns();
		sleep_ms(PAUSE_MS);
		cpu_ns();
	}
	return (double)(cpu_ns() - start) / FRAMES;
}

void write_frame(struct rig *rig, const char *text, size_t length)
{
	put(rig->fd, text, length);
}

/* Wait for a frame that began at @start and @cpu, add it to the mean, and return the state. */
static struct sim_state finish_frame(struct rig *rig, int frame, __u64 start, __u64 cpu,
				     struct cost *cost)
{
	struct sim_state st;

	sleep_ms(PAUSE_MS);
	cpu = cpu_ns() - cpu;

	st = look(rig);
	if (frame >= WARM_UP) {
		cost->display += (st.changed_ns - start) / 1e3 / FRAMES;
		cost->cpu += cpu / 1e3 / FRAMES;
	}

	/* Start each frame at another point between two ticks. */
	usleep(1000 + frame * 1370 % 4000);
	return st;
}

struct cost run_frames(struct rig *rig, enum job job,
		       void (*send)(struct rig *rig, const char *text, size_t length))
{
	struct sim_state st = look(rig);
	struct cost cost = { .cpu = -idle_cost() / 1e3 };

	for (int frame = 0; frame < WARM_UP + FRAMES; frame++) {
		char text[256];
		size_t length = make_frame(&st, job, frame, text);
		__u64 cpu = cpu_ns(), start = now_ns();

		send(rig, text, length);
		st = finish_frame(rig, frame, start, cpu, &cost);
		for (int cell = 0; cell < st.columns * st.rows; cell++)
			if (st.display[cell].code != cell_of_frame(&st, job, frame, cell))
				die("%s shows a wrong frame: %s", rig->dev, describe(&st));
	}
	return cost;
}

struct cost run_task(struct rig *rig, const struct task *task)
{
	struct cost cost = { .cpu = -idle_cost() / 1e3 };

	for (int frame = 0; frame < WARM_UP + FRAMES; frame++) {
		__u64 cpu = cpu_ns(), start = now_ns();
		struct sim_state st;

		task->send(rig, frame);
		st = finish_frame(rig, frame, start, cpu, &cost);
		if (!task->is_shown(&st, frame))
			die("%s shows a wrong frame: %s", rig->dev, describe(&st));
	}
	return cost;
}

void stop_cleanly(struct rig *rig)
{
	if (*violations(rig))
		die("%s broke a limit on %s: %s", rig->dev, rig->wiring.node, violations(rig));
	rig_stop(rig);
}

void print_ratio(double ratio, double goal)
{
	if (goal)
		printf(" %6.2fx %c%-4g", ratio, ratio >= goal ? '>' : '!', goal);
	else
		printf(" %6.2fx      ", ratio);
}
