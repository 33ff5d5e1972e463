/* The dead ends that are deep enough to put something in. */
#ifndef MARIOGEN_TUNE_DEAD_ENDS_H
#define MARIOGEN_TUNE_DEAD_ENDS_H

#include "tuner.h"

enum {
    MG_REAL_NOOK = 3 /* tiles; anything less is just the end of a platform */
};

typedef struct {
    mg_cells cells; /* the way in, from its far end back to just off the main routes */
    int32_t depth;  /* tiles of travel */
} mg_nook;

typedef MG_LIST(mg_nook) mg_nooks;

/** The deepest first. Those whose far end has something in it are left out. */
mg_nooks mg_find_nooks(const mg_tuner *t, int32_t least_depth);

void mg_nooks_free(mg_nooks *nooks);

#endif
