/* One run of `generate`: its options, as typed or as a manifest records them, turned into a batch
 * that is ready to run. */
#ifndef MARIOGEN_CORPUS_RUN_H
#define MARIOGEN_CORPUS_RUN_H

#include "mariogen/corpus/corpus.h"
#include "mariogen/corpus/manifest.h"

/** It points into itself, so it must not be copied. */
typedef struct {
    mg_generate_options options;
    mg_manifest manifest;      /* that --manifest, --check or --update follows; or empty */
    mg_tracked_inputs current; /* the inputs as they are today; empty with --manifest */
    mg_inputs inputs;          /* as the generator sees them */
    char *game_names;
    mg_git *git;
    mg_generation generation;
    mg_batch batch;
    mg_corpus_options corpus;
} mg_run;

/** `options` must have passed mg_check_generate_options. They, `git` and `diag` must outlive
 * `*out`, which the caller frees whatever the status. */
mg_status mg_run_open(mg_run *out, const mg_generate_options *options, mg_git *git,
                      const mg_diag *diag);
void mg_run_free(mg_run *run);

#endif
