/* What to try when a run gives up on its requirements. */
#ifndef MARIOGEN_CORPUS_ADVICE_H
#define MARIOGEN_CORPUS_ADVICE_H

#include "mariogen/corpus/run.h"

/** Tries the level with that number again under one changed option after another. Returns the first
 * change that makes it, such as "with --air-overlap", which the caller frees; or NULL. `typed` are
 * the options that `run` was opened with. */
char *mg_find_helpful_option(const mg_run *run, const mg_generate_options *typed, int64_t level);

#endif
