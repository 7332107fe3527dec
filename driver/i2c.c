// SPDX-License-Identifier: GPL-2.0
/*
 * The driver for panels on an I2C backpack, and for modules with I2C of their own.
 */

#include <linux/i2c.h>
#include <linux/module.h>

#include "bus/aip31068.h"
#include "bus/backpack.h"
#include "compat.h"
#include "core.h"
#include "i2c.h"

/*
 * For "new_device", where there is no node to give a size and a kind. A module's name has
 * no room for a size, and it is a 16x2.
 */
static const struct i2c_device_id lcd_i2c_ids[] = {
	{ "lcd16x2" },
	{ "lcd16x2-mjkdz" },
	{ "lcd16x2-mcp23008" },
	{ "lcd20x4" },
	{ "lcd20x4-mjkdz" },
	{ "lcd20x4-mcp23008" },
	{ "aip31068" },
	{ "grove-rgb" },
	{ "grove-rgb-v5" },
	{ "waveshare-rgb" },
	{ "waveshare-dim" },
	{ }
};
MODULE_DEVICE_TABLE(i2c, lcd_i2c_ids);

/* With no node, the I2C core also binds a compatible string, with or without its vendor. */
static const struct lcd_chip *chip_named(const char *name)
{
	for (const struct of_device_id *id = lcd_of_match; id->data; id++)
		if (!strcmp(name, id->compatible) || !strcmp(name, strchr(id->compatible, ',') + 1))
			return id->data;
	return NULL;
}

static struct lcd_bus *create_bus(struct device *dev, bool readable)
{
	struct lcd_board board;
	int ret = lcd_board_read(&board, dev, readable);

	if (ret)
		return ERR_PTR(ret);
	if (board.chip == LCD_AIP31068)
		return lcd_aip31068_create(to_i2c_client(dev), &board);
	return lcd_backpack_create(to_i2c_client(dev), &board, readable);
}

static int lcd_i2c_probe(struct i2c_client *client)
{
	bool large = strstarts(client->name, "lcd20x4");
	struct lcd_kind kind = {
		create_bus, large ? 20 : 16, large ? 4 : 2, chip_named(client->name)
	};

	return lcd_core_probe(&client->dev, &kind);
}

static void lcd_i2c_shutdown(struct i2c_client *client)
{
	lcd_core_shutdown(&client->dev);
}

static struct i2c_driver lcd_i2c_driver = {
	.COMPAT_I2C_PROBE = lcd_i2c_probe,
	.shutdown = lcd_i2c_shutdown,
	.id_table = lcd_i2c_ids,
	.driver = {
		.name = "lcd16x2",
		.of_match_table = lcd_of_match,
		.pm = pm_sleep_ptr(&lcd_pm_ops),
	},
};

int lcd_i2c_register(void)
{
	return i2c_add_driver(&lcd_i2c_driver);
}

void lcd_i2c_unregister(void)
{
	i2c_del_driver(&lcd_i2c_driver);
}
