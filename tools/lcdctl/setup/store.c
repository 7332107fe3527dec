// SPDX-License-Identifier: GPL-2.0
/*
 * Step 4 of setup: save the panel for later boots, or remove it from where it is saved.
 */
#include "lib/memory.h"
#include "store.h"

/* A new panel goes into the first store that handles its location. The last handles the rest. */
static const struct store_ops *const stores[] = {
	&store_config_ops,
	&store_udev_ops,
};

struct panel_list store_list(void)
{
	struct panel_list list = { };

	for (size_t i = 0; i < ARRAY_SIZE(stores); i++)
		stores[i]->list(&list);
	return list;
}

/* Read a panel's settings afresh. Return the store that has them, or NULL if none does. */
const struct store_ops *store_load(const struct panel_location *location,
				   struct panel_settings *settings)
{
	struct panel_list list = store_list();
	const struct panel_location *stored = panel_list_find(&list, location);

	if (!stored)
		return NULL;
	*settings = stored->stored_settings;
	return stored->store;
}

/* A panel stays where it is stored, even if we would now choose another store for it. */
const struct store_ops *store_for(const struct panel_location *location)
{
	const struct store_ops *const *store = stores;
	struct panel_settings settings;

	while ((*store)->handles && !(*store)->handles(location))
		store++;
	return location->store ?: store_load(location, &settings) ?: *store;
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
	struct panel_settings merged = *settings;
	const struct store_ops *store = store_load(location, &merged) ?: store_for(location);
	enum setting faulty;
	const char *reason;

	settings_copy(&merged, settings, chosen);
	reason = settings_check(&merged, &faulty);
	if (reason)
		return (struct store_result){
			.error = xasprintf("Its saved settings have just been edited, and now %s.",
					   reason)
		};

	/* Step 1 only offers to replace a panel that is in the same store. */
	return store->save(location, &merged, replaced->name ? replaced : NULL, write);
}
