/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDSIM_OVERLAY_H
#define LCDSIM_OVERLAY_H

struct dentry;

void sim_overlay_add(struct dentry *root);

#endif /* LCDSIM_OVERLAY_H */
