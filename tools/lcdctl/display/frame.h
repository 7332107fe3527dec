/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_FRAME_H
#define LCDCTL_FRAME_H

#include "cells.h"
#include "lib/buffer.h"

void frame_move(struct buffer *frame, unsigned int row, unsigned int column);
void frame_spaces(struct buffer *frame, unsigned int count);
void frame_cells(struct buffer *frame, const struct cells *cells, size_t from, size_t count);

#endif /* LCDCTL_FRAME_H */
