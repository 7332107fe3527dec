/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_NETWORK_H
#define LCDCTL_NETWORK_H

#include <netinet/in.h>
#include <stdbool.h>

unsigned int network_index(const char *interface);
bool network_address(const char *interface, char text[INET6_ADDRSTRLEN]);

#endif /* LCDCTL_NETWORK_H */
