// SPDX-License-Identifier: GPL-2.0
/*
 * Times the raw ioctls and lcdctl on a 100 kHz backpack. The peer of the ioctls is the program
 * that makes one transfer for each byte.
 */
#include <stdio.h>
#include <sys/wait.h>

#include "bench.h"

/* That program sleeps this long after Clear, which is enough for a 270 kHz panel. */
#define CLEAR_MS 2

/* These two send one byte, through the driver or past it. */
typedef void sender(struct rig *rig, bool is_data, __u8 byte);

static sender *send_byte;

static void by_ioctl(struct rig *rig, bool is_data, __u8 byte)
{
	if (ioctl(rig->fd, is_data ? LCD16X2_IOC_WRITE_DATA : LCD16X2_IOC_INSTRUCTION, &byte))
		die("a raw call failed");
}

static void by_transfer(struct rig *rig, bool is_data, __u8 byte)
{
	send_levels(rig->fd, is_data, byte);
	if (!is_data && byte == LCD16X2_INSN_CLEAR)
		sleep_ms(CLEAR_MS);
}

static void raw_frame(struct rig *rig, const char *text, size_t length)
{
	static const __u8 starts[] = { 0x00, 0x40, 0x14, 0x54 };
	int row = 0;

	send_byte(rig, false, LCD16X2_INSN_SET_DDRAM);
	for (size_t i = strlen("\033[H"); i < length; i++)
		send_byte(rig, text[i] != '\n',
			  text[i] == '\n' ? LCD16X2_INSN_SET_DDRAM | starts[++row] : text[i]);
}

static __u8 glyph_row(int frame, int address)
{
	return (frame + address) % 32;
}

static void raw_glyphs(struct rig *rig, int frame)
{
	send_byte(rig, false, LCD16X2_INSN_SET_CGRAM);
	for (int address = 0; address < 64; address++)
		send_byte(rig, true, glyph_row(frame, address));
}

/* The other program has no such call, so it does the same as before. */
static void set_glyphs(struct rig *rig, int frame)
{
	__u8 rows[64];

	if (send_byte != by_ioctl) {
		raw_glyphs(rig, frame);
		return;
	}

	for (int address = 0; address < 64; address++)
		rows[address] = glyph_row(frame, address);
	for (int slot = 0; slot < 8; slot++)
		set_glyph(rig, slot, rows + 8 * slot);
}

static bool shows_glyphs(const struct sim_state *st, int frame)
{
	for (int address = 0; address < 64; address++)
		if (st->display[address / 8].dots[address % 8] != glyph_row(frame, address))
			return false;
	return true;
}

/* Clear is timed up to the character after it, because that has to wait for it. */
static void raw_clear(struct rig *rig, int frame)
{
	send_byte(rig, false, LCD16X2_INSN_CLEAR);
	send_byte(rig, true, 'A' + frame);
}

static bool shows_letter(const struct sim_state *st, int frame)
{
	return st->display[0].code == 'A' + frame && st->display[1].code == ' ';
}

static void start_panel(struct rig *rig, bool big)
{
	struct wiring wiring = {
		big ? "lcd-pcf-20x4" : "lcd-pcf", big ? "columns 20;rows 4" : NULL, "backpack"
	};

	rig_start(rig, &wiring);
	set(rig, "refresh_ms", "0");
}

static const struct raw_row {
	const char *name;
	bool big;
	struct task task;
	double goal;
} raw_rows[] = {
	{ "a whole frame", false, .goal = 1.2 },
	{ "a whole frame, 20x4", true, .goal = 1.2 },
	{ "eight glyphs, raw", false, { raw_glyphs, shows_glyphs }, 1.2 },
	{ "eight glyphs, SET_GLYPH", false, { set_glyphs, shows_glyphs }, 1.2 },
	{ "Clear and a character", false, { raw_clear, shows_letter } },
};

static struct cost measure_raw(struct rig *rig, const struct raw_row *row, sender *how)
{
	struct cost cost;

	send_byte = how;
	cost = row->task.send ? run_task(rig, &row->task) : run_frames(rig, ALL, raw_frame);
	stop_cleanly(rig);
	return cost;
}

static void report_raw(const struct raw_row *row)
{
	struct cost ours, bytewise;
	struct rig rig;
	double ratio;

	start_panel(&rig, row->big);
	put(rig.fd, "\0\1\2\3\4\5\6\7", 8);
	ours = measure_raw(&rig, row, by_ioctl);
	open_i2c_device(&rig);
	bytewise = measure_raw(&rig, row, by_transfer);

	ratio = ours.display / bytewise.display;
	printf("%-34s %8.0f %6.0f %5.2f times", row->name, bytewise.display, ours.display, ratio);
	if (row->goal)
		printf(" %c%-4g", ratio < row->goal ? '<' : '!', row->goal);
	printf("%*s %8.0f %6.0f\n", row->goal ? 0 : 6, "", bytewise.cpu, ours.cpu);
}

static void run_lcdctl(const char *command, const char *argument)
{
	pid_t child = vfork();
	int status;

	if (!child)
		_exit(execl("/bin/lcdctl", "lcdctl", command, argument, NULL));
	if (waitpid(child, &status, 0) != child || status)
		die("lcdctl %s failed", command);
}

static void print_frame(struct rig *rig, const char *text, size_t length)
{
	run_lcdctl("print", strndupa(text + strlen("\033[H"), length - strlen("\033[H")));
}

static void draw_bar(struct rig *rig, int frame)
{
	run_lcdctl("bar", frame % 2 ? "97" : "3");
}

static bool shows_bar(const struct sim_state *st, int frame)
{
	return st->display[0].code != ' ' && (st->display[8].code == ' ') == !(frame % 2);
}

static void draw_big(struct rig *rig, int frame)
{
	run_lcdctl("big", frame % 2 ? "23:58" : "1");
}

static bool shows_big(const struct sim_state *st, int frame)
{
	int used = 0;

	for (int cell = 0; cell < st->columns * st->rows; cell++)
		used += st->display[cell].code != ' ';
	return used && (used > 15) == frame % 2;
}

static void report_command(const char *name, const struct task *task)
{
	for (int big = 0; big <= 1; big++) {
		struct cost cost;
		struct rig rig;

		start_panel(&rig, big);
		cost = task ? run_task(&rig, task) : run_frames(&rig, ALL, print_frame);
		stop_cleanly(&rig);
		printf("lcdctl %-5s %-30s %6.0f %33.0f\n", name, big ? "20x4" : "16x2",
		       cost.display, cost.cpu);
	}
}

void report_interfaces(void)
{
	printf("\nRaw ioctls and lcdctl, on a 100 kHz backpack.\n%-34s %8s %6s %17s %8s %6s\n",
	       "job", "bytewise", "ours", "goal", "bytewise", "ours");
	for (int i = 0; i < ARRAY_SIZE(raw_rows); i++)
		report_raw(&raw_rows[i]);

	report_command("print", NULL);
	report_command("bar", &(struct task){ draw_bar, shows_bar });
	report_command("big", &(struct task){ draw_big, shows_big });
}
