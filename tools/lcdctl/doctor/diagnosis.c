// SPDX-License-Identifier: GPL-2.0
/*
 * Follows each step from config.txt to the display, and reports the first one that fails. A
 * member of the gpio group can read everything that this needs, except the kernel log.
 */
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "applied.h"
#include "diagnosis.h"
#include "display/panel.h"
#include "lib/ask.h"
#include "lib/match.h"
#include "lib/memory.h"
#include "lib/problems.h"
#include "pattern.h"
#include "pi/board.h"
#include "pi/buses.h"
#include "system/devices.h"
#include "system/i2c.h"
#include "system/users.h"
#include "wires.h"

#define IN_TREE		"In config.txt, change dtoverlay=hd44780-lcd to dtoverlay=lcd16x2, or\n" \
			"hd44780-i2c-lcd to lcd16x2-i2c. Keep the parameters, and reboot."
#define IN_TREE_NODE	"Change its node's compatible string to \"sunplus,splc780d\", and reboot."
#define NO_MODULE	"Run 'sudo modprobe lcd16x2'. If it is not found, it was not built for\n" \
			"this kernel: install the kernel's headers, then run\n" \
			"'sudo dkms autoinstall'."
#define NO_ANSWER	"Check its power, the R/W wire and the data wires. It then recovers by itself."
#define NO_LIGHT	"The display is probably of another type. 'man lcdctl' lists them under setup."
#define TAKEN_LIGHT	"Remove that device's overlay from config.txt, and reboot."
#define TAKEN_NODE	"Remove that device's node from the device tree, and reboot."
#define PRIVATE_SCREEN	"If it was forgotten or stopped with Ctrl-Z, end its program with\n" \
			"'kill -9' and the number of the process."
#define OTHER_NAME	"A panel's device file is named after its size. 'ls /dev/lcd*' lists them."
#define NO_DEVICE_FILE	"If it was deleted, reboot. In a container, pass it in with --device."

/* Return the last reason that the driver logged for refusing @device, or NULL. */
static const char *logged_refusal(const char *device)
{
	char record[2048], prefix[NAME_MAX + 16];
	char reason[256] = "";
	int log = open("/dev/kmsg", O_RDONLY | O_NONBLOCK);
	ssize_t length;

	snprintf(prefix, sizeof(prefix), "lcd16x2 %s: error -", path_basename(device));
	while ((length = read(log, record, sizeof(record) - 1)) > 0 || errno == EPIPE) {
		char *line;

		record[length > 0 ? length : 0] = '\0';
		line = strstr(record, prefix);
		if (line)
			sscanf(line + strlen(prefix), "%*[^:]: %255[^\n]", reason);
		errno = 0;
	}
	close(log);
	return *reason ? xasprintf("%s", reason) : NULL;
}

static bool report_refusal(const char *device)
{
	return problem(pi_or_other("Correct the dtoverlay= line in config.txt, and reboot.",
				   "Correct its node in the device tree, and reboot."),
		       "the driver refused %s: %s", path_basename(device),
		       logged_refusal(device) ?: "'sudo dmesg | grep lcd16x2' says why");
}

bool check_driver(const char *device)
{
	const char *driver = device_driver(device);

	if (!strcmp(driver, "lcd16x2"))
		return true;
	if (*driver)
		return problem(pi_or_other(IN_TREE, IN_TREE_NODE),
			       "the kernel's own driver (%s) is bound to %s", driver,
			       path_basename(device));
	if (access("/sys/module/lcd16x2", F_OK))
		return problem(NO_MODULE, "the kernel module is not loaded");
	return check_wires_free(device) && report_refusal(device);
}

static bool report_no_response(const char *path)
{
	const char *device = device_file_to_sysfs(path);
	unsigned int bus, address = device ? device_address(device, &bus) : 0;

	if (address && i2c_bus_is_stuck(bus, address))
		return problem(BUS_STUCK_ADVICE, BUS_STUCK, bus);
	if (address)
		return problem("Check its four wires. 'sudo lcdctl setup' finds its address.",
			       "nothing responds at address 0x%02x on i2c-%u", address, bus);
	return problem(NO_ANSWER, "the panel of %s is not responding", path);
}

/*
 * The kernel cannot create a device file while a file or directory has its name. If the panel
 * stays attached, then @needs_reboot is true, because the kernel does not try again.
 */
bool check_not_a_file(const char *path, bool needs_reboot)
{
	struct stat file;
	bool directory;

	if (stat(path, &file) || !(S_ISREG(file.st_mode) || S_ISDIR(file.st_mode)))
		return true;

	directory = S_ISDIR(file.st_mode);
	if (!starts_with(path, "/dev/lcd"))
		return problem(OTHER_NAME, "%s is not a panel", path);
	return problem(xasprintf("%s while no panel had that name.\nRun 'sudo %s %s'%s.",
				 directory ? "A container's volume may have made it" :
					  "Something wrote to it as root",
				 directory ? "rmdir" : "rm", path,
				 needs_reboot ? ", and reboot" : ""),
		       "%s is a %s", path, directory ? "directory" : "plain file");
}

/* Return true if a panel responds through the device file @path. */
bool check_reachable(const char *path)
{
	struct lcd16x2_info info;
	int fd, error = 0;

	if (!check_not_a_file(path, device_file_to_sysfs(path)))
		return false;

	fd = open(path, O_RDWR | O_NOCTTY | O_NONBLOCK);
	if (fd < 0 || ioctl(fd, LCD16X2_IOC_GET_INFO, &info) || fsync(fd))
		error = errno;
	close(fd);

	switch (error) {
	case 0:
		return true;
	case EIO:
		return report_no_response(path);
	case EACCES:
		return problem("Run 'sudo usermod -aG gpio $USER', then log out and in again.",
			       "you have no permission to use %s", path);
	case ENOENT:
		return problem(NO_DEVICE_FILE, "the driver has a panel, but %s is missing", path);
	case ENOTTY:
		return problem(OTHER_NAME, "%s is not a panel", path);
	default:
		return problem(NO_DEVICE_FILE, "%s cannot be used: %s", path, strerror(error));
	}
}

/*
 * An I2C display module shows text under any module type. Only its backlight reveals a wrong
 * one.
 */
bool check_light(const char *device)
{
	const struct lcd_backpack_type *type = device_backpack(device);
	unsigned int bus;

	if (!type->led_address || !device_address(device, &bus))
		return true;
	if (access(xasprintf("%s/leds", device), F_OK))
		return problem(pi_or_other(TAKEN_LIGHT, TAKEN_NODE),
			       "another device uses 0x%02x, which is the backlight's address",
			       type->led_address);

	/* Some LED driver chips cannot be read. */
	return i2c_probe_ours(bus, type->led_address, true) != PROBE_NO_RESPONSE ||
	       problem(NO_LIGHT, "nothing responds at 0x%02x, where a %s has its backlight",
		       type->led_address, type->name);
}

bool check_device_file(const char *path, const struct config *config)
{
	const char *device = device_file_to_sysfs(path) ?: "/";
	bool in_use, waits, ok;
	struct panel panel;
	unsigned int bus;

	if (device_address(device, &bus))
		print_bus_users(bus);
	print_wires_of(device);
	if (!check_reachable(path))
		return false;

	/* Another program would overwrite the pattern, so cover its text while the owner looks. */
	panel = panel_open(path, O_WRONLY);
	in_use = print_panel_users(path);
	if (panel_is_covered(&panel)) {
		close(panel.fd);
		return problem(PRIVATE_SCREEN, COVERED, path);
	}

	waits = in_use && isatty(STDIN_FILENO) && isatty(STDOUT_FILENO);
	if (waits)
		panel_go_private(&panel);
	else if (in_use)
		puts("That program may overwrite the test pattern. Stop it, and run this again.\n");
	pattern_send_samples(&panel, device_settings(device).value[WIDTH]);

	ok = check_light(device);
	if (ok) {
		printf("%s works, as far as software can tell. It now shows a test pattern.\n\n",
		       path);
		pattern_explain_contrast(device);
		pattern_explain_rom(device);
		print_if_unsaved(device, config);
	}
	if (ok && waits)
		ask_text(NULL, "\nPress Enter to give the display back to the other program.");
	close(panel.fd);
	return ok;
}

/* Look for ordinary files with names like a panel's. Names in use are checked with their panels. */
static bool check_stray_files(void)
{
	glob_t found = { };
	bool ok = true;

	glob("/dev/lcd*", 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++)
		if (!device_file_to_sysfs(found.gl_pathv[i]) ||
		    !strcmp(found.gl_pathv[i], "/dev/lcd"))
			ok &= check_not_a_file(found.gl_pathv[i],
					       device_file_to_sysfs(found.gl_pathv[i]));
	return ok;
}

/* setup --remove detaches a panel and deletes its line, but its node stays until a reboot. */
static bool was_removed(const char *device, const struct config *config)
{
	return !*device_driver(device) && !access(DRIVER_DIR, F_OK) && config->path &&
	       may_be_from_our_overlay(device) && !is_saved(device, config) &&
	       !logged_refusal(device);
}

/* If @file is not NULL, the user named that missing file, so explain only why it is missing. */
bool check_system(const char *file, const struct config *config, bool ok)
{
	const char *const *panels = device_panels();
	bool any = false;

	ok = ok && check_applied(config);
	ok &= check_rules();
	for (const char *const *panel = panels; *panel; panel++) {
		if (panel > panels || !ok)
			putchar('\n');
		if (was_removed(*panel, config)) {
			printf("The panel %s is detached, and config.txt has no line for it.\n"
			       "If you removed it, its last trace will be gone after a reboot.\n",
			       path_basename(*panel));
			continue;
		}

		any = true;
		if (!check_wires_unshared(*panel) || !check_driver(*panel)) {
			print_wires_of(*panel);
			ok = false;
		} else if (!file && device_file(*panel)) {
			ok &= check_device_file(device_file(*panel), config);
		}
	}

	if (ok && !any && !overlays_can_apply())
		printf(NO_OVERLAYS ".\n%s\n\n", no_overlays_advice());
	if (ok && !any)
		ok = problem("Run 'sudo lcdctl setup --write'.", "no panel is set up");
	else if (ok && file && device_file_to_sysfs(file))
		ok = check_reachable(file);
	else if (ok && file)
		ok = problem(xasprintf("%s\n%s", OTHER_NAME, describe_panels()),
			     "there is no %s", file);
	return check_stray_files() && ok;
}
