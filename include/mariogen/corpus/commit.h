/* Writing a corpus as a commit, with no work tree and no index. */
#ifndef MARIOGEN_CORPUS_COMMIT_H
#define MARIOGEN_CORPUS_COMMIT_H

#include "mariogen/corpus/corpus.h"

/** Runs the batch into `options.folder`, a path from the root of `branch`, by the rules of a folder
 *  on disk. If another job moves the branch meanwhile, the commit goes on top of its work. `*id` is
 *  the new commit's, which the caller frees; NULL on failure, or if nothing changed. */
mg_status mg_commit_corpus(char **id, mg_git *git, const char *branch, const mg_batch *batch,
                           mg_corpus_options options, const mg_diag *diag);

#endif
