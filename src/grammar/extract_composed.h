/* Cutting one example for composed levels. */
#ifndef MARIOGEN_GRAMMAR_EXTRACT_COMPOSED_H
#define MARIOGEN_GRAMMAR_EXTRACT_COMPOSED_H

#include "example_level.h"
#include "mariogen/grammar/library.h"

/** Adds the example's start, set pieces and finish, and its side routes. Returns how many windows
 * it was cut into, which is 0 if it is all air. */
size_t mg_cut_set_pieces(mg_library *out, const mg_example_level *example, int32_t points,
                         uint64_t seed);

#endif
