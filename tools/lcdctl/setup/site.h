/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_SITE_H
#define LCDCTL_SITE_H

/*
 * One conversation serves every panel. Only two steps differ, and each has a table of
 * operations: the way to attach it, and where it is kept.
 */

#include "pi/config.h"
#include "system/shape.h"

struct setup;

/**
 * struct way - to attach a panel to the driver
 * @attach: does so, as nearly in that shape as can be done with no reboot. Returns its node.
 * @let_go: undoes that. What a boot has described stays, but with no driver.
 * @vary: after a try that could not be read, offers another. Returns whether there is one.
 * @advise: says what to look at, when there is none
 */
struct way {
	const char *(*attach)(const struct setup *setup, const struct shape *shape);
	void (*let_go)(const struct setup *setup);
	bool (*vary)(struct setup *setup);
	void (*advise)(const struct setup *setup);
};

/**
 * struct keeper - of panels, for later boots
 * @recall: gives the shape that it has for the panel. Returns whether it has one.
 * @keep: takes the panel's shape, or without --write says how to
 * @forget: undoes that
 */
struct keeper {
	bool (*recall)(const struct setup *setup, struct shape *shape);
	void (*keep)(const struct setup *setup);
	void (*forget)(struct setup *setup);
};

/**
 * struct site - where a panel is
 * @way: to attach it there
 * @keeper: for there, or NULL
 * @name: for messages
 * @device: its folder in sysfs, if it has one now or once it has
 * @bus: the number of its I2C bus
 * @address: on that
 */
struct site {
	const struct way *way;
	const struct keeper *keeper;
	const char *name, *device;
	unsigned int bus, address;
};

/**
 * struct setup - the conversation
 * @yes: nothing is asked
 * @write: the panel is to be kept
 * @config: config.txt
 * @site: where the panel is
 * @shape: what it is to be
 * @tried: the mask of the kinds that it has been tried as, or that were declined
 */
struct setup {
	bool yes, write;
	struct config config;
	struct site site;
	struct shape shape;
	unsigned long tried;
};

#endif /* LCDCTL_SITE_H */
