/* Paths, and writing to disk. */
#ifndef MARIOGEN_FILES_H
#define MARIOGEN_FILES_H

#include <stdbool.h>
#include <stddef.h>

#include "mariogen/diag.h"

/** A new string that the caller frees. */
char *mg_path_join(const char *folder, const char *name);

/** The part of `path` after its last slash. */
const char *mg_path_name(const char *path);

/** That part without its extension, as a new string that the caller frees. */
char *mg_path_stem(const char *path);

/** Whether both name one plain file on disk. */
bool mg_same_file(const char *a, const char *b);

/** Makes a folder and any missing parents. */
mg_status mg_make_folder(const char *path, const mg_diag *diag);

/** Makes the folder that `path` is in. */
mg_status mg_make_parent(const char *path, const mg_diag *diag);

/** Replaces a file in one move, so that no reader sees half of it. A pipe or device is written in
 *  place. */
mg_status mg_write_file(const char *path, const void *bytes, size_t length, const mg_diag *diag);

/** A file that is already gone is no error. */
mg_status mg_remove_file(const char *path, const mg_diag *diag);

/** Writes to an open file. Returns 0, or an errno value. */
int mg_write_all(int descriptor, const void *bytes, size_t length);

/** Reports that `verb` failed with an errno value, and returns MG_ERROR. */
mg_status mg_cannot(const char *verb, const char *path, int error, const mg_diag *diag);

#endif
