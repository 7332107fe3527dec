/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_WISH_H
#define LCDCTL_WISH_H

#include "lib/call.h"
#include "site.h"

struct wish wish_read(const struct call *call);

#endif /* LCDCTL_WISH_H */
