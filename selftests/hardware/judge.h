/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HARDWARE_JUDGE_H
#define HARDWARE_JUDGE_H

#include <stdbool.h>

#define __printf(a, b) __attribute__((__format__(printf, a, b)))

/* From the least weighty on. A test's verdict is the weightiest of its findings. */
enum verdict { UNSEEN, PASSED, FAILED };

void judge_begin(void);
bool judge_interrupted(void);
bool judge_has_eyes(void);
void judge_saw(void);
__printf(2, 3) bool expect(bool well, const char *format, ...);
void ask(const char *question);
enum verdict judge_verdict(void);

#endif
