/* The levels in one file: text, JSON Lines, JSON or Python values, or NumPy's arrays. */
#ifndef MARIOGEN_LEVEL_LEVEL_FILE_H
#define MARIOGEN_LEVEL_LEVEL_FILE_H

#include "mariogen/level/alphabet.h"
#include "mariogen/level/named_level.h"

typedef struct mg_level_file mg_level_file;

/** On MG_OK the caller closes `*out`. `path` and `diag` must outlive it. A file that `may_be_stray`
 *  is no mistake if it makes no attempt at a level. */
mg_status mg_level_file_open(mg_level_file **out, const mg_source *source,
                             const mg_alphabet *alphabet, const char *path, bool may_be_stray,
                             const mg_diag *diag);

/** As mg_reader_step. */
bool mg_level_file_next(mg_level_file *file, mg_named_level *out);

/** Once that has given false: whether the file was a stray, such as one of notes or settings. */
bool mg_level_file_is_stray(const mg_level_file *file);

/** MG_ERROR if any of the file could not be read. NULL is allowed. */
mg_status mg_level_file_close(mg_level_file *file);

#endif
