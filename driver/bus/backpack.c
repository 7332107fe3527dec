// SPDX-License-Identifier: GPL-2.0
/*
 * The bus for an I2C backpack. It turns bytes into a sequence of levels on the expander's pins.
 *
 * At any I2C speed, one set of levels lasts longer than any set-up, pulse or hold time. So a
 * nibble takes two sets, and a change of RS or R/W takes one more.
 */

#include <linux/err.h>
#include <linux/i2c.h>

#include "backpack.h"
#include "port.h"

/**
 * struct backpack - a panel on a backpack
 * @bus: the interface for the layer above
 * @type: the backpack's chip and pin assignment
 * @port: the expander's pins
 * @used: the mask of the pins that carry a signal
 * @nibbles: the levels of the data pins for each value of a nibble
 * @levels: the levels that were queued last
 * @started: for each controller, the &lcd_port.time at which its last access ended
 * @busy: for each controller, how long that access keeps it busy
 * @name: a description of the device for log messages
 */
struct backpack {
	struct lcd_bus bus;
	struct lcd_backpack_type type;
	struct lcd_port port;
	u8 used;
	u8 nibbles[16];
	u8 levels;
	s64 started[LCD_MAX_CONTROLLERS];
	struct lcd_busy_time busy[LCD_MAX_CONTROLLERS];
	char name[48];
};

static struct backpack *to_backpack(struct lcd_bus *bus)
{
	return container_of(bus, struct backpack, bus);
}

/* Add the backlight's level. Unused pins stay high, which on a PCF8574 drives nothing. */
static u8 complete_levels(const struct backpack *bp, u8 levels)
{
	u8 light = bp->type.pin[LCD_SIGNAL_LIGHT];

	if (!READ_ONCE(bp->bus.lit) == bp->type.light_low)
		return levels | light | ~bp->used;
	return (levels & ~light) | ~bp->used;
}

static void queue_levels(struct backpack *bp, u8 levels)
{
	bp->levels = complete_levels(bp, levels);
	lcd_port_put(&bp->port, bp->levels);
}

/* Set RS and R/W to @select, and wait until the controller is ready. Return its E pin. */
static u8 take_turn(struct backpack *bp, const struct lcd_access *access, u8 select, u8 data)
{
	const struct lcd_busy_time *busy = &bp->busy[access->ctrl];
	u32 wait = max(busy->worst + access->margin, access->busy ? 0 : busy->status_delay);
	const u8 *pin = bp->type.pin;

	if ((bp->levels & (pin[LCD_SIGNAL_RS] | pin[LCD_SIGNAL_RW])) != select)
		queue_levels(bp, select | data);
	lcd_port_hold(&bp->port, bp->levels, bp->started[access->ctrl] + wait, 4);
	return pin[LCD_SIGNAL_E + access->ctrl];
}

static void mark_busy(struct backpack *bp, const struct lcd_access *access)
{
	bp->started[access->ctrl] = bp->port.time;
	bp->busy[access->ctrl] = *access->busy;
}

static int backpack_write(struct lcd_bus *bus, const struct lcd_access *access)
{
	struct backpack *bp = to_backpack(bus);
	u8 select = access->rs ? bp->type.pin[LCD_SIGNAL_RS] : 0;
	u8 high = bp->nibbles[access->byte >> 4], low = bp->nibbles[access->byte & 0xf];
	u8 enable = take_turn(bp, access, select, high);

	/* Data is latched as E falls, so it may change as E rises. */
	queue_levels(bp, select | high | enable);
	queue_levels(bp, select | high);
	if (!access->single) {
		queue_levels(bp, select | low | enable);
		queue_levels(bp, select | low);
	}
	mark_busy(bp, access);
	return bp->port.error;
}

static u8 get_nibble(struct backpack *bp, u8 levels, u8 enable)
{
	u8 pins, nibble = 0;

	queue_levels(bp, levels | enable);
	pins = lcd_port_get(&bp->port);
	queue_levels(bp, levels);

	for (int bit = 0; bit < 4; bit++)
		if (pins & bp->type.pin[LCD_SIGNAL_DB4 + bit])
			nibble |= BIT(bit);
	return nibble;
}

/* A PCF8574's pins work as inputs while they are set high. */
static int backpack_read(struct lcd_bus *bus, const struct lcd_access *access)
{
	struct backpack *bp = to_backpack(bus);
	const u8 *pin = bp->type.pin;
	u8 select = pin[LCD_SIGNAL_RW] | (access->rs ? pin[LCD_SIGNAL_RS] : 0);
	u8 data = bp->nibbles[0xf];
	u8 enable = take_turn(bp, access, select, data);
	u8 byte = get_nibble(bp, select | data, enable) << 4;

	byte |= get_nibble(bp, select | data, enable);
	if (access->busy)
		mark_busy(bp, access);
	if (bp->port.error)
		return bp->port.error;

	return byte;
}

static int backpack_flush(struct lcd_bus *bus, enum lcd_flush how)
{
	struct backpack *bp = to_backpack(bus);
	u8 resting = bp->levels & ~bp->type.pin[LCD_SIGNAL_RW];
	bool repeat = how == LCD_FLUSH_PING && !bp->port.count;

	/*
	 * Unpadded writes all have about the same length. So their times do not show whether the
	 * bus is slow, or whether starting a transfer is. Send the last levels once more on their
	 * own, because that short write measures how long a transfer takes to start.
	 */
	if (bp->port.bytewise && bp->port.count) {
		lcd_port_send(&bp->port);
		repeat = true;
	}

	if (repeat || complete_levels(bp, resting) != bp->levels)
		queue_levels(bp, resting);
	lcd_port_send(&bp->port);

	for (unsigned int ctrl = 0; how == LCD_FLUSH_DRAIN && ctrl < bus->controllers; ctrl++)
		lcd_port_wait(&bp->port, bp->started[ctrl] + bp->busy[ctrl].worst);
	return bp->port.error;
}

static int backpack_invalidate(struct lcd_bus *bus, const struct lcd_busy_time *busy)
{
	struct backpack *bp = to_backpack(bus);
	u8 enables = bp->type.pin[LCD_SIGNAL_E] | bp->type.pin[LCD_SIGNAL_E2];
	bool was_high;

	lcd_port_restart(&bp->port);

	/*
	 * A failed transfer may have stopped anywhere, and a PCF8574 that has lost power has
	 * every pin high. So E must fall first and on its own. That may make the controller
	 * execute an instruction.
	 */
	if (bp->port.readable)
		bp->levels = lcd_port_get(&bp->port);
	was_high = bp->levels & enables;
	queue_levels(bp, bp->levels & ~enables);

	for (unsigned int ctrl = 0; ctrl < bus->controllers; ctrl++) {
		bp->busy[ctrl] = *busy;
		if (was_high)
			bp->started[ctrl] = bp->port.time;
	}
	lcd_port_drive(&bp->port, bp->used);
	return bp->port.error;
}

static const struct lcd_bus_ops backpack_ops = {
	.write = backpack_write,
	.read = backpack_read,
	.flush = backpack_flush,
	.invalidate = backpack_invalidate,
};

/* This sends nothing, so the backpack does not have to be connected yet. */
struct lcd_bus *lcd_backpack_create(struct i2c_client *client,
				    const struct lcd_backpack_type *type, bool readable)
{
	struct backpack *bp = devm_kzalloc(&client->dev, sizeof(*bp), GFP_KERNEL);
	const u8 *pin = type->pin;
	int ret;

	if (!bp)
		return ERR_PTR(-ENOMEM);

	ret = lcd_port_init(&bp->port, client, type->chip == LCD_MCP23008, readable);
	if (ret)
		return ERR_PTR(ret);

	bp->type = *type;
	bp->levels = bp->port.mcp23008 ? 0 : U8_MAX;
	for (int i = 0; i < LCD_SIGNALS; i++)
		bp->used |= pin[i];
	for (int nibble = 1; nibble < ARRAY_SIZE(bp->nibbles); nibble++)
		bp->nibbles[nibble] = bp->nibbles[nibble & (nibble - 1)] |
				      pin[LCD_SIGNAL_DB4 + __ffs(nibble)];

	snprintf(bp->name, sizeof(bp->name), "the backpack at 0x%02x on i2c-%d", client->addr,
		 i2c_adapter_id(client->adapter));
	bp->bus = (struct lcd_bus){
		.ops = &backpack_ops,
		.name = bp->name,
		.width = 4,
		.controllers = pin[LCD_SIGNAL_E2] ? 2 : 1,
		.may_lack_rw = true,
		.lights = pin[LCD_SIGNAL_LIGHT] ? LCD_LIGHTS_SWITCH : LCD_LIGHTS_NONE,
	};
	return &bp->bus;
}
