#include "dead_ends.h"

#include "mariogen/routes/route_tree.h"

static int deepest_first(const void *a, const void *b)
{
    const mg_nook *x = a;
    const mg_nook *y = b;
    mg_cell p = x->cells.items[0];
    mg_cell q = y->cells.items[0];
    if (x->depth != y->depth)
        return y->depth - x->depth;
    return p.column != q.column ? p.column - q.column : p.row - q.row;
}

static mg_nook nook_of(const mg_routes *routes, const mg_spur *spur, const mg_indexes *via)
{
    const mg_graph *moves = &routes->moves;
    const mg_cell *cells = routes->graph.vertices.items;
    mg_cell fork = cells[spur->vertices.items[0]];
    int32_t vertex = mg_graph_vertex(moves, cells[spur->vertices.items[spur->vertices.count - 1]]);
    mg_nook nook = {0};
    while (vertex != MG_GRAPH_START && !mg_same_cell(moves->vertices.items[vertex], fork)) {
        mg_cell cell = moves->vertices.items[vertex];
        vertex = moves->edges.items[via->items[vertex]].from;
        nook.depth += mg_cells_apart(cell, moves->vertices.items[vertex]);
        MG_PUSH(&nook.cells, cell);
    }
    return nook;
}

mg_nooks mg_find_nooks(const mg_tuner *t, int32_t least_depth)
{
    mg_nooks nooks = {0};
    mg_routes routes = {0};
    mg_indexes costs = {0};
    mg_indexes via = {0};
    if (!mg_find_routes(&routes, t->level, t->asked->scale))
        return nooks;
    mg_graph_costs(&costs, &via, &routes.moves, MG_GRAPH_START, false, mg_edge_price, NULL);
    for (size_t i = 0; i < routes.spurs.count; i++) {
        mg_nook nook = nook_of(&routes, &routes.spurs.items[i], &via);
        if (nook.cells.count > 0 && nook.depth >= least_depth && mg_is_bare(t, nook.cells.items[0]))
            MG_PUSH(&nooks, nook);
        else
            free(nook.cells.items);
    }
    if (nooks.count > 0)
        qsort(nooks.items, nooks.count, sizeof *nooks.items, deepest_first);
    free(costs.items);
    free(via.items);
    mg_routes_free(&routes);
    return nooks;
}

void mg_nooks_free(mg_nooks *nooks)
{
    for (size_t i = 0; i < nooks->count; i++)
        free(nooks->items[i].cells.items);
    free(nooks->items);
}
