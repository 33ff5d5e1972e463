/* What the ways of writing a corpus share: claim.c looks before folder.c changes a folder or
 * commit.c a branch. */
#ifndef MARIOGEN_CORPUS_FOLDER_H
#define MARIOGEN_CORPUS_FOLDER_H

#include "checksums.h"
#include "mariogen/corpus/corpus.h"

struct mg_corpus {
    const mg_batch *batch;
    mg_corpus_options options;
    const mg_source *source; /* of what is there already */
    char *base;              /* the absolute folder that the manifest's paths start from */
    const mg_diag *diag;
    int lock; /* the folder, open */
    mg_ledger ledger;
    mg_manifest previous; /* empty unless there is a sound one */
    mg_entries found;     /* the files that are there now under names that a run writes */
};

/** Reads `ledger` and `previous`. */
mg_status mg_corpus_load(mg_corpus *corpus);

/** Empties those and `found`. */
void mg_corpus_forget(mg_corpus *corpus);

/** Fills in `found`, and fails if the run would overwrite somebody's work or mix with another. */
mg_status mg_corpus_claim(mg_corpus *corpus);

typedef enum {
    MG_REPLACED,
    MG_CARRIED_OVER, /* into the new manifest, as another shard's */
    MG_REMOVED,
    MG_LEFT_ALONE,
} mg_fate;

/** What becomes of a file that was found. Warns of one that stays though it is in the run's way. */
mg_fate mg_corpus_fate(const mg_corpus *corpus, mg_entry entry, const mg_diag *diag);

typedef mg_status (*mg_record_sink)(void *context, const mg_buffer *line);

/** Passes on the records of other shards' levels from `first` up to `end`. */
mg_status mg_corpus_keep_records(const mg_corpus *corpus, int64_t first, int64_t end,
                                 mg_record_sink sink, void *context);

/** Adds the manifest for these sorted files: the previous one's bytes, if it still holds. */
void mg_corpus_put_manifest(mg_buffer *out, const mg_corpus *corpus, const mg_entries *files);

/** Whether the batch makes that file. */
static inline bool mg_batch_writes(const mg_batch *batch, mg_file_id file)
{
    return file == MG_RECORDS_FILE ||
           (mg_batch_has(batch, file / 2) && (file % 2 == 0 || batch->pictures));
}

#endif
