/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_PATTERN_H
#define LCDCTL_PATTERN_H

#include "display/panel.h"

void pattern_send_digits(const struct panel *panel, unsigned int digits);
void pattern_send_samples(const struct panel *panel, unsigned int columns);
void pattern_explain_contrast(const char *device);
void pattern_explain_rom(const char *device);

#endif /* LCDCTL_PATTERN_H */
