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

void mg_graph_costs(mg_indexes *costs, mg_indexes *via, const mg_graph *graph, int32_t source,
                    bool backward, mg_edge_cost_function cost, const void *context)
{
    size_t count = graph->vertices.count;
    const int32_t *first = backward ? graph->first_in.items : graph->first_out.items;
    bool *settled = MG_NEW(bool, count);
    mg_heap queue = {0};
    MG_ZERO_FILL(costs, count);
    if (via)
        MG_ZERO_FILL(via, count);
    for (size_t i = 0; i < count; i++)
        costs->items[i] = i == (size_t)source ? 0 : MG_NO_ROUTE;
    mg_heap_push(&queue, source, 0);
    while (queue.count > 0) {
        int32_t vertex = mg_heap_pop(&queue);
        for (int32_t i = first[vertex]; !settled[vertex] && i < first[vertex + 1]; i++) {
            int32_t index = backward ? graph->in.items[i] : i;
            const mg_graph_edge *edge = &graph->edges.items[index];
            int32_t next = backward ? edge->from : edge->to;
            if (costs->items[next] <= costs->items[vertex])
                continue;
            int32_t total = mg_add_costs(costs->items[vertex], cost(context, graph, edge));
            if (total >= costs->items[next])
                continue;
            costs->items[next] = total;
            if (via)
                via->items[next] = index;
            mg_heap_push(&queue, next, total);
        }
        settled[vertex] = true;
    }
    free(queue.items);
    free(settled);
}
