// SPDX-License-Identifier: GPL-2.0
/*
 * Asks the owner what the display shows. The controller cannot report the size of the display
 * that it drives, and its ROM cannot be read.
 */
#include <stdio.h>
#include <string.h>

#include <screen/geometry.h>

#include "doctor/pattern.h"
#include "lib/ask.h"
#include "lib/memory.h"
#include "lib/wait.h"
#include "questions.h"

#define STEP		4

/* The owner may type this many wrong numbers before we conclude that the digits are not there. */
#define DIGIT_TRIES	2

/*
 * The patterns are sent with raw accesses, because those also reach the cells that are hidden
 * according to the size that the driver has.
 */
static void send_instruction(const struct panel *panel, __u8 instruction)
{
	panel_call(panel, LCD16X2_IOC_INSTRUCTION, &instruction);
}

static void send_raw(const struct panel *panel, bool second_line, unsigned int offset,
		     const char *text)
{
	send_instruction(panel,
			 LCD16X2_INSN_SET_DDRAM | (second_line ? HD44780_LINE_2 : 0) | offset);
	for (; *text; text++)
		panel_call(panel, LCD16X2_IOC_WRITE_DATA, (void *)text);
}

/* Remove a raw pattern, also from the cells that the driver considers hidden. */
static void clear_raw(const struct panel *panel)
{
	send_instruction(panel, LCD16X2_INSN_CLEAR);
	panel_send(panel, "\033c");
}

/* Wrong settings leave the old text on the display, so each attempt needs different digits. */
unsigned int show_fresh_digits(const struct panel *panel)
{
	static unsigned int last;

	last = (last + 1000 + now_ms() % 7000) % 9000;
	pattern_send_digits(panel, 1000 + last);
	if (panel->info.columns < 4)
		send_raw(panel, false, 0, xasprintf("%u", 1000 + last));
	return 1000 + last;
}

/* The digits are never printed, so only someone who can see them can confirm the panel. */
static bool types_the_digits(unsigned int digits)
{
	unsigned int wrong = 0;

	while (wrong < DIGIT_TRIES) {
		const char *answer = ask_text(NULL,
					      "Type the four digits that you see, or \"none\":");
		char typed[6] = "";

		if (answer_is_none(answer))
			return false;
		for (size_t length = 0; *answer && length < sizeof(typed) - 1; answer++)
			if (*answer != ' ')
				typed[length++] = *answer;

		if (strlen(typed) != 4 || strspn(typed, "0123456789") != 4) {
			puts("That is not four digits. If you cannot see four, type none.");
		} else if (answer_number(typed) != (long)digits) {
			puts("Those are not the digits that were sent.");
			wrong++;
		} else {
			return true;
		}
	}
	return false;
}

/* If @help is true, explain what to try before giving up on these settings. */
bool ask_digits(const char *device, unsigned int digits, bool help)
{
	puts("\nLook at the display. It should show four digits, followed by dark blocks.");
	if (types_the_digits(digits))
		return true;
	if (!help)
		return false;

	putchar('\n');
	pattern_explain_contrast(device);
	putchar('\n');
	return types_the_digits(digits);
}

/*
 * Write a number that ends in every fourth cell of both DDRAM lines, so that the display shows
 * how many cells it has.
 */
static void show_ruler(const struct panel *panel)
{
	panel_send(panel, "\033c\033[LN");
	for (unsigned int cell = 0; cell < 2 * HD44780_LINE_SIZE; cell += STEP)
		send_raw(panel, cell >= HD44780_LINE_SIZE, cell % HD44780_LINE_SIZE,
			 xasprintf("%*u", STEP, cell + STEP));
}

/* Return true if the answer is possible. Some 16x4 panels start their third row at 20. */
static bool read_third_row(struct panel_settings *settings)
{
	long columns = settings->value[WIDTH], start;

	puts("Which number is at the right end of the third row?");
	start = ask_number(HD44780_LINE_SIZE) - columns;
	if (start >= columns && start != settings_geometry(settings).buffer_width)
		settings->value[BUFFER_WIDTH] = start == columns ? UNSET : start;
	return start >= columns;
}

/* Return true if the answers describe a valid size. */
static bool read_ruler(struct panel_settings *settings)
{
	long columns = settings->value[WIDTH], rows, last;
	bool split;

	puts("How many rows of characters does it have? Count any empty rows too.");
	rows = ask_number(LCD_MAX_ROWS);
	puts("Which number is at the right end of the top row?");
	last = ask_number(LCD_MAX_COLUMNS);

	/* The right half of a split row shows the start of the second DDRAM line. */
	split = last > HD44780_LINE_SIZE && (last != columns || settings->value[SPLIT_ROW]);
	columns = split ? 2 * (last - HD44780_LINE_SIZE) : last;
	if (settings_check_size(columns, rows, split))
		return false;

	settings_resize(settings, columns, rows, split);
	if (rows > 2 && columns < HD44780_LINE_SIZE / 2 && columns % STEP == 0)
		return read_third_row(settings);
	return true;
}

void ask_size(const struct panel *panel, struct panel_settings *settings)
{
	show_ruler(panel);
	puts("\nThe display now shows numbers, which tell its size.");
	while (!read_ruler(settings))
		puts("No display shows those numbers. Please look again.");
	clear_raw(panel);
}

static void show_frame_row(const struct panel *panel, const struct lcd_geometry *geometry,
			   unsigned int row, const char *text)
{
	unsigned int part = geometry->split ? geometry->columns / 2 : geometry->columns;

	/* Raw accesses go to the controller that has the cursor. */
	panel_send(panel, lcd_geometry_controller(geometry, row) ? "\033[3H" : "\033[H");
	for (unsigned int column = 0; column < geometry->columns; column += part)
		send_raw(panel, lcd_geometry_line(geometry, row, column),
			 lcd_geometry_offset(geometry, row, column),
			 xasprintf("%.*s", part, text + column));
}

/* Show a frame of the size in @settings, and return true if the owner says that it fits. */
bool ask_frame(const struct panel *panel, const struct panel_settings *settings)
{
	struct lcd_geometry geometry = settings_geometry(settings);
	bool lacks_lower_half = geometry.dual &&
				(panel->info.columns != geometry.columns || panel->info.rows <= 2);
	char *text = xasprintf("%*s", geometry.columns, "");
	bool fits;

	memset(text, '=', geometry.columns);
	text[geometry.columns - 1] = ']';
	text[0] = '[';

	panel_send(panel, geometry.rows > 1 || geometry.split ? "\033c\033[LN" : "\033c\033[Ln");
	send_instruction(panel, LCD16X2_INSN_CLEAR);
	printf("\nSo it is a %ux%u. The display should now look like this:\n\n", geometry.columns,
	       geometry.rows);
	for (unsigned int row = 0; row < (lacks_lower_half ? 2 : geometry.rows); row++) {
		show_frame_row(panel, &geometry, row, text);
		printf("  %s\n", text);
	}
	if (lacks_lower_half)
		puts("\nIts lower half does not work until you reboot, so ignore that half.");

	fits = ask("\nDoes it look like that, with the brackets at its left and right edges?");
	if (!fits)
		puts("Then let us try again. If the top row does not end with a whole number,\n"
		     "type how many characters fit in a row instead.");
	clear_raw(panel);
	return fits;
}

/* The pattern's digits are in the order of the ROMs. */
void ask_rom(const struct panel *panel, struct panel_settings *settings)
{
	long digit;

	pattern_send_samples(panel, settings->value[WIDTH] >> settings->value[SPLIT_ROW]);
	puts("\nDisplays have different sets of built-in letters. Yours now shows the\n"
	     "digits 1 to 4, and each digit is followed by one character.\n"
	     "  If 4 is followed by a mirrored R, type 4.\n"
	     "  If not, type the digit that is followed by an a with two dots above it.");
	for (;;) {
		const char *answer = ask_text(NULL, "Type that digit, or \"none\":");

		if (answer_is_none(answer)) {
			puts("This driver does not know that set. Plain English text will work,\n"
			     "but signs and accented letters may be wrong. If the display was sold as\n"
			     "English-Hebrew, run this command again with --rom hebrew.");
			return;
		}
		digit = answer_number(answer);
		if (digit >= 1 && digit <= 4)
			break;
		puts("That is not a digit from 1 to 4.");
	}
	settings->value[ROM] = digit - 1;
	printf("So its set of letters is the one called %s.\n",
	       lcd_name_at(LCD_ROM_NAMES, digit - 1));
}

/* Ask which type of display is at @address, and return its index in lcd_backpack_types[]. */
long ask_backpack_type(unsigned int address)
{
	unsigned int count = 0, choice;
	long index;

	printf("\nWhich display is at 0x%02x? Its name is on its box, or on its back.\n", address);
	for (const struct lcd_backpack_type *type = lcd_backpack_types; type->name; type++)
		if (backpack_fits_address(type, address))
			printf("  %u: %s\n", ++count, type->products);

	choice = ask_number(count);
	for (index = 0; choice; index++)
		choice -= backpack_fits_address(&lcd_backpack_types[index], address);
	return index - 1;
}
