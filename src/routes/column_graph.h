/* Mario's movement graph, stored by column so that a part of it can be replaced. It keeps the
 * breadth-first order that numbers the vertices of an mg_graph, since that order breaks the ties
 * between equal moves and between equal routes. */
#ifndef MARIOGEN_ROUTES_COLUMN_GRAPH_H
#define MARIOGEN_ROUTES_COLUMN_GRAPH_H

#include "mariogen/routes/difficulty.h"

enum {
    MG_DROPPED_MOVE = -1 /* the cost of a move that thinning left out */
};

/** One for each cell. The flag's is in row 0 of its column. */
typedef struct {
    int32_t number; /* in breadth-first order from 1, or 0 if the player cannot get there */
    uint32_t mark;  /* that of the latest search to meet it */
} mg_column_vertex;

typedef struct {
    mg_cell cell;
    int32_t waiting; /* vertices in the queue when its turn came, itself included */
} mg_queued_vertex;

typedef MG_LIST(mg_queued_vertex) mg_vertex_order;

typedef struct {
    const mg_level *level;
    mg_terrain terrain;
    mg_cell start;
    int32_t flag;          /* column; there are no vertices past it */
    mg_route_moves *moves; /* by the column that they leave, from every place, reached or not */
    mg_column_vertex *vertices;
    mg_vertex_order order;
    uint32_t mark;
    mg_vertex_order queue; /* working memory, as is the next */
    mg_graph_edges edges;
} mg_column_graph;

/** For a level whose start is a place left of the flag. It has no moves until the first update. */
void mg_column_graph_init(mg_column_graph *graph, const mg_level *level, mg_cell start,
                          int32_t flag);

void mg_column_graph_free(mg_column_graph *graph);

/** Lists the moves from some columns again, and widens `*columns` to every vertex whose order that
 *  changes. False if the flag is then out of reach; the next update must cover the same columns. */
bool mg_column_graph_update(mg_column_graph *graph, mg_columns *columns);

/** Chooses again which moves are kept, after an update of `columns`, and returns the columns whose
 *  moves may have changed. A move that is newly kept costs 0. */
mg_columns mg_column_graph_thin(mg_column_graph *graph, mg_columns columns);

/** Whether one of the vertices in `columns` leads neither to the flag nor to a pit. The `count`
 *  moves from `route` on are known to lead to the flag. */
bool mg_column_graph_has_trap(mg_column_graph *graph, mg_columns columns,
                              const mg_route_move *route, size_t count);

/** Adds columns on each side, as far as the graph goes. */
static inline mg_columns mg_column_graph_around(const mg_column_graph *graph, mg_columns columns,
                                                int32_t margin)
{
    return (mg_columns){mg_max(0, columns.left - margin),
                        mg_min(graph->flag + 1, columns.right + margin)};
}

static inline bool mg_ends_in_pit(const mg_column_graph *graph, const mg_route_move *move)
{
    return move->to.row == graph->level->height;
}

/** For a place, or any cell of the flag's column. */
static inline size_t mg_column_vertex_index(const mg_column_graph *graph, mg_cell cell)
{
    return (size_t)cell.column * (size_t)graph->level->height +
           (size_t)(cell.column == graph->flag ? 0 : cell.row);
}

static inline mg_column_vertex *mg_column_vertex_at(const mg_column_graph *graph, mg_cell cell)
{
    return &graph->vertices[mg_column_vertex_index(graph, cell)];
}

#endif
