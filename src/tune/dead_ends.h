/* The dead ends that are deep enough to put something in. */
#ifndef MARIOGEN_TUNE_DEAD_ENDS_H
#define MARIOGEN_TUNE_DEAD_ENDS_H

#include "tuner.h"

enum {
    MG_MIN_DEAD_END_DEPTH = 3 /* tiles; anything less is just the end of a platform */
};

typedef struct {
    mg_cells cells; /* the way in, from its far end back to just off the main routes */
    int32_t depth;  /* tiles of travel */
} mg_dead_end;

typedef MG_LIST(mg_dead_end) mg_dead_ends;

/** The deepest first. Those whose far end has something in it are left out. */
mg_dead_ends mg_find_dead_ends(const mg_tuner *t, int32_t least_depth);

void mg_dead_ends_free(mg_dead_ends *dead_ends);

#endif
