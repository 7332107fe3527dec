// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl: the command line.
 */
#include <ctype.h>
#include <errno.h>
#include <getopt.h>
#include <limits.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "lib/lcdctl.h"

static const char help[] =
	"Usage: lcdctl [-d DEVICE] COMMAND [OPTION...] [ARGUMENT...]\n"
	"\n"
	"  print [-r ROW] [-c COLUMN] [-a left|center|right] TEXT... | -f FILE\n"
	"                             show text or a pipe; with no position, on a new screen\n"
	"    --clip, --words, --scroll  cut a long line, wrap it at blanks, or have it move\n"
	"    --follow                 show each line as it comes\n"
	"  clear                      blank the screen\n"
	"  show                       print what is on the screen\n"
	"  info                       print the panel's size and settings\n"
	"  backlight on|off|flash|PERCENT\n"
	"                             switch or dim the backlight\n"
	"  scroll [-r ROW] [-s CELLS_A_SECOND] [-n TIMES] TEXT... | -f FILE\n"
	"                             run text through one row\n"
	"  bar [-r ROW] PERCENT [LABEL...]\n"
	"                             draw a bar graph\n"
	"  big [-r ROW] [-a left|center|right] TEXT\n"
	"                             show digits two rows tall\n"
	"  raw INSTRUCTION...         send instructions, by name or number\n"
	"  glyph set SLOT ROW...      define a glyph, in hex or as in source code\n"
	"  glyph load FILE            define glyphs from dot pictures or source code\n"
	"  glyph save FILE [SLOT...]  write glyphs as dot pictures\n"
	"  glyph release SLOT...|all  give slots back to automatic use\n"
	"  status [-n TIMES]          show host name, address, temperature, load and time\n"
	"  serial LINK                pose as a serial display, for LCDproc and lcd4linux\n"
	"  setup [--write] [--yes] [--address ADDRESS] [--bus N] [--size 20x4]\n"
	"                             find a backpack, and show text on it\n"
	"  doctor [-f CONFIG_TXT]     find out why nothing shows\n"
	"\n"
	"  -d, --device DEVICE        the panel; by default the first\n"
	"  -e, --encoding NAME        of text that is not UTF-8 or UTF-16\n"
	"  -h, --help                 print this; so does the command help\n"
	"      --version              print the version\n"
	"\n"
	"Rows and columns count from 1. A FILE of - is standard input or output.\n"
	"Exit status: 0 done, 1 trouble with the panel, 2 bad usage, 3 bad file.\n";

/* Those with capitals have no short form. */
static const struct option long_options[] = {
	{ "address", required_argument, NULL, 'A' },
	{ "align", required_argument, NULL, 'a' },
	{ "bus", required_argument, NULL, 'B' },
	{ "clip", no_argument, NULL, 'C' },
	{ "column", required_argument, NULL, 'c' },
	{ "count", required_argument, NULL, 'n' },
	{ "device", required_argument, NULL, 'd' },
	{ "encoding", required_argument, NULL, 'e' },
	{ "file", required_argument, NULL, 'f' },
	{ "follow", no_argument, NULL, 'F' },
	{ "help", no_argument, NULL, 'h' },
	{ "row", required_argument, NULL, 'r' },
	{ "scroll", no_argument, NULL, 'S' },
	{ "size", required_argument, NULL, 'Z' },
	{ "speed", required_argument, NULL, 's' },
	{ "version", no_argument, NULL, 'V' },
	{ "words", no_argument, NULL, 'O' },
	{ "write", no_argument, NULL, 'W' },
	{ "yes", no_argument, NULL, 'Y' },
	{ }
};

static __noreturn void run_help(const struct options *options)
{
	fputs(help, stdout);
	exit(STATUS_OK);
}

static const struct command {
	const char *name;
	void (*run)(const struct options *options);
	const char *options;
	int least_args, most_args;
} commands[] = {
	{ "print", run_print, "acefrCFOS", 0, INT_MAX },
	{ "clear", run_clear, "" },
	{ "show", run_show, "" },
	{ "info", run_info, "" },
	{ "backlight", run_backlight, "", 1, 1 },
	{ "scroll", run_scroll, "efnrs", 0, INT_MAX },
	{ "bar", run_bar, "er", 1, INT_MAX },
	{ "big", run_big, "aer", 1, INT_MAX },
	{ "raw", run_raw, "", 1, INT_MAX },
	{ "glyph", run_glyph, "e", 2, INT_MAX },
	{ "status", run_status, "n" },
	{ "serial", run_serial, "", 1, 1 },
	{ "help", run_help, "", 0, INT_MAX },
	{ "doctor", run_doctor, "f" },
	{ "setup", run_setup, "ABWYZ" },
};

void fail(enum status status, const char *format, ...)
{
	va_list args;

	fflush(stdout);
	va_start(args, format);
	fputs("lcdctl: ", stderr);
	vfprintf(stderr, format, args);
	fputs(status == STATUS_USAGE ? "\nTry 'lcdctl --help'.\n" : "\n", stderr);
	va_end(args);
	exit(status);
}

void *checked(void *allocation)
{
	if (!allocation)
		fail(STATUS_PANEL, "out of memory");
	return allocation;
}

/* Make room for one more in an array that has @count, and has only ever grown so. */
void *grow(void *array, size_t count, size_t size)
{
	return count & (count - 1) ? array : checked(reallocarray(array, 2 * count ?: 1, size));
}

/* The result is never freed, so this is not for loops without end. */
char *format(const char *format, ...)
{
	va_list args;
	char *text;

	va_start(args, format);
	if (vasprintf(&text, format, args) < 0)
		text = NULL;
	va_end(args);
	return checked(text);
}

/* Decimal, 0x hex or 0b binary. A leading zero does not mean octal. */
static unsigned long number_in(const char *text)
{
	int base = !strncasecmp(text, "0x", 2) ? 16 : !strncasecmp(text, "0b", 2) ? 2 : 10;
	const char *digits = base == 10 ? text : text + 2;
	char *end;
	unsigned long value = strtoul(digits, &end, base);

	return isxdigit((unsigned char)*digits) && !*end ? value : ULONG_MAX;
}

/* Only the panel can say what the limit is. */
static unsigned int parse_position(const char *text)
{
	return number_in(text) && number_in(text) < NOWHERE ? number_in(text) : NOWHERE;
}

unsigned int parse_number(const char *what, const char *text, unsigned int least,
			  unsigned int most)
{
	unsigned long value = number_in(text);

	if (value < least || value > most)
		fail(STATUS_USAGE, "%s must be a number from %u to %u, not '%s'", what, least, most,
		     text);
	return value;
}

double parse_percent(const char *text)
{
	char *end;
	double percent = strtod(text, &end);

	if (end == text || end != text + strspn(text, " +.0123456789") ||
	    (*end && strcmp(end, "%")) || percent > 100)
		fail(STATUS_USAGE, "the percentage must be from 0 to 100, as in 42.5, not '%s'",
		     text);
	return percent;
}

/* People write 27 and mean 0x27, so decimal could send bytes to the wrong chip. */
static unsigned int parse_address(const char *text)
{
	if (strncasecmp(text, "0x", 2))
		fail(STATUS_USAGE, "write the address with 0x, as in 0x27, not '%s'", text);
	return parse_number("the address", text, 0x08, 0x77);
}

static enum align parse_align(const char *text)
{
	if (!strcmp(text, "left"))
		return ALIGN_LEFT;
	if (!strcmp(text, "center") || !strcmp(text, "centre"))
		return ALIGN_CENTER;
	if (strcmp(text, "right"))
		fail(STATUS_USAGE, "the alignment must be left, center or right, not '%s'", text);
	return ALIGN_RIGHT;
}

/* How many of a row's @spare cells go before its text. */
unsigned int indent(enum align align, unsigned int spare)
{
	return align == ALIGN_RIGHT ? spare : align == ALIGN_CENTER ? spare / 2 : 0;
}

static void take_option(struct options *options, int letter, const char *word)
{
	switch (letter) {
	case 'a':
		options->align = parse_align(optarg);
		break;
	case 'c':
		options->column = parse_position(optarg);
		break;
	case 'd':
		options->device = optarg;
		break;
	case 'e':
		options->encoding = optarg;
		break;
	case 'f':
		options->file = optarg;
		break;
	case 'h':
		run_help(options);
	case 'n':
		options->count = parse_number("the count", optarg, 1, INT_MAX);
		break;
	case 'r':
		options->row = parse_position(optarg);
		break;
	case 's':
		options->speed = parse_number("the speed", optarg, 1, 100);
		break;
	case 'A':
		options->address = parse_address(optarg);
		break;
	case 'B':
		options->bus = optarg;
		break;
	case 'C':
	case 'O':
	case 'S':
		if (options->fit)
			fail(STATUS_USAGE, "give only one of --clip, --words and --scroll");
		options->fit = letter == 'C' ? FIT_CLIP : letter == 'O' ? FIT_WORDS : FIT_SCROLL;
		break;
	case 'F':
		options->follow = true;
		break;
	case 'V':
		puts("lcdctl " VERSION);
		exit(STATUS_OK);
	case 'W':
		options->write = true;
		break;
	case 'Y':
		options->yes = true;
		break;
	case 'Z':
		options->size = optarg;
		break;
	case ':':
		fail(STATUS_USAGE, "%s needs a value", word);
	default:
		fail(STATUS_USAGE, "there is no option %s; put -- before text that starts with -",
		     word);
	}
}

/* Fills in @given with the letters of the options, and leaves the other words in order. */
static void parse(struct options *options, int argc, char **argv, bool given[UCHAR_MAX])
{
	options->args = checked(calloc(argc, sizeof(char *)));

	while (optind < argc) {
		char *word = argv[optind];
		int letter = 1;

		/* A temperature such as -5 is text. */
		if (word[0] == '-' && isdigit((unsigned char)word[1]))
			optarg = argv[optind++];
		else
			letter = getopt_long(argc, argv, "-:a:c:d:e:f:hn:r:s:", long_options, NULL);

		if (letter == -1)
			break;
		if (letter == 1) {
			options->args[options->arg_count++] = optarg;
		} else {
			take_option(options, letter, word);
			given[letter] = true;
		}
	}
	while (optind < argc)
		options->args[options->arg_count++] = argv[optind++];
}

int main(int argc, char **argv)
{
	const struct command *command = commands;
	bool given[UCHAR_MAX] = { };
	struct options options = { };

	parse(&options, argc, argv, given);
	if (!options.arg_count)
		fail(STATUS_USAGE, "a command is needed");

	while (strcmp(command->name, *options.args))
		if (++command == commands + ARRAY_SIZE(commands))
			fail(STATUS_USAGE, "there is no command '%s'", *options.args);
	options.args++;
	options.arg_count--;

	given['d'] = false;
	for (const struct option *option = long_options; option->name; option++)
		if (given[option->val] && !strchr(command->options, option->val))
			fail(STATUS_USAGE, "%s takes no --%s", command->name, option->name);
	if (options.arg_count < command->least_args)
		fail(STATUS_USAGE, "%s needs more arguments", command->name);
	if (options.arg_count > command->most_args)
		fail(STATUS_USAGE, "%s does not take '%s'", command->name,
		     options.args[command->most_args]);

	command->run(&options);
	if (fflush(stdout))
		fail(STATUS_FILE, "cannot write the output: %s", strerror(errno));
	return STATUS_OK;
}
