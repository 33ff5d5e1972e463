/* The breadth-first search is taken up again at the first vertex whose moves may have changed. It
 * stops once it is in a state that the last search was in, since from there the two run alike. */
#include "column_graph.h"

#include "mariogen/routes/route_splice.h"

void mg_column_graph_init(mg_column_graph *graph, const mg_level *level, mg_cell start,
                          int32_t flag)
{
    *graph = (mg_column_graph){
        .level = level,
        .start = start,
        .flag = flag,
        .moves = MG_NEW(mg_route_moves, flag + 1),
        .vertices = MG_NEW(mg_column_vertex, (size_t)(flag + 1) * (size_t)level->height),
    };
    mg_terrain_of_level(&graph->terrain, level);
    MG_PUSH(&graph->order, (mg_queued_vertex){start, 1});
    mg_column_vertex_at(graph, start)->number = 1;
}

void mg_column_graph_free(mg_column_graph *graph)
{
    for (int32_t column = 0; column <= graph->flag; column++)
        free(graph->moves[column].items);
    free(graph->moves);
    free(graph->vertices);
    free(graph->order.items);
    free(graph->queue.items);
    free(graph->edges.items);
    mg_terrain_free(&graph->terrain);
}

static void list_moves(mg_column_graph *graph, int32_t column)
{
    mg_route_moves *moves = &graph->moves[column];
    moves->count = 0;
    for (mg_cell from = {column, 0};
         (from.row = mg_terrain_next_place(&graph->terrain, column, from.row)) <
         graph->level->height;
         from.row++) {
        graph->edges.count = 0;
        mg_list_fair_moves(&graph->edges, &graph->terrain, graph->level, graph->flag, from);
        for (size_t i = 0; i < graph->edges.count; i++) {
            const mg_graph_edge *edge = &graph->edges.items[i];
            MG_PUSH(moves, (mg_route_move){from, edge->landing, edge->move, MG_DROPPED_MOVE});
        }
    }
}

/* Its numbers are those of the last search. */
typedef struct {
    int32_t first;   /* the lowest number in the changed columns, or 0 */
    int32_t last;    /* the highest */
    int32_t known;   /* the highest that had been queued when the turn of `first` came */
    int32_t highest; /* that this search has queued */
    int32_t settled; /* numbers from `first` on that it has queued, or that are places no more */
} search;

static search begin_search(mg_column_graph *graph, mg_columns columns)
{
    search s = {0};
    for (int32_t column = columns.left; column < columns.right; column++) {
        int32_t rows = column == graph->flag ? 1 : graph->level->height;
        for (mg_cell cell = {column, 0}; cell.row < rows; cell.row++) {
            int32_t number = mg_column_vertex_at(graph, cell)->number;
            if (number == 0)
                continue;
            s.first = s.first == 0 ? number : mg_min(s.first, number);
            s.last = mg_max(s.last, number);
            s.settled += column < graph->flag && !mg_terrain_is_place(&graph->terrain, cell);
        }
    }
    graph->mark++;
    graph->queue.count = 0;
    if (s.first == 0)
        return s;
    const mg_queued_vertex *queued = &graph->order.items[s.first - 1];
    for (int32_t i = 0; i < queued->waiting; i++)
        MG_PUSH(&graph->queue, queued[i]);
    s.settled += queued->waiting;
    s.highest = s.known = s.first + queued->waiting - 1;
    return s;
}

static bool is_queued(const mg_column_graph *graph, const search *s, const mg_column_vertex *vertex)
{
    return vertex->mark == graph->mark || (vertex->number > 0 && vertex->number <= s->known);
}

static void take_turn(mg_column_graph *graph, search *s, size_t turn)
{
    mg_cell from = graph->queue.items[turn].cell;
    const mg_route_moves *moves = &graph->moves[from.column];
    graph->queue.items[turn].waiting = (int32_t)(graph->queue.count - turn);
    for (size_t i = 0; i < moves->count; i++) {
        const mg_route_move *move = &moves->items[i];
        if (move->from.row != from.row || mg_ends_in_pit(graph, move))
            continue;
        mg_column_vertex *vertex = mg_column_vertex_at(graph, move->to);
        if (is_queued(graph, s, vertex))
            continue;
        vertex->mark = graph->mark;
        s->highest = mg_max(s->highest, vertex->number);
        s->settled += vertex->number > 0;
        mg_cell to = move->to.column == graph->flag ? (mg_cell){graph->flag, 0} : move->to;
        MG_PUSH(&graph->queue, (mg_queued_vertex){to, 0});
    }
}

/* Whether the changed columns are behind it, and it has the same queue and has met the same
 * vertices as the last search had at that vertex's turn. */
static bool has_rejoined(const mg_column_graph *graph, const search *s, size_t turn)
{
    const mg_queued_vertex *queue = &graph->queue.items[turn];
    int32_t number = mg_column_vertex_at(graph, queue->cell)->number;
    if (number <= s->last)
        return false;
    const mg_queued_vertex *before = &graph->order.items[number - 1];
    int32_t end = number + before->waiting;
    if ((size_t)before->waiting != graph->queue.count - turn || s->highest >= end ||
        s->settled != end - s->first)
        return false;
    for (int32_t i = 0; i < before->waiting; i++)
        if (!mg_same_cell(queue[i].cell, before[i].cell))
            return false;
    return true;
}

/* Widens `columns` to the vertices of a splice of the order, but for those at either end of it that
 * stay as they are. */
static mg_columns add_reordered(const mg_column_graph *graph, mg_route_splice splice,
                                mg_columns columns)
{
    const mg_queued_vertex *before = &graph->order.items[splice.first];
    const mg_queued_vertex *after = graph->queue.items;
    size_t same = 0;
    while (splice.removed > 0 && splice.added > 0 &&
           mg_same_cell(before[splice.removed - 1].cell, after[splice.added - 1].cell)) {
        splice.removed--;
        splice.added--;
    }
    while (same < splice.removed && same < splice.added &&
           mg_same_cell(before[same].cell, after[same].cell))
        same++;
    for (size_t i = same; i < splice.removed; i++)
        columns = mg_columns_with(columns, before[i].cell.column);
    for (size_t i = same; i < splice.added; i++)
        columns = mg_columns_with(columns, after[i].cell.column);
    return columns;
}

static void replace_order(mg_column_graph *graph, mg_route_splice splice)
{
    mg_vertex_order *order = &graph->order;
    for (size_t i = 0; i < splice.removed; i++)
        mg_column_vertex_at(graph, order->items[splice.first + i].cell)->number = 0;
    memcpy(MG_SPLICE(order, splice), graph->queue.items, splice.added * sizeof *order->items);
    size_t end = splice.added == splice.removed ? splice.first + splice.added : order->count;
    for (size_t i = splice.first; i < end; i++)
        mg_column_vertex_at(graph, order->items[i].cell)->number = (int32_t)i + 1;
}

bool mg_column_graph_update(mg_column_graph *graph, mg_columns *columns)
{
    for (int32_t column = columns->left; column < mg_min(columns->right, graph->flag); column++)
        list_moves(graph, column);
    search s = begin_search(graph, *columns);
    if (s.first == 0)
        return true;
    size_t turn = 0;
    while (turn < graph->queue.count && !has_rejoined(graph, &s, turn))
        take_turn(graph, &s, turn++);
    size_t end = graph->order.count;
    if (turn < graph->queue.count)
        end = (size_t)mg_column_vertex_at(graph, graph->queue.items[turn].cell)->number - 1;
    else if (!is_queued(graph, &s, mg_column_vertex_at(graph, (mg_cell){graph->flag, 0})))
        return false;
    mg_route_splice splice = {(size_t)s.first - 1, end - ((size_t)s.first - 1), turn};
    *columns = add_reordered(graph, splice, *columns);
    replace_order(graph, splice);
    return true;
}

/* Places with the mark `safe` are known to be no traps. */
static bool has_way_out(mg_column_graph *graph, mg_cell place, uint32_t safe)
{
    graph->mark++;
    graph->queue.count = 0;
    MG_PUSH(&graph->queue, (mg_queued_vertex){place, 0});
    for (size_t turn = 0; turn < graph->queue.count; turn++) {
        mg_cell from = graph->queue.items[turn].cell;
        const mg_route_moves *moves = &graph->moves[from.column];
        for (size_t i = 0; i < moves->count; i++) {
            const mg_route_move *move = &moves->items[i];
            if (move->from.row != from.row)
                continue;
            if (mg_ends_in_pit(graph, move) || move->to.column == graph->flag)
                return true;
            mg_column_vertex *vertex = mg_column_vertex_at(graph, move->to);
            if (vertex->mark == safe)
                return true;
            if (vertex->mark != graph->mark)
                MG_PUSH(&graph->queue, (mg_queued_vertex){move->to, 0});
            vertex->mark = graph->mark;
        }
    }
    return false;
}

bool mg_column_graph_has_trap(mg_column_graph *graph, mg_columns columns,
                              const mg_route_move *route, size_t count)
{
    const uint32_t safe = ++graph->mark;
    for (size_t i = 0; i < count; i++)
        mg_column_vertex_at(graph, route[i].from)->mark = safe;
    for (int32_t column = mg_min(columns.right, graph->flag); column-- > columns.left;) {
        for (mg_cell cell = {column, 0}; cell.row < graph->level->height; cell.row++) {
            mg_column_vertex *vertex = mg_column_vertex_at(graph, cell);
            if (vertex->number == 0 || vertex->mark == safe)
                continue;
            if (!has_way_out(graph, cell, safe))
                return true;
            vertex->mark = safe;
        }
    }
    return false;
}
