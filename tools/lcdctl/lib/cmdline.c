// SPDX-License-Identifier: GPL-2.0
/*
 * Splits the command line into options and arguments. Each command interprets its own.
 */
#include <ctype.h>
#include <getopt.h>
#include <stdlib.h>
#include <string.h>

#include "cmdline.h"
#include "memory.h"

/* getopt returns this value plus the table index for an option that has no letter. */
#define FIRST_LONG	0x100

const struct option_spec common_options[] = {
	{ "device", 'd', "DEVICE", "the panel's device file, label or I2C address" },
	{ "help", 'h', NULL, "print this help" },
	{ "version", 0, NULL, "print the version" },
	{ }
};

/* This holds the options of all commands, in the form that getopt_long() needs. */
struct table {
	struct option *options;
	size_t count;
	char *letters;
};

static void add_option(struct table *table, struct option option)
{
	table->options = grow(table->options, table->count, sizeof(option));
	table->options[table->count++] = option;
}

static void add_specs(struct table *table, const struct option_spec *spec)
{
	for (; spec && spec->name; spec++) {
		size_t place = 0;
		int code;

		while (place < table->count && strcmp(table->options[place].name, spec->name))
			place++;
		if (place < table->count)
			continue;

		code = spec->letter ?: FIRST_LONG + (int)place;
		add_option(table, (struct option){ spec->name, !!spec->value, NULL, code });
		if (spec->letter)
			table->letters = xasprintf("%s%c%s", table->letters, spec->letter,
						   spec->value ? ":" : "");
	}
}

static void take_option(struct cmdline *cmdline, const struct table *table, int found,
			const char *word)
{
	const struct option *option = table->options;

	if (found == ':')
		fail(STATUS_USAGE, "%s needs a value", word);
	while (option->name && option->val != found)
		option++;
	if (!option->name)
		fail(STATUS_USAGE,
		     "there is no option %s. Write options in full, and put -- before text that starts with -",
		     word);

	cmdline->given = grow(cmdline->given, cmdline->given_count, sizeof(*cmdline->given));
	cmdline->given[cmdline->given_count++] = (struct given){ option->name, optarg ?: "" };
}

/* The command stays as the first argument. Parsing stops at --help or --version. */
struct cmdline cmdline_parse(const struct command *const commands[], int argc, char **argv)
{
	struct cmdline cmdline = { .args = check_alloc(calloc(argc + 1, sizeof(char *))) };
	struct table table = { .letters = "-:" };

	add_specs(&table, common_options);
	for (; *commands; commands++)
		add_specs(&table, (*commands)->options);
	add_option(&table, (struct option){ });

	while (optind < argc) {
		char *word = argv[optind];
		int found = 1;

		/* A temperature such as -5 or -.5 is text. */
		if (word[0] == '-' && isdigit((unsigned char)word[1 + strspn(word + 1, ".,")]))
			optarg = argv[optind++];
		else
			found = getopt_long(argc, argv, table.letters, table.options, NULL);

		if (found == -1)
			break;
		if (found == 1) {
			cmdline.args[cmdline.arg_count++] = optarg;
			continue;
		}
		take_option(&cmdline, &table, found, word);
		if (cmdline_option(&cmdline, "help") || cmdline_option(&cmdline, "version"))
			return cmdline;
	}
	while (optind < argc)
		cmdline.args[cmdline.arg_count++] = argv[optind++];
	cmdline.device = cmdline_option(&cmdline, "device");
	return cmdline;
}

static bool is_among(const struct option_spec *spec, const char *name)
{
	while (spec && spec->name && strcmp(spec->name, name))
		spec++;
	return spec && spec->name;
}

void cmdline_check(const struct cmdline *cmdline, const struct command *command)
{
	for (size_t i = 0; i < cmdline->given_count; i++) {
		const char *name = cmdline->given[i].name;

		if (!is_among(common_options, name) && !is_among(command->options, name))
			fail(STATUS_USAGE, "%s takes no --%s", command->name, name);
	}
	if (cmdline->arg_count < command->min_args)
		fail(STATUS_USAGE, "%s needs more arguments", command->name);
	if (cmdline->arg_count > command->max_args)
		fail(STATUS_USAGE, "%s does not take '%s'", command->name,
		     cmdline->args[command->max_args]);
}

/* Return an option's last value, "" if it takes no value, or NULL if it was not given. */
const char *cmdline_option(const struct cmdline *cmdline, const char *name)
{
	for (size_t i = cmdline->given_count; i--;)
		if (!strcmp(cmdline->given[i].name, name))
			return cmdline->given[i].value;
	return NULL;
}

static const char *quote_for_shell(const char *text)
{
	const char *quoted = "";
	bool plain = true;

	for (const char *at = text; *at; at++) {
		plain &= isalnum((unsigned char)*at) || strchr("-_,./:", *at);
		quoted = xasprintf("%s%s", quoted, *at == '\'' ? "'\\''" : (char[]){ *at, '\0' });
	}
	return plain ? text : xasprintf("'%s'", quoted);
}

/* Return the options that were given, as text to type after the command's name. */
const char *cmdline_quote_options(const struct cmdline *cmdline)
{
	const char *text = "";

	for (const struct given *given = cmdline->given;
	     given < cmdline->given + cmdline->given_count; given++)
		text = xasprintf("%s --%s%s%s", text, given->name, *given->value ? " " : "",
				 quote_for_shell(given->value));
	return text;
}
