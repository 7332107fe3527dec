/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_CMDLINE_H
#define LCDCTL_CMDLINE_H

#include <limits.h>
#include <stdbool.h>
#include <stddef.h>

/**
 * struct option_spec - a command-line option
 * @name: the long form, or NULL at the end of a list
 * @letter: the short form, or 0
 * @value: the name of its value in the help, or NULL if it takes no value
 * @help: its description in the help
 *
 * Options may come before the command, so an option must have the same form in all commands.
 */
struct option_spec {
	const char *name;
	char letter;
	const char *value;
	const char *help;
};

#define OPTION_ROW	{ "row", 'r', "ROW", "start in this row, counted from 1" }
#define OPTION_ALIGN	{ "align", 'a', "SIDE", "left, center or right" }
#define OPTION_FILE	{ "file", 'f', "FILE", "read the text from FILE; - is standard input" }
#define OPTION_ENCODING	{ "encoding", 'e', "NAME", "the text's encoding, if not UTF-8" }

struct cmdline;

/**
 * struct command - a subcommand of lcdctl
 * @name: the word that selects it
 * @summary: a one-line description
 * @usage: its arguments, with one line for each form
 * @details: more text for its help, or NULL
 * @options: its options, or NULL
 * @min_args: the minimum number of arguments
 * @max_args: the maximum number of arguments
 * @run: runs the command, and exits the program if it fails
 */
struct command {
	const char *name;
	const char *summary;
	const char *usage;
	const char *details;
	const struct option_spec *options;
	int min_args, max_args;
	void (*run)(const struct cmdline *cmdline);
};

/**
 * struct cmdline - a parsed command line
 * @device: the value of --device, or NULL
 * @args: the arguments, as a NULL-terminated list
 * @arg_count: the number of entries in @args
 * @given: the options that were given, in order
 * @given_count: the number of entries in @given
 */
struct cmdline {
	const char *device;
	char **args;
	int arg_count;
	struct given {
		const char *name, *value;
	} *given;
	size_t given_count;
};

/* Every command accepts these options. */
extern const struct option_spec common_options[];

struct cmdline cmdline_parse(const struct command *const commands[], int argc, char **argv);
void cmdline_check(const struct cmdline *cmdline, const struct command *command);
const char *cmdline_option(const struct cmdline *cmdline, const char *name);
const char *cmdline_quote_options(const struct cmdline *cmdline);

#endif /* LCDCTL_CMDLINE_H */
