/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_ON_I2C_H
#define LCDCTL_ON_I2C_H

#include "site.h"

struct site site_on_i2c(unsigned int bus, unsigned int address);

#endif /* LCDCTL_ON_I2C_H */
