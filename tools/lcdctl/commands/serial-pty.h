/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_PTY_H
#define LCDCTL_PTY_H

int pty_open(const char *link);

#endif /* LCDCTL_PTY_H */
