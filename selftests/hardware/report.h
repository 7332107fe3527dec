/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HARDWARE_REPORT_H
#define HARDWARE_REPORT_H

#include "panel.h"

void report_setup(const struct panel *panel);

#endif
