#include "mariogen/git/branch.h"

#include <time.h>

#include "mariogen/base/line_reader.h"
#include "mariogen/os/disk.h"

#define HEADS "refs/heads/"

enum {
    MAX_HEAD = 4096,  /* bytes */
    LOCK_TRIES = 100, /* a live job holds the lock only while it writes one line */
    LOCK_WAIT_NANOSECONDS = 10000000,
};

/* Whether a work tree's own folder in .git has the branch checked out, or is rebasing it. */
static bool is_using(const mg_branch *branch, const char *folder)
{
    static const char *const files[] = {"HEAD", "rebase-merge/head-name", "rebase-apply/head-name"};
    char *line = mg_format("ref: %s\n", branch->ref);
    mg_buffer text = {0};
    bool found = false;
    for (size_t i = 0; i < MG_COUNT_OF(files) && !found; i++) {
        char *path = mg_path_join(folder, files[i]);
        found = mg_read_text(&text, &mg_disk, path, MAX_HEAD, NULL) == MG_OK &&
                strcmp(mg_buffer_text(&text), i == 0 ? line : strchr(line, ' ') + 1) == 0;
        free(path);
    }
    mg_buffer_free(&text);
    free(line);
    return found;
}

/* git_branch_is_checked_out would miss a branch that has no commit yet. */
static bool is_checked_out(const mg_branch *branch)
{
    const char *common = git_repository_commondir(branch->repository);
    git_repository *main_tree = NULL;
    bool bare = git_repository_open(&main_tree, common) == 0 && git_repository_is_bare(main_tree);
    git_repository_free(main_tree);
    bool found = !bare && is_using(branch, common);
    git_strarray linked = {0};
    (void)git_worktree_list(&linked, branch->repository);
    for (size_t i = 0; i < linked.count && !found; i++) {
        char *folder = mg_format("%sworktrees/%s", common, linked.strings[i]);
        found = is_using(branch, folder);
        free(folder);
    }
    git_strarray_dispose(&linked);
    return found;
}

mg_status mg_branch_open(mg_branch *out, mg_git *git, const char *name, const mg_diag *diag)
{
    *out = (mg_branch){0};
    if (mg_git_require(git, MG_NOWHERE, "--commit", diag) != MG_OK)
        return MG_ERROR;
    if (strncmp(name, HEADS, strlen(HEADS)) == 0)
        name += strlen(HEADS);
    *out = (mg_branch){
        .repository = git->repository, .name = name, .ref = mg_format(HEADS "%s", name)};
    int valid = 0;
    if (git_branch_name_is_valid(&valid, name) != 0 || !valid)
        return mg_fail(diag, MG_NOWHERE,
                       "--commit '%s' is no name for a branch; give one such as corpora", name);
    if (is_checked_out(out))
        return mg_fail(
            diag, MG_NOWHERE,
            "the branch '%s' is checked out, and its work tree would fall behind it; "
            "give --commit another branch, or leave it out and commit the folder with git",
            name);
    return MG_OK;
}

void mg_branch_free(mg_branch *branch)
{
    git_commit_free(branch->tip);
    free(branch->ref);
    *branch = (mg_branch){0};
}

mg_status mg_branch_read_tip(mg_branch *branch, const mg_diag *diag)
{
    git_commit_free(branch->tip);
    branch->tip = NULL;
    git_reference *ref = NULL;
    int error = git_reference_lookup(&ref, branch->repository, branch->ref);
    const git_oid *target = error == 0 ? git_reference_target(ref) : NULL;
    branch->seen = target ? *target : (git_oid){0};
    git_reference_free(ref);
    if (error == 0 && !target)
        return mg_fail(diag, MG_NOWHERE, "'%s' stands for another branch; give --commit that one",
                       branch->name);
    git_oid tip = branch->seen;
    if (error == GIT_ENOTFOUND) {
        /* A fresh clone has only this, and a commit with no parent could not be pushed. */
        char *remote = mg_format("refs/remotes/origin/%s", branch->name);
        error = git_reference_name_to_id(&tip, branch->repository, remote);
        free(remote);
        if (error == GIT_ENOTFOUND)
            return MG_OK;
    }
    if (error != 0 || git_commit_lookup(&branch->tip, branch->repository, &tip) != 0)
        return mg_fail(diag, MG_NOWHERE, "cannot read the branch '%s': %s; run 'git fsck'",
                       branch->name, mg_git_error());
    return MG_OK;
}

mg_status mg_branch_move(const mg_branch *branch, bool *moved, const git_oid *commit,
                         const mg_diag *diag)
{
    int error = GIT_ELOCKED;
    for (int32_t tries = 0; error == GIT_ELOCKED && tries < LOCK_TRIES; tries++) {
        if (tries > 0)
            (void)nanosleep(&(struct timespec){0, LOCK_WAIT_NANOSECONDS}, NULL);
        /* Without force even a match is refused. An id of zeros means that it must not exist. */
        git_reference *ref = NULL;
        error = git_reference_create_matching(&ref, branch->repository, branch->ref, commit, true,
                                              &branch->seen, "mariogen generate");
        git_reference_free(ref);
    }
    *moved = error == 0;
    if (error == 0 || error == GIT_EMODIFIED || error == GIT_ENOTFOUND)
        return MG_OK;
    return mg_fail(diag, MG_NOWHERE, "cannot move the branch '%s': %s; %s", branch->name,
                   mg_git_error(),
                   error == GIT_ELOCKED ? "if no git is running, remove that lock"
                                        : "check the repository's permissions and branch names");
}
