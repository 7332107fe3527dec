// SPDX-License-Identifier: GPL-2.0
/*
 * Sends the difference between the wanted state and the shown state. Probe, reset, resume and
 * repair all work by invalidating part of the shown state and then doing the same.
 *
 * Only visible bytes of RAM are sent. The others are never refreshed, so they are sent again
 * each time they become visible.
 */

#include "sync.h"

#define ENTRY_PLAIN	(LCD16X2_INSN_ENTRY | LCD16X2_INSN_ENTRY_INCREMENT)

/* Invalidate everything that cannot be read back, except for what lcd_start() sends. */
void lcd_sync_invalidate_modes(struct lcd_controller *ctrl)
{
	ctrl->shown.at = LCD_UNKNOWN;
	ctrl->shown.shift = LCD_UNKNOWN;
	ctrl->shown.entry = 0;
	ctrl->shown.display = 0;
}

void lcd_sync_invalidate_all(struct lcd_controller *ctrl)
{
	lcd_sync_invalidate_modes(ctrl);
	bitmap_fill(ctrl->unknown, HD44780_RAM_SIZE);
}

static void mark_cell_visible(struct lcd_controller *ctrl, const struct hd44780 *state,
			      unsigned int index)
{
	struct lcd_link *link = ctrl->link;

	__set_bit(index, link->view);
	if (state->ram[index] < HD44780_GLYPH_CODES) {
		u8 blocks = hd44780_code_blocks(state, state->ram[index]);

		ctrl->blocks |= blocks;
		bitmap_set(link->view, hd44780_block_start(__ffs(blocks)),
			   hd44780_slot_blocks(state) * HD44780_BLOCK_SIZE);
	}
}

/**
 * lcd_sync_mark_visible() - add the RAM that some cells show to &lcd_link.view
 * @ctrl: one of the panel's controllers
 * @state: a state that it is going to have
 * @cells: the DDRAM indexes that are visible in that state, modulo HD44780_CGRAM
 * @count: the number of @cells
 *
 * Setting or refreshing a display shift moves other cells across the display. So if there is a
 * shift, all of DDRAM counts as visible.
 */
void lcd_sync_mark_visible(struct lcd_controller *ctrl, const struct hd44780 *state,
			   const u8 *cells, unsigned int count)
{
	for (unsigned int i = 0; i < (state->shift ? hd44780_ddram_size(state) : count); i++)
		mark_cell_visible(ctrl, state, state->shift ? i : cells[i] % HD44780_CGRAM);
}

/* Record which character the wanted state has drawn in each block of CGRAM. */
void lcd_sync_note_drawn(struct lcd_link *link, const u16 drawn[HD44780_BLOCKS])
{
	for (unsigned int block = 0; block < HD44780_BLOCKS; block++) {
		if (link->drawn[block] != drawn[block])
			link->reassigned |= BIT(block);
		link->drawn[block] = drawn[block];
	}
}

/* Read the status, and return the bits that differ from what is expected. */
u8 lcd_sync_address_errors(struct lcd_controller *ctrl)
{
	u8 seek = hd44780_seek(&ctrl->shown, ctrl->shown.at);
	u8 status = lcd_link_read_status(ctrl), errors;

	if (ctrl->wrapped && !((status ^ ctrl->counted) & ~lcd_link_db7_bits(ctrl->link)))
		errors = status ^ (ctrl->counted & ~LCD16X2_INSN_SET_DDRAM);
	else
		errors = status ^ (seek & ~LCD16X2_INSN_SET_DDRAM);

	/* The address counter has one more bit than CGRAM needs, so ignore that bit. */
	return seek & LCD16X2_INSN_SET_DDRAM ? errors : errors & ~LCD16X2_INSN_SET_CGRAM;
}

/*
 * Record whether the address counter wrapped when it left @from, because controllers differ in
 * where it then points.
 */
static void note_step(struct lcd_controller *ctrl, unsigned int from, bool up)
{
	const struct hd44780 *shown = &ctrl->shown;
	unsigned int size = from < HD44780_CGRAM ? hd44780_line_size(shown) : HD44780_CGRAM_SIZE;

	ctrl->wrapped = from % size == (up ? size - 1 : 0);
	if (ctrl->wrapped)
		ctrl->counted = hd44780_seek(shown, from) + (up ? 1 : -1);
}

void lcd_sync_instruction(struct lcd_controller *ctrl, u8 instruction)
{
	bool had_two_lines = hd44780_two_lines(&ctrl->shown);
	struct hd44780 *shown = &ctrl->shown;
	bool unshifted = !shown->shift;
	unsigned int from = shown->at;

	lcd_link_write(ctrl, false, instruction);
	hd44780_instruction(shown, instruction);
	if (hd44780_opcode(instruction) == LCD16X2_INSN_SHIFT && shown->at != from)
		note_step(ctrl, from, instruction & LCD16X2_INSN_SHIFT_RIGHT);
	else if (instruction >= LCD16X2_INSN_SET_CGRAM || instruction < LCD16X2_INSN_ENTRY)
		ctrl->wrapped = false;

	/* Clones differ in what else Clear does. Some do not even move the cursor home. */
	if (instruction == LCD16X2_INSN_CLEAR) {
		lcd_sync_invalidate_modes(ctrl);
		bitmap_clear(ctrl->unknown, 0, HD44780_CGRAM);

		/* But none adds a shift, so a slow Home is needed only if there was one. */
		if (unshifted)
			shown->shift = 0;
	}

	/* No datasheet says where the text is after the number of lines changes. */
	if (had_two_lines != hd44780_two_lines(shown)) {
		lcd_sync_invalidate_modes(ctrl);
		bitmap_set(ctrl->unknown, 0, HD44780_CGRAM);
	}
}

void lcd_sync_write_data(struct lcd_controller *ctrl, u8 data)
{
	unsigned int from = ctrl->shown.at;

	__clear_bit(from, ctrl->unknown);
	__set_bit(from, ctrl->unread);
	lcd_link_write(ctrl, true, data);
	hd44780_write(&ctrl->shown, data);

	/* If the panel latches the byte twice, it also lands at the next address. */
	__set_bit(ctrl->shown.at, ctrl->unread);
	note_step(ctrl, from, ctrl->shown.entry & LCD16X2_INSN_ENTRY_INCREMENT);
}

static void seek_address(struct lcd_controller *ctrl, unsigned int index)
{
	lcd_sync_instruction(ctrl, hd44780_seek(&ctrl->shown, index));
}

void lcd_sync_address(struct lcd_controller *ctrl, unsigned int index)
{
	if (ctrl->shown.at != index || ctrl->wrapped)
		seek_address(ctrl, index);
}

static void set_mode(struct lcd_controller *ctrl, u8 shown, u8 wanted)
{
	if (shown != wanted)
		lcd_sync_instruction(ctrl, wanted);
}

static u8 read_next(struct lcd_controller *ctrl)
{
	unsigned int from = ctrl->shown.at;

	hd44780_advance(&ctrl->shown);
	note_step(ctrl, from, ctrl->shown.entry & LCD16X2_INSN_ENTRY_INCREMENT);
	return lcd_link_read_data(ctrl);
}

/* A read is valid only after setting the address, and a write is not safe right after a read. */
u8 lcd_sync_read_data(struct lcd_controller *ctrl)
{
	u8 data;

	seek_address(ctrl, ctrl->shown.at);
	data = read_next(ctrl);
	ctrl->shown.at = LCD_UNKNOWN;
	return data;
}

/*
 * Read back part of DDRAM or CGRAM, and invalidate the bytes that differ from the shown state.
 * Return true if a difference means that there was a fault.
 */
bool lcd_sync_read_back(struct lcd_controller *ctrl, unsigned int from, unsigned int to)
{
	u8 all_errors = 0;

	set_mode(ctrl, ctrl->shown.entry, ENTRY_PLAIN);
	seek_address(ctrl, from);
	for (unsigned int i = from; i < to && !ctrl->link->failed; i++) {
		u8 errors;

		lcd_sync_address(ctrl, i);
		errors = read_next(ctrl) ^ ctrl->shown.ram[i];
		if (errors)
			__set_bit(i, ctrl->unknown);
		all_errors |= errors;
	}
	ctrl->shown.at = LCD_UNKNOWN;
	bitmap_clear(ctrl->unread, from, to - from);

	/* A clone may not store the bits of CGRAM that have no dot. */
	return all_errors & (from < HD44780_CGRAM ? U8_MAX : HD44780_DOTS);
}

static bool differs(const struct lcd_controller *ctrl, unsigned int index, u8 data)
{
	return ctrl->shown.ram[index] != data || test_bit(index, ctrl->unknown);
}

static void write_memory(struct lcd_controller *ctrl, unsigned int index, u8 data)
{
	if (!differs(ctrl, index, data))
		return;

	set_mode(ctrl, ctrl->shown.entry, ENTRY_PLAIN);
	lcd_sync_address(ctrl, index);
	lcd_sync_write_data(ctrl, data);
}

/* Return the first visible byte from @index on that must be sent, or @to if there is none. */
static unsigned int next_change(const struct lcd_controller *ctrl, unsigned int index,
				unsigned int to)
{
	const unsigned long *view = ctrl->link->view;

	while ((index = find_next_bit(view, to, index)) < to)
		for (unsigned int end = find_next_zero_bit(view, to, index); index < end; index++)
			if (differs(ctrl, index, ctrl->wanted.ram[index]))
				return index;
	return to;
}

/*
 * Send the changes in part of RAM. With two controllers, one gets a byte while the other is
 * busy.
 */
static void put_range(struct lcd_link *link, unsigned int from, unsigned int to)
{
	unsigned int next[LCD_MAX_CONTROLLERS] = { from, from };
	bool more;

	do {
		more = false;
		for (struct lcd_controller *ctrl = link->controllers; ctrl; ctrl = ctrl->next) {
			unsigned int *i = &next[ctrl - link->controllers];

			*i = next_change(ctrl, *i, to);
			if (*i < to) {
				write_memory(ctrl, *i, ctrl->wanted.ram[*i]);
				++*i;
				more = true;
			}
		}
	} while (more);
}

static void put_blocks(struct lcd_link *link, u8 blocks)
{
	for (unsigned int block = 0; block < HD44780_BLOCKS; block++)
		if (blocks & BIT(block))
			put_range(link, hd44780_block_start(block), hd44780_block_start(block + 1));
}

static u8 changed_blocks(const struct lcd_controller *ctrl)
{
	unsigned int i = HD44780_CGRAM;
	u8 blocks = 0;

	while ((i = next_change(ctrl, i, HD44780_RAM_SIZE)) < HD44780_RAM_SIZE)
		blocks |= BIT(hd44780_block_of(i++));
	return blocks;
}

/*
 * Return those of @blocks that the cell at @index shows now but is about to stop showing. That
 * includes a cell which keeps its code while the slot passes to another character.
 */
static u8 leaves(const struct lcd_controller *ctrl, unsigned int index, u8 blocks)
{
	u8 code = ctrl->shown.ram[index], shown;

	if (code >= HD44780_GLYPH_CODES || !test_bit(index, ctrl->link->view))
		return 0;

	shown = hd44780_code_blocks(&ctrl->wanted, code);
	if (code == ctrl->wanted.ram[index] && !(shown & ctrl->link->reassigned))
		return 0;
	return shown & blocks;
}

static void vacate_slots(struct lcd_controller *ctrl, u8 blocks)
{
	const struct hd44780 *wanted = &ctrl->wanted;

	for (unsigned int i = 0; blocks && i < hd44780_ddram_size(wanted); i++) {
		u8 code = wanted->ram[i];

		if (leaves(ctrl, i, blocks))
			write_memory(ctrl, i,
				     hd44780_code_blocks(wanted, code) & blocks ? ' ' : code);
	}
}

/*
 * Both controllers of a 40x4 get every visible glyph. So one of them may have held a glyph without
 * showing it, and that copy may have been damaged since. Send it again before it is shown.
 */
static void invalidate_new_glyphs(struct lcd_controller *ctrl)
{
	for (unsigned int block = 0; block < HD44780_BLOCKS; block++)
		if (ctrl->blocks & ~ctrl->sent_blocks & BIT(block))
			bitmap_set(ctrl->unknown, hd44780_block_start(block), HD44780_BLOCK_SIZE);
	ctrl->sent_blocks = ctrl->blocks;
}

/*
 * A cell must never show a glyph that is meant for another cell, even briefly. So a slot is
 * redrawn only after the cells that no longer need it have been changed.
 */
static void sync_glyphs(struct lcd_link *link)
{
	u8 changed = 0, occupied = 0;
	struct lcd_controller *ctrl;

	for (ctrl = link->controllers; ctrl; ctrl = ctrl->next) {
		if (link->bus->controllers > 1)
			invalidate_new_glyphs(ctrl);
		changed |= changed_blocks(ctrl);
	}
	for (ctrl = link->controllers; changed && ctrl; ctrl = ctrl->next)
		for (unsigned int i = 0; i < hd44780_ddram_size(&ctrl->wanted); i++)
			occupied |= leaves(ctrl, i, changed);

	put_blocks(link, changed & ~occupied);
	for (ctrl = link->controllers; ctrl; ctrl = ctrl->next)
		vacate_slots(ctrl, occupied);
	put_blocks(link, occupied);
	link->reassigned = 0;
}

static void sync_shift(struct lcd_controller *ctrl)
{
	unsigned int size = hd44780_line_size(&ctrl->wanted);
	u8 instruction = LCD16X2_INSN_SHIFT | LCD16X2_INSN_SHIFT_DISPLAY;
	unsigned int steps;

	if (ctrl->shown.shift == LCD_UNKNOWN)
		lcd_sync_instruction(ctrl, LCD16X2_INSN_HOME);

	steps = (ctrl->wanted.shift + 2 * size - ctrl->shown.shift) % size;
	if (steps > size / 2) {
		steps = size - steps;
		instruction |= LCD16X2_INSN_SHIFT_RIGHT;
	}
	while (steps--)
		lcd_sync_instruction(ctrl, instruction);
}

/* Send everything that differs, except for the address counters. */
void lcd_sync(struct lcd_link *link)
{
	struct lcd_controller *ctrl;

	for (ctrl = link->controllers; ctrl; ctrl = ctrl->next) {
		set_mode(ctrl, ctrl->shown.function, ctrl->wanted.function);
		set_mode(ctrl, ctrl->shown.mode, ctrl->wanted.mode);
		if (!(ctrl->wanted.display & LCD16X2_INSN_DISPLAY_ON))
			set_mode(ctrl, ctrl->shown.display, ctrl->wanted.display);

		/* A new shift waits until the cells that it makes visible have been written. */
		if (ctrl->shown.shift)
			sync_shift(ctrl);
	}

	sync_glyphs(link);
	put_range(link, 0, hd44780_ddram_size(&link->controllers->wanted));

	for (ctrl = link->controllers; ctrl; ctrl = ctrl->next) {
		sync_shift(ctrl);
		set_mode(ctrl, ctrl->shown.entry, ctrl->wanted.entry);
		set_mode(ctrl, ctrl->shown.display, ctrl->wanted.display);

		for (int word = 0; word < ARRAY_SIZE(link->view); word++) {
			ctrl->unknown[word] |= ~link->view[word];
			ctrl->unread[word] &= link->view[word];
		}
	}
}
