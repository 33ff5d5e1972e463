#define _DEFAULT_SOURCE /* NOLINT: for flock */
#include "mariogen/os/atomic_file.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "mariogen/base/paths.h"
#include "mariogen/os/files.h"
#include "mariogen/os/unfinished_files.h"

enum {
    MIN_WRITE_BYTES = 1 << 16,
    MAX_LINKS = 40,
    SCRATCH_FLAGS = O_WRONLY | O_CREAT | O_CLOEXEC | O_NOFOLLOW,
};

/* Unlike realpath, this also follows a link to a file that does not exist yet. */
static char *follow_links(const char *path)
{
    char *target = mg_strdup(path);
    char link[PATH_MAX];
    ssize_t length = 0;
    for (int32_t i = 0; i < MAX_LINKS && (length = readlink(target, link, sizeof link)) > 0; i++) {
        int folder = link[0] == '/' ? 0 : (int)(mg_path_name(target) - target);
        char *next = mg_format("%.*s%.*s", folder, target, (int)length, link);
        free(target);
        target = next;
    }
    return target;
}

/* The name is the same in every run, so the next one clears away what a killed one left. The lock
 * tells a leftover from the file of a process that is still writing. */
static void open_own_scratch(mg_atomic_file *file)
{
    const char *name = mg_path_name(file->target);
    int folder = (int)(name - file->target);
    for (int32_t attempt = 0;; attempt++) {
        file->scratch = mg_format("%.*s.%.200s.%d.part", folder, file->target, name, attempt);
        file->descriptor = open(file->scratch, SCRATCH_FLAGS, 0666);
        if (file->descriptor < 0)
            return;
        struct stat opened;
        struct stat named;
        bool locked = flock(file->descriptor, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK;
        if (locked && fstat(file->descriptor, &opened) == 0 && stat(file->scratch, &named) == 0 &&
            opened.st_ino == named.st_ino) {
            if (opened.st_size > 0 && ftruncate(file->descriptor, 0) != 0)
                file->error = errno;
            return;
        }
        (void)close(file->descriptor);
        free(file->scratch);
    }
}

void mg_atomic_file_open(mg_atomic_file *file, const char *path, const char *scratch)
{
    *file = (mg_atomic_file){.path = mg_strdup(path), .descriptor = -1};
    struct stat old;
    bool exists = lstat(path, &old) == 0;
    bool is_link = exists && S_ISLNK(old.st_mode);
    if (is_link)
        exists = stat(path, &old) == 0;
    if (is_link && !exists && errno == ELOOP)
        file->error = ELOOP;
    else if (exists && mg_is_read_only(path))
        file->error = MG_READ_ONLY_ERROR;
    if (file->error != 0)
        return;
    file->target = is_link ? follow_links(path) : mg_strdup(path);
    if (exists && !S_ISREG(old.st_mode)) {
        file->descriptor = open(path, O_WRONLY | O_CLOEXEC);
    } else if (scratch && !is_link) {
        file->scratch = mg_strdup(scratch);
        file->descriptor = open(scratch, SCRATCH_FLAGS | O_TRUNC, 0666);
    } else {
        open_own_scratch(file);
    }
    if (file->descriptor < 0) {
        file->error = errno;
    } else if (file->scratch) {
        mg_register_unfinished_file(file->scratch);
        if (exists)
            (void)fchmod(file->descriptor,
                         old.st_mode & 0777); /* some file systems have no modes */
    }
}

static void write_out(mg_atomic_file *file, const void *bytes, size_t length)
{
    if (file->error == 0)
        file->error = mg_write_all(file->descriptor, bytes, length);
}

bool mg_atomic_file_flush(mg_atomic_file *file)
{
    write_out(file, file->pending.data, file->pending.length);
    mg_buffer_clear(&file->pending);
    return file->error == 0;
}

bool mg_atomic_file_add(mg_atomic_file *file, const void *bytes, size_t length)
{
    if (file->pending.length + length < MIN_WRITE_BYTES)
        mg_buffer_add(&file->pending, bytes, length);
    else if (mg_atomic_file_flush(file))
        write_out(file, bytes, length);
    return file->error == 0;
}

static void release(mg_atomic_file *file, bool renamed)
{
    if (file->path && file->descriptor >= 0) {
        if (file->scratch && !renamed)
            (void)unlink(file->scratch);
        mg_unregister_unfinished_file(file->scratch);
        (void)close(file->descriptor);
    }
    free(file->path);
    free(file->target);
    free(file->scratch);
    mg_buffer_free(&file->pending);
    *file = (mg_atomic_file){0};
}

mg_status mg_atomic_file_commit(mg_atomic_file *file, const mg_diag *diag)
{
    /* A network file system reports a failed write on close. A copy is closed, so that the lock
     * lasts until the file has its name. */
    if (mg_atomic_file_flush(file) && close(dup(file->descriptor)) != 0)
        file->error = errno;
    if (file->error == 0 && file->scratch && rename(file->scratch, file->target) != 0)
        file->error = errno;
    mg_status status = file->error == 0 ? MG_OK : mg_cannot("write", file->path, file->error, diag);
    release(file, status == MG_OK);
    return status;
}

void mg_atomic_file_discard(mg_atomic_file *file)
{
    release(file, false);
}

mg_status mg_write_file(const char *path, const void *bytes, size_t length, const mg_diag *diag)
{
    mg_atomic_file file;
    mg_atomic_file_open(&file, path, NULL);
    mg_atomic_file_add(&file, bytes, length);
    return mg_atomic_file_commit(&file, diag);
}
