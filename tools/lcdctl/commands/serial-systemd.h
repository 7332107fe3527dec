/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_SYSTEMD_H
#define LCDCTL_SYSTEMD_H

void systemd_say_ready(void);
void systemd_store_fd(const char *name, int fd);
int systemd_stored_fd(const char *name);

#endif /* LCDCTL_SYSTEMD_H */
