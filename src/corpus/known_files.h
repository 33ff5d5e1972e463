/* Which files in a folder an earlier run wrote, from its manifest or, if it was interrupted, its
 * journal. */
#ifndef MARIOGEN_CORPUS_KNOWN_FILES_H
#define MARIOGEN_CORPUS_KNOWN_FILES_H

#include "mariogen/corpus/checksums.h"

typedef enum {
    MG_NO_CORPUS,
    MG_FOREIGN_MANIFEST, /* a file of that name that is not ours, or is damaged */
    MG_FINISHED,
    MG_UNFINISHED,
} mg_corpus_state;

/** All zeros is an empty one. */
typedef struct {
    mg_corpus_state kind;
    uint64_t seed;
    uint64_t recipe; /* as mg_recipe */
    int64_t first;   /* the range of the run that is unfinished */
    int64_t count;
    mg_file_entries entries;
    mg_level_numbers skipped;
} mg_known_files;

/** `manifest` is the folder's, or NULL if there is none that parses. Fails only for a manifest of a
 * newer format. The caller frees both lists. */
mg_status mg_known_files_read(mg_known_files *out, const mg_source *source, const char *folder,
                              mg_json *manifest, const mg_diag *diag);

/** Adds the start of a journal for a run. Each entry then follows on a line. */
void mg_journal_put_head(mg_buffer *out, const mg_batch *batch);
void mg_journal_put_entry(mg_buffer *out, mg_file_entry entry);
void mg_journal_put_skipped(mg_buffer *out, int64_t level);

#endif
