/* The inside of an mg_history. Only its sources may be used by several threads at once. */
#ifndef MARIOGEN_GIT_REPOSITORY_H
#define MARIOGEN_GIT_REPOSITORY_H

#include <git2.h>
#include <pthread.h>

#include "mariogen/git/blob_id.h"
#include "mariogen/git/git_source.h"

typedef struct {
    mg_source source;
    mg_history *history;
    bool disk_wins;
} mg_history_view;

typedef struct {
    char *name;
    mg_id commit; /* none if the name is a tree's */
    git_oid tree;
} mg_revision;

struct mg_history {
    mg_history_view everything;
    mg_history_view past; /* takes every path for `REV:path` */
    pthread_mutex_t lock;
    char *folder;

    bool sought;         /* the next four are settled */
    bool started;        /* libgit2 */
    git_repository *git; /* or NULL */
    char *root;          /* absolute: of the work tree, or of a bare repository */
    char *refusal;       /* why the repository that is there did not open, and the fix; or NULL */

    MG_LIST(mg_revision) revisions;
    /* libgit2 caches no large tree, and would parse a corpus's again for each of its levels. */
    git_tree *recent;
    char *recent_key;
};

/** Opens the repository, the first time. False if there is none, or it has a `refusal`. */
bool mg_history_open(mg_history *history);

/** The same, reporting the cause of a failure. `user` is what needs it, such as "--commit". */
mg_status mg_history_need(mg_history *history, mg_place place, const char *user,
                          const mg_diag *diag);

/** What a revision stood for when it was first asked about, until the next call; or NULL, after a
 *  report. The repository must be open. */
const mg_revision *mg_history_resolve(mg_history *history, const char *name, mg_place place,
                                      const mg_diag *diag);

/** From now on `name` stands for this commit. */
void mg_history_pin(mg_history *history, const char *name, const git_commit *commit);

/** What follows the colon of `REV:path` as a tidy path from the root, which the caller frees. As in
 *  git, one that starts with `./` or `../` is from the current folder. */
char *mg_history_path(const mg_history *history, const char *typed);

/** Replaces `bytes` with a blob's; false if there is no such blob or no repository. */
bool mg_history_read_blob(mg_history *history, mg_buffer *bytes, const mg_id *id);

bool mg_history_has_object(mg_history *history, const mg_id *id);

/** libgit2's words for its latest failure on this thread. */
const char *mg_git_error(void);

mg_id mg_id_of(const git_oid *oid);

#endif
