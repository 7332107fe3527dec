/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_PROCESS_H
#define LCDCTL_PROCESS_H

#include <stdbool.h>

long long now_ms(void);
void catch_stop_signals(void);
bool must_stop(void);

#endif /* LCDCTL_PROCESS_H */
