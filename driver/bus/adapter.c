// SPDX-License-Identifier: GPL-2.0
/*
 * Makes I2C transfers, and decides how long a write may be.
 *
 * A bus is never faster than the device tree says, so waits are based on that speed. A measured
 * speed must never shorten a wait, because a busy machine makes a fast bus look slow.
 *
 * The bus may be much slower, though. An idle Pi 4 runs its bus at 40 % of the nominal speed. The
 * adapter may also have a length limit that it does not declare. So writes start short, and grow
 * for as long as they succeed quickly. When the bus slows down, one write can take too long, but
 * the next one is shorter.
 */

#include <linux/i2c.h>
#include <linux/jiffies.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/property.h>

#include "adapter.h"

#define BYTE_CLOCKS	9
#define FRAME_CLOCKS	11	/* These are for the start, the address and the stop. */

/* A byte takes this long at 100 kHz. */
#define STANDARD_BYTE_NS	(90 * (u32)NSEC_PER_USEC)

/* Sensors may share the bus, so a write should hold it for less than 5 ms. */
#define HOLD_NS		(4800 * (u32)NSEC_PER_USEC)

/* This is enough for one byte to the panel. Writes never shrink below it because of speed. */
#define INITIAL_LEN	7U

/* The time of fewer bytes than this cannot be told from the time that waking up takes. */
#define MIN_MEASURED_BYTES	3

/* In the average time of a byte, all earlier writes together count as this many bytes. */
#define HISTORY_BYTES	16

/* The quickest write so far may itself have been interrupted for this long. */
#define JITTER_NS	(250 * (u32)NSEC_PER_USEC)

/* A length limit is lifted after each of these times, and is kept if it is found again. */
static const unsigned int limit_ms[] = { 2000, 16000, 128000 };

/* Return the bus frequency in Hz, or 0 if the device-tree node does not give it. */
static u32 described_frequency(struct device *dev)
{
	u32 value = 0;

	if (device_property_match_string(dev, "compatible", "i2c-gpio") < 0) {
		device_property_read_u32(dev, "clock-frequency", &value);
		return value;
	}

	/* The delay is half a clock period. The defaults are those of the i2c-gpio driver. */
	device_property_read_u32(dev, "i2c-gpio,delay-us", &value);
	if (!value)
		value = device_property_read_bool(dev, "i2c-gpio,scl-output-only") ? 50 : 5;
	return (u32)USEC_PER_SEC / 2 / value;
}

/* Behind a multiplexer, the frequency is in the node of a parent adapter. */
static u32 bus_frequency(struct i2c_adapter *adapter)
{
	u32 hz = 0;

	for (; adapter && !hz; adapter = i2c_parent_is_i2c_adapter(adapter))
		hz = described_frequency(&adapter->dev);
	return hz;
}

static unsigned int longest_declared(struct i2c_adapter *adapter)
{
	unsigned int max_len;

	if (i2c_check_functionality(adapter, I2C_FUNC_I2C))
		max_len = LCD_ADAPTER_MAX_LEN;
	else if (i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_I2C_BLOCK))
		max_len = 1 + I2C_SMBUS_BLOCK_MAX;
	else if (i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_BYTE_DATA))
		max_len = 2;
	else if (i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_BYTE))
		max_len = 1;
	else
		max_len = 0;

	if (adapter->quirks && adapter->quirks->max_write_len)
		max_len = min_t(unsigned int, max_len, adapter->quirks->max_write_len);
	return max_len;
}

/* Return the length of the longest write that fits in HOLD_NS, but at least two bytes. */
static unsigned int longest_in_time(u32 clock_ns)
{
	u32 clocks = max_t(u32, HOLD_NS / (clock_ns ?: 1), FRAME_CLOCKS + 2 * BYTE_CLOCKS);

	return (clocks - FRAME_CLOCKS) / BYTE_CLOCKS;
}

/* Return true if the adapter can write @min_len bytes in one transfer. */
bool lcd_adapter_init(struct lcd_adapter *adapter, struct i2c_client *client, unsigned int min_len)
{
	u32 hz = bus_frequency(client->adapter);

	/* If the frequency is unknown, assume a fast bus for waits and a slow one for lengths. */
	adapter->byte_ns = BYTE_CLOCKS * (NSEC_PER_SEC / (hz ?: I2C_MAX_FAST_MODE_PLUS_FREQ));
	adapter->max_len = min(longest_declared(client->adapter),
			       longest_in_time(NSEC_PER_SEC / (hz ?: I2C_MAX_STANDARD_MODE_FREQ)));
	adapter->limit = adapter->max_len;
	adapter->next_len = min(adapter->max_len, INITIAL_LEN);
	adapter->min_len = min_len;
	adapter->client = client;
	return adapter->max_len >= min_len;
}

/*
 * Adjust the length of the next write to the measured speed. The quickest write so far stands
 * for the fixed cost of any write, such as a round trip over USB. The rest is time on the wire.
 * An interruption of this write only makes the next few writes shorter.
 */
static void learn_speed(struct lcd_adapter *adapter, unsigned int count, u32 ns)
{
	unsigned int fitting;

	if (!adapter->quickest_ns || ns < adapter->quickest_ns) {
		adapter->quickest_ns = ns;
		adapter->quickest_count = count;
	}

	if (count >= adapter->quickest_count + MIN_MEASURED_BYTES) {
		unsigned int more = count - adapter->quickest_count;
		u32 more_ns = ns - adapter->quickest_ns;

		fitting = longest_in_time(more_ns / more / BYTE_CLOCKS);

		/*
		 * If the quickest write was interrupted, the bus looks faster than it is. That
		 * error is large in a short write, so allow for it before one raises the limit.
		 */
		if (count < adapter->next_len * 2 / 3) {
			u32 slowest_clock_ns = (more_ns + JITTER_NS) / more / BYTE_CLOCKS;

			fitting = min(fitting, max(longest_in_time(slowest_clock_ns),
						   adapter->next_len));
		}
	} else {
		fitting = max(longest_in_time(ns / (BYTE_CLOCKS * (count + 1))), adapter->next_len);
	}

	adapter->next_len = min(max(fitting, INITIAL_LEN),
				adapter->next_len + adapter->next_len / 8 + 1);
}

/*
 * Measure what a transfer and a byte cost at present. The cost of a transfer must be able to
 * rise again, or one unusually quick write would make the bus look slow for ever. It rises in
 * limited steps, because a write may have been interrupted.
 */
static void learn_costs(struct lcd_adapter *adapter, unsigned int count, u32 ns)
{
	unsigned int more = count - min(count, adapter->min_len);
	u32 byte_ns, total_ns;

	if (!more)
		adapter->transfer_ns += adapter->transfer_ns / 2;
	adapter->transfer_ns = min_not_zero(adapter->transfer_ns, ns);
	if (more < MIN_MEASURED_BYTES)
		return;

	/* USB rounds times up to whole milliseconds, which can make any bus look very slow. */
	byte_ns = min((ns - adapter->transfer_ns) / more, STANDARD_BYTE_NS);

	/* A long write measures the speed more exactly than a short one, so it counts for more. */
	total_ns = adapter->measured_byte_ns * HISTORY_BYTES + byte_ns * more;
	adapter->measured_byte_ns = total_ns / (HISTORY_BYTES + more);
}

/*
 * Learn the adapter's length limit. If the longest write so far fails and the next transfer
 * succeeds, the length may have been the cause. The limit applies at once, so that the repair
 * succeeds. But a loose contact looks the same, so it is kept only after repeated failures. Some
 * limits are on time and so are not exact, which is why a margin is kept.
 */
static void learn_limit(struct lcd_adapter *adapter, unsigned int count, bool failed)
{
	if (failed) {
		adapter->refused = count > adapter->proven && adapter->proven ? count : 0;
		return;
	}

	if (adapter->refused) {
		adapter->proven = min(adapter->proven, adapter->refused * 3 / 4);
		adapter->limit = max(adapter->proven, adapter->min_len);
		if (adapter->trials < ARRAY_SIZE(limit_ms)) {
			adapter->limit_end = get_jiffies_64() +
					     msecs_to_jiffies(limit_ms[adapter->trials++]);
		} else {
			adapter->max_len = adapter->limit;
			dev_info(&adapter->client->dev,
				 "long I2C writes keep failing; limiting writes to %u bytes\n",
				 adapter->limit);
		}
	}
	if (time_after64(get_jiffies_64(), adapter->limit_end))
		adapter->limit = adapter->max_len;
	adapter->refused = 0;
	adapter->proven = max(adapter->proven, count);
}

/**
 * lcd_adapter_padding_is_faster() - choose how to wait between two bytes for the panel
 * @adapter: the adapter
 * @pads: how many bytes would fill the wait, if each took &lcd_adapter.byte_ns
 *
 * On a bus that is slower than assumed, padding takes longer than the wait needs. Sleeping does
 * not, but it costs a new transfer. Both ways are safe, so a wrong measurement only loses time.
 *
 * Return: true to pad the current transfer, or false to end it and sleep.
 */
bool lcd_adapter_padding_is_faster(const struct lcd_adapter *adapter, unsigned int pads)
{
	u32 real_ns = max(adapter->measured_byte_ns, adapter->byte_ns);

	return pads * (real_ns - adapter->byte_ns) <= adapter->transfer_ns;
}

/* A PCF8574 treats the command byte of an SMBus call as pin levels, like any other byte. */
static int write_bytes(const struct i2c_client *client, const u8 *bytes, unsigned int count)
{
	u32 can = i2c_get_functionality(client->adapter);

	if (can & I2C_FUNC_I2C)
		return i2c_master_send(client, bytes, count);
	if (count == 1 && (can & I2C_FUNC_SMBUS_WRITE_BYTE))
		return i2c_smbus_write_byte(client, bytes[0]);

	/* Sending the same levels twice does no harm. */
	if (count <= 2 && (can & I2C_FUNC_SMBUS_WRITE_BYTE_DATA))
		return i2c_smbus_write_byte_data(client, bytes[0], bytes[count - 1]);
	return i2c_smbus_write_i2c_block_data(client, bytes[0], max(count - 1, 1U),
					      bytes + (count > 1));
}

/* Return a negative error code on failure. &lcd_adapter.next_len may change in either case. */
int lcd_adapter_write(struct lcd_adapter *adapter, const u8 *bytes, unsigned int count)
{
	ktime_t start = ktime_get();
	int ret = write_bytes(adapter->client, bytes, count);

	if (ret >= 0) {
		u32 ns = min_t(s64, ktime_get() - start, NSEC_PER_SEC);

		learn_speed(adapter, count, ns);
		learn_costs(adapter, count, ns);
	}
	learn_limit(adapter, count, ret < 0);
	adapter->next_len = min(adapter->next_len, adapter->limit);
	return ret;
}

/*
 * Read register @number, or a chip without registers if that is LCD_NO_REGISTER. Return the
 * byte or a negative error code.
 */
int lcd_adapter_read(struct lcd_adapter *adapter, int number)
{
	const struct i2c_client *client = adapter->client;
	u8 byte = 0;
	int ret;

	if (number != LCD_NO_REGISTER)
		ret = i2c_smbus_read_byte_data(client, number);
	else if (!i2c_check_functionality(client->adapter, I2C_FUNC_I2C))
		ret = i2c_smbus_read_byte(client);
	else
		ret = i2c_master_recv(client, &byte, 1) < 0 ? -EIO : byte;

	if (ret < 0)
		adapter->refused = 0;
	return ret;
}
