/* A folder of generated levels. It is complete whenever it has a manifest; until then a journal
 * says which files are ours, so that the same command can finish the job. */
#ifndef MARIOGEN_CORPUS_CORPUS_H
#define MARIOGEN_CORPUS_CORPUS_H

#include "mariogen/corpus/tracked_inputs.h"
#include "mariogen/generate/batch.h"

/** A copy of the manifest that --update follows, kept until the new one is written. */
#define MG_MANIFEST_BEING_UPDATED ".updating"

typedef struct {
    const char *folder;
    const mg_tracked_inputs *inputs; /* with their commits found */
    bool shard;    /* leaves levels outside its range alone, and waits for other shards */
    bool force;    /* overwrites files that are not ours, or were edited */
    bool any_seed; /* takes the seed of an unfinished run of the same command, if there is one */
    bool update;   /* the options came from the manifest there, so it must outlast a failure */
} mg_corpus_options;

typedef struct mg_corpus mg_corpus;

/** Makes and locks the folder, and may change `batch->seed`. On MG_OK the caller closes `*out`.
 *  `batch` and `diag` must outlive it. */
mg_status mg_corpus_open(mg_corpus **out, mg_batch *batch, mg_corpus_options options,
                         const mg_diag *diag);

/** Runs the batch into the folder: the levels, `levels.jsonl` and, last, `manifest.json`. If a file
 *  is in the way, nothing is changed. */
mg_status mg_corpus_write(mg_corpus *corpus);

/** NULL is allowed. */
void mg_corpus_close(mg_corpus *corpus);

#endif
