/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCD16X2_SCREEN_H
#define LCD16X2_SCREEN_H

#include <linux/bitops.h>
#include <linux/types.h>

#include "bus/bus.h"
#include "charset/cell.h"
#include "controller/hd44780.h"
#include "geometry.h"
#include "slots.h"

/* Escape sequences use these to ask for things that are not part of a controller's state. */
#define LCD_REQUEST_LIGHT_ON	BIT(0)
#define LCD_REQUEST_LIGHT_OFF	BIT(1)
#define LCD_REQUEST_FLASH	BIT(2)

/* The controllers' DDRAM ends at this index in &lcd_screen.cells. */
#define LCD_WINDOW		(LCD_MAX_CONTROLLERS * HD44780_CGRAM)

/* These are the ways to handle text that does not fit in its row. */
enum lcd_long_lines { LCD_WRAP, LCD_CLIP, LCD_SCROLL };

/**
 * struct lcd_long_row - the part of a row that does not fit on the display, and its scrolling
 * @tail: the characters beyond the right edge
 * @used: the number of characters in @tail, including trailing spaces
 * @timed: that number without trailing spaces, when the row was last checked
 * @offset: the number of cells by which the row has scrolled to the left
 * @due: when it takes its next step, in milliseconds
 */
struct lcd_long_row {
	u16 tail[LCD_ROW_MAX];
	u16 used;
	u16 timed;
	u16 offset;
	u32 due;
};

/**
 * struct lcd_cursor - where the next character goes
 * @row: the row. It is beyond the last one while newlines are waiting for a character before
 *	they scroll the screen.
 * @column: the column. It is one beyond the last while a full row is waiting to wrap.
 */
struct lcd_cursor {
	unsigned int row;
	unsigned int column;
};

/**
 * struct lcd_screen - what users have asked the panel to show
 * @geometry: the size and layout of the display
 * @rom: the character ROM
 * @state: the modes, the display shift, the address and users' glyphs. Its DDRAM is unused.
 * @ctrl: the controller that has the text cursor, and that receives raw addresses and data
 * @cells: each controller's DDRAM as characters, starting at a multiple of HD44780_CGRAM. From
 *	LCD_WINDOW on, it holds the characters of @long_rows that have scrolled into view.
 * @long_rows: the hidden end of each row. These are used only with LCD_SCROLL.
 * @last_start: the low bytes of the first cells of each scrolling row, when last checked
 * @slots: how CGRAM is used. If @slots_stale is true, the last change is not yet included.
 * @slots_stale: true if the last change may have altered which glyph slots are needed
 * @columns: the number of visible columns, which one-line mode can reduce
 * @rows: the number of visible rows, which one-line mode can reduce
 * @visible: for each visible position, row by row, the index of its cell in @cells
 * @shown: for each visible position, the index of the cell that it shows. This differs from
 *	@visible while the row is scrolled.
 * @cursor: the position of the text cursor among the visible cells
 * @saved: the saved text cursor
 * @long_lines: how to handle text that does not fit in its row
 * @clipped: true if the last character was dropped because it did not fit
 * @redrawing: true if the screen was cleared, and no text has reached the last row since
 * @restart: true if the panel must be initialised before this screen is shown
 * @requests: LCD_REQUEST_* flags, which the caller of a write clears first and then carries out
 */
struct lcd_screen {
	struct lcd_geometry geometry;
	const struct lcd_rom *rom;
	struct hd44780 state;
	unsigned int ctrl;
	struct lcd_cell cells[LCD_WINDOW + LCD_MAX_CELLS];
	struct lcd_long_row long_rows[LCD_MAX_ROWS];
	u8 last_start[LCD_MAX_CELLS];
	struct lcd_slots slots;
	bool slots_stale;
	unsigned int columns;
	unsigned int rows;
	u8 visible[LCD_MAX_CELLS];
	u16 shown[LCD_MAX_CELLS];
	struct lcd_cursor cursor;
	struct lcd_cursor saved;
	enum lcd_long_lines long_lines;
	bool clipped;
	bool redrawing;
	bool restart;
	unsigned int requests;
};

/* Return the number of characters that a row can hold. */
static inline unsigned int lcd_screen_width(const struct lcd_screen *screen)
{
	return screen->long_lines == LCD_SCROLL ? LCD_ROW_MAX : screen->columns;
}

/* Return the number of characters beyond the right edge, without trailing spaces. */
static inline unsigned int lcd_long_row_length(const struct lcd_long_row *long_row)
{
	unsigned int length = long_row->used;

	while (length && long_row->tail[length - 1] == ' ')
		length--;
	return length;
}

static inline void lcd_screen_set_cell(struct lcd_screen *screen, unsigned int index,
				       struct lcd_cell cell)
{
	struct lcd_cell *old = &screen->cells[index];

	if ((old->glyph | cell.glyph) || old->code < HD44780_GLYPH_CODES ||
	    cell.code < HD44780_GLYPH_CODES)
		screen->slots_stale = true;
	*old = cell;
}

void lcd_screen_init(struct lcd_screen *screen, const struct lcd_geometry *geometry,
		     const struct lcd_chip *chip, const struct lcd_rom *rom,
		     unsigned int bus_width);
void lcd_screen_reset(struct lcd_screen *screen);
void lcd_screen_clear(struct lcd_screen *screen);
void lcd_screen_move(struct lcd_screen *screen, unsigned int row, unsigned int column);
void lcd_screen_assign_slots(struct lcd_screen *screen);
void lcd_screen_set_rom(struct lcd_screen *screen, const struct lcd_rom *rom);
void lcd_screen_set_long_lines(struct lcd_screen *screen, enum lcd_long_lines mode);
void lcd_screen_claim(struct lcd_screen *screen, unsigned int index);
void lcd_screen_release(struct lcd_screen *screen, u8 code);
void lcd_screen_copy_glyphs(struct lcd_screen *screen, const struct lcd_screen *from);
void lcd_screen_store(struct lcd_screen *screen, unsigned int index, u8 data);
u8 lcd_screen_adapt(const struct lcd_screen *screen, u8 instruction);
bool lcd_screen_instruction(struct lcd_screen *screen, u8 instruction);
void lcd_screen_set_flag(struct lcd_screen *screen, u8 mode, u8 flag, bool on);
bool lcd_screen_write_data(struct lcd_screen *screen, u8 data);
bool lcd_screen_advance(struct lcd_screen *screen);

#endif /* LCD16X2_SCREEN_H */
