// SPDX-License-Identifier: GPL-2.0
/*
 * Time and signals, for the commands that wait.
 */
#include <signal.h>
#include <stdatomic.h>
#include <time.h>

#include "process.h"

static atomic_bool stopping;

long long now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

static void note_stop(int signal)
{
	stopping = true;
}

/* They then end a wait, and not the process. */
void catch_stop_signals(void)
{
	struct sigaction action = { .sa_handler = note_stop };

	sigaction(SIGINT, &action, NULL);
	sigaction(SIGTERM, &action, NULL);
}

bool must_stop(void)
{
	return stopping;
}
