#include "mariogen/reach/graph.h"

#include "mariogen/base/heap.h"

static void index_by_target(mg_graph *graph)
{
    size_t count = graph->vertices.count;
    MG_ZERO_FILL(&graph->first_in, count + 1);
    MG_ZERO_FILL(&graph->in, graph->edges.count);
    int32_t *first = graph->first_in.items;
    for (size_t i = 0; i < graph->edges.count; i++)
        first[graph->edges.items[i].to]++;
    for (size_t i = 1; i <= count; i++)
        first[i] += first[i - 1];
    for (size_t i = graph->edges.count; i-- > 0;)
        graph->in.items[--first[graph->edges.items[i].to]] = (int32_t)i;
}

static void order_by_source(mg_graph *graph)
{
    size_t count = graph->edges.count;
    int32_t *first = graph->first_out.items;
    mg_graph_edge *ordered = MG_NEW(mg_graph_edge, count);
    int32_t *placed = MG_NEW(int32_t, graph->vertices.count);
    for (size_t i = 0; i < count; i++) {
        int32_t from = graph->edges.items[i].from;
        ordered[first[from] + placed[from]++] = graph->edges.items[i];
    }
    memcpy(graph->edges.items, ordered, count * sizeof *ordered);
    free(placed);
    free(ordered);
}

void mg_graph_index(mg_graph *graph)
{
    const mg_graph_edge *edges = graph->edges.items;
    bool ordered = true;
    MG_ZERO_FILL(&graph->first_out, graph->vertices.count + 1);
    for (size_t i = 0; i < graph->edges.count; i++) {
        graph->first_out.items[edges[i].from + 1]++;
        ordered &= i == 0 || edges[i - 1].from <= edges[i].from;
    }
    for (size_t i = 0; i < graph->vertices.count; i++)
        graph->first_out.items[i + 1] += graph->first_out.items[i];
    if (!ordered)
        order_by_source(graph);
    index_by_target(graph);
}

int32_t mg_stored_edge_cost(const void *context, const mg_graph *graph, const mg_graph_edge *edge)
{
    (void)context;
    (void)graph;
    return edge->cost;
}

void mg_graph_free(mg_graph *graph)
{
    mg_terrain_free(&graph->terrain);
    free(graph->vertices.items);
    free(graph->edges.items);
    free(graph->first_out.items);
    free(graph->in.items);
    free(graph->first_in.items);
    free(graph->numbers.items);
    *graph = (mg_graph){0};
}

static inline __attribute__((always_inline)) void search(int32_t *costs, int32_t *via,
                                                         const mg_graph *graph, int32_t source,
                                                         bool backward, mg_edge_cost_function cost,
                                                         const void *context)
{
    const int32_t *first = backward ? graph->first_in.items : graph->first_out.items;
    const int32_t *in = graph->in.items;
    const mg_graph_edge *edges = graph->edges.items;
    bool *settled = MG_NEW(bool, graph->vertices.count);
    mg_heap queue = {0};
    mg_heap_push(&queue, source, 0);
    while (queue.count > 0) {
        int32_t vertex = mg_heap_pop(&queue);
        if (settled[vertex])
            continue;
        settled[vertex] = true;
        const int32_t so_far = costs[vertex];
        for (int32_t i = first[vertex], end = first[vertex + 1]; i < end; i++) {
            int32_t index = backward ? in[i] : i;
            int32_t next = backward ? edges[index].from : edges[index].to;
            if (costs[next] <= so_far)
                continue;
            int32_t total = mg_add_costs(so_far, cost(context, graph, &edges[index]));
            if (total >= costs[next])
                continue;
            costs[next] = total;
            if (via)
                via[next] = index;
            mg_heap_push(&queue, next, total);
        }
    }
    free(queue.items);
    free(settled);
}

void mg_graph_costs(mg_indexes *costs, mg_indexes *via, const mg_graph *graph, int32_t source,
                    bool backward, mg_edge_cost_function cost, const void *context)
{
    size_t count = graph->vertices.count;
    MG_ZERO_FILL(costs, count);
    if (via)
        MG_ZERO_FILL(via, count);
    for (size_t i = 0; i < count; i++)
        costs->items[i] = i == (size_t)source ? 0 : MG_NO_ROUTE;
    /* Two calls, so that each has a loop of its own. */
    if (backward)
        search(costs->items, via ? via->items : NULL, graph, source, true, cost, context);
    else
        search(costs->items, via ? via->items : NULL, graph, source, false, cost, context);
}
