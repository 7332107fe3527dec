/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_FIND_H
#define LCDCTL_FIND_H

#include <stdbool.h>
#include <stddef.h>

#include <settings.h>

#define PANEL_NAMES	"lcd[0-9]*x[0-9]*"
#define LINK_PREFIX	"/dev/lcd-"

/* The commands that keep running search again and again, so the results are not allocated. */
#define MAX_PANELS	128

/**
 * struct found_panel - a panel that has a device file
 * @path: its device file
 * @label: its label, or ""
 * @bus: the number of its I2C bus
 * @address: its I2C address, or 0 if it is not on I2C
 */
struct found_panel {
	char path[48];
	char label[LCD_LABEL_MAX + 1];
	unsigned int bus, address;
};

size_t find_panels(struct found_panel panels[MAX_PANELS]);
bool choice_matches(const char *choice, const char *label, unsigned int address);
const char *find_device_file(const char *choice);
const char *describe_panels(void);

#endif /* LCDCTL_FIND_H */
