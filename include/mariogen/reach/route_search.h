/* Searches of the movement graph that stop at the first answer, for use while a level is built. */
#ifndef MARIOGEN_REACH_ROUTE_SEARCH_H
#define MARIOGEN_REACH_ROUTE_SEARCH_H

#include "mariogen/reach/moves.h"

typedef MG_LIST(mg_cell) mg_cells;

/** Runs of cells, each a rectangle one row high. */
typedef MG_LIST(mg_rect) mg_platforms;

/** The part of a terrain that a search may stand in. */
typedef struct {
    const mg_terrain *terrain;
    int32_t left;
    int32_t right; /* the first column past it: to get there is to be *through* */
    int32_t top;   /* rows above this are not stood in, as on top of a ceiling */
} mg_search_area;

/** Working memory that searches reuse. One to a thread; all zeros is a new one. */
typedef struct {
    /* These two are laid out as a terrain's places, and are all clear between calls. */
    MG_LIST(uint32_t) is_seen; /* by the current search */
    MG_LIST(uint32_t) is_safe; /* known to be no well */
    mg_platforms seen;      /* so that the marks are cleared in time proportional to the search */
    mg_platforms rightward; /* places whose moves that way are yet to be tried */
    mg_platforms leftward;
    int32_t leftmost; /* searches lower this to the first column that their answer depends on */
} mg_route_search;

void mg_route_search_free(mg_route_search *route_search);

/** Whether the player can get through the stretch from one of the places `from`, leaving from a
 *  place in column `foothold` or beyond. That place is put in `*exit`; failing that, the furthest
 *  place reached is. */
bool mg_route_through(mg_route_search *route_search, mg_search_area search_area,
                      const mg_cell *from, size_t count, int32_t foothold, mg_cell *exit);

/** Whether the player can get from one of the places `from` to a place inside `area`. */
bool mg_route_into(mg_route_search *route_search, mg_search_area search_area, const mg_cell *from,
                   size_t count, mg_rect area);

/** Replaces `reached` with every place that the player can get to from the places `from`. */
void mg_route_everywhere(mg_route_search *route_search, mg_search_area search_area,
                         const mg_cell *from, size_t count, mg_cells *reached);

/** Replaces `entries` with the places where a player coming from the left would first stand: those
 *  in the first few columns that have any. */
void mg_find_entries(mg_search_area search_area, mg_cells *entries);

/** Finds a *well*: a place from which the player can neither get through nor fall out of the
 *  level, nor, if `open_left`, walk out on the left. Any that is not sealed off counts, reached by
 *  fair moves or not, since a player with a run-up reaches more than the graph does. */
bool mg_find_possible_trap(mg_route_search *route_search, mg_search_area search_area,
                           bool open_left, mg_cell *trap);

#endif
