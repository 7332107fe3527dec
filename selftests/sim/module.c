// SPDX-License-Identifier: GPL-2.0
/*
 * A module whose controller, an AiP31068, is on the I2C bus itself. It acknowledges every
 * byte, busy or not.
 */

#include "edges.h"
#include "lamp.h"
#include "module.h"

#define CO		0x80
#define RS		0x40
#define LONGEST_WRITE	20

void sim_module_power_on(struct sim *sim)
{
	sim->hung = false;
	sim->st.pins = 0;
	sim_lamp_power_on(sim);
}

/* To the address of the message that is beginning. */
bool sim_module_answers(struct sim *sim)
{
	const struct sim_message *msg = &sim->message;

	if (!sim->plugged)
		return false;
	if (msg->address != sim->opt.address)
		return sim_lamp_answers(sim, msg->address);

	sim->st.count[SIM_MODULE_READ] += msg->read;
	sim->st.count[SIM_LONG_WRITE] += msg->length > LONGEST_WRITE;
	sim->hung |= msg->read;
	sim->wants_control = true;
	return !sim->hung;
}

/* The byte at that @place in the message. Returns whether it is acknowledged. */
bool sim_module_pass(struct sim *sim, u8 byte, unsigned int place)
{
	if (sim->message.address != sim->opt.address)
		return sim_lamp_write(sim, byte, !place);

	if (sim->wants_control) {
		sim->control = byte;
		sim->wants_control = false;
	} else if (place < LONGEST_WRITE) {
		sim_take_byte(sim->chips, sim->control & RS, byte);
		sim->wants_control = sim->control & CO;
	}
	return true;
}
