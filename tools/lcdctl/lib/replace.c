// SPDX-License-Identifier: GPL-2.0
/*
 * Replaces a file that the machine may need in order to boot. The new contents go into a
 * temporary file, which is then renamed, and the old contents are saved in a backup first.
 */
#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "memory.h"
#include "replace.h"

/**
 * struct replacement - the state of one call to replace_file()
 * @path: the file
 * @original: the open file, or -1 if it does not exist
 * @status: its owner and mode
 * @directory: the open directory that holds it
 * @backup: the name of the backup once it has been created, or NULL
 * @temporary: the name of the temporary file once it has been created, or NULL
 */
struct replacement {
	const char *path;
	int original;
	struct stat status;
	int directory;
	const char *backup, *temporary;
};

/* Give a new file its contents and the original's owner and mode, and flush it to the disk. */
static bool fill(int fd, const char *text, const struct stat *original)
{
	ssize_t length = strlen(text), done;
	struct stat status;

	/* All files on FAT have one owner and one mode, and it refuses attempts to change them. */
	if (fstat(fd, &status) ||
	    ((status.st_uid != original->st_uid || status.st_gid != original->st_gid) &&
	     fchown(fd, original->st_uid, original->st_gid)))
		return false;
	fchmod(fd, original->st_mode & 0777);

	done = write(fd, text, length);
	if (done >= 0 && done < length)
		errno = ENOSPC;
	return done == length && !fsync(fd) && !close(fd);
}

/* A file system that cannot flush a directory at all reports EINVAL. */
static bool flush_directory(const struct replacement *r)
{
	return !fsync(r->directory) || errno == EINVAL;
}

/* Backups are numbered from the oldest, and none is ever overwritten. */
static bool write_backup(struct replacement *r, const char *text)
{
	const char *name = xasprintf("%s.bak", r->path);
	int fd, number = 0;

	while ((fd = open(name, O_WRONLY | O_CREAT | O_EXCL, 0600)) < 0 && errno == EEXIST)
		name = xasprintf("%s.bak%d", r->path, ++number);
	r->backup = fd < 0 ? NULL : name;
	return fd >= 0 && fill(fd, text, &r->status) && flush_directory(r);
}

static bool write_temporary(struct replacement *r, const char *text)
{
	char *name = xasprintf("%s.XXXXXX", r->path);
	int fd = mkstemp(name);

	r->temporary = fd < 0 ? NULL : name;
	return fd >= 0 && fill(fd, text, &r->status);
}

/* Return true if @path still holds @text. A missing file counts as empty. */
static bool still_holds(const char *path, const char *text)
{
	FILE *file = fopen(path, "r");
	bool same;

	while (file && *text && getc(file) == (unsigned char)*text)
		text++;
	same = !*text && (!file || getc(file) == EOF);
	if (file)
		fclose(file);
	return same;
}

/* Return why the file could not be replaced, or NULL. */
static const char *swap(struct replacement *r, const char *old, const char *new)
{
	if (r->directory < 0)
		return strerror(errno);
	if (r->original >= 0 && !write_backup(r, old))
		return strerror(errno);
	if (new && !write_temporary(r, new))
		return strerror(errno);

	/* Flushing those files can take seconds, and an editor takes none of our locks. */
	if (!still_holds(r->path, old))
		return "another program has just changed it, so run this again";
	if (new ? rename(r->temporary, r->path) : unlink(r->path))
		return strerror(errno);
	return NULL;
}

static bool flush_rename(const struct replacement *r)
{
	/*
	 * On FAT, the entries of the temporary file and the real one name the same clusters until
	 * the first is deleted, and fsck would empty the second. So the directory goes first.
	 */
	if (!flush_directory(r))
		return false;

	/*
	 * FAT frees the old file's clusters when its last user closes it, and might write that
	 * out before the new entry. So the old file stays open until the entry is on the card.
	 * sync() alone does not flush the card's own cache.
	 */
	sync();
	return flush_directory(r);
}

/**
 * replace_file() - change the contents of a file, and keep a backup
 * @path: the file, which need not exist. Anything but a regular file is refused.
 * @old: the contents that the caller read. Nothing is changed if the file no longer has them.
 * @new: the new contents, or NULL to delete the file
 * @summary: after success, receives a line for the user that names the file and its backup
 *
 * Return: what went wrong, or NULL.
 */
const char *replace_file(const char *path, const char *old, const char *new, const char **summary)
{
	struct replacement r = { path, .status.st_mode = 0644 };
	const char *error = NULL;
	sigset_t all, previous;
	const char *reason;

	/* For example, a link to /dev/null is the way to switch a file of udev rules off. */
	if (!lstat(path, &r.status) && !S_ISREG(r.status.st_mode))
		return xasprintf("%s is not a regular file, so it was left as it is", path);

	/* A signal must not leave a temporary file or half of a backup behind. */
	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &previous);

	r.original = open(path, O_RDONLY);
	r.directory = open(dirname(xasprintf("%s", path)), O_RDONLY);
	reason = swap(&r, old, new);
	if (reason) {
		unlink(r.backup ?: "");
		unlink(r.temporary ?: "");
		error = xasprintf("%s: %s; %s is as it was", path, reason,
				  basename(xasprintf("%s", path)));
	} else if (!flush_rename(&r)) {
		error = xasprintf("%s was changed, but could not be flushed to the disk: %m.\n"
				  "Check the disk and that file before you reboot.", path);
	} else if (r.backup) {
		*summary = xasprintf("%s %s, after saving the old one as %s",
				     new ? "Changed" : "Deleted", path, r.backup);
	} else {
		*summary = xasprintf("Created %s", path);
	}

	close(r.directory);
	close(r.original);
	sigprocmask(SIG_SETMASK, &previous, NULL);
	return error;
}
