// SPDX-License-Identifier: GPL-2.0
/*
 * A bus to an AiP31068, a controller that takes its bytes straight over I2C.
 *
 * It never slows the bus, and loses a byte that comes while it is busy. Nor is there
 * anything to pad a wait with. So a byte follows the last in a run if that is slow
 * enough, or else after a control byte of its own, or else in the next transfer.
 */

#include <linux/err.h>
#include <linux/i2c.h>
#include <linux/minmax.h>

#include "adapter.h"
#include "aip31068.h"
#include "lamp.h"
#include "timer.h"

#define CONTROL_RS	BIT(6)
#define CONTROL_MORE	BIT(7)	/* one byte follows, and then another control byte */

/* Longer writes are reported to fail. */
#define MOST		20U

/* The address, a control byte, and the byte itself. */
#define LEAD_IN_BYTES	3

#define USUAL_FUNCTION		0x38
#define IS_FUNCTION_SET(byte)	((byte) >> 5 == 1)

/**
 * struct aip31068 - a module
 * @bus: what the layer above sees
 * @adapter: the controller, and its bus
 * @lamp: its backlight
 * @timer: for the waits
 * @error: a transfer has failed, and no other is tried until the bus is distrusted
 * @idle: by when the last transfer had ended
 * @busy_ns: how long the last byte, sent or queued, keeps it busy
 * @function: the last Function Set, which can be repeated to no effect
 * @function_job: what that sets off
 * @control: where in the queue its last control byte is
 * @count: bytes in the queue
 * @queue: the next transfer
 * @name: for messages
 */
struct aip31068 {
	struct lcd_bus bus;
	struct lcd_adapter adapter;
	struct lcd_lamp lamp;
	struct lcd_timer timer;
	int error;
	ktime_t idle;
	u32 busy_ns;
	struct lcd_access function;
	struct lcd_job function_job;
	unsigned int control;
	unsigned int count;
	u8 queue[MOST];
	char name[48];
};

static struct aip31068 *to_aip31068(struct lcd_bus *bus)
{
	return container_of(bus, struct aip31068, bus);
}

static void send(struct aip31068 *aip)
{
	if (aip->count && !aip->error) {
		if (lcd_adapter_write(&aip->adapter, aip->queue, aip->count) < 0)
			aip->error = -EIO;
		aip->idle = lcd_timer_stamp(&aip->timer);
	}
	aip->count = 0;
}

/* Whether @bytes more have room in the transfer, and take at least @wait to pass. */
static bool can_add(const struct aip31068 *aip, unsigned int bytes, u32 wait)
{
	return aip->count && aip->count + bytes <= min(aip->adapter.room, MOST) &&
	       wait <= bytes * aip->adapter.byte_ns;
}

static void put(struct aip31068 *aip, const struct lcd_access *access)
{
	u32 wait = aip->busy_ns + access->margin;
	u8 *control = &aip->queue[aip->control];

	if (!access->rs || *control != CONTROL_RS || !can_add(aip, 1, wait)) {
		/* Once a run has begun, it lasts to the end of its transfer. */
		if (aip->count == aip->control + 2 && can_add(aip, 2, wait)) {
			*control |= CONTROL_MORE;
		} else {
			send(aip);
			lcd_timer_wait(&aip->timer,
				       aip->idle + wait - LEAD_IN_BYTES * aip->adapter.byte_ns);
		}
		aip->control = aip->count;
		aip->queue[aip->count++] = access->rs ? CONTROL_RS : 0;
	}
	aip->queue[aip->count++] = access->byte;
	aip->busy_ns = access->job->worst;
}

static int aip31068_write(struct lcd_bus *bus, const struct lcd_access *access)
{
	struct aip31068 *aip = to_aip31068(bus);

	if (!access->rs && IS_FUNCTION_SET(access->byte)) {
		aip->function.byte = access->byte;
		aip->function.margin = access->margin;
		aip->function_job = *access->job;
	}
	put(aip, access);
	return aip->error;
}

/* Send what is queued, or something that changes nothing. Returns whether the module took it. */
static bool answers(struct aip31068 *aip)
{
	if (!aip->count && !aip->error)
		put(aip, &aip->function);
	send(aip);
	return !aip->error;
}

static int aip31068_flush(struct lcd_bus *bus, enum lcd_flush how)
{
	struct aip31068 *aip = to_aip31068(bus);

	if (how == LCD_FLUSH_VERIFY)
		answers(aip);
	send(aip);

	/* The light is to blame only if the bus works, and the rest of the module is there. */
	if (!aip->error && lcd_lamp_show(&aip->lamp, READ_ONCE(bus->lit)) && answers(aip))
		lcd_lamp_report(&aip->lamp);

	if (how == LCD_FLUSH_DRAIN)
		lcd_timer_wait(&aip->timer, aip->idle + aip->busy_ns);
	return aip->error;
}

static int aip31068_distrust(struct lcd_bus *bus, const struct lcd_job *job)
{
	struct aip31068 *aip = to_aip31068(bus);

	send(aip);
	lcd_timer_measure(&aip->timer);
	lcd_lamp_distrust(&aip->lamp);
	aip->busy_ns = job->worst;

	/* The shortest write there is tells the adapter's limit from an absence. */
	if (aip->error) {
		aip->error = 0;
		answers(aip);
	}
	return aip->error;
}

static const struct lcd_bus_ops aip31068_ops = {
	.write = aip31068_write,
	.flush = aip31068_flush,
	.distrust = aip31068_distrust,
};

/* Nothing is sent yet, so the module need not be there. */
struct lcd_bus *lcd_aip31068_create(struct i2c_client *client, const struct lcd_board *board)
{
	struct aip31068 *aip = devm_kzalloc(&client->dev, sizeof(*aip), GFP_KERNEL);

	if (!aip)
		return ERR_PTR(-ENOMEM);

	if (!lcd_adapter_init(&aip->adapter, client, 2)) {
		dev_err_probe(&client->dev, -EOPNOTSUPP,
			      "the I2C adapter lacks the transfers that this module needs\n");
		return ERR_PTR(-EOPNOTSUPP);
	}

	aip->function = (struct lcd_access){ .byte = USUAL_FUNCTION, .job = &aip->function_job };
	snprintf(aip->name, sizeof(aip->name), "the module at 0x%02x on i2c-%d", client->addr,
		 i2c_adapter_id(client->adapter));
	aip->bus = (struct lcd_bus){
		.ops = &aip31068_ops,
		.name = aip->name,
		.width = 8,
		.units = 1,
		.lights = lcd_lamp_init(&aip->lamp, client, board->lamp, board->lamp_address),
	};
	return &aip->bus;
}
