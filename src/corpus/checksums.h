/* Which files of a corpus are ours: a checksum for each, from its manifest or its journal. */
#ifndef MARIOGEN_CORPUS_CHECKSUMS_H
#define MARIOGEN_CORPUS_CHECKSUMS_H

#include "mariogen/corpus/manifest.h"

#define MG_MANIFEST "manifest.json"
#define MG_RECORDS "levels.jsonl"
#define MG_JOURNAL ".unfinished"

/** A file that a corpus may have: twice a level's number, plus 1 for its picture. */
typedef int64_t mg_file_id;

#define MG_RECORDS_FILE INT64_MAX

static inline mg_file_id mg_file_of(int64_t level, bool picture)
{
    return 2 * level + picture;
}

/** False for a name that no run writes. */
bool mg_file_id_of(mg_file_id *id, const char *name);

/** A new string that the caller frees. */
char *mg_file_name(mg_file_id id);

/** Extends the checksum of a text, which begins at 0, with whole lines that end in LF. */
uint64_t mg_checksum_lines(uint64_t checksum, const mg_buffer *lines);

uint64_t mg_generated_level_checksum(const mg_generated_level *product, bool picture);

/** Of a file as it is now. The kind of line end makes no difference. */
uint64_t mg_file_checksum(const mg_source *source, const char *folder, mg_file_id id);

typedef struct {
    mg_file_id file;
    uint64_t checksum;
} mg_entry;

/** In order of file, once sorted. A journal may have several checksums for one file. */
typedef MG_LIST(mg_entry) mg_entries;

void mg_entries_sort(mg_entries *entries);

/** The first entry for a file among sorted ones, or NULL. */
const mg_entry *mg_entries_find(const mg_entries *entries, mg_file_id file);

bool mg_entries_have(const mg_entries *entries, mg_entry entry);

/** Adds those of a manifest's `files` that have names which a run writes. */
void mg_entries_add_listed(mg_entries *entries, const cJSON *files);

/** Adds the files in a folder that have such names, sorted and without their checksums. */
mg_status mg_entries_add_found(mg_entries *entries, const mg_source *source, const char *folder,
                               const mg_diag *diag);

typedef enum {
    MG_NO_LEDGER,
    MG_FOREIGN_MANIFEST, /* a file of that name that is not ours, or is damaged */
    MG_FINISHED,
    MG_UNFINISHED,
} mg_ledger_kind;

/** All zeros is an empty one. */
typedef struct mg_ledger {
    mg_ledger_kind kind;
    uint64_t seed;
    uint64_t recipe; /* as mg_batch_recipe */
    int64_t first;   /* the range of the run that is unfinished */
    int64_t count;
    mg_entries entries;
} mg_ledger;

/** Fails only for a manifest of a newer format. The caller frees the entries. */
mg_status mg_ledger_read(mg_ledger *out, const mg_source *source, const char *folder,
                         const mg_diag *diag);

/** Adds the start of a journal for a run. Each entry then follows on a line. */
void mg_journal_put_head(mg_buffer *out, const mg_batch *batch);
void mg_journal_put_entry(mg_buffer *out, mg_entry entry);

/** Adds the manifest of a corpus with these sorted files, which is in the absolute folder `base`.
 */
void mg_manifest_put(mg_buffer *out, const mg_batch *batch, const mg_entries *files,
                     const char *base);

/** As mg_manifest_read, for a file whose paths start from `base`. */
mg_status mg_manifest_load(mg_manifest *out, const mg_source *source, const char *path,
                           const char *base, const mg_diag *diag);

bool mg_manifest_has_options(const mg_manifest *manifest, const mg_batch *batch);

/** Whether an old manifest is still true of a corpus, though the commit or release has moved on. */
bool mg_manifest_holds(const mg_manifest *manifest, const mg_batch *batch, const mg_entries *files);

/** Appends a phrase for each way in which the batch's inputs and generator are not the manifest's.
 */
void mg_manifest_put_causes(mg_strings *causes, const mg_manifest *manifest, const mg_batch *batch);

#endif
