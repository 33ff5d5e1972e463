/* Neither rule changes how many edges any other vertex has, so one pass does it all. */
#include "steps.h"

#include "mariogen/base/union_find.h"

typedef struct {
    const mg_graph *graph;
    mg_graph_edge *edges; /* as they are now */
    int32_t *merged;      /* sets of edges, each known by its first */
} compressor;

static void merge(const compressor *c, int32_t first, int32_t second)
{
    mg_graph_edge *edge = &c->edges[first];
    const mg_graph_edge *next = &c->edges[second];
    *edge = (mg_graph_edge){edge->from, next->to, next->landing,
                            next->move > edge->move ? next->move : edge->move,
                            mg_add_costs(edge->cost, next->cost)};
    mg_union_find_join(c->merged, second, first);
}

static bool remove_vertex(const compressor *c, int32_t vertex)
{
    const mg_graph *graph = c->graph;
    int32_t out = graph->first_out.items[vertex];
    int32_t outs = graph->first_out.items[vertex + 1] - out;
    int32_t ins = graph->first_in.items[vertex + 1] - graph->first_in.items[vertex];
    if (ins != outs || ins < 1 || ins > 2)
        return false;
    const int32_t *in = graph->in.items + graph->first_in.items[vertex];
    int32_t a = mg_union_find_root(c->merged, in[0]);
    if (ins == 1) {
        bool passes = c->edges[a].from != c->edges[out].to;
        if (passes)
            merge(c, a, out);
        return passes;
    }
    int32_t b = mg_union_find_root(c->merged, in[1]);
    int32_t to_a = c->edges[out].to == c->edges[a].from ? out : out + 1;
    int32_t to_b = 2 * out + 1 - to_a;
    if (c->edges[a].from == c->edges[b].from || c->edges[to_a].to != c->edges[a].from ||
        c->edges[to_b].to != c->edges[b].from)
        return false;
    merge(c, a, to_b);
    merge(c, b, to_a);
    return true;
}

void mg_compress(mg_graph *out, const mg_graph *graph)
{
    compressor c = {graph, MG_NEW(mg_graph_edge, graph->edges.count),
                    mg_union_find_new(graph->edges.count)};
    int32_t *renamed = MG_NEW(int32_t, graph->vertices.count);
    for (size_t i = 0; i < graph->edges.count; i++)
        c.edges[i] = graph->edges.items[i];
    out->vertices.count = 0;
    out->edges.count = 0;
    for (int32_t vertex = 0; vertex < (int32_t)graph->vertices.count; vertex++) {
        renamed[vertex] = (int32_t)out->vertices.count;
        if (vertex < MG_GRAPH_PLACES || !remove_vertex(&c, vertex))
            MG_PUSH(&out->vertices, graph->vertices.items[vertex]);
    }
    for (int32_t i = 0; i < (int32_t)graph->edges.count; i++) {
        mg_graph_edge edge = c.edges[i];
        edge.from = renamed[edge.from];
        edge.to = renamed[edge.to];
        if (mg_union_find_root(c.merged, i) == i)
            MG_PUSH(&out->edges, edge);
    }
    mg_graph_index(out);
    free(renamed);
    free(c.merged);
    free(c.edges);
}
