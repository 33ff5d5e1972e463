/* After a change, the distances from the start are searched for again in a window round it. Those
 * on its left are taken to stay, and those on its right to move by one amount. That is right if
 * each vertex beside the window still has the least distance that its ways in give it, because with
 * positive costs only the true distances do. Otherwise the window is doubled. */
#include "mariogen/routes/route_tracker.h"

#include "column_graph.h"
#include "mariogen/base/heap.h"
#include "move_costs.h"

enum {
    MAX_CELLS = 1 << 23,
    MAX_DISTANCE = 1 << 29,         /* so that no sum overflows */
    FIRST_MARGIN = 2 * MG_MAX_MOVE, /* columns of window on each side of the changed moves */
};

_Static_assert(FIRST_MARGIN + MG_MAX_MOVE >= MG_SPLICE_MARGIN, "a splice covers its margin");

typedef struct {
    const mg_route_move *via; /* the last move of the cheapest way here */
    int32_t distance;         /* less the offset of its column */
    bool is_roof;
} cell_state;

struct mg_route_tracker {
    mg_cheapest_route *route;
    mg_route_splices *splices;
    mg_column_graph graph;
    mg_move_costs costs;
    cell_state *cells;         /* as the graph's vertices are indexed */
    int32_t *offsets;          /* by column */
    MG_LIST(mg_columns) stale; /* where threats changed since the graph was last rebuilt */
    mg_columns cut_off;        /* the columns of a change that left no route */
    bool saw_trap;
    bool too_costly;
    mg_heap queue; /* working memory, as is the next */
    mg_route_moves traced;
};

static cell_state *state_at(const mg_route_tracker *t, mg_cell cell)
{
    return &t->cells[mg_column_vertex_index(&t->graph, cell)];
}

static int32_t distance_at(const mg_route_tracker *t, mg_cell cell)
{
    int32_t distance = state_at(t, cell)->distance;
    return distance == MG_NO_ROUTE ? distance : distance + t->offsets[cell.column];
}

/* MG_NO_ROUTE for a move that is dropped, or that nothing leads to yet. */
static int32_t distance_by(const mg_route_tracker *t, const mg_route_move *move)
{
    if (move->cost == MG_DROPPED_MOVE || distance_at(t, move->from) == MG_NO_ROUTE)
        return MG_NO_ROUTE;
    return mg_add_costs(distance_at(t, move->from), move->cost);
}

static void offer_distance(mg_route_tracker *t, mg_cell cell, int32_t distance)
{
    if (distance >= distance_at(t, cell))
        return;
    if (distance > MAX_DISTANCE) {
        t->too_costly = true;
        return;
    }
    state_at(t, cell)->distance = distance - t->offsets[cell.column];
    mg_heap_push(&t->queue, (int32_t)mg_column_vertex_index(&t->graph, cell), distance);
}

/* Finds the distances in the window that the moves from some columns beside it give. */
static void search_from(mg_route_tracker *t, mg_columns beside, mg_columns window)
{
    const int32_t height = t->graph.level->height;
    for (int32_t column = beside.left; column < beside.right; column++) {
        const mg_route_moves *moves = &t->graph.moves[column];
        for (size_t i = 0; i < moves->count; i++)
            if (moves->items[i].cost != MG_DROPPED_MOVE &&
                mg_columns_hold(window, moves->items[i].to.column))
                offer_distance(t, moves->items[i].to, distance_by(t, &moves->items[i]));
    }
    while (t->queue.count > 0) {
        int32_t index = mg_heap_pop(&t->queue);
        const mg_route_moves *moves = &t->graph.moves[index / height];
        for (size_t i = 0; i < moves->count; i++) {
            const mg_route_move *move = &moves->items[i];
            if (move->cost != MG_DROPPED_MOVE && move->from.row == index % height &&
                mg_columns_hold(window, move->to.column))
                offer_distance(t, move->to, distance_by(t, move));
        }
    }
}

/* Moves the distances on the right of the window by as much as its best way out gives. */
static void shift_right_side(mg_route_tracker *t, mg_columns window)
{
    int32_t shift = MG_NO_ROUTE;
    for (int32_t column = mg_max(0, window.right - MG_MAX_MOVE); column < window.right; column++) {
        for (size_t i = 0; i < t->graph.moves[column].count; i++) {
            const mg_route_move *move = &t->graph.moves[column].items[i];
            if (move->to.column >= window.right && distance_by(t, move) != MG_NO_ROUTE)
                shift = mg_min(shift, distance_by(t, move) - distance_at(t, move->to));
        }
    }
    if (shift == MG_NO_ROUTE || shift == 0 || t->graph.start.column >= window.right)
        return;
    int32_t *offsets = t->offsets;
    for (int32_t column = window.right, last = t->graph.flag; column <= last; column++)
        offsets[column] += shift;
    t->too_costly |= abs(offsets[t->graph.flag]) > MAX_DISTANCE;
}

static void search_window(mg_route_tracker *t, mg_columns window)
{
    mg_columns sides = mg_column_graph_around(&t->graph, window, MG_MAX_MOVE);
    cell_state *states = state_at(t, (mg_cell){window.left, 0});
    for (int32_t i = 0; i < (window.right - window.left) * t->graph.level->height; i++)
        states[i].distance = MG_NO_ROUTE;
    if (mg_columns_hold(window, t->graph.start.column))
        offer_distance(t, t->graph.start, 0);
    search_from(t, (mg_columns){sides.left, window.left}, window);
    shift_right_side(t, window);
    search_from(t, (mg_columns){window.right, sides.right}, window);
}

/* Whether mg_graph_costs would come to a move before another that ends at the same distance. */
static bool comes_first(const mg_route_tracker *t, const mg_route_move *move,
                        const mg_route_move *other)
{
    if (move->cost != other->cost)
        return move->cost > other->cost;
    return mg_column_vertex_at(&t->graph, move->from)->number >
           mg_column_vertex_at(&t->graph, other->from)->number;
}

/* Gives each vertex in some columns its last move. False if a distance there is wrong. */
static bool choose_last_moves(mg_route_tracker *t, mg_columns columns)
{
    const mg_column_graph *graph = &t->graph;
    size_t first = mg_column_vertex_index(graph, (mg_cell){columns.left, 0});
    size_t end = first + (size_t)(columns.right - columns.left) * (size_t)graph->level->height;
    for (size_t i = first; i < end; i++)
        t->cells[i].via = NULL;
    mg_columns sources = mg_column_graph_around(graph, columns, MG_MAX_MOVE);
    for (int32_t column = sources.left; column < sources.right; column++) {
        for (size_t i = 0; i < graph->moves[column].count; i++) {
            const mg_route_move *move = &graph->moves[column].items[i];
            if (move->cost == MG_DROPPED_MOVE || !mg_columns_hold(columns, move->to.column))
                continue;
            cell_state *state = state_at(t, move->to);
            int32_t distance = distance_by(t, move);
            if (distance < distance_at(t, move->to))
                return false;
            if (distance == distance_at(t, move->to) &&
                (!state->via || comes_first(t, move, state->via)))
                state->via = move;
        }
    }
    for (size_t i = first; i < end; i++)
        if (graph->vertices[i].number > 1 && !t->cells[i].via)
            return false;
    return true;
}

/* Follows the last moves back from where the route leaves some columns for good, until they meet
 * the route before it first enters them. Returns what it replaced. */
static mg_route_splice retrace(mg_route_tracker *t, mg_columns columns)
{
    mg_route_moves *route = &t->route->route_moves;
    size_t first = 0;
    size_t end = route->count;
    if (t->graph.start.column < columns.left)
        while (first < end && route->items[first].to.column < columns.left)
            first++;
    while (end > first && route->items[end - 1].from.column >= columns.right)
        end--;
    mg_cell at = end < route->count ? route->items[end].from : (mg_cell){t->graph.flag, 0};
    t->traced.count = 0;
    for (;;) {
        while (first > 0 && distance_at(t, route->items[first - 1].to) > distance_at(t, at))
            first--;
        if (mg_same_cell(at, first > 0 ? route->items[first - 1].to : t->graph.start))
            break;
        MG_PUSH(&t->traced, *state_at(t, at)->via);
        at = state_at(t, at)->via->from;
    }
    mg_route_splice splice = {first, end - first, t->traced.count};
    mg_route_move *added = MG_SPLICE(route, splice);
    for (size_t i = 0; i < splice.added; i++)
        added[i] = t->traced.items[splice.added - 1 - i];
    MG_PUSH(t->splices, splice);
    t->route->cost = distance_at(t, (mg_cell){t->graph.flag, 0});
    return splice;
}

/* Brings everything up to date with the moves that leave some columns. */
static mg_route_splice follow_moves(mg_route_tracker *t, mg_columns columns)
{
    const mg_column_graph *graph = &t->graph;
    mg_move_costs_read(&t->costs, mg_column_graph_around(graph, columns, MG_MAX_MOVE));
    for (int32_t column = columns.left; column < columns.right; column++) {
        for (size_t i = 0; i < graph->moves[column].count; i++) {
            mg_route_move *move = &graph->moves[column].items[i];
            if (move->cost != MG_DROPPED_MOVE)
                move->cost = mg_cost_of_move(&t->costs, move->from, move->to, move->move);
        }
    }
    for (int32_t margin = FIRST_MARGIN;; margin *= 2) {
        mg_columns window = mg_column_graph_around(graph, columns, margin);
        mg_columns checked = mg_column_graph_around(graph, window, MG_MAX_MOVE);
        search_window(t, window);
        if (t->too_costly)
            return (mg_route_splice){0};
        if (choose_last_moves(t, checked))
            return retrace(t, checked);
    }
}

/* False if no route is left. */
static bool rebuild(mg_route_tracker *t, mg_columns edited, bool finds_traps)
{
    mg_columns columns = mg_column_graph_around(&t->graph, edited, MG_MAX_MOVE);
    if (!mg_column_graph_update(&t->graph, &columns))
        return false;
    mg_route_splice splice = follow_moves(t, mg_column_graph_thin(&t->graph, columns));
    if (finds_traps)
        t->saw_trap = mg_column_graph_has_trap(
            &t->graph, columns, t->route->route_moves.items + splice.first, splice.added);
    return true;
}

/* Notes the tiles that count toward the level's ceiling, and says whether any has changed. */
static bool read_roof(mg_route_tracker *t, mg_columns columns)
{
    const mg_level *level = t->graph.level;
    bool changed = false;
    for (int32_t column = columns.left; column < columns.right; column++) {
        for (mg_cell cell = {column, 0}; cell.row < mg_level_ceiling_rows(level); cell.row++) {
            bool is_roof = mg_level_is_roof(level, column, cell.row);
            changed |= is_roof != state_at(t, cell)->is_roof;
            state_at(t, cell)->is_roof = is_roof;
        }
    }
    return changed;
}

static int32_t ceiling_of(const mg_level *level)
{
    int32_t row = 0;
    (void)mg_level_ceiling(level, &row);
    return row;
}

/* The tiles of two columns decide where the start and the flag are. */
static bool follow_terrain(mg_route_tracker *t, mg_columns edited)
{
    mg_column_graph *graph = &t->graph;
    edited = mg_columns_union(edited, t->cut_off);
    if (mg_columns_hold(edited, graph->start.column) || edited.right > graph->flag ||
        (read_roof(t, edited) && ceiling_of(graph->level) != t->costs.ceiling))
        return false;
    mg_terrain_reread(&graph->terrain, graph->level, edited.left, edited.right);
    if (!rebuild(t, edited, true)) {
        t->cut_off = edited;
        t->route->cost = MG_NO_ROUTE;
        return true;
    }
    t->cut_off = (mg_columns){0};
    /* An enemy adds the jumps over it. Thinning drops them, but they change the vertices' order. */
    while (t->stale.count > 0 && !t->too_costly)
        (void)rebuild(t, t->stale.items[--t->stale.count], false);
    return true;
}

bool mg_route_tracker_update(mg_route_tracker *tracker, mg_columns edited, bool rebuild_graph)
{
    if (mg_columns_are_empty(edited) || edited.left > tracker->graph.flag)
        return !rebuild_graph;
    if (rebuild_graph)
        return follow_terrain(tracker, edited) && !tracker->too_costly;
    assert(mg_columns_are_empty(tracker->cut_off));
    MG_PUSH(&tracker->stale, edited);
    (void)follow_moves(tracker, mg_column_graph_around(&tracker->graph, edited, MG_MAX_MOVE));
    return !tracker->too_costly;
}

bool mg_route_tracker_saw_trap(const mg_route_tracker *tracker)
{
    return tracker->saw_trap;
}

static bool can_track(const mg_cheapest_route *route, const mg_level *level,
                      const mg_difficulty_model *difficulty_model)
{
    const int32_t *costs = difficulty_model->moves;
    const mg_cell *ends = route->moves.vertices.items;
    return mg_is_mario(&difficulty_model->game) && route->cost != MG_NO_ROUTE &&
           ends[MG_GRAPH_START].column < ends[MG_GRAPH_FLAG].column &&
           (int64_t)level->width * level->height <= MAX_CELLS && costs[MG_COST_TILE] > 0 &&
           costs[MG_COST_ROOF_TILE] > 0 && costs[MG_COST_FALL] > 0 && costs[MG_COST_JUMP] > 0;
}

mg_route_tracker *mg_route_tracker_new(mg_cheapest_route *route, mg_route_splices *splices,
                                       const mg_level *level,
                                       const mg_difficulty_model *difficulty_model)
{
    if (!can_track(route, level, difficulty_model))
        return NULL;
    int32_t flag = route->moves.vertices.items[MG_GRAPH_FLAG].column;
    mg_route_tracker *t = MG_NEW(mg_route_tracker, 1);
    *t = (mg_route_tracker){
        .route = route,
        .splices = splices,
        .costs = {.level = level,
                  .difficulty_model = difficulty_model,
                  .ceiling = ceiling_of(level)},
        .cells = MG_NEW(cell_state, (size_t)(flag + 1) * (size_t)level->height),
        .offsets = MG_NEW(int32_t, flag + 1),
    };
    mg_column_graph_init(&t->graph, level, route->moves.vertices.items[MG_GRAPH_START], flag);
    (void)read_roof(t, (mg_columns){0, flag});
    if (rebuild(t, (mg_columns){0, flag}, false) && !t->too_costly)
        return t;
    mg_route_tracker_free(t);
    return NULL;
}

void mg_route_tracker_free(mg_route_tracker *tracker)
{
    if (!tracker)
        return;
    mg_column_graph_free(&tracker->graph);
    mg_move_costs_free(&tracker->costs);
    free(tracker->cells);
    free(tracker->offsets);
    free(tracker->stale.items);
    free(tracker->queue.items);
    free(tracker->traced.items);
    free(tracker);
}
