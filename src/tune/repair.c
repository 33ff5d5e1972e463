/* Removing the flaws of a level. A fair route is more than a win needs, so once there is one, each
 * change is taken back that the solver can do without. */
#include "repair.h"

#include "mariogen/metrics/flaw_finder.h"
#include "mariogen/metrics/graph_metrics.h"
#include "mariogen/metrics/tile_metrics.h"

enum {
    MAX_ROUNDS = 6,       /* since one mend can spoil another */
    MAX_WAYS = 8,         /* tries at one route */
    MAX_WORK = 300000000, /* tiles gone over in taking changes back, or in mending traps */
    SOLVE_WORK = 20,      /* times that of a survey */
    NEAR_THE_STOP = 16,   /* columns */
};

static int64_t tiles_of(const mg_tuner *t)
{
    return (int64_t)t->level->width * t->level->height;
}

static bool make_fair_route(mg_tuner *t)
{
    for (int32_t i = 0; i < MAX_WAYS && t->graphed && t->cheapest_route.cost == MG_NO_ROUTE; i++) {
        if (!mg_repair_route(t, mg_level_start(t->level), NULL, "no way through"))
            break;
        mg_update_route(t, true);
    }
    return t->cheapest_route.cost != MG_NO_ROUTE;
}

/* The nearest to where progress stops. A hidden block can be in the way as much as an enemy. */
static bool remove_obstacle(mg_tuner *t)
{
    for (int32_t i = 0; i <= 2 * NEAR_THE_STOP; i++) {
        mg_cell cell = {t->solution->furthest + (i % 2 ? (i + 1) / 2 : -i / 2), 0};
        for (; cell.row < t->level->height; cell.row++) {
            char own = mg_tuner_tile(t, cell);
            if (!mg_is_threat(t->game, t->level, cell) && !mg_tile_is(own, MG_TILE_HIDDEN))
                continue;
            mg_begin_change(t, "Remove %s " MG_AT " (in the way)",
                            own == 'T' ? "piranha" : mg_tuner_symbol_name(t, own), MG_CELL(cell));
            if (mg_tile_is(own, MG_TILE_SOLID))
                mg_edit_tile(t, cell, own == 'T' ? 't' : '#');
            else
                mg_edit_tile(t, cell, MG_AIR);
            return true;
        }
    }
    return false;
}

static void take_back_needless(mg_tuner *t, size_t first, bool fairly)
{
    int64_t tries = MAX_WORK / SOLVE_WORK / tiles_of(t);
    for (size_t i = first; i < t->changes.count && tries-- > 0;) {
        mg_report_progress(t->diag, "taking back needless changes", (int64_t)(i - first),
                           (int64_t)(t->changes.count - first));
        mg_tune_change taken;
        if (!mg_undo_change(t, i, &taken)) {
            i++;
            continue;
        }
        if (fairly)
            mg_update_route(t, true);
        if ((!fairly || t->cheapest_route.cost != MG_NO_ROUTE) && mg_tuner_wins(t, true))
            mg_change_free(&taken);
        else
            mg_redo_change(t, i++, taken);
    }
    mg_update_route(t, true);
}

static bool make_winnable(mg_tuner *t, bool fairly)
{
    size_t first = t->changes.count;
    bool won = mg_tuner_wins(t, false);
    if (won && (!fairly || t->cheapest_route.cost != MG_NO_ROUTE))
        return true;
    if (make_fair_route(t) && t->changes.count > first)
        won = mg_tuner_wins(t, false);
    for (int64_t tries = MAX_WORK / SOLVE_WORK / tiles_of(t); !won && tries > 0; tries--) {
        mg_report_progress(t->diag, "looking for a repair", (int64_t)t->changes.count, 0);
        if (!remove_obstacle(t))
            break;
        won = mg_tuner_wins(t, true);
    }
    if (won)
        take_back_needless(t, first, fairly);
    return won;
}

/* The way out leads to the flag if anything does, and otherwise at least to where the player can
 * die. */
static bool mend_trap(mg_tuner *t)
{
    const mg_graph *graph = &t->graph;
    bool *exits = MG_NEW(bool, graph->vertices.count);
    bool *trapped = MG_NEW(bool, graph->vertices.count);
    mg_indexes to_flag = {0};
    mg_graph_costs(&to_flag, NULL, graph, MG_GRAPH_FLAG, true, mg_stored_edge_cost, NULL);
    size_t lowest = SIZE_MAX;
    (void)mg_find_traps(graph, trapped);
    for (size_t i = 0; i < graph->vertices.count; i++) {
        exits[i] =
            t->cheapest_route.cost == MG_NO_ROUTE ? !trapped[i] : to_flag.items[i] != MG_NO_ROUTE;
        if (trapped[i] && (lowest == SIZE_MAX ||
                           graph->vertices.items[i].row > graph->vertices.items[lowest].row))
            lowest = i;
    }
    bool mended =
        lowest != SIZE_MAX && mg_repair_route(t, graph->vertices.items[lowest], exits, "trap");
    free(to_flag.items);
    free(trapped);
    free(exits);
    if (mended)
        mg_update_route(t, true);
    return mended;
}

/* The kind of the first fault that is left, and its cell; NULL if there is none. */
static const char *find_fault(mg_tuner *t, mg_cell *cell)
{
    for (int32_t i = 0; i < t->level->width * t->level->height; i++) {
        *cell = (mg_cell){i / t->level->height, i % t->level->height};
        if (mg_tile_is(mg_tuner_tile(t, *cell), MG_TILE_PIPE) &&
            mg_starts_broken_pipe(t->level, cell->column, cell->row))
            return "broken pipe";
        if (mg_is_headless_cannon(t->level, cell->column, cell->row))
            return "headless cannon";
        if (mg_is_pipe_without_body(t->level, *cell))
            return "pipe top with no body";
    }
    if (mg_tuner_traps(t) == 0)
        return NULL;
    bool *trapped = MG_NEW(bool, t->graph.vertices.count);
    (void)mg_find_traps(&t->graph, trapped);
    for (size_t i = t->graph.vertices.count; i-- > 0;)
        if (trapped[i])
            *cell = t->graph.vertices.items[i];
    free(trapped);
    return "trap";
}

mg_status mg_repair(mg_tuner *t, bool fairly)
{
    for (int32_t round = 0; round < MAX_ROUNDS; round++) {
        size_t before = t->changes.count;
        mg_repair_pipes_and_cannons(t);
        mg_update_route(t, true);
        if (!make_winnable(t, fairly))
            return mg_unmet(
                t->diag, t->place,
                "no repair was found: after %zu change%s, %s; raise --budget or --clock",
                t->changes.count, mg_plural((int64_t)t->changes.count), t->solution->reason.data);
        int64_t tries =
            mg_min(2 * mg_tuner_traps(t), (int32_t)(MAX_WORK / SOLVE_WORK / tiles_of(t)));
        for (int64_t done = 1; done <= tries && mend_trap(t); done++)
            mg_report_progress(t->diag, "mending traps", done, 0);
        if (t->changes.count == before)
            break;
    }
    mg_cell cell = {0};
    const char *fault = find_fault(t, &cell);
    if (fault)
        return mg_unmet(t->diag, t->place,
                        "no repair was found for the %s at column %d, row %d; mend it by hand",
                        fault, MG_CELL(cell));
    return MG_OK;
}
