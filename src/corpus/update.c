#include "update.h"

#include "mariogen/base/paths.h"
#include "mariogen/corpus/corpus.h"
#include "mariogen/corpus/drift.h"
#include "mariogen/generate/command_line.h"
#include "mariogen/git/branch.h"
#include "mariogen/os/disk.h"

static mg_status read_from_branch(mg_manifest *out, mg_git *git, const char *folder,
                                  const char *name, const mg_diag *diag)
{
    mg_branch branch;
    mg_status status = mg_branch_open(&branch, git, name, diag);
    if (status == MG_OK)
        status = mg_branch_read_tip(&branch, diag);
    if (status != MG_OK) {
        mg_branch_free(&branch);
        return status;
    }
    const mg_source *source = &git->past.source;
    char *path = mg_path_follow("", folder);
    char *base = mg_path_follow(git->root, path);
    char *file = mg_format("%s:%s%s" MG_MANIFEST, branch.name, path, *path ? "/" : "");
    if (branch.tip)
        mg_git_pin(git, branch.name, branch.tip);
    if (branch.tip && source->kind(source, file) == MG_PATH_FILE)
        status = mg_manifest_load(out, source, file, base, diag);
    else
        status = mg_fail(diag, MG_NOWHERE,
                         "the branch '%s' has no corpus at '%s' to update; fetch the branch, or "
                         "commit a corpus there first with --seed or --manifest",
                         branch.name, folder);
    free(file);
    free(base);
    free(path);
    mg_branch_free(&branch);
    return status;
}

static mg_status read_from_folder(mg_manifest *out, mg_git *git, const char *folder,
                                  const mg_diag *diag)
{
    if (mg_revision_end(folder))
        return mg_fail(diag, MG_IN_FILE(folder),
                       "this is no folder on disk; to update a corpus on a branch, give --commit "
                       "BRANCH -o PATH");
    if (mg_disk.kind(&mg_disk, folder) != MG_PATH_FOLDER)
        return mg_fail(diag, MG_IN_FILE(folder),
                       "there is no corpus here to update; give -o a folder that generate wrote");
    char *manifest = mg_path_join(folder, MG_MANIFEST);
    char *copy = mg_path_join(folder, MG_MANIFEST_BEING_UPDATED);
    bool resumes = mg_disk.kind(&mg_disk, manifest) == MG_PATH_MISSING &&
                   mg_disk.kind(&mg_disk, copy) == MG_PATH_FILE;
    mg_status status = mg_manifest_read(out, git, resumes ? copy : folder, diag);
    free(copy);
    free(manifest);
    return status;
}

mg_status mg_read_manifest_to_update(mg_manifest *out, mg_git *git, const char *folder,
                                     const char *branch, const mg_diag *diag)
{
    return branch ? read_from_branch(out, git, folder, branch, diag)
                  : read_from_folder(out, git, folder, diag);
}

void mg_put_update_command(mg_buffer *out, const char *folder, bool force)
{
    const char *colon = mg_revision_end(folder);
    mg_buffer_puts(out, "mariogen generate --update");
    if (colon) {
        char *revision = mg_strndup(folder, (size_t)(colon - folder));
        /* A revision such as HEAD or v1~2 is no branch to commit on. */
        if (*revision && strcmp(revision, "HEAD") != 0 && !strpbrk(revision, "~^@")) {
            mg_buffer_puts(out, " --commit ");
            mg_put_shell_word(out, revision);
        }
        free(revision);
        folder = colon[1] ? colon + 1 : ".";
    }
    mg_buffer_puts(out, " -o ");
    mg_put_shell_word(out, folder);
    mg_buffer_puts(out, force ? " --force" : "");
}
