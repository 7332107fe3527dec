/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_UNDO_H
#define LCDCTL_UNDO_H

void undo_begin(void);
void undo_add(void (*undo)(void *), void *data);
void undo_wait(int fd);
void undo_run(void);
void undo_keep(void);
void undo_end(void);

#endif /* LCDCTL_UNDO_H */
