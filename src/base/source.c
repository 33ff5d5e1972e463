#include "mariogen/base/source.h"

#include <errno.h>
#include <string.h>

#include "mariogen/base/paths.h"

mg_status mg_cannot_read(const char *path, int error, const mg_diag *diag)
{
    const char *fix = error == EACCES ? "check its permissions" : "check the path";
    return mg_fail(diag, MG_IN_FILE(path), "cannot read: %s; %s", strerror(error), fix);
}

typedef struct {
    mg_stream stream;
    const char *next;
    size_t left;
} memory_stream;

static ptrdiff_t memory_read(mg_stream *stream, void *into, size_t room)
{
    memory_stream *file = (memory_stream *)stream;
    size_t count = room < file->left ? room : file->left;
    memcpy(into, file->next, count);
    file->next += count;
    file->left -= count;
    return (ptrdiff_t)count;
}

static void memory_close(mg_stream *stream)
{
    free(stream);
}

static const mg_memory_file *memory_find(const mg_source *source, const char *path)
{
    const mg_memory_folder *folder = (const mg_memory_folder *)source;
    const char *name = mg_path_name(path);
    for (size_t i = 0; i < folder->count; i++)
        if (strcmp(folder->files[i].name, name) == 0)
            return &folder->files[i];
    return NULL;
}

static mg_path_kind memory_kind(const mg_source *source, const char *path)
{
    if (strcmp(path, ((const mg_memory_folder *)source)->path) == 0)
        return MG_PATH_FOLDER;
    return memory_find(source, path) ? MG_PATH_FILE : MG_PATH_MISSING;
}

static mg_status memory_open(const mg_source *source, mg_stream **out, const char *path,
                             const mg_diag *diag)
{
    *out = NULL;
    const mg_memory_file *found = memory_find(source, path);
    if (!found)
        return mg_cannot_read(path, ENOENT, diag);
    memory_stream *file = MG_NEW(memory_stream, 1);
    *file = (memory_stream){{memory_read, memory_close}, found->bytes, found->length};
    *out = &file->stream;
    return MG_OK;
}

static mg_status memory_list(const mg_source *source, mg_strings *names, const char *path,
                             const mg_diag *diag)
{
    const mg_memory_folder *folder = (const mg_memory_folder *)source;
    if (memory_kind(source, path) != MG_PATH_FOLDER)
        return mg_cannot_read(path, ENOENT, diag);
    size_t first = names->count;
    for (size_t i = 0; i < folder->count; i++)
        MG_PUSH(names, mg_strdup(folder->files[i].name));
    mg_sort_names(names, first);
    return MG_OK;
}

mg_memory_folder mg_memory_folder_of(const char *path, const mg_memory_file *files, size_t count)
{
    return (mg_memory_folder){{memory_kind, memory_open, memory_list}, path, files, count};
}

mg_status mg_read_bytes(mg_buffer *bytes, const mg_source *source, const char *path, size_t limit,
                        const mg_diag *diag)
{
    mg_buffer_clear(bytes);
    mg_stream *stream = NULL;
    mg_status status = source->open(source, &stream, path, diag);
    if (status != MG_OK)
        return status;
    char block[8192];
    ptrdiff_t count = 0;
    while (bytes->length <= limit && (count = stream->read(stream, block, sizeof block)) > 0)
        mg_buffer_add(bytes, block, (size_t)count);
    if (count != 0)
        status = mg_cannot_read(path, count < 0 ? errno : EFBIG, diag);
    stream->close(stream);
    return status;
}

typedef struct {
    mg_stream stream;
    mg_buffer bytes;
    size_t done;
} buffer_stream;

static ptrdiff_t buffer_read(mg_stream *stream, void *into, size_t room)
{
    buffer_stream *file = (buffer_stream *)stream;
    size_t left = file->bytes.length - file->done;
    size_t count = room < left ? room : left;
    memcpy(into, mg_buffer_text(&file->bytes) + file->done, count);
    file->done += count;
    return (ptrdiff_t)count;
}

static void buffer_close(mg_stream *stream)
{
    mg_buffer_free(&((buffer_stream *)stream)->bytes);
    free(stream);
}

mg_stream *mg_stream_of(mg_buffer *bytes)
{
    buffer_stream *file = MG_NEW(buffer_stream, 1);
    *file = (buffer_stream){{buffer_read, buffer_close}, *bytes, 0};
    *bytes = (mg_buffer){0};
    return &file->stream;
}
