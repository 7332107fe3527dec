/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_HEADER_H
#define LCDCTL_HEADER_H

#include "system/tree.h"

#define HEADER_PINS	40
#define LAST_ON_HEADER	27
#define GPIO_SDA	2
#define GPIO_SCL	3

/* header_gpio_at() returns one of these for a pin that has no GPIO. */
enum { GROUND = -1, VOLTS_3 = -2, VOLTS_5 = -3, NOT_ON_HEADER = -4 };

int header_gpio_at(long position);
int header_position_of(long gpio);
const char *header_controller(void);
bool header_has(const struct gpio_line *line);
const char *header_advice_for(const char *user);
const char *header_add_advice(const char *fix, const char *user);
const char *header_name(long gpio);
const char *header_describe(const struct gpio_line *line);

#endif /* LCDCTL_HEADER_H */
