// SPDX-License-Identifier: GPL-2.0
/*
 * A list of changes to undo if the program fails or a signal ends it. The signals are
 * blocked and noticed only in undo_wait(), so that no change is left half made.
 */
#include <assert.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <sys/signalfd.h>

#include "undo.h"

#define MAX_STEPS 4

static void (*steps[MAX_STEPS])(void *);
static void *step_data[MAX_STEPS];
static unsigned int step_count;
static sigset_t blocked;
static int signals = -1;

void undo_begin(void)
{
	static const int endings[] = { SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE, 0 };
	struct sigaction action;
	sigset_t inherited;

	sigprocmask(SIG_BLOCK, NULL, &inherited);
	for (const int *each = endings; *each; each++)
		if (!sigaction(*each, NULL, &action) && action.sa_handler != SIG_IGN &&
		    !sigismember(&inherited, *each))
			sigaddset(&blocked, *each);

	sigprocmask(SIG_BLOCK, &blocked, NULL);
	signals = signalfd(-1, &blocked, SFD_CLOEXEC);
}

void undo_add(void (*undo)(void *), void *data)
{
	assert(step_count < MAX_STEPS);
	step_data[step_count] = data;
	steps[step_count++] = undo;
}

/*
 * Wait until @fd can be read. With -1, do not wait. If a signal has arrived, undo every
 * change and let the signal end the program.
 */
void undo_wait(int fd)
{
	struct pollfd both[] = { { signals, POLLIN }, { fd, POLLIN } };

	poll(both, 2, fd < 0 ? 0 : -1);
	if (both[0].revents)
		undo_end();
}

/* Undo the newest change first. A step that calls fail() comes back here for the rest. */
void undo_run(void)
{
	while (step_count) {
		step_count--;
		steps[step_count](step_data[step_count]);
	}
}

/* Keep the changes that are on the list, whatever happens next. */
void undo_keep(void)
{
	step_count = 0;
}

/* Undo the changes that are still on the list. A blocked signal ends the program now. */
void undo_end(void)
{
	undo_run();
	fflush(stdout);
	sigprocmask(SIG_UNBLOCK, &blocked, NULL);
}
