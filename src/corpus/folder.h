/* What the two halves of writing a corpus share: claim.c looks before folder.c changes anything. */
#ifndef MARIOGEN_CORPUS_FOLDER_H
#define MARIOGEN_CORPUS_FOLDER_H

#include "ledger.h"
#include "mariogen/corpus.h"

struct mg_corpus {
    const mg_batch *batch;
    mg_corpus_options options;
    const mg_diag *diag;
    int lock; /* the folder, open */
    mg_ledger ledger;
    mg_entries found; /* the files that are there now under names that a run writes */
};

/** Fills in `found`, and fails if the run would overwrite somebody's work or mix with another. */
mg_status mg_corpus_claim(mg_corpus *corpus);

/** Whether the batch makes that file. */
static inline bool mg_batch_writes(const mg_batch *batch, mg_file_id file)
{
    return file == MG_RECORDS_FILE ||
           (mg_batch_has(batch, file / 2) && (file % 2 == 0 || batch->pictures));
}

#endif
