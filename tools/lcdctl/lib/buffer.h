/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_BUFFER_H
#define LCDCTL_BUFFER_H

#include <stdio.h>
#include <wchar.h>

/* Whatever is printed to @out is in @bytes after buffer_end(). */
struct buffer {
	FILE *out;
	char *bytes;
	size_t size;
};

void buffer_begin(struct buffer *buffer);
void buffer_put_char(struct buffer *buffer, wchar_t ch);
char *buffer_end(struct buffer *buffer);

#endif /* LCDCTL_BUFFER_H */
