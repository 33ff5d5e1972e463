/* The levels in one file: grids of text, JSON Lines, or a JSON document. */
#ifndef MARIOGEN_LEVEL_LEVEL_FILE_H
#define MARIOGEN_LEVEL_LEVEL_FILE_H

#include "mariogen/level/alphabet.h"
#include "mariogen/level/named_level.h"

typedef struct mg_level_file mg_level_file;

/** On MG_OK the caller closes `*out`. `path` and `diag` must outlive it. */
mg_status mg_level_file_open(mg_level_file **out, const mg_source *source,
                             const mg_alphabet *alphabet, const char *path, const mg_diag *diag);

/** As mg_reader_step. */
bool mg_level_file_next(mg_level_file *file, mg_named_level *out);

/** MG_ERROR if any of the file could not be read. NULL is allowed. */
mg_status mg_level_file_close(mg_level_file *file);

#endif
