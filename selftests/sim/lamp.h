/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDSIM_LAMP_H
#define LCDSIM_LAMP_H

#include "sim.h"

void sim_lamp_power_on(struct sim *sim);
bool sim_lamp_answers(struct sim *sim, u16 address);
bool sim_lamp_write(struct sim *sim, u8 byte, bool first);

#endif /* LCDSIM_LAMP_H */
