/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDSIM_MODULE_H
#define LCDSIM_MODULE_H

#include "sim.h"

void sim_module_power_on(struct sim *sim);
bool sim_module_answers(struct sim *sim);
bool sim_module_pass(struct sim *sim, u8 byte, unsigned int place);

#endif /* LCDSIM_MODULE_H */
