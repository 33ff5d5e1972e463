/* Difficulty after Mourato et al.: each move has a cost, a sum of coefficients, and a level is as
 * hard as its cheapest route. Costs are in hundredths, so that sums are exact. */
#ifndef MARIOGEN_ROUTES_DIFFICULTY_H
#define MARIOGEN_ROUTES_DIFFICULTY_H

#include <math.h>

#include "mariogen/reach/graph.h"
#include "mariogen/routes/columns.h"

#define MG_COST_PER_DIFFICULTY 100.0 /* costs to a point of difficulty */

/** The format that prints mg_difficulty_of_cost exactly. */
#define MG_DIFFICULTY_FORMAT "%.10g"

/** NaN for MG_NO_ROUTE. */
static inline double mg_difficulty_of_cost(int32_t cost)
{
    return cost == MG_NO_ROUTE ? (double)NAN : cost / MG_COST_PER_DIFFICULTY;
}

typedef enum {
    MG_COST_TILE, /* across, or along a ladder */
    MG_COST_FALL,
    MG_COST_JUMP,
    MG_COST_GAP,
    MG_COST_GAP_TILE,
    MG_COST_ROOF_TILE, /* on top of an underground level, which is no way to play it */
    MG_COEFFICIENTS,
} mg_coefficient;

/** A game, and what is hard in it. It owns no memory. */
typedef struct {
    mg_game game;
    int32_t moves[MG_COEFFICIENTS];
    int32_t threats[MG_SYMBOLS]; /* for passing an enemy, a piranha's pipe or a cannon's barrel */
} mg_difficulty_model;

mg_difficulty_model mg_default_difficulty_model(const mg_game *game);

/** Overrides the coefficients that a JSON file names, reporting every mistake in it. */
mg_status mg_difficulty_model_read(mg_difficulty_model *difficulty_model, const mg_source *source,
                                   const char *path, const mg_diag *diag);

/** Whether a cell holds an enemy, or is where one comes from. */
bool mg_is_threat(const mg_game *game, const mg_level *level, mg_cell cell);

enum {
    MG_GUARD_RADIUS = 2 /* tiles each way that an enemy guards, in a game seen from above */
};

/** Whether an enemy guards a cell, seen from above. It does not through a wall. */
bool mg_guards(const mg_game *game, const mg_level *level, mg_cell enemy, mg_cell cell);

/** The cost of each step into a guarded cell, so that to cross them all costs the enemy's own. */
static inline int32_t mg_guarded_cost(int32_t cost)
{
    return (cost + 2 * MG_GUARD_RADIUS) / (2 * MG_GUARD_RADIUS + 1);
}

/** Whether to fall from a cell is to leave the level or meet a hazard. */
bool mg_is_deadly_drop(const mg_game *game, const mg_level *level, mg_cell cell);

/** Makes `out` the graph that difficulty is reckoned on, with the vertices of `all`: every walk and
 *  climb, and from one platform to another only the easiest move in each direction. */
void mg_cost_moves(mg_graph *out, const mg_graph *all, const mg_level *level,
                   const mg_difficulty_model *difficulty_model);

typedef struct {
    mg_cell from;
    mg_cell to;
    mg_move move;
    int32_t cost;
} mg_route_move;

typedef MG_LIST(mg_route_move) mg_route_moves;

static inline mg_route_move mg_route_move_of(const mg_graph *graph, const mg_graph_edge *edge)
{
    return (mg_route_move){graph->vertices.items[edge->from], edge->landing, edge->move,
                           edge->cost};
}

/** The cheapest route. All zeros is an empty one. */
typedef struct {
    mg_graph moves; /* with costs, from the start with every gate shut */
    mg_route_moves route_moves;
    int32_t cost;     /* MG_NO_ROUTE if there is no route */
    mg_cell nearest;  /* to the goal, of all that the player gets to in that case */
    uint32_t pressed; /* with no route: a bit for each pair whose switch the player gets to */
} mg_cheapest_route;

/** Finds the route, by way of whichever switches it needs. `all` is the level's graph with the
 * default scope, or NULL if that was too large. */
void mg_find_cheapest_route(mg_cheapest_route *cheapest_route, const mg_graph *all,
                            const mg_level *level, const mg_difficulty_model *difficulty_model);

void mg_cheapest_route_free(mg_cheapest_route *cheapest_route);

/** Adds why there is no route, naming the place. `all` is as above. */
void mg_put_why_no_route(mg_buffer *out, const mg_cheapest_route *cheapest_route,
                         const mg_graph *all, const mg_level *level, const mg_game *game);

/** For a level with no fair route: whether it has one with the game's hard moves. If there are such
 *  moves, `why_not` is replaced with how far they get. */
bool mg_has_hard_route(const mg_level *level, const mg_game *game, mg_buffer *why_not);

#endif
