// SPDX-License-Identifier: GPL-2.0
/*
 * Lists a panel's GPIO lines, and checks whether something else uses them or those of its bus.
 */
#include <errno.h>
#include <linux/gpio.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "lib/memory.h"
#include "lib/problems.h"
#include "pi/buses.h"
#include "pi/header.h"
#include "system/devices.h"
#include "system/gpio.h"
#include "wires.h"

#define MOVE	 "Turn off what uses it, or move the wire and name the new pin."
#define NUMBERS	 "Use the GPIO number, and not the position of the pin on the header."
#define EXPANDER "If it is an I2C expander, check its wires and the address in its node."

/* Only the owner can see whether the wires really go to these pins. */
void print_wires_of(const char *device)
{
	struct gpio_line rs, line;

	if (!device_wire(device, PIN_RS, &rs))
		return;

	printf("%s is driven through these pins:\n", device_file(device) ?: path_basename(device));
	for (int i = 0; i < PWM_BL; i++)
		if (device_wire(device, i, &line))
			printf("  %-11s%s\n", overlay_params[i].signal, header_describe(&line));
		else if (i == PIN_RW)
			printf("  %-11snone, so it must go to ground\n", overlay_params[i].signal);

	puts(header_has(&rs) ?
	     "If your wires go to other pins, run 'sudo lcdctl setup --write' to name them.\n" :
	     "If your wires go to other pins, correct the panel's device-tree node.\n");
}

/* Version 1.0.0's backpack overlay created a platform device on an expander's GPIO lines. */
bool is_on_expander(const char *device)
{
	struct gpio_line line;
	const char *chip = NULL;

	if (device_wire(device, PIN_RS, &line))
		chip = gpio_find_controller(line.controller);
	return chip && strstr(realpath(chip, NULL) ?: "", "/i2c-");
}

static bool check_free(const char *chip, const char *property, unsigned int pin)
{
	struct gpio_v2_line_info line = { .offset = pin };
	int fd = gpio_open_controller(chip);
	int error = ioctl(fd, GPIO_V2_GET_LINEINFO_IOCTL, &line) ? errno : 0;

	close(fd);
	if (error == EINVAL)
		return problem(NUMBERS, "GPIO %u (%s) does not exist", pin, property);
	if (line.flags & GPIO_V2_LINE_FLAG_USED)
		return problem(header_add_advice(MOVE, line.consumer),
			       "GPIO %u (%s) is taken by '%s'", pin, property,
			       *line.consumer ? line.consumer : "another function of the pin");
	return true;
}

/* Report GPIO lines that are missing or busy, which would make the probe fail. */
bool check_wires_free(const char *device)
{
	bool ok = true;
	struct gpio_line line;

	for (int i = 0; i < PWM_BL; i++) {
		const char *chip;

		if (!device_wire(device, i, &line))
			continue;
		chip = gpio_find_controller(line.controller);
		if (!chip)
			return problem(EXPANDER, "the GPIO controller of %s is missing",
				       overlay_params[i].property);
		ok &= check_free(chip, overlay_params[i].property, line.number);
	}
	return ok;
}

/* Report GPIO lines that have another use in the device tree. The kernel allows that. */
bool check_wires_unshared(const char *device)
{
	bool ok = true;
	struct gpio_line line;
	unsigned int bus;

	if (device_address(device, &bus))
		return check_bus_unshared(bus_node(bus));

	for (int i = 0; i < PWM_BL; i++)
		if (device_wire(device, i, &line) && tree_user_of(&line, ""))
			ok = problem(header_add_advice(MOVE, tree_user_of(&line, "")),
				     "GPIO %u (%s) also belongs to %s", line.number,
				     overlay_params[i].property, tree_user_of(&line, ""));
	return ok;
}

/* Say that a pin of an I2C bus also belongs to @user. The result has no full stop. */
const char *describe_shared_bus_pin(const struct gpio_line *line, const char *user)
{
	const char *role = "a pin of the I2C bus";

	if (header_has(line) && line->number == GPIO_SCL)
		role = "the I2C bus's clock";
	else if (header_has(line) && line->number == GPIO_SDA)
		role = "the I2C bus's data line";
	return xasprintf("%s is %s, and also belongs to %s", header_describe(line), role, user);
}

const char *shared_bus_pin_advice(const char *user)
{
	if (!strstr(user, "shutdown"))
		return "Move that device or the display to other pins.";
	return "Move the power button to a free GPIO, and name that with gpio_pin= on the line\n"
	       "dtoverlay=gpio-shutdown in config.txt. Before the Pi 5, the button can then no\n"
	       "longer start the Pi. To keep it where it is, put the display on an i2c-gpio bus,\n"
	       "as 'Beside a power button' on the manual's Install page shows.";
}

/* Report another user of the pins of the I2C bus that has the device-tree node @bus. */
bool check_bus_unshared(const char *bus)
{
	struct gpio_line line;
	const char *user = tree_user_of_bus_pins(bus, &line);

	return !user ||
	       problem(shared_bus_pin_advice(user), "%s", describe_shared_bus_pin(&line, user));
}
