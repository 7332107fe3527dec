/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_TOOLS_H
#define LCDCTL_TOOLS_H

#include <stdbool.h>

const char *run_tool(const char *command);
bool wait_for_path(const char *path);
bool run_and_wait_for_path(const char *path, const char *command);

#endif /* LCDCTL_TOOLS_H */
