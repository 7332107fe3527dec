/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_ERRORS_H
#define LCDCTL_ERRORS_H

#include <linux/kernel.h>

#define __noreturn __attribute__((__noreturn__))

enum status {
	STATUS_OK,
	STATUS_PANEL,	/* the panel cannot be found, opened or reached */
	STATUS_USAGE,
	STATUS_FILE,	/* a file cannot be read, written or parsed */
};

/*
 * A failure ends the program through fail(), which first runs the undo list. A function returns
 * the reason for a failure, as a string, only if its caller goes on afterwards.
 */
__printf(1, 2) void print_warning(const char *format, ...);
__printf(2, 3) __noreturn void fail(enum status status, const char *format, ...);

#endif /* LCDCTL_ERRORS_H */
