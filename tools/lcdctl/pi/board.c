// SPDX-License-Identifier: GPL-2.0
/*
 * Which Raspberry Pi this is, and its header.
 */
#include <string.h>

#include "board.h"
#include "lib/memory.h"
#include "lib/sysfs.h"

#define MODEL_PREFIX	"Raspberry Pi "

/* The first whose model matches, and the sections that it reads. */
static const char *const boards[][2] = {
	{ "Zero 2", "[pi0][pi0w][pi02]" }, { "Zero W", "[pi0][pi0w]" }, { "Zero", "[pi0]" },
	{ "Compute Module 5", "[pi5][cm5]" }, { "Compute Module 4S", "[pi4][cm4s]" },
	{ "Compute Module 4", "[pi4][cm4]" }, { "Compute Module 3 Plus", "[pi3][pi3+][cm3+]" },
	{ "Compute Module 3", "[pi3][cm3]" }, { "Compute Module Rev", "[pi1][cm1]" },
	{ "500", "[pi5][pi500]" }, { "400", "[pi4][pi400]" }, { "5", "[pi5]" }, { "4", "[pi4]" },
	{ "3 Model B Plus", "[pi3][pi3+]" }, { "3 Model A Plus", "[pi3][pi3+]" }, { "3", "[pi3]" },
	{ "2", "[pi2]" }, { "Model", "[pi1]" },
};

/* What follows "Raspberry Pi " in the name of this board, or NULL if it is none. */
const char *board_model(void)
{
	const char *model = sysfs_line("/proc/device-tree/model");

	if (strstr(model, MODEL_PREFIX) != model)
		return NULL;
	return format("%s", model + strlen(MODEL_PREFIX));
}

/* Whether a section of config.txt, such as "[pi4]", applies. On an unknown board any may. */
bool board_reads(const char *section)
{
	const char *model = board_model();

	for (size_t i = 0; model && i < ARRAY_SIZE(boards); i++)
		if (strstr(model, boards[i][0]) == model)
			return strcasestr(boards[i][1], section);
	return true;
}

/* The GPIO on a pin of the header, counted from 1; or -1 for power, ground or no such pin. */
int board_gpio_at(long position)
{
	static const signed char gpios[] = {
		-1, -1,  2, -1,  3, -1,  4, 14, -1, 15, 17, 18, 27, -1, 22, 23, -1, 24, 10, -1,
		 9, 25, 11,  8, -1,  7,  0,  1,  5, -1,  6, 12, 13, -1, 19, 16, 26, 20, -1, 21,
	};

	return position >= 1 && position <= (long)ARRAY_SIZE(gpios) ? gpios[position - 1] : -1;
}
