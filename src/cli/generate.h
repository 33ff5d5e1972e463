/* What `generate` does once its options are understood. */
#ifndef MARIOGEN_CLI_GENERATE_H
#define MARIOGEN_CLI_GENERATE_H

#include "command.h"
#include "mariogen/generator/generate_options.h"

/** Reads the inputs afresh and makes the levels. A seed that it has to choose is left in `options`,
 * for the next run of --watch. Unless `records` is NULL, it is given the records of the first
 * MG_MAX_WATCHED_LEVELS levels, if they are Mario's. */
mg_status mg_generate(mg_generate_options *options, mg_strings *records, const mg_invocation *call);

#endif
