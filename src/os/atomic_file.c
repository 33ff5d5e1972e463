#include "mariogen/os/atomic_file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

#include "mariogen/os/files.h"

enum {
    WORTH_WRITING = 1 << 16 /* bytes */
};

void mg_draft_open(mg_draft *draft, const char *path, const char *scratch)
{
    const char *name = mg_path_name(path);
    *draft = (mg_draft){.path = mg_strdup(path)};
    draft->scratch =
        scratch ? mg_strdup(scratch)
                : mg_format("%.*s.%.200s.%ld.part", (int)(name - path), path, name, (long)getpid());
    draft->descriptor =
        open(draft->scratch, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC | O_NOFOLLOW, 0666);
    draft->error = draft->descriptor < 0 ? errno : 0;
}

static void write_out(mg_draft *draft, const void *bytes, size_t length)
{
    if (draft->error == 0)
        draft->error = mg_write_all(draft->descriptor, bytes, length);
}

bool mg_draft_add(mg_draft *draft, const void *bytes, size_t length)
{
    if (draft->pending.length + length < WORTH_WRITING) {
        mg_buffer_add(&draft->pending, bytes, length);
    } else {
        write_out(draft, draft->pending.data, draft->pending.length);
        write_out(draft, bytes, length);
        mg_buffer_clear(&draft->pending);
    }
    return draft->error == 0;
}

static void release(mg_draft *draft)
{
    free(draft->path);
    free(draft->scratch);
    mg_buffer_free(&draft->pending);
    *draft = (mg_draft){0};
}

mg_status mg_draft_commit(mg_draft *draft, const mg_diag *diag)
{
    write_out(draft, draft->pending.data, draft->pending.length);
    if (draft->descriptor >= 0 && close(draft->descriptor) != 0 && draft->error == 0)
        draft->error = errno;
    if (draft->error == 0 && rename(draft->scratch, draft->path) != 0)
        draft->error = errno;
    mg_status status = MG_OK;
    if (draft->error != 0) {
        (void)unlink(draft->scratch);
        status = mg_cannot("write", draft->path, draft->error, diag);
    }
    release(draft);
    return status;
}

void mg_draft_discard(mg_draft *draft)
{
    if (draft->path && draft->descriptor >= 0) {
        (void)close(draft->descriptor);
        (void)unlink(draft->scratch);
    }
    release(draft);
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
    mg_draft draft;
    mg_draft_open(&draft, path, NULL);
    mg_draft_add(&draft, bytes, length);
    return mg_draft_commit(&draft, diag);
}
