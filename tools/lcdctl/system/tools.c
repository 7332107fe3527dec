// SPDX-License-Identifier: GPL-2.0
/*
 * Runs system programs such as modprobe and dtoverlay.
 */
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "lib/input.h"
#include "lib/memory.h"
#include "lib/undo.h"
#include "tools.h"

static __noreturn void exec_command(char *command, int output)
{
	char **words = check_alloc(calloc(strlen(command) + 2, sizeof(*words)));
	sigset_t none;

	for (char **word = words; command; word++)
		*word = strsep(&command, " ");
	setenv("PATH", xasprintf("%s:/usr/sbin:/sbin", getenv("PATH") ?: "/usr/bin:/bin"), 1);
	dup2(output, STDOUT_FILENO);

	/* setup blocks signals, but Ctrl-C must stop a command that hangs. */
	sigemptyset(&none);
	sigprocmask(SIG_SETMASK, &none, NULL);
	execvp(*words, words);
	_exit(1);
}

/*
 * Run @command, which is split at spaces and does not go through a shell. Return its output, or
 * NULL if it is missing or fails. Its own error messages go to the user.
 */
const char *run_tool(const char *command)
{
	int output = memfd_create("output", 0), status = 0;
	const char *text = NULL;
	size_t size;
	pid_t child;

	fflush(stdout);
	child = output < 0 ? -1 : fork();
	if (!child)
		exec_command(xasprintf("%s", command), output);
	if (child > 0 && waitpid(child, &status, 0) == child && !status)
		text = input_bytes(xasprintf("/proc/self/fd/%d", output), &size, NULL);
	close(output);
	if (WIFSIGNALED(status))
		undo_wait(-1);
	return text;
}

/* Drivers load and create their files asynchronously. Return true if @path appeared. */
bool wait_for_path(const char *path)
{
	for (int tries = 0; tries < 50 && access(path, F_OK); tries++)
		usleep(100000);
	return !access(path, F_OK);
}

/* Run @command unless @path exists already. Return true if @path exists afterwards. */
bool run_and_wait_for_path(const char *path, const char *command)
{
	return !access(path, F_OK) || (run_tool(command) && wait_for_path(path));
}
