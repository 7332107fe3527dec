/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_REPLACE_H
#define LCDCTL_REPLACE_H

const char *replace_file(const char *path, const char *old, const char *new, const char **summary);

#endif /* LCDCTL_REPLACE_H */
