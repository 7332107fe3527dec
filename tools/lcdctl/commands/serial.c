// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl serial: a pseudo-terminal that speaks the Pertelian protocol, which the
 * packaged LCDproc and lcd4linux both know.
 *
 * The protocol carries an HD44780's own instructions and data. They update a model of the
 * controller, and whole frames of that model are written to the driver. So an unchanged frame
 * causes no bus traffic, and a panel that is reconnected gets everything that it missed.
 */
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <charset/conventions.h>
#include <controller/hd44780.h>

#include "commands.h"
#include "display/loop.h"
#include "lib/wait.h"
#include "serial-pty.h"
#include "serial-systemd.h"

#define ESCAPE		0xfe
#define LIGHT_OFF	0x02
#define LIGHT_ON	0x03

/* A client sends a frame in many writes. The frame is complete after a pause of this length. */
#define PAUSE_MS	20
#define MAX_FRAME_MS	200	/* the limit for a client that never pauses */

/* Increase this when &struct display changes, because systemd keeps it across an upgrade. */
#define FORMAT		1

/**
 * struct display - the state that the clients have given the display
 * @format: the value of FORMAT in the program that created this
 * @state: the model of the controller
 * @defined: a mask of the glyphs that the clients have written to
 * @light_off: true if a client has switched the backlight off
 * @escaped: true if the last byte was ESCAPE
 * @used: true once a client has sent anything
 * @saved: the panel settings to restore on exit
 */
struct display {
	unsigned int format;
	struct hd44780 state;
	unsigned int defined;
	bool light_off, escaped, used;
	struct saved_state saved;
};

/* @restored is true while a display from the previous run still has to be shown. */
struct bridge {
	int terminal;
	struct display *display;
	bool restored;
};

/* Clients send only changes, so systemd keeps this memory while the service restarts. */
static struct display *map_display(void)
{
	int fd = systemd_stored_fd("display");
	struct display *display;
	struct stat kept;

	if (fd < 0 || fstat(fd, &kept) || kept.st_size != sizeof(*display)) {
		fd = memfd_create("display", 0);
		if (fd < 0 || ftruncate(fd, sizeof(*display)))
			fail(STATUS_PANEL, "cannot allocate shared memory: %m");
		systemd_store_fd("display", fd);
	}
	display = mmap(NULL, sizeof(*display), PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
	if (display == MAP_FAILED)
		fail(STATUS_PANEL, "cannot allocate shared memory: %m");

	if (display->format != FORMAT) {
		*display = (struct display){
			.format = FORMAT,
			.state.entry = LCD16X2_INSN_ENTRY | LCD16X2_INSN_ENTRY_INCREMENT,
			.state.display = LCD16X2_INSN_DISPLAY | LCD16X2_INSN_DISPLAY_ON,
			.state.function = LCD16X2_INSN_FUNCTION | LCD16X2_INSN_FUNCTION_TWO_LINES,
		};
		memset(display->state.ram, ' ', HD44780_CGRAM);
	}
	display->state.chip = &lcd_chips[LCD_CHIP_HD44780];
	return display;
}

/* Function Set is ignored, because it describes the wiring that the client expects. */
static void take_instruction(struct display *display, u8 code)
{
	if (code == LIGHT_OFF || code == LIGHT_ON)
		display->light_off = code == LIGHT_OFF;
	else if (hd44780_opcode(code) != LCD16X2_INSN_FUNCTION)
		hd44780_instruction(&display->state, code);
}

static void take(struct display *display, u8 byte)
{
	bool escaped = display->escaped;

	display->used = true;
	display->escaped = !escaped && byte == ESCAPE;
	if (escaped) {
		take_instruction(display, byte);
	} else if (byte != ESCAPE) {
		if (display->state.at >= HD44780_CGRAM)
			display->defined |= BIT(hd44780_block_of(display->state.at));
		hd44780_write(&display->state, byte);
	}
}

/* Process any bytes that arrive within @ms, and return true if there were some. */
static bool receive(struct bridge *bridge, int ms)
{
	u8 bytes[256];
	ssize_t count = 0;

	if (wait_for(bridge->terminal, ms))
		count = read(bridge->terminal, bytes, sizeof(bytes));
	for (ssize_t i = 0; i < count; i++)
		take(bridge->display, bytes[i]);
	return count > 0;
}

static int step(void *data)
{
	struct bridge *bridge = data;
	long long start = now_ms();

	if (!bridge->restored && !receive(bridge, STEP_MS)) {
		/* If a client died after ESCAPE, the next client's first byte is data. */
		if (now_ms() - start >= STEP_MS)
			bridge->display->escaped = false;
		return 0;
	}

	bridge->restored = false;
	for (start = now_ms(); now_ms() < start + MAX_FRAME_MS && receive(bridge, PAUSE_MS);)
		;
	return STEP_CHANGED;
}

static void draw_glyphs(struct buffer *frame, const struct panel *panel, struct display *display)
{
	for (int slot = 0; slot < HD44780_BLOCKS; slot++) {
		const u8 *rows = display->state.ram + hd44780_block_start(slot);

		if (!(display->defined & BIT(slot)))
			continue;
		state_save_glyph(&display->saved, panel, slot);
		fprintf(frame->out, "\033[LG%d", slot);
		for (int row = 0; row < HD44780_BLOCK_SIZE; row++)
			fprintf(frame->out, "%02x", rows[row] & HD44780_DOTS);
		putc(';', frame->out);
	}
}

/* Return the DDRAM index of a cell, for a panel that has one controller. */
static unsigned int ddram_index(const struct hd44780 *state, const struct lcd16x2_info *info,
				unsigned int row, unsigned int column)
{
	return row % 2 * HD44780_LINE_SIZE +
	       (row / 2 * info->columns + column + state->shift) % HD44780_LINE_SIZE;
}

static void draw(struct buffer *frame, const struct panel *panel, void *data)
{
	struct display *display = ((struct bridge *)data)->display;
	unsigned int cursor_row = 0, cursor_column = 0;
	const struct hd44780 *state = &display->state;

	draw_glyphs(frame, panel, display);
	for (unsigned int row = 0; row < panel->info.rows; row++) {
		frame_move(frame, row + 1, 1);
		for (unsigned int column = 0; column < panel->info.columns; column++) {
			unsigned int index = ddram_index(state, &panel->info, row, column);

			buffer_put_char(frame, LCD_CHAR_CODE | state->ram[index]);
			if (index == state->at && !cursor_row) {
				cursor_row = row + 1;
				cursor_column = column + 1;
			}
		}
		fputs("\033[K", frame->out);
	}

	state_save_backlight(&display->saved, panel);
	display->saved.modes = true;
	frame_move(frame, cursor_row, cursor_column);
	fprintf(frame->out, "\033[L%c\033[L%c\033[L%c\033[L%c",
		state->display & LCD16X2_INSN_DISPLAY_ON ? 'D' : 'd',
		(state->display & LCD16X2_INSN_DISPLAY_CURSOR) && cursor_row ? 'C' : 'c',
		(state->display & LCD16X2_INSN_DISPLAY_BLINK) && cursor_row ? 'B' : 'b',
		display->light_off ? '-' : '+');
}

static void run(const struct cmdline *cmdline)
{
	struct bridge bridge = { pty_open(cmdline->args[0]), map_display() };
	struct loop loop = {
		cmdline->device, { .fd = -1 }, &bridge, step, draw, .saved = &bridge.display->saved
	};

	bridge.restored = bridge.display->used;
	systemd_say_ready();
	loop_run(&loop);
	unlink(cmdline->args[0]);
}

const struct command serial_command = {
	.name = "serial",
	.summary = "act as a serial display for LCDproc and lcd4linux",
	.usage = "LINK",
	.details = "LINK becomes a link to a pseudo-terminal that uses the Pertelian protocol.\n",
	.min_args = 1,
	.max_args = 1,
	.run = run,
};
