/* A switch in a dead end, and its gate across the mandatory route. */
#include "dead_ends.h"

enum {
    TALLEST_GATE = 6, /* rows */
    GATES_APART = 4,  /* tiles, also from the start */
    MOST_SITES = 400, /* tried for one gate */
};

/* The rows from a floor up to a solid ceiling, or 0 if anything is in the way. */
static int32_t gate_height(const mg_tuner *t, mg_cell foot)
{
    if (t->game->games[0].from_above)
        return mg_is_bare(t, foot);
    int32_t height = 0;
    while (height < TALLEST_GATE && mg_is_bare(t, mg_shifted(foot, 0, -height)))
        height++;
    bool spans = mg_kind_of(t, mg_shifted(foot, 0, 1)) == MG_KIND_SOLID &&
                 mg_kind_of(t, mg_shifted(foot, 0, -height)) == MG_KIND_SOLID;
    return spans ? height : 0;
}

static bool is_clear_of_gates(const mg_tuner *t, mg_cell foot)
{
    for (int32_t across = -GATES_APART; across <= GATES_APART; across++) {
        mg_kind kind = mg_kind_of(t, mg_shifted(foot, across, 0));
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
static bool try_detour(mg_tuner *t, int32_t pair, mg_leg site, mg_cell lever)
{
    char gate = mg_pair_symbol(t->game, pair, MG_KIND_GATE);
    char opener = mg_pair_symbol(t->game, pair, MG_KIND_SWITCH);
    int32_t height = gate_height(t, site.to);
    mg_begin_change(t, "Create detour. Add %s " MG_AT " and %s " MG_AT, mg_name_of(t, opener),
                    MG_CELL(lever), mg_name_of(t, gate), MG_CELL(site.to));
    for (int32_t up = 0; up < height; up++)
        mg_edit_tile(t, mg_shifted(site.to, 0, -up), gate);
    mg_survey(t, true);
    if (t->trail.price == MG_NO_WAY && mg_is_bare(t, lever)) {
        mg_edit_tile(t, lever, opener);
        mg_survey(t, true);
        if (t->trail.price != MG_NO_WAY && can_go_back(t, pair, site.from, lever))
            return true;
    }
    (void)mg_undo_change(t, t->changes.count - 1, NULL);
    return false;
}

/* A place that the route passes twice is on the way to a switch, and is no part of the main one. */
static mg_legs find_sites(const mg_tuner *t)
{
    const mg_legs *legs = &t->trail.legs;
    mg_table visits = {0};
    mg_legs sites = {0};
    for (size_t i = 0; i < legs->count; i++)
        mg_table_add(&visits, mg_cell_key(legs->items[i].to), 1);
    for (size_t i = 0; i < legs->count; i++) {
        mg_leg leg = legs->items[i];
        if (leg.move == MG_MOVE_WALK && mg_table_get(&visits, mg_cell_key(leg.to)) == 1 &&
            gate_height(t, leg.to) > 0 && is_clear_of_gates(t, leg.to))
            MG_PUSH(&sites, leg);
    }
    mg_table_free(&visits);
    return sites;
}

static bool is_on_trail(const mg_tuner *t, const mg_nook *nook)
{
    for (size_t i = 0; i < t->trail.legs.count; i++)
        if (mg_same_cell(t->trail.legs.items[i].to, nook->cells.items[nook->cells.count - 1]))
            return true;
    return false;
}

/* Branches that no switch leads into yet come first, so that each detour is a new one. */
static mg_cells find_levers(const mg_tuner *t)
{
    mg_nooks nooks = mg_find_nooks(t, MG_REAL_NOOK);
    mg_cells levers = {0};
    for (int32_t entered = 0; entered < 2; entered++)
        for (size_t i = 0; i < nooks.count && i < MOST_SITES; i++)
            if (is_on_trail(t, &nooks.items[i]) == entered)
                MG_PUSH(&levers, nooks.items[i].cells.items[0]);
    mg_nooks_free(&nooks);
    return levers;
}

static bool add_detour(mg_tuner *t, int32_t pair)
{
    mg_cells levers = find_levers(t);
    mg_legs sites = find_sites(t);
    size_t first = (size_t)mg_random_below(&t->random, (int32_t)sites.count);
    bool added = false;
    for (size_t i = 0; !added && i < levers.count * sites.count && i < MOST_SITES; i++)
        added = try_detour(t, pair, sites.items[(first + i) % sites.count],
                           levers.items[i / sites.count]);
    mg_survey(t, true);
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
