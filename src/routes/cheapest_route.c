/* The cheapest route. With switches it is a chain of stages, each on the graph that the gates then
 * give, and the best chain is searched for, cheapest stage first. */
#include "mariogen/routes/difficulty.h"

#include "mariogen/base/heap.h"

enum {
    MOST_STAGES = 4096 /* only a level with dozens of each switch has more */
};

typedef struct {
    uint32_t open;
    mg_cell at;
    bool won;
    int32_t price;  /* from the start */
    int32_t before; /* the stage that leads here, or -1 */
    mg_legs legs;   /* from that one */
} stage;

typedef struct {
    const mg_level *level;
    const mg_scale *scale;
    MG_LIST(stage) stages;
    mg_heap queue;
    mg_indexes costs;
    mg_indexes via;
} search;

static void add_legs(mg_legs *legs, const mg_graph *graph, const mg_indexes *via, int32_t vertex)
{
    size_t first = legs->count;
    while (vertex != MG_GRAPH_START) {
        const mg_graph_edge *edge = &graph->edges.items[via->items[vertex]];
        MG_PUSH(legs, mg_leg_of(graph, edge));
        vertex = edge->from;
    }
    for (size_t last = legs->count; first + 1 < last; first++) {
        mg_leg leg = legs->items[first];
        legs->items[first] = legs->items[--last];
        legs->items[last] = leg;
    }
}

static void add_stage(search *s, const mg_graph *moves, int32_t before, int32_t vertex,
                      uint32_t open)
{
    stage next = {open,
                  moves->vertices.items[vertex],
                  vertex == MG_GRAPH_FLAG,
                  mg_add_costs(s->stages.items[before].price, s->costs.items[vertex]),
                  before,
                  {0}};
    for (size_t i = 0; i < s->stages.count; i++) {
        const stage *known = &s->stages.items[i];
        if (known->open == open && mg_same_cell(known->at, next.at) && known->won == next.won &&
            known->price <= next.price)
            return;
    }
    add_legs(&next.legs, moves, &s->via, vertex);
    mg_heap_push(&s->queue, (int32_t)s->stages.count, next.price);
    MG_PUSH(&s->stages, next);
}

static void go_on(search *s, const mg_graph *moves, int32_t from)
{
    const mg_rulebook *game = &s->scale->game;
    uint32_t open = s->stages.items[from].open;
    mg_graph_costs(&s->costs, &s->via, moves, MG_GRAPH_START, false, mg_edge_price, NULL);
    if (s->costs.items[MG_GRAPH_FLAG] != MG_NO_WAY)
        add_stage(s, moves, from, MG_GRAPH_FLAG, open);
    for (size_t i = 0; game->pairs > 0 && i < moves->vertices.count; i++) {
        mg_cell cell = moves->vertices.items[i];
        if (s->costs.items[i] == MG_NO_WAY || s->stages.count >= MOST_STAGES ||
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

static void note_nearest(mg_trail *trail, const mg_graph *graph, bool by_column)
{
    const mg_cell *cells = graph->vertices.items;
    for (size_t i = MG_GRAPH_PLACES; i < graph->vertices.count; i++)
        if (distance(cells[i], cells[MG_GRAPH_FLAG], by_column) <
            distance(trail->nearest, cells[MG_GRAPH_FLAG], by_column))
            trail->nearest = cells[i];
}

static void add_chain(mg_legs *legs, const search *s, int32_t last)
{
    const stage *own = &s->stages.items[last];
    if (own->before >= 0)
        add_chain(legs, s, own->before);
    for (size_t i = 0; i < own->legs.count; i++)
        MG_PUSH(legs, own->legs.items[i]);
}

void mg_find_trail(mg_trail *trail, const mg_graph *all, const mg_level *level,
                   const mg_scale *scale)
{
    trail->legs.count = 0;
    trail->price = MG_NO_WAY;
    if (!all)
        return;
    search s = {.level = level, .scale = scale};
    mg_graph later = {0};
    mg_graph later_moves = {0};
    mg_price_moves(&trail->moves, all, level, scale);
    MG_PUSH(&s.stages, (stage){.at = {-1, -1}, .before = -1});
    trail->pressed = 0;
    trail->nearest = all->vertices.items[MG_GRAPH_START];
    note_nearest(trail, all, mg_is_mario(&scale->game));
    go_on(&s, &trail->moves, 0);
    while (s.queue.count > 0 && trail->price == MG_NO_WAY) {
        int32_t index = mg_heap_pop(&s.queue);
        stage next = s.stages.items[index];
        if (next.won) {
            trail->price = next.price;
            add_chain(&trail->legs, &s, index);
        } else if (mg_graph_build_in(&later, level, &scale->game,
                                     (mg_graph_scope){.open = next.open, .from = &next.at})) {
            mg_price_moves(&later_moves, &later, level, scale);
            trail->pressed |= next.open;
            note_nearest(trail, &later, false);
            go_on(&s, &later_moves, index);
        }
    }
    for (size_t i = 0; i < s.stages.count; i++)
        free(s.stages.items[i].legs.items);
    free(s.stages.items);
    free(s.queue.items);
    free(s.costs.items);
    free(s.via.items);
    mg_graph_free(&later);
    mg_graph_free(&later_moves);
}

void mg_trail_free(mg_trail *trail)
{
    mg_graph_free(&trail->moves);
    free(trail->legs.items);
    *trail = (mg_trail){0};
}
