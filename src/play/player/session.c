#include "session.h"

/* What is drawn for a cell that no game has changed. The flagpole empties its column. */
static char tile_at_start(const mg_session *session, mg_cell cell)
{
    char symbol = mg_level_at(&session->level, cell.column, cell.row);
    mg_cell finish = session->world.finish;
    if (mg_same_cell(cell, finish))
        return MG_FINISH;
    bool is_emptied = cell.column == finish.column && symbol != MG_TRUNK &&
                      mg_world_block(&session->world, cell.column, cell.row) == MG_BLOCK_NONE;
    bool is_marker = symbol == MG_START || symbol == MG_FINISH || symbol == MG_PATH_MARK;
    return (char)(is_emptied || is_marker || mg_tile_is(symbol, MG_TILE_ENEMY) ? MG_AIR : symbol);
}

/* Shows or hides the changes from `latest` back to the one after `earliest`. */
static void show_changes(mg_session *session, int32_t latest, int32_t earliest, bool made)
{
    for (int32_t i = latest; i > earliest; i = session->sim.changes.items[i].earlier) {
        mg_cell cell = session->sim.changes.items[i].cell;
        char symbol = tile_at_start(session, cell);
        if (made)
            symbol = mg_world_block(&session->world, cell.column, cell.row) <= MG_BLOCK_BRICK
                         ? MG_AIR
                         : 'D';
        mg_level_set(&session->shown, cell.column, cell.row, symbol);
    }
}

static void save_snapshot(mg_session *session)
{
    size_t first = session->snapshots.count;
    session->snapshots.count +=
        (mg_snapshot_size(&session->sim.state) + sizeof(mg_sim_state) - 1) / sizeof(mg_sim_state);
    MG_RESERVE(&session->snapshots, session->snapshots.count);
    mg_sim_save(&session->sim, session->snapshots.items + first);
    MG_PUSH(&session->first_items, first);
}

void mg_session_load(mg_session *session, mg_level *level, int32_t clock)
{
    mg_session_free(session);
    int32_t ceiling = 0;
    *session = (mg_session){.level = *level,
                            .underground = mg_level_ceiling(level, &ceiling),
                            .clock = clock,
                            .sim.state.changed = -1};
    *level = (mg_level){0};
    mg_world_load(&session->world, &session->level);
    mg_level_reset(&session->shown, session->level.width, session->level.height);
    for (int32_t row = 0; row < session->level.height; row++)
        for (int32_t column = 0; column < session->level.width; column++)
            mg_level_set(&session->shown, column, row,
                         tile_at_start(session, (mg_cell){column, row}));
    mg_session_start(session, MG_SMALL, session->world.start);
}

void mg_session_free(mg_session *session)
{
    mg_level_free(&session->level);
    mg_level_free(&session->shown);
    mg_world_free(&session->world);
    mg_sim_free(&session->sim);
    free(session->buttons.items);
    free(session->snapshots.items);
    free(session->first_items.items);
    free(session->events.items);
    *session = (mg_session){0};
}

void mg_session_start(mg_session *session, mg_form form, mg_cell start)
{
    show_changes(session, session->sim.state.changed, -1, false);
    session->buttons.count = 0;
    session->snapshots.count = 0;
    session->first_items.count = 0;
    session->events.count = 0;
    session->steps_after_end = 0;
    session->world.start = start;
    mg_sim_start(&session->sim, &session->world, form, session->clock);
    show_changes(session, session->sim.state.changed, -1, true);
    save_snapshot(session);
}

unsigned mg_session_step(mg_session *session, uint8_t held)
{
    if (session->sim.state.outcome != MG_RUNNING) {
        session->steps_after_end++;
        return 0;
    }
    mg_sim_step(&session->sim, held);
    MG_PUSH(&session->buttons, held);
    save_snapshot(session);
    const mg_sim_state *before = mg_session_snapshot(session, 1);
    show_changes(session, session->sim.state.changed, before->changed, true);
    return mg_add_events(&session->events, mg_session_time(session), before, &session->sim, held);
}

bool mg_session_undo(mg_session *session)
{
    session->steps_after_end = 0;
    if (session->buttons.count == 0)
        return false;
    const mg_sim_state *before = mg_session_snapshot(session, 1);
    show_changes(session, session->sim.state.changed, before->changed, false);
    mg_sim_restore(&session->sim, before);
    session->snapshots.count = session->first_items.items[--session->first_items.count];
    session->buttons.count--;
    mg_events *events = &session->events;
    while (events->count > 0 && events->items[events->count - 1].step > mg_session_time(session))
        events->count--;
    return true;
}

const mg_sim_state *mg_session_snapshot(const mg_session *session, size_t steps_ago)
{
    size_t steps = session->buttons.count;
    return session->snapshots.items +
           session->first_items.items[steps > steps_ago ? steps - steps_ago : 0];
}
