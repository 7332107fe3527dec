/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_FRAME_H
#define LCDCTL_FRAME_H

#include <stdio.h>

#include "cells.h"

/* A frame collects bytes for the panel, so that they can be sent in one write. */
struct frame {
	FILE *out;
	char *bytes;
	size_t size;
};

void frame_begin(struct frame *frame);
void frame_move(struct frame *frame, unsigned int row, unsigned int column);
void frame_char(struct frame *frame, wchar_t ch);
void frame_spaces(struct frame *frame, unsigned int count);
void frame_cells(struct frame *frame, const struct cells *cells, size_t from, size_t count);
char *frame_end(struct frame *frame);

#endif /* LCDCTL_FRAME_H */
