/* A file that is written bit by bit under another name, and appears whole or not at all. It takes
 * the mode of the file that it replaces, goes where a symbolic link leads, and never replaces a
 * read-only file. A pipe or a device is written in place. */
#ifndef MARIOGEN_OS_ATOMIC_FILE_H
#define MARIOGEN_OS_ATOMIC_FILE_H

#include "mariogen/base/diag.h"
#include "mariogen/base/text.h"

/** All zeros is one that is not open. */
typedef struct {
    char *path;    /* as it was given; NULL unless it is open */
    char *target;  /* where that leads */
    char *scratch; /* its name until it is committed; NULL for a pipe or a device */
    int descriptor;
    int error; /* the first errno */
    mg_buffer pending;
} mg_atomic_file;

/** `scratch` is a name in the same folder that no other process is using; NULL picks one. */
void mg_atomic_file_open(mg_atomic_file *file, const char *path, const char *scratch);

/** False once anything has failed, which mg_atomic_file_commit then reports. */
bool mg_atomic_file_add(mg_atomic_file *file, const void *bytes, size_t length);

/** Writes out all that was added, so that the scratch file can be read. False as above. */
bool mg_atomic_file_flush(mg_atomic_file *file);

/** Closes the file and gives it its name; on failure nothing of it is left. */
mg_status mg_atomic_file_commit(mg_atomic_file *file, const mg_diag *diag);

/** Closes and removes the unfinished file, if it is open. */
void mg_atomic_file_discard(mg_atomic_file *file);

/** Writes a whole file in that way. It is for a caller that knows what it may replace; any other
 * uses mg_output_write. */
mg_status mg_write_file(const char *path, const void *bytes, size_t length, const mg_diag *diag);

#endif
