#include "tuner.h"

#include "mariogen/metrics/graph_metrics.h"

void mg_begin_change(mg_tuner *t, const char *format, ...)
{
    mg_buffer text = {0};
    va_list args;
    va_start(args, format);
    mg_buffer_vprintf(&text, format, args);
    va_end(args);
    MG_PUSH(&t->changes, (mg_tune_change){.text = text.data});
}

static void set_tile(mg_tuner *t, mg_cell cell, char symbol)
{
    mg_level_set(t->level, cell.column, cell.row, symbol);
    t->edited = mg_columns_with(t->edited, cell.column);
    t->graph_is_current = false;
}

void mg_edit_tile(mg_tuner *t, mg_cell cell, char symbol)
{
    if (!mg_level_holds(t->level, cell.column, cell.row) || mg_tuner_tile(t, cell) == symbol)
        return;
    MG_PUSH(&t->changes.items[t->changes.count - 1].edits,
            (mg_tile_edit){cell, mg_tuner_tile(t, cell), symbol});
    set_tile(t, cell, symbol);
}

void mg_change_free(mg_tune_change *change)
{
    free(change->edits.items);
    free(change->text);
}

bool mg_undo_change(mg_tuner *t, size_t index, mg_tune_change *taken)
{
    mg_tune_change *slot = &t->changes.items[index];
    mg_tune_change change = *slot;
    for (size_t i = 0; i < change.edits.count; i++)
        if (mg_tuner_tile(t, change.edits.items[i].cell) != change.edits.items[i].after)
            return false;
    for (size_t i = 0; i < change.edits.count; i++) {
        mg_tile_edit edit = change.edits.items[i];
        set_tile(t, edit.cell, edit.before);
    }
    memmove(slot, slot + 1, (--t->changes.count - index) * sizeof *slot);
    if (taken)
        *taken = change;
    else
        mg_change_free(&change);
    return true;
}

void mg_redo_change(mg_tuner *t, size_t index, mg_tune_change change)
{
    mg_tune_change *slot = &t->changes.items[index];
    memmove(slot + 1, slot, (t->changes.count++ - index) * sizeof *slot);
    *slot = change;
    for (size_t i = 0; i < change.edits.count; i++) {
        mg_tile_edit edit = change.edits.items[i];
        set_tile(t, edit.cell, edit.after);
    }
}

static void build_graph(mg_tuner *t)
{
    t->graphed = mg_graph_build_in(&t->graph, t->level, t->game, (mg_graph_scope){0});
    t->graph_is_current = true;
}

static void restart_tracker(mg_tuner *t)
{
    mg_route_tracker_free(t->tracker);
    t->tracker = NULL;
    if (t->tracks && t->graph_is_current)
        t->tracker = mg_route_tracker_new(&t->cheapest_route, &t->splices, t->level,
                                          t->asked->difficulty_model);
}

void mg_update_route(mg_tuner *t, bool rebuild_graph)
{
    mg_columns edited = t->edited;
    t->edited = (mg_columns){0};
    if (t->tracker && mg_route_tracker_update(t->tracker, edited, rebuild_graph))
        return;
    if (rebuild_graph || t->tracker)
        build_graph(t);
    size_t count = t->cheapest_route.route_moves.count;
    mg_find_cheapest_route(&t->cheapest_route, t->graphed ? &t->graph : NULL, t->level,
                           t->asked->difficulty_model);
    MG_PUSH(&t->splices, (mg_route_splice){0, count, t->cheapest_route.route_moves.count});
    restart_tracker(t);
}

void mg_track_route(mg_tuner *t, bool on)
{
    if (t->tracker && !t->graph_is_current)
        build_graph(t);
    t->tracks = on;
    restart_tracker(t);
}

int32_t mg_tuner_traps(mg_tuner *t)
{
    if (t->tracker && !t->graph_is_current)
        build_graph(t);
    return t->mario && t->graphed ? mg_find_traps(&t->graph, NULL) : 0;
}

bool mg_tuner_wins(mg_tuner *t, bool trial)
{
    if (!t->mario)
        return t->cheapest_route.cost != MG_NO_ROUTE;
    mg_solve_options options = t->asked->solving;
    if (trial && (options.budget == 0 || options.budget > t->trial_budget))
        options.budget = t->trial_budget;
    mg_solve(t->solver, t->solution, t->level, options);
    return t->solution->verdict == MG_PLAYABLE;
}

static int32_t distance_from_stop(const mg_tuner *t, size_t index)
{
    const mg_tune_change *change = &t->changes.items[index];
    return change->edits.count == 0
               ? MG_MAX_COLUMNS
               : abs(change->edits.items[0].cell.column - t->solution->furthest);
}

void mg_keep_winnable(mg_tuner *t, size_t first)
{
    size_t count = t->changes.count;
    while (t->changes.count > first && !mg_tuner_wins(t, true)) {
        size_t last = t->changes.count - 1;
        size_t nearest = last;
        for (size_t i = last; i-- > first;)
            if (distance_from_stop(t, i) < distance_from_stop(t, nearest))
                nearest = i;
        mg_tune_change taken = {0};
        if (!mg_undo_change(t, nearest, &taken))
            (void)mg_undo_change(t, last, &taken);
        if (taken.edits.count > 0)
            mg_hash_map_set(&t->refused, mg_cell_key(taken.edits.items[0].cell), 1);
        mg_change_free(&taken);
    }
    if (t->changes.count < count)
        mg_update_route(t, true);
}
