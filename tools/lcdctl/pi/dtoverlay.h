/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_DTOVERLAY_H
#define LCDCTL_DTOVERLAY_H

#include "settings/panel-settings.h"

bool dtoverlay_apply(const char *node, const struct panel_settings *settings);
bool dtoverlay_remove(const char *node);
bool dtoverlay_revert_parameter(const char *parameter);

#endif /* LCDCTL_DTOVERLAY_H */
