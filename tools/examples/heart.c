// SPDX-License-Identifier: GPL-2.0
/* Define a glyph and show it. Build it with: cc heart.c */
#include <err.h>
#include <fcntl.h>
#include <lcd16x2.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

int main(void)
{
	struct lcd16x2_glyph heart = {
		.slot = 1,
		.rows = { 0x0a, 0x15, 0x11, 0x11, 0x0a, 0x04, 0x00, 0x1f },
	};
	int fd = open("/dev/lcd16x2", O_WRONLY | O_TRUNC);
	struct lcd16x2_info info;
	__u8 blink = LCD16X2_INSN_DISPLAY | LCD16X2_INSN_DISPLAY_ON | LCD16X2_INSN_DISPLAY_BLINK;

	if (fd < 0 || ioctl(fd, LCD16X2_IOC_GET_INFO, &info) ||
	    ioctl(fd, LCD16X2_IOC_SET_GLYPH, &heart) ||
	    ioctl(fd, LCD16X2_IOC_INSTRUCTION, &blink) ||
	    dprintf(fd, "C \001 %ux%u", info.columns, info.rows) < 0 || close(fd))
		err(1, "/dev/lcd16x2");
	return 0;
}
