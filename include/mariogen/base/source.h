/* Where readers get their bytes, so that they need not know a disk from any other store. */
#ifndef MARIOGEN_BASE_SOURCE_H
#define MARIOGEN_BASE_SOURCE_H

#include <stdbool.h>
#include <stddef.h>

#include "mariogen/base/diag.h"
#include "mariogen/base/text.h"

/** An open file. */
typedef struct mg_stream mg_stream;
struct mg_stream {
    /** Waits for some bytes and returns their count: 0 at the end, -1 with errno set on failure. */
    ptrdiff_t (*read)(mg_stream *stream, void *into, size_t room);
    void (*close)(mg_stream *stream);
};

typedef enum {
    MG_PATH_MISSING,
    MG_PATH_FILE,
    MG_PATH_FOLDER,
    MG_PATH_SPECIAL, /* a pipe or a device */
} mg_path_kind;

typedef struct mg_source mg_source;
struct mg_source {
    mg_path_kind (*kind)(const mg_source *source, const char *path);
    /** On MG_OK the caller closes `*out`. */
    mg_status (*open)(const mg_source *source, mg_stream **out, const char *path,
                      const mg_diag *diag);
    /** Appends the names in a folder, dotfiles aside, in natural order. */
    mg_status (*list)(const mg_source *source, mg_strings *names, const char *path,
                      const mg_diag *diag);
};

typedef struct {
    const char *name;
    const char *bytes;
    size_t length;
} mg_memory_file;

/** One folder of files held in memory. Pass `&folder.source` to a reader. */
typedef struct {
    mg_source source;
    const char *path;
    const mg_memory_file *files;
    size_t count;
} mg_memory_folder;

/** Keeps the pointers it is given. */
mg_memory_folder mg_memory_folder_of(const char *path, const mg_memory_file *files, size_t count);

/** Replaces `bytes` with a whole file of at most `limit` bytes, as it is. */
mg_status mg_read_bytes(mg_buffer *bytes, const mg_source *source, const char *path, size_t limit,
                        const mg_diag *diag);

/** A stream that takes over the bytes, and leaves the buffer empty. */
mg_stream *mg_stream_of(mg_buffer *bytes);

/** Reports that reading failed with an errno value, and returns MG_ERROR. */
mg_status mg_cannot_read(const char *path, int error, const mg_diag *diag);

#endif
