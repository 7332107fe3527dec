/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_CELLS_H
#define LCDCTL_CELLS_H

#include <stddef.h>
#include <wchar.h>

/* A cell is this many dots wide. */
#define DOTS 5

/* This text is safe to send. @starts indexes @chars for the first @count of @total cells. */
struct cells {
	wchar_t *chars;
	unsigned int *starts;
	size_t count, total;
};

struct cells cells_of(const wchar_t *line, size_t maximum);
void cells_free(struct cells *cells);

#endif /* LCDCTL_CELLS_H */
