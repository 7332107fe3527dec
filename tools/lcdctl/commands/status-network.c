// SPDX-License-Identifier: GPL-2.0
/*
 * Finds the IP address at which people can reach this machine. It uses netlink, because the
 * hardened systemd service cannot read /proc/net.
 */
#include <arpa/inet.h>
#include <glob.h>
#include <ifaddrs.h>
#include <limits.h>
#include <linux/rtnetlink.h>
#include <net/if.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "lib/memory.h"
#include "lib/sysfs.h"
#include "status-network.h"

/* These are ordered from worst to best. */
enum rank {
	UNREACHABLE,
	SELF_ASSIGNED,		/* 169.254.x.x, which is used when DHCP fails */
	IPV6,
	IPV4,
	IPV6_ON_A_ROUTE,	/* the interface has an IPv4 or IPv6 default route */
	IPV4_ON_A_ROUTE,
	IPV4_ON_ITS_ROUTE,
};

/* Return the route's interface if it is a working default route, or 0 otherwise. */
static unsigned int default_interface(const struct nlmsghdr *message, unsigned int *metric)
{
	const struct rtmsg *route = NLMSG_DATA(message);
	unsigned int index = 0;
	int size = RTM_PAYLOAD(message);

	if (route->rtm_dst_len || route->rtm_table != RT_TABLE_MAIN ||
	    route->rtm_type != RTN_UNICAST || (route->rtm_flags & RTNH_F_LINKDOWN))
		return 0;

	*metric = 0;
	for (struct rtattr *part = RTM_RTA(route); RTA_OK(part, size);
	     part = RTA_NEXT(part, size)) {
		if (part->rta_type == RTA_OIF)
			index = *(__u32 *)RTA_DATA(part);
		if (part->rta_type == RTA_MULTIPATH)
			index = ((struct rtnexthop *)RTA_DATA(part))->rtnh_ifindex;
		if (part->rta_type == RTA_PRIORITY)
			*metric = *(__u32 *)RTA_DATA(part);
	}
	return index;
}

/* Return the interface of the best default route for @family, or 0. */
static unsigned int default_route(int family)
{
	struct {
		struct nlmsghdr header;
		struct rtmsg route;
	} request = { { sizeof(request), RTM_GETROUTE, NLM_F_REQUEST | NLM_F_DUMP }, { family } };
	int fd = socket(AF_NETLINK, SOCK_RAW, NETLINK_ROUTE), size;
	bool more = fd >= 0 && send(fd, &request, sizeof(request), 0) > 0;
	unsigned int best = 0, best_metric = UINT_MAX, metric;
	struct nlmsghdr answer[32768 / sizeof(struct nlmsghdr)];

	while (more && (size = recv(fd, answer, sizeof(answer), 0)) > 0) {
		for (struct nlmsghdr *at = answer; NLMSG_OK(at, size); at = NLMSG_NEXT(at, size)) {
			unsigned int index;

			/* A kernel without @family sends the routes of all other families. */
			more = at->nlmsg_type == RTM_NEWROUTE;
			if (!more || ((struct rtmsg *)NLMSG_DATA(at))->rtm_family != family)
				continue;
			index = default_interface(at, &metric);
			if (index && metric < best_metric) {
				best = index;
				best_metric = metric;
			}
		}
	}
	if (fd >= 0)
		close(fd);
	return best;
}

/* Return true if the interface is hardware, or is a bridge, bond or VLAN on top of hardware. */
static bool has_hardware(const char *name)
{
	static const char *const depths[] = { "", "lower_*/", "lower_*/lower_*/" };
	bool any = false;

	for (size_t i = 0; !any && i < ARRAY_SIZE(depths); i++) {
		glob_t found = { };
		char pattern[96];

		snprintf(pattern, sizeof(pattern), "/sys/class/net/%s/%sdevice", name, depths[i]);
		any = !glob(pattern, 0, NULL, &found);
		globfree(&found);
	}
	return any;
}

/* This reads sysfs, because if_nametoindex() needs a socket type that the service may not use. */
unsigned int network_index(const char *interface)
{
	char path[64];

	snprintf(path, sizeof(path), "/sys/class/net/%s/ifindex", interface);
	return atoi(sysfs_line(path));
}

/* @routes holds the interfaces of the IPv4 and IPv6 default routes. */
static enum rank rank_of(const struct ifaddrs *entry, const char *only,
			 const unsigned int routes[2])
{
	const struct sockaddr_in6 *six = (void *)entry->ifa_addr;
	const struct sockaddr_in *four = (void *)entry->ifa_addr;
	char name[IF_NAMESIZE];
	unsigned int index;
	bool routed;

	if (!four || (four->sin_family != AF_INET && four->sin_family != AF_INET6) ||
	    !(entry->ifa_flags & IFF_RUNNING))
		return UNREACHABLE;

	/* A second address may have a label, as in eth0:1. */
	snprintf(name, sizeof(name), "%.*s", (int)strcspn(entry->ifa_name, ":"), entry->ifa_name);
	index = network_index(name);
	routed = index && (index == routes[0] || index == routes[1]);
	if (only ? strcmp(only, name) && strcmp(only, entry->ifa_name) :
		   (entry->ifa_flags & IFF_LOOPBACK) || !(routed || has_hardware(name)))
		return UNREACHABLE;

	if (six->sin6_family == AF_INET6)
		return IN6_IS_ADDR_LINKLOCAL(&six->sin6_addr) ? UNREACHABLE :
		       routed ? IPV6_ON_A_ROUTE : IPV6;
	if (ntohl(four->sin_addr.s_addr) >> 16 == 0xa9fe)
		return SELF_ASSIGNED;
	return !routed ? IPV4 : index == routes[0] ? IPV4_ON_ITS_ROUTE : IPV4_ON_A_ROUTE;
}

/* Find the best address of @interface, or of any if it is NULL. Return false if there is none. */
bool network_address(const char *interface, char text[INET6_ADDRSTRLEN])
{
	const unsigned int routes[] = { default_route(AF_INET), default_route(AF_INET6) };
	enum rank best = UNREACHABLE;
	struct ifaddrs *all;

	if (getifaddrs(&all))
		return false;

	for (const struct ifaddrs *entry = all; entry; entry = entry->ifa_next) {
		const struct sockaddr_in6 *six = (void *)entry->ifa_addr;
		const struct sockaddr_in *four = (void *)entry->ifa_addr;
		enum rank rank = rank_of(entry, interface, routes);

		if (rank <= best)
			continue;
		best = rank;
		if (four->sin_family == AF_INET)
			inet_ntop(AF_INET, &four->sin_addr, text, INET6_ADDRSTRLEN);
		else
			inet_ntop(AF_INET6, &six->sin6_addr, text, INET6_ADDRSTRLEN);
	}
	freeifaddrs(all);
	return best != UNREACHABLE;
}
