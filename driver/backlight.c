// SPDX-License-Identifier: GPL-2.0
/*
 * The backlight. Both the LED class and escape sequences can switch it.
 */

#include <linux/async.h>
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/devm-helpers.h>
#include <linux/gpio/consumer.h>
#include <linux/kmod.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/pwm.h>

#include "backlight.h"
#include "compat.h"
#include "screen/screen.h"

#define FLASH_DEFAULT_MS	4000	/* This is the same as in the in-tree driver. */

/* Return the value for &lcd_bus.lit. The LED class does not limit the intensities. */
static u32 colour_at(const struct lcd_backlight *light, unsigned int level)
{
	u32 colour = 0;

	for (unsigned int i = 0; i < LCD_COLOURS; i++) {
		unsigned int intensity = READ_ONCE(light->intensities[i].intensity);

		intensity = min_t(unsigned int, intensity, LED_FULL);
		colour |= DIV_ROUND_UP(intensity * level, LED_FULL) << i * BITS_PER_BYTE;
	}
	return colour;
}

static bool is_lit(const struct lcd_backlight *light)
{
	return (light->on || light->flashing || light->holds > 0) && !light->forced_off;
}

static void drive_light(struct lcd_backlight *light)
{
	bool lit = is_lit(light);
	u32 colour = colour_at(light, lit ? light->level : 0);
	struct pwm_state state;
	int ret;

	lockdep_assert_held(&light->lock);
	gpiod_set_value_cansleep(light->gpio, lit);
	if (light->bus->lights && light->bus->lit != colour) {
		WRITE_ONCE(light->bus->lit, colour);
		queue_work(system_freezable_wq, &light->flush);
	}
	if (!light->pwm)
		return;

	/*
	 * Keep the PWM running for a brightness of 0, because a disabled output has no defined
	 * level.
	 */
	pwm_init_state(light->pwm, &state);
	pwm_set_relative_duty_cycle(&state, lit ? light->level : 0, LED_FULL);
	state.enabled = !light->suspended;
	ret = pwm_apply_might_sleep(light->pwm, &state);
	if (ret && !light->failing)
		dev_warn(light->dev, "cannot set the backlight's PWM: %pe\n", ERR_PTR(ret));
	light->failing = ret;
}

/*
 * Carry out the LCD_REQUEST_* flags in @requests. This waits for the hardware, so the caller must
 * not hold the panel's lock. Return -ENODEV if the panel has been stopped.
 */
int lcd_backlight_request(struct lcd_backlight *light, unsigned int requests)
{
	bool switches = requests & (LCD_REQUEST_LIGHT_ON | LCD_REQUEST_LIGHT_OFF);
	unsigned int flash_ms = READ_ONCE(light->flash_ms);

	if (!light->led.max_brightness)
		return 0;

	/*
	 * The LED class applies changes later from a work item, and with a new colour it also
	 * applies its own copy of the brightness. Let that finish, so that it cannot undo this
	 * request.
	 */
	if (switches)
		flush_work(&light->led.set_brightness_work);

	guard(mutex)(&light->lock);
	if (light->stopped)
		return -ENODEV;

	if (switches) {
		light->on = requests & LCD_REQUEST_LIGHT_ON;
		WRITE_ONCE(light->led.brightness, light->on ? light->level : 0);
	}
	if ((requests & LCD_REQUEST_FLASH) && flash_ms) {
		light->flashing = true;
		mod_delayed_work(system_freezable_wq, &light->flash_end,
				 msecs_to_jiffies(flash_ms));
	}
	drive_light(light);
	return 0;
}

/*
 * Some PWM controllers refuse to suspend while an output is running. On resume the GPIO line is
 * also set again, in case its controller lost power.
 */
void lcd_backlight_suspend(struct lcd_backlight *light, bool suspended)
{
	scoped_guard(mutex, &light->lock)
		light->suspended = suspended;
	lcd_backlight_request(light, 0);
}

/* Make the backlight's GPIO line an output again, as lcd_pins_invalidate() does for the rest. */
void lcd_backlight_reclaim(struct lcd_backlight *light)
{
	if (!light->gpio || gpiod_cansleep(light->gpio))
		return;

	guard(mutex)(&light->lock);
	gpiod_direction_output(light->gpio, is_lit(light));
}

/*
 * Add @change to the number of holds, which light the backlight without changing its setting.
 * This waits until the result has arrived, so the caller must hold none of the panel's locks.
 */
void lcd_backlight_hold(struct lcd_backlight *light, int change)
{
	scoped_guard(mutex, &light->lock) {
		if (light->stopped || !light->led.max_brightness)
			return;

		light->holds += change;
		drive_light(light);
	}
	flush_work(&light->flush);
}

/* End all holds, and refuse further requests, because the outputs are about to be released. */
void lcd_backlight_stop(struct lcd_backlight *light, bool switch_off)
{
	guard(mutex)(&light->lock);
	light->stopped = true;
	if (!light->led.max_brightness || !(switch_off || light->holds))
		return;

	light->forced_off = switch_off;
	light->holds = 0;
	drive_light(light);
}

static void end_flash(struct work_struct *work)
{
	struct lcd_backlight *light = container_of(work, struct lcd_backlight, flash_end.work);

	guard(mutex)(&light->lock);
	/* Another flash may have started while this was waiting for the lock. */
	light->flashing = delayed_work_pending(&light->flash_end);
	drive_light(light);
}

static int set_brightness(struct led_classdev *led, enum led_brightness brightness)
{
	struct lcd_backlight *light = container_of(led, struct lcd_backlight, led);

	guard(mutex)(&light->lock);
	light->on = brightness;
	light->level = brightness ?: light->level;
	drive_light(light);
	return 0;
}

static enum led_brightness get_brightness(struct led_classdev *led)
{
	struct lcd_backlight *light = container_of(led, struct lcd_backlight, led);

	guard(mutex)(&light->lock);
	return light->on ? light->level : 0;
}

static void put_colour_class(void *unused)
{
	symbol_put(devm_led_classdev_multicolor_register_ext);
}

/*
 * The multicolour LED class is a kernel module on a Raspberry Pi, so it is looked up at run
 * time. If we linked against it, insmod would fail for every panel until it was loaded. Without
 * it, the backlight is white.
 */
static int add_led(struct lcd_backlight *light)
{
	typeof(devm_led_classdev_multicolor_register_ext) *add = NULL;
	int ret;

	/* An asynchronous probe must not wait for a kernel module to load. */
	if (IS_ENABLED(CONFIG_LEDS_CLASS_MULTICOLOR) && light->bus->lights == LCD_LIGHTS_COLOUR)
		add = current_is_async() ?
		      symbol_get(devm_led_classdev_multicolor_register_ext) :
		      symbol_request(devm_led_classdev_multicolor_register_ext);
	if (!add)
		return devm_led_classdev_register(light->dev, &light->led);

	light->colours.num_colors = LCD_COLOURS;
	light->colours.subled_info = light->intensities;
	ret = devm_add_action_or_reset(light->dev, put_colour_class, NULL);
	if (ret)
		return ret;

	return add(light->dev, &light->colours, NULL);
}

/*
 * The LED class stops its trigger and its work item before it removes its sysfs files, and a
 * write in between would start them again. So the files are disabled first. multi_intensity
 * ignores that, so drain_led() waits for the work item once more after the files are gone.
 */
static void disable_led_files(void *data)
{
	struct led_classdev *led = data;

	guard(mutex)(&led->led_access);
	led_sysfs_disable(led);
}

static void drain_led(void *data)
{
	struct led_classdev *led = data;

	/* The work item is not initialised if the LED was never registered. */
	if (led->set_brightness_work.func)
		flush_work(&led->set_brightness_work);
}

/* After this, @light->flush can be queued at any time, so the panel must be ready for it. */
int lcd_backlight_register(struct lcd_backlight *light, const char *panel)
{
	int ret;

	if (!light->led.max_brightness)
		return 0;

	snprintf(light->name, sizeof(light->name), "%s::backlight", panel);
	light->led.name = light->name;
	light->led.brightness_set_blocking = set_brightness;
	light->led.brightness_get = get_brightness;
	/* The text stays on the display after the driver is gone, so it should stay readable. */
	light->led.flags = LED_RETAIN_AT_SHUTDOWN;

	ret = devm_add_action_or_reset(light->dev, drain_led, &light->led);
	if (ret)
		return ret;

	ret = add_led(light);
	if (ret)
		return ret;

	return devm_add_action_or_reset(light->dev, disable_led_files, &light->led);
}

/* Request the backlight's GPIO line and PWM output, if it has them, and switch it on. */
int lcd_backlight_init(struct lcd_backlight *light, struct device *dev, struct lcd_bus *bus,
		       work_func_t flush)
{
	static const u8 ids[] = { LED_COLOR_ID_RED, LED_COLOR_ID_GREEN, LED_COLOR_ID_BLUE };
	struct gpio_desc *gpio = devm_gpiod_get_optional(dev, "backlight", GPIOD_OUT_HIGH);
	int ret;

	if (IS_ERR(gpio))
		return dev_err_probe(dev, PTR_ERR(gpio),
				     "backlight-gpios must name a GPIO that exists and is free\n");

	if (device_property_present(dev, "pwms")) {
		light->pwm = devm_pwm_get(dev, NULL);
		if (IS_ERR(light->pwm))
			return dev_err_probe(dev, PTR_ERR(light->pwm),
					     "pwms must name an output that exists and is free\n");
	}

	mutex_init(&light->lock);
	light->flash_ms = FLASH_DEFAULT_MS;
	if (!gpio && !light->pwm && !bus->lights)
		return 0;

	ret = devm_work_autocancel(dev, &light->flush, flush);
	if (ret)
		return ret;

	ret = devm_delayed_work_autocancel(dev, &light->flash_end, end_flash);
	if (ret)
		return ret;

	light->dev = dev;
	light->bus = bus;
	light->gpio = gpio;
	light->level = light->pwm || bus->lights > LCD_LIGHTS_SWITCH ? LED_FULL : 1;
	light->led.max_brightness = light->level;
	light->on = true;
	for (unsigned int i = 0; i < LCD_COLOURS; i++) {
		light->intensities[i].color_index = ids[i];
		light->intensities[i].intensity = LED_FULL;
	}

	/* The bus has not sent anything yet. It includes this colour in its first transfer. */
	bus->lit = colour_at(light, light->level);
	lcd_backlight_request(light, 0);
	return 0;
}
