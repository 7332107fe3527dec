/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_ADAPTERS_H
#define LCDCTL_ADAPTERS_H

#include <stdbool.h>
#include <stddef.h>

/* In the order of a rule. */
enum trait { PATH, NAME, VENDOR, PRODUCT, SERIAL, PORT, TRAITS };

/* What an I2C adapter is known by, whatever its number: a pattern for each trait, or NULL. */
struct identity {
	const char *patterns[TRAITS];
};

size_t adapters_list(unsigned int **buses);
const char *adapter_name(unsigned int bus);
bool adapter_is(unsigned int bus, const struct identity *identity);
size_t adapters_like(const struct identity *identity, unsigned int *first);
struct identity adapter_identity(unsigned int bus);
const char *identity_name(const struct identity *identity);

#endif /* LCDCTL_ADAPTERS_H */
