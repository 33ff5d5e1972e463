/* A level's movement graph in full: every place that the player can get to, and every fair move,
 * but for a jump that merely skips a clear walk. */
#ifndef MARIOGEN_REACH_GRAPH_H
#define MARIOGEN_REACH_GRAPH_H

#include "mariogen/level/game.h"
#include "mariogen/reach/route_search.h"

enum {
    MG_GRAPH_START = 0, /* the vertex where the player starts, or lands from there */
    MG_GRAPH_FLAG = 1,  /* any cell of the flag's column; or another game's goal */
    MG_GRAPH_PIT = 2,   /* anywhere under the level */
    MG_GRAPH_PLACES,    /* the first of the others */
};

#define MG_NO_ROUTE INT32_MAX

typedef struct {
    int32_t from; /* vertex, as is `to` */
    int32_t to;
    mg_cell landing;
    mg_move move;
    int32_t cost; /* its difficulty, in a graph that has been given costs */
} mg_graph_edge;

typedef MG_LIST(mg_graph_edge) mg_graph_edges;
typedef MG_LIST(int32_t) mg_indexes;

/** All zeros is an empty one. */
typedef struct {
    mg_terrain terrain; /* of a Mario level; otherwise only its size is set */
    mg_cells vertices;
    mg_graph_edges edges; /* ordered by `from` */
    mg_indexes first_out; /* edge, for each vertex and one past the last */
    mg_indexes in;        /* the edges again, ordered by `to` */
    mg_indexes first_in;  /* index into `in`, for each vertex and one past the last */
    mg_indexes numbers;   /* each cell's vertex, plus 1 */
} mg_graph;

/** Makes `graph` that of `level`, reusing its memory. False if it would be absurdly large. */
bool mg_graph_build(mg_graph *graph, const mg_level *level);

/** All zeros is what the player can get to from the level's start, with every gate shut. */
typedef struct {
    bool everywhere; /* also the places that the player cannot get to, and the moves among them */
    uint32_t open;   /* a bit for each pair whose gates are open */
    const mg_cell *from; /* another start, outside Mario; or NULL */
} mg_graph_scope;

/** The same for any game. Outside Mario, no edge leads to MG_GRAPH_PIT, and a goal that is not
 *  marked has column -1. */
bool mg_graph_build_in(mg_graph *graph, const mg_level *level, const mg_game *game,
                       mg_graph_scope scope);

/** Adds the edges that leave one place of a Mario level, in the order that its graph has them.
 *  `flag` is the flag's column. Their `from` is 0, and their `to` is MG_GRAPH_FLAG, MG_GRAPH_PIT,
 * or MG_GRAPH_PLACES for any place. They depend on no tile more than MG_MAX_MOVE columns away. */
void mg_list_fair_moves(mg_graph_edges *edges, const mg_terrain *terrain, const mg_level *level,
                        int32_t flag, mg_cell at);

/** The vertex of a cell in a graph that was built from a level, or -1. */
int32_t mg_graph_vertex(const mg_graph *graph, mg_cell cell);

/** Orders and indexes the edges of a graph whose vertices and edges were listed by hand. */
void mg_graph_index(mg_graph *graph);

void mg_graph_free(mg_graph *graph);

/** What an edge costs: 0 or more. */
typedef int32_t (*mg_edge_cost_function)(const void *context, const mg_graph *graph,
                                         const mg_graph_edge *edge);

/** An mg_edge_cost_function that gives the cost, and needs no context. */
int32_t mg_stored_edge_cost(const void *context, const mg_graph *graph, const mg_graph_edge *edge);

/** Stops short of MG_NO_ROUTE. */
static inline int32_t mg_add_costs(int32_t a, int32_t b)
{
    return a < MG_NO_ROUTE - 1 - b ? a + b : MG_NO_ROUTE - 1;
}

/** Replaces `costs` with the least cost to each vertex from `source`, or, `backward`, from each to
 *  it; MG_NO_ROUTE where there is none. `via`, unless NULL, gets the last edge of each such way. */
void mg_graph_costs(mg_indexes *costs, mg_indexes *via, const mg_graph *graph, int32_t source,
                    bool backward, mg_edge_cost_function cost, const void *context);

#endif
