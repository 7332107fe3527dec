/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCD16X2_PANEL_H
#define LCD16X2_PANEL_H

#include <linux/kref.h>
#include <linux/list.h>
#include <linux/miscdevice.h>
#include <linux/mutex.h>
#include <linux/workqueue.h>

#include "backlight.h"
#include "controller/repair.h"
#include "screen/screen.h"
#include "settings.h"
#include "terminal/legacy.h"

#define LCD_MAX_PRIVATE_SCREENS	8
#define LCD_REFRESH_DEFAULT_MS	5000
#define LCD_REFRESH_MAX_MS	(24 * 60 * 60 * 1000)

/**
 * struct lcd_panel - the state of one panel
 * @list: the entry in the list of panels that have a name
 * @ref: the reference count. The device and each open file hold a reference.
 * @name: the name of @misc
 * @off_at_shutdown: true if the panel is switched off when the driver is unbound
 * @misc: the main device file, such as /dev/lcd16x2
 * @legacy_misc: the device file /dev/lcd, if this panel was the first to ask for it
 * @backlight: the backlight
 * @update: sends what write() has changed
 * @scroll: sends the screen when a scrolling row is due to move
 * @verify: reads back what was written, one step at a time
 * @refresh: takes one step of the periodic refresh
 * @bus_lock: protects @link and @refresh_ms. It is taken before @lock.
 * @link: the controllers. Their wanted state is a snapshot of @shown, so that @lock need not
 *	be held while it is being sent.
 * @refresh_ms: the time between refreshes, or 0
 * @lock: protects the members below, and the state of every open file. It is never held while
 *	waiting for the panel or its backlight.
 * @screen: the shared screen, which every file without a private screen acts on
 * @screens: @screen, followed by the private screens from the oldest to the newest
 * @shown: the screen that the display shows. Changing it or @screens needs both locks.
 * @grace_end: the time in jiffies at which @shown is sent even if it is half written, or 0 if
 *	no update is being deferred
 * @screen_count: the number of entries in @screens
 * @step_ms: the time between two steps of a scrolling row
 * @legacy: the state of /dev/lcd on the shared screen
 * @label: the name that the owner has given the panel, or ""
 * @gone: true once the hardware must not be touched. It is set with both locks held.
 *
 * On a 64-bit kernel this is just under 8 KiB. Any more would double the memory that it takes.
 */
struct lcd_panel {
	struct list_head list;
	struct kref ref;
	char name[16];
	bool off_at_shutdown;
	struct miscdevice misc;
	struct miscdevice legacy_misc;
	struct lcd_backlight backlight;
	struct delayed_work update;
	struct delayed_work scroll;
	struct delayed_work verify;
	struct delayed_work refresh;

	struct mutex bus_lock; /* see above */
	struct lcd_link link;
	unsigned int refresh_ms;

	struct mutex lock; /* see above */
	struct lcd_screen screen;
	struct lcd_screen *screens[1 + LCD_MAX_PRIVATE_SCREENS];
	struct lcd_screen *shown;
	u64 grace_end;
	unsigned int screen_count;
	unsigned int step_ms;
	struct lcd_legacy legacy;
	char label[LCD_LABEL_MAX + 1];
	bool gone;
};

struct lcd_panel *lcd_panel_alloc(struct device *dev);
void lcd_panel_put(struct lcd_panel *panel);
void lcd_panel_changed(struct lcd_panel *panel, struct lcd_screen *screen);
void lcd_panel_switch_to(struct lcd_panel *panel, struct lcd_screen *screen);
int lcd_panel_lock_bus(struct lcd_panel *panel);
void lcd_panel_extend_view(struct lcd_panel *panel);
void lcd_panel_snapshot(struct lcd_panel *panel);
int lcd_panel_update(struct lcd_panel *panel, unsigned int flags);
int lcd_panel_send(struct lcd_panel *panel, unsigned int flags);
int lcd_panel_flush(struct lcd_panel *panel, unsigned int flags);
int lcd_panel_flush_if_complete(struct lcd_panel *panel);
void lcd_panel_light_work(struct work_struct *work);
void lcd_panel_set_refresh(struct lcd_panel *panel, unsigned int ms);
void lcd_panel_stop(struct lcd_panel *panel);

#endif /* LCD16X2_PANEL_H */
