/* A file that is written bit by bit under another name, and appears whole or not at all. */
#ifndef MARIOGEN_OS_ATOMIC_FILE_H
#define MARIOGEN_OS_ATOMIC_FILE_H

#include "mariogen/base/text.h"

/** All zeros is one that is not open. */
typedef struct {
    char *path; /* that it will have; NULL unless it is open */
    char *scratch;
    int descriptor;
    int error; /* the first errno */
    mg_buffer pending;
} mg_atomic_file;

/** `scratch` is its name until then, on the same file system; NULL picks a dotfile beside it. */
void mg_atomic_file_open(mg_atomic_file *file, const char *path, const char *scratch);

/** False once anything has failed, which mg_atomic_file_commit then reports. */
bool mg_atomic_file_add(mg_atomic_file *file, const void *bytes, size_t length);

/** Closes the file and gives it its name; on failure nothing of it is left. */
mg_status mg_atomic_file_commit(mg_atomic_file *file, const mg_diag *diag);

/** Closes and removes the unfinished file, if it is open. */
void mg_atomic_file_discard(mg_atomic_file *file);

/** Replaces a file in one move, so that no reader sees half of it. A pipe or device is written in
 *  place. */
mg_status mg_write_file(const char *path, const void *bytes, size_t length, const mg_diag *diag);

#endif
