#include "mariogen/files.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "mariogen/source.h"
#include "mariogen/text.h"

char *mg_path_join(const char *folder, const char *name)
{
    return mg_format("%s%s%s", folder, mg_ends_with(folder, "/") ? "" : "/", name);
}

const char *mg_path_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

char *mg_path_stem(const char *path)
{
    const char *name = mg_path_name(path);
    const char *dot = strrchr(name, '.');
    return dot && dot != name ? mg_strndup(name, (size_t)(dot - name)) : mg_strdup(name);
}

static mg_status cannot(const char *verb, const char *path, int error, const mg_diag *diag)
{
    const char *fix = "check the path and its permissions";
    if (error == ENOSPC || error == EDQUOT)
        fix = "free some space and run the command again";
    return mg_fail(diag, MG_IN_FILE(path), "cannot %s: %s; %s", verb, strerror(error), fix);
}

mg_status mg_make_folder(const char *path, const mg_diag *diag)
{
    char *prefix = mg_strdup(path);
    for (char *slash = strchr(prefix, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        (void)mkdir(prefix, 0777); /* a failure that matters shows in the last mkdir */
        *slash = '/';
    }
    free(prefix);
    if (mkdir(path, 0777) == 0)
        return MG_OK;
    int error = errno;
    if (mg_disk.kind(&mg_disk, path) == MG_PATH_FOLDER)
        return MG_OK;
    if (error == EEXIST)
        return mg_fail(diag, MG_IN_FILE(path), "this is a file; name a folder to write into");
    return cannot("make this folder", path, error, diag);
}

mg_status mg_make_parent(const char *path, const mg_diag *diag)
{
    size_t length = (size_t)(mg_path_name(path) - path);
    if (length <= 1)
        return MG_OK;
    char *parent = mg_strndup(path, length - 1);
    mg_status status = mg_make_folder(parent, diag);
    free(parent);
    return status;
}

/* Returns 0 or an errno value. */
static int write_whole(const char *path, int flags, const char *bytes, size_t length)
{
    int descriptor = open(path, O_WRONLY | O_CLOEXEC | flags, 0666);
    if (descriptor < 0)
        return errno;
    int error = 0;
    while (length > 0 && error == 0) {
        ssize_t count = write(descriptor, bytes, length);
        if (count >= 0) {
            bytes += count;
            length -= (size_t)count;
        } else if (errno != EINTR) {
            error = errno;
        }
    }
    if (close(descriptor) != 0 && error == 0)
        error = errno;
    return error;
}

/* A dotfile beside `path`: on the same file system, and passed over by readers of the folder. */
static char *draft_path(const char *path)
{
    const char *name = mg_path_name(path);
    return mg_format("%.*s.%.200s.%ld.part", (int)(name - path), path, name, (long)getpid());
}

mg_status mg_write_file(const char *path, const void *bytes, size_t length, const mg_diag *diag)
{
    int error = 0;
    if (mg_disk.kind(&mg_disk, path) == MG_PATH_SPECIAL) {
        error = write_whole(path, 0, bytes, length);
    } else {
        char *draft = draft_path(path);
        error = write_whole(draft, O_CREAT | O_TRUNC, bytes, length);
        if (error == 0 && rename(draft, path) != 0)
            error = errno;
        if (error != 0)
            (void)unlink(draft);
        free(draft);
    }
    return error ? cannot("write", path, error, diag) : MG_OK;
}

mg_status mg_remove_file(const char *path, const mg_diag *diag)
{
    return unlink(path) == 0 || errno == ENOENT ? MG_OK : cannot("remove", path, errno, diag);
}
