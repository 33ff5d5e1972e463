/* The guard on what a command writes. It refuses to replace an input. Any other file that is in the
 * way is kept as a backup, unless it is our own unedited output or has the same bytes.
 *
 * Our output is known by a checksum in an extended attribute, so no file is added beside it. Where
 * the attribute cannot be stored or was lost, the cost is a backup that was not needed. */
#ifndef MARIOGEN_OS_OUTPUT_H
#define MARIOGEN_OS_OUTPUT_H

#include "mariogen/base/hash_map.h"
#include "mariogen/os/atomic_file.h"

/** Set `diag`, and zero the rest or set the two after it. One thread at a time. */
typedef struct {
    const mg_diag *diag;
    /** Whether a file with this name, inside a folder that is an input, is read. NULL if all are.
     */
    bool (*is_read_in_folder)(const char *name);
    const char *advice; /* ends the message that refuses an input; NULL for a general one */

    mg_hash_map inputs; /* by device and inode */
    int64_t backups;
} mg_output;

/** Marks a file, or the files under a folder, as an input. `-` is standard input. */
void mg_output_protect(mg_output *output, const char *path);

/** Fails if `path` is an input or is read-only. It is enough for a caller that keeps its own record
 * of which files it wrote. */
mg_status mg_output_check(const mg_output *output, const char *path);

/** As mg_atomic_file_commit, under the guard. */
mg_status mg_output_commit(mg_output *output, mg_atomic_file *file);

/** Writes a whole file under the guard. */
mg_status mg_output_write(mg_output *output, const char *path, const void *bytes, size_t length);

/** Says how many backups were made, if there were too many to name, and frees the guard. */
void mg_output_close(mg_output *output);

#endif
