/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_STORE_H
#define LCDCTL_STORE_H

#include "location.h"

/**
 * struct store_result - the outcome of saving or removing a panel
 * @summary: text for the owner that says what was changed and where the backup is, or why no
 *	change was needed, or what --write would change. It may be NULL.
 * @error: why the panel cannot be saved or removed, or NULL
 */
struct store_result {
	const char *summary;
	const char *error;
};

/**
 * struct store_ops - a place where panels are saved for later boots
 * @handles: returns true if this store is the right one for a location
 * @list: adds the panels that this store has to a list
 * @save: adds or updates a panel. Unless @replaced is NULL, it removes that panel in the same
 *	edit. If @write is false, it only says what it would do.
 * @remove: removes a panel, if the store has it
 *
 * Each operation reads the store's files afresh. None of them prints or asks anything.
 */
struct store_ops {
	bool (*handles)(const struct panel_location *location);
	void (*list)(struct panel_list *list);
	struct store_result (*save)(const struct panel_location *location,
				    const struct panel_settings *settings,
				    const struct panel_location *replaced, bool write);
	struct store_result (*remove)(const struct panel_location *location);
};

extern const struct store_ops store_config_ops, store_udev_ops;

const struct store_ops *store_for(const struct panel_location *location);
struct panel_list store_list(void);
const struct store_ops *store_load(const struct panel_location *location,
				   struct panel_settings *settings);
struct store_result store_save(const struct panel_location *location,
			       const struct panel_settings *settings, unsigned long chosen,
			       const struct panel_location *replaced, bool write);

#endif /* LCDCTL_STORE_H */
