/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_BOARD_H
#define LCDCTL_BOARD_H

#include <stdbool.h>

const char *board_model(void);
bool board_reads(const char *section);
int board_gpio_at(long position);

#endif /* LCDCTL_BOARD_H */
