/* Classing the vertices, and finding the ways into dead ends. */
#include "steps.h"

#include "mariogen/base/union_find.h"

const char *const mg_vertex_class_names[MG_VERTEX_CLASSES] = {
    "mandatory", "optional", "dead-end", "path-to-dead-end", "vain", "unreachable"};

static bool has_one_neighbour(const mg_graph *graph, int32_t vertex)
{
    const mg_graph_edge *edges = graph->edges.items;
    int32_t only = edges[graph->first_out.items[vertex]].to;
    for (int32_t i = graph->first_out.items[vertex]; i < graph->first_out.items[vertex + 1]; i++)
        if (edges[i].to != only)
            return false;
    for (int32_t i = graph->first_in.items[vertex]; i < graph->first_in.items[vertex + 1]; i++)
        if (edges[graph->in.items[i]].from != only)
            return false;
    return true;
}

static void classify(mg_route_tree *routes, const mg_indexes *from_start)
{
    const mg_graph *graph = &routes->graph;
    mg_vertex_class *classes = MG_ZERO_FILL(&routes->classes, graph->vertices.count);
    mg_indexes to_goal = {0};
    mg_graph_costs(&to_goal, NULL, graph, MG_GRAPH_FLAG, true, mg_stored_edge_cost, NULL);
    for (int32_t vertex = 0; vertex < (int32_t)graph->vertices.count; vertex++) {
        if (from_start->items[vertex] == MG_NO_ROUTE)
            classes[vertex] = MG_UNREACHABLE;
        else if (to_goal.items[vertex] == MG_NO_ROUTE)
            classes[vertex] = MG_VAIN;
        else if (vertex < MG_GRAPH_PLACES)
            classes[vertex] = MG_MANDATORY;
        else
            classes[vertex] = has_one_neighbour(graph, vertex) ? MG_DEAD_END : MG_PATH_TO_DEAD_END;
    }
    mg_dominators dominators = {0};
    bool *useless = mg_find_useless_edges(graph, &dominators);
    for (size_t i = 0; i < graph->edges.count; i++)
        if (!useless[i] && graph->edges.items[i].from != MG_GRAPH_START)
            classes[graph->edges.items[i].from] = MG_OPTIONAL;
    const int32_t *parents = dominators.parents.items;
    for (int32_t vertex = parents[MG_GRAPH_FLAG]; vertex > MG_GRAPH_START; vertex = parents[vertex])
        classes[vertex] = MG_MANDATORY;
    mg_dominators_free(&dominators);
    free(useless);
    free(to_goal.items);
}

static bool is_blind(const mg_route_tree *routes, int32_t vertex)
{
    return routes->classes.items[vertex] == MG_DEAD_END ||
           routes->classes.items[vertex] == MG_PATH_TO_DEAD_END;
}

static void add_spur(mg_route_tree *routes, int32_t end, const mg_indexes *costs,
                     const mg_indexes *via)
{
    const mg_graph_edge *edges = routes->graph.edges.items;
    size_t count = 1;
    int32_t vertex = end;
    for (; is_blind(routes, vertex); vertex = edges[via->items[vertex]].from)
        count++;
    mg_dead_end_path spur = {.cost = costs->items[end] - costs->items[vertex]};
    int32_t *vertices = MG_ZERO_FILL(&spur.vertices, count);
    vertices[count - 1] = end;
    while (--count > 0)
        vertices[count - 1] = edges[via->items[vertices[count]]].from;
    MG_PUSH(&routes->dead_end_paths, spur);
}

/* A branch that is all loops has no dead end by the paper's rule, and ends at its costliest vertex.
 */
static void find_spurs(mg_route_tree *routes, const mg_indexes *costs, const mg_indexes *via)
{
    const mg_graph *graph = &routes->graph;
    const mg_vertex_class *classes = routes->classes.items;
    int32_t count = (int32_t)graph->vertices.count;
    int32_t *branches = mg_union_find_new(graph->vertices.count);
    int32_t *ends = MG_NEW(int32_t, count);
    for (size_t i = 0; i < graph->edges.count; i++)
        if (is_blind(routes, graph->edges.items[i].from) &&
            is_blind(routes, graph->edges.items[i].to))
            mg_union_find_join(branches, graph->edges.items[i].from, graph->edges.items[i].to);
    for (int32_t vertex = 0; vertex < count; vertex++) {
        int32_t *end = &ends[mg_union_find_root(branches, vertex)];
        if (is_blind(routes, vertex) && classes[*end] != MG_DEAD_END &&
            (*end == 0 || classes[vertex] == MG_DEAD_END ||
             costs->items[vertex] > costs->items[*end]))
            *end = vertex;
    }
    for (int32_t vertex = MG_GRAPH_PLACES; vertex < count; vertex++)
        if (classes[vertex] == MG_DEAD_END || ends[mg_union_find_root(branches, vertex)] == vertex)
            add_spur(routes, vertex, costs, via);
    free(ends);
    free(branches);
}

static void forget(mg_route_tree *routes)
{
    mg_route_node_free(&routes->tree);
    while (routes->dead_end_paths.count > 0)
        free(routes->dead_end_paths.items[--routes->dead_end_paths.count].vertices.items);
}

void mg_route_tree_of_graph(mg_route_tree *out, const mg_graph *moves)
{
    mg_indexes costs = {0};
    mg_indexes via = {0};
    forget(out);
    mg_compress(&out->graph, moves);
    mg_graph_costs(&costs, &via, &out->graph, MG_GRAPH_START, false, mg_stored_edge_cost, NULL);
    classify(out, &costs);
    find_spurs(out, &costs, &via);
    out->tree = mg_decompose(&out->graph);
    free(costs.items);
    free(via.items);
}

bool mg_find_route_tree(mg_route_tree *out, const mg_level *level,
                        const mg_difficulty_model *difficulty_model)
{
    mg_graph all = {0};
    bool fits = mg_graph_build_in(&all, level, &difficulty_model->game,
                                  (mg_graph_scope){.everywhere = true, .open = UINT32_MAX});
    if (fits) {
        mg_cost_moves(&out->moves, &all, level, difficulty_model);
        mg_route_tree_of_graph(out, &out->moves);
    }
    mg_graph_free(&all);
    return fits;
}

void mg_route_tree_free(mg_route_tree *routes)
{
    forget(routes);
    mg_graph_free(&routes->moves);
    mg_graph_free(&routes->graph);
    free(routes->classes.items);
    free(routes->dead_end_paths.items);
    *routes = (mg_route_tree){0};
}
