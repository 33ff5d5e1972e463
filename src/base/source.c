#include "mariogen/source.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "mariogen/files.h"

static int compare_names(const void *a, const void *b)
{
    return mg_natural_compare(*(char *const *)a, *(char *const *)b);
}

static void sort_from(mg_strings *names, size_t first)
{
    if (names->count > first)
        qsort(names->items + first, names->count - first, sizeof *names->items, compare_names);
}

static mg_status cannot_read(const char *path, int error, const mg_diag *diag)
{
    const char *fix = error == EACCES ? "check its permissions" : "check the path";
    return mg_fail(diag, MG_IN_FILE(path), "cannot read: %s; %s", strerror(error), fix);
}

typedef struct {
    mg_stream stream;
    int descriptor;
} disk_stream;

static ptrdiff_t disk_read(mg_stream *stream, void *into, size_t room)
{
    ssize_t count = 0;
    do
        count = read(((disk_stream *)stream)->descriptor, into, room);
    while (count < 0 && errno == EINTR);
    return count;
}

static void disk_close(mg_stream *stream)
{
    (void)close(((disk_stream *)stream)->descriptor);
    free(stream);
}

static mg_path_kind disk_kind(const mg_source *source, const char *path)
{
    (void)source;
    struct stat info;
    if (strcmp(path, "-") == 0)
        return MG_PATH_SPECIAL;
    if (stat(path, &info) != 0)
        return MG_PATH_MISSING;
    if (S_ISDIR(info.st_mode))
        return MG_PATH_FOLDER;
    return S_ISREG(info.st_mode) ? MG_PATH_FILE : MG_PATH_SPECIAL;
}

static mg_status disk_open(const mg_source *source, mg_stream **out, const char *path,
                           const mg_diag *diag)
{
    (void)source;
    *out = NULL;
    int descriptor = strcmp(path, "-") == 0 ? dup(STDIN_FILENO) : open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return cannot_read(path, errno, diag);
    disk_stream *file = MG_NEW(disk_stream, 1);
    *file = (disk_stream){{disk_read, disk_close}, descriptor};
    *out = &file->stream;
    return MG_OK;
}

static mg_status disk_list(const mg_source *source, mg_strings *names, const char *path,
                           const mg_diag *diag)
{
    (void)source;
    DIR *folder = opendir(path);
    if (!folder)
        return cannot_read(path, errno, diag);
    size_t first = names->count;
    for (;;) {
        errno = 0;
        const struct dirent *entry = readdir(folder);
        if (!entry)
            break;
        if (entry->d_name[0] != '.')
            MG_PUSH(names, mg_strdup(entry->d_name));
    }
    int error = errno;
    (void)closedir(folder);
    sort_from(names, first);
    return error ? cannot_read(path, error, diag) : MG_OK;
}

const mg_source mg_disk = {disk_kind, disk_open, disk_list};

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
        return cannot_read(path, ENOENT, diag);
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
        return cannot_read(path, ENOENT, diag);
    size_t first = names->count;
    for (size_t i = 0; i < folder->count; i++)
        MG_PUSH(names, mg_strdup(folder->files[i].name));
    sort_from(names, first);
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
        status = cannot_read(path, count < 0 ? errno : EFBIG, diag);
    stream->close(stream);
    return status;
}
