/* Which files --watch looks at. */
#ifndef MARIOGEN_GENERATE_WATCHED_FILES_H
#define MARIOGEN_GENERATE_WATCHED_FILES_H

#include "mariogen/base/diag.h"
#include "mariogen/generate/recorded_options.h"

/** Fails unless the options name inputs, and each is a file or folder on disk. */
mg_status mg_check_watchable(const mg_generate_options *options, const mg_diag *diag);

/** The files on disk that a run with these options would read now. The caller frees the list. */
mg_strings mg_list_watched_files(const mg_generate_options *options);

/** Appends those of one input. */
void mg_list_files_of_input(mg_strings *files, const mg_typed_input *input);

#endif
