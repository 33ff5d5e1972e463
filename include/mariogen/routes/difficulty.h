/* Difficulty after Mourato et al.: each move has a price, a sum of coefficients, and a level is as
 * hard as its cheapest route. Prices are in hundredths, so that sums are exact. */
#ifndef MARIOGEN_ROUTES_DIFFICULTY_H
#define MARIOGEN_ROUTES_DIFFICULTY_H

#include "mariogen/reach/graph.h"

#define MG_PRICE_UNIT 100.0 /* prices to a point of difficulty */

/** The format that prints mg_points exactly. */
#define MG_POINTS "%.10g"

static inline double mg_points(int32_t price)
{
    return price / MG_PRICE_UNIT;
}

/** Adds a price in points, or null for MG_NO_WAY. */
void mg_put_price_json(mg_buffer *out, int32_t price);

typedef enum {
    MG_FOR_A_TILE, /* across, or along a ladder */
    MG_FOR_A_FALL,
    MG_FOR_A_JUMP,
    MG_FOR_A_GAP,
    MG_FOR_A_GAP_TILE,
    MG_FOR_A_ROOF_TILE, /* on top of an underground level, which is no way to play it */
    MG_COEFFICIENTS,
} mg_coefficient;

/** A game, and what is hard in it. It owns no memory. */
typedef struct {
    mg_rulebook game;
    int32_t moves[MG_COEFFICIENTS];
    int32_t threats[MG_SYMBOLS]; /* for passing an enemy, a piranha's pipe or a cannon's barrel */
} mg_scale;

mg_scale mg_usual_scale(const mg_rulebook *game);

/** Overrides the coefficients that a JSON file names, reporting every mistake in it. */
mg_status mg_scale_read(mg_scale *scale, const mg_source *source, const char *path,
                        const mg_diag *diag);

/** Whether a cell holds an enemy, or is where one comes from. */
bool mg_is_threat(const mg_rulebook *game, const mg_level *level, mg_cell cell);

enum {
    MG_PROWL = 2 /* tiles each way that an enemy guards, in a game seen from above */
};

/** Whether an enemy guards a cell, seen from above. It does not through a wall. */
bool mg_guards(const mg_rulebook *game, const mg_level *level, mg_cell enemy, mg_cell cell);

/** The price of each step into a guarded cell, so that to cross them all costs the enemy's own. */
static inline int32_t mg_guarded_price(int32_t price)
{
    return (price + 2 * MG_PROWL) / (2 * MG_PROWL + 1);
}

/** Whether to fall from a cell is to leave the level or meet a hazard. */
bool mg_is_deadly_drop(const mg_rulebook *game, const mg_level *level, mg_cell cell);

/** Makes `out` the graph that difficulty is reckoned on, with the vertices of `all`: every walk and
 *  climb, and from one platform to another only the easiest move in each direction. */
void mg_price_moves(mg_graph *out, const mg_graph *all, const mg_level *level,
                    const mg_scale *scale);

typedef struct {
    mg_cell from;
    mg_cell to;
    mg_move move;
    int32_t price;
} mg_leg;

typedef MG_LIST(mg_leg) mg_legs;

static inline mg_leg mg_leg_of(const mg_graph *graph, const mg_graph_edge *edge)
{
    return (mg_leg){graph->vertices.items[edge->from], edge->landing, edge->move, edge->price};
}

/** The cheapest route. All zeros is an empty one. */
typedef struct {
    mg_graph moves; /* priced, from the start with every gate shut */
    mg_legs legs;
    int32_t price;    /* MG_NO_WAY if there is no route */
    mg_cell nearest;  /* to the goal, of all that he gets to in that case */
    uint32_t pressed; /* likewise, a bit for each pair whose switch he gets to */
} mg_trail;

/** Finds the route, by way of whichever switches it needs. `all` is the level's graph with the
 *  usual scope, or NULL if that was too large. */
void mg_find_trail(mg_trail *trail, const mg_graph *all, const mg_level *level,
                   const mg_scale *scale);

void mg_trail_free(mg_trail *trail);

/** Adds why there is no route, naming the place. `all` is as above. */
void mg_put_why_no_trail(mg_buffer *out, const mg_trail *trail, const mg_graph *all,
                         const mg_level *level, const mg_rulebook *game);

#endif
