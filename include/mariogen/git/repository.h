/* The inside of an mg_git. Only its sources may be used by several threads at once. */
#ifndef MARIOGEN_GIT_REPOSITORY_H
#define MARIOGEN_GIT_REPOSITORY_H

#include <git2.h>
#include <pthread.h>

#include "mariogen/git/blob_id.h"
#include "mariogen/git/git_source.h"

typedef struct {
    mg_source source;
    mg_git *git;
    bool disk_wins;
} mg_git_view;

typedef struct {
    char *name;
    mg_git_id commit; /* none if the name is a tree's */
    git_oid tree;
} mg_revision;

struct mg_git {
    mg_git_view everything;
    mg_git_view past; /* takes every path for `REV:path` */
    pthread_mutex_t lock;
    char *folder;

    bool sought;                /* the next four are settled */
    bool started;               /* libgit2 */
    git_repository *repository; /* or NULL */
    char *root;                 /* absolute: of the work tree, or of a bare repository */
    char *refusal; /* why the repository that is there did not open, and the fix; or NULL */

    MG_LIST(mg_revision) revisions;
    /* libgit2 caches no large tree, and would parse a corpus's again for each of its levels. */
    git_tree *recent;
    char *recent_key;
};

/** Opens the repository, the first time. False if there is none, or it has a `refusal`. */
bool mg_git_open(mg_git *git);

/** The same, reporting the cause of a failure. `user` is what needs it, such as "--commit". */
mg_status mg_git_require(mg_git *git, mg_location location, const char *user, const mg_diag *diag);

/** What a revision stood for when it was first asked about, until the next call; or NULL, after a
 *  report. The repository must be open. */
const mg_revision *mg_git_resolve(mg_git *git, const char *name, mg_location location,
                                  const mg_diag *diag);

/** From now on `name` stands for this commit. */
void mg_git_pin(mg_git *git, const char *name, const git_commit *commit);

/** What follows the colon of `REV:path` as a tidy path from the root, which the caller frees. As in
 *  git, one that starts with `./` or `../` is from the current folder. */
char *mg_git_path(const mg_git *git, const char *typed);

/** Replaces `bytes` with a blob's; false if there is no such blob or no repository. */
bool mg_git_read_blob(mg_git *git, mg_buffer *bytes, const mg_git_id *id);

bool mg_git_has_object(mg_git *git, const mg_git_id *id);

/** libgit2's words for its latest failure on this thread. */
const char *mg_git_error(void);

mg_git_id mg_git_id_of(const git_oid *oid);

#endif
