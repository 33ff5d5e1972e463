/* `convert --format npy`. */
#ifndef MARIOGEN_CLI_CONVERT_ARRAY_H
#define MARIOGEN_CLI_CONVERT_ARRAY_H

#include "command.h"
#include "mariogen/level/reader.h"
#include "mariogen/os/output.h"

/** Writes all the reader's levels as one array, in the integers of `numbering`, and its legend.
 *  `destination` is a `.npy` file, or else a folder. */
mg_status mg_convert_to_array(mg_reader *reader, const mg_alphabet *numbering,
                              const char *destination, mg_output *output,
                              const mg_invocation *call);

#endif
