/* Making some columns of a level again. What stands on either side becomes the start and the finish
 * of a small assembly, which is then set into the level. */
#ifndef MARIOGEN_GENERATE_REDO_H
#define MARIOGEN_GENERATE_REDO_H

#include "mariogen/grammar/assemble.h"
#include "mariogen/level/reader.h"
#include "mariogen/reach/graph.h"

/** Immutable once it is planned, so threads may share it. All zeros is an empty one. */
typedef struct {
    /** To assemble from, at exactly `width` columns. It borrows the first library's structures. */
    mg_library library;
    int32_t width;

    int32_t first; /* the range that was asked for, as is `last` */
    int32_t last;
    mg_library own; /* the structures that it adds */
    mg_level level; /* what is kept, at its new width */
    int32_t left;   /* the first column that changes */
    int32_t right;  /* one past the last */
    int32_t offset; /* the level's column for the assembly's first */
    bool had_route; /* a fair one, which the result must then have too */
    int32_t traps;  /* that it had, which the result may not exceed */
} mg_redo;

/** Plans to redo columns `first` to `last`, inclusive. `library` must outlive `*out`, which the
 *  caller frees whatever the status. */
mg_status mg_redo_prepare(mg_redo *out, const mg_library *library, const mg_named_level *keep,
                          int32_t first, int32_t last, const mg_diag *diag);

void mg_redo_free(mg_redo *redo);

/** Turns an assembly into the whole level. False if that is less sound than the level was.
 *  `graph` is working memory. */
bool mg_redo_apply(const mg_redo *redo, mg_assembly *assembly, mg_graph *graph);

#endif
