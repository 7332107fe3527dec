// SPDX-License-Identifier: GPL-2.0
/*
 * Step 4 of setup: save the panel for later boots, or remove it from where it is saved.
 */
#include <errno.h>
#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "lib/memory.h"
#include "lib/undo.h"
#include "store.h"

/* Only root can open this file, so no other user can keep setup waiting. */
#define LOCK_PATH	"/run/lcdctl-setup.lock"
#define LOCK_RETRY_US	20000

/* A new panel goes into the first store that handles its location. The last handles the rest. */
static const struct store_ops *const stores[] = {
	&store_config_ops,
	&store_udev_ops,
};

/* A panel stays where it is stored, even if we would now choose another store for it. */
const struct store_ops *store_for(const struct panel_location *location)
{
	const struct store_ops *const *store = stores;
	struct panel_settings settings;

	if (location->store)
		return location->store;
	for (size_t i = 0; i < ARRAY_SIZE(stores); i++)
		if (stores[i]->load(location, &settings))
			return stores[i];

	while ((*store)->handles && !(*store)->handles(location))
		store++;
	return *store;
}

struct panel_list store_list(void)
{
	struct panel_list list = { };

	for (size_t i = 0; i < ARRAY_SIZE(stores); i++)
		stores[i]->list(&list);
	return list;
}

bool store_load(const struct panel_location *location, struct panel_settings *settings)
{
	return store_for(location)->load(location, settings);
}

/* Wait until no other run of setup is changing a store. The lock lasts until the program ends. */
static void lock_stores(void)
{
	int fd;

	mkdir("/run", 0755);
	fd = open(LOCK_PATH, O_RDWR | O_CREAT | O_CLOEXEC, 0600);
	while (fd < 0 || flock(fd, LOCK_EX | LOCK_NB)) {
		if (errno != EWOULDBLOCK)
			fail(STATUS_FILE, "cannot lock " LOCK_PATH ": %m");
		usleep(LOCK_RETRY_US);
		undo_wait(-1);
	}
}

/*
 * @chosen is the mask of the settings that this run has decided. Somebody may have edited the
 * panel's other settings since step 1 read them, so those stay as the store has them now.
 * If @replaced has a name, that panel is removed.
 */
struct store_result store_save(const struct panel_location *location,
			       const struct panel_settings *settings, unsigned long chosen,
			       const struct panel_location *replaced, bool write)
{
	const struct store_ops *store = store_for(location);
	struct panel_settings merged = *settings;

	if (write)
		lock_stores();
	store->load(location, &merged);
	settings_copy(&merged, settings, chosen);
	/* Step 1 only offers to replace a panel that is in the same store. */
	return store->save(location, &merged, replaced->name ? replaced : NULL, write);
}

struct store_result store_remove(const struct panel_location *location)
{
	lock_stores();
	return store_for(location)->remove(location);
}
