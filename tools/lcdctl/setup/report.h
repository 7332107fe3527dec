/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_REPORT_H
#define LCDCTL_REPORT_H

#include "check.h"
#include "choose.h"
#include "store.h"

void report_rejected(const struct panel_location *location);
void report_set_up(const struct setup_options *options, const struct choice *choice,
		   const struct attach_result *attached, const struct check_result *check,
		   const struct store_result *stored);
void report_removed(const struct panel_location *location, const struct store_result *removed);

#endif /* LCDCTL_REPORT_H */
