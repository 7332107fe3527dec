// SPDX-License-Identifier: GPL-2.0
/*
 * Time, for the commands that wait.
 */
#include <poll.h>
#include <time.h>

#include "wait.h"

long long now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

/* Returns whether @fd can be read within @ms; with -1 it only waits. A signal ends the wait. */
bool wait_for(int fd, int ms)
{
	return poll(&(struct pollfd){ fd, POLLIN }, 1, ms < 0 ? 0 : ms) > 0;
}
