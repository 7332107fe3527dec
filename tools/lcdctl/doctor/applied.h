/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_APPLIED_H
#define LCDCTL_APPLIED_H

#include "pi/config.h"

bool check_applied(const struct config *config);
bool check_rules(void);

#endif /* LCDCTL_APPLIED_H */
