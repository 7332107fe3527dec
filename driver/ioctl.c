// SPDX-License-Identifier: GPL-2.0
/*
 * The ioctls. Each one changes the screen, as write() does, so that read(), later text and
 * repairs all take the change into account.
 *
 * While a file's screen is covered by another file's private screen, its raw accesses do not
 * reach the panel. They change only the file's screen, and reads are answered from that screen.
 */

#include <linux/cleanup.h>
#include <linux/nospec.h>
#include <linux/string.h>
#include <linux/uaccess.h>

#include "controller/sync.h"
#include "file.h"
#include "ioctl.h"
#include "private.h"
#include "screen/render.h"
#include "uapi/lcd16x2.h"

union lcd_argument {
	struct lcd16x2_info info;
	struct lcd16x2_glyph glyph;
	u32 slot;
	u32 enable;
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

	guard(mutex)(&lf->panel->lock);
	arg->info = (struct lcd16x2_info){
		.columns = screen->geometry.columns,
		.rows = screen->geometry.rows,
		.bus_width = link->bus->width,
		.rom = screen->rom->id,
		.flags = (link->readable ? LCD16X2_CAP_READ : 0) |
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

/*
 * Bring the panel to the state that the screen had just before a raw access.
 *
 * A raw access is really sent, and is not just turned into a change of the wanted state,
 * because clones give their own meanings to bits that the HD44780 ignores. If there are two
 * controllers, it goes to the one that has the cursor, and the other is updated as usual.
 */
static int catch_up(struct lcd_panel *panel)
{
	return lcd_panel_update(panel, LCD_UPDATE_ADDRESS);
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

static int instruction(struct lcd_file *lf, union lcd_argument *arg)
{
	struct lcd_panel *panel = lf->panel;
	struct lcd_controller *ctrl;

	scoped_guard(mutex, &panel->lock) {
		if (!is_allowed(&lf->screen->state, arg->byte))
			return -EINVAL;

		lcd_panel_snapshot(panel);
		arg->byte = lcd_screen_adapt(lf->screen, arg->byte);
		if (lcd_screen_instruction(lf->screen, arg->byte))
			lf->terminal.clear_pending = false;
		lcd_panel_extend_view(panel);
	}
	if (lcd_file_is_covered(lf))
		return 0;
	if (catch_up(panel))
		return -EIO;

	/* An address with no RAM behind it is sent as the address that the screen used instead. */
	ctrl = panel->link.cursor;
	if (arg->byte & LCD16X2_INSN_SET_DDRAM) {
		hd44780_instruction(&ctrl->wanted, arg->byte);
		arg->byte = hd44780_seek(&ctrl->wanted, ctrl->wanted.at);
	}
	lcd_sync_instruction(ctrl, arg->byte);
	return 0;
}

static int write_data(struct lcd_file *lf, union lcd_argument *arg)
{
	struct lcd_panel *panel = lf->panel;

	scoped_guard(mutex, &panel->lock) {
		/* Move automatically drawn characters out of the glyph slot before it changes. */
		lcd_screen_claim(lf->screen, lf->screen->state.at);
		lcd_panel_snapshot(panel);
		if (lcd_screen_write_data(lf->screen, arg->byte))
			lf->terminal.clear_pending = false;
		lcd_panel_extend_view(panel);
	}
	if (lcd_file_is_covered(lf))
		return 0;
	if (catch_up(panel))
		return -EIO;

	lcd_sync_write_data(panel->link.cursor, arg->byte);
	return 0;
}

/* Return what the controller with the cursor would hold if it showed the screen of @lf. */
static struct hd44780 rendered_state(struct lcd_file *lf)
{
	struct hd44780 state;

	lockdep_assert_held(&lf->panel->lock);
	lcd_render_controller(lf->screen, lf->screen->ctrl, &state);
	return state;
}

static int read_status(struct lcd_file *lf, union lcd_argument *arg)
{
	if (lcd_file_is_covered(lf)) {
		guard(mutex)(&lf->panel->lock);
		arg->byte = hd44780_seek(&lf->screen->state, lf->screen->state.at);
		arg->byte -= hd44780_opcode(arg->byte);
		return 0;
	}

	if (catch_up(lf->panel))
		return -EIO;

	arg->byte = lcd_link_read_status(lf->panel->link.cursor);
	return 0;
}

static int read_data(struct lcd_file *lf, union lcd_argument *arg)
{
	struct lcd_panel *panel = lf->panel;

	scoped_guard(mutex, &panel->lock) {
		lcd_panel_snapshot(panel);
		if (lcd_file_is_covered(lf))
			arg->byte = rendered_state(lf).ram[lf->screen->state.at];
		if (lcd_screen_advance(lf->screen))
			lf->terminal.clear_pending = false;
	}
	if (lcd_file_is_covered(lf))
		return 0;

	/* This byte must be up to date for the caller, even if it is not visible. */
	__set_bit(panel->link.cursor->wanted.at, panel->link.view);
	if (catch_up(panel))
		return -EIO;

	arg->byte = lcd_sync_read_data(panel->link.cursor);
	return 0;
}

static int set_glyph(struct lcd_file *lf, union lcd_argument *arg)
{
	struct lcd_screen *screen = lf->screen;
	const struct lcd16x2_glyph *glyph = &arg->glyph;
	int start, rows;

	guard(mutex)(&lf->panel->lock);
	start = glyph_start(&screen->state, glyph->slot);
	rows = glyph_rows(&screen->state);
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
	struct hd44780 state;
	int start;

	guard(mutex)(&lf->panel->lock);
	state = rendered_state(lf);
	start = glyph_start(&state, glyph->slot);
	if (start < 0 || glyph->flags)
		return -EINVAL;

	memset(glyph->rows, 0, sizeof(glyph->rows));
	memcpy(glyph->rows, state.ram + start, glyph_rows(&state));
	return 0;
}

static int release_glyph(struct lcd_file *lf, union lcd_argument *arg)
{
	struct lcd_screen *screen = lf->screen;
	int start;

	guard(mutex)(&lf->panel->lock);
	start = glyph_start(&screen->state, arg->slot);
	if (start < 0)
		return start;

	lcd_screen_release(screen, hd44780_block_of(start));
	return 0;
}

static int reset(struct lcd_file *lf, union lcd_argument *arg)
{
	struct lcd_panel *panel = lf->panel;
	struct lcd_geometry geometry;

	guard(mutex)(&panel->lock);
	geometry = lf->screen->geometry;
	lcd_screen_init(lf->screen, &geometry, panel->link.chip, lf->screen->rom,
			panel->link.bus->width);
	*lcd_file_legacy(lf) = (struct lcd_legacy){ };
	return 0;
}

static int private_screen(struct lcd_file *lf, union lcd_argument *arg)
{
	if (arg->enable > 1)
		return -EINVAL;
	if (arg->enable)
		return lcd_private_take(lf);

	lcd_private_drop(lf);
	return 0;
}

#define CHANGES		BIT(0)	/* The command changes the panel. */
#define READS		BIT(1)	/* The command reads from the panel. */
#define WAKES		BIT(2)	/* The command may revive a panel that is not responding. */
#define NO_EIO		BIT(3)	/* Like write(), it succeeds if the panel is not responding. */

/* Each command runs with the bus lock held, after earlier writes have been sent. */
static const struct lcd_command {
	unsigned int number;
	int (*run)(struct lcd_file *lf, union lcd_argument *arg);
	unsigned int flags;
} commands[] = {
	{ LCD16X2_IOC_GET_INFO, get_info },
	{ LCD16X2_IOC_INSTRUCTION, instruction, CHANGES },
	{ LCD16X2_IOC_WRITE_DATA, write_data, CHANGES },
	{ LCD16X2_IOC_READ_STATUS, read_status, READS },
	{ LCD16X2_IOC_READ_DATA, read_data, READS | CHANGES },
	{ LCD16X2_IOC_SET_GLYPH, set_glyph, CHANGES },
	{ LCD16X2_IOC_GET_GLYPH, get_glyph },
	{ LCD16X2_IOC_RELEASE_GLYPH, release_glyph, CHANGES },
	{ LCD16X2_IOC_RESET, reset, CHANGES | WAKES },
	{ LCD16X2_IOC_PRIVATE_SCREEN, private_screen, CHANGES | NO_EIO },
};

static int run(const struct lcd_command *command, struct lcd_file *lf, union lcd_argument *arg)
{
	bool needs_panel = command->flags && !(command->flags & (WAKES | NO_EIO));
	int ret, send_ret;

	ret = lcd_panel_send(lf->panel, needs_panel ? LCD_UPDATE_PING : 0);
	if (ret && needs_panel)
		return ret;

	/* A backpack that has just started to respond may turn out to have R/W tied low. */
	if ((command->flags & READS) && !lf->panel->link.readable)
		return -EOPNOTSUPP;

	/* The command may move the cursor, so the next write no longer follows the seek. */
	if (command->flags & CHANGES)
		WRITE_ONCE(lf->rewound, false);

	ret = command->run(lf, arg);
	if (ret == -EINVAL || !command->flags)
		return ret;

	send_ret = lcd_panel_send(lf->panel, LCD_UPDATE_PING | LCD_UPDATE_ADDRESS);
	if (send_ret && !(command->flags & NO_EIO))
		return send_ret;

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

	ret = lcd_panel_lock_bus(lf->panel);
	if (ret)
		return ret;
	ret = run(command, lf, &arg);
	mutex_unlock(&lf->panel->bus_lock);

	if (!ret && (_IOC_DIR(cmd) & _IOC_READ) && copy_to_user(user, &arg, size))
		return -EFAULT;
	return ret;
}
