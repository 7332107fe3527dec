// SPDX-License-Identifier: GPL-2.0
/*
 * The bus for an AiP31068, the controller of I2C display modules. It takes its bytes directly
 * over I2C.
 *
 * The AiP31068 never stretches the clock, and it loses a byte that arrives while it is busy.
 * There is also no harmless byte to pad a wait with. So data bytes share a transfer only if the
 * bus is slow enough, and everything else gets a transfer of its own.
 *
 * We could not find its datasheet, so we send only transfers that its vendors' libraries send.
 * Those have either one instruction, or up to eight bytes of data.
 */

#include <linux/err.h>
#include <linux/i2c.h>
#include <linux/minmax.h>

#include "adapter.h"
#include "aip31068.h"
#include "led-chip.h"
#include "timer.h"

/* A transfer starts with one of these control bytes. */
#define ONE_INSTRUCTION	0x80
#define RUN_OF_DATA	0x40

#define LONGEST_RUN	8U

/* The address, the control byte and the first data byte pass before the controller acts. */
#define LEAD_IN_BYTES	3

#define DEFAULT_FUNCTION		0x38
#define IS_FUNCTION_SET(byte)	((byte) >> 5 == 1)

/**
 * struct aip31068 - the state of an I2C display module
 * @bus: the interface for the layer above
 * @adapter: the controller's I2C client and bus
 * @led: the LED driver chip of the backlight
 * @timer: the timer for waits
 * @error: the error of a failed transfer. No more are tried until the bus is invalidated.
 * @idle: a time by which the last transfer had ended
 * @busy_ns: how long the last byte that was sent or queued keeps the controller busy
 * @function: the last Function Set instruction, which is harmless to repeat
 * @function_time: the execution time of @function
 * @count: the number of bytes in @queue
 * @queue: the bytes of the next transfer
 * @name: a description of the device for log messages
 */
struct aip31068 {
	struct lcd_bus bus;
	struct lcd_adapter adapter;
	struct lcd_led_chip led;
	struct lcd_timer timer;
	int error;
	ktime_t idle;
	u32 busy_ns;
	struct lcd_access function;
	struct lcd_busy_time function_time;
	unsigned int count;
	u8 queue[1 + LONGEST_RUN];
	char name[48];
};

static struct aip31068 *to_aip31068(struct lcd_bus *bus)
{
	return container_of(bus, struct aip31068, bus);
}

static void send_queue(struct aip31068 *aip)
{
	if (aip->count && !aip->error) {
		if (lcd_adapter_write(&aip->adapter, aip->queue, aip->count) < 0)
			aip->error = -EIO;
		aip->idle = lcd_timer_stamp(&aip->timer);
	}
	aip->count = 0;
}

/* Return true if the queued run of data has room for a byte, and a byte takes at least @wait. */
static bool run_goes_on(const struct aip31068 *aip, u32 wait)
{
	return aip->count && aip->queue[0] == RUN_OF_DATA && wait <= aip->adapter.byte_ns &&
	       aip->count < min(aip->adapter.next_len, 1 + LONGEST_RUN);
}

static void queue_access(struct aip31068 *aip, const struct lcd_access *access)
{
	u32 wait = aip->busy_ns + access->margin;

	if (!access->rs || !run_goes_on(aip, wait)) {
		send_queue(aip);
		lcd_timer_wait(&aip->timer,
			       aip->idle + wait - LEAD_IN_BYTES * aip->adapter.byte_ns);
		aip->queue[aip->count++] = access->rs ? RUN_OF_DATA : ONE_INSTRUCTION;
	}
	aip->queue[aip->count++] = access->byte;
	aip->busy_ns = access->busy->worst;
}

static int aip31068_write(struct lcd_bus *bus, const struct lcd_access *access)
{
	struct aip31068 *aip = to_aip31068(bus);

	if (!access->rs && IS_FUNCTION_SET(access->byte)) {
		aip->function.byte = access->byte;
		aip->function.margin = access->margin;
		aip->function_time = *access->busy;
	}
	queue_access(aip, access);
	return aip->error;
}

/* Send what is queued, or else a harmless instruction. Return true if it was acknowledged. */
static bool module_responds(struct aip31068 *aip)
{
	if (!aip->count && !aip->error)
		queue_access(aip, &aip->function);
	send_queue(aip);
	return !aip->error;
}

static int aip31068_flush(struct lcd_bus *bus, enum lcd_flush how)
{
	struct aip31068 *aip = to_aip31068(bus);

	if (how == LCD_FLUSH_PING)
		module_responds(aip);
	send_queue(aip);

	/* Report the LED driver chip only if the controller beside it still responds. */
	if (!aip->error && lcd_led_chip_show(&aip->led, READ_ONCE(bus->lit)) &&
	    module_responds(aip))
		lcd_led_chip_report(&aip->led);

	if (how == LCD_FLUSH_DRAIN)
		lcd_timer_wait(&aip->timer, aip->idle + aip->busy_ns);
	return aip->error;
}

static int aip31068_invalidate(struct lcd_bus *bus, const struct lcd_busy_time *busy)
{
	struct aip31068 *aip = to_aip31068(bus);

	send_queue(aip);
	lcd_timer_measure(&aip->timer);
	lcd_led_chip_invalidate(&aip->led);
	aip->busy_ns = busy->worst;

	/* After an error, a very short write tells a length limit from a missing device. */
	if (aip->error) {
		aip->error = 0;
		module_responds(aip);
	}
	return aip->error;
}

static const struct lcd_bus_ops aip31068_ops = {
	.write = aip31068_write,
	.flush = aip31068_flush,
	.invalidate = aip31068_invalidate,
};

/* This sends nothing, so the device does not have to be connected yet. */
struct lcd_bus *lcd_aip31068_create(struct i2c_client *client, const struct lcd_backpack_type *type)
{
	struct aip31068 *aip = devm_kzalloc(&client->dev, sizeof(*aip), GFP_KERNEL);

	if (!aip)
		return ERR_PTR(-ENOMEM);

	if (!lcd_adapter_init(&aip->adapter, client, 2)) {
		dev_err_probe(&client->dev, -EOPNOTSUPP,
			      "the I2C adapter does not support the transfers that this display needs\n");
		return ERR_PTR(-EOPNOTSUPP);
	}

	aip->function = (struct lcd_access){ .byte = DEFAULT_FUNCTION,
					     .busy = &aip->function_time };
	snprintf(aip->name, sizeof(aip->name), "the display at 0x%02x on i2c-%d", client->addr,
		 i2c_adapter_id(client->adapter));
	aip->bus = (struct lcd_bus){
		.ops = &aip31068_ops,
		.name = aip->name,
		.width = 8,
		.controllers = 1,
		.lights = lcd_led_chip_init(&aip->led, client, type->led_chip, type->led_address),
	};
	return &aip->bus;
}
