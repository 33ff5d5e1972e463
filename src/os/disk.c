#include "mariogen/os/disk.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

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
        return mg_cannot_read(path, errno, diag);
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
        return mg_cannot_read(path, errno, diag);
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
    mg_sort_names(names, first);
    return error ? mg_cannot_read(path, error, diag) : MG_OK;
}

const mg_source mg_disk = {disk_kind, disk_open, disk_list};

char *mg_path_absolute(const char *path)
{
    char *real = realpath(*path ? path : ".", NULL);
    if (real)
        return real;
    if (!*path || strcmp(path, "/") == 0)
        return mg_strdup("/"); /* the current folder has been removed */
    char *parent = mg_path_parent(path);
    char *folder = mg_path_absolute(parent);
    char *whole = mg_path_follow(folder, mg_path_name(path));
    free(folder);
    free(parent);
    return whole;
}

bool mg_same_file(const char *a, const char *b)
{
    struct stat x;
    struct stat y;
    bool piped = strcmp(a, "-") == 0;
    return (piped ? fstat(STDIN_FILENO, &x) : stat(a, &x)) == 0 && stat(b, &y) == 0 &&
           S_ISREG(x.st_mode) && x.st_dev == y.st_dev && x.st_ino == y.st_ino;
}
