/* Where to cut an example so that its set pieces stay whole. A *set piece* is a group of things
 * that are played together, such as two stairs that face each other or a pit with its banks. */
#ifndef MARIOGEN_GRAMMAR_SET_PIECES_H
#define MARIOGEN_GRAMMAR_SET_PIECES_H

#include "column_runs.h"
#include "example_level.h"
#include "mariogen/grammar/seams.h"

/** The seams, from 0 to the level's width. The first piece holds the start, and the last holds the
 * finish and what leads up to it. `points` and `seed` are those of the disc covering. The caller
 * frees the list. */
mg_seams mg_find_set_pieces(const mg_example_level *example, const mg_column_runs *runs,
                            int32_t points, uint64_t seed);

/** The rest, or the pit, that most seams lie in. Its width is 0 if the level has neither. */
mg_column_run mg_usual_rest(const mg_column_runs *runs);

#endif
