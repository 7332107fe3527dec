// SPDX-License-Identifier: GPL-2.0
/*
 * The sysfs attributes in /sys/class/misc/lcd16x2. Documentation/ABI describes them.
 */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/kstrtox.h>
#include <linux/sysfs.h>

#include "panel.h"
#include "screen/marquee.h"
#include "settings.h"
#include "sysfs.h"

static struct lcd_panel *to_panel(struct device *dev)
{
	struct miscdevice *misc = dev_get_drvdata(dev);

	return container_of(misc, struct lcd_panel, misc);
}

static int parse_number(const char *buf, unsigned int minimum, unsigned int maximum,
			unsigned int *value)
{
	if (kstrtouint(buf, 10, value) || *value < minimum || *value > maximum)
		return -EINVAL;
	return 0;
}

/* Redraw the screen and return @count. A setting is kept even if the panel does not respond. */
static ssize_t show_change(struct lcd_panel *panel, size_t count)
{
	scoped_guard(mutex, &panel->lock) {
		if (panel->gone)
			return -ENODEV;
		lcd_panel_changed(panel, panel->shown);
	}
	lcd_panel_flush(panel, 0);
	return count;
}

static ssize_t columns_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lcd_panel *panel = to_panel(dev);

	guard(mutex)(&panel->lock);
	return sysfs_emit(buf, "%u\n", panel->screen.geometry.columns);
}
static DEVICE_ATTR_RO(columns);

static ssize_t rows_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lcd_panel *panel = to_panel(dev);

	guard(mutex)(&panel->lock);
	return sysfs_emit(buf, "%u\n", panel->screen.geometry.rows);
}
static DEVICE_ATTR_RO(rows);

static ssize_t label_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lcd_panel *panel = to_panel(dev);

	guard(mutex)(&panel->lock);
	return sysfs_emit(buf, "%s\n", panel->label);
}

static ssize_t label_store(struct device *dev, struct device_attribute *attr,
			   const char *buf, size_t count)
{
	size_t length = count - (buf[count - 1] == '\n');
	struct lcd_panel *panel = to_panel(dev);
	char label[LCD_LABEL_MAX + 1] = "";

	if (length > LCD_LABEL_MAX || memchr(buf, '\0', length))
		return -EINVAL;
	memcpy(label, buf, length);
	if (length && !lcd_label_is_valid(label))
		return -EINVAL;

	scoped_guard(mutex, &panel->lock) {
		/* A udev rule that writes the label at every event must not cause another one. */
		if (!strcmp(label, panel->label))
			return count;
		strscpy(panel->label, label, sizeof(panel->label));
	}

	/* This makes udev update the link /dev/lcd-LABEL. */
	kobject_uevent(&dev->kobj, KOBJ_CHANGE);
	return count;
}
static DEVICE_ATTR_RW(label);

static ssize_t wait_mode_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	bool polling = READ_ONCE(to_panel(dev)->link.polling);

	return sysfs_emit(buf, "%s\n", polling ? "busy-flag" : "timed");
}
static DEVICE_ATTR_RO(wait_mode);

static ssize_t repairs_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_panel(dev)->link.repairs));
}
static DEVICE_ATTR_RO(repairs);

static ssize_t private_screens_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lcd_panel *panel = to_panel(dev);

	guard(mutex)(&panel->lock);
	return sysfs_emit(buf, "%u\n", panel->screen_count - 1);
}
static DEVICE_ATTR_RO(private_screens);

static ssize_t rom_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lcd_panel *panel = to_panel(dev);

	guard(mutex)(&panel->lock);
	return sysfs_emit(buf, "%s\n", lcd_name_at(LCD_ROM_NAMES, panel->screen.rom->id));
}

static ssize_t rom_store(struct device *dev, struct device_attribute *attr,
			 const char *buf, size_t count)
{
	struct lcd_panel *panel = to_panel(dev);
	int id = lcd_name_find(LCD_ROM_NAMES, buf);
	const struct lcd_rom *rom;

	if (id < 0)
		return -EINVAL;

	rom = lcd_rom_find(id, panel->link.chip->font_tables);
	if (!rom)
		return -EINVAL;

	scoped_guard(mutex, &panel->lock)
		for (unsigned int i = 0; i < panel->screen_count; i++)
			lcd_screen_set_rom(panel->screens[i], rom);
	return show_change(panel, count);
}
static DEVICE_ATTR_RW(rom);

static const char *const long_lines_names[] = {
	[LCD_WRAP] = "wrap", [LCD_CLIP] = "clip", [LCD_SCROLL] = "scroll",
};

static ssize_t long_lines_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lcd_panel *panel = to_panel(dev);

	guard(mutex)(&panel->lock);
	return sysfs_emit(buf, "%s\n", long_lines_names[panel->screen.long_lines]);
}

static ssize_t long_lines_store(struct device *dev, struct device_attribute *attr,
				const char *buf, size_t count)
{
	int mode = sysfs_match_string(long_lines_names, buf);
	struct lcd_panel *panel = to_panel(dev);

	if (mode < 0)
		return mode;

	scoped_guard(mutex, &panel->lock)
		for (unsigned int i = 0; i < panel->screen_count; i++)
			lcd_screen_set_long_lines(panel->screens[i], mode);
	return show_change(panel, count);
}
static DEVICE_ATTR_RW(long_lines);

static ssize_t scroll_step_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lcd_panel *panel = to_panel(dev);

	guard(mutex)(&panel->lock);
	return sysfs_emit(buf, "%u\n", panel->step_ms);
}

static ssize_t scroll_step_ms_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	struct lcd_panel *panel = to_panel(dev);
	unsigned int ms;

	if (parse_number(buf, 0, LCD_STEP_MAX_MS, &ms))
		return -EINVAL;

	scoped_guard(mutex, &panel->lock)
		panel->step_ms = ms;
	return show_change(panel, count);
}
static DEVICE_ATTR_RW(scroll_step_ms);

/*
 * Change a timing setting. People slow the driver down because the panel could not keep up and
 * shows garbage, so a slower setting also initialises the panel again.
 */
static int set_timing(struct lcd_panel *panel, u32 *setting, u32 value, bool lower_is_slower)
{
	int ret = lcd_panel_lock_bus(panel);

	if (ret)
		return ret;

	panel->link.restart |= lower_is_slower ? value < *setting : value > *setting;
	WRITE_ONCE(*setting, value);
	lcd_panel_send(panel, 0);
	mutex_unlock(&panel->bus_lock);
	return 0;
}

static ssize_t clock_frequency_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_panel(dev)->link.clock));
}

static ssize_t clock_frequency_store(struct device *dev, struct device_attribute *attr,
				     const char *buf, size_t count)
{
	struct lcd_panel *panel = to_panel(dev);
	unsigned int hz;
	int ret;

	if (parse_number(buf, LCD_CLOCK_MIN, LCD_CLOCK_MAX, &hz))
		return -EINVAL;

	ret = set_timing(panel, &panel->link.clock, hz, true);
	if (ret)
		return ret;

	return count;
}
static DEVICE_ATTR_RW(clock_frequency);

static ssize_t settle_ns_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_panel(dev)->link.bus->settle));
}

static ssize_t settle_ns_store(struct device *dev, struct device_attribute *attr,
			       const char *buf, size_t count)
{
	struct lcd_panel *panel = to_panel(dev);
	unsigned int ns;
	int ret;

	if (parse_number(buf, 0, LCD_SETTLE_MAX, &ns))
		return -EINVAL;

	ret = set_timing(panel, &panel->link.bus->settle, ns, false);
	if (ret)
		return ret;

	return count;
}
static DEVICE_ATTR_RW(settle_ns);

static ssize_t refresh_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_panel(dev)->refresh_ms));
}

static ssize_t refresh_ms_store(struct device *dev, struct device_attribute *attr,
				const char *buf, size_t count)
{
	unsigned int ms;

	if (parse_number(buf, 0, LCD_REFRESH_MAX_MS, &ms))
		return -EINVAL;

	lcd_panel_set_refresh(to_panel(dev), ms);
	return count;
}
static DEVICE_ATTR_RW(refresh_ms);

static ssize_t flash_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_panel(dev)->backlight.flash_ms));
}

static ssize_t flash_ms_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t count)
{
	unsigned int ms;

	if (parse_number(buf, 0, LCD_FLASH_MAX_MS, &ms))
		return -EINVAL;

	WRITE_ONCE(to_panel(dev)->backlight.flash_ms, ms);
	return count;
}
static DEVICE_ATTR_RW(flash_ms);

static struct attribute *lcd_attrs[] = {
	&dev_attr_columns.attr,
	&dev_attr_rows.attr,
	&dev_attr_label.attr,
	&dev_attr_wait_mode.attr,
	&dev_attr_repairs.attr,
	&dev_attr_private_screens.attr,
	&dev_attr_rom.attr,
	&dev_attr_long_lines.attr,
	&dev_attr_scroll_step_ms.attr,
	&dev_attr_clock_frequency.attr,
	&dev_attr_settle_ns.attr,
	&dev_attr_refresh_ms.attr,
	&dev_attr_flash_ms.attr,
	NULL
};
ATTRIBUTE_GROUPS(lcd);

/* Give the panel's device file its sysfs attributes. Call this before it is registered. */
void lcd_sysfs_init(struct miscdevice *misc)
{
	misc->groups = lcd_groups;
}
