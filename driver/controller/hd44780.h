/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCD16X2_HD44780_H
#define LCD16X2_HD44780_H

#include <linux/bitops.h>
#include <linux/types.h>

#include "chip.h"
#include "uapi/lcd16x2.h"

/* Only some chips give these bits of an instruction a meaning. */
#define HD44780_SHIFT_IS_MODE	GENMASK(1, 0)
#define HD44780_MODE_GRAPHICS	BIT(3)
#define HD44780_FUNCTION_FONT	GENMASK(1, 0)

#define HD44780_LINE_SIZE	40	/* Some chips have more; see &lcd_chip.line_size. */
#define HD44780_LINE_2		0x40	/* This is the DDRAM address of the second line. */
#define HD44780_CGRAM		128	/* CGRAM starts at this index in &hd44780.ram. */
#define HD44780_CGRAM_SIZE	64
#define HD44780_RAM_SIZE	(HD44780_CGRAM + HD44780_CGRAM_SIZE)

/* CGRAM is handled in blocks. A glyph takes one block, or two in the tall font. */
#define HD44780_BLOCKS		8
#define HD44780_BLOCK_SIZE	8
#define HD44780_TALL_ROWS	11
#define HD44780_GLYPH_CODES	16	/* Character codes below this show CGRAM. */
#define HD44780_DOTS		GENMASK(4, 0)

/**
 * struct hd44780 - everything that a controller holds
 * @chip: the type of controller
 * @ram: DDRAM without the gaps in its addresses, followed at HD44780_CGRAM by CGRAM
 * @at: the address counter, as an index into @ram
 * @shift: the number of cells by which the display is shifted to the left
 * @entry: the current Entry Mode Set instruction
 * @display: the current Display Control instruction
 * @function: the current Function Set instruction
 * @mode: the current mode instruction, or 0 if the chip has no modes
 */
struct hd44780 {
	const struct lcd_chip *chip;
	u8 ram[HD44780_RAM_SIZE];
	u8 at;
	u8 shift;
	u8 entry;
	u8 display;
	u8 function;
	u8 mode;
};

/* The highest set bit identifies an instruction, and the lower bits are its flags. */
static inline unsigned int hd44780_opcode(u8 instruction)
{
	return instruction ? BIT(fls(instruction) - 1) : 0;
}

static inline bool hd44780_is_mode(const struct hd44780 *state, u8 instruction)
{
	return state->chip->mode && hd44780_opcode(instruction) == LCD16X2_INSN_SHIFT &&
	       (instruction & HD44780_SHIFT_IS_MODE) == HD44780_SHIFT_IS_MODE;
}

static inline unsigned int hd44780_ddram_size(const struct hd44780 *state)
{
	return 2 * state->chip->line_size;
}

static inline bool hd44780_two_lines(const struct hd44780 *state)
{
	return state->function & LCD16X2_INSN_FUNCTION_TWO_LINES;
}

static inline unsigned int hd44780_line_size(const struct hd44780 *state)
{
	return hd44780_two_lines(state) ? state->chip->line_size : hd44780_ddram_size(state);
}

static inline bool hd44780_tall(const struct hd44780 *state)
{
	return !hd44780_two_lines(state) && (state->function & LCD16X2_INSN_FUNCTION_TALL);
}

/* Return the number of blocks in a glyph. The codes of two slots are also this far apart. */
static inline unsigned int hd44780_slot_blocks(const struct hd44780 *state)
{
	return hd44780_tall(state) ? 2 : 1;
}

static inline unsigned int hd44780_block_start(unsigned int block)
{
	return HD44780_CGRAM + block * HD44780_BLOCK_SIZE;
}

static inline unsigned int hd44780_block_of(unsigned int index)
{
	return (index - HD44780_CGRAM) / HD44780_BLOCK_SIZE;
}

int hd44780_index(const struct hd44780 *state, u8 address);
u8 hd44780_seek(const struct hd44780 *state, unsigned int index);
u8 hd44780_code_blocks(const struct hd44780 *state, u8 code);
void hd44780_instruction(struct hd44780 *state, u8 instruction);
void hd44780_write(struct hd44780 *state, u8 data);
void hd44780_advance(struct hd44780 *state);

#endif /* LCD16X2_HD44780_H */
