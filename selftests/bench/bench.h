/* SPDX-License-Identifier: GPL-2.0 */
#ifndef BENCH_H
#define BENCH_H

#include "../lib/rig.h"

enum job { ALL, HOME, FORM_FEED };

/* Microseconds a frame. */
struct cost {
	double display, cpu;
};

/* A task changes the display in another way than a frame of text does, and checks the result. */
struct task {
	void (*send)(struct rig *rig, int frame);
	bool (*is_shown)(const struct sim_state *st, int frame);
};

/* frames.c */
extern const char *const job_names[];

void write_frame(struct rig *rig, const char *text, size_t length);
struct cost run_frames(struct rig *rig, enum job job,
		       void (*send)(struct rig *rig, const char *text, size_t length));
struct cost run_task(struct rig *rig, const struct task *task);
void stop_cleanly(struct rig *rig);
void print_ratio(double ratio, double goal);

/* backpacks.c, interfaces.c and overheads.c */
void send_levels(int fd, __u8 rs, __u8 byte);
void open_i2c_device(struct rig *rig);
void report_interfaces(void);
void report_backpacks(const char *only);
void report_overheads(void);
void report_other_buses(void);

#endif
