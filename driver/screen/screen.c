// SPDX-License-Identifier: GPL-2.0
/*
 * The screen of characters. This file has its cells, the glyphs that users define, and the
 * effect of raw instructions on both.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "screen.h"

/* Work out which cells are visible, given the display shift and the line mode. */
static void lay_out(struct lcd_screen *screen)
{
	const struct lcd_geometry *geometry = &screen->geometry;
	unsigned int size = hd44780_line_size(&screen->state);
	bool two_lines = hd44780_two_lines(&screen->state);
	unsigned int count = 0;

	/* In one-line mode, everything that the second DDRAM line drives is dark. */
	screen->rows = two_lines ? geometry->rows : DIV_ROUND_UP(geometry->rows, 2);
	if (geometry->split)
		screen->columns = two_lines ? geometry->columns : geometry->columns / 2;
	else
		screen->columns = min(geometry->columns, size);

	for (unsigned int row = 0; row < geometry->rows; row += two_lines ? 1 : 2) {
		for (unsigned int column = 0; column < screen->columns; column++) {
			unsigned int offset = lcd_geometry_offset(geometry, row, column);

			screen->visible[count] =
				lcd_geometry_controller(geometry, row) * HD44780_CGRAM +
				lcd_geometry_line(geometry, row, column) * size +
				(offset + screen->state.shift) % size;
			screen->shown[count] = screen->visible[count];
			count++;
		}
	}
	screen->slots_stale = true;
}

/*
 * Move the text cursor to the address counter. Text must land on a visible cell, so a hidden
 * address counts as the end of the row before it.
 */
static void follow_address(struct lcd_screen *screen)
{
	unsigned int size = hd44780_line_size(&screen->state);
	unsigned int nearest = UINT_MAX;

	screen->clipped = false;
	for (unsigned int i = 0; i < screen->rows * screen->columns; i++) {
		unsigned int index = screen->visible[i] % HD44780_CGRAM;
		unsigned int distance = (screen->state.at + 2 * size - index) % size;

		if (screen->visible[i] / HD44780_CGRAM != screen->ctrl)
			continue;
		if (index / size != screen->state.at / size)
			distance += size;
		if (distance < nearest) {
			nearest = distance;
			screen->cursor.row = i / screen->columns;
			screen->cursor.column = i % screen->columns + !!distance;
		}
	}
}

/*
 * Assign glyph slots for the last change to the screen. Call this before the next change.
 *
 * Slots are assigned once for every change, and not once for every update of the panel. The
 * result then depends only on the bytes that were written, and not on how they were split into
 * writes. It waits until the next change, because a combining accent may still turn the last
 * letter into a different one.
 */
void lcd_screen_assign_slots(struct lcd_screen *screen)
{
	if (!screen->slots_stale)
		return;

	lcd_slots_assign(&screen->slots, &screen->state, screen->cells, screen->shown,
			 screen->rows * screen->columns);
	screen->slots_stale = false;
}

void lcd_screen_move(struct lcd_screen *screen, unsigned int row, unsigned int column)
{
	unsigned int index;

	/* One screenful of pending newlines scrolls everything away, so ignore any more. */
	screen->cursor.row = min(row, 2 * screen->rows - 1);
	screen->cursor.column = min(column, lcd_screen_width(screen));
	screen->clipped = false;

	row = min(row, screen->rows - 1);
	column = min(column, screen->columns - 1);
	index = screen->visible[row * screen->columns + column];
	screen->ctrl = index / HD44780_CGRAM;
	screen->state.at = index % HD44780_CGRAM;
}

/* Drop the hidden ends of long rows. Their scroll positions stay, in case the same text returns. */
static void drop_tails(struct lcd_screen *screen)
{
	for (int row = 0; row < LCD_MAX_ROWS; row++)
		screen->long_rows[row].used = 0;
}

void lcd_screen_set_long_lines(struct lcd_screen *screen, enum lcd_long_lines mode)
{
	struct lcd_cursor *cursor = &screen->cursor;

	/* While wrapping was off, a terminal's cursor would have stayed on the last column. */
	if (screen->long_lines == LCD_CLIP && mode == LCD_WRAP)
		cursor->column = min(cursor->column, screen->columns - 1);
	screen->long_lines = mode;

	if (mode != LCD_SCROLL) {
		drop_tails(screen);
		cursor->column = min(cursor->column, screen->columns);
	}
}

/* Fill DDRAM with spaces, undo the display shift, and move the cursor home. */
void lcd_screen_clear(struct lcd_screen *screen)
{
	struct lcd_cell space = lcd_cell_resolve(screen->rom, ' ');

	lcd_screen_assign_slots(screen);
	for (int ctrl = 0; ctrl <= screen->geometry.dual; ctrl++)
		for (int i = 0; i < hd44780_ddram_size(&screen->state); i++)
			lcd_screen_set_cell(screen, ctrl * HD44780_CGRAM + i, space);
	drop_tails(screen);

	if (screen->state.shift) {
		screen->state.shift = 0;
		lay_out(screen);
	}
	lcd_screen_move(screen, 0, 0);
	screen->redrawing = true;
}

/* Clear the screen and restore the default modes. Glyphs that users defined are kept. */
void lcd_screen_reset(struct lcd_screen *screen)
{
	u8 function = LCD16X2_INSN_FUNCTION | (screen->state.function & LCD16X2_INSN_FUNCTION_8BIT);

	if (screen->geometry.rows > 1 || screen->geometry.split)
		function |= LCD16X2_INSN_FUNCTION_TWO_LINES;

	lcd_screen_instruction(screen, function);
	screen->state.mode = screen->state.chip->mode;
	lcd_screen_instruction(screen, LCD16X2_INSN_DISPLAY | LCD16X2_INSN_DISPLAY_ON);
	lcd_screen_instruction(screen, LCD16X2_INSN_ENTRY | LCD16X2_INSN_ENTRY_INCREMENT);
	lcd_screen_clear(screen);
	screen->saved = screen->cursor;
	screen->long_lines = LCD_WRAP;
}

/* @geometry must not point into @screen, because that is cleared first. */
void lcd_screen_init(struct lcd_screen *screen, const struct lcd_geometry *geometry,
		     const struct lcd_chip *chip, const struct lcd_rom *rom,
		     unsigned int bus_width)
{
	memset(screen, 0, sizeof(*screen));
	screen->geometry = *geometry;
	screen->rom = rom;
	screen->state.chip = chip;
	screen->state.function = bus_width == 8 ? LCD16X2_INSN_FUNCTION_8BIT : 0;
	screen->restart = true;
	lay_out(screen);
	lcd_screen_reset(screen);
}

void lcd_screen_set_rom(struct lcd_screen *screen, const struct lcd_rom *rom)
{
	lcd_screen_assign_slots(screen);
	screen->rom = rom;
	screen->state.function = lcd_screen_adapt(screen, screen->state.function);
	for (int i = 0; i < ARRAY_SIZE(screen->cells); i++)
		lcd_screen_set_cell(screen, i, lcd_cell_resolve(rom, screen->cells[i].ch));
}

/* If @index is in CGRAM, record that a program has defined its glyph slot. */
void lcd_screen_claim(struct lcd_screen *screen, unsigned int index)
{
	u8 blocks;

	lcd_screen_assign_slots(screen);
	if (index < HD44780_CGRAM)
		return;

	blocks = hd44780_code_blocks(&screen->state, hd44780_block_of(index));
	if (blocks & ~screen->slots.claimed) {
		screen->slots.claimed |= blocks;
		screen->slots_stale = true;
	}
}

/* Stop keeping the glyph that a program has defined for @code. */
void lcd_screen_release(struct lcd_screen *screen, u8 code)
{
	lcd_screen_assign_slots(screen);
	screen->slots.claimed &= ~hd44780_code_blocks(&screen->state, code);
	screen->slots_stale = true;
}

/* Give a new screen the glyphs that programs have defined on @from. */
void lcd_screen_copy_glyphs(struct lcd_screen *screen, const struct lcd_screen *from)
{
	screen->slots.claimed = from->slots.claimed;
	for (unsigned int i = HD44780_CGRAM; i < HD44780_RAM_SIZE; i++)
		if (from->slots.claimed & BIT(hd44780_block_of(i)))
			screen->state.ram[i] = from->state.ram[i];
}

/* Set one byte of RAM without moving the cursor. */
void lcd_screen_store(struct lcd_screen *screen, unsigned int index, u8 data)
{
	lcd_screen_claim(screen, index);
	if (index < HD44780_CGRAM)
		lcd_screen_set_cell(screen, screen->ctrl * HD44780_CGRAM + index,
				    lcd_cell_resolve(screen->rom, LCD_CHAR_CODE | data));
	else
		screen->state.ram[index] = data;
}

/* Return true if the cell at @position, counted row by row, is at the address counter. */
static bool is_addressed(const struct lcd_screen *screen, unsigned int position)
{
	return screen->state.at < HD44780_CGRAM &&
	       screen->visible[position] == screen->ctrl * HD44780_CGRAM + screen->state.at;
}

static bool address_is_visible(const struct lcd_screen *screen)
{
	for (unsigned int i = 0; i < screen->rows * screen->columns; i++)
		if (is_addressed(screen, i))
			return true;
	return false;
}

/*
 * After a display shift, the cursor moves with the text under it, but it stays visible. While
 * text is waiting to wrap or scroll, the cursor is ahead of the address counter, so then the
 * counter follows the cursor.
 */
static void follow_shift(struct lcd_screen *screen, bool right)
{
	struct lcd_cursor *cursor = &screen->cursor;
	bool ahead = cursor->row >= screen->rows ||
		     (cursor->column >= screen->columns &&
		      is_addressed(screen, (cursor->row + 1) * screen->columns - 1));

	lay_out(screen);
	if (!ahead && address_is_visible(screen)) {
		follow_address(screen);
		return;
	}

	if (right && cursor->column < screen->columns)
		cursor->column++;
	else if (!right && cursor->column)
		cursor->column--;
	if (ahead && screen->state.at < HD44780_CGRAM)
		lcd_screen_move(screen, cursor->row, cursor->column);
}

static void follow_function(struct lcd_screen *screen, bool was_tall, bool had_two_lines)
{
	if (was_tall != hd44780_tall(&screen->state)) {
		memset(screen->slots.glyph, 0, sizeof(screen->slots.glyph));
		screen->slots_stale = true;
	}
	if (had_two_lines != hd44780_two_lines(&screen->state)) {
		drop_tails(screen);
		lay_out(screen);
		follow_address(screen);
	}
}

/*
 * Make the text cursor follow the address counter, unless that is in CGRAM. Return true if it
 * did.
 */
static bool address_moved(struct lcd_screen *screen)
{
	if (screen->state.at >= HD44780_CGRAM)
		return false;

	follow_address(screen);
	return true;
}

/* Make Function Set select the ROM's font table, because text would be wrong in any other. */
u8 lcd_screen_adapt(const struct lcd_screen *screen, u8 instruction)
{
	if (!screen->state.chip->font_tables ||
	    hd44780_opcode(instruction) != LCD16X2_INSN_FUNCTION)
		return instruction;
	return (instruction & ~HD44780_FUNCTION_FONT) | screen->rom->font;
}

/* This and the other raw accesses below return true if they moved the text cursor. */
bool lcd_screen_instruction(struct lcd_screen *screen, u8 instruction)
{
	bool had_two_lines = hd44780_two_lines(&screen->state);
	bool was_tall = hd44780_tall(&screen->state);

	lcd_screen_assign_slots(screen);
	hd44780_instruction(&screen->state, lcd_screen_adapt(screen, instruction));
	if (hd44780_is_mode(&screen->state, instruction))
		return false;

	switch (hd44780_opcode(instruction)) {
	case LCD16X2_INSN_CLEAR:
	case LCD16X2_INSN_HOME:
		lay_out(screen);
		lcd_screen_move(screen, 0, 0);
		if (instruction == LCD16X2_INSN_CLEAR)
			lcd_screen_clear(screen);
		return true;
	case LCD16X2_INSN_SHIFT:
		if (!(instruction & LCD16X2_INSN_SHIFT_DISPLAY))
			return address_moved(screen);
		follow_shift(screen, instruction & LCD16X2_INSN_SHIFT_RIGHT);
		return false;
	case LCD16X2_INSN_FUNCTION:
		follow_function(screen, was_tall, had_two_lines);
		return false;
	case LCD16X2_INSN_SET_DDRAM:
		return address_moved(screen);
	default:
		return false;
	}
}

/* Apply @mode, which is one of the current mode instructions, with @flag set or cleared. */
void lcd_screen_set_flag(struct lcd_screen *screen, u8 mode, u8 flag, bool on)
{
	lcd_screen_instruction(screen, on ? mode | flag : mode & ~flag);
}

bool lcd_screen_write_data(struct lcd_screen *screen, u8 data)
{
	lcd_screen_store(screen, screen->state.at, data);
	hd44780_write(&screen->state, data);
	lay_out(screen);
	return address_moved(screen);
}

bool lcd_screen_advance(struct lcd_screen *screen)
{
	hd44780_advance(&screen->state);
	return address_moved(screen);
}
