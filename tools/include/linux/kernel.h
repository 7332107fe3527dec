/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SHIM_LINUX_KERNEL_H
#define SHIM_LINUX_KERNEL_H

/*
 * The headers in this directory replace the kernel's headers, so that the driver's
 * hardware-independent files compile in user space. lcdctl and the host tests both use them.
 */

#include <ctype.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>

/* glibc takes struct sysinfo from the real header. musl has its own, which would conflict. */
#ifdef __GLIBC__
#include_next <linux/kernel.h>
#endif
#include <linux/types.h>

#define U8_MAX	0xff
#define U16_MAX	0xffff

#define __printf(a, b)	__attribute__((__format__(printf, a, b)))
#define fallthrough	__attribute__((__fallthrough__))

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof((array)[0]))
#define min_t(type, a, b)	min((type)(a), (type)(b))
#define clamp_t(type, x, a, b)	min(max((type)(x), (type)(a)), (type)(b))

static inline long long min(long long a, long long b)
{
	return a < b ? a : b;
}

static inline long long max(long long a, long long b)
{
	return a > b ? a : b;
}

static inline unsigned int DIV_ROUND_UP(unsigned int n, unsigned int d)
{
	return (n + d - 1) / d;
}

static inline int hex_to_bin(unsigned char c)
{
	if (!isxdigit(c))
		return -1;
	return isdigit(c) ? c - '0' : tolower(c) - 'a' + 10;
}

#endif /* SHIM_LINUX_KERNEL_H */
