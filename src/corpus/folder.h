/* What the ways of writing a corpus share: overwrite_check.c looks before folder.c changes a folder
 * or commit.c a branch. */
#ifndef MARIOGEN_CORPUS_FOLDER_H
#define MARIOGEN_CORPUS_FOLDER_H

#include "known_files.h"
#include "mariogen/corpus/checksums.h"
#include "mariogen/corpus/corpus.h"
#include "mariogen/corpus/manifest.h"

struct mg_corpus {
    const mg_batch *batch;
    mg_corpus_options options;
    const mg_source *source; /* of what is there already */
    char *base;              /* the absolute folder that the manifest's paths start from */
    const mg_diag *diag;
    int lock; /* the folder, open */
    mg_known_files known;
    mg_manifest previous;     /* empty unless there is one with no mistake */
    mg_file_entries found;    /* the files that are there now under names that a run writes */
    mg_level_numbers skipped; /* by the batch, so far */
    bool appends; /* the batch's records can be added to the end of those that are there */
};

/** Reads `known` and `previous`. */
mg_status mg_corpus_load(mg_corpus *corpus);

/** Empties those and `found`. */
void mg_corpus_unload(mg_corpus *corpus);

/** Fills in `found`, and fails if the run would overwrite somebody's work or mix with another. */
mg_status mg_corpus_check_overwrite(mg_corpus *corpus);

typedef enum {
    MG_REPLACED,
    MG_CARRIED_OVER, /* into the new manifest, as another shard's */
    MG_REMOVED,
    MG_LEFT_ALONE,
} mg_file_outcome;

/** What becomes of a file that was found. Warns of one that stays though it is in the run's way. */
mg_file_outcome mg_outcome_of_file(const mg_corpus *corpus, mg_file_entry entry,
                                   const mg_diag *diag);

typedef mg_status (*mg_record_sink)(void *context, const mg_buffer *line);

/** Passes on the records that are there for known levels from `first` up to `end`. */
mg_status mg_corpus_read_records(const mg_corpus *corpus, int64_t first, int64_t end,
                                 mg_record_sink sink, void *context);

/** Whether the batch is a shard that comes after every level in a folder on disk, so that the
 * records there need be neither read nor copied. */
bool mg_corpus_can_append(const mg_corpus *corpus);

/** As mg_corpus_read_records, if the batch is a shard and so keeps the records of others. */
mg_status mg_corpus_keep_records(const mg_corpus *corpus, int64_t first, int64_t end,
                                 mg_record_sink sink, void *context);

/** The levels that other shards skipped, if the batch is a shard. The caller frees the list. */
mg_level_numbers mg_corpus_skipped_by_others(const mg_corpus *corpus);

/** Adds the manifest for these sorted files: the previous one's bytes, if it still holds. */
void mg_corpus_put_manifest(mg_buffer *out, const mg_corpus *corpus, const mg_file_entries *files);

/** Whether the batch makes that file. */
static inline bool mg_batch_writes(const mg_batch *batch, mg_file_id file)
{
    return file == MG_RECORDS_FILE ||
           (mg_batch_has(batch, file / 2) && (file % 2 == 0 || batch->pictures));
}

#endif
