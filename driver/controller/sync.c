// SPDX-License-Identifier: GPL-2.0
/*
 * Sending the difference between the wanted and the shown state. Probe, reset,
 * resume and repair all forget some of what is shown, then do the same.
 *
 * Only what is in view is sent. The rest is never refreshed, and so is sent afresh
 * each time that it comes into view.
 */

#include "sync.h"

#define ENTRY_PLAIN	(HD44780_ENTRY | HD44780_ENTRY_INCREMENT)

/* Forget all that cannot be read back, but what lcd_start() sends. */
void lcd_sync_forget_modes(struct lcd_unit *unit)
{
	unit->shown.at = LCD_UNKNOWN;
	unit->shown.shift = LCD_UNKNOWN;
	unit->shown.entry = 0;
	unit->shown.display = 0;
}

void lcd_sync_forget_all(struct lcd_unit *unit)
{
	lcd_sync_forget_modes(unit);
	bitmap_fill(unit->unknown, HD44780_RAM_SIZE);
}

static void see_cell(struct lcd_link *link, const struct hd44780 *ctl, unsigned int index)
{
	__set_bit(index, link->view);
	if (ctl->ram[index] < HD44780_GLYPH_CODES)
		bitmap_set(link->view,
			   hd44780_block_start(__ffs(hd44780_code_blocks(ctl, ctl->ram[index]))),
			   hd44780_slot_blocks(ctl) * HD44780_BLOCK_SIZE);
}

/**
 * lcd_sync_see() - add to the view
 * @link: the panel
 * @ctl: a state that one of its controllers is to have
 * @cells: the places in DDRAM that the glass then shows, modulo HD44780_CGRAM
 * @count: how many there are
 *
 * A shift is reached and refreshed by sweeping over other cells, so it puts all in view.
 */
void lcd_sync_see(struct lcd_link *link, const struct hd44780 *ctl, const u8 *cells,
		  unsigned int count)
{
	for (unsigned int i = 0; i < (ctl->shift ? hd44780_ddram_size(ctl) : count); i++)
		see_cell(link, ctl, ctl->shift ? i : cells[i] % HD44780_CGRAM);
}

/* The bits of the status that are not as they should be. */
u8 lcd_sync_address_errors(struct lcd_unit *unit)
{
	u8 seek = hd44780_seek(&unit->shown, unit->shown.at);
	u8 status = lcd_link_read_status(unit), errors;

	if (unit->wrapped && !((status ^ unit->counted) & ~lcd_link_db7_bits(unit->link)))
		errors = status ^ (unit->counted & ~HD44780_SET_DDRAM);
	else
		errors = status ^ (seek & ~HD44780_SET_DDRAM);

	/* The counter has a bit more than CGRAM needs. */
	return seek & HD44780_SET_DDRAM ? errors : errors & ~HD44780_SET_CGRAM;
}

/* The counter has taken a step from @from. */
static void note_step(struct lcd_unit *unit, unsigned int from, bool up)
{
	const struct hd44780 *shown = &unit->shown;
	unsigned int size = from < HD44780_CGRAM ? hd44780_line_size(shown) : HD44780_CGRAM_SIZE;

	unit->wrapped = from % size == (up ? size - 1 : 0);
	if (unit->wrapped)
		unit->counted = hd44780_seek(shown, from) + (up ? 1 : -1);
}

void lcd_sync_instruction(struct lcd_unit *unit, u8 instruction)
{
	bool had_two_lines = hd44780_two_lines(&unit->shown);
	struct hd44780 *shown = &unit->shown;
	unsigned int from = shown->at;

	lcd_link_write(unit, false, instruction);
	hd44780_instruction(shown, instruction);
	if (hd44780_opcode(instruction) == HD44780_SHIFT && shown->at != from)
		note_step(unit, from, instruction & HD44780_SHIFT_RIGHT);
	else if (instruction >= HD44780_SET_CGRAM || instruction < HD44780_ENTRY)
		unit->wrapped = false;

	/* Clones differ on what else Clear does; some do not even go home. */
	if (instruction == HD44780_CLEAR) {
		lcd_sync_forget_modes(unit);
		bitmap_clear(unit->unknown, 0, HD44780_CGRAM);
	}

	/* No datasheet says where the text is after the number of lines changes. */
	if (had_two_lines != hd44780_two_lines(shown)) {
		lcd_sync_forget_modes(unit);
		bitmap_set(unit->unknown, 0, HD44780_CGRAM);
	}
}

void lcd_sync_write_data(struct lcd_unit *unit, u8 data)
{
	unsigned int from = unit->shown.at;

	__clear_bit(from, unit->unknown);
	__set_bit(from, unit->unread);
	lcd_link_write(unit, true, data);
	hd44780_write(&unit->shown, data);

	/* A byte that the panel takes twice lands in the next place too. */
	__set_bit(unit->shown.at, unit->unread);
	note_step(unit, from, unit->shown.entry & HD44780_ENTRY_INCREMENT);
}

static void seek(struct lcd_unit *unit, unsigned int index)
{
	lcd_sync_instruction(unit, hd44780_seek(&unit->shown, index));
}

void lcd_sync_address(struct lcd_unit *unit, unsigned int index)
{
	if (unit->shown.at != index || unit->wrapped)
		seek(unit, index);
}

static void set_mode(struct lcd_unit *unit, u8 shown, u8 wanted)
{
	if (shown != wanted)
		lcd_sync_instruction(unit, wanted);
}

static u8 read_next(struct lcd_unit *unit)
{
	unsigned int from = unit->shown.at;

	hd44780_advance(&unit->shown);
	note_step(unit, from, unit->shown.entry & HD44780_ENTRY_INCREMENT);
	return lcd_link_read_data(unit);
}

/* A read is valid only after an address, and a write is not safe after a read. */
u8 lcd_sync_read_data(struct lcd_unit *unit)
{
	u8 data;

	seek(unit, unit->shown.at);
	data = read_next(unit);
	unit->shown.at = LCD_UNKNOWN;
	return data;
}

/*
 * Compare part of DDRAM or of CGRAM with the copy, and forget what differs.
 * Returns whether that was a fault.
 */
bool lcd_sync_read_back(struct lcd_unit *unit, unsigned int from, unsigned int to)
{
	u8 all_errors = 0;

	set_mode(unit, unit->shown.entry, ENTRY_PLAIN);
	seek(unit, from);
	for (unsigned int i = from; i < to && !unit->link->failed; i++) {
		u8 errors;

		lcd_sync_address(unit, i);
		errors = read_next(unit) ^ unit->shown.ram[i];
		if (errors)
			__set_bit(i, unit->unknown);
		all_errors |= errors;
	}
	unit->shown.at = LCD_UNKNOWN;
	bitmap_clear(unit->unread, from, to - from);

	/* A clone need not store the bits of CGRAM that have no dot. */
	return all_errors & (from < HD44780_CGRAM ? U8_MAX : HD44780_DOTS);
}

static bool differs(const struct lcd_unit *unit, unsigned int index, u8 data)
{
	return unit->shown.ram[index] != data || test_bit(index, unit->unknown);
}

static void put(struct lcd_unit *unit, unsigned int index, u8 data)
{
	if (!differs(unit, index, data))
		return;

	set_mode(unit, unit->shown.entry, ENTRY_PLAIN);
	lcd_sync_address(unit, index);
	lcd_sync_write_data(unit, data);
}

/* The first byte in view from @index on that differs, or else @to. */
static unsigned int next_change(const struct lcd_unit *unit, unsigned int index, unsigned int to)
{
	const unsigned long *view = unit->link->view;

	while ((index = find_next_bit(view, to, index)) < to)
		for (unsigned int end = find_next_zero_bit(view, to, index); index < end; index++)
			if (differs(unit, index, unit->wanted.ram[index]))
				return index;
	return to;
}

/* Send what differs in part of RAM. Each controller is sent a byte while the other is busy. */
static void put_range(struct lcd_link *link, unsigned int from, unsigned int to)
{
	unsigned int next[LCD_MAX_UNITS] = { from, from };
	bool more;

	do {
		more = false;
		for (struct lcd_unit *unit = link->units; unit; unit = unit->next) {
			unsigned int *i = &next[unit - link->units];

			*i = next_change(unit, *i, to);
			if (*i < to) {
				put(unit, *i, unit->wanted.ram[*i]);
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

static u8 changed_blocks(const struct lcd_unit *unit)
{
	unsigned int i = HD44780_CGRAM;
	u8 blocks = 0;

	while ((i = next_change(unit, i, HD44780_RAM_SIZE)) < HD44780_RAM_SIZE)
		blocks |= BIT(hd44780_block_of(i++));
	return blocks;
}

/* Of @blocks, those that cell @index shows now and is to stop showing. */
static u8 leaves(const struct lcd_unit *unit, unsigned int index, u8 blocks)
{
	u8 code = unit->shown.ram[index];

	if (code == unit->wanted.ram[index] || !test_bit(index, unit->link->view))
		return 0;
	return hd44780_code_blocks(&unit->wanted, code) & blocks;
}

static void vacate(struct lcd_unit *unit, u8 blocks)
{
	const struct hd44780 *wanted = &unit->wanted;

	for (unsigned int i = 0; blocks && i < hd44780_ddram_size(wanted); i++) {
		u8 code = wanted->ram[i];

		if (leaves(unit, i, blocks))
			put(unit, i, hd44780_code_blocks(wanted, code) & blocks ? ' ' : code);
	}
}

/*
 * No cell may show, even for a moment, a glyph meant for another. So a slot is
 * redrawn only after the cells that are leaving it have left.
 */
static void sync_glyphs(struct lcd_link *link)
{
	u8 changed = 0, occupied = 0;
	struct lcd_unit *unit;

	for (unit = link->units; unit; unit = unit->next)
		changed |= changed_blocks(unit);
	for (unit = link->units; changed && unit; unit = unit->next)
		for (unsigned int i = 0; i < hd44780_ddram_size(&unit->wanted); i++)
			occupied |= leaves(unit, i, changed);

	put_blocks(link, changed & ~occupied);
	for (unit = link->units; unit; unit = unit->next)
		vacate(unit, occupied);
	put_blocks(link, occupied);
}

static void sync_shift(struct lcd_unit *unit)
{
	unsigned int size = hd44780_line_size(&unit->wanted);
	u8 instruction = HD44780_SHIFT | HD44780_SHIFT_DISPLAY;
	unsigned int steps;

	if (unit->shown.shift == LCD_UNKNOWN)
		lcd_sync_instruction(unit, HD44780_HOME);

	steps = (unit->wanted.shift + 2 * size - unit->shown.shift) % size;
	if (steps > size / 2) {
		steps = size - steps;
		instruction |= HD44780_SHIFT_RIGHT;
	}
	while (steps--)
		lcd_sync_instruction(unit, instruction);
}

/* Send all that differs but the address counters. */
void lcd_sync(struct lcd_link *link)
{
	struct lcd_unit *unit;

	for (unit = link->units; unit; unit = unit->next) {
		set_mode(unit, unit->shown.function, unit->wanted.function);
		set_mode(unit, unit->shown.mode, unit->wanted.mode);
		if (!(unit->wanted.display & HD44780_DISPLAY_ON))
			set_mode(unit, unit->shown.display, unit->wanted.display);

		/* A first shift waits until the cells that it brings into view are right. */
		if (unit->shown.shift)
			sync_shift(unit);
	}

	sync_glyphs(link);
	put_range(link, 0, hd44780_ddram_size(&link->units->wanted));

	for (unit = link->units; unit; unit = unit->next) {
		sync_shift(unit);
		set_mode(unit, unit->shown.entry, unit->wanted.entry);
		set_mode(unit, unit->shown.display, unit->wanted.display);

		for (int word = 0; word < ARRAY_SIZE(link->view); word++) {
			unit->unknown[word] |= ~link->view[word];
			unit->unread[word] &= link->view[word];
		}
	}
}
