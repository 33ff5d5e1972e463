/* Reading `manifest.json`, to make its corpus again or to check that corpus for drift. */
#ifndef MARIOGEN_CORPUS_MANIFEST_H
#define MARIOGEN_CORPUS_MANIFEST_H

#include "mariogen/base/json.h"
#include "mariogen/corpus/batch.h"

/** All zeros is an empty one. */
typedef struct {
    char *path;
    char *base;      /* the absolute folder that its paths start from */
    mg_buffer bytes; /* of the file */
    mg_json *json;   /* which the constant strings point into */

    const char *version;
    int32_t revision;
    uint64_t seed;
    mg_assembly_options assembly;
    bool paper;
    bool pictures;
    size_t dialect; /* an mg_dialect */
    int64_t budget;
    mg_strings required;
    const char *redo; /* or NULL, as is the next */
    const char *game;
    bool planned;
    mg_strings settings;
    mg_sampling sampling; /* what it does not give is below 0 */
    mg_inputs inputs;     /* which cannot be read until they are recalled */

    MG_LIST(int64_t) levels; /* their numbers, rising; shards may have left gaps */
    struct mg_ledger *ledger;
} mg_manifest;

/** Reads a manifest, or a folder's, from disk or history. The caller frees `*out` whatever the
 *  status. */
mg_status mg_manifest_read(mg_manifest *out, mg_git *git, const char *path, const mg_diag *diag);

void mg_manifest_free(mg_manifest *manifest);

/** Makes `manifest->inputs` give the very files that were recorded: from where they were if they
 *  are unchanged, and otherwise from git. Each that cannot be found is reported. */
mg_status mg_manifest_recall(mg_manifest *manifest, mg_git *git, const mg_diag *diag);

/** Appends the manifest's inputs as they are today, ready to record. One that came through a pipe
 *  has no today, and is recalled. */
mg_status mg_manifest_revisit(mg_inputs *inputs, const mg_manifest *manifest, mg_git *git,
                              const mg_diag *diag);

/** Whether a level's tiles are the ones that were recorded. */
bool mg_manifest_agrees(const mg_manifest *manifest, const mg_generated_level *product);

/** All zeros is an empty one. */
typedef struct {
    mg_strings files;  /* a line for each that is changed, edited, missing or extra */
    mg_strings causes; /* what is not as it was; there may be some even if no level is affected */
} mg_drift;

/** Compares the manifest's folder with what the batch makes, and writes nothing. MG_UNMET if they
 *  differ. The caller frees both lists of `*out` whatever the status. */
mg_status mg_manifest_check(mg_drift *out, const mg_manifest *manifest, const mg_batch *batch,
                            const mg_source *source, const mg_diag *diag);

#endif
