// SPDX-License-Identifier: GPL-2.0
/*
 * Changes an I2C expander's pins many times in one transfer. The pins change at each
 * acknowledge, so the I2C clock provides the timing.
 */

#include <linux/i2c.h>
#include <linux/math.h>
#include <linux/minmax.h>

#include "backpack-types.h"
#include "port.h"

/* For a longer wait we sleep instead of padding, which leaves the bus free for others. */
#define PAD_NS		(300 * NSEC_PER_USEC)

#define MCP_IODIR	0x00
#define MCP_IOCON	0x05
#define   MCP_IOCON_SEQOP	BIT(5)	/* Do not increment the register address. */
#define MCP_OLAT	0x0a

int lcd_port_init(struct lcd_port *port, struct i2c_client *client, bool mcp23008, bool readable)
{
	u32 reads = mcp23008 ? I2C_FUNC_SMBUS_READ_BYTE_DATA :
			       I2C_FUNC_I2C | I2C_FUNC_SMBUS_READ_BYTE;

	port->readable = i2c_get_functionality(client->adapter) & reads;

	/* The device may really be an I2C display module, and a read could hang it. */
	if (client->addr == LCD_AIP31068_ADDRESS && !readable)
		port->readable = false;
	if (!lcd_adapter_init(&port->adapter, client, 1 + mcp23008) ||
	    (readable && !port->readable))
		return dev_err_probe(&client->dev, -EOPNOTSUPP,
				     "the I2C adapter does not support the transfers that this backpack needs\n");

	port->mcp23008 = mcp23008;
	port->queue[0] = MCP_OLAT;
	return 0;
}

/* Return how many sets of levels the next transfer can carry. */
static unsigned int transfer_room(const struct lcd_port *port)
{
	return port->adapter.next_len - port->mcp23008;
}

static void finish_transfer(struct lcd_port *port, int ret)
{
	/* Report every error as EIO, because callers take EBUSY to mean a stuck busy flag. */
	if (ret < 0)
		port->error = -EIO;
	port->idle = lcd_timer_stamp(&port->timer);
}

/* Write a register of an MCP23008. This does nothing on a PCF8574, which has no registers. */
static void write_register(struct lcd_port *port, u8 number, u8 value)
{
	u8 bytes[] = { number, value };

	if (port->mcp23008 && !port->error)
		finish_transfer(port, lcd_adapter_write(&port->adapter, bytes, sizeof(bytes)));
}

void lcd_port_send(struct lcd_port *port)
{
	const u8 *bytes = port->queue + !port->mcp23008;

	if (port->count && !port->error)
		finish_transfer(port, lcd_adapter_write(&port->adapter, bytes,
							port->count + port->mcp23008));
	port->count = 0;
}

/* While nothing is queued, &lcd_port.time advances with the system clock. */
static void count_idle_time(struct lcd_port *port)
{
	ktime_t now;

	if (port->count)
		return;

	now = ktime_get();
	if (now > port->idle) {
		port->time += now - port->idle;
		port->idle = now;
	}
}

/* Return the time that a new transfer spends on the address and any register number. */
static s64 lead_in(const struct lcd_port *port)
{
	return port->count ? 0 : port->adapter.byte_ns * (1 + port->mcp23008);
}

void lcd_port_put(struct lcd_port *port, u8 levels)
{
	if (port->count == transfer_room(port))
		lcd_port_send(port);

	count_idle_time(port);
	port->time += lead_in(port) + port->adapter.byte_ns;
	port->queue[++port->count] = levels;
}

/* Send what is queued, and sleep until &lcd_port.time has reached @until. */
void lcd_port_wait(struct lcd_port *port, s64 until)
{
	lcd_port_send(port);
	if (!port->error && until > port->time)
		lcd_timer_wait(&port->timer, port->idle + until - port->time);
	count_idle_time(port);
}

/**
 * lcd_port_hold() - keep the pins as they are for a while
 * @port: the port
 * @levels: the current levels of the pins
 * @until: the earliest &lcd_port.time at which the next levels may arrive
 * @next: the number of sets of levels that follow and should stay in one transfer
 *
 * The gap between two transfers costs time anyway, so it is placed where a wait is needed.
 */
void lcd_port_hold(struct lcd_port *port, u8 levels, s64 until, unsigned int next)
{
	u32 byte_ns = port->adapter.byte_ns;
	s64 gap = until - port->time - byte_ns;
	unsigned int pads = gap > 0 && gap <= PAD_NS ? DIV_ROUND_UP((u32)gap, byte_ns) : 0;

	if (pads)
		port->bytewise = !lcd_adapter_padding_is_faster(&port->adapter, pads);

	if (port->count && gap <= PAD_NS && port->count + pads + next <= transfer_room(port) &&
	    !(pads && port->bytewise)) {
		while (pads--)
			lcd_port_put(port, levels);
	} else {
		lcd_port_send(port);
		lcd_port_wait(port, until - lead_in(port) - byte_ns);
	}
}

/* Send what is queued, and then read the pins. On an MCP23008, read its output latch. */
u8 lcd_port_get(struct lcd_port *port)
{
	int ret;

	lcd_port_send(port);
	if (port->error)
		return 0;

	ret = lcd_adapter_read(&port->adapter, port->mcp23008 ? MCP_OLAT : LCD_NO_REGISTER);
	count_idle_time(port);
	finish_transfer(port, ret);
	return max(ret, 0);
}

/* Clear the error and set the chip up again, because it may have lost power. */
void lcd_port_restart(struct lcd_port *port)
{
	lcd_port_send(port);
	count_idle_time(port);
	lcd_timer_measure(&port->timer);
	port->error = 0;
	write_register(port, MCP_IOCON, MCP_IOCON_SEQOP);
}

/* Make outputs of an MCP23008's pins, which start as inputs. They get the queued levels. */
void lcd_port_drive(struct lcd_port *port, u8 outputs)
{
	lcd_port_send(port);
	write_register(port, MCP_IODIR, ~outputs);
}
