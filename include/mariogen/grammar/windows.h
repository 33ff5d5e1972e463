/* The windows that an example is cut into. */
#ifndef MARIOGEN_GRAMMAR_WINDOWS_H
#define MARIOGEN_GRAMMAR_WINDOWS_H

#include "mariogen/reach/route_search.h"

typedef struct {
    mg_cell centre; /* the tile that it grew from */
    mg_rect area;
} mg_window;

/** Where two windows met, which gives each a connector. */
typedef struct {
    size_t from; /* index into the windows, as is `to` */
    size_t to;
    mg_side side; /* of `from` */
    int32_t line; /* the level row of a meeting side by side, or else the column */
} mg_window_contact;

/** All zeros is an empty one. */
typedef struct {
    MG_LIST(mg_window) windows;
    MG_LIST(mg_window_contact) meetings;
    size_t standing; /* after mg_extend_windows, the first so many span the level left to right */
} mg_windows;

void mg_windows_free(mg_windows *layout);

/** Suppression via disc covering: replaces `points` with non-air tiles as far apart as they can be
 *  while at least `count` remain, from left to right. Fewer only if there are no more. */
void mg_choose_points(mg_cells *points, const mg_level *level, int32_t count, uint64_t seed);

/** The paper's windows: all grow together by up to `reach` tiles each way, halting where they meet.
 *  The caller frees the result. */
mg_windows mg_grow_windows(const mg_level *level, const mg_cells *points, int32_t reach);

/** Our windows, from the paper's: they extend until they meet, cut nothing that belongs together
 *  and carry their support. The caller frees the result. */
mg_windows mg_extend_windows(const mg_level *level, const mg_windows *grown, int32_t reach,
                             int32_t ceiling);

#endif
