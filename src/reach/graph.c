#include "mariogen/graph.h"

#include "mariogen/heap.h"

enum {
    MOST_EDGES = 20000000 /* several times what the longest level of usual height has */
};

static int32_t *number_of(const mg_graph *graph, mg_cell cell)
{
    size_t index = (size_t)cell.column * (size_t)graph->terrain.height + (size_t)cell.row;
    return &graph->numbers.items[index];
}

static bool try_move(mg_graph *graph, int32_t from, mg_cell landing, int32_t to)
{
    mg_move move = mg_fair_move(&graph->terrain, graph->vertices.items[from], landing);
    if (!move)
        return false;
    if (to < 0) {
        int32_t *number = number_of(graph, landing);
        if (*number == 0) {
            MG_PUSH(&graph->vertices, landing);
            *number = (int32_t)graph->vertices.count;
        }
        to = *number - 1;
    }
    MG_PUSH(&graph->edges, (mg_graph_edge){from, to, landing, move});
    return true;
}

/* The furthest column in one direction that he can walk to without meeting an enemy. */
static int32_t end_of_stroll(const mg_graph *graph, const mg_level *level, mg_cell at, int32_t step)
{
    for (int32_t i = 0; i < MG_LONGEST_MOVE; i++) {
        mg_cell next = {at.column + step, at.row};
        if (!mg_terrain_is_place(&graph->terrain, next) ||
            mg_tile_is(mg_level_at(level, next.column, next.row), MG_TILE_ENEMY))
            break;
        at = next;
    }
    return at.column;
}

static void add_moves(mg_graph *graph, const mg_level *level, int32_t from, int32_t flag)
{
    const mg_terrain *terrain = &graph->terrain;
    const int32_t height = terrain->height;
    mg_cell at = graph->vertices.items[from];
    int32_t stroll_left = end_of_stroll(graph, level, at, -1);
    int32_t stroll_right = end_of_stroll(graph, level, at, 1);
    int32_t top = mg_max(0, at.row - MG_HIGHEST_CLIMB);
    int32_t longest = mg_fair_pit(at.row - height) + 1;
    int32_t last = mg_min(at.column + longest, flag - 1);
    bool falls = false;
    for (int32_t column = mg_max(0, at.column - longest); column <= last; column++) {
        int32_t across = abs(column - at.column);
        bool strolls = column >= stroll_left && column <= stroll_right && across != 1;
        for (int32_t row = top; (row = mg_terrain_next_place(terrain, column, row)) < height; row++)
            if (!(strolls && row == at.row) && across - 1 <= mg_fair_pit(at.row - row))
                try_move(graph, from, (mg_cell){column, row}, -1);
        if (!falls && !mg_tile_is(mg_level_row(level, height - 1)[column], MG_TILE_FOOTING))
            falls = try_move(graph, from, (mg_cell){column, height}, MG_GRAPH_PIT);
    }
    for (int32_t row = top; flag - at.column <= longest && row < height; row++)
        try_move(graph, from, (mg_cell){flag, row}, MG_GRAPH_FLAG);
}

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

/* He may start in mid-air, over a pit, or already past the flag. */
static void add_start(mg_graph *graph, mg_cell start, mg_cell finish)
{
    const mg_terrain *terrain = &graph->terrain;
    start.row = mg_terrain_next_place(terrain, start.column, mg_max(start.row, 0));
    MG_PUSH(&graph->vertices, start);
    MG_PUSH(&graph->vertices, finish);
    MG_PUSH(&graph->vertices, (mg_cell){0, terrain->height});
    if (start.column >= finish.column)
        MG_PUSH(&graph->edges, (mg_graph_edge){MG_GRAPH_START, MG_GRAPH_FLAG, start, MG_MOVE_WALK});
    else if (start.row == terrain->height)
        MG_PUSH(&graph->edges, (mg_graph_edge){MG_GRAPH_START, MG_GRAPH_PIT, start, MG_MOVE_FALL});
    else
        *number_of(graph, start) = MG_GRAPH_START + 1;
}

bool mg_graph_build(mg_graph *graph, const mg_level *level)
{
    mg_cell finish = mg_level_finish(level);
    mg_terrain_of_level(&graph->terrain, level);
    MG_ZERO_FILL(&graph->numbers, (size_t)level->width * (size_t)level->height);
    graph->vertices.count = 0;
    graph->edges.count = 0;
    graph->first_out.count = 0;
    add_start(graph, mg_level_start(level), finish);
    bool stands = graph->edges.count == 0;
    for (int32_t vertex = 0; vertex < (int32_t)graph->vertices.count; vertex++) {
        MG_PUSH(&graph->first_out, vertex == MG_GRAPH_START ? 0 : (int32_t)graph->edges.count);
        if (vertex >= MG_GRAPH_PLACES || (vertex == MG_GRAPH_START && stands))
            add_moves(graph, level, vertex, finish.column);
        if (graph->edges.count > MOST_EDGES)
            return false;
    }
    MG_PUSH(&graph->first_out, (int32_t)graph->edges.count);
    index_by_target(graph);
    return true;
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
                    bool backward, mg_edge_cost cost, const void *context)
{
    size_t count = graph->vertices.count;
    const int32_t *first = backward ? graph->first_in.items : graph->first_out.items;
    bool *settled = MG_NEW(bool, count);
    mg_heap queue = {0};
    MG_ZERO_FILL(costs, count);
    if (via)
        MG_ZERO_FILL(via, count);
    for (size_t i = 0; i < count; i++)
        costs->items[i] = i == (size_t)source ? 0 : MG_NO_WAY;
    mg_heap_push(&queue, source, 0);
    while (queue.count > 0) {
        int32_t vertex = mg_heap_pop(&queue);
        for (int32_t i = first[vertex]; !settled[vertex] && i < first[vertex + 1]; i++) {
            int32_t index = backward ? graph->in.items[i] : i;
            const mg_graph_edge *edge = &graph->edges.items[index];
            int32_t next = backward ? edge->from : edge->to;
            if (costs->items[next] <= costs->items[vertex])
                continue;
            int32_t total = costs->items[vertex] + cost(context, graph, edge);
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
