/* A level's movement graph in full: every place that the player can get to, and every fair move,
 * but for a jump that merely skips a clear walk. */
#ifndef MARIOGEN_GRAPH_H
#define MARIOGEN_GRAPH_H

#include "mariogen/route.h"

enum {
    MG_GRAPH_START = 0, /* the vertex where he starts, or lands from there */
    MG_GRAPH_FLAG = 1,  /* any cell of the flag's column */
    MG_GRAPH_PIT = 2,   /* anywhere under the level */
    MG_GRAPH_PLACES,    /* the first of the others */
};

#define MG_NO_WAY INT32_MAX

typedef struct {
    int32_t from; /* vertex, as is `to` */
    int32_t to;
    mg_cell landing;
    mg_move move;
} mg_graph_edge;

typedef MG_LIST(int32_t) mg_indexes;

/** All zeros is an empty one. */
typedef struct {
    mg_terrain terrain;
    mg_cells vertices;
    MG_LIST(mg_graph_edge) edges; /* ordered by `from` */
    mg_indexes first_out;         /* edge, for each vertex and one past the last */
    mg_indexes in;                /* the edges again, ordered by `to` */
    mg_indexes first_in;          /* index into `in`, likewise */
    mg_indexes numbers;           /* each cell's vertex, plus 1 */
} mg_graph;

/** Makes `graph` that of `level`, reusing its memory. False if it would be absurdly large. */
bool mg_graph_build(mg_graph *graph, const mg_level *level);
void mg_graph_free(mg_graph *graph);

/** What an edge costs: 0 or more. */
typedef int32_t (*mg_edge_cost)(const void *context, const mg_graph *graph,
                                const mg_graph_edge *edge);

/** Replaces `costs` with the least cost to each vertex from `source`, or, `backward`, from each to
 *  it; MG_NO_WAY where there is none. `via`, unless NULL, gets the last edge of each such way. */
void mg_graph_costs(mg_indexes *costs, mg_indexes *via, const mg_graph *graph, int32_t source,
                    bool backward, mg_edge_cost cost, const void *context);

#endif
