// SPDX-License-Identifier: GPL-2.0
/*
 * Adds text and escape sequences to a frame, which is a buffer that is sent in one write.
 */
#include "frame.h"

void frame_move(struct buffer *frame, unsigned int row, unsigned int column)
{
	fprintf(frame->out, "\033[%u;%uH", row, column);
}

void frame_spaces(struct buffer *frame, unsigned int count)
{
	fprintf(frame->out, "%*s", count, "");
}

void frame_cells(struct buffer *frame, const struct cells *cells, size_t from, size_t count)
{
	for (size_t i = cells->starts[from]; i < cells->starts[from + count]; i++)
		buffer_put_char(frame, cells->chars[i]);
}
