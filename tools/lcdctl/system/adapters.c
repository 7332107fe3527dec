// SPDX-License-Identifier: GPL-2.0
/*
 * Identifies an I2C adapter across boots. Its number can change, and some drivers give all
 * their buses the same name, or a new name at each plug-in. So it is identified by its parent.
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
#include "lib/match.h"
#include "lib/memory.h"

#define ADAPTERS	"/sys/bus/i2c/devices/i2c-"
#define ANY_ADAPTER	"/i2c-[0-9]*"

static int by_number(const void *a, const void *b)
{
	return *(const int *)a - *(const int *)b;
}

/* Set @buses to the sorted bus numbers, and return how many there are. */
size_t adapters_list(unsigned int **buses)
{
	glob_t found = { };
	size_t count = 0;

	glob(ADAPTERS "[0-9]*", 0, NULL, &found);
	*buses = check_alloc(calloc(found.gl_pathc + 1, sizeof(**buses)));
	for (; count < found.gl_pathc; count++)
		(*buses)[count] = atoi(found.gl_pathv[count] + strlen(ADAPTERS));
	globfree(&found);
	qsort(*buses, count, sizeof(**buses), by_number);
	return count;
}

/* Read an attribute as udev does, without its trailing white space. */
static char *attribute(const char *directory, const char *name)
{
	char text[512] = "";

	node_property(directory, name, text, sizeof(text) - 1);
	trim(text);
	return xasprintf("%s", text);
}

/* A device chooses its own strings, so replace any unsafe byte with the wildcard "?". */
static const char *safe_pattern(const char *text)
{
	char *copy = xasprintf("%s", text);

	for (char *at = copy; *at; at++)
		if (!isalnum((unsigned char)*at) && !strchr(" ()+-.:@_", *at))
			*at = '?';
	return copy;
}

const char *adapter_name(unsigned int bus)
{
	return safe_pattern(attribute(bus_file(bus, "."), "name"));
}

static char *parent_directory(const char *directory)
{
	return xasprintf("%.*s", (int)(path_basename(directory) - 1 - directory), directory);
}

static void read_attrs(unsigned int bus, const char *attrs[ADAPTER_ATTRS])
{
	const char *directory = realpath(bus_file(bus, ""), NULL) ?: "/sys/none";

	attrs[PATH] = directory;
	attrs[NAME] = attribute(directory, "name");
	while (*directory && access(xasprintf("%s/idVendor", directory), F_OK))
		directory = parent_directory(directory);
	attrs[VENDOR] = attribute(directory, "idVendor");
	attrs[PRODUCT] = attribute(directory, "idProduct");
	attrs[SERIAL] = attribute(directory, "serial");
	attrs[PORT] = *directory ? path_basename(directory) : "";
}

/* A multiplexer's channels are below their adapter in sysfs, but must not match it. */
bool adapter_matches(unsigned int bus, const struct adapter_match *match)
{
	const char *attrs[ADAPTER_ATTRS];

	read_attrs(bus, attrs);
	for (int i = 0; i < ADAPTER_ATTRS; i++)
		if (match->patterns[i] && fnmatch(match->patterns[i], attrs[i], 0))
			return false;
	return fnmatch(xasprintf("%s/*", match->patterns[PATH]), attrs[PATH], 0);
}

/* Return how many adapters match now, and set @first to the lowest of their numbers. */
size_t adapters_matching(const struct adapter_match *match, unsigned int *first)
{
	unsigned int *buses;
	size_t count = 0;

	for (size_t i = adapters_list(&buses); i--;) {
		if (adapter_matches(buses[i], match)) {
			*first = buses[i];
			count++;
		}
	}
	return count;
}

static bool is_adapter(const char *directory)
{
	return !access(xasprintf("%s/new_device", directory), F_OK);
}

/* Use the fewest attributes that distinguish this adapter from the others that are present. */
struct adapter_match adapter_make_match(unsigned int bus)
{
	const char *attrs[ADAPTER_ATTRS], *parent, *levels = "", *channel;
	struct adapter_match match = { };
	const char **patterns = match.patterns;
	unsigned int first;
	bool usb;

	read_attrs(bus, attrs);
	usb = *attrs[VENDOR];
	for (parent = attrs[PATH]; is_adapter(parent); parent = parent_directory(parent))
		levels = xasprintf("%s" ANY_ADAPTER, levels);
	patterns[PATH] = usb ? xasprintf("*%s", levels) :
			       xasprintf("*/%s%s", safe_pattern(path_basename(parent)), levels);

	for (int i = VENDOR; usb && i <= SERIAL; i++)
		patterns[i] = *attrs[i] ? safe_pattern(attrs[i]) : NULL;

	/* A channel's name begins with its adapter's number. */
	channel = strcmp(levels, ANY_ADAPTER) ? strstr(attrs[NAME], "-mux (") : NULL;
	if (channel)
		patterns[NAME] = xasprintf("i2c-*%s", safe_pattern(channel));
	if (usb && adapters_matching(&match, &first) > 1)
		patterns[PORT] = safe_pattern(attrs[PORT]);
	if (!channel && adapters_matching(&match, &first) > 1)
		patterns[NAME] = safe_pattern(attrs[NAME]);
	return match;
}

/* Describe the adapter for a message. It need not be present. */
const char *adapter_match_name(const struct adapter_match *match)
{
	const char *const *patterns = match->patterns;
	const char *parent = patterns[PATH] + strspn(patterns[PATH], "*/");
	const char *name = xasprintf("the adapter of %.*s", (int)strcspn(parent, "/"), parent);

	if (patterns[VENDOR])
		name = xasprintf("the USB adapter %s:%s", patterns[VENDOR],
				 patterns[PRODUCT] ?: "");
	if (patterns[PORT] || patterns[SERIAL])
		name = xasprintf("%s (%s)", name, patterns[PORT] ?: patterns[SERIAL]);
	return patterns[NAME] ? xasprintf("'%s' on %s", patterns[NAME], name) : name;
}
