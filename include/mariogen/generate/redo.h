/* --redo: making some columns of a level again, and keeping the rest.
 *
 * A generator that assembles a library is given the kept columns on either side as its start and
 * its finish, so the new columns are joined to them. Any other generator draws a whole level, from
 * which a window of the right width is cut. */
#ifndef MARIOGEN_GENERATE_REDO_H
#define MARIOGEN_GENERATE_REDO_H

#include "mariogen/grammar/assemble.h"
#include "mariogen/level/named_level.h"
#include "mariogen/reach/graph.h"

/** Immutable once it is prepared, so threads may share it. All zeros is an empty one. */
typedef struct {
    /** To assemble from, or empty if a window is cut. It borrows the first library's structures. */
    mg_library library;
    int32_t width;  /* of the level to draw */
    mg_library own; /* the structures that it adds to `library` */
    mg_level level; /* what is kept, at its new width */
    int32_t left;   /* the first column that changes */
    int32_t right;  /* one past the last */
    int32_t offset; /* the kept level's column for an assembly's first */
    bool had_route; /* a fair one, which the result must then have too */
    int32_t traps;  /* that it had, which the result may not exceed */
} mg_redo;

/** Prepares to redo columns `first` to `last`, inclusive. `library` is NULL to cut a window. It
 * must outlive `*out`, which the caller frees whatever the status. */
mg_status mg_redo_prepare(mg_redo *out, const mg_library *library, const mg_named_level *keep,
                          int32_t first, int32_t last, const mg_diag *diag);
void mg_redo_free(mg_redo *redo);

/** Turns a draw into the whole level. False if it does not fit, loses the fair route or adds a
 * trap. `graph` is working memory. */
bool mg_redo_apply(const mg_redo *redo, mg_assembly *assembly, mg_graph *graph);

#endif
