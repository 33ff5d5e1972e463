/* A switch in a dead end, and its gate across the mandatory route. */
#include "dead_ends.h"

enum {
    MAX_GATE_HEIGHT = 6, /* rows */
    GATES_APART = 4,     /* tiles, also from the start */
    MAX_SITES = 400,     /* tried for one gate */
};

/* The rows from a floor up to a solid ceiling, or 0 if anything is in the way. */
static int32_t gate_height(const mg_tuner *t, mg_cell foot)
{
    if (t->game->games[0].from_above)
        return mg_is_bare(t, foot);
    int32_t height = 0;
    while (height < MAX_GATE_HEIGHT && mg_is_bare(t, mg_shifted(foot, 0, -height)))
        height++;
    bool spans = mg_tuner_kind_at(t, mg_shifted(foot, 0, 1)) == MG_KIND_SOLID &&
                 mg_tuner_kind_at(t, mg_shifted(foot, 0, -height)) == MG_KIND_SOLID;
    return spans ? height : 0;
}

static bool is_clear_of_gates(const mg_tuner *t, mg_cell foot)
{
    for (int32_t across = -GATES_APART; across <= GATES_APART; across++) {
        mg_tile_kind kind = mg_tuner_kind_at(t, mg_shifted(foot, across, 0));
        if (kind == MG_KIND_GATE || kind == MG_KIND_START || kind == MG_KIND_SWITCH)
            return false;
    }
    return true;
}

/* A player who comes to the gate first must be able to go back for the switch. */
static bool can_go_back(const mg_tuner *t, int32_t pair, mg_cell before_gate, mg_cell lever)
{
    mg_graph graph = {0};
    mg_graph_scope scope = {.open = ~(1U << pair), .from = &before_gate};
    bool can =
        mg_graph_build_in(&graph, t->level, t->game, scope) && mg_graph_vertex(&graph, lever) >= 0;
    mg_graph_free(&graph);
    return can;
}

/* The gate must stop every route, and the switch must then make one again. */
static bool try_detour(mg_tuner *t, int32_t pair, mg_route_move site, mg_cell lever)
{
    char gate = mg_pair_symbol(t->game, pair, MG_KIND_GATE);
    char opener = mg_pair_symbol(t->game, pair, MG_KIND_SWITCH);
    int32_t height = gate_height(t, site.to);
    mg_begin_change(t, "Create detour. Add %s " MG_AT " and %s " MG_AT,
                    mg_tuner_symbol_name(t, opener), MG_CELL(lever), mg_tuner_symbol_name(t, gate),
                    MG_CELL(site.to));
    for (int32_t up = 0; up < height; up++)
        mg_edit_tile(t, mg_shifted(site.to, 0, -up), gate);
    mg_update_route(t, true);
    if (t->cheapest_route.cost == MG_NO_ROUTE && mg_is_bare(t, lever)) {
        mg_edit_tile(t, lever, opener);
        mg_update_route(t, true);
        if (t->cheapest_route.cost != MG_NO_ROUTE && can_go_back(t, pair, site.from, lever))
            return true;
    }
    (void)mg_undo_change(t, t->changes.count - 1, NULL);
    return false;
}

/* A place that the route passes twice is on the way to a switch, and is no part of the main one. */
static mg_route_moves find_sites(const mg_tuner *t)
{
    const mg_route_moves *route_moves = &t->cheapest_route.route_moves;
    mg_hash_map visits = {0};
    mg_route_moves sites = {0};
    for (size_t i = 0; i < route_moves->count; i++)
        mg_hash_map_add(&visits, mg_cell_key(route_moves->items[i].to), 1);
    for (size_t i = 0; i < route_moves->count; i++) {
        mg_route_move route_move = route_moves->items[i];
        if (route_move.move == MG_MOVE_WALK &&
            mg_hash_map_get(&visits, mg_cell_key(route_move.to)) == 1 &&
            gate_height(t, route_move.to) > 0 && is_clear_of_gates(t, route_move.to))
            MG_PUSH(&sites, route_move);
    }
    mg_hash_map_free(&visits);
    return sites;
}

static bool is_on_trail(const mg_tuner *t, const mg_dead_end *dead_end)
{
    for (size_t i = 0; i < t->cheapest_route.route_moves.count; i++)
        if (mg_same_cell(t->cheapest_route.route_moves.items[i].to,
                         dead_end->cells.items[dead_end->cells.count - 1]))
            return true;
    return false;
}

/* Branches that no switch leads into yet come first, so that each detour is a new one. */
static mg_cells find_levers(const mg_tuner *t)
{
    mg_dead_ends dead_ends = mg_find_dead_ends(t, MG_MIN_DEAD_END_DEPTH);
    mg_cells levers = {0};
    for (int32_t entered = 0; entered < 2; entered++)
        for (size_t i = 0; i < dead_ends.count && i < MAX_SITES; i++)
            if (is_on_trail(t, &dead_ends.items[i]) == entered)
                MG_PUSH(&levers, dead_ends.items[i].cells.items[0]);
    mg_dead_ends_free(&dead_ends);
    return levers;
}

static bool add_detour(mg_tuner *t, int32_t pair)
{
    mg_cells levers = find_levers(t);
    mg_route_moves sites = find_sites(t);
    size_t first = (size_t)mg_random_below(&t->random, mg_max(1, (int32_t)sites.count));
    bool added = false;
    for (size_t i = 0; !added && i < levers.count * sites.count && i < MAX_SITES; i++)
        added = try_detour(t, pair, sites.items[(first + i) % sites.count],
                           levers.items[i / sites.count]);
    mg_update_route(t, true);
    free(sites.items);
    free(levers.items);
    return added;
}

static bool is_in_use(const mg_tuner *t, int32_t pair)
{
    mg_cell cell;
    return mg_level_find(t->level, mg_pair_symbol(t->game, pair, MG_KIND_GATE), &cell) ||
           mg_level_find(t->level, mg_pair_symbol(t->game, pair, MG_KIND_SWITCH), &cell);
}

mg_status mg_add_detours(mg_tuner *t)
{
    int32_t added = 0;
    int32_t pair = 0;
    for (; added < t->asked->detours && pair < t->game->pairs; pair++) {
        if (is_in_use(t, pair))
            continue;
        if (!add_detour(t, pair))
            break;
        added++;
    }
    if (added == t->asked->detours)
        return MG_OK;
    return mg_unmet(t->diag, t->place, "only %d of %d detours fit: %s", added, t->asked->detours,
                    pair == t->game->pairs
                        ? "every switch is in use; add more to the game's description"
                        : "each needs an empty dead end, and after it a corridor that every route "
                          "takes; add those, or ask for fewer");
}
