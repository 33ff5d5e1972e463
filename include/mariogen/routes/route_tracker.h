/* Keeps the cheapest route of a Mario level up to date while its tiles change, by working only on
 * the columns near each change. The route is always the very one that mg_find_cheapest_route gives,
 * even where several cost the same. */
#ifndef MARIOGEN_ROUTES_ROUTE_TRACKER_H
#define MARIOGEN_ROUTES_ROUTE_TRACKER_H

#include "mariogen/routes/difficulty.h"
#include "mariogen/routes/route_splice.h"

typedef struct mg_route_tracker mg_route_tracker;

/** `route` was just found, on a graph of the level as it is. The tracker then keeps its
 *  `route_moves` and `cost`, and adds to `splices` what it does to them. Every argument must
 * outlive it. NULL if there is no route, the game is not Mario, or some kind of move costs nothing.
 */
mg_route_tracker *mg_route_tracker_new(mg_cheapest_route *route, mg_route_splices *splices,
                                       const mg_level *level,
                                       const mg_difficulty_model *difficulty_model);

/** Follows a change to some columns, as if the route were found again. Unless `rebuild_graph`, that
 *  is on the graph as it was, so only threats may have changed, and there must have been a route.
 *  If no route is left, the cost says so and the moves stay. False if the change is one that it
 *  cannot follow; the tracker can then only be freed. */
bool mg_route_tracker_update(mg_route_tracker *tracker, mg_columns edited, bool rebuild_graph);

/** After a rebuild that left a route: whether there is a trap among the places that it affected.
 *  If there is none, the level has no more traps than it had. */
bool mg_route_tracker_saw_trap(const mg_route_tracker *tracker);

/** NULL is allowed. */
void mg_route_tracker_free(mg_route_tracker *tracker);

#endif
