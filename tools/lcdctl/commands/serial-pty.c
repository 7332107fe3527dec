// SPDX-License-Identifier: GPL-2.0
/*
 * Creates a pseudo-terminal that other programs open through a symbolic link.
 */
#include <fcntl.h>
#include <grp.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

#include "lib/errors.h"
#include "serial-pty.h"
#include "serial-systemd.h"

static int create(void)
{
	int master = posix_openpt(O_RDWR | O_NOCTTY), slave;
	const struct group *gpio = getgrnam("gpio");
	struct termios modes;

	if (master < 0 || grantpt(master) || unlockpt(master))
		fail(STATUS_FILE, "cannot open a pseudo-terminal: %m");

	/* We keep this end open, so that clients can connect and disconnect. */
	slave = open(ptsname(master), O_RDWR | O_NOCTTY);
	if (slave < 0 || tcgetattr(slave, &modes))
		fail(STATUS_FILE, "%s: %m", ptsname(master));
	cfmakeraw(&modes);
	tcsetattr(slave, TCSANOW, &modes);

	/* The group that may use the panel may also use this terminal. */
	fchmod(slave, gpio && !fchown(slave, -1, gpio->gr_gid) ? 0660 : 0600);

	systemd_store_fd("slave", slave);
	systemd_store_fd("master", master);
	return master;
}

/* Return the master side. systemd keeps it across a restart, so clients stay connected. */
int pty_open(const char *link)
{
	int master = systemd_stored_fd("master");
	struct stat old;
	char target[16];

	if (master < 0)
		master = create();

	if (!lstat(link, &old) &&
	    (readlink(link, target, sizeof(target)) < 9 || strncmp(target, "/dev/pts/", 9)))
		fail(STATUS_FILE, "%s already exists, and is not a link to a pseudo-terminal",
		     link);
	unlink(link);
	if (symlink(ptsname(master), link))
		fail(STATUS_FILE, "%s: %m", link);
	return master;
}
