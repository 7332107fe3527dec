/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_NAMING_H
#define LCDCTL_NAMING_H

#include "location.h"
#include "options.h"

void naming_check(const struct panel_list *panels, const char *label,
		  const struct panel_location *own, const struct panel_location *replaced);
long naming_choose(const struct setup_options *options, const struct panel_list *panels);

#endif /* LCDCTL_NAMING_H */
