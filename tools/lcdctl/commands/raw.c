// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl raw: send the controller's own instructions.
 */
#include <ctype.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>

#include <controller/hd44780.h>

#include "commands.h"
#include "display/panel.h"
#include "lib/memory.h"
#include "lib/values.h"
#include "pi/board.h"

static const struct name {
	const char *name;
	unsigned long request;
	__u8 byte;
	/* A name that ends in = takes a number up to this, which is added to @byte. */
	__u8 maximum;
} names[] = {
	{ "clear", LCD16X2_IOC_INSTRUCTION, 0x01 },
	{ "home", LCD16X2_IOC_INSTRUCTION, 0x02 },
	{ "decrement", LCD16X2_IOC_INSTRUCTION, 0x04 },
	{ "decrement-shift", LCD16X2_IOC_INSTRUCTION, 0x05 },
	{ "increment", LCD16X2_IOC_INSTRUCTION, 0x06 },
	{ "increment-shift", LCD16X2_IOC_INSTRUCTION, 0x07 },
	{ "display-off", LCD16X2_IOC_INSTRUCTION, 0x08 },
	{ "display-on", LCD16X2_IOC_INSTRUCTION, 0x0c },
	{ "blink", LCD16X2_IOC_INSTRUCTION, 0x0d },
	{ "cursor", LCD16X2_IOC_INSTRUCTION, 0x0e },
	{ "cursor-blink", LCD16X2_IOC_INSTRUCTION, 0x0f },
	{ "cursor-left", LCD16X2_IOC_INSTRUCTION, 0x10 },
	{ "cursor-right", LCD16X2_IOC_INSTRUCTION, 0x14 },
	{ "shift-left", LCD16X2_IOC_INSTRUCTION, 0x18 },
	{ "shift-right", LCD16X2_IOC_INSTRUCTION, 0x1c },
	{ "one-line", LCD16X2_IOC_INSTRUCTION, 0x20 },
	{ "tall-font", LCD16X2_IOC_INSTRUCTION, 0x24 },
	{ "two-lines", LCD16X2_IOC_INSTRUCTION, 0x28 },
	{ "cgram=", LCD16X2_IOC_INSTRUCTION, 0x40, 0x3f },
	{ "ddram=", LCD16X2_IOC_INSTRUCTION, 0x80, 0x7f },
	{ "data=", LCD16X2_IOC_WRITE_DATA, 0, 0xff },
	{ "status", LCD16X2_IOC_READ_STATUS },
	{ "read", LCD16X2_IOC_READ_DATA },
	{ "reset", LCD16X2_IOC_RESET },
};

static bool is_function_set(const struct name *step)
{
	return step->request == LCD16X2_IOC_INSTRUCTION &&
	       hd44780_opcode(step->byte) == LCD16X2_INSN_FUNCTION;
}

static struct name parse_step(const char *word, const struct lcd16x2_info *info)
{
	struct name step = { word, LCD16X2_IOC_INSTRUCTION };
	__u8 width = info->bus_width == 8 ? LCD16X2_INSN_FUNCTION_8BIT : 0;

	if (isdigit((unsigned char)*word)) {
		step.byte = parse_number("an instruction", word, 1, 0xff);
		if (is_function_set(&step) && (step.byte & LCD16X2_INSN_FUNCTION_8BIT) != width)
			fail(STATUS_USAGE, "%s would change the bus from %u lines; try 0x%02x",
			     word, info->bus_width, step.byte ^ LCD16X2_INSN_FUNCTION_8BIT);
		return step;
	}

	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		size_t length = strlen(names[i].name);

		step = names[i];
		if (strncmp(word, step.name, length + !step.maximum))
			continue;
		if (step.maximum)
			step.byte += parse_number(step.name, word + length, 0, step.maximum);
		if (is_function_set(&step))
			step.byte |= width;
		if (_IOC_DIR(step.request) == _IOC_READ && !(info->flags & LCD16X2_CAP_READ))
			fail(STATUS_PANEL, "'%s' needs %s", word,
			     pi_or_other("the overlay's read_enable", "hit,read-enable"));
		return step;
	}
	fail(STATUS_USAGE, "there is no instruction '%s'; 'man lcdctl' lists them", word);
}

static void run(const struct cmdline *cmdline)
{
	struct name *steps = check_alloc(calloc(cmdline->arg_count, sizeof(*steps)));
	struct panel panel = panel_open(cmdline->device, O_WRONLY);

	/* Parse every word first, so that a mistake in the last one sends nothing. */
	for (int i = 0; i < cmdline->arg_count; i++)
		steps[i] = parse_step(cmdline->args[i], &panel.info);

	for (int i = 0; i < cmdline->arg_count; i++) {
		panel_call(&panel, steps[i].request, &steps[i].byte);
		if (_IOC_DIR(steps[i].request) == _IOC_READ)
			printf("0x%02x\n", steps[i].byte);
	}
}

const struct command raw_command = {
	.name = "raw",
	.summary = "send instructions, by name or number",
	.usage = "INSTRUCTION...",
	.details = "The names are clear, home, increment, decrement, increment-shift,\n"
		   "decrement-shift, display-off, display-on, cursor, blink, cursor-blink,\n"
		   "cursor-left, cursor-right, shift-left, shift-right, one-line, two-lines,\n"
		   "tall-font, cgram=ADDRESS, ddram=ADDRESS, data=BYTE, status, read and reset.\n",
	.min_args = 1,
	.max_args = INT_MAX,
	.run = run,
};
