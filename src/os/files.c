#define _DEFAULT_SOURCE /* NOLINT: for flock */
#include "mariogen/os/files.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

mg_status mg_cannot(const char *verb, const char *path, int error, const mg_diag *diag)
{
    if (error == MG_READ_ONLY_ERROR)
        return mg_fail(
            diag, MG_IN_FILE(path),
            "cannot %s: this file is read-only; make it writable with chmod, or write elsewhere",
            verb);
    const char *fix = "check the path and its permissions";
    if (error == ENOSPC || error == EDQUOT || error == EFBIG)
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
    return mg_cannot("make this folder", path, error, diag);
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

int mg_write_all(int descriptor, const void *bytes, size_t length)
{
    for (size_t done = 0; done < length;) {
        ssize_t count = write(descriptor, (const char *)bytes + done, length - done);
        if (count < 0 && errno != EINTR)
            return errno;
        done += count > 0 ? (size_t)count : 0;
    }
    return 0;
}

mg_status mg_remove_file(const char *path, const mg_diag *diag)
{
    if (mg_is_read_only(path))
        return mg_cannot("remove", path, MG_READ_ONLY_ERROR, diag);
    return unlink(path) == 0 || errno == ENOENT ? MG_OK : mg_cannot("remove", path, errno, diag);
}

bool mg_is_read_only(const char *path)
{
    struct stat info;
    return stat(path, &info) == 0 && S_ISREG(info.st_mode) &&
           ((info.st_mode & 0222) == 0 || (access(path, W_OK) != 0 && errno == EACCES));
}

/* The lock is on the folder itself, so it leaves no file behind and ends with the process. */
int mg_lock_folder(const char *path, bool wait)
{
    int descriptor = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    while (descriptor >= 0 && flock(descriptor, wait ? LOCK_EX : LOCK_EX | LOCK_NB) != 0) {
        if (errno == EINTR)
            continue;
        if (errno != EWOULDBLOCK)
            break;
        (void)close(descriptor);
        errno = EWOULDBLOCK;
        return -1;
    }
    return descriptor;
}

char *mg_get_attribute(const char *path, const char *name)
{
    char text[PATH_MAX];
    ssize_t length = getxattr(path, name, text, sizeof text);
    return length > 0 ? mg_strndup(text, (size_t)length) : NULL;
}

void mg_set_attribute(const char *path, const char *name, const char *text)
{
    (void)setxattr(path, name, text, strlen(text), 0);
}
