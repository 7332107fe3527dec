/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_TRIAL_H
#define LCDCTL_TRIAL_H

#include "site.h"

bool trial_run(struct setup *setup);

#endif /* LCDCTL_TRIAL_H */
