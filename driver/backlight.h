/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCD16X2_BACKLIGHT_H
#define LCD16X2_BACKLIGHT_H

#include <linux/led-class-multicolor.h>
#include <linux/leds.h>
#include <linux/mutex.h>
#include <linux/workqueue.h>

#include "bus/bus.h"

#define LCD_FLASH_MAX_MS	(24 * 60 * 60 * 1000)

/**
 * struct lcd_backlight - the state of a panel's backlight
 * @dev: the panel's device
 * @gpio: the GPIO line that switches it, or NULL
 * @bus: the panel's bus, which may control the backlight instead
 * @flush: makes that bus send a change when there is no new text to carry it
 * @pwm: the PWM output that dims it, or NULL
 * @led: its LED class device. Its max_brightness is 0 if there is no backlight.
 * @colours: the same device as a multicolour LED, if the backlight has colours
 * @intensities: the intensity of each colour
 * @name: the name of @led
 * @flash_end: ends a flash
 * @flash_ms: how long the next flash lasts. This may be written at any time.
 * @lock: protects the members below, and the outputs
 * @level: the brightness while it is on
 * @on: true if it has been switched on
 * @flashing: true during a flash, which lights it whatever @on says
 * @holds: the number of lit private screens, which light it in the same way
 * @stopped: true once requests and holds must not touch the outputs
 * @forced_off: true if it must stay off, whatever the other members say
 * @suspended: true while @pwm is disabled for a system suspend
 * @failing: true if setting @pwm failed last time. That has been logged.
 */
struct lcd_backlight {
	struct device *dev;
	struct gpio_desc *gpio;
	struct lcd_bus *bus;
	struct work_struct flush;
	struct pwm_device *pwm;
	union {
		struct led_classdev led;
		struct led_classdev_mc colours;
	};
	struct mc_subled intensities[LCD_COLOURS];
	char name[32];
	struct delayed_work flash_end;
	unsigned int flash_ms;
	struct mutex lock; /* see above */
	unsigned int level;
	int holds;
	bool on;
	bool flashing;
	bool stopped;
	bool forced_off;
	bool suspended;
	bool failing;
};

int lcd_backlight_init(struct lcd_backlight *light, struct device *dev, struct lcd_bus *bus,
		       work_func_t flush);
int lcd_backlight_register(struct lcd_backlight *light, const char *panel);
int lcd_backlight_request(struct lcd_backlight *light, unsigned int requests);
void lcd_backlight_hold(struct lcd_backlight *light, int change);
void lcd_backlight_reclaim(struct lcd_backlight *light);
void lcd_backlight_stop(struct lcd_backlight *light, bool switch_off);
void lcd_backlight_suspend(struct lcd_backlight *light, bool suspended);

#endif /* LCD16X2_BACKLIGHT_H */
