// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl status: what someone with a headless machine wants to know.
 */
#include <arpa/inet.h>
#include <fcntl.h>
#include <ifaddrs.h>
#include <net/if.h>
#include <stdlib.h>
#include <string.h>
#include <sys/sysinfo.h>
#include <time.h>
#include <unistd.h>

#include "commands.h"
#include "lib/memory.h"
#include "lib/panel.h"
#include "lib/process.h"
#include "lib/text.h"
#include "lib/values.h"

#define TEXT_SIZE	(HOST_NAME_MAX + 64)

/* For how many updates, of a second each, one of a row's turns is shown. */
#define TURN		4

struct facts {
	char host[HOST_NAME_MAX + 1], address[INET6_ADDRSTRLEN], temperature[16], load[16];
	struct tm time;
	unsigned int updates;
};

static void find_default_route(char best[IF_NAMESIZE])
{
	FILE *routes = fopen("/proc/net/route", "r");
	unsigned int least = UINT_MAX, metric, mask;
	char line[256], name[IF_NAMESIZE];

	while (routes && fgets(line, sizeof(line), routes)) {
		if (sscanf(line, "%15s %*x %*x %*x %*u %*u %u %x", name, &metric, &mask) == 3 &&
		    !mask && metric < least) {
			least = metric;
			stpcpy(best, name);
		}
	}
	if (routes)
		fclose(routes);
}

/* How likely it is to be the one that people can reach; 0 for not at all. */
static int rank(const struct ifaddrs *entry, const char *default_route)
{
	const struct sockaddr_in6 *six = (void *)entry->ifa_addr;
	const struct sockaddr_in *four = (void *)entry->ifa_addr;

	if (!four || (entry->ifa_flags & (IFF_RUNNING | IFF_LOOPBACK)) != IFF_RUNNING)
		return 0;
	if (six->sin6_family == AF_INET6)
		return IN6_IS_ADDR_LINKLOCAL(&six->sin6_addr) ? 0 : 2;
	if (four->sin_family != AF_INET)
		return 0;

	/* 169.254 is what a machine takes when nobody gives it an address. */
	if (ntohl(four->sin_addr.s_addr) >> 16 == 0xa9fe)
		return 1;
	return strcmp(entry->ifa_name, default_route) ? 3 : 4;
}

static void find_address(char text[INET6_ADDRSTRLEN])
{
	char default_route[IF_NAMESIZE] = "";
	struct ifaddrs *all;
	int best = 0;

	stpcpy(text, "No network");
	if (getifaddrs(&all))
		return;

	find_default_route(default_route);
	for (const struct ifaddrs *entry = all; entry; entry = entry->ifa_next) {
		const struct sockaddr_in6 *six = (void *)entry->ifa_addr;
		const struct sockaddr_in *four = (void *)entry->ifa_addr;

		if (rank(entry, default_route) <= best)
			continue;
		best = rank(entry, default_route);
		if (four->sin_family == AF_INET)
			inet_ntop(AF_INET, &four->sin_addr, text, INET6_ADDRSTRLEN);
		else
			inet_ntop(AF_INET6, &six->sin6_addr, text, INET6_ADDRSTRLEN);
	}
	freeifaddrs(all);
}

static void gather(struct facts *facts)
{
	FILE *sensor = fopen("/sys/class/thermal/thermal_zone0/temp", "r");
	time_t now = time(NULL);
	struct sysinfo system;
	int thousandths;

	*facts->temperature = '\0';
	if (sensor && fscanf(sensor, "%d", &thousandths) == 1)
		snprintf(facts->temperature, sizeof(facts->temperature), "%.0f°C ",
			 thousandths / 1e3);
	if (sensor)
		fclose(sensor);

	sysinfo(&system);
	snprintf(facts->load, sizeof(facts->load), "%.2f",
		 (double)system.loads[0] / (1 << SI_LOAD_SHIFT));

	gethostname(facts->host, sizeof(facts->host) - 1);
	find_address(facts->address);
	tzset();
	localtime_r(&now, &facts->time);
}

static struct cells cells_in(const char *text)
{
	wchar_t *wide = text_decode((char *)text, strlen(text), "UTF-8", text, 0);
	struct cells cells = cells_of(wide, TEXT_SIZE);

	free(wide);
	return cells;
}

/* Show @left, and @right too if both fit. What is too long is shown a piece at a time. */
static void draw_row(struct frame *frame, unsigned int row, unsigned int width, const char *left,
		     const char *right, unsigned int piece)
{
	struct cells text = cells_in(left);
	size_t pieces = (text.count + width - 1) / width ?: 1, from = piece % pieces * width;
	size_t count = text.count - from < width ? text.count - from : width;

	frame_move(frame, row, 1);
	frame_cells(frame, &text, from, count);
	if (*right && text.count + strlen(right) < width)
		fprintf(frame->out, "%*s", (int)(width - count), right);
	fputs("\033[K", frame->out);
	cells_free(&text);
}

/* The address has a row to itself if there are two. The rest take turns where they must. */
static void draw(struct frame *frame, const struct lcd16x2_info *info, void *what)
{
	const struct facts *facts = what;
	unsigned int width = info->columns, turn = facts->updates / TURN;
	unsigned int piece = facts->updates / (TURN / 2);
	char clock[16], date[16], health[TEXT_SIZE], all[2 * TEXT_SIZE];
	bool roomy = info->rows > 2 || width >= 20;

	strftime(clock, sizeof(clock), "%H:%M", &facts->time);
	strftime(date, sizeof(date), "%Y-%m-%d", &facts->time);
	snprintf(health, sizeof(health), "%s%s%s", facts->temperature,
		 roomy || !*facts->temperature ? "load " : "", facts->load);
	snprintf(all, sizeof(all), "%s  %s", facts->host, health);

	if (info->rows == 1) {
		const char *turns[4] = { facts->address, facts->host, health, clock };

		draw_row(frame, 1, width, turns[turn % ARRAY_SIZE(turns)], "", piece);
		return;
	}

	if (info->rows > 2)
		draw_row(frame, 1, width, facts->host, info->rows == 3 ? clock : "", piece);
	else if (strlen(all) + strlen(clock) < width)
		draw_row(frame, 1, width, all, clock, piece);
	else
		draw_row(frame, 1, width, turn % 2 ? health : facts->host, clock, piece);
	draw_row(frame, 2, width, facts->address, "", piece);
	if (info->rows > 2)
		draw_row(frame, 3, width, health, "", piece);
	if (info->rows > 3)
		draw_row(frame, 4, width, date, clock, piece);
}

/*
 * An address that is no longer kept current would mislead. systemd makes /run/nologin
 * when a shutdown begins, and the unit is stopped after that.
 */
static void draw_end(struct frame *frame, const struct lcd16x2_info *info, void *what)
{
	putc('\f', frame->out);
	if (!access("/run/nologin", F_OK))
		fputs(info->columns < 13 ? "Halting" : "Shutting down", frame->out);
}

/* Without a count it waits for a panel, since at boot it may well be there first. */
static void run(const struct call *call)
{
	unsigned int count = parse_count(call_value(call, "count"));
	struct panel panel = { .fd = -1 };
	struct facts facts = { };

	if (count)
		panel = panel_open(call->device, O_RDWR);

	catch_stop_signals();
	while (!must_stop()) {
		gather(&facts);
		panel_offer(&panel, call->device, draw, &facts);
		if (++facts.updates == count) {
			panel_send(&panel, "");
			return;
		}
		sleep(1);
	}
	panel_offer(&panel, call->device, draw_end, NULL);
}

static const struct flag flags[] = {
	{ "count", 'n', "TIMES", "stop after so many updates, of a second each" },
	{ }
};

const struct command status_command = {
	.name = "status",
	.summary = "show host name, address, temperature, load and time",
	.flags = flags,
	.run = run,
};
