/* The tree of segments. A part of the graph is cut at the vertices that every way passes; failing
 * that, into the pieces that share only its ends; and failing that too, it is a mesh. */
#include "steps.h"

#include "mariogen/base/union_find.h"

enum {
    MAX_DEPTH =
        20 /* levels of the tree, past which all is mesh, so that any JSON parser reads it */
};

/* Some of a graph's edges, as a graph of their own. */
typedef struct {
    mg_graph graph;
    mg_indexes names; /* each vertex's in the whole graph */
} part;

/* A part's edges in groups: those of group `i` run from `ends[2i]` to `ends[2i + 1]`. */
typedef struct {
    int32_t *of_edge; /* -1 for none */
    mg_indexes ends;
} grouping;

static mg_route_node segment_of(const part *p, int32_t depth);

void mg_route_node_free(mg_route_node *segment)
{
    for (size_t i = 0; i < segment->parts.count; i++)
        mg_route_node_free(&segment->parts.items[i]);
    free(segment->parts.items);
    *segment = (mg_route_node){0};
}

static void add_vertex(part *inner, const part *outer, int32_t vertex)
{
    MG_PUSH(&inner->graph.vertices, outer->graph.vertices.items[vertex]);
    MG_PUSH(&inner->names, outer->names.items[vertex]);
}

/* No vertex but an end is in two groups, so one `renamed` serves them all. */
static int32_t inner_vertex(part *inner, const part *outer, const int32_t *ends, int32_t *renamed,
                            int32_t vertex)
{
    if (vertex == ends[0] || vertex == ends[1])
        return vertex == ends[0] ? MG_GRAPH_START : MG_GRAPH_FLAG;
    if (renamed[vertex] == 0) {
        renamed[vertex] = (int32_t)inner->names.count;
        add_vertex(inner, outer, vertex);
    }
    return renamed[vertex];
}

static void add_groups(mg_route_node *segment, const part *p, const grouping *groups, int32_t depth)
{
    if (groups->ends.count == 0)
        return;
    size_t count = groups->ends.count / 2;
    part *parts = MG_NEW(part, count);
    int32_t *renamed = MG_NEW(int32_t, p->names.count);
    for (size_t i = 0; i < groups->ends.count; i++)
        add_vertex(&parts[i / 2], p, groups->ends.items[i]);
    for (size_t i = 0; i < p->graph.edges.count; i++) {
        if ((size_t)groups->of_edge[i] >= count)
            continue;
        part *inner = &parts[groups->of_edge[i]];
        const int32_t *ends = groups->ends.items + 2 * (size_t)groups->of_edge[i];
        mg_graph_edge edge = p->graph.edges.items[i];
        edge.from = inner_vertex(inner, p, ends, renamed, edge.from);
        edge.to = inner_vertex(inner, p, ends, renamed, edge.to);
        MG_PUSH(&inner->graph.edges, edge);
    }
    for (size_t i = 0; i < count; i++) {
        mg_graph_index(&parts[i].graph);
        mg_route_node inner = segment_of(&parts[i], depth + 1);
        segment->cost = segment->kind == MG_ROUTE_SEQUENCE
                            ? mg_add_costs(segment->cost, inner.cost)
                            : mg_min(i > 0 ? segment->cost : MG_NO_ROUTE, inner.cost);
        MG_PUSH(&segment->parts, inner);
        mg_graph_free(&parts[i].graph);
        free(parts[i].names.items);
    }
    free(renamed);
    free(parts);
}

static void group_in_series(grouping *groups, const mg_graph *graph, const bool *useless,
                            const mg_dominators *dominators)
{
    const int32_t *parents = dominators->parents.items;
    bool *mandatory = MG_NEW(bool, graph->vertices.count);
    int32_t *group = MG_NEW(int32_t, graph->vertices.count); /* that a vertex's edges are in */
    for (int32_t vertex = MG_GRAPH_FLAG; vertex != MG_GRAPH_START; vertex = parents[vertex])
        mandatory[vertex] = true;
    groups->ends.count = 0;
    for (size_t i = 1; i < dominators->order.count; i++) {
        int32_t vertex = dominators->order.items[i];
        if (mandatory[vertex]) {
            MG_PUSH(&groups->ends, parents[vertex]);
            MG_PUSH(&groups->ends, vertex);
        }
        group[vertex] = group[parents[vertex]] + mandatory[vertex];
    }
    for (size_t i = 0; i < graph->edges.count; i++)
        groups->of_edge[i] = useless[i] ? -1 : group[graph->edges.items[i].from];
    free(group);
    free(mandatory);
}

static void group_in_parallel(grouping *groups, const mg_graph *graph, const bool *useless)
{
    const mg_graph_edge *edges = graph->edges.items;
    int32_t *sets = mg_union_find_new(graph->vertices.count);
    int32_t *numbers = MG_NEW(int32_t, graph->vertices.count); /* of each set's group, plus 1 */
    for (size_t i = 0; i < graph->edges.count; i++)
        if (!useless[i] && edges[i].from != MG_GRAPH_START && edges[i].to != MG_GRAPH_FLAG)
            mg_union_find_join(sets, edges[i].from, edges[i].to);
    groups->ends.count = 0;
    for (size_t i = 0; i < graph->edges.count; i++) {
        if (useless[i])
            continue;
        int32_t set =
            mg_union_find_root(sets, edges[i].from == MG_GRAPH_START ? edges[i].to : edges[i].from);
        if (set == MG_GRAPH_FLAG || numbers[set] == 0) {
            MG_PUSH(&groups->ends, MG_GRAPH_START);
            MG_PUSH(&groups->ends, MG_GRAPH_FLAG);
            numbers[set] = (int32_t)groups->ends.count / 2;
        }
        groups->of_edge[i] = numbers[set] - 1;
    }
    free(numbers);
    free(sets);
}

static mg_route_node move_of(const part *p, const mg_graph_edge *edge)
{
    return (mg_route_node){
        MG_ROUTE_MOVE, p->names.items[edge->from], p->names.items[edge->to], edge->cost, {0}};
}

/* No way back to the start is left, so none of these passes it twice. */
static int32_t cost_if_useful(const void *useless, const mg_graph *graph, const mg_graph_edge *edge)
{
    return ((const bool *)useless)[edge - graph->edges.items] ? MG_NO_ROUTE - 1 : edge->cost;
}

static void add_ways(mg_route_node *mesh, const part *p, const bool *useless)
{
    const mg_graph *graph = &p->graph;
    mg_indexes costs = {0};
    mg_indexes via = {0};
    mg_graph_costs(&costs, &via, graph, MG_GRAPH_FLAG, true, cost_if_useful, useless);
    mesh->cost = costs.items[MG_GRAPH_START];
    for (int32_t first = 0; first < graph->first_out.items[MG_GRAPH_START + 1]; first++) {
        mg_route_node way = {MG_ROUTE_SEQUENCE, mesh->from, mesh->to, 0, {0}};
        for (int32_t index = first; !useless[first];
             index = via.items[graph->edges.items[index].to]) {
            MG_PUSH(&way.parts, move_of(p, &graph->edges.items[index]));
            way.cost = mg_add_costs(way.cost, graph->edges.items[index].cost);
            if (graph->edges.items[index].to == MG_GRAPH_FLAG)
                break;
        }
        if (way.parts.count > 0)
            MG_PUSH(&mesh->parts, way);
    }
    free(costs.items);
    free(via.items);
}

static mg_route_node segment_of(const part *p, int32_t depth)
{
    const mg_graph *graph = &p->graph;
    if (depth > 0 && graph->edges.count == 1)
        return move_of(p, graph->edges.items);
    mg_route_node segment = {.kind = MG_ROUTE_SEQUENCE,
                             .from = p->names.items[MG_GRAPH_START],
                             .to = p->names.items[MG_GRAPH_FLAG]};
    mg_dominators dominators = {0};
    bool *useless = mg_find_useless_edges(graph, &dominators);
    grouping groups = {MG_NEW(int32_t, graph->edges.count), {0}};
    if (dominators.parents.items[MG_GRAPH_FLAG] >= 0) {
        group_in_series(&groups, graph, useless, &dominators);
        if (depth > 0 && groups.ends.count == 2) {
            segment.kind = MG_ROUTE_CHOICE;
            group_in_parallel(&groups, graph, useless);
        }
        if (depth > 0 && (groups.ends.count == 2 || depth >= MAX_DEPTH))
            segment.kind = MG_ROUTE_MESH;
        if (segment.kind == MG_ROUTE_MESH)
            add_ways(&segment, p, useless);
        else
            add_groups(&segment, p, &groups, depth);
    }
    free(groups.ends.items);
    free(groups.of_edge);
    free(useless);
    mg_dominators_free(&dominators);
    return segment;
}

mg_route_node mg_decompose(const mg_graph *graph)
{
    part whole = {*graph, {mg_union_find_new(graph->vertices.count), graph->vertices.count, 0}};
    mg_route_node tree = segment_of(&whole, 0);
    free(whole.names.items);
    return tree;
}
