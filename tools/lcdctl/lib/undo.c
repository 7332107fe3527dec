// SPDX-License-Identifier: GPL-2.0
/*
 * Something to take back if the program fails or is told to end. Meanwhile those signals
 * are held, and looked at only where it waits, so that no step is left half done.
 */
#include <poll.h>
#include <signal.h>
#include <stddef.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "undo.h"

static void (*pending)(void);
static sigset_t held;
static int signals = -1;

void undo_begin(void (*undo)(void))
{
	static const int endings[] = { SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE, 0 };
	struct sigaction action;
	sigset_t blocked;

	sigprocmask(SIG_BLOCK, NULL, &blocked);
	sigemptyset(&held);
	for (const int *each = endings; *each; each++)
		if (!sigaction(*each, NULL, &action) && action.sa_handler != SIG_IGN &&
		    !sigismember(&blocked, *each))
			sigaddset(&held, *each);

	pending = undo;
	sigprocmask(SIG_BLOCK, &held, NULL);
	signals = signalfd(-1, &held, SFD_CLOEXEC);
}

/* Until @fd can be read, or with -1 not at all. If a signal has come, this does not return. */
void undo_wait(int fd)
{
	struct pollfd both[] = { { signals, POLLIN }, { fd, POLLIN } };

	poll(both, 2, fd < 0 ? 0 : -1);
	if (both[0].revents)
		undo_run();
}

void undo_run(void)
{
	void (*undo)(void) = pending;

	/* It may fail in its turn. */
	pending = NULL;
	if (undo) {
		undo();
		undo_end();
	}
}

/* A signal that was held ends the program now, as it would have. */
void undo_end(void)
{
	pending = NULL;
	close(signals);
	signals = -1;
	sigprocmask(SIG_UNBLOCK, &held, NULL);
}
