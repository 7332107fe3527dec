/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_QUESTIONS_H
#define LCDCTL_QUESTIONS_H

#include "display/panel.h"
#include "settings/panel-settings.h"

unsigned int show_fresh_digits(const struct panel *panel);
bool ask_digits(const char *device, unsigned int digits, bool help);
void ask_size(const struct panel *panel, struct panel_settings *settings);
bool ask_frame(const struct panel *panel, const struct panel_settings *settings);
void ask_rom(const struct panel *panel, struct panel_settings *settings);
long ask_backpack_type(unsigned int address);

#endif /* LCDCTL_QUESTIONS_H */
