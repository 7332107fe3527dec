// SPDX-License-Identifier: GPL-2.0
/*
 * Builds a frame of text and escape sequences in memory.
 */
#include "frame.h"
#include "lib/memory.h"

void frame_begin(struct frame *frame)
{
	frame->out = check_alloc(open_memstream(&frame->bytes, &frame->size));
}

void frame_move(struct frame *frame, unsigned int row, unsigned int column)
{
	fprintf(frame->out, "\033[%u;%uH", row, column);
}

void frame_spaces(struct frame *frame, unsigned int count)
{
	fprintf(frame->out, "%*s", count, "");
}

/* The output is always UTF-8, regardless of the locale. */
void frame_char(struct frame *frame, wchar_t ch)
{
	int more = ch < 0x80 ? 0 : ch < 0x800 ? 1 : ch < 0x10000 ? 2 : 3;

	putc(more ? (0xff80 >> more & 0xff) | ch >> 6 * more : ch, frame->out);
	while (more--)
		putc(0x80 | (ch >> 6 * more & 0x3f), frame->out);
}

void frame_cells(struct frame *frame, const struct cells *cells, size_t from, size_t count)
{
	for (size_t i = cells->starts[from]; i < cells->starts[from + count]; i++)
		frame_char(frame, cells->chars[i]);
}

/* Finish the frame and return its bytes as a string. The caller must free it. */
char *frame_end(struct frame *frame)
{
	fclose(frame->out);
	return check_alloc(frame->bytes);
}
