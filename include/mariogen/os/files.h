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

/** A file that is already gone is no error. */
mg_status mg_remove_file(const char *path, const mg_diag *diag);

/** Writes to an open file. Returns 0, or an errno value. */
int mg_write_all(int descriptor, const void *bytes, size_t length);

/** Reports that `verb` failed with an errno value, and returns MG_ERROR. */
mg_status mg_cannot(const char *verb, const char *path, int error, const mg_diag *diag);

#endif
