/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_SYSFS_H
#define LCDCTL_SYSFS_H

#include <stddef.h>

size_t read_start(const char *path, void *bytes, size_t size);
const char *sysfs_line(const char *path);
void sysfs_write(const char *path, const char *text);

#endif /* LCDCTL_SYSFS_H */
