/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_CONFIG_WRITE_H
#define LCDCTL_CONFIG_WRITE_H

#include "config.h"

void config_append(const struct config *config, const char *line);

#endif /* LCDCTL_CONFIG_WRITE_H */
