/* The names of the files in a corpus, which is a folder that `generate` writes. */
#ifndef MARIOGEN_LEVEL_CORPUS_LAYOUT_H
#define MARIOGEN_LEVEL_CORPUS_LAYOUT_H

#include <stdbool.h>
#include <stdint.h>

#define MG_MANIFEST "manifest.json"
#define MG_RECORDS "levels.jsonl"
#define MG_JOURNAL ".unfinished" /* stands in for the manifest until the corpus is complete */

enum {
    MG_LEVEL_NAME_BYTES = 32
};

/** Spells the name of the level with that number, such as `level-000042`. */
void mg_spell_level_name(char name[MG_LEVEL_NAME_BYTES], int64_t number);

/** The name of that level's text or picture. The caller frees it. */
char *mg_level_file_name(int64_t number, bool picture);

/** The reverse. False unless `name` is exactly what mg_level_file_name gives. */
bool mg_parse_level_file_name(const char *name, int64_t *number, bool *picture);

/** The path of the records in the folder of `path`, whether or not there are any. The caller frees
 * it. */
char *mg_records_path_beside(const char *path);

#endif
