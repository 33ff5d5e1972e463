/* The files of a corpus and their checksums. */
#ifndef MARIOGEN_CORPUS_CHECKSUMS_H
#define MARIOGEN_CORPUS_CHECKSUMS_H
#include "mariogen/base/json.h"
#include "mariogen/generate/batch.h"

/** A file that a corpus may have: twice a level's number, plus 1 for its picture. */
typedef int64_t mg_file_id;

#define MG_RECORDS_FILE INT64_MAX

static inline mg_file_id mg_file_of(int64_t level, bool picture)
{
    return 2 * level + picture;
}

/** A new string that the caller frees. */
char *mg_file_name(mg_file_id id);

/** Extends the checksum of a text, which begins at 0, with whole lines that end in LF. */
uint64_t mg_checksum_lines(uint64_t checksum, const mg_buffer *lines);

uint64_t mg_generated_level_checksum(const mg_generated_level *level, bool picture);

/** Of a file as it is now. The kind of line end makes no difference. */
uint64_t mg_file_checksum(const mg_source *source, const char *folder, mg_file_id id);

typedef struct {
    mg_file_id file;
    uint64_t checksum;
} mg_file_entry;

/** In order of file, once sorted. A journal may have several checksums for one file. */
typedef MG_LIST(mg_file_entry) mg_file_entries;

void mg_entries_sort(mg_file_entries *entries);

/** The first entry for a file among sorted ones, or NULL. */
const mg_file_entry *mg_entries_find(const mg_file_entries *entries, mg_file_id file);

bool mg_entries_have(const mg_file_entries *entries, mg_file_entry entry);

/** Adds an entry, unless no run writes a file of that name. `checksum` is hexadecimal. */
void mg_entries_add(mg_file_entries *entries, const char *name, const char *checksum);

/** Adds those of a manifest's `files` that have names which a run writes. */
void mg_entries_add_listed(mg_file_entries *entries, const cJSON *files);

/** Adds the files in a folder that have such names, sorted and without their checksums. */
mg_status mg_entries_add_found(mg_file_entries *entries, const mg_source *source,
                               const char *folder, const mg_diag *diag);

/** Numbers of levels, rising once they are sorted. */
typedef MG_LIST(int64_t) mg_level_numbers;

/** Also drops any that is there twice. */
void mg_numbers_sort(mg_level_numbers *numbers);

bool mg_numbers_have(const mg_level_numbers *numbers, int64_t level);

#endif
