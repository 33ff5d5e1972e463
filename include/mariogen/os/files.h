/* Making folders, removing files, and reporting why either failed. */
#ifndef MARIOGEN_OS_FILES_H
#define MARIOGEN_OS_FILES_H

#include <stdbool.h>
#include <stddef.h>

#include "mariogen/os/disk.h"

/** Makes a folder and any missing parents. */
mg_status mg_make_folder(const char *path, const mg_diag *diag);

/** Makes the folder that `path` is in. */
mg_status mg_make_parent(const char *path, const mg_diag *diag);

/** Stands in for an errno value when a file is read-only. */
#define MG_READ_ONLY_ERROR (-1)

/** Whether it is a plain file that nobody may write, or that this user may not. */
bool mg_is_read_only(const char *path);

/** Opens a folder and locks it against other runs, until the descriptor is closed. Returns -1 with
 * errno set, which is EWOULDBLOCK if it is locked and `wait` is false. Where a file system has no
 * locks, the folder is only opened. */
int mg_lock_folder(const char *path, bool wait);

/** A file that is already gone is no error, but one that is read-only is. */
mg_status mg_remove_file(const char *path, const mg_diag *diag);

/** The text of a file's extended attribute, which the caller frees, or NULL if it has none. */
char *mg_get_attribute(const char *path, const char *name);

/** Does nothing where the file system keeps no extended attributes. */
void mg_set_attribute(const char *path, const char *name, const char *text);

/** Writes to an open file. Returns 0, or an errno value. */
int mg_write_all(int descriptor, const void *bytes, size_t length);

/** Reports that `verb` failed with an errno value, and returns MG_ERROR. */
mg_status mg_cannot(const char *verb, const char *path, int error, const mg_diag *diag);

#endif
