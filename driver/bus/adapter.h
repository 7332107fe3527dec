/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCD16X2_ADAPTER_H
#define LCD16X2_ADAPTER_H

#include <linux/types.h>

struct i2c_client;

#define LCD_ADAPTER_MAX_LEN	255
#define LCD_NO_REGISTER		-1

/**
 * struct lcd_adapter - what is known about the I2C bus that a chip is on
 * @client: the chip
 * @byte_ns: the shortest time that a byte can take on the wire
 * @measured_byte_ns: how long a byte seemed to take recently. Waits must never rely on it.
 * @transfer_ns: how long a write of @min_len bytes seemed to take recently, or 0 before the first
 * @next_len: how many bytes the next write may have. No length here counts the address.
 * @min_len: the shortest write that is useful to the chip
 * @max_len: the longest write that the adapter and the bus frequency are known to allow
 * @limit: @max_len, or less while longer writes are believed to fail
 * @limit_end: when longer writes are tried again, in jiffies
 * @trials: how many times @limit has been lowered for a limited time
 * @proven: the longest write that has succeeded
 * @refused: the length of the last write if it was longer than @proven and failed, or 0
 * @quickest_ns: the shortest time that a write has taken, or 0 before the first
 * @quickest_count: the length of that write
 */
struct lcd_adapter {
	struct i2c_client *client;
	u32 byte_ns;
	u32 measured_byte_ns;
	u32 transfer_ns;
	unsigned int next_len;
	unsigned int min_len;
	unsigned int max_len;
	unsigned int limit;
	u64 limit_end;
	unsigned int trials;
	unsigned int proven;
	unsigned int refused;
	u32 quickest_ns;
	unsigned int quickest_count;
};

bool lcd_adapter_init(struct lcd_adapter *adapter, struct i2c_client *client, unsigned int min_len);
bool lcd_adapter_padding_is_faster(const struct lcd_adapter *adapter, unsigned int pads);
int lcd_adapter_write(struct lcd_adapter *adapter, const u8 *bytes, unsigned int count);
int lcd_adapter_read(struct lcd_adapter *adapter, int number);

#endif /* LCD16X2_ADAPTER_H */
