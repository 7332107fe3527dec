// SPDX-License-Identifier: GPL-2.0
/*
 * Compares the driver with a reference: a second simulated controller that gets the same
 * instructions and data directly. The seeded sequences go through the ioctls, the ESC[L codes
 * and "lcdctl serial". Each difference that is allowed for here is listed in ioctl.rst.
 */
#include "lib/tool.h"
#include "lib/streams.h"

#define STEPS		40
#define LINK		"/tmp/serial"

/**
 * struct pair - a panel with the driver, and its reference
 * @rig: the panel that the driver is bound to
 * @ref: the reference
 * @oled: true for a WS0010
 * @info: the result of GET_INFO
 * @cover: a file whose private screen covers the panel, or -1
 * @seed: the state of the random numbers
 * @steps: a description of the sequence so far
 */
struct pair {
	struct rig rig, ref;
	bool oled;
	struct lcd16x2_info info;
	int cover;
	__u64 seed;
	char steps[4096];
};

static unsigned int roll(struct pair *p, unsigned int limit)
{
	return random_below(&p->seed, limit);
}

static void note(struct pair *p, const char *what, unsigned int value)
{
	sprintf(p->steps + strlen(p->steps), " %s=%02x", what, value);
}

static struct sim_registers registers(const struct pair *p)
{
	return look(&p->ref).chip[0];
}

static __u8 entry_mode(const struct sim_registers *reg)
{
	return 0x04 | reg->increment << 1 | reg->shift_on_write;
}

static __u8 address_instruction(const struct sim_registers *reg)
{
	return (reg->in_cgram ? 0x40 : 0x80) | reg->address;
}

static __u8 function_set(const struct pair *p, bool two_lines, bool tall)
{
	return 0x20 | (p->info.bus_width == 8) << 4 | two_lines << 3 | tall << 2;
}

/* An address that has no RAM is replaced by the next one that has. */
static __u8 address_with_ram(const struct pair *p, __u8 address)
{
	if (p->oled)
		return address;
	if (!registers(p).two_lines)
		return address < 0x50 ? address : 0;
	if (address >= 0x28 && address < 0x40)
		return 0x40;
	return address < 0x68 ? address : 0;
}

static void ref_instruction(struct pair *p, __u8 code)
{
	struct sim_registers reg;

	/* The font table of a WS0010 follows the ROM setting. */
	if (p->oled && code >> 5 == 1)
		code &= ~0x03;
	sim(&p->ref, "stray %u", code);

	reg = registers(p);
	if (!reg.in_cgram)
		sim(&p->ref, "stray %u", 0x80 | address_with_ram(p, reg.address));

	/* Clear does what the HD44780's datasheet says, even on a clone that does less. */
	if (p->oled && code == 0x01)
		sim(&p->ref, "stray 2;stray %u", entry_mode(&reg) | 0x02);
}

static void start_round(struct pair *p, unsigned int round)
{
	p->seed = round;
	sprintf(p->steps, "round %u:", round);
	if (ioctl(p->rig.fd, LCD16X2_IOC_RESET))
		die("RESET failed");

	sim(&p->ref, "power;stray %u;stray 0x40", function_set(p, true, false));
	for (int i = 0; i < 64; i++)
		sim(&p->ref, "stray_data 0");
	sim(&p->ref, "stray 0x0c;stray 0x80");
}

/* Short sequences must often reach the cells at the edges, so the choice is not uniform. */
static __u8 random_instruction(struct pair *p)
{
	static const __u8 edges[] = { 0x00, 0x0f, 0x13, 0x26, 0x3f, 0x40, 0x4e, 0x66, 0x7e };

	switch (roll(p, 16)) {
	case 0:
		return 0x01;
	case 1:
		return 0x02 + roll(p, 2);
	case 2 ... 3:
		return 0x04 + roll(p, 4);
	case 4:
		return 0x08 + roll(p, 8);
	case 5:
		return 0x0c + roll(p, 4);
	case 6 ... 10:
		return 0x10 + roll(p, 16);
	case 11:
		return function_set(p, roll(p, 2), roll(p, 2)) + roll(p, 4);
	case 12:
		return 0x40 + roll(p, 64);
	case 13:
		return 0x80 + roll(p, 128);
	default:
		return 0x80 + edges[roll(p, ARRAY_SIZE(edges))] + roll(p, 2);
	}
}

static __u8 random_data(struct pair *p)
{
	return roll(p, roll(p, 3) ? 256 : 16);
}

/* Return false if the call gave another result than the reference. */
static bool raw_step(struct pair *p)
{
	unsigned int choice = roll(p, p->info.flags & LCD16X2_CAP_READ ? 10 : 8);
	struct sim_registers reg = registers(p);
	int fd = p->rig.fd;
	__u8 byte;

	switch (choice) {
	case 0 ... 3:
		byte = random_instruction(p);
		note(p, "instruction", byte);
		if (p->oled && (byte & 0xfb) == 0x1b)
			return error_of(ioctl(fd, LCD16X2_IOC_INSTRUCTION, &byte)) == EINVAL;
		ref_instruction(p, byte);
		return !ioctl(fd, LCD16X2_IOC_INSTRUCTION, &byte);
	case 4 ... 7:
		byte = random_data(p);
		note(p, "data", byte);
		sim(&p->ref, "stray_data %u", byte);
		return !ioctl(fd, LCD16X2_IOC_WRITE_DATA, &byte);
	case 8:
		note(p, "status", reg.address);
		return !ioctl(fd, LCD16X2_IOC_READ_STATUS, &byte) && byte == reg.address;
	default:
		/* A controller's read is valid only after the address has been set. */
		sim(&p->ref, "stray %u;stray_read", address_instruction(&reg));
		note(p, "read", look(&p->ref).last_read);
		return !ioctl(fd, LCD16X2_IOC_READ_DATA, &byte) && byte == look(&p->ref).last_read;
	}
}

/* Set the reference's address to a cell of the display. */
static void ref_move(struct pair *p, unsigned int cell)
{
	unsigned int row = cell / p->info.columns, size = p->oled ? 64 : 40;
	struct sim_registers reg = registers(p);
	unsigned int offset = row / 2 * p->info.columns + cell % p->info.columns + reg.shift;

	sim(&p->ref, "stray %u",
	    0x80 | (reg.two_lines ? row % 2 * 0x40 + offset % size : offset % (2 * size)));
}

/* Text and glyphs are written forwards and shift nothing, whatever the entry mode is. */
static void ref_store(struct pair *p, __u8 byte)
{
	struct sim_registers reg = registers(p);

	sim(&p->ref, "stray 6;stray_data %u;stray %u", byte, entry_mode(&reg));
}

static void mode_code(struct pair *p, char *text)
{
	char letter = "DDdCcBbNNnFfLLLRRR"[roll(p, 18)];
	struct sim_registers reg = registers(p);
	bool on = letter < 'a';
	__u8 code;

	switch (letter | 0x20) {
	case 'd':
		code = 0x08 | on << 2 | reg.cursor_on << 1 | reg.blink_on;
		break;
	case 'c':
		code = 0x08 | reg.display_on << 2 | on << 1 | reg.blink_on;
		break;
	case 'b':
		code = 0x08 | reg.display_on << 2 | reg.cursor_on << 1 | on;
		break;
	case 'n':
		code = function_set(p, on, reg.tall_font);
		break;
	case 'f':
		code = function_set(p, reg.two_lines, on);
		break;
	default:
		code = letter == 'L' ? 0x18 : 0x1c;
	}
	ref_instruction(p, code);
	sprintf(text, "\033[L%c", letter);
}

static void glyph_code(struct pair *p, char *text)
{
	struct sim_registers reg = registers(p);
	unsigned int slot = roll(p, 8);

	text += sprintf(text, "\033[LG%u", slot);
	sim(&p->ref, "stray %u", 0x40 + 8 * slot);
	for (int row = 0; row < 8; row++) {
		__u8 dots = roll(p, 32);

		ref_store(p, dots);
		text += sprintf(text, "%02x", dots);
	}
	stpcpy(text, ";");
	sim(&p->ref, "stray %u", address_instruction(&reg));
}

/* One-line mode leaves only the first and the third row. */
static void position_code(struct pair *p, char *text)
{
	unsigned int apart = registers(p).two_lines ? 1 : 2;
	unsigned int x = roll(p, p->info.columns), y = roll(p, p->info.rows / apart);

	ref_move(p, y * apart * p->info.columns + x);
	sprintf(text, "\033[Lx%uy%u;", x, y);
}

/* The text cursor stops at the edges of a row, so it is only compared between them. */
static void cursor_code(struct pair *p, char *text)
{
	int cell = look(&p->ref).cursor_cell, column = cell % p->info.columns;
	unsigned int choice = roll(p, 6);

	if (cell < 0)
		return;

	if (choice == 0) {
		for (int i = 0; column + i < p->info.columns; i++) {
			ref_move(p, cell + i);
			ref_store(p, ' ');
		}
		stpcpy(text, "\033[Lk");
	} else if (choice == 1 && column) {
		cell--;
		stpcpy(text, "\033[Ll");
	} else if (choice == 2 && column < p->info.columns - 1) {
		cell++;
		stpcpy(text, "\033[Lr");
	} else if (column < p->info.columns - 1) {
		cell++;
		sprintf(text, "%c", 'A' + roll(p, 26));
		ref_store(p, *text);
	}
	ref_move(p, cell);
}

static bool code_step(struct pair *p)
{
	static void (*const makers[])(struct pair *p, char *text) = {
		mode_code, mode_code, mode_code, cursor_code, cursor_code, cursor_code,
		glyph_code, position_code,
	};
	char text[32] = "";

	if (!roll(p, 3))
		return raw_step(p);

	makers[roll(p, ARRAY_SIZE(makers))](p, text);
	sprintf(p->steps + strlen(p->steps), " %s", text + (*text == '\033'));
	put(p->rig.fd, text, strlen(text));
	return true;
}

/* Take a private screen that changes every mode and glyph, or drop it again. */
static void toggle_cover(struct pair *p)
{
	static const char text[] = "▁▂▃▄▅▆▇é\nCovered\033[LR\033[LC\033[LB\033[LF";

	note(p, "cover", p->cover < 0);
	if (p->cover >= 0) {
		close(p->cover);
		p->cover = -1;
		return;
	}

	p->cover = open(p->rig.dev, O_WRONLY);
	if (ioctl(p->cover, LCD16X2_IOC_PRIVATE_SCREEN, &(__u32){ 1 }))
		die("cannot take a private screen");
	put(p->cover, text, strlen(text));
}

static bool same_modes(const struct sim_registers *a, const struct sim_registers *b)
{
	return a->two_lines == b->two_lines && a->tall_font == b->tall_font &&
	       a->increment == b->increment && a->shift_on_write == b->shift_on_write &&
	       a->display_on == b->display_on && a->asleep == b->asleep;
}

static bool agree(struct pair *p, bool modes)
{
	struct sim_state ours = at_rest(&p->rig), theirs = look(&p->ref);

	/* "lcdctl serial" hides a cursor that is outside the display, which looks the same. */
	if (!modes && theirs.cursor_cell < 0) {
		theirs.cursor_on = false;
		theirs.blink_on = false;
		theirs.cursors = 0;
	}
	if (same_display(&ours, &theirs) && (!modes || same_modes(ours.chip, theirs.chip)))
		return true;

	printf("# the driver shows '%s', cursor %d\n", describe(&ours), ours.cursor_cell);
	printf("# it should show   '%s', cursor %d\n", describe(&theirs), theirs.cursor_cell);
	return false;
}

static bool run_round(struct pair *p, bool (*step)(struct pair *p))
{
	for (int i = 0; i < STEPS; i++) {
		if (!roll(p, p->cover < 0 ? 40 : 6))
			toggle_cover(p);
		if (!step(p) || (p->cover < 0 && !roll(p, 4) && !agree(p, true)))
			return false;
	}
	if (p->cover >= 0)
		toggle_cover(p);
	return agree(p, true);
}

FIXTURE(panel) {
	struct pair pair;
};

/* The reference needs only the options that change what a controller does. */
FIXTURE_VARIANT(panel) {
	struct wiring wiring;
	const char *reference;
};

FIXTURE_VARIANT_ADD(panel, timed4) { { "lcd-4bit" } };
FIXTURE_VARIANT_ADD(panel, timed8) { { "lcd-8bit" } };
FIXTURE_VARIANT_ADD(panel, flag4) { { "lcd-4bit-read" } };
FIXTURE_VARIANT_ADD(panel, flag8) { { "lcd-8bit-read" } };
FIXTURE_VARIANT_ADD(panel, lazy_clear) { { "lcd-4bit", "lazy_clear 1" } };
FIXTURE_VARIANT_ADD(panel, backpack) { PCF_ON("backpack") };
FIXTURE_VARIANT_ADD(panel, backpack_read) { PCF_READ_ON("fast") };
FIXTURE_VARIANT_ADD(panel, module) { MODULE_ON("backpack") };
FIXTURE_VARIANT_ADD(panel, 20x4) { { "lcd-20x4-read", SIZE(20, 4) }, SIZE(20, 4) };
FIXTURE_VARIANT_ADD(panel, oled) { { "lcd-oled", PANEL_OLED }, QUICK_OLED };
FIXTURE_VARIANT_ADD(panel, oled_read) { { "lcd-oled-read", PANEL_OLED }, QUICK_OLED };

static void start_pair(struct pair *p, const struct wiring *wiring, const char *reference)
{
	rig_start(&p->rig, wiring);
	rig_wire(&p->ref, &(struct wiring){ "lcd-other", reference, "other" });
	p->oled = strstr(wiring->node, "oled");
	p->cover = -1;
	if (ioctl(p->rig.fd, LCD16X2_IOC_GET_INFO, &p->info))
		die("GET_INFO failed");
}

/* The refresh period is short, so that refreshes fall between the steps. */
FIXTURE_SETUP(panel)
{
	start_pair(&self->pair, &variant->wiring, variant->reference);
	set(&self->pair.rig, "refresh_ms", "400");
}

FIXTURE_TEARDOWN(panel)
{
	EXPECT_STREQ("0\n", get(&self->pair.rig, "repairs"));
	STOP_CLEANLY(&self->pair.rig);
}

/* Each variant gets other sequences. */
static unsigned int first_round(const struct wiring *wiring)
{
	unsigned int hash = 0;

	for (const char *letter = wiring->node; *letter; letter++)
		hash = hash * 31 + *letter;
	return (hash + !!wiring->setup) % 1000 * 1000;
}

TEST_F(panel, ioctls)
{
	for (unsigned int round = 0; round < scaled(60); round++) {
		start_round(&self->pair, first_round(&variant->wiring) + round);
		ASSERT_TRUE(run_round(&self->pair, raw_step))
			TH_LOG("%s", self->pair.steps);
	}
}

TEST_F(panel, escape_codes)
{
	for (unsigned int round = 0; round < scaled(30); round++) {
		start_round(&self->pair, first_round(&variant->wiring) + round);
		ASSERT_TRUE(run_round(&self->pair, code_step))
			TH_LOG("%s", self->pair.steps);
	}
}

/* After FE, the bytes 02 and 03 switch the backlight, and Function Set is ignored. */
static void serial_step(struct pair *p, int link)
{
	__u8 byte = random_data(p);

	if (byte != 0xfe && roll(p, 2)) {
		note(p, "data", byte);
		sim(&p->ref, "stray_data %u", byte);
		put(link, &byte, 1);
		return;
	}

	byte = random_instruction(p);
	note(p, "instruction", byte);
	if (byte >> 1 != 1 && byte >> 5 != 1)
		ref_instruction(p, byte);
	put(link, (__u8[]){ 0xfe, byte }, 2);
}

static void compare_serial(struct __test_metadata *_metadata, const struct wiring *wiring)
{
	struct pair p;

	start_pair(&p, wiring, wiring->setup);
	set(&p.rig, "refresh_ms", "0");
	for (unsigned int round = 0; round < scaled(30); round++) {
		pid_t child;
		int link;

		start_round(&p, round);
		child = start("serial " LINK);
		link = open(LINK, O_WRONLY | O_NOCTTY);
		for (int i = 1; i <= 3 * STEPS; i++) {
			serial_step(&p, link);
			if (i % 6)
				continue;
			sleep_ms(100);
			ASSERT_TRUE(agree(&p, false)) {
				TH_LOG("%s", p.steps);
				stop(&child);
			}
		}
		close(link);
		ASSERT_EQ(0, stop(&child));
	}
	STOP_CLEANLY(&p.rig);
}

TEST(serial)
{
	compare_serial(_metadata, &(struct wiring){ "lcd-4bit" });
	compare_serial(_metadata, &(struct wiring){ "lcd-20x4", SIZE(20, 4) });
}

TEST_HARNESS_MAIN
