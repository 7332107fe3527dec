/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_FIND_H
#define LCDCTL_FIND_H

#include "site.h"

void find_panel(struct setup *setup);
bool find_set_up_panel(struct setup *setup);

#endif /* LCDCTL_FIND_H */
