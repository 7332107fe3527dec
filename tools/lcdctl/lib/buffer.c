// SPDX-License-Identifier: GPL-2.0
/*
 * Builds a string in memory.
 */
#include "buffer.h"
#include "memory.h"

void buffer_begin(struct buffer *buffer)
{
	buffer->out = check_alloc(open_memstream(&buffer->bytes, &buffer->size));
}

/* The output is always UTF-8, regardless of the locale. */
void buffer_put_char(struct buffer *buffer, wchar_t ch)
{
	int more = ch < 0x80 ? 0 : ch < 0x800 ? 1 : ch < 0x10000 ? 2 : 3;

	putc(more ? (0xff80 >> more & 0xff) | ch >> 6 * more : ch, buffer->out);
	while (more--)
		putc(0x80 | (ch >> 6 * more & 0x3f), buffer->out);
}

/* Finish the buffer and return its bytes as a string. The caller must free it. */
char *buffer_end(struct buffer *buffer)
{
	fclose(buffer->out);
	return check_alloc(buffer->bytes);
}
