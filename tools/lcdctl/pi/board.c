// SPDX-License-Identifier: GPL-2.0
/*
 * Detects the model of Raspberry Pi, and which sections of config.txt apply to it.
 */
#include <ctype.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "board.h"
#include "lib/match.h"
#include "lib/memory.h"
#include "lib/sysfs.h"
#include "system/tree.h"

#define MODEL_PREFIX	"Raspberry Pi "
#define NEW_STYLE	0x800000

/* Each entry has the first words of a model, and its sections. The first match wins. */
static const char *const boards[][2] = {
	{ "Zero 2", "[pi0][pi0w][pi02]" }, { "Zero W", "[pi0][pi0w]" }, { "Zero Rev", "[pi0]" },
	{ "Compute Module 0", "[pi0][pi0w][pi02][cm0]" },
	{ "Compute Module 5", "[pi5][cm5]" }, { "Compute Module 4S", "[pi4][cm4s]" },
	{ "Compute Module 4", "[pi4][cm4]" }, { "Compute Module 3 Plus", "[pi3][pi3+][cm3+]" },
	{ "Compute Module 3", "[pi3][cm3]" }, { "Compute Module Rev", "[pi1][cm1]" },
	{ "500", "[pi5][pi500]" }, { "400", "[pi4][pi400]" }, { "5", "[pi5]" }, { "4", "[pi4]" },
	{ "3 Model B Plus", "[pi3][pi3+]" }, { "3 Model A Plus", "[pi3][pi3+]" }, { "3", "[pi3]" },
	{ "2", "[pi2]" }, { "Model", "[pi1]" },
};

/* Return the model name after "Raspberry Pi ", or NULL if this is another board. */
const char *board_model(void)
{
	static const char *model;

	model = model ?: xasprintf("%s", sysfs_line("/proc/device-tree/model"));
	return starts_with(model, MODEL_PREFIX) ? model + strlen(MODEL_PREFIX) : NULL;
}

/* Choose between two pieces of advice. Other boards have no config.txt and none of our overlays. */
const char *pi_or_other(const char *on_a_pi, const char *elsewhere)
{
	return board_model() ? on_a_pi : elsewhere;
}

static enum section_match applies_if(bool matches)
{
	return matches ? SECTION_APPLIES : SECTION_SKIPPED;
}

/* Only a new-style revision code contains the board's type. */
static enum section_match matches_board_type(unsigned long type)
{
	unsigned long revision = node_cell(TREE_ROOT "/system", "linux,revision", 0, 0);

	if (!(revision & NEW_STYLE))
		return SECTION_MAY_APPLY;
	return applies_if((revision >> 4 & 0xff) == type);
}

/* The firmware compares only the last eight digits of the serial number. */
static enum section_match matches_serial(unsigned long long number)
{
	const char *serial = sysfs_line(TREE_ROOT "/serial-number");

	if (!*serial)
		return SECTION_MAY_APPLY;
	return applies_if((uint32_t)strtoull(serial, NULL, 16) == (uint32_t)number);
}

/* Match a section such as [pi4], [board-type=0x11] or [0x12345678] against this board. */
enum section_match board_matches_section(const char *section)
{
	const char *model = board_model();

	if (model && strchr(section, '='))
		return matches_board_type(strtoul(strchr(section, '=') + 1, NULL, 0));
	if (model && section[1] == '0')
		return matches_serial(strtoull(section + 1, NULL, 16));

	/* The firmware adds the revision to the model, but another boot loader may not. */
	model = xasprintf("%s Rev", model ?: "");
	for (size_t i = 0; i < ARRAY_SIZE(boards); i++)
		if (starts_with(model, boards[i][0]) &&
		    !isalnum((unsigned char)model[strlen(boards[i][0])]))
			return applies_if(strcasestr(boards[i][1], section));
	return SECTION_MAY_APPLY;
}
