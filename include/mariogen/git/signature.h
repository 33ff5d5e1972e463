/* Who makes a commit, and when. libgit2's own default ignores the environment and needs a name. */
#ifndef MARIOGEN_GIT_SIGNATURE_H
#define MARIOGEN_GIT_SIGNATURE_H

#include <git2.h>

#include "mariogen/base/diag.h"

typedef enum {
    MG_AUTHOR,
    MG_COMMITTER,
} mg_signer;

/** From GIT_AUTHOR_* or GIT_COMMITTER_*, or else the configuration, or else mariogen's own name.
 *  On MG_OK the caller frees `*out`. */
mg_status mg_signature_new(git_signature **out, git_repository *repository, mg_signer signer,
                           const mg_diag *diag);

#endif
