/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_REMOVAL_H
#define LCDCTL_REMOVAL_H

#include "site.h"

bool is_set_up(const struct setup *setup);
void remove_panel(struct setup *setup, unsigned int bus, unsigned int address);

#endif /* LCDCTL_REMOVAL_H */
