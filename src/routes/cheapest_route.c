/* The cheapest route. With switches it is a chain of stages, each on the graph that the gates then
 * give, and the best chain is searched for, cheapest stage first. */
#include "mariogen/routes/difficulty.h"

#include "mariogen/base/heap.h"

enum {
    MAX_STAGES = 4096 /* only a level with dozens of each switch has more */
};

typedef struct {
    uint32_t open;
    mg_cell at;
    bool won;
    int32_t cost;               /* from the start */
    int32_t before;             /* the stage that leads here, or -1 */
    mg_route_moves route_moves; /* from that one */
} stage;

typedef struct {
    const mg_level *level;
    const mg_difficulty_model *difficulty_model;
    MG_LIST(stage) stages;
    mg_heap queue;
    mg_indexes costs;
    mg_indexes via;
} search;

static void add_legs(mg_route_moves *route_moves, const mg_graph *graph, const mg_indexes *via,
                     int32_t vertex)
{
    size_t first = route_moves->count;
    while (vertex != MG_GRAPH_START) {
        const mg_graph_edge *edge = &graph->edges.items[via->items[vertex]];
        MG_PUSH(route_moves, mg_route_move_of(graph, edge));
        vertex = edge->from;
    }
    for (size_t last = route_moves->count; first + 1 < last; first++) {
        mg_route_move route_move = route_moves->items[first];
        route_moves->items[first] = route_moves->items[--last];
        route_moves->items[last] = route_move;
    }
}

static void add_stage(search *s, const mg_graph *moves, int32_t before, int32_t vertex,
                      uint32_t open)
{
    stage next = {open,
                  moves->vertices.items[vertex],
                  vertex == MG_GRAPH_FLAG,
                  mg_add_costs(s->stages.items[before].cost, s->costs.items[vertex]),
                  before,
                  {0}};
    for (size_t i = 0; i < s->stages.count; i++) {
        const stage *known = &s->stages.items[i];
        if (known->open == open && mg_same_cell(known->at, next.at) && known->won == next.won &&
            known->cost <= next.cost)
            return;
    }
    add_legs(&next.route_moves, moves, &s->via, vertex);
    mg_heap_push(&s->queue, (int32_t)s->stages.count, next.cost);
    MG_PUSH(&s->stages, next);
}

static void go_on(search *s, const mg_graph *moves, int32_t from)
{
    const mg_game *game = &s->difficulty_model->game;
    uint32_t open = s->stages.items[from].open;
    mg_graph_costs(&s->costs, &s->via, moves, MG_GRAPH_START, false, mg_stored_edge_cost, NULL);
    if (s->costs.items[MG_GRAPH_FLAG] != MG_NO_ROUTE)
        add_stage(s, moves, from, MG_GRAPH_FLAG, open);
    for (size_t i = 0; game->pairs > 0 && i < moves->vertices.count; i++) {
        mg_cell cell = moves->vertices.items[i];
        if (s->costs.items[i] == MG_NO_ROUTE || s->stages.count >= MAX_STAGES ||
            mg_kind_at(game, s->level, cell) != MG_KIND_SWITCH)
            continue;
        uint32_t pair =
            1U << mg_symbol_of(game, mg_level_at(s->level, cell.column, cell.row))->pair;
        if (!(open & pair))
            add_stage(s, moves, from, (int32_t)i, open | pair);
    }
}

static int32_t distance(mg_cell a, mg_cell b, bool by_column)
{
    return abs(a.column - b.column) + (by_column ? 0 : abs(a.row - b.row));
}

static void note_nearest(mg_cheapest_route *cheapest_route, const mg_graph *graph, bool by_column)
{
    const mg_cell *cells = graph->vertices.items;
    for (size_t i = MG_GRAPH_PLACES; i < graph->vertices.count; i++)
        if (distance(cells[i], cells[MG_GRAPH_FLAG], by_column) <
            distance(cheapest_route->nearest, cells[MG_GRAPH_FLAG], by_column))
            cheapest_route->nearest = cells[i];
}

static void add_chain(mg_route_moves *route_moves, const search *s, int32_t last)
{
    const stage *own = &s->stages.items[last];
    if (own->before >= 0)
        add_chain(route_moves, s, own->before);
    for (size_t i = 0; i < own->route_moves.count; i++)
        MG_PUSH(route_moves, own->route_moves.items[i]);
}

void mg_find_cheapest_route(mg_cheapest_route *cheapest_route, const mg_graph *all,
                            const mg_level *level, const mg_difficulty_model *difficulty_model)
{
    cheapest_route->route_moves.count = 0;
    cheapest_route->cost = MG_NO_ROUTE;
    if (!all)
        return;
    search s = {.level = level, .difficulty_model = difficulty_model};
    mg_graph later = {0};
    mg_graph later_moves = {0};
    mg_cost_moves(&cheapest_route->moves, all, level, difficulty_model);
    MG_PUSH(&s.stages, (stage){.at = {-1, -1}, .before = -1});
    cheapest_route->pressed = 0;
    cheapest_route->nearest = all->vertices.items[MG_GRAPH_START];
    note_nearest(cheapest_route, all, mg_is_mario(&difficulty_model->game));
    go_on(&s, &cheapest_route->moves, 0);
    while (s.queue.count > 0 && cheapest_route->cost == MG_NO_ROUTE) {
        int32_t index = mg_heap_pop(&s.queue);
        stage next = s.stages.items[index];
        if (next.won) {
            cheapest_route->cost = next.cost;
            add_chain(&cheapest_route->route_moves, &s, index);
        } else if (mg_graph_build_in(&later, level, &difficulty_model->game,
                                     (mg_graph_scope){.open = next.open, .from = &next.at})) {
            mg_cost_moves(&later_moves, &later, level, difficulty_model);
            cheapest_route->pressed |= next.open;
            note_nearest(cheapest_route, &later, false);
            go_on(&s, &later_moves, index);
        }
    }
    for (size_t i = 0; i < s.stages.count; i++)
        free(s.stages.items[i].route_moves.items);
    free(s.stages.items);
    free(s.queue.items);
    free(s.costs.items);
    free(s.via.items);
    mg_graph_free(&later);
    mg_graph_free(&later_moves);
}

void mg_cheapest_route_free(mg_cheapest_route *cheapest_route)
{
    mg_graph_free(&cheapest_route->moves);
    free(cheapest_route->route_moves.items);
    *cheapest_route = (mg_cheapest_route){0};
}
