/* Which files of a corpus are ours: a checksum for each, from its manifest or its journal. */
#ifndef MARIOGEN_CORPUS_LEDGER_H
#define MARIOGEN_CORPUS_LEDGER_H

#include "mariogen/batch.h"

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

uint64_t mg_product_checksum(const mg_product *product, bool picture);

/** Of a file as it is now. The kind of line end makes no difference. */
uint64_t mg_file_checksum(const char *folder, mg_file_id id);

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

typedef enum {
    MG_NO_LEDGER,
    MG_FOREIGN_MANIFEST, /* a file of that name that is not ours, or is damaged */
    MG_FINISHED,
    MG_UNFINISHED,
} mg_ledger_kind;

/** All zeros is an empty one. */
typedef struct {
    mg_ledger_kind kind;
    uint64_t seed;
    uint64_t recipe; /* as mg_batch_recipe */
    int64_t first;   /* the range of the run that is unfinished */
    int64_t count;
    mg_entries entries;
} mg_ledger;

/** Fails only for a manifest of a newer format. The caller frees the entries. */
mg_status mg_ledger_read(mg_ledger *out, const char *folder, const mg_diag *diag);

/** Adds the start of a journal for a run. Each entry then follows on a line. */
void mg_journal_put_head(mg_buffer *out, const mg_batch *batch);
void mg_journal_put_entry(mg_buffer *out, mg_entry entry);

/** Adds the manifest of a corpus with these sorted files. */
void mg_manifest_put(mg_buffer *out, const mg_batch *batch, const mg_entries *files);

#endif
