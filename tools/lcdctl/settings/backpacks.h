/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_BACKPACKS_H
#define LCDCTL_BACKPACKS_H

#include <bus/backpack-types.h>

#define BACKPACK_ADDRESS 0x27

bool is_display_module(const struct lcd_backpack_type *type);
unsigned int backpack_default_address(const struct lcd_backpack_type *type);
bool backpack_fits_address(const struct lcd_backpack_type *type, unsigned int address);
bool is_backpack_address(long address);
const char *address_hint(unsigned int address);

#endif /* LCDCTL_BACKPACKS_H */
