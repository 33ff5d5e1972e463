#include "mariogen/os/files.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

mg_status mg_cannot(const char *verb, const char *path, int error, const mg_diag *diag)
{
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
    return unlink(path) == 0 || errno == ENOENT ? MG_OK : mg_cannot("remove", path, errno, diag);
}
