/* A branch that other jobs may be moving too. */
#ifndef MARIOGEN_GIT_BRANCH_H
#define MARIOGEN_GIT_BRANCH_H

#include "mariogen/git/repository.h"

/** All zeros is an empty one. */
typedef struct {
    git_repository *repository;
    const char *name;
    char *ref;
    git_oid seen;    /* its value at the latest look; zeros if it did not exist */
    git_commit *tip; /* to build on, or NULL */
} mg_branch;

/** Refuses a bad name, and a branch that any work tree has checked out. `name` must outlive `*out`,
 *  which the caller frees whatever the status. */
mg_status mg_branch_open(mg_branch *out, mg_git *git, const char *name, const mg_diag *diag);

void mg_branch_free(mg_branch *branch);

/** Reads the tip. A branch that does not exist continues origin's of that name, if there is one. */
mg_status mg_branch_read_tip(mg_branch *branch, const mg_diag *diag);

/** Moves the branch, provided that it is as it was seen; `*moved` is false if it is not. */
mg_status mg_branch_move(const mg_branch *branch, bool *moved, const git_oid *commit,
                         const mg_diag *diag);

#endif
