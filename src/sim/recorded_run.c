#include "mariogen/sim/recorded_run.h"

#include "mariogen/base/option.h"

mg_status mg_recorded_run_read_start(mg_recorded_run *out, const mg_named_level *named,
                                     const mg_diag *diag)
{
    const mg_run_member *run = &named->run;
    mg_location location = MG_IN_FILE(named->name);
    if (run->bad_key)
        return mg_fail(diag, location,
                       "\"%s\" in its \"run\" is missing or of the wrong type; the form and the "
                       "outcome are words, and the rest are whole numbers from 0",
                       run->bad_key);
    if (run->form && !mg_has_word(mg_form_names, run->form))
        return mg_fail(diag, location,
                       "its \"run\" has the form '%s'; the forms are small, large and fire",
                       run->form);
    if (run->has_start && !mg_level_holds(&named->level, run->start.column, run->start.row))
        return mg_fail(diag, location,
                       "its \"run\" starts at column %d, row %d, which is outside the level; "
                       "give a place within its %d columns and %d rows",
                       run->start.column, run->start.row, named->level.width, named->level.height);
    out->form = run->form ? (mg_form)mg_word_index(mg_form_names, run->form) : MG_SMALL;
    out->start = run->has_start ? run->start : mg_level_start(&named->level);
    return MG_OK;
}

mg_status mg_recorded_run_read(mg_recorded_run *out, const mg_named_level *named,
                               const mg_diag *diag)
{
    char *name = mg_format("the buttons of %s", named->name);
    mg_status status = mg_buttons_parse(&out->buttons, named->buttons, name, diag);
    free(name);
    return status == MG_OK ? mg_recorded_run_read_start(out, named, diag) : status;
}

mg_run_result mg_recorded_run_play(const mg_recorded_run *run, const mg_named_level *named,
                                   mg_player_path *path)
{
    mg_world world = {0};
    mg_sim sim = {0};
    const mg_body *mario = &sim.state.mario;
    mg_run_result result = {0};
    mg_world_load(&world, &named->level);
    world.start = run->start;
    mg_sim_start(&sim, &world, run->form, mg_max(MG_DEFAULT_CLOCK, named->clock));
    if (path)
        path->count = 0;
    for (;;) {
        if (path)
            MG_PUSH(path, (mg_path_point){(int32_t)mario->x, (int32_t)mario->y, result.steps > 0});
        if (mario->grounded)
            result.last_step_on_ground = result.steps;
        if (result.steps == run->buttons.count || sim.state.outcome != MG_RUNNING)
            break;
        mg_sim_step(&sim, run->buttons.items[result.steps++]);
    }
    result.outcome = sim.state.outcome;
    result.coins = sim.state.coins;
    mg_sim_free(&sim);
    mg_world_free(&world);
    return result;
}

void mg_recorded_run_check(const mg_recorded_run *run, const mg_named_level *named,
                           const mg_diag *diag)
{
    if (!named->run.outcome)
        return;
    mg_run_result result = mg_recorded_run_play(run, named, NULL);
    const char *outcome = mg_outcome_names[result.outcome];
    if (strcmp(outcome, named->run.outcome) != 0 || result.steps != (size_t)named->run.steps)
        mg_warn(diag, MG_IN_FILE(named->name),
                "its \"run\" says %s after %d steps, but its buttons give %s after %zu; the record "
                "has been edited, so trust the buttons",
                named->run.outcome, named->run.steps, outcome, result.steps);
}

void mg_recorded_run_free(mg_recorded_run *run)
{
    free(run->buttons.items);
    *run = (mg_recorded_run){0};
}
