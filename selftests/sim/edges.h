/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDSIM_EDGES_H
#define LCDSIM_EDGES_H

#include "sim.h"

void sim_drive(struct sim *sim, u16 levels, u16 driven);
u16 sim_sense(struct sim *sim);
void sim_latch(struct sim_chip *chip, u16 pins);
void sim_take_byte(struct sim_chip *chip, bool rs, u8 byte);

#endif /* LCDSIM_EDGES_H */
