/* A line of JSON that is laid out exactly as `generate` writes it, read in one pass. Any other
 * line, and so any mistake, is left to the general reader, which gives the same result for these.
 */
#ifndef MARIOGEN_LEVEL_OWN_RECORD_H
#define MARIOGEN_LEVEL_OWN_RECORD_H

#include "grid.h"
#include "mariogen/level/named_level.h"

/** Adds the rows of `line`, which begins at `start`, to an empty grid, and the rest of it to an
 *  empty `out`. False, with both left empty, if it is not such a record of Mario. */
bool mg_read_own_record(mg_grid *grid, mg_named_level *out, const char *line, mg_location start);

#endif
