// SPDX-License-Identifier: GPL-2.0
/*
 * Glyph slots as a cache. A seeded test mixes programs' glyphs, drawn characters, raw calls,
 * shifts, scrolling rows and private screens, and compares the display with a model of the text.
 * The model knows nothing about which slot the driver uses for a character.
 */
#include "lib/tool.h"
#include "lib/streams.h"

#define SLOTS		8
#define LINE		40
#define MAX_TAIL	6
#define SCREENS		3
#define STEPS		100

/* A symbol is a program's glyph below SLOTS, then one of letters[], and then an ASCII code. */
static const char *const letters[] = {
	"á", "ć", "é", "ğ", "í", "ł", "ń", "ó", "ř", "ś", "ú", "ý",
};

static const char substitutes[] = "acegilnorsuy";
static __u8 letter_dots[ARRAY_SIZE(letters)][8];

/**
 * struct screen - the model of one screen
 * @fd: the file that acts on it
 * @lines: the symbols in the DDRAM line of each row
 * @tails: the symbols beyond the right edge of each row, as a string without glyph 0
 * @shift: the display shift to the left
 * @glyphs: the rows that programs have given each slot
 * @defined: a mask of the slots that programs have defined
 */
struct screen {
	int fd;
	__u8 lines[4][LINE];
	char tails[4][MAX_TAIL + 1];
	unsigned int shift;
	__u8 glyphs[SLOTS][8];
	unsigned int defined;
};

/* The last of the @count screens is shown. */
static struct screen screens[SCREENS];
static unsigned int count_of_screens, columns, rows;
static __u64 seed;

static unsigned int roll(unsigned int limit)
{
	return random_below(&seed, limit);
}

static bool is_letter(__u8 symbol)
{
	return symbol >= SLOTS && symbol < SLOTS + ARRAY_SIZE(letters);
}

static __u8 *cell_at(struct screen *screen, unsigned int row, unsigned int column)
{
	return &screen->lines[row][(column + screen->shift) % LINE];
}

static __u8 random_code(const struct screen *screen)
{
	unsigned int slot = roll(SLOTS);

	return screen->defined >> slot & 1 ? slot : 'X';
}

static __u8 random_symbol(const struct screen *screen)
{
	return roll(3) ? SLOTS + roll(ARRAY_SIZE(letters)) : random_code(screen);
}

static void call(const struct screen *screen, unsigned long request, void *argument)
{
	if (ioctl(screen->fd, request, argument))
		die("ioctl %#lx failed", request);
}

static void raw(const struct screen *screen, unsigned long request, __u8 byte)
{
	call(screen, request, &byte);
}

/* Write from a cell on. With @tail, the text fills the row and goes on for that many symbols. */
static void write_text(struct screen *screen, unsigned int length, unsigned int tail)
{
	unsigned int row = roll(rows);
	unsigned int column = tail ? columns - length : roll(columns - length + 1);
	char text[128], *end = text;

	end += sprintf(end, "\033[?1602h\033[%u;%uH%s", row + 1, column + 1, tail ? "\033[K" : "");
	if (tail)
		memset(screen->tails[row], 0, sizeof(screen->tails[row]));
	for (unsigned int i = 0; i < length + tail; i++) {
		__u8 symbol = random_symbol(screen) ?: (i < length ? 0 : 'X');

		if (i < length)
			*cell_at(screen, row, column + i) = symbol;
		else
			screen->tails[row][i - length] = symbol;
		if (is_letter(symbol))
			end = stpcpy(end, letters[symbol - SLOTS]);
		else
			*end++ = symbol;
	}
	put(screen->fd, text, end - text);
}

static void clear(struct screen *screen)
{
	put(screen->fd, "\f", 1);
	memset(screen->lines, ' ', sizeof(screen->lines));
	memset(screen->tails, 0, sizeof(screen->tails));
	screen->shift = 0;
}

/* Raw accesses go to the controller that has the cursor, so the cursor is moved there first. */
static __u8 *seek_anywhere(struct screen *screen)
{
	unsigned int row = roll(rows), offset = roll(LINE);

	dprintf(screen->fd, "\033[%uH", row + 1);
	raw(screen, LCD16X2_IOC_INSTRUCTION, LCD16X2_INSN_SET_DDRAM | row % 2 * 0x40 | offset);
	return &screen->lines[row][offset];
}

static void write_raw(struct screen *screen)
{
	__u8 *cell = seek_anywhere(screen);

	*cell = random_code(screen);
	raw(screen, LCD16X2_IOC_WRITE_DATA, *cell);
}

/* Return the slot that was defined. */
static unsigned int define(struct screen *screen)
{
	struct lcd16x2_glyph glyph = { roll(SLOTS) };
	__u8 *dots = screen->glyphs[glyph.slot];

	for (int row = 0; row < 8; row++)
		dots[row] = roll(32);
	screen->defined |= 1 << glyph.slot;

	if (roll(2)) {
		memcpy(glyph.rows, dots, 8);
		call(screen, LCD16X2_IOC_SET_GLYPH, &glyph);
		return glyph.slot;
	}
	raw(screen, LCD16X2_IOC_INSTRUCTION, LCD16X2_INSN_SET_CGRAM | 8 * glyph.slot);
	for (int row = 0; row < 8; row++)
		raw(screen, LCD16X2_IOC_WRITE_DATA, dots[row]);
	return glyph.slot;
}

static void shift(struct screen *screen)
{
	bool right = roll(2);

	if (roll(2))
		dprintf(screen->fd, "\033[L%c", right ? 'R' : 'L');
	else
		raw(screen, LCD16X2_IOC_INSTRUCTION, right ? 0x1c : 0x18);
	screen->shift = (screen->shift + (right ? LINE - 1 : 1)) % LINE;
}

/* A new private screen is empty, and has the glyphs of the shared screen. */
static void take_or_drop(const struct rig *rig)
{
	struct screen *screen = &screens[count_of_screens];

	if (count_of_screens == SCREENS || (count_of_screens > 1 && roll(3))) {
		close(screens[--count_of_screens].fd);
		return;
	}

	*screen = (struct screen){ open(rig->dev, O_RDWR), .defined = screens->defined };
	memcpy(screen->glyphs, screens->glyphs, sizeof(screen->glyphs));
	call(screen, LCD16X2_IOC_PRIVATE_SCREEN, &(__u32){ 1 });
	clear(screen);
	count_of_screens++;
}

static bool is_scrolling(const struct screen *screen)
{
	return *screen->tails[0] || *screen->tails[1] || *screen->tails[2] || *screen->tails[3];
}

/* Return true if the program gets its own glyphs and codes back. */
static bool reads_back(struct screen *screen)
{
	struct lcd16x2_glyph glyph = { roll(SLOTS) };
	unsigned int row = roll(8);
	struct lcd16x2_info info;
	__u8 byte, *cell;

	call(screen, LCD16X2_IOC_GET_INFO, &info);
	if (info.user_slots != screen->defined)
		return false;
	if (!(screen->defined >> glyph.slot & 1))
		return true;

	call(screen, LCD16X2_IOC_GET_GLYPH, &glyph);
	raw(screen, LCD16X2_IOC_INSTRUCTION, LCD16X2_INSN_SET_CGRAM | (8 * glyph.slot + row));
	call(screen, LCD16X2_IOC_READ_DATA, &byte);
	if (memcmp(glyph.rows, screen->glyphs[glyph.slot], 8) || byte != glyph.rows[row])
		return false;

	for (int i = 0; i < 10 && !is_scrolling(screen); i++) {
		cell = seek_anywhere(screen);
		call(screen, LCD16X2_IOC_READ_DATA, &byte);
		if (!is_letter(*cell) && byte != *cell)
			return false;
	}
	return true;
}

/* @visible is a mask of the different glyphs that the display should show. */
struct tally {
	__u32 visible;
	bool substitutes;
};

static bool shows(const struct screen *screen, const struct sim_cell *cell, __u8 symbol,
		  struct tally *tally)
{
	if (symbol >= ' ')
		return cell->code == symbol;

	tally->visible |= 1 << symbol;
	if (is_letter(symbol) && cell->code == substitutes[symbol - SLOTS]) {
		tally->substitutes = true;
		return true;
	}
	return cell->code < 16 &&
	       !memcmp(cell->dots,
		       is_letter(symbol) ? letter_dots[symbol - SLOTS] : screen->glyphs[symbol], 8);
}

/* A scrolling row may be at any of its positions. */
static bool shows_row(struct screen *screen, const struct sim_state *st, unsigned int row,
		      struct tally *tally)
{
	for (unsigned int offset = 0; offset <= strlen(screen->tails[row]); offset++) {
		struct tally attempt = *tally;
		bool same = true;

		for (unsigned int at = offset; same && at < offset + columns; at++)
			same = shows(screen, &st->display[row * columns + at - offset],
				     at < columns ? *cell_at(screen, row, at) :
						    screen->tails[row][at - columns], &attempt);
		if (same) {
			*tally = attempt;
			return true;
		}
	}
	return false;
}

/* Return true if each cell has shown only dots that a cell within @reach had before or has now. */
static bool changed_directly(const struct sim_state *before, const struct sim_state *now, int reach)
{
	for (int i = 0; i < columns * rows; i++) {
		__u32 allowed = 0;

		for (int near = -reach; near <= reach; near++) {
			int cell = i - i % columns + (i % columns + columns + near) % columns;

			allowed |= sim_dots_bit(&before->display[cell]) |
				   sim_dots_bit(&now->display[cell]);
		}
		if (now->dots_seen[i] & ~allowed)
			return false;
	}
	return true;
}

FIXTURE(slots) {
	struct rig rig;
	unsigned int crowded, lent;
};

FIXTURE_VARIANT(slots) {
	struct wiring wiring;
};

FIXTURE_VARIANT_ADD(slots, 16x2) { { "lcd-4bit-read" } };
FIXTURE_VARIANT_ADD(slots, 40x4) { { "lcd-40x4-read", PANEL_40X4 } };

/* Each letter's dots are those that it has when it is alone on the display. */
FIXTURE_SETUP(slots)
{
	struct rig *rig = &self->rig;

	rig_start(rig, &variant->wiring);
	set(rig, "refresh_ms", "0");
	columns = look(rig).columns;
	rows = look(rig).rows;
	for (int i = 0; i < ARRAY_SIZE(letters); i++) {
		echo(rig, letters[i]);
		ASSERT_LT(look(rig).display[0].code, 16);
		memcpy(letter_dots[i], look(rig).display[0].dots, 8);
	}
	sim(rig, "watch_dots 1");
}

FIXTURE_TEARDOWN(slots)
{
	EXPECT_STREQ("0\n", get(&self->rig, "repairs"));
	STOP_CLEANLY(&self->rig);
}

enum action { TEXT, RAW = 6, DEFINE = 8, SHIFT = 11, CLEAR = 14, LONG_ROW, WAIT, READ, PRIVATE = 19,
	      ACTIONS };

static void check_step(struct __test_metadata *_metadata, FIXTURE_DATA(slots) * self)
{
	struct screen *screen = &screens[roll(3) ? count_of_screens - 1 : roll(count_of_screens)];
	struct screen *shown = &screens[count_of_screens - 1];
	bool moves = is_scrolling(shown), redefines = false;
	struct sim_state before = at_rest(&self->rig), now;
	unsigned int action = roll(ACTIONS), slot;
	struct tally tally = { };

	sim(&self->rig, "zero");
	switch (action) {
	case TEXT ... RAW - 1:
		write_text(screen, 1 + roll(4), 0);
		break;
	case RAW ... DEFINE - 1:
		write_raw(screen);
		break;
	case DEFINE ... SHIFT - 1:
		slot = define(screen);
		redefines = screen == shown && (moves || memchr(shown->lines, slot, rows * LINE));
		break;
	case SHIFT ... CLEAR - 1:
		shift(screen);
		break;
	case CLEAR:
		moves |= screen->shift;
		clear(screen);
		break;
	case LONG_ROW:
		if (!roll(3))
			write_text(screen, 2, 1 + roll(MAX_TAIL));
		break;
	case WAIT:
		sleep_ms(roll(3000));
		break;
	case READ ... PRIVATE - 1:
		ASSERT_TRUE(reads_back(screen));
		break;
	default:
		moves |= shown->shift;
		take_or_drop(&self->rig);
		shown = &screens[count_of_screens - 1];
		moves |= shown->shift;
	}
	ASSERT_EQ(0, fsync(shown->fd));
	now = at_rest(&self->rig);

	for (unsigned int row = 0; row < rows; row++) {
		ASSERT_TRUE(shows_row(shown, &now, row, &tally))
			TH_LOG("action %u, row %u: %s", action, row, describe(&now));
	}
	ASSERT_TRUE(!tally.substitutes || __builtin_popcount(tally.visible) > SLOTS)
		TH_LOG("action %u: %s", action, describe(&now));
	self->crowded += tally.substitutes;
	self->lent += __builtin_popcount(tally.visible | shown->defined) > SLOTS &&
		      !tally.substitutes;

	/* Only a program that defines a visible glyph again may change dots in place. */
	if (redefines)
		return;
	ASSERT_EQ(0, now.count[SIM_REDRAWS])
		TH_LOG("action %u", action);
	ASSERT_TRUE(moves || is_scrolling(shown) ||
		    changed_directly(&before, &now, action >= SHIFT && action < CLEAR))
		TH_LOG("action %u: %s", action, describe(&now));
}

TEST_F_TIMEOUT(slots, each_cell_shows_the_right_dots, 6000)
{
	for (unsigned int round = 0; round < scaled(60); round++) {
		seed = round;
		*screens = (struct screen){ self->rig.fd };
		call(screens, LCD16X2_IOC_RESET, NULL);
		clear(screens);
		count_of_screens = 1;

		for (int step = 0; step < STEPS; step++)
			check_step(_metadata, self);
		while (count_of_screens > 1)
			close(screens[--count_of_screens].fd);
	}

	/* The steps must often have lent a slot, and often have run out of slots. */
	EXPECT_GT(self->lent, scaled(60) * STEPS / 20);
	EXPECT_GT(self->crowded, scaled(60) * STEPS / 20);
}

TEST(hidden_glyphs_leave_their_slots_to_later_text)
{
	struct rig rig;

	rig_start(&rig, &(struct wiring){ "lcd-4bit" });
	for (int slot = 0; slot < SLOTS; slot++)
		set_glyph(&rig, slot, heart);
	EXPECT_EQ(0, run("lcdctl glyph save before"));

	echo(&rig, "Привет café");
	EXPECT_STREQ("Привет café\n\n", cat(&rig));
	EXPECT_DISPLAY(&rig, "<?>p<?><?>e<?> café|");
	EXPECT_EQ(0, run("lcdctl glyph save - | cmp - before"));

	append(&rig, "\n\007\001");
	EXPECT_DISPLAY(&rig, "<?>p<?><?>e<?> café|<heart><heart>");
	STOP_CLEANLY(&rig);
}

TEST_HARNESS_MAIN
