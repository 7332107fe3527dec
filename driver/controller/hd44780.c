// SPDX-License-Identifier: GPL-2.0
/*
 * A model of what instructions and data do to a controller. The driver uses it both for the
 * wanted state and for the state that the panel shows.
 */

#include <linux/string.h>

#include "hd44780.h"

/* Return the index in &hd44780.ram of a DDRAM address, or -1 if there is no RAM behind it. */
int hd44780_index(const struct hd44780 *state, u8 address)
{
	unsigned int line = hd44780_two_lines(state) && address >= HD44780_LINE_2;
	unsigned int offset = address - line * HD44780_LINE_2;

	return offset < hd44780_line_size(state) ? line * state->chip->line_size + offset : -1;
}

/* Return the instruction that sets the address counter to @index. */
u8 hd44780_seek(const struct hd44780 *state, unsigned int index)
{
	if (index >= HD44780_CGRAM)
		return LCD16X2_INSN_SET_CGRAM | (index - HD44780_CGRAM);
	if (index >= hd44780_line_size(state))
		index += HD44780_LINE_2 - state->chip->line_size;
	return LCD16X2_INSN_SET_DDRAM | index;
}

/* Return the mask of the CGRAM blocks that the character code @code shows. */
u8 hd44780_code_blocks(const struct hd44780 *state, u8 code)
{
	if (code >= HD44780_GLYPH_CODES)
		return 0;
	return hd44780_tall(state) ? 3 << (code & 6) : 1 << (code & 7);
}

static unsigned int step_around(unsigned int value, unsigned int size, bool up)
{
	return (value + (up ? 1 : size - 1)) % size;
}

static void move_address(struct hd44780 *state, bool up)
{
	if (state->at < HD44780_CGRAM)
		state->at = step_around(state->at, hd44780_ddram_size(state), up);
	else
		state->at = HD44780_CGRAM + step_around(state->at - HD44780_CGRAM,
							HD44780_CGRAM_SIZE, up);
}

static void set_ddram_address(struct hd44780 *state, u8 address)
{
	int index = hd44780_index(state, address);

	/* The datasheets do not define addresses without RAM. Use the next one that exists. */
	if (index < 0)
		index = address < HD44780_LINE_2 ? state->chip->line_size : 0;
	state->at = index;
}

static void set_function(struct hd44780 *state, u8 function)
{
	u8 seek = hd44780_seek(state, state->at);

	/* The address counter keeps its value, which may now refer to another cell. */
	state->function = function;
	if (state->at < HD44780_CGRAM)
		set_ddram_address(state, seek & ~LCD16X2_INSN_SET_DDRAM);
}

void hd44780_instruction(struct hd44780 *state, u8 instruction)
{
	bool right = instruction & LCD16X2_INSN_SHIFT_RIGHT;

	switch (hd44780_opcode(instruction)) {
	case LCD16X2_INSN_CLEAR:
		memset(state->ram, ' ', hd44780_ddram_size(state));
		state->entry |= LCD16X2_INSN_ENTRY_INCREMENT;
		fallthrough;
	case LCD16X2_INSN_HOME:
		state->at = 0;
		state->shift = 0;
		break;
	case LCD16X2_INSN_ENTRY:
		state->entry = instruction;
		break;
	case LCD16X2_INSN_DISPLAY:
		state->display = instruction;
		break;
	case LCD16X2_INSN_SHIFT:
		if (hd44780_is_mode(state, instruction))
			state->mode = instruction;
		else if (instruction & LCD16X2_INSN_SHIFT_DISPLAY)
			state->shift = step_around(state->shift, hd44780_ddram_size(state), !right);
		else
			move_address(state, right);
		break;
	case LCD16X2_INSN_FUNCTION:
		set_function(state, instruction);
		break;
	case LCD16X2_INSN_SET_CGRAM:
		state->at = HD44780_CGRAM + (instruction & ~LCD16X2_INSN_SET_CGRAM);
		break;
	case LCD16X2_INSN_SET_DDRAM:
		set_ddram_address(state, instruction & ~LCD16X2_INSN_SET_DDRAM);
		break;
	}
}

/* Move the address counter, as the controller does after every read or write of RAM. */
void hd44780_advance(struct hd44780 *state)
{
	move_address(state, state->entry & LCD16X2_INSN_ENTRY_INCREMENT);
}

void hd44780_write(struct hd44780 *state, u8 data)
{
	state->ram[state->at] = data;
	if (state->at < HD44780_CGRAM && (state->entry & LCD16X2_INSN_ENTRY_SHIFT))
		state->shift = step_around(state->shift, hd44780_ddram_size(state),
					   state->entry & LCD16X2_INSN_ENTRY_INCREMENT);
	hd44780_advance(state);
}
