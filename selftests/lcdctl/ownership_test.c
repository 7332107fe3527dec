// SPDX-License-Identifier: GPL-2.0
/*
 * A seeded property test. The owner edits the udev rules and config.txt, and setup then either
 * refuses and changes nothing, or keeps the meaning of all that the owner wrote. Everything that
 * the owner writes has the word "own" in it. The models of udev and of the firmware in this file
 * share no code with lcdctl.
 */
#include "lib/setup-fixture.h"
#include "lib/streams.h"

#define TEXT_SIZE	8192
#define USER_FILE	BOOT "usercfg.txt"
#define EXTRA_FILE	BOOT "extra.txt"

/* The job can name a build that has the sanitizers. */
#define LCDCTL		"${LCDCTL:-lcdctl} setup --yes "

static __u64 seed;
static unsigned int edits;

static unsigned int roll(unsigned int limit)
{
	return random_below(&seed, limit);
}

static const char *contents(const char *path)
{
	return access(path, F_OK) ? "" : read_file(path);
}

static void store(const char *path, const char *text)
{
	redirect(path, O_CREAT | O_TRUNC, text, strlen(text));
}

/*
 * Choose one of the places where @mark is in a file, and put @format in its place. A %u in that
 * becomes a new number. The end of the file is always one of the places.
 */
static void replace_one(const char *path, const char *mark, const char *format)
{
	const char *old = contents(path), *at = old + strlen(old);
	char text[TEXT_SIZE], piece[128];
	unsigned int places = 1;

	for (const char *each = old; (each = strstr(each, mark)); each++)
		if (!roll(++places))
			at = each;
	sprintf(piece, format, ++edits);
	sprintf(text, "%.*s%s%s", (int)(at - old), old, piece, *at ? at + strlen(mark) : "");
	store(path, text);
}

static void edit_rules(void)
{
	static const char *const changes[][2] = {
		{ "\"\n", "\", ENV{own%u}=\"1\"\n" },
		{ "\"\n", "\", ATTR{label}=\"own%u\"\n" },
		{ "\"\n", "\", ATTR{refresh_ms}=\"0\", GROUP=\"own%u\"\n" },
		{ ", ", ", KERNEL!=\"own%u\", " },
		{ ", ", ", \\\n\t" },
		{ ", ", " ,  " },
		{ ", ", ", \\\n# own%u\n" },
		{ "\n", "\r\n" },
		{ "\n", "\n# own%u\n" },
		{ "\n", "\n# own%u \\\n" },
		{ "\n", "\nKERNEL==\"own%u\", MODE=\"0600\"\n" },
		{ "\n", "\nKERNEL==\"own%u\", MODE=\"0600\", \\\n" },
		{ "\n", ", \\\nENV{own%u}=\"1\"\n" },
		{ "no such text", "KERNEL==\"own%u\", MODE=\"0600\" \\" },
		{ "no such text", "KERNEL==\"own%u\", MODE=\"0600\"" },
	};
	const char *const *change = changes[roll(ARRAY_SIZE(changes))];

	replace_one(RULES, change[0], change[1]);
}

/* List the owner's comments, and each whole rule in which the owner has had a hand. */
static void describe_rules(FILE *out)
{
	char *rest = strdupa(contents(RULES)), rule[TEXT_SIZE] = "", *line;

	while ((line = strsep(&rest, "\n")) && (rest || *line)) {
		char *end = line + strcspn(line, "\r");
		bool continued = end > line && end[-1] == '\\';

		line += strspn(line, " \t");
		end[-continued] = '\0';
		if (*line == '#') {
			if (strstr(line, "own"))
				fprintf(out, "%s\n", line);
			continue;
		}

		strcat(rule, line);
		if (!continued && strstr(rule, "own"))
			fprintf(out, "%s\n", rule);
		if (!continued)
			*rule = '\0';
	}
	if (strstr(rule, "own"))
		fprintf(out, "unfinished: %s\n", rule);
}

static void edit_config(void)
{
	static const char *const files[] = { CONFIG, CONFIG, USER_FILE, EXTRA_FILE };
	static const char *const lines[] = {
		"\nown%u=1\n", "\nown%u=1\n", "\nown%u=1", "\n# own%u\n", "\n[pi4]\nown%u=1\n",
		"\n[pi5]\nown%u=1\n", "\n[all]\nown%u=1\n", "\n[gpio4=1]\nown%u=1\n", "\r\n",
		"\ndtoverlay=own,own=%u\n", "\ndtparam=own=%u\n", "\ndtparam=own=%u\n",
		"\ninclude usercfg.txt\nown%u=1\n", "\n[pi4]\ninclude usercfg.txt\nown%u=1\n",
		"\ninclude extra.txt\ndtparam=own=%u\n",
	};
	const char *line = lines[roll(ARRAY_SIZE(lines))];
	const char *path = files[roll(ARRAY_SIZE(files))];

	replace_one(strstr(line, "include") ? CONFIG : path, "\n", line);
}

/* A model filter replaces the one before it. @overlay is the one that dtparam= lines reach. */
struct firmware {
	char model[16], overlay[64];
	bool gpio;
};

/* List the owner's lines as a Pi 4 reads them, each with the filters that apply to it. */
static void describe_file(FILE *out, const char *path, struct firmware *state)
{
	char *rest = strdupa(contents(path)), *line, included[64];

	while ((line = strsep(&rest, "\r\n"))) {
		bool skipped = !strcmp(state->model, "[pi5]");

		if (strstr(line, "own"))
			fprintf(out, "%s %s %s %s\n", line, state->model,
				state->gpio ? "[gpio4=1]" : "",
				strstr(line, "dtparam") && !skipped ? state->overlay : "");

		if (!strcmp(line, "[all]")) {
			*state->model = '\0';
			state->gpio = false;
		} else if (!strncmp(line, "[pi", 3)) {
			stpcpy(state->model, line);
		} else if (*line == '[') {
			state->gpio = true;
		} else if (!skipped && !strncmp(line, "dtoverlay=", 10)) {
			stpcpy(state->overlay, strstr(line, "own") ? line : "");
		} else if (!skipped && !strncmp(line, "include ", 8)) {
			sprintf(included, BOOT "%s", line + 8);
			describe_file(out, included, state);
		}
	}
}

/* Return what the owner's text means, or with @bytes the whole contents of the files. */
static char *describe_files(bool bytes)
{
	static const char *const paths[] = { RULES, CONFIG, USER_FILE, EXTRA_FILE };
	size_t size;
	char *text;
	FILE *out = open_memstream(&text, &size);

	for (int i = 0; bytes && i < ARRAY_SIZE(paths); i++)
		fprintf(out, "--- %s\n%s\n", paths[i], contents(paths[i]));
	if (!bytes) {
		describe_rules(out);
		describe_file(out, CONFIG, &(struct firmware){ });
	}
	fclose(out);
	return text;
}

/* Return true if setup accepted the files. */
static bool check_run(struct __test_metadata *_metadata, const char *place, const char *options)
{
	char *bytes = describe_files(true), *meaning = describe_files(false), command[160];
	int status;

	sprintf(command, LCDCTL "%s %s", place, options);
	status = run(command);
	ASSERT_TRUE(status == 0 || status == 3)
		TH_LOG("%s: %d: %s\n%s", command, status, output(), bytes);
	ASSERT_STREQ(status ? bytes : meaning, describe_files(status))
		TH_LOG("%s said: %s\n%s", command, output(), bytes);
	return !status;
}

static void check_rounds(struct __test_metadata *_metadata, const char *place, void (*edit)(void))
{
	static const char *const options[] = {
		"--write --rom a00", "--write --rom a02", "--write --size 20x2", "--write --name x",
	};
	unsigned int runs = 0, accepted = 0;

	for (unsigned int round = 0; round < scaled(80); round++) {
		seed = round;
		shell("rm -f " RULES "* " BOOT "*.txt*");
		run("echo 0x27 | tee " I2C_DEVICES "i2c-[0-9]*/delete_device");
		configure(round % 4 ? "# Do not edit this file.\n" : "");

		/* Half of the rounds have our lines in place before the owner starts. */
		if (round % 2)
			ASSERT_TRUE(check_run(_metadata, place, "--write --rom 0b"));
		for (int step = 0; step < 3; step++, runs++) {
			const char *option = options[roll(ARRAY_SIZE(options))];

			for (int count = roll(round % 2 ? 3 : 5); count; count--)
				edit();
			accepted += check_run(_metadata, place, step < 2 ? option : "--remove");
		}
	}

	/* Refusing everything would also keep the meaning. */
	EXPECT_GT(accepted, runs / 2);
}

TEST_F_TIMEOUT(setup, keeps_the_meaning_of_the_owners_rules, 6000)
{
	check_rounds(_metadata, "--bus $BUS --address 0x27", edit_rules);
}

TEST_F_TIMEOUT(setup, keeps_the_meaning_of_the_owners_config_txt, 6000)
{
	/* An overlay's file contains the names of its parameters. */
	shell("cd " BOOT "overlays; n=own; %s; printf 'own\\0' >>own.dtbo", PUT_OVERLAY);
	check_rounds(_metadata, "--address 0x27", edit_config);
}

TEST_HARNESS_MAIN
