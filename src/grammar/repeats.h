/* Noticing when a piece would repeat, tile for tile, a stretch that the player has just seen. */
#ifndef MARIOGEN_GRAMMAR_REPEATS_H
#define MARIOGEN_GRAMMAR_REPEATS_H

#include "piece.h"

enum {
    MG_REPEAT_SLOTS = 4096
};

/** All zeros is a new one. */
typedef struct {
    MG_LIST(uint32_t) columns;     /* a hash of each */
    MG_LIST(uint32_t) stretches;   /* a hash of the stretch that ends at each, or 0 if it is dull */
    int32_t ends[MG_REPEAT_SLOTS]; /* by hash, 1 + the last column of such a stretch */
} mg_repeat_finder;

void mg_repeat_finder_free(mg_repeat_finder *finder);

/** Forgets the level so far. */
void mg_repeat_finder_clear(mg_repeat_finder *finder);

/** Whether the piece makes a repeat. Its columns replace any from its corner on. */
bool mg_add_and_find_repeat(mg_repeat_finder *finder, mg_placement at);

#endif
