/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_SCAN_H
#define LCDCTL_SCAN_H

#include "options.h"

/**
 * struct scan_result - the outcome of looking for a panel on I2C
 * @address: the address of the panel, or 0 if none was chosen
 * @error: why none was chosen
 * @not_found: true if nothing that could be a panel responded
 */
struct scan_result {
	unsigned int address;
	const char *error;
	bool not_found;
};

void scan_ask_bus(struct setup_options *options);
struct scan_result scan_bus(const struct setup_options *options, bool only_new);

#endif /* LCDCTL_SCAN_H */
