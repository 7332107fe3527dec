// SPDX-License-Identifier: GPL-2.0
/*
 * Text, read() and every ioctl, on every type of bus. This is also built as a
 * 32-bit program.
 */
#include "lib/tool.h"

FIXTURE(bus) {
	struct rig rig;
};

FIXTURE_VARIANT(bus) {
	struct wiring wiring;
	unsigned int width;
	bool reads;
	bool polls;
	bool coarse;
};

FIXTURE_VARIANT_ADD(bus, timed4_110k) { { "lcd-4bit", "oscillator 110000" }, 4 };
FIXTURE_VARIANT_ADD(bus, timed4_270k) { { "lcd-4bit" }, 4 };
FIXTURE_VARIANT_ADD(bus, timed4_350k) { { "lcd-4bit", "oscillator 350000" }, 4 };
FIXTURE_VARIANT_ADD(bus, timed8_110k) { { "lcd-8bit", "oscillator 110000" }, 8 };
FIXTURE_VARIANT_ADD(bus, timed8_270k) { { "lcd-8bit" }, 8 };
FIXTURE_VARIANT_ADD(bus, timed8_350k) { { "lcd-8bit", "oscillator 350000" }, 8 };
FIXTURE_VARIANT_ADD(bus, flag4_110k) { { "lcd-4bit-read", "oscillator 110000" }, 4, true, true };
FIXTURE_VARIANT_ADD(bus, flag4_270k) { { "lcd-4bit-read" }, 4, true, true };
FIXTURE_VARIANT_ADD(bus, flag4_350k) { { "lcd-4bit-read", "oscillator 350000" }, 4, true, true };
FIXTURE_VARIANT_ADD(bus, flag8_110k) { { "lcd-8bit-read", "oscillator 110000" }, 8, true, true };
FIXTURE_VARIANT_ADD(bus, flag8_270k) { { "lcd-8bit-read" }, 8, true, true };
FIXTURE_VARIANT_ADD(bus, flag8_350k) { { "lcd-8bit-read", "oscillator 350000" }, 8, true, true };
FIXTURE_VARIANT_ADD(bus, sleeping) { { "lcd-sleeper", "oscillator 110000", "sleeper" }, 4 };

FIXTURE_VARIANT_ADD(bus, sleeping_fast) {
	{ "lcd-sleeper", "oscillator 110000;access_us 25", "sleeper" }, 4
};

FIXTURE_VARIANT_ADD(bus, sleeping_read) {
	{ "lcd-sleeper-read", "oscillator 110000", "sleeper" }, 4, true
};

FIXTURE_VARIANT_ADD(bus, active_low) { { "lcd-inverted", "invert 0xfff" }, 4, true, true };
FIXTURE_VARIANT_ADD(bus, st7066u) { { "lcd-st7066u", "st7066u 1" }, 4, true, true };
FIXTURE_VARIANT_ADD(bus, posted) { { "lcd-4bit", "posted 1" }, 4 };
FIXTURE_VARIANT_ADD(bus, posted_read) { { "lcd-8bit-read", "posted 1" }, 8, true, true };
FIXTURE_VARIANT_ADD(bus, lazy_clear) { { "lcd-4bit", "lazy_clear 1" }, 4 };
FIXTURE_VARIANT_ADD(bus, lazy_clear_read) { { "lcd-4bit-read", "lazy_clear 1" }, 4, true, true };
FIXTURE_VARIANT_ADD(bus, late_rising) { { "lcd-4bit", "oscillator 110000;" LATE_RISING }, 4 };
FIXTURE_VARIANT_ADD(bus, late_falling) { { "lcd-8bit", "posted 1;" LATE_FALLING }, 8 };
FIXTURE_VARIANT_ADD(bus, late_read) { { "lcd-4bit-read", LATE_RISING }, 4, true, true };
FIXTURE_VARIANT_ADD(bus, tight) { { "lcd-tight", "st7066u 1;posted 1;oscillator 110000" }, 4 };
FIXTURE_VARIANT_ADD(bus, tight_read) { { "lcd-tight-read", "posted 1" }, 4, true, true };
FIXTURE_VARIANT_ADD(bus, stalls) { { "lcd-tight", "oscillator 110000;" STALLS }, 4 };
FIXTURE_VARIANT_ADD(bus, stalls_read) { { "lcd-4bit-read", STALLS }, 4, true, true };

FIXTURE_VARIANT_ADD(bus, stalls_sleeping) {
	{ "lcd-sleeper", "oscillator 110000;access_us 25;" STALLS, "sleeper" }, 4
};

FIXTURE_VARIANT_ADD(bus, coarse) {
	{ "lcd-tight", "st7066u 1;oscillator 110000;" STALLS }, 4, .coarse = true
};

FIXTURE_VARIANT_ADD(bus, coarse_read) { { "lcd-tight-read", STALLS }, 4, true, true, true };
FIXTURE_VARIANT_ADD(bus, oled) { { "lcd-oled", PANEL_OLED ";oscillator 110000" }, 4 };
FIXTURE_VARIANT_ADD(bus, oled_read) { { "lcd-oled-read", PANEL_OLED }, 4, true, true };
FIXTURE_VARIANT_ADD(bus, oled8) { { "lcd-oled-8bit", PANEL_OLED }, 8 };
FIXTURE_VARIANT_ADD(bus, 40x4) { { "lcd-40x4", PANEL_40X4 ";oscillator 110000" }, 4 };
FIXTURE_VARIANT_ADD(bus, 40x4_read) { { "lcd-40x4-read", PANEL_40X4 }, 4, true, true };

#define VARIANTS_OF bus
#include "lib/backpacks.h"

static unsigned int width_of(const FIXTURE_VARIANT(bus) * variant)
{
	return variant->width ?: strstr(variant->wiring.node, "module") ? 8 : 4;
}

FIXTURE_SETUP(bus)
{
	use_clock(variant->coarse ? "lcdsim-1mhz" : NULL);
	rig_start(&self->rig, &variant->wiring);
}

FIXTURE_TEARDOWN(bus)
{
	EXPECT_STREQ("0\n", get(&self->rig, "repairs"));
	EXPECT_STREQ(variant->polls ? "busy-flag\n" : "timed\n", get(&self->rig, "wait_mode"));
	STOP_CLEANLY(&self->rig);
	use_clock(NULL);

	/* A 5 V panel would drive the host's pins. */
	if (!variant->reads) {
		EXPECT_EQ(0, count(&self->rig, SIM_RW_RAISED));
		EXPECT_EQ(0, count(&self->rig, SIM_RELEASED));
	}
}

static __u8 function_set(unsigned int width, __u8 flags)
{
	return 0x20 | (width == 8 ? 0x10 : 0) | flags;
}

/* Send an instruction, and say whether the panel really got one of its type. */
static bool arrives(struct rig *rig, __u8 code, enum sim_counter type)
{
	unsigned int before = count(rig, type);

	instruction(rig, code);
	return count(rig, type) > before;
}

/* Without the lower half of a 40x4, if that is blank. */
static const char *cat_top_rows(struct rig *rig)
{
	char *text = (char *)cat(rig), *end = text + strlen(text);
	struct sim_state st = look(rig);
	int blank = st.rows < 4 ? 0 : st.chip[1].two_lines ? 2 : 1;

	if (strspn(end - blank, "\n") == blank)
		end[-blank] = '\0';
	return text;
}

TEST_F(bus, text_and_info)
{
	struct rig *rig = &self->rig;
	struct lcd16x2_info info, expected = {
		.columns = look(rig).columns, .rows = look(rig).rows,
		.bus_width = width_of(variant),
		.flags = variant->reads ? LCD16X2_CAP_READ : 0, .glyph_slots = 8, .glyph_rows = 8,
	};

	EXPECT_TOP_ROWS(rig, "|");
	echo(rig, "Hello\ncafé\n");
	EXPECT_TOP_ROWS(rig, "Hello|café");
	EXPECT_STREQ("Hello\ncafé\n", cat_top_rows(rig));

	/* A call that changes the panel waits for earlier writes. */
	put(rig->fd, "\fwaited", 7);
	set_glyph(rig, 0, heart);
	EXPECT_TOP_ROWS(rig, "waited|");

	expected.user_slots = 1;
	memset(&info, 0xff, sizeof(info));
	ASSERT_EQ(0, ioctl(rig->fd, LCD16X2_IOC_GET_INFO, &info));
	info.flags &= ~(LCD16X2_CAP_BACKLIGHT | LCD16X2_CAP_DIMMER);
	EXPECT_EQ(0, memcmp(&expected, &info, sizeof(info)));
}

TEST_F(bus, write_instructions)
{
	struct rig *rig = &self->rig;

	show(rig, "old\ntext");
	EXPECT_TRUE(arrives(rig, 0x01, SIM_CLEAR));
	data(rig, "abc");
	EXPECT_TOP_ROWS(rig, "abc|");

	EXPECT_TRUE(arrives(rig, 0xc5, SIM_DDRAM_ADDRESS));
	EXPECT_TRUE(arrives(rig, 0x04, SIM_ENTRY_MODE));
	data(rig, "xyz");
	EXPECT_TOP_ROWS(rig, "abc|   zyx");

	EXPECT_TRUE(arrives(rig, 0x1c, SIM_SHIFT));
	EXPECT_TOP_ROWS(rig, " abc|    zyx");
	EXPECT_STREQ(" abc\n    zyx\n", cat_top_rows(rig));
	EXPECT_TRUE(arrives(rig, 0x10, SIM_SHIFT));
	EXPECT_EQ(0x41, settle(rig).chip[0].address);

	EXPECT_TRUE(arrives(rig, 0x02, SIM_HOME));
	EXPECT_TOP_ROWS(rig, "abc|   zyx");
	EXPECT_EQ(0, settle(rig).chip[0].address);

	EXPECT_TRUE(arrives(rig, 0x08, SIM_DISPLAY_CONTROL));
	EXPECT_TOP_ROWS(rig, "|");
	instruction(rig, 0x0f);
	EXPECT_TRUE(look(rig).cursor_on && look(rig).blink_on);

	EXPECT_TRUE(arrives(rig, function_set(width_of(variant), 0), SIM_FUNCTION_SET));
	EXPECT_TOP_ROWS(rig, "abc|");
	instruction(rig, function_set(width_of(variant), 0x08));
	EXPECT_TOP_ROWS(rig, "abc|   zyx");

	instruction(rig, 0x06);
	EXPECT_TRUE(arrives(rig, 0x48, SIM_CGRAM_ADDRESS));
	for (int row = 0; row < 8; row++)
		ASSERT_EQ(0, ioctl(rig->fd, LCD16X2_IOC_WRITE_DATA, &heart[row]));
	show(rig, "\001é");
	EXPECT_TOP_ROWS(rig, "<heart>éc|   zyx");
}

TEST_F(bus, read_instructions)
{
	struct rig *rig = &self->rig;
	__u8 byte;

	show(rig, "read\nme");
	if (!variant->reads) {
		EXPECT_EQ(EOPNOTSUPP, error_of(ioctl(rig->fd, LCD16X2_IOC_READ_STATUS, &byte)));
		EXPECT_EQ(EOPNOTSUPP, error_of(ioctl(rig->fd, LCD16X2_IOC_READ_DATA, &byte)));
		return;
	}

	ASSERT_EQ(0, ioctl(rig->fd, LCD16X2_IOC_READ_STATUS, &byte));
	EXPECT_EQ(0x42, byte);

	/* The answer comes from the panel, not from the driver's copy. */
	settle(rig);
	sim(rig, "flip 2 0x20");
	instruction(rig, 0x80);
	data(rig, "R");
	for (const char *expected = "eAd"; *expected; expected++) {
		ASSERT_EQ(0, ioctl(rig->fd, LCD16X2_IOC_READ_DATA, &byte));
		EXPECT_EQ(*expected, byte);
	}
	EXPECT_EQ(EFAULT, error_of(ioctl(rig->fd, LCD16X2_IOC_READ_DATA, NULL)));
	show(rig, "!");
	EXPECT_TOP_ROWS(rig, "ReAd!|me");

	set_glyph(rig, 7, heart);
	instruction(rig, 0x40 + 7 * 8);
	for (int row = 0; row < 8; row++) {
		ASSERT_EQ(0, ioctl(rig->fd, LCD16X2_IOC_READ_DATA, &byte));
		EXPECT_EQ(heart[row], byte);
	}
}

TEST_F(bus, glyphs_and_reset)
{
	struct lcd16x2_glyph glyph = { .slot = 3, .rows = { [15] = 1 } };
	struct rig *rig = &self->rig;
	__u32 slot = 3;

	show(rig, "a\003");
	set_glyph(rig, 3, heart);
	EXPECT_TOP_ROWS(rig, "a<heart>|");
	data(rig, "b");
	show(rig, "c");
	EXPECT_TOP_ROWS(rig, "a<heart>bc|");

	ASSERT_EQ(0, ioctl(rig->fd, LCD16X2_IOC_GET_GLYPH, &glyph));
	EXPECT_EQ(0, memcmp(glyph.rows, heart, 8) || glyph.rows[15]);

	show(rig, "\f▁▂▃▄▅▆▇é\003");
	EXPECT_TOP_ROWS(rig, "▁▂▃▄▅▆▇e<heart>|");
	show(rig, "\b ");
	EXPECT_TOP_ROWS(rig, "▁▂▃▄▅▆▇é|");
	ASSERT_EQ(0, ioctl(rig->fd, LCD16X2_IOC_RELEASE_GLYPH, &slot));

	/* The panel has lost its power and its mind, unknown to the driver. */
	instruction(rig, 0x0f);
	if (!variant->reads)
		sim(rig, "no_reset 1;power");
	ASSERT_EQ(0, ioctl(rig->fd, LCD16X2_IOC_RESET));
	EXPECT_TOP_ROWS(rig, "|");
	EXPECT_FALSE(look(rig).cursor_on);
	show(rig, "new\n\003");
	EXPECT_TOP_ROWS(rig, "new|<blank>");
}

TEST_F(bus, tall_font)
{
	struct lcd16x2_glyph glyph = { .slot = 3, .rows = { 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11 } };
	struct lcd16x2_glyph back = { .slot = 3 };
	struct rig *rig = &self->rig;
	struct lcd16x2_info info;
	struct sim_state st;

	EXPECT_EQ(EINVAL, error_of(ioctl(rig->fd, LCD16X2_IOC_SET_GLYPH, &glyph)));
	show(rig, "éè");
	instruction(rig, function_set(width_of(variant), 0x04));
	ASSERT_EQ(0, ioctl(rig->fd, LCD16X2_IOC_GET_INFO, &info));
	EXPECT_EQ(4, info.glyph_slots);
	EXPECT_EQ(11, info.glyph_rows);

	ASSERT_EQ(0, ioctl(rig->fd, LCD16X2_IOC_SET_GLYPH, &glyph));
	show(rig, "\003€č");
	EXPECT_TOP_ROWS(rig, "éè<?>€c|");
	st = look(rig);
	EXPECT_EQ(0, memcmp(glyph.rows, st.display[2].dots, 11));
	EXPECT_STREQ("éè\003€c\n", cat_top_rows(rig));

	ASSERT_EQ(0, ioctl(rig->fd, LCD16X2_IOC_GET_GLYPH, &back));
	EXPECT_EQ(0, memcmp(&glyph, &back, sizeof(glyph)));
	glyph.slot = 4;
	EXPECT_EQ(EINVAL, error_of(ioctl(rig->fd, LCD16X2_IOC_SET_GLYPH, &glyph)));
}

FIXTURE(raw) {
	struct rig rig;
};

FIXTURE_SETUP(raw)
{
	rig_start(&self->rig, &(struct wiring){ "lcd-4bit-read" });
}

FIXTURE_TEARDOWN(raw)
{
	STOP_CLEANLY(&self->rig);
}

/* Programs are compiled against these. */
TEST(numbers_never_change)
{
	EXPECT_EQ(0x8040bc00, LCD16X2_IOC_GET_INFO);
	EXPECT_EQ(0x4001bc01, LCD16X2_IOC_INSTRUCTION);
	EXPECT_EQ(0x4001bc02, LCD16X2_IOC_WRITE_DATA);
	EXPECT_EQ(0x8001bc03, LCD16X2_IOC_READ_STATUS);
	EXPECT_EQ(0x8001bc04, LCD16X2_IOC_READ_DATA);
	EXPECT_EQ(0x4018bc05, LCD16X2_IOC_SET_GLYPH);
	EXPECT_EQ(0xc018bc06, LCD16X2_IOC_GET_GLYPH);
	EXPECT_EQ(0x4004bc07, LCD16X2_IOC_RELEASE_GLYPH);
	EXPECT_EQ(0x0000bc08, LCD16X2_IOC_RESET);
}

TEST_F(raw, refusals_change_nothing)
{
	struct lcd16x2_glyph no_slot = { .slot = 8 }, flagged = { .flags = 1 }, good = { };
	struct rig *rig = &self->rig;
	int reader = open(rig->dev, O_RDONLY);
	__u8 wide = 0x38, zero = 0, clear = 1;
	__u32 slot = 8;
	const struct {
		int error, fd;
		unsigned long number;
		void *argument;
	} calls[] = {
		{ EINVAL, rig->fd, LCD16X2_IOC_INSTRUCTION, &wide },
		{ EINVAL, rig->fd, LCD16X2_IOC_INSTRUCTION, &zero },
		{ EINVAL, rig->fd, LCD16X2_IOC_SET_GLYPH, &no_slot },
		{ EINVAL, rig->fd, LCD16X2_IOC_SET_GLYPH, &flagged },
		{ EINVAL, rig->fd, LCD16X2_IOC_GET_GLYPH, &no_slot },
		{ EINVAL, rig->fd, LCD16X2_IOC_GET_GLYPH, &flagged },
		{ EINVAL, rig->fd, LCD16X2_IOC_RELEASE_GLYPH, &slot },
		{ EFAULT, rig->fd, LCD16X2_IOC_GET_INFO, NULL },
		{ EFAULT, rig->fd, LCD16X2_IOC_INSTRUCTION, NULL },
		{ EFAULT, rig->fd, LCD16X2_IOC_SET_GLYPH, NULL },
		{ EFAULT, rig->fd, LCD16X2_IOC_READ_DATA, (void *)heart },
		{ ENOTTY, rig->fd, TCGETS, &good },
		{ ENOTTY, rig->fd, _IOW(LCD16X2_IOC_MAGIC, 1, __u32), &slot },
		{ EBADF, reader, LCD16X2_IOC_INSTRUCTION, &clear },
		{ EBADF, reader, LCD16X2_IOC_WRITE_DATA, &clear },
		{ EBADF, reader, LCD16X2_IOC_READ_DATA, &zero },
		{ EBADF, reader, LCD16X2_IOC_SET_GLYPH, &good },
		{ EBADF, reader, LCD16X2_IOC_RELEASE_GLYPH, &good },
		{ EBADF, reader, LCD16X2_IOC_RESET, NULL },
		{ 0, reader, LCD16X2_IOC_GET_GLYPH, &good },
		{ 0, reader, LCD16X2_IOC_READ_STATUS, &zero },
	};

	show(rig, "é");
	for (int i = 0; i < ARRAY_SIZE(calls); i++) {
		int error = error_of(ioctl(calls[i].fd, calls[i].number, calls[i].argument));

		EXPECT_EQ(calls[i].error, error)
			TH_LOG("call %d", i);
	}
	show(rig, "x");
	EXPECT_DISPLAY(rig, "éx|");
}

TEST_F(raw, text_lands_whatever_the_mode)
{
	struct rig *rig = &self->rig;

	instruction(rig, 0x05);
	instruction(rig, 0x40);
	show(rig, "ab");
	EXPECT_DISPLAY(rig, "ab|");
	EXPECT_TRUE(settle(rig).chip[0].shift_on_write && !look(rig).chip[0].increment);

	for (int i = 0; i < 5; i++)
		instruction(rig, 0x18);
	show(rig, "shifted\nrow");
	EXPECT_DISPLAY(rig, "shifted|row");

	instruction(rig, 0x01);
	instruction(rig, 0xa0);
	show(rig, "hidden address");
	EXPECT_DISPLAY(rig, "|hidden address");

	instruction(rig, 0x20);
	show(rig, "\fone\nline");
	EXPECT_DISPLAY(rig, "line|");
}

TEST_F(raw, address_moves_the_text_cursor)
{
	struct rig *rig = &self->rig;

	echo(rig, "keep\n");
	close(rig->fd);
	rig->fd = open(rig->dev, O_WRONLY | O_TRUNC);
	instruction(rig, 0xc3);
	show(rig, "here");
	EXPECT_DISPLAY(rig, "keep|   here");

	/* An address in the hole after the first line. */
	instruction(rig, 0xa8);
	data(rig, "x");
	EXPECT_DISPLAY(rig, "keep|x  here");
}

TEST_F(raw, clear_undoes_a_shift)
{
	struct rig *rig = &self->rig;

	EXPECT_SHOWS({ "echo Hello >/dev/lcd16x2", "Hello|" },
		     { "lcdctl raw shift-left shift-left shift-left clear data=0x41", "A|" },
		     { "lcdctl raw shift-right clear data=0x41", "A|" },
		     { "lcdctl raw shift-right clear; printf Hello >>/dev/lcd16x2", "Hello|" });

	/* Without a shift to undo, Clear is not followed by a slow Home. */
	sim(rig, "zero");
	instruction(rig, 0x01);
	EXPECT_EQ(0, count(rig, SIM_HOME));
}

TEST_F(raw, text_follows_the_address_back_into_view)
{
	struct rig *rig = &self->rig;

	show(rig, "\033[LL\033[LRfirst");
	EXPECT_DISPLAY(rig, "first|");
	show(rig, "\f0123456789abcdef\033[LL\033[LLx");
	EXPECT_DISPLAY(rig, "23456789abcdefx|");
}

TEST_F(raw, address_wraps)
{
	struct rig *rig = &self->rig;

	instruction(rig, 0xa7);
	data(rig, "ab");
	instruction(rig, 0xe7);
	data(rig, "cd");
	EXPECT_DISPLAY(rig, "d|b");
	instruction(rig, 0x1c);
	EXPECT_DISPLAY(rig, "ad|cb");
}

TEST_F(raw, cgram_write_does_not_disturb_a_drawn_character)
{
	struct rig *rig = &self->rig;

	show(rig, "é");
	sim(rig, "zero");
	instruction(rig, 0x40 + 8 * look(rig).display[0].code);
	data(rig, "\037");
	EXPECT_DISPLAY(rig, "é|");
	EXPECT_EQ(0, count(rig, SIM_REDRAWS));
	show(rig, "▁▂▃▄▅▆▇");
	EXPECT_DISPLAY(rig, "é▁▂▃▄▅▆▇|");
}

/*
 * The two operating examples of the SC162A datasheet, on its 8x1 display. Its
 * step 18 moves only the cursor, whatever the caption says.
 */
struct example_step {
	__u8 instruction;
	const char *data;
	const char *display;
	int cursor;
};

static const struct example_step example[] = {
	{ 0x0e, NULL, "", 0 },
	{ 0x06, NULL, "", 0 },
	{ 0, "W", "W", 1 },
	/* The 4-bit example ends here. */
	{ 0, "E", "WE", 2 },
	{ 0, "LCOME", "WELCOME", 7 },
	{ 0x07, NULL, "WELCOME", 7 },
	{ 0, " ", "ELCOME", 7 },
	{ 0, "C", "LCOME C", 7 },
	{ 0, "OMPAMY", "COMPAMY", 7 },
	{ 0x10, NULL, "COMPAMY", 6 },
	{ 0x10, NULL, "COMPAMY", 5 },
	{ 0, "N", "OMPANY", 5 },
	{ 0x1c, NULL, "COMPANY", 6 },
	{ 0x14, NULL, "COMPANY", 7 },
	{ 0, " ", "OMPANY", 7 },
	{ 0x02, NULL, "WELCOME", 0 },
};

static void run_example(struct __test_metadata *_metadata, const char *node, __u8 function)
{
	struct rig rig;

	rig_start(&rig, &(struct wiring){ node, SIZE(8, 1) });
	instruction(&rig, function);
	EXPECT_DISPLAY(&rig, "");

	for (const struct example_step *step = example; step < example + ARRAY_SIZE(example);
	     step++) {
		if (step->data)
			data(&rig, step->data);
		else
			instruction(&rig, step->instruction);
		EXPECT_DISPLAY(&rig, step->display);
		EXPECT_TRUE(look(&rig).cursor_on);
		EXPECT_EQ(step->cursor, at_rest(&rig).cursor_cell);
	}
	STOP_CLEANLY(&rig);
}

TEST(datasheet_example_8bit)
{
	run_example(_metadata, "lcd-8x1-8bit", 0x30);
}

TEST(datasheet_example_4bit)
{
	run_example(_metadata, "lcd-8x1", 0x20);
}

TEST_HARNESS_MAIN
