#include "dead_ends.h"

#include "mariogen/routes/route_tree.h"

static int deepest_first(const void *a, const void *b)
{
    const mg_dead_end *x = a;
    const mg_dead_end *y = b;
    mg_cell p = x->cells.items[0];
    mg_cell q = y->cells.items[0];
    if (x->depth != y->depth)
        return y->depth - x->depth;
    return p.column != q.column ? p.column - q.column : p.row - q.row;
}

static mg_dead_end dead_end_of(const mg_route_tree *routes, const mg_dead_end_path *spur,
                               const mg_indexes *via)
{
    const mg_graph *moves = &routes->moves;
    const mg_cell *cells = routes->graph.vertices.items;
    mg_cell fork = cells[spur->vertices.items[0]];
    int32_t vertex = mg_graph_vertex(moves, cells[spur->vertices.items[spur->vertices.count - 1]]);
    mg_dead_end dead_end = {0};
    while (vertex != MG_GRAPH_START && !mg_same_cell(moves->vertices.items[vertex], fork)) {
        mg_cell cell = moves->vertices.items[vertex];
        vertex = moves->edges.items[via->items[vertex]].from;
        dead_end.depth += mg_cells_apart(cell, moves->vertices.items[vertex]);
        MG_PUSH(&dead_end.cells, cell);
    }
    return dead_end;
}

mg_dead_ends mg_find_dead_ends(const mg_tuner *t, int32_t least_depth)
{
    mg_dead_ends dead_ends = {0};
    mg_route_tree routes = {0};
    mg_indexes costs = {0};
    mg_indexes via = {0};
    if (!mg_find_route_tree(&routes, t->level, t->asked->difficulty_model))
        return dead_ends;
    mg_graph_costs(&costs, &via, &routes.moves, MG_GRAPH_START, false, mg_stored_edge_cost, NULL);
    for (size_t i = 0; i < routes.dead_end_paths.count; i++) {
        mg_dead_end dead_end = dead_end_of(&routes, &routes.dead_end_paths.items[i], &via);
        if (dead_end.cells.count > 0 && dead_end.depth >= least_depth &&
            mg_is_bare(t, dead_end.cells.items[0]))
            MG_PUSH(&dead_ends, dead_end);
        else
            free(dead_end.cells.items);
    }
    if (dead_ends.count > 0)
        qsort(dead_ends.items, dead_ends.count, sizeof *dead_ends.items, deepest_first);
    free(costs.items);
    free(via.items);
    mg_route_tree_free(&routes);
    return dead_ends;
}

void mg_dead_ends_free(mg_dead_ends *dead_ends)
{
    for (size_t i = 0; i < dead_ends->count; i++)
        free(dead_ends->items[i].cells.items);
    free(dead_ends->items);
}
