// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl serial: a pseudo-terminal that speaks the Pertelian protocol, which the
 * packaged LCDproc and lcd4linux both know.
 *
 * That is an HD44780's own instructions and data. They go to a copy of a controller
 * here, and the driver is given whole frames of it. So a frame that is the same costs
 * the bus nothing, and a panel that comes back gets all that it has missed.
 */
#include <fcntl.h>
#include <grp.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <termios.h>
#include <unistd.h>

#include "commands.h"
#include "lib/panel.h"
#include "lib/process.h"

#define ESCAPE		0xfe
#define LIGHT_OFF	0x02
#define LIGHT_ON	0x03

#define LINE		40
#define LINE_2		0x40
#define CGRAM_SIZE	64
#define RAW_CODE	0xf000

/* A client's frame comes in many writes. It is taken to be whole after such a pause. */
#define PAUSE_MS	20
#define LONGEST_MS	200	/* from a client that never pauses */
#define IDLE_MS		1000

struct controller {
	unsigned char ddram[2 * LINE], cgram[CGRAM_SIZE];
	unsigned int at, shift, defined;
	bool in_cgram, backwards, shifts;
	bool dark, cursor, blink, unlit;
	bool escaped;
};

static void step(struct controller *ctl, bool back)
{
	unsigned int size = ctl->in_cgram ? CGRAM_SIZE : 2 * LINE;

	ctl->at = (ctl->at + (back ? size - 1 : 1)) % size;
}

static void shift(struct controller *ctl, bool right)
{
	ctl->shift = (ctl->shift + (right ? LINE - 1 : 1)) % LINE;
}

static void take_instruction(struct controller *ctl, unsigned char code)
{
	if (code & 0x80) {
		unsigned int offset = code & (LINE_2 - 1);

		ctl->in_cgram = false;
		ctl->at = (code & LINE_2 ? LINE : 0) + (offset < LINE ? offset : LINE);
		ctl->at %= 2 * LINE;
	} else if (code & 0x40) {
		ctl->in_cgram = true;
		ctl->at = code % CGRAM_SIZE;
	} else if (code & 0x20) {
		/* Function Set is for the client's own idea of the wires. */
	} else if (code & 0x10) {
		if (code & 0x08)
			shift(ctl, code & 0x04);
		else
			step(ctl, !(code & 0x04));
	} else if (code & 0x08) {
		ctl->dark = !(code & 0x04);
		ctl->cursor = code & 0x02;
		ctl->blink = code & 0x01;
	} else if (code & 0x04) {
		ctl->backwards = !(code & 0x02);
		ctl->shifts = code & 0x01;
	} else if (code == LIGHT_OFF || code == LIGHT_ON) {
		ctl->unlit = code == LIGHT_OFF;
	} else if (code) {
		memset(ctl->ddram, ' ', sizeof(ctl->ddram));
		ctl->in_cgram = false;
		ctl->backwards = false;
		ctl->at = 0;
		ctl->shift = 0;
	}
}

static void take_data(struct controller *ctl, unsigned char byte)
{
	if (ctl->in_cgram) {
		ctl->cgram[ctl->at] = byte & 0x1f;
		ctl->defined |= 1 << ctl->at / 8;
	} else {
		ctl->ddram[ctl->at] = byte;
		if (ctl->shifts)
			shift(ctl, ctl->backwards);
	}
	step(ctl, ctl->backwards);
}

static void take(struct controller *ctl, unsigned char byte)
{
	bool escaped = ctl->escaped;

	ctl->escaped = !escaped && byte == ESCAPE;
	if (escaped)
		take_instruction(ctl, byte);
	else if (byte != ESCAPE)
		take_data(ctl, byte);
}

/* Where in DDRAM a cell is, as on a module with one controller. */
static unsigned int place_of(const struct controller *ctl, const struct lcd16x2_info *info,
			     unsigned int row, unsigned int column)
{
	return row % 2 * LINE + (row / 2 * info->columns + column + ctl->shift) % LINE;
}

static void draw(struct frame *frame, const struct lcd16x2_info *info, void *what)
{
	const struct controller *ctl = what;
	unsigned int cursor_row = 0, cursor_column = 0;

	for (int slot = 0; slot < 8; slot++) {
		if (!(ctl->defined >> slot & 1))
			continue;
		fprintf(frame->out, "\033[LG%d", slot);
		for (int row = 0; row < 8; row++)
			fprintf(frame->out, "%02x", ctl->cgram[8 * slot + row]);
		putc(';', frame->out);
	}

	for (unsigned int row = 0; row < info->rows; row++) {
		frame_move(frame, row + 1, 1);
		for (unsigned int column = 0; column < info->columns; column++) {
			unsigned int place = place_of(ctl, info, row, column);

			frame_char(frame, RAW_CODE | ctl->ddram[place]);
			if (place == ctl->at && !ctl->in_cgram && !cursor_row) {
				cursor_row = row + 1;
				cursor_column = column + 1;
			}
		}
		fputs("\033[K", frame->out);
	}

	frame_move(frame, cursor_row, cursor_column);
	fprintf(frame->out, "\033[L%c\033[L%c\033[L%c\033[L%c", ctl->dark ? 'd' : 'D',
		ctl->cursor && cursor_row ? 'C' : 'c', ctl->blink && cursor_row ? 'B' : 'b',
		ctl->unlit ? '-' : '+');
}

static int make_terminal(const char *link)
{
	int master = posix_openpt(O_RDWR | O_NOCTTY), slave;
	const struct group *gpio = getgrnam("gpio");
	struct termios modes;
	struct stat old;
	char target[16];

	if (master < 0 || grantpt(master) || unlockpt(master))
		fail(STATUS_FILE, "cannot make a pseudo-terminal: %m");

	/* Held open for good, so that a client may come and go. */
	slave = open(ptsname(master), O_RDWR | O_NOCTTY);
	if (slave < 0 || tcgetattr(slave, &modes))
		fail(STATUS_FILE, "%s: %m", ptsname(master));
	cfmakeraw(&modes);
	tcsetattr(slave, TCSANOW, &modes);

	/* Whoever may use the panel may use this. */
	fchmod(slave, gpio && !fchown(slave, -1, gpio->gr_gid) ? 0660 : 0600);

	if (!lstat(link, &old) &&
	    (readlink(link, target, sizeof(target)) < 9 || strncmp(target, "/dev/pts/", 9)))
		fail(STATUS_FILE, "%s is there already, and is no link to a pseudo-terminal", link);
	unlink(link);
	if (symlink(ptsname(master), link))
		fail(STATUS_FILE, "%s: %m", link);
	return master;
}

/* So that systemd starts the clients only now. */
static void say_ready(void)
{
	struct sockaddr_un address = { AF_UNIX };
	const char *path = getenv("NOTIFY_SOCKET");
	int fd;

	if (!path || strlen(path) >= sizeof(address.sun_path))
		return;

	stpcpy(address.sun_path, path);
	if (*path == '@')
		*address.sun_path = '\0';
	fd = socket(AF_UNIX, SOCK_DGRAM, 0);
	sendto(fd, "READY=1", 7, 0, (struct sockaddr *)&address,
	       offsetof(struct sockaddr_un, sun_path) + strlen(path));
	close(fd);
}

/* Returns whether anything came within @ms. */
static bool receive(struct controller *ctl, int terminal, int ms)
{
	struct pollfd input = { terminal, POLLIN };
	unsigned char bytes[256];
	ssize_t count = poll(&input, 1, ms) > 0 ? read(terminal, bytes, sizeof(bytes)) : 0;

	for (ssize_t i = 0; i < count; i++)
		take(ctl, bytes[i]);
	return count > 0;
}

static bool is_there(const struct panel *panel)
{
	char byte;

	return panel->fd >= 0 && pread(panel->fd, &byte, 1, 0) >= 0;
}

static void run(const struct call *call)
{
	int terminal = make_terminal(call->args[0]);
	struct panel panel = { .fd = -1 };
	struct controller ctl = { };
	bool used = false;

	take_instruction(&ctl, 0x01);
	catch_stop_signals();
	say_ready();

	/* The screen is left alone until a client has something for it. */
	while (!must_stop()) {
		if (receive(&ctl, terminal, IDLE_MS)) {
			long long end = now_ms() + LONGEST_MS;

			while (now_ms() < end && receive(&ctl, terminal, PAUSE_MS))
				;
			used = true;
			panel_offer(&panel, call->device, draw, &ctl);
		} else {
			/* A client that died after an escape must not spoil the next one. */
			ctl.escaped = false;
			if (used && !is_there(&panel))
				panel_offer(&panel, call->device, draw, &ctl);
		}
	}
	unlink(call->args[0]);
}

const struct command serial_command = {
	.name = "serial",
	.summary = "pose as a serial display, for LCDproc and lcd4linux",
	.usage = "LINK",
	.details = "LINK becomes a pseudo-terminal that speaks the Pertelian protocol.\n",
	.least_args = 1,
	.most_args = 1,
	.run = run,
};
