// SPDX-License-Identifier: GPL-2.0
/*
 * Sends the test patterns and explains them. Each ends with blocks, for setting the contrast.
 */
#include <stdio.h>

#include "lib/memory.h"
#include "pattern.h"
#include "system/devices.h"
#include "wires.h"

static void send(const struct panel *panel, const char *text, unsigned int cells)
{
	struct buffer frame;

	buffer_begin(&frame);
	fprintf(frame.out, "\033c\033[L+%s", text);
	for (; cells < panel->info.columns * panel->info.rows; cells++)
		fputs("█", frame.out);
	panel_show(panel, &frame);
}

/* @digits must have four digits. */
void pattern_send_digits(const struct panel *panel, unsigned int digits)
{
	send(panel, xasprintf("%u ", digits), 5);
}

/*
 * Show one code for each ROM. It is "ä" in three of them and "Я" in the fourth. @columns is the
 * real width of the display, which may differ from the driver's setting.
 */
void pattern_send_samples(const struct panel *panel, unsigned int columns)
{
	if (columns >= 12)
		send(panel, "1\uf0e1 2\uf0e4 3\uf084 4\uf0b1 ", 12);
	else
		send(panel, "1\uf0e12\uf0e43\uf0844\uf0b1", 8);
}

void pattern_explain_contrast(const char *device)
{
	unsigned int bus;

	if (is_display_module(device_backpack(device))) {
		puts("This display module has no contrast control. If it stays blank, note that\n"
		     "a Grove RGB before v5 needs 5 V and a level shifter. Displays with an ST7032\n"
		     "or a US2066 also respond at this address, but this driver does not support them.");
		return;
	}

	if (device_address(device, &bus) == LCD_AIP31068_ADDRESS)
		puts("It is driven as a backpack. A Grove, Waveshare or DFRobot display stays\n"
		     "blank until you give its type. See setup in 'man lcdctl'.\n");
	if (device_address(device, &bus) || is_on_expander(device))
		puts("If the display is empty or shows only blocks, set its contrast. Slowly turn\n"
		     "the small screw on its back all the way in both directions, and stop where\n"
		     "the digits are clear. If its backlight is dark, check that the jumper, a\n"
		     "small plastic cap, is on the two pins at the edge of the board on its back.");
	else
		puts("If the display is empty or shows only blocks, set its contrast. Slowly turn\n"
		     "the potentiometer, which is the knob or screw that is wired to its pin 3,\n"
		     "all the way in both directions. Stop where the digits are clear.\n"
		     "If you only ever see nothing, a row of blocks or wrong characters, two wires\n"
		     "may be swapped. Compare DB4 to DB7 and the other wires with the list above.");

	if (device_settings(device).value[ACTIVE_LOW])
		puts("The backlight is set to be active low, which is wrong for most panels.\n"
		     "If it is dark, remove bl_active_low from config.txt, or that flag from the\n"
		     "panel's device-tree node, and reboot.");
}

void pattern_explain_rom(const char *device)
{
	if (!is_display_module(device_backpack(device)))
		puts("\nDisplays have different sets of built-in letters, called ROMs. To find\n"
		     "yours, see which digit is followed by an a with two dots.\n"
		     "  1: rom=a00   2: rom=a02   3: rom=0b\n"
		     "If 4 is followed by a mirrored R, it is rom=cyrillic, whatever the others show.\n"
		     "A display that was sold as English-Hebrew has rom=hebrew.\n"
		     "Save it with a command like 'sudo lcdctl setup --write --rom a02'. An OLED that\n"
		     "is driven as a ws0010 has the first four ROMs, so you do not need to choose.");
}
