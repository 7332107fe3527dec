/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_CONFIG_CHECK_H
#define LCDCTL_CONFIG_CHECK_H

#include "config.h"

bool config_check_lines(const struct overlay *overlay);
bool config_has_ours(const struct config *config);
bool config_check(const struct config *config);

#endif /* LCDCTL_CONFIG_CHECK_H */
