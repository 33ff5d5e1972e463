/* Finding the corpus that --update makes again. */
#ifndef MARIOGEN_CORPUS_UPDATE_H
#define MARIOGEN_CORPUS_UPDATE_H

#include "mariogen/corpus/manifest.h"

/** Reads the manifest in `folder`, which is on `branch` unless that is NULL. `*out` must be empty,
 * and the caller frees it whatever the status. */
mg_status mg_read_manifest_to_update(mg_manifest *out, mg_git *git, const char *folder,
                                     const char *branch, const mg_diag *diag);

#endif
