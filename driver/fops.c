// SPDX-License-Identifier: GPL-2.0
/*
 * The file operations of /dev/lcd16x2 and /dev/lcd. The two device files differ only in how
 * they interpret the bytes that are written.
 */

#include <linux/cleanup.h>
#include <linux/module.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/uio.h>

#include "file.h"
#include "fops.h"
#include "ioctl.h"
#include "private.h"
#include "screen/render.h"

/* This many bytes of a write are decoded without dropping the lock. */
#define ATOMIC_WRITE	4096

static int lcd_open(struct inode *inode, struct file *file)
{
	struct miscdevice *misc = file->private_data;
	struct lcd_file *lf = kzalloc(sizeof(*lf), GFP_KERNEL_ACCOUNT);

	if (!lf)
		return -ENOMEM;

	lf->legacy = misc->minor == LCD_MINOR;
	lf->panel = lf->legacy ? container_of(misc, struct lcd_panel, legacy_misc) :
				 container_of(misc, struct lcd_panel, misc);
	lf->screen = &lf->panel->screen;
	lf->terminal.clear_pending = (file->f_flags & (O_TRUNC | O_APPEND)) == O_TRUNC;
	lf->empty = lf->terminal.clear_pending && !lf->legacy && (file->f_mode & FMODE_WRITE);

	/* misc_deregister() waits for this call, so the panel cannot have been freed. */
	kref_get(&lf->panel->ref);
	file->private_data = lf;
	return 0;
}

/* Apply @bytes to the screen. Return the LCD_REQUEST_* flags that they set, or an error. */
static int apply_text(struct lcd_file *lf, const u8 *bytes, size_t count)
{
	struct lcd_panel *panel = lf->panel;

	guard(mutex)(&panel->lock);
	if (panel->gone)
		return -ENODEV;

	if (READ_ONCE(lf->rewound) && !lf->legacy)
		lcd_screen_move(lf->screen, 0, 0);
	WRITE_ONCE(lf->rewound, false);

	lf->screen->requests = 0;
	if (lf->legacy)
		lcd_legacy_write(lcd_file_legacy(lf), lf->screen, bytes, count);
	else
		lcd_terminal_write(&lf->terminal, lf->screen, bytes, count);
	lcd_panel_changed(panel, lf->screen);
	return lf->screen->requests;
}

static int decode_text(struct lcd_file *lf, const u8 *bytes, size_t count)
{
	int requests = apply_text(lf, bytes, count);

	if (requests <= 0)
		return requests;

	return lcd_backlight_request(&lf->panel->backlight, requests);
}

/* Wait for the display. A covered file must not force out another file's half-written frame. */
static int wait_for_display(struct lcd_file *lf)
{
	if (lcd_file_is_covered(lf))
		return lcd_panel_flush_if_complete(lf->panel);

	return lcd_panel_flush(lf->panel, LCD_UPDATE_PING);
}

static ssize_t lcd_write_iter(struct kiocb *iocb, struct iov_iter *from)
{
	size_t size = min_t(size_t, iov_iter_count(from), ATOMIC_WRITE);
	struct lcd_file *lf = iocb->ki_filp->private_data;
	u8 *bytes = kmalloc(size, GFP_KERNEL);
	ssize_t done = 0;
	int ret;

	if (!bytes)
		return -ENOMEM;

	for (;;) {
		size = min(size, iov_iter_count(from));
		ret = copy_from_iter_full(bytes, size, from) ? decode_text(lf, bytes, size) :
							       -EFAULT;
		if (ret)
			break;

		done += size;
		if (!iov_iter_count(from) || signal_pending(current))
			break;
		cond_resched();
	}
	kfree(bytes);
	if (!done)
		return ret;

	WRITE_ONCE(lf->empty, false);

	/* Make the next read() return the new screen from its start. */
	iocb->ki_pos = 0;

	if (iocb_is_dsync(iocb)) {
		ret = wait_for_display(lf);
		if (ret)
			return ret;
	}
	return done;
}

/*
 * Copy up to @size bytes of the screen's text into a new buffer. The caller passes them on to
 * user space, because user memory must not be touched while the lock is held.
 */
static ssize_t take_text(struct lcd_file *lf, loff_t position, size_t size, u8 **copy)
{
	struct lcd_panel *panel = lf->panel;
	bool first;

	guard(mutex)(&panel->lock);
	if (panel->gone)
		return -ENODEV;

	WRITE_ONCE(lf->rewound, false);
	first = !lf->text;
	if (first)
		lf->text = kmalloc(LCD_SCREEN_TEXT_MAX, GFP_KERNEL_ACCOUNT);
	if (!lf->text)
		return -ENOMEM;
	if (first || !position)
		lf->length = lcd_render_text(lf->screen, lf->text);
	if (position >= lf->length)
		return 0;

	size = min_t(size_t, lf->length - position, size);
	*copy = kmemdup(lf->text + position, size, GFP_KERNEL);
	return *copy ? size : -ENOMEM;
}

static ssize_t lcd_read_iter(struct kiocb *iocb, struct iov_iter *to)
{
	struct lcd_file *lf = iocb->ki_filp->private_data;
	u8 *text = NULL;
	ssize_t count = take_text(lf, iocb->ki_pos, iov_iter_count(to), &text);

	WRITE_ONCE(lf->empty, false);
	if (count > 0) {
		count = copy_to_iter(text, count, to);
		iocb->ki_pos += count;
		if (!count)
			count = -EFAULT;
	}
	kfree(text);
	return count;
}

static loff_t lcd_llseek(struct file *file, loff_t offset, int whence)
{
	struct lcd_file *lf = file->private_data;

	/* Libraries query the position on their own. That must not count as a seek. */
	if (offset || whence != SEEK_CUR)
		WRITE_ONCE(lf->rewound, !offset && whence == SEEK_SET);
	return default_llseek(file, offset, whence);
}

/* Show the bytes of an unfinished UTF-8 character. Return true if there were any. */
static bool finish_text(struct lcd_file *lf)
{
	struct lcd_panel *panel = lf->panel;

	guard(mutex)(&panel->lock);
	if (panel->gone || !lcd_terminal_finish(&lf->terminal, lf->screen))
		return false;

	lcd_panel_changed(panel, lf->screen);
	return true;
}

static int lcd_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct lcd_file *lf = file->private_data;

	finish_text(lf);
	return wait_for_display(lf);
}

/*
 * This runs whenever any duplicate of the descriptor is closed, and a shell closes one after
 * each command. So an unfinished character is left for release(), and only the last close stops
 * waiting for the rest of a frame.
 */
static int lcd_flush(struct file *file, fl_owner_t id)
{
	struct lcd_file *lf = file->private_data;
	bool shared = file_count(file) > 1;

	if (!(file->f_mode & FMODE_WRITE))
		return 0;

	WRITE_ONCE(lf->shared, shared);
	return shared ? lcd_panel_flush_if_complete(lf->panel) : wait_for_display(lf);
}

/* An empty message replaces the old text too. Return true if that changes the display. */
static bool show_empty_message(struct lcd_file *lf)
{
	guard(mutex)(&lf->panel->lock);
	if (!lf->empty || lf->panel->gone)
		return false;

	lcd_screen_clear(lf->screen);
	lcd_panel_changed(lf->panel, lf->screen);
	return !lcd_file_is_covered(lf);
}

/* This must also work for a process that was killed, so it cannot use lcd_panel_lock_bus(). */
static void release_private_screen(struct lcd_file *lf)
{
	guard(mutex)(&lf->panel->bus_lock);
	scoped_guard(mutex, &lf->panel->lock)
		lcd_private_drop(lf);
	if (!lf->panel->gone)
		lcd_panel_send(lf->panel, 0);
}

static int lcd_release(struct inode *inode, struct file *file)
{
	struct lcd_file *lf = file->private_data;

	if (lf->private) {
		release_private_screen(lf);
		lcd_private_update_light(lf);
	}

	/* If two descriptors were closed at once, neither may have known that it was the last. */
	if (finish_text(lf) || show_empty_message(lf) || lf->shared)
		lcd_panel_flush(lf->panel, 0);
	lcd_panel_put(lf->panel);
	kfree(lf->text);
	kfree(lf);
	return 0;
}

const struct file_operations lcd_fops = {
	.owner = THIS_MODULE,
	.open = lcd_open,
	.write_iter = lcd_write_iter,
	.read_iter = lcd_read_iter,
	.llseek = lcd_llseek,
	.fsync = lcd_fsync,
	.flush = lcd_flush,
	.release = lcd_release,
	.unlocked_ioctl = lcd_ioctl,
	.compat_ioctl = compat_ptr_ioctl,
};
