/* `manifest.json`, which says how a corpus was made, so that it can be made again or checked. */
#ifndef MARIOGEN_CORPUS_MANIFEST_H
#define MARIOGEN_CORPUS_MANIFEST_H

#include "mariogen/corpus/checksums.h"
#include "mariogen/corpus/tracked_inputs.h"
#include "mariogen/generate/batch.h"

/** All zeros is an empty one. */
typedef struct {
    char *path;
    char *base;      /* the absolute folder that its paths start from */
    mg_buffer bytes; /* of the file */
    mg_json *json;   /* which the constant strings point into */

    const char *version;
    int32_t revision;
    mg_generate_options options; /* with the seed */
    mg_tracked_inputs inputs;    /* which cannot be read before mg_load_recorded_inputs */
    mg_level_numbers levels;     /* sorted, with the skipped ones; shards may have left gaps */
    mg_level_numbers skipped;    /* sorted; those that did not reach their cells of --cover */
    mg_file_entries files;       /* sorted */
} mg_manifest;

/* manifest_read.c */

/** Reads a manifest, or a folder's, from the disk or from git. The caller frees `*out` whatever the
 * status. */
mg_status mg_manifest_read(mg_manifest *out, mg_git *git, const char *path, const mg_diag *diag);

/** As mg_manifest_read, for a file whose paths start from `base`. */
mg_status mg_manifest_load(mg_manifest *out, const mg_source *source, const char *path,
                           const char *base, const mg_diag *diag);

void mg_manifest_free(mg_manifest *manifest);

/* manifest_write.c */

/** Adds the manifest of a corpus with these sorted files and skipped levels, which is in the
 * absolute folder `base`.
 */
void mg_manifest_put(mg_buffer *out, const mg_batch *batch, const mg_tracked_inputs *inputs,
                     const mg_file_entries *files, const mg_level_numbers *skipped,
                     const char *base);

bool mg_manifest_has_options(const mg_manifest *manifest, const mg_batch *batch);

/** Whether an old manifest is still true of a corpus, though the commit or release has moved on. */
bool mg_manifest_holds(const mg_manifest *manifest, const mg_batch *batch,
                       const mg_tracked_inputs *inputs, const mg_file_entries *files,
                       const mg_level_numbers *skipped);

/* recorded_inputs.c */

/** Makes `manifest->inputs` give the very files that were recorded: from where they were if they
 * are unchanged, and otherwise from git. Each that cannot be found is reported. */
mg_status mg_load_recorded_inputs(mg_manifest *manifest, mg_git *git, const mg_diag *diag);

/** Appends the manifest's inputs as they are today, ready to record. One that came through a pipe
 * is taken as it was recorded. */
mg_status mg_load_current_inputs(mg_tracked_inputs *inputs, const mg_manifest *manifest,
                                 mg_git *git, const mg_diag *diag);

/* old_inputs.c */

/** Says of each recorded input how it differs from today's, if it does. */
void mg_note_old_inputs(const mg_manifest *manifest, mg_git *git, const mg_diag *diag);

#endif
