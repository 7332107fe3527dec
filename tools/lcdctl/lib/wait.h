/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_WAIT_H
#define LCDCTL_WAIT_H

#include <stdbool.h>

long long now_ms(void);
bool wait_for(int fd, int ms);

#endif /* LCDCTL_WAIT_H */
