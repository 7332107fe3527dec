/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_BOARD_H
#define LCDCTL_BOARD_H

enum reading { SKIPS, READS, MAY_READ };

const char *board_model(void);
const char *board_words(const char *on_a_pi, const char *elsewhere);
enum reading board_reads(const char *section);

#endif /* LCDCTL_BOARD_H */
