/* Reading an old and a new set of levels side by side. The files of two folders are paired by their
 * paths in those, or failing that by the paths without their endings. The levels of two files are
 * paired in order. Memory holds a pair at a time. */
#ifndef MARIOGEN_LEVEL_LEVEL_PAIRS_H
#define MARIOGEN_LEVEL_LEVEL_PAIRS_H

#include "mariogen/level/column_diff.h"
#include "mariogen/level/reader.h"

/** The path that stands for no levels. */
#define MG_NO_LEVELS "/dev/null"

typedef struct mg_pair_reader mg_pair_reader;

/** The caller closes the reader. Every argument must outlive it. */
mg_pair_reader *mg_pair_reader_open(const mg_source *source, const mg_alphabet *alphabet,
                                    const char *const paths[MG_VERSIONS], const mg_diag *diag);

/** Replaces `out` with the next pair; false when there are no more. A level with no counterpart is
 *  beside an empty one. What cannot be read is reported, and passed over with its counterpart. */
bool mg_pair_reader_next(mg_pair_reader *reader, mg_named_level out[MG_VERSIONS]);

/** MG_ERROR if anything could not be read. */
mg_status mg_pair_reader_close(mg_pair_reader *reader);

#endif
