// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl status: show the facts that the owner of a headless machine wants to know.
 */
#include <fcntl.h>
#include <net/if.h>
#include <stdlib.h>
#include <string.h>
#include <sys/sysinfo.h>
#include <time.h>
#include <unistd.h>

#include <charset/conventions.h>

#include "commands.h"
#include "display/loop.h"
#include "lib/sysfs.h"
#include "lib/text.h"
#include "lib/values.h"
#include "lib/wait.h"
#include "status-network.h"

#define TEXT_SIZE	(2 * HOST_NAME_MAX)

/* When texts take turns in a row, each is shown for at least this many one-second updates. */
#define TURN		4

/**
 * struct screen - the state of the status screen
 * @interface: the interface whose address is shown, or NULL to choose the best one
 * @count: the number of updates to make, or 0 to run until stopped
 * @updates: the number of updates made so far
 * @turn: the number of turns that the first row has had
 * @turn_start: the update at which the current turn began
 * @saved: the long-line mode to restore, if a row has had to scroll
 * @host: the host name. It and the members after it hold the texts to show.
 */
struct screen {
	const char *interface;
	unsigned int count, updates, turn, turn_start;
	struct saved_state saved;
	char host[HOST_NAME_MAX + 1], address[INET6_ADDRSTRLEN], temperature[16], load[16];
	char clock[16], date[16];
};

static void gather(struct screen *screen)
{
	const char *thousandths = sysfs_line("/sys/class/thermal/thermal_zone0/temp");
	time_t now = time(NULL);
	struct sysinfo system;
	struct tm local;

	*screen->temperature = '\0';
	if (*thousandths)
		snprintf(screen->temperature, sizeof(screen->temperature), "%.0f°C ",
			 atoi(thousandths) / 1e3);

	sysinfo(&system);
	snprintf(screen->load, sizeof(screen->load), "%.2f",
		 (double)system.loads[0] / (1 << SI_LOAD_SHIFT));

	gethostname(screen->host, sizeof(screen->host) - 1);
	if (!network_address(screen->interface, screen->address))
		stpcpy(screen->address, "No network");

	tzset();
	localtime_r(&now, &local);
	strftime(screen->clock, sizeof(screen->clock), "%H:%M", &local);
	strftime(screen->date, sizeof(screen->date), "%Y-%m-%d", &local);
}

static int step(void *state)
{
	struct screen *screen = state;

	if (screen->updates)
		wait_for(-1, STEP_MS);
	gather(screen);
	screen->updates++;
	return STEP_CHANGED | (screen->count && screen->updates == screen->count ? STEP_DONE : 0);
}

/* A host name can contain any bytes, so invalid UTF-8 is replaced. */
static struct cells cells_in(const char *text)
{
	const char *reason;
	wchar_t *wide = text_salvage(text, strlen(text), NULL, &reason);
	struct cells cells = cells_of(wide, LCD_ROW_MAX);

	free(wide);
	return cells;
}

static size_t width_of(const char *text)
{
	struct cells cells = cells_in(text);

	cells_free(&cells);
	return cells.count;
}

static bool fit_together(const struct panel *panel, const char *left, const char *right)
{
	return width_of(left) + strlen(right) < panel->info.columns;
}

/* Show @left and @right at the two ends of a row. The driver scrolls it if it is too long. */
static void draw_row(struct buffer *frame, const struct panel *panel, struct screen *screen,
		     unsigned int row, const char *left, const char *right)
{
	struct cells text = cells_in(left);
	int spare = panel->info.columns - text.count - strlen(right);
	int gap = !*right ? 0 : spare > 0 ? spare : 2;

	if (gap > spare) {
		state_save_long_lines(&screen->saved, panel);
		fputs("\033[?1602h", frame->out);
	}
	frame_move(frame, row, 1);
	frame_cells(frame, &text, 0, text.count);
	frame_spaces(frame, gap);
	fprintf(frame->out, "%s\033[K", right);
	cells_free(&text);
}

/* Return how many updates a turn needs, so that the end of @text can be read. */
static unsigned int turn_length(const struct panel *panel, const char *text)
{
	int steps = width_of(text) - panel->info.columns, step_ms;

	if (steps <= 0)
		return TURN;

	step_ms = atoi(sysfs_line(panel_file(panel, "scroll_step_ms")));
	return (LCD_PAUSE_MS + (steps - 1) * step_ms) / STEP_MS + 2;
}

/* Show each of @texts in the first row in turn, beside the clock if there is room. */
static void take_turns(struct buffer *frame, const struct panel *panel, struct screen *screen,
		       const char *const texts[], unsigned int count, const char *clock)
{
	const char *text = texts[screen->turn % count];

	if (screen->updates - screen->turn_start > turn_length(panel, text)) {
		screen->turn_start = screen->updates - 1;
		text = texts[++screen->turn % count];
	}
	draw_row(frame, panel, screen, 1, text,
		 text != clock && fit_together(panel, text, clock) ? clock : "");
}

/* The address gets its own row if possible. The other texts take turns if they do not fit. */
static void draw(struct buffer *frame, const struct panel *panel, void *state)
{
	struct screen *screen = state;
	const char *host = screen->host, *clock = screen->clock;
	unsigned int rows = panel->info.rows;
	bool roomy = rows > 2 || panel->info.columns >= 20;
	char health[64], all[TEXT_SIZE + sizeof(health)];
	const char *const texts[] = { screen->address, host, health, clock };

	snprintf(health, sizeof(health), "%s%s%s", screen->temperature,
		 roomy || !*screen->temperature ? "load " : "", screen->load);
	snprintf(all, sizeof(all), "%s  %s", host, health);

	if (rows == 1)
		take_turns(frame, panel, screen, texts, ARRAY_SIZE(texts), "");
	else if (rows > 2)
		draw_row(frame, panel, screen, 1, host, rows == 3 ? clock : "");
	else if (fit_together(panel, all, clock))
		draw_row(frame, panel, screen, 1, all, clock);
	else if (fit_together(panel, host, clock) || fit_together(panel, health, clock))
		take_turns(frame, panel, screen, texts + 1, 2, clock);
	else
		take_turns(frame, panel, screen, texts + 1, 3, clock);

	if (rows > 1)
		draw_row(frame, panel, screen, 2, screen->address, "");
	if (rows > 2)
		draw_row(frame, panel, screen, 3, health, "");
	if (rows > 3)
		draw_row(frame, panel, screen, 4, screen->date, clock);
}

/*
 * Clear the screen on exit, because an address that is no longer updated would mislead. During
 * a shutdown, systemd creates /run/nologin before it stops this service.
 */
static void draw_last(struct buffer *frame, const struct panel *panel, void *state)
{
	putc('\f', frame->out);
	if (!access("/run/nologin", F_OK))
		fputs(panel->info.columns < 13 ? "Halting" : "Shutting down", frame->out);
}

static void run(const struct cmdline *cmdline)
{
	struct screen screen = {
		.interface = cmdline_option(cmdline, "interface"),
		.count = parse_count(cmdline_option(cmdline, "count")),
	};
	struct loop loop = {
		cmdline->device, { .fd = -1 }, &screen, step, draw, draw_last, &screen.saved
	};

	if (screen.interface && (!*screen.interface || strlen(screen.interface) >= IF_NAMESIZE))
		fail(STATUS_USAGE, "'%s' is not a valid interface name; 'ip link' lists them",
		     screen.interface);
	if (screen.interface && !network_index(screen.interface))
		print_warning("there is no interface %s yet", screen.interface);

	/* Without a count, wait for the panel, which may appear later during boot. */
	if (screen.count)
		loop.panel = panel_open(cmdline->device, O_RDWR);
	loop_run(&loop);
}

static const struct option_spec options[] = {
	{ "count", 'n', "TIMES", "stop after this many one-second updates" },
	{ "interface", 0, "NAME", "show the address of this network interface" },
	{ }
};

const struct command status_command = {
	.name = "status",
	.summary = "show host name, address, temperature, load and time",
	.options = options,
	.run = run,
};
