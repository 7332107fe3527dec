// SPDX-License-Identifier: GPL-2.0
/*
 * The I2C addresses that backpacks and I2C display modules can have.
 */
#include "backpacks.h"
#include "lib/memory.h"

bool is_display_module(const struct lcd_backpack_type *type)
{
	return type->chip == LCD_AIP31068;
}

/* Return the address that the overlay uses when it is given no addr parameter. */
unsigned int backpack_default_address(const struct lcd_backpack_type *type)
{
	return is_display_module(type) ? LCD_AIP31068_ADDRESS : BACKPACK_ADDRESS;
}

bool backpack_fits_address(const struct lcd_backpack_type *type, unsigned int address)
{
	if (is_display_module(type))
		return address == LCD_AIP31068_ADDRESS;
	return type->chip != LCD_MCP23008 || address <= 0x27;
}

bool is_backpack_address(long address)
{
	return (address >= 0x20 && address <= 0x27) || (address >= 0x38 && address <= 0x3f);
}

/* Some vendors print the address shifted left by one bit. Return advice for that case, or "". */
const char *address_hint(unsigned int address)
{
	if (!is_backpack_address(address / 2))
		return "";
	return xasprintf("\nLinux writes the address 0x%02x as 0x%02x: give --address 0x%02x.",
			 address, address / 2, address / 2);
}
