#include "mariogen/os/atomic_file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

#include "mariogen/os/files.h"

enum {
    WORTH_WRITING = 1 << 16 /* bytes */
};

void mg_atomic_file_open(mg_atomic_file *file, const char *path, const char *scratch)
{
    const char *name = mg_path_name(path);
    *file = (mg_atomic_file){.path = mg_strdup(path)};
    file->scratch =
        scratch ? mg_strdup(scratch)
                : mg_format("%.*s.%.200s.%ld.part", (int)(name - path), path, name, (long)getpid());
    file->descriptor =
        open(file->scratch, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC | O_NOFOLLOW, 0666);
    file->error = file->descriptor < 0 ? errno : 0;
}

static void write_out(mg_atomic_file *file, const void *bytes, size_t length)
{
    if (file->error == 0)
        file->error = mg_write_all(file->descriptor, bytes, length);
}

bool mg_atomic_file_add(mg_atomic_file *file, const void *bytes, size_t length)
{
    if (file->pending.length + length < WORTH_WRITING) {
        mg_buffer_add(&file->pending, bytes, length);
    } else {
        write_out(file, file->pending.data, file->pending.length);
        write_out(file, bytes, length);
        mg_buffer_clear(&file->pending);
    }
    return file->error == 0;
}

static void release(mg_atomic_file *file)
{
    free(file->path);
    free(file->scratch);
    mg_buffer_free(&file->pending);
    *file = (mg_atomic_file){0};
}

mg_status mg_atomic_file_commit(mg_atomic_file *file, const mg_diag *diag)
{
    write_out(file, file->pending.data, file->pending.length);
    if (file->descriptor >= 0 && close(file->descriptor) != 0 && file->error == 0)
        file->error = errno;
    if (file->error == 0 && rename(file->scratch, file->path) != 0)
        file->error = errno;
    mg_status status = MG_OK;
    if (file->error != 0) {
        (void)unlink(file->scratch);
        status = mg_cannot("write", file->path, file->error, diag);
    }
    release(file);
    return status;
}

void mg_atomic_file_discard(mg_atomic_file *file)
{
    if (file->path && file->descriptor >= 0) {
        (void)close(file->descriptor);
        (void)unlink(file->scratch);
    }
    release(file);
}

static mg_status write_in_place(const char *path, const void *bytes, size_t length,
                                const mg_diag *diag)
{
    int descriptor = open(path, O_WRONLY | O_CLOEXEC);
    int error = descriptor < 0 ? errno : mg_write_all(descriptor, bytes, length);
    if (descriptor >= 0 && close(descriptor) != 0 && error == 0)
        error = errno;
    return error ? mg_cannot("write", path, error, diag) : MG_OK;
}

mg_status mg_write_file(const char *path, const void *bytes, size_t length, const mg_diag *diag)
{
    if (mg_disk.kind(&mg_disk, path) == MG_PATH_SPECIAL)
        return write_in_place(path, bytes, length, diag);
    mg_atomic_file file;
    mg_atomic_file_open(&file, path, NULL);
    mg_atomic_file_add(&file, bytes, length);
    return mg_atomic_file_commit(&file, diag);
}
