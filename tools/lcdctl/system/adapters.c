// SPDX-License-Identifier: GPL-2.0
/*
 * Knowing an I2C adapter again. Its number changes from boot to boot, and some drivers give
 * all their buses one name, or a new one at each plug. So it is known by its parent.
 */
#include <ctype.h>
#include <fnmatch.h>
#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "adapters.h"
#include "devices.h"
#include "i2c.h"
#include "lib/memory.h"

#define ADAPTERS	"/sys/bus/i2c/devices/i2c-"
#define ANY_ADAPTER	"/i2c-[0-9]*"

static int by_number(const void *a, const void *b)
{
	return *(const int *)a - *(const int *)b;
}

/* Returns how many there are. */
size_t adapters_list(unsigned int **buses)
{
	glob_t found = { };
	size_t count = 0;

	glob(ADAPTERS "[0-9]*", 0, NULL, &found);
	*buses = checked(calloc(found.gl_pathc + 1, sizeof(**buses)));
	for (; count < found.gl_pathc; count++)
		(*buses)[count] = atoi(found.gl_pathv[count] + strlen(ADAPTERS));
	globfree(&found);
	qsort(*buses, count, sizeof(**buses), by_number);
	return count;
}

/* All of it but the blanks at its end, as udev reads it. */
static char *attribute(const char *folder, const char *name)
{
	char text[512] = "";
	size_t length = node_property(folder, name, text, sizeof(text) - 1);

	while (length && isspace((unsigned char)text[length - 1]))
		text[--length] = '\0';
	return format("%s", text);
}

/* A device can say anything of itself. What is not plain becomes the pattern for any byte. */
static const char *plain(const char *text)
{
	char *copy = format("%s", text);

	for (char *at = copy; *at; at++)
		if (!isalnum((unsigned char)*at) && !strchr(" ()+-.:@_", *at))
			*at = '?';
	return copy;
}

const char *adapter_name(unsigned int bus)
{
	return plain(attribute(bus_file(bus, "."), "name"));
}

static char *above(const char *folder)
{
	return format("%.*s", (int)(last_part(folder) - 1 - folder), folder);
}

static void read_traits(unsigned int bus, const char *traits[TRAITS])
{
	const char *folder = realpath(bus_file(bus, ""), NULL) ?: "/sys/none";

	traits[PATH] = folder;
	traits[NAME] = attribute(folder, "name");
	while (*folder && access(format("%s/idVendor", folder), F_OK))
		folder = above(folder);
	traits[VENDOR] = attribute(folder, "idVendor");
	traits[PRODUCT] = attribute(folder, "idProduct");
	traits[SERIAL] = attribute(folder, "serial");
	traits[PORT] = *folder ? last_part(folder) : "";
}

/* A multiplexer's channels are below their adapter, and are not it. */
bool adapter_is(unsigned int bus, const struct identity *identity)
{
	const char *traits[TRAITS];

	read_traits(bus, traits);
	for (int i = 0; i < TRAITS; i++)
		if (identity->patterns[i] && fnmatch(identity->patterns[i], traits[i], 0))
			return false;
	return fnmatch(format("%s/*", identity->patterns[PATH]), traits[PATH], 0);
}

/* Returns how many are there now. */
size_t adapters_like(const struct identity *identity, unsigned int *first)
{
	unsigned int *buses;
	size_t count = 0;

	for (size_t i = adapters_list(&buses); i--;) {
		if (adapter_is(buses[i], identity)) {
			*first = buses[i];
			count++;
		}
	}
	return count;
}

static bool is_adapter(const char *folder)
{
	return !access(format("%s/new_device", folder), F_OK);
}

/* By as little as tells it from the others that are there, if anything does. */
struct identity adapter_identity(unsigned int bus)
{
	const char *traits[TRAITS], *parent, *levels = "", *channel;
	struct identity identity = { };
	const char **patterns = identity.patterns;
	unsigned int first;
	bool usb;

	read_traits(bus, traits);
	usb = *traits[VENDOR];
	for (parent = traits[PATH]; is_adapter(parent); parent = above(parent))
		levels = format("%s" ANY_ADAPTER, levels);
	patterns[PATH] = usb ? format("*%s", levels) :
			       format("*/%s%s", plain(last_part(parent)), levels);

	for (int i = VENDOR; usb && i <= SERIAL; i++)
		patterns[i] = *traits[i] ? plain(traits[i]) : NULL;

	/* A channel's name begins with its adapter's number. */
	channel = strcmp(levels, ANY_ADAPTER) ? strstr(traits[NAME], "-mux (") : NULL;
	if (channel)
		patterns[NAME] = format("i2c-*%s", plain(channel));
	if (usb && adapters_like(&identity, &first) > 1)
		patterns[PORT] = plain(traits[PORT]);
	if (!channel && adapters_like(&identity, &first) > 1)
		patterns[NAME] = plain(traits[NAME]);
	return identity;
}

/* For messages, of one that may not be there. */
const char *identity_name(const struct identity *identity)
{
	const char *const *patterns = identity->patterns;
	const char *parent = patterns[PATH] + strspn(patterns[PATH], "*/");
	const char *name = format("the adapter of %.*s", (int)strcspn(parent, "/"), parent);

	if (patterns[VENDOR])
		name = format("the USB adapter %s:%s", patterns[VENDOR], patterns[PRODUCT] ?: "");
	if (patterns[PORT] || patterns[SERIAL])
		name = format("%s (%s)", name, patterns[PORT] ?: patterns[SERIAL]);
	return patterns[NAME] ? format("'%s' on %s", patterns[NAME], name) : name;
}
