/* Drift: a difference between a corpus and what its inputs give today. */
#ifndef MARIOGEN_CORPUS_DRIFT_H
#define MARIOGEN_CORPUS_DRIFT_H

#include "mariogen/corpus/manifest.h"

/** Whether a level's tiles are the ones that were recorded. */
bool mg_manifest_agrees(const mg_manifest *manifest, const mg_generated_level *level);

/** Appends a phrase for each way in which today's inputs and generator are not the manifest's. */
void mg_manifest_put_causes(mg_strings *causes, const mg_manifest *manifest,
                            const mg_tracked_inputs *inputs);

/** All zeros is an empty one. */
typedef struct {
    mg_strings files;  /* a line for each that is changed, edited, missing or extra */
    mg_strings causes; /* what is not as it was; there may be some even if no level is affected */
    bool has_edits;    /* which an update overwrites only with --force */
} mg_drift;

/** Compares the manifest's folder with what the batch makes, and writes nothing. MG_UNMET if they
 * differ. The caller frees both lists of `*out` whatever the status. */
mg_status mg_manifest_check(mg_drift *out, const mg_manifest *manifest, const mg_batch *batch,
                            const mg_tracked_inputs *inputs, const mg_source *source,
                            const mg_diag *diag);

/** Adds the command that updates the corpus in `folder`, which may be `REV:path`. */
void mg_put_update_command(mg_buffer *out, const char *folder, bool force);

#endif
