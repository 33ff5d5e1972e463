/* Two parallel routes for two players: the cheapest, and the way that most avoids it. Only enemies
 * change, so an edge keeps its index from one survey to the next. */
#include "tweaks.h"

enum {
    SHARED_TILE = 150, /* the cost of a tile of the first route, when looking for the second */
    MIN_ROOM = 2,      /* tiles of walking on the hard one */
    HARDER_BY = 200,   /* a cost; the hard route also has half as much again as the easy one */
    ROOMY = 5,         /* columns between enemies, which the hard route is always filled to */
    MAX_PAIRS = 24,    /* that are tried */
    MIN_CHANGED = 2,   /* tiles, for a split that is found at once to count */
    MIN_CHANGED_ON_PURPOSE = 3, /* tiles, for one that is looked for after that */
};

/** Edges of the graph with costs, in order. */
typedef mg_indexes route;

static route route_to_flag(const mg_graph *graph, mg_edge_cost_function cost, const void *context)
{
    mg_indexes costs = {0};
    mg_indexes via = {0};
    route found = {0};
    mg_graph_costs(&costs, &via, graph, MG_GRAPH_START, false, cost, context);
    for (int32_t vertex = MG_GRAPH_FLAG;
         vertex != MG_GRAPH_START && costs.items[MG_GRAPH_FLAG] != MG_NO_ROUTE;
         vertex = graph->edges.items[via.items[vertex]].from)
        MG_PUSH(&found, via.items[vertex]);
    for (size_t i = 0; i < found.count / 2; i++) {
        int32_t edge = found.items[i];
        found.items[i] = found.items[found.count - 1 - i];
        found.items[found.count - 1 - i] = edge;
    }
    free(costs.items);
    free(via.items);
    return found;
}

/* `ranks` says for each vertex how many edges of the first route lead up to it, plus 1; or 0. */
static int32_t cost_apart(const void *ranks, const mg_graph *graph, const mg_graph_edge *edge)
{
    (void)graph;
    return mg_add_costs(edge->cost, ((const int32_t *)ranks)[edge->to] ? SHARED_TILE : 0);
}

static route part_of(const route *whole, size_t first, size_t end)
{
    return (route){whole->items + first, end - first, 0};
}

static int32_t room_on(const mg_graph *graph, route r)
{
    int32_t room = 0;
    for (size_t i = 0; i < r.count; i++)
        room += graph->edges.items[r.items[i]].move == MG_MOVE_WALK;
    return room;
}

static int32_t cost_of(const mg_graph *graph, route r)
{
    int32_t cost = 0;
    for (size_t i = 0; i < r.count; i++)
        cost = mg_add_costs(cost, graph->edges.items[r.items[i]].cost);
    return cost;
}

typedef struct {
    route easy;
    route hard;
    int32_t room;
} pair;

typedef MG_LIST(pair) pairs;

/* Those with most room on both come first, and of those the one whose hard route has more. */
static void add_pair(pairs *found, const mg_graph *graph, route easy, route hard)
{
    int32_t room = room_on(graph, hard);
    pair own = {easy, hard, 2 * mg_min(room, room_on(graph, easy)) + (room > room_on(graph, easy))};
    if (room < MIN_ROOM)
        return;
    size_t at = found->count;
    MG_PUSH(found, own);
    for (; at > 0 && found->items[at - 1].room < own.room; at--)
        found->items[at] = found->items[at - 1];
    found->items[at] = own;
    found->count -= found->count > MAX_PAIRS;
}

static pairs find_pairs(const mg_graph *graph, const route *first, const route *second,
                        const int32_t *ranks)
{
    pairs found = {0};
    if (first->count == 0)
        return found;
    for (size_t i = 0, fork = 0; i < second->count; i++) {
        int32_t from = ranks[graph->edges.items[second->items[fork]].from];
        int32_t to = ranks[graph->edges.items[second->items[i]].to];
        if (from > 0 && to > from && i > fork) {
            route a = part_of(first, (size_t)from - 1, (size_t)to - 1);
            route b = part_of(second, fork, i + 1);
            add_pair(&found, graph, a, b);
            add_pair(&found, graph, b, a);
        }
        fork = to > 0 ? i + 1 : fork;
    }
    return found;
}

static bool is_split(const mg_graph *graph, route easy, route hard)
{
    int32_t lead = cost_of(graph, hard) - cost_of(graph, easy);
    return lead >= HARDER_BY && lead >= cost_of(graph, easy) / 2;
}

static void list_along(mg_tweaks *tweaks, const mg_tuner *t, route r, int32_t spacing)
{
    const mg_graph *graph = &t->cheapest_route.moves;
    mg_route_moves route_moves = {0};
    for (size_t i = 0; i < r.count; i++)
        MG_PUSH(&route_moves, mg_route_move_of(graph, &graph->edges.items[r.items[i]]));
    mg_list_tweaks(tweaks, t, &route_moves, spacing);
    free(route_moves.items);
}

/* Keeps the first of the tweaks, from a random one on, that moves one cost and not the other. */
static bool tweak_one(mg_tuner *t, route own, route other, bool harder, int32_t spacing)
{
    const mg_graph *graph = &t->cheapest_route.moves;
    mg_tweaks tweaks = {0};
    list_along(&tweaks, t, own, spacing);
    int32_t cost = cost_of(graph, own);
    int32_t others = cost_of(graph, other);
    size_t first = (size_t)mg_random_below(&t->random, mg_max(1, (int32_t)tweaks.count));
    bool kept = false;
    for (size_t i = 0; i < tweaks.count && !kept; i++) {
        mg_tweak tweak = tweaks.items[(first + i) % tweaks.count];
        if (mg_changes_terrain(tweak) || (tweak.gain > 0) != harder ||
            (tweak.kind == MG_SWAP_ENEMY && (!harder || spacing == ROOMY)))
            continue;
        mg_apply_tweak(t, tweak, harder ? "hard route" : "easy route");
        kept = harder ? cost_of(graph, own) > cost && cost_of(graph, other) == others
                      : cost_of(graph, own) < cost;
        if (!kept) {
            (void)mg_undo_change(t, t->changes.count - 1, NULL);
            mg_update_route(t, false);
        }
    }
    free(tweaks.items);
    return kept;
}

static void report_route(mg_tuner *t, const char *title, route r)
{
    const mg_graph *graph = &t->cheapest_route.moves;
    mg_cell first = graph->vertices.items[graph->edges.items[r.items[0]].from];
    mg_buffer line = {0};
    mg_buffer_printf(&line, "%s route: C%d_%d", title, MG_CELL(first));
    for (size_t i = 0; i < r.count; i++) {
        const mg_graph_edge *edge = &graph->edges.items[r.items[i]];
        if (i + 1 == r.count || edge->move != MG_MOVE_WALK ||
            graph->edges.items[r.items[i + 1]].move != MG_MOVE_WALK)
            mg_buffer_printf(&line, " -> C%d_%d", MG_CELL(edge->landing));
        mg_rect around = {edge->landing.column - 1, 0, edge->landing.column + 2, t->level->height};
        t->settled = t->settled.right > 0 ? mg_rect_union(t->settled, around) : around;
    }
    mg_buffer_printf(&line, ", difficulty " MG_DIFFICULTY_FORMAT,
                     mg_difficulty_of_cost(cost_of(graph, r)));
    MG_PUSH(&t->outcome, line.data);
}

/* How many cells the changes from `first` on have touched. */
static size_t count_changed(const mg_tuner *t, size_t first)
{
    mg_hash_map cells = {0};
    for (size_t i = first; i < t->changes.count; i++)
        for (size_t j = 0; j < t->changes.items[i].edits.count; j++)
            mg_hash_map_set(&cells, mg_cell_key(t->changes.items[i].edits.items[j].cell), 1);
    size_t count = cells.count;
    mg_hash_map_free(&cells);
    return count;
}

static void take_back(mg_tuner *t, size_t first)
{
    while (t->changes.count > first)
        (void)mg_undo_change(t, t->changes.count - 1, NULL);
    mg_update_route(t, false);
}

static bool split(mg_tuner *t, pair routes, size_t least_changed)
{
    const mg_graph *graph = &t->cheapest_route.moves;
    size_t first = t->changes.count;
    while (tweak_one(t, routes.easy, routes.hard, false, 1))
        continue;
    for (int32_t spacing = ROOMY; spacing >= 2; spacing--)
        while ((spacing == ROOMY || !is_split(graph, routes.easy, routes.hard) ||
                count_changed(t, first) < least_changed) &&
               tweak_one(t, routes.hard, routes.easy, true, spacing))
            continue;
    mg_keep_winnable(t, first);
    if (is_split(graph, routes.easy, routes.hard) && count_changed(t, first) >= least_changed)
        return true;
    take_back(t, first);
    return false;
}

/* NULL if no pair can be split. */
static const pair *split_first(mg_tuner *t, const pairs *found, size_t least_changed)
{
    for (size_t i = 0; i < found->count; i++)
        if (split(t, found->items[i], least_changed))
            return &found->items[i];
    return NULL;
}

/* Two routes may be far apart in difficulty already. A split that then changes next to nothing
 * gives way to one that does more. */
static const pair *split_any(mg_tuner *t, const pairs *found)
{
    size_t first = t->changes.count;
    const pair *chosen = split_first(t, found, 0);
    if (!chosen || count_changed(t, first) >= MIN_CHANGED)
        return chosen;
    take_back(t, first);
    return split_first(t, found, MIN_CHANGED_ON_PURPOSE);
}

mg_status mg_split_routes(mg_tuner *t)
{
    const mg_graph *graph = &t->cheapest_route.moves;
    route first = route_to_flag(graph, mg_stored_edge_cost, NULL);
    int32_t *ranks = MG_NEW(int32_t, graph->vertices.count);
    ranks[MG_GRAPH_START] = 1;
    for (size_t i = 0; i < first.count; i++)
        ranks[graph->edges.items[first.items[i]].to] = (int32_t)i + 2;
    route second = route_to_flag(graph, cost_apart, ranks);
    pairs found = find_pairs(graph, &first, &second, ranks);
    const pair *chosen = split_any(t, &found);
    mg_status status = MG_OK;
    if (chosen) {
        report_route(t, "Easy", chosen->easy);
        report_route(t, "Hard", chosen->hard);
    } else {
        status = mg_unmet(t->diag, t->place,
                          "--coop needs two parallel routes with room for enemies on one, and this "
                          "level has %s; add a platform over a stretch of floor",
                          found.count > 0 ? "too little room" : "none before any gate");
    }
    free(found.items);
    free(ranks);
    free(first.items);
    free(second.items);
    return status;
}
