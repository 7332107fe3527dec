/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_CONFIG_WRITE_H
#define LCDCTL_CONFIG_WRITE_H

#include "config.h"
#include "settings/panel-settings.h"

const struct config_file *config_file_to_edit(const struct config *config);

/* These change @config in memory. config_save() then writes the changes to the files. */
void config_append(struct config *config, const char *lines);
void config_update(struct config *config, const struct overlay *overlay,
		   const struct panel_settings *settings);
void config_add_address(struct config *config, const struct overlay *overlay);
void config_remove(struct config *config, const struct overlay *overlay);
void config_replace(struct config *config, const struct overlay *overlay, const char *lines);

struct config config_preview(const struct config *config);
const char *config_save(const struct config *config, const char **summary);

#endif /* LCDCTL_CONFIG_WRITE_H */
