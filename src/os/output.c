#include "mariogen/os/output.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include "mariogen/base/paths.h"
#include "mariogen/base/random.h"
#include "mariogen/os/files.h"

#define ATTRIBUTE "user.mariogen.checksum"

enum {
    MAX_BACKUPS_NAMED = 5,
    CHECKSUM_DIGITS = 16,
};

static uint64_t identity_of(const struct stat *info)
{
    return mg_mix((uint64_t)info->st_dev, (uint64_t)info->st_ino);
}

void mg_output_protect(mg_output *output, const char *path)
{
    struct stat info;
    if ((strcmp(path, "-") == 0 ? fstat(STDIN_FILENO, &info) : stat(path, &info)) == 0 &&
        (S_ISREG(info.st_mode) || S_ISDIR(info.st_mode)))
        mg_hash_map_set(&output->inputs, identity_of(&info), 1);
}

static bool is_protected(const mg_output *output, const char *path)
{
    struct stat info;
    return stat(path, &info) == 0 && mg_hash_map_get(&output->inputs, identity_of(&info)) != 0;
}

static bool is_input(const mg_output *output, const char *path)
{
    char *real = output->inputs.count > 0 ? realpath(path, NULL) : NULL;
    bool found = real && is_protected(output, real);
    if (real && (!output->is_read_in_folder || output->is_read_in_folder(mg_path_name(real)))) {
        for (char *slash; !found && (slash = strrchr(real, '/')) != NULL;) {
            *slash = '\0';
            found = is_protected(output, real);
        }
    }
    free(real);
    return found;
}

mg_status mg_output_check(const mg_output *output, const char *path)
{
    if (is_input(output, path))
        return mg_fail(output->diag, MG_IN_FILE(path), "this is %s",
                       output->advice
                           ? output->advice
                           : "an input, and the output would replace it; write somewhere else");
    return mg_is_read_only(path) ? mg_cannot("write", path, MG_READ_ONLY_ERROR, output->diag)
                                 : MG_OK;
}

/* The file's name counts too: output that somebody renamed is theirs. False if it cannot be read.
 */
static bool checksum_file(char digits[CHECKSUM_DIGITS + 1], const char *path, const char *name)
{
    FILE *file = fopen(path, "rb");
    if (!file)
        return false;
    uint64_t checksum = mg_hash_text(name);
    char block[1 << 14];
    for (size_t length; (length = fread(block, 1, sizeof block, file)) > 0;)
        checksum = mg_mix(checksum, mg_hash(block, length));
    bool whole = !ferror(file);
    (void)fclose(file);
    (void)snprintf(digits, CHECKSUM_DIGITS + 1, "%016" PRIx64, checksum);
    return whole;
}

static bool needs_backup(const char *path, const char *new_checksum)
{
    struct stat info;
    if (stat(path, &info) != 0 || info.st_size == 0)
        return false;
    char found[CHECKSUM_DIGITS + 1];
    char written[CHECKSUM_DIGITS + 1] = "";
    (void)getxattr(path, ATTRIBUTE, written, CHECKSUM_DIGITS);
    return !checksum_file(found, path, mg_path_name(path)) ||
           (strcmp(found, new_checksum) != 0 && strcmp(found, written) != 0);
}

/* Backups are numbered as GNU cp numbers them, and readers pass over a name that ends in a tilde.
 */
static mg_status make_backup(mg_output *output, const mg_atomic_file *file)
{
    char *backup = NULL;
    int error = EEXIST;
    for (int32_t number = 1; error == EEXIST; number++) {
        free(backup);
        backup = mg_format("%s.~%d~", file->target, number);
        error = link(file->target, backup) == 0 ? 0 : errno;
    }
    if (error != 0) /* the file system has no hard links */
        error = rename(file->target, backup) == 0 ? 0 : errno;
    if (error == 0 && ++output->backups <= MAX_BACKUPS_NAMED)
        mg_warn(output->diag, MG_IN_FILE(file->path),
                "this was edited, or is not known to be mariogen's, so it is kept as %s", backup);
    free(backup);
    return error == 0 ? MG_OK : mg_cannot("make a backup", file->path, error, output->diag);
}

mg_status mg_output_commit(mg_output *output, mg_atomic_file *file)
{
    if (!mg_atomic_file_flush(file) || !file->scratch)
        return mg_atomic_file_commit(file, output->diag);
    char checksum[CHECKSUM_DIGITS + 1] = "unknown";
    if (checksum_file(checksum, file->scratch, mg_path_name(file->target)))
        (void)fsetxattr(file->descriptor, ATTRIBUTE, checksum, CHECKSUM_DIGITS, 0);
    mg_status status = mg_output_check(output, file->path);
    if (status == MG_OK && needs_backup(file->target, checksum))
        status = make_backup(output, file);
    if (status == MG_OK)
        return mg_atomic_file_commit(file, output->diag);
    mg_atomic_file_discard(file);
    return status;
}

mg_status mg_output_write(mg_output *output, const char *path, const void *bytes, size_t length)
{
    mg_atomic_file file;
    mg_atomic_file_open(&file, path, NULL);
    mg_atomic_file_add(&file, bytes, length);
    return mg_output_commit(output, &file);
}

void mg_output_close(mg_output *output)
{
    if (output->backups > MAX_BACKUPS_NAMED)
        mg_warn(output->diag, MG_NOWHERE,
                "%" PRId64 " more files were in the way, and each is kept as NAME.~N~",
                output->backups - MAX_BACKUPS_NAMED);
    mg_hash_map_free(&output->inputs);
}
