// SPDX-License-Identifier: GPL-2.0
/*
 * Talks to systemd, as sd_notify(3) and sd_listen_fds(3) describe. These functions do nothing
 * if the program was not started by systemd.
 */
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include "serial-systemd.h"

#define FIRST_STORED_FD	3

/* Send @text, together with @fd unless that is -1. */
static void notify(const char *text, int fd)
{
	const char *path = getenv("NOTIFY_SOCKET");
	struct sockaddr_un address = { AF_UNIX };
	union {
		struct cmsghdr header;
		char room[CMSG_SPACE(sizeof(fd))];
	} control = { .header = { CMSG_LEN(sizeof(fd)), SOL_SOCKET, SCM_RIGHTS } };
	struct msghdr message = {
		.msg_name = &address,
		.msg_iov = &(struct iovec){ (void *)text, strlen(text) },
		.msg_iovlen = 1,
		.msg_control = &control,
		.msg_controllen = fd < 0 ? 0 : sizeof(control),
	};
	int sock;

	if (!path || strlen(path) >= sizeof(address.sun_path))
		return;

	stpcpy(address.sun_path, path);
	if (*path == '@')
		*address.sun_path = '\0';
	message.msg_namelen = offsetof(struct sockaddr_un, sun_path) + strlen(path);
	memcpy(CMSG_DATA(&control.header), &fd, sizeof(fd));

	sock = socket(AF_UNIX, SOCK_DGRAM, 0);
	sendmsg(sock, &message, 0);
	close(sock);
}

/* systemd starts the services that depend on us only after this. */
void systemd_say_ready(void)
{
	notify("READY=1", -1);
}

/* Ask systemd to keep @fd across a restart. It replaces any descriptor with that name. */
void systemd_store_fd(const char *name, int fd)
{
	char text[64];

	snprintf(text, sizeof(text), "FDSTOREREMOVE=1\nFDNAME=%s", name);
	notify(text, -1);
	snprintf(text, sizeof(text), "FDSTORE=1\nFDNAME=%s", name);
	notify(text, fd);
}

/* Return the descriptor that systemd kept under @name, or -1. */
int systemd_stored_fd(const char *name)
{
	const char *names = getenv("LISTEN_FDNAMES");
	size_t length;

	if (!names || atoi(getenv("LISTEN_PID") ?: "0") != getpid())
		return -1;

	for (int fd = FIRST_STORED_FD; *names; fd++, names += length + !!names[length]) {
		length = strcspn(names, ":");
		if (length == strlen(name) && !strncmp(names, name, length))
			return fd;
	}
	return -1;
}
