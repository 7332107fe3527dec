// SPDX-License-Identifier: GPL-2.0
/*
 * The ioctls. Each one changes the screen, as write() does, so that read(), later text and
 * repairs all take the change into account.
 *
 * A call that only asks about the screen does not touch the bus or wait for it. The same is true of
 * every call on a screen that another file's private screen covers. Its raw accesses change only
 * the screen, and its reads are answered from the screen.
 */

#include <linux/cleanup.h>
#include <linux/jiffies.h>
#include <linux/nospec.h>
#include <linux/string.h>
#include <linux/uaccess.h>

#include "controller/sync.h"
#include "file.h"
#include "ioctl.h"
#include "private.h"
#include "screen/render.h"
#include "uapi/lcd16x2.h"

/* A panel that responded to a file's last call is not checked before the next for this long. */
#define RESPONDED_MS	20

union lcd_argument {
	struct lcd16x2_info info;
	struct lcd16x2_glyph glyph;
	u32 slot;
	u32 flags;
	u8 byte;
};

static unsigned int glyph_slots(const struct hd44780 *state)
{
	return HD44780_BLOCKS / hd44780_slot_blocks(state);
}

static unsigned int glyph_rows(const struct hd44780 *state)
{
	return hd44780_tall(state) ? HD44780_TALL_ROWS : HD44780_BLOCK_SIZE;
}

/* Return the index in RAM at which a glyph slot starts, or -EINVAL. */
static int glyph_start(const struct hd44780 *state, u32 slot)
{
	if (slot >= glyph_slots(state))
		return -EINVAL;
	return hd44780_block_start(slot * hd44780_slot_blocks(state));
}

static int get_info(struct lcd_file *lf, union lcd_argument *arg)
{
	unsigned int levels = lf->panel->backlight.led.max_brightness;
	const struct lcd_screen *screen = lf->screen;
	const struct lcd_link *link = &lf->panel->link;

	arg->info = (struct lcd16x2_info){
		.columns = screen->geometry.columns,
		.rows = screen->geometry.rows,
		.bus_width = link->bus->width,
		.rom = screen->rom->id,
		.flags = (READ_ONCE(link->readable) ? LCD16X2_CAP_READ : 0) |
			 (levels ? LCD16X2_CAP_BACKLIGHT : 0) |
			 (levels > 1 ? LCD16X2_CAP_DIMMER : 0) |
			 (screen->geometry.split ? LCD16X2_CAP_SPLIT_ROW : 0),
		.glyph_slots = glyph_slots(&screen->state),
		.glyph_rows = glyph_rows(&screen->state),
	};
	for (unsigned int slot = 0; slot < arg->info.glyph_slots; slot++)
		if (screen->slots.claimed &
		    BIT(hd44780_block_of(glyph_start(&screen->state, slot))))
			arg->info.user_slots |= BIT(slot);
	return 0;
}

/* Refuse an instruction after which the driver could no longer track the panel's state. */
static bool is_allowed(const struct hd44780 *state, u8 instruction)
{
	if (hd44780_opcode(instruction) == LCD16X2_INSN_FUNCTION)
		return !((instruction ^ state->function) & LCD16X2_INSN_FUNCTION_8BIT);
	if (hd44780_is_mode(state, instruction))
		return !(instruction & HD44780_MODE_GRAPHICS);
	return instruction;
}

static int run_instruction(struct lcd_file *lf, union lcd_argument *arg)
{
	if (!is_allowed(&lf->screen->state, arg->byte))
		return -EINVAL;

	arg->byte = lcd_screen_adapt(lf->screen, arg->byte);
	if (lcd_screen_instruction(lf->screen, arg->byte))
		lf->terminal.clear_pending = false;
	return 0;
}

static void send_instruction(struct lcd_controller *ctrl, u8 *byte)
{
	/* An address with no RAM behind it is sent as the address that the screen used instead. */
	if (*byte & LCD16X2_INSN_SET_DDRAM) {
		hd44780_instruction(&ctrl->wanted, *byte);
		*byte = hd44780_seek(&ctrl->wanted, ctrl->wanted.at);
	}
	lcd_sync_instruction(ctrl, *byte);
}

static int write_data(struct lcd_file *lf, union lcd_argument *arg)
{
	if (lcd_screen_write_data(lf->screen, arg->byte))
		lf->terminal.clear_pending = false;
	return 0;
}

static void send_data(struct lcd_controller *ctrl, u8 *byte)
{
	lcd_sync_write_data(ctrl, *byte);
}

/*
 * Return what the controller with the cursor would hold if it showed the screen of @lf, and if no
 * slot were lent. Programs must not notice the lending.
 */
static struct hd44780 rendered_state(struct lcd_file *lf)
{
	struct lcd_slots slots = lcd_render_slots(lf->screen);
	struct hd44780 state;

	lcd_slots_take_back(&slots, lcd_slots_lent(&slots, &lf->screen->state));
	lcd_render_controller(lf->screen, &slots, lf->screen->ctrl, &state);
	return state;
}

static int read_status(struct lcd_file *lf, union lcd_argument *arg)
{
	arg->byte = hd44780_seek(&lf->screen->state, lf->screen->state.at);
	arg->byte -= hd44780_opcode(arg->byte);
	return 0;
}

static void fetch_status(struct lcd_controller *ctrl, u8 *byte)
{
	*byte = lcd_link_read_status(ctrl);
}

static int read_data(struct lcd_file *lf, union lcd_argument *arg)
{
	arg->byte = rendered_state(lf).ram[lf->screen->state.at];
	if (lcd_screen_advance(lf->screen))
		lf->terminal.clear_pending = false;
	return 0;
}

static void fetch_data(struct lcd_controller *ctrl, u8 *byte)
{
	*byte = lcd_sync_read_data(ctrl);
}

static int set_glyph(struct lcd_file *lf, union lcd_argument *arg)
{
	struct lcd_screen *screen = lf->screen;
	const struct lcd16x2_glyph *glyph = &arg->glyph;
	int start = glyph_start(&screen->state, glyph->slot);
	int rows = glyph_rows(&screen->state);

	if (start < 0 || glyph->flags ||
	    memchr_inv(glyph->rows + rows, 0, sizeof(glyph->rows) - rows))
		return -EINVAL;

	for (int row = 0; row < rows; row++)
		lcd_screen_store(screen, start + row, glyph->rows[row]);
	return 0;
}

static int get_glyph(struct lcd_file *lf, union lcd_argument *arg)
{
	struct lcd16x2_glyph *glyph = &arg->glyph;
	struct hd44780 state = rendered_state(lf);
	int start = glyph_start(&state, glyph->slot);

	if (start < 0 || glyph->flags)
		return -EINVAL;

	memset(glyph->rows, 0, sizeof(glyph->rows));
	memcpy(glyph->rows, state.ram + start, glyph_rows(&state));
	return 0;
}

static int release_glyph(struct lcd_file *lf, union lcd_argument *arg)
{
	struct lcd_screen *screen = lf->screen;
	int start = glyph_start(&screen->state, arg->slot);

	if (start < 0)
		return start;

	lcd_screen_release(screen, hd44780_block_of(start));
	return 0;
}

static int reset_panel(struct lcd_file *lf, union lcd_argument *arg)
{
	struct lcd_panel *panel = lf->panel;
	struct lcd_geometry geometry = lf->screen->geometry;

	lcd_screen_init(lf->screen, &geometry, panel->link.chip, lf->screen->rom,
			panel->link.bus->width);
	*lcd_file_legacy(lf) = (struct lcd_legacy){ };
	return 0;
}

static int private_screen(struct lcd_file *lf, union lcd_argument *arg)
{
	if ((arg->flags & ~LCD16X2_PRIVATE_LIT) == LCD16X2_PRIVATE_ON)
		return lcd_private_take(lf, arg->flags & LCD16X2_PRIVATE_LIT);
	if (arg->flags)
		return -EINVAL;

	lcd_private_drop(lf);
	return 0;
}

#define CHANGES		BIT(0)	/* The command changes the panel. */
#define READS		BIT(1)	/* The command reads from the panel. */
#define WAKES		BIT(2)	/* The command may revive a panel that is not responding. */
#define SWITCHES	BIT(3)	/* It may show another screen. It never fails with EIO. */

/**
 * struct lcd_command - one ioctl
 * @number: its request number
 * @apply: carries it out on the file's screen. This runs with the panel's lock held.
 * @flags: what it does to the panel, or 0 if it needs only the screen
 * @access: makes the same raw access to a controller, or is NULL
 *
 * A raw access is really sent, and is not just turned into a change of the wanted state,
 * because clones give their own meanings to bits that the HD44780 ignores. If there are two
 * controllers, it goes to the one that has the cursor, and the other is updated as usual.
 */
struct lcd_command {
	unsigned int number;
	int (*apply)(struct lcd_file *lf, union lcd_argument *arg);
	unsigned int flags;
	void (*access)(struct lcd_controller *ctrl, u8 *byte);
};

static const struct lcd_command commands[] = {
	{ LCD16X2_IOC_GET_INFO, get_info },
	{ LCD16X2_IOC_INSTRUCTION, run_instruction, CHANGES, send_instruction },
	{ LCD16X2_IOC_WRITE_DATA, write_data, CHANGES, send_data },
	{ LCD16X2_IOC_READ_STATUS, read_status, READS, fetch_status },
	{ LCD16X2_IOC_READ_DATA, read_data, READS | CHANGES, fetch_data },
	{ LCD16X2_IOC_SET_GLYPH, set_glyph, CHANGES },
	{ LCD16X2_IOC_GET_GLYPH, get_glyph },
	{ LCD16X2_IOC_RELEASE_GLYPH, release_glyph, CHANGES },
	{ LCD16X2_IOC_RESET, reset_panel, CHANGES | WAKES },
	{ LCD16X2_IOC_PRIVATE_SCREEN, private_screen, CHANGES | SWITCHES },
};

static bool needs_panel(const struct lcd_command *command, const struct lcd_file *lf)
{
	return (command->flags & SWITCHES) || (command->flags && !lcd_file_is_covered(lf));
}

static int change_screen(const struct lcd_command *command, struct lcd_file *lf,
			 union lcd_argument *arg)
{
	lockdep_assert_held(&lf->panel->lock);

	/* The command may move the cursor, so the next write no longer follows the seek. */
	if (command->flags & CHANGES)
		WRITE_ONCE(lf->rewound, false);
	return command->apply(lf, arg);
}

/* Return true if writing @data would change a slot that is lent, or make a cell show it. */
static bool writes_to_lent_slot(const struct lcd_screen *screen, u8 data)
{
	struct lcd_slots slots = lcd_render_slots(screen);
	const struct hd44780 *state = &screen->state;
	u8 code = state->at < HD44780_CGRAM ? data : hd44780_block_of(state->at);

	return hd44780_code_blocks(state, code) & lcd_slots_lent(&slots, state);
}

/*
 * Bring the panel to the state that the screen had before a raw access, and then make it. An
 * access that would meet a lent slot is left out, and only changes or reads the screen.
 */
static int run_raw(const struct lcd_command *command, struct lcd_file *lf, union lcd_argument *arg)
{
	bool writes = command->number == LCD16X2_IOC_WRITE_DATA, lent;
	struct lcd_panel *panel = lf->panel;
	struct lcd_link *link = &panel->link;
	int ret;

	scoped_guard(mutex, &panel->lock) {
		if (writes)
			lcd_screen_claim(lf->screen, lf->screen->state.at);
		lcd_panel_snapshot(panel);
		lent = writes && writes_to_lent_slot(lf->screen, arg->byte);
		ret = change_screen(command, lf, arg);
		if (ret)
			return ret;
		lcd_panel_extend_view(panel);
	}

	if (command->number == LCD16X2_IOC_READ_DATA) {
		const struct hd44780 *wanted = &link->cursor->wanted;

		/* This byte must be up to date for the caller, even if it is not visible. */
		__set_bit(wanted->at, link->view);
		lent = wanted->ram[wanted->at] != arg->byte;
	}

	ret = lcd_panel_update(panel, LCD_UPDATE_ADDRESS);
	if (!ret && !lent)
		command->access(link->cursor, &arg->byte);
	return ret;
}

/*
 * A call must change nothing if the panel is not responding, so that is checked first. In a
 * series of calls, the end of each one is the check for the next, which saves an I2C transfer.
 */
static int check_panel(const struct lcd_command *command, struct lcd_file *lf)
{
	struct lcd_link *link = &lf->panel->link;

	if (command->flags & (WAKES | SWITCHES))
		return 0;
	if (link->health != LCD_NOT_RESPONDING && time_before64(get_jiffies_64(), lf->check_due))
		return 0;
	if (lcd_panel_send(lf->panel, LCD_UPDATE_PING))
		return -EIO;

	/* A backpack that has just started to respond may turn out to have R/W tied low. */
	return (command->flags & READS) && !link->readable ? -EOPNOTSUPP : 0;
}

static int run_on_panel(const struct lcd_command *command, struct lcd_file *lf,
			union lcd_argument *arg)
{
	struct lcd_panel *panel = lf->panel;
	int ret, send_ret;

	/* Another file may have covered the screen while this call waited for the bus. */
	if (!needs_panel(command, lf)) {
		guard(mutex)(&panel->lock);
		return change_screen(command, lf, arg);
	}

	ret = check_panel(command, lf);
	if (ret)
		return ret;

	if (command->access) {
		ret = run_raw(command, lf, arg);
	} else {
		scoped_guard(mutex, &panel->lock)
			ret = change_screen(command, lf, arg);
	}

	send_ret = lcd_panel_send(panel, LCD_UPDATE_PING | LCD_UPDATE_ADDRESS);
	lf->check_due = get_jiffies_64() + msecs_to_jiffies(RESPONDED_MS);
	if (ret || (command->flags & SWITCHES))
		return ret;

	return send_ret;
}

static int run_ioctl(const struct lcd_command *command, struct lcd_file *lf,
		     union lcd_argument *arg)
{
	struct lcd_panel *panel = lf->panel;
	int ret;

	scoped_guard(mutex, &panel->lock) {
		if (panel->gone)
			return -ENODEV;
		if (!needs_panel(command, lf))
			return change_screen(command, lf, arg);
	}

	ret = lcd_panel_lock_bus(panel);
	if (ret)
		return ret;

	ret = run_on_panel(command, lf, arg);
	mutex_unlock(&panel->bus_lock);
	if (command->flags & SWITCHES)
		lcd_private_update_light(lf);
	return ret;
}

long lcd_ioctl(struct file *file, unsigned int cmd, unsigned long address)
{
	void __user *user = (void __user *)address;
	struct lcd_file *lf = file->private_data;
	const struct lcd_command *command;
	size_t size = _IOC_SIZE(cmd);
	union lcd_argument arg = { };
	int ret;

	if (READ_ONCE(lf->panel->gone))
		return -ENODEV;

	if (_IOC_NR(cmd) >= ARRAY_SIZE(commands) || size > sizeof(arg))
		return -ENOTTY;
	command = &commands[array_index_nospec(_IOC_NR(cmd), ARRAY_SIZE(commands))];
	if (command->number != cmd)
		return -ENOTTY;

	if ((command->flags & READS) && !READ_ONCE(lf->panel->link.readable))
		return -EOPNOTSUPP;
	if ((command->flags & CHANGES) && !(file->f_mode & FMODE_WRITE))
		return -EBADF;

	if ((_IOC_DIR(cmd) & _IOC_WRITE) && copy_from_user(&arg, user, size))
		return -EFAULT;
	/* Reading data moves the address counter, so check the user's buffer first. */
	if (cmd == LCD16X2_IOC_READ_DATA && clear_user(user, size))
		return -EFAULT;

	WRITE_ONCE(lf->empty, false);
	ret = run_ioctl(command, lf, &arg);
	if (!ret && (_IOC_DIR(cmd) & _IOC_READ) && copy_to_user(user, &arg, size))
		return -EFAULT;
	return ret;
}
