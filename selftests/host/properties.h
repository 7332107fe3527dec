/* SPDX-License-Identifier: GPL-2.0 */
/* What must hold for any stream. The unit tests and the fuzzer both check it. */
#ifndef PROPERTIES_H
#define PROPERTIES_H

#include "charset/font.h"
#include "screen/marquee.h"
#include "screen/render.h"
#include "terminal/terminal.h"

static const struct lcd_geometry geometries[] = {
	{ 16, 2, 40 }, { 20, 4, 20 }, { 8, 1, 40 }, { 16, 1, 40, true },
	{ 40, 2, 40 }, { 80, 1, 80 }, { 12, 3, 28 }, { 1, 1, 1 }, { 80, 1, 80, true },
	{ 40, 4, 40, false, true }, { 27, 3, 40, false, true },
};

#define ROMS 6

/* Each number is another size of panel, ROM and chip. */
static inline void make_panel(struct lcd_screen *screen, unsigned int number)
{
	const struct lcd_rom *rom = &lcd_roms[number % ROMS];
	bool oled = rom->font != LCD_NO_FONT && number / ROMS / ARRAY_SIZE(geometries) % 2;

	lcd_screen_init(screen, &geometries[number / ROMS % ARRAY_SIZE(geometries)],
			&lcd_chips[oled ? LCD_CHIP_WS0010 : LCD_CHIP_HD44780], rom, 4);
}

/* Each visible cell as its dots, if it is a glyph, or else as its code. */
struct picture {
	u8 cells[LCD_MAX_CELLS][1 + HD44780_TALL_ROWS];
};

static inline struct picture picture_of(const struct lcd_screen *screen)
{
	struct lcd_slots slots = lcd_render_slots(screen);
	struct picture picture = { };
	struct hd44780 units[LCD_MAX_CONTROLLERS];

	for (unsigned int unit = 0; unit <= screen->geometry.dual; unit++)
		lcd_render_controller(screen, &slots, unit, &units[unit]);
	for (unsigned int i = 0; i < screen->rows * screen->columns; i++) {
		const struct hd44780 *state = &units[screen->visible[i] / HD44780_CGRAM];
		u8 code = state->ram[screen->visible[i] % HD44780_CGRAM];
		u8 blocks = hd44780_code_blocks(state, code);

		if (blocks)
			memcpy(picture.cells[i] + 1,
			       state->ram + hd44780_block_start(__builtin_ctz(blocks)),
			       hd44780_tall(state) ? HD44780_TALL_ROWS : HD44780_BLOCK_SIZE);
		else
			picture.cells[i][0] = code;
	}
	return picture;
}

static inline bool look_alike(const struct lcd_screen *a, const struct lcd_screen *b)
{
	struct picture x = picture_of(a), y = picture_of(b);

	return !memcmp(&x, &y, sizeof(x));
}

/* As a descriptor opened with ">" would, in writes of @size bytes. */
static inline void play(struct lcd_screen *screen, const void *stream, size_t length, size_t size)
{
	struct lcd_terminal terminal = { .clear_pending = true };

	for (size_t done = 0; done < length; done += size)
		lcd_terminal_write(&terminal, screen, (const u8 *)stream + done,
				   min(size, length - done));
	lcd_terminal_finish(&terminal, screen);
}

/* Whether each cell of the display shows a character of its own row, or a plainer form of it. */
static inline bool shows_its_rows(const struct lcd_screen *screen)
{
	struct picture picture = picture_of(screen);

	for (unsigned int i = 0; i < screen->rows * screen->columns; i++) {
		const struct lcd_long_row *line = &screen->long_rows[i / screen->columns];
		unsigned int column = i % screen->columns + line->offset;
		u8 dots[LCD_FONT_ROWS];
		struct lcd_cell cell;

		if (column < screen->columns)
			cell = screen->cells[screen->visible[i + line->offset]];
		else
			cell = lcd_cell_resolve(screen->rom, line->tail[column - screen->columns]);

		if (cell.code < HD44780_GLYPH_CODES || picture.cells[i][0] == cell.code)
			continue;
		if (!lcd_font_draw(cell.glyph, screen->rom->low, dots) ||
		    memcmp(dots, picture.cells[i] + 1, sizeof(dots)))
			return false;
	}
	return true;
}

/* Let the rows move for some steps. */
static inline bool moves_rightly(struct lcd_screen *screen, u32 *now, unsigned int steps)
{
	while (steps--) {
		unsigned int wait = lcd_marquee_advance(screen, *now, LCD_STEP_DEFAULT_MS);

		if (!shows_its_rows(screen))
			return false;
		if (!wait)
			break;
		*now += wait;
	}
	return true;
}

static inline bool survives_reading_back(const struct lcd_screen *screen)
{
	struct lcd_screen again = *screen;
	u8 text[LCD_SCREEN_TEXT_MAX];

	play(&again, text, lcd_render_text(screen, text), sizeof(text));
	return look_alike(screen, &again);
}

#endif
