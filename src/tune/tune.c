/* The order of the steps, and what each needs of the level. */
#include "tuner.h"

enum {
    TRIAL_STEPS = 20000,
    TRIAL_STEPS_A_COLUMN = 30,
};

void mg_tuned_free(mg_tuned *tuned)
{
    mg_level_free(&tuned->level);
    mg_strings_free(&tuned->change_log);
    mg_solution_free(&tuned->solution);
}

static bool has_target(const mg_tuning *asked)
{
    return asked->target != MG_TARGET_AS_IT_IS || asked->curve_count > 0;
}

static mg_status check_usage(const mg_tuner *t)
{
    if (t->asked->detours > 0 && t->game->pairs == 0)
        return mg_fail(t->diag, MG_NOWHERE,
                       "--detours puts in switches and gates, and %s has no such tiles%s; use "
                       "--game with a description that names them, such as crypt",
                       t->game->name,
                       t->mario ? ": nothing that Mario does in one place opens a way in another"
                                : "");
    if (t->asked->repair && !t->mario)
        return mg_fail(t->diag, MG_NOWHERE,
                       "--repair needs the simulator, which only Mario has; leave it out");
    return MG_OK;
}

static mg_status check_level(mg_tuner *t, bool needs_route)
{
    const char *advice = "add --repair to this same command";
    if (!t->mario || t->asked->repair)
        advice =
            t->mario ? "--repair found no way either, so mend that by hand" : "mend that first";
    if (t->mario && !mg_tuner_wins(t, false))
        return mg_unmet(t->diag, t->place, "this level is not won as it stands (%s); %s%s",
                        t->solution->reason.data,
                        strstr(t->solution->reason.data, "the clock") ? "raise --clock, or " : "",
                        advice);
    t->trial_budget += 2 * t->solution->steps;
    if (!needs_route || t->cheapest_route.cost != MG_NO_ROUTE)
        return MG_OK;
    mg_buffer why = {0};
    mg_put_why_no_route(&why, &t->cheapest_route, t->graphed ? &t->graph : NULL, t->level, t->game);
    mg_unmet(t->diag, t->place, "this level has no route to tune: %s; %s%s", why.data, advice,
             t->mario && !t->asked->repair ? ", since on its own it only makes a level winnable"
                                           : "");
    mg_buffer_free(&why);
    return MG_UNMET;
}

static mg_status take_steps(mg_tuner *t)
{
    const mg_tuning *asked = t->asked;
    bool needs_route = asked->detours > 0 || asked->coop || has_target(asked) || asked->bonus;
    mg_status status = check_usage(t);
    if (status == MG_OK)
        mg_update_route(t, true);
    t->own_cost = t->cheapest_route.cost;
    if (status == MG_OK && asked->repair)
        status = mg_repair(t, needs_route);
    if (t->own_cost == MG_NO_ROUTE)
        t->own_cost = t->cheapest_route.cost;
    if (status == MG_OK)
        status = check_level(t, needs_route);
    if (status == MG_OK && asked->detours > 0)
        status = mg_add_detours(t);
    if (status == MG_OK && asked->coop)
        status = mg_split_routes(t);
    if (status == MG_OK && has_target(asked))
        status = mg_run_passes(t);
    if (status == MG_OK && asked->bonus)
        status = mg_add_bonuses(t);
    return status == MG_OK ? check_level(t, needs_route) : status;
}

static void give_log(mg_tuned *out, const mg_tuner *t, const mg_level *before)
{
    size_t changed = 0;
    for (size_t i = 0; i < (size_t)before->width * (size_t)before->height; i++)
        changed += before->tiles[i] != out->level.tiles[i];
    for (size_t i = 0; i < t->changes.count; i++)
        MG_PUSH(&out->change_log, mg_strdup(t->changes.items[i].text));
    for (size_t i = 0; i < t->outcome.count; i++)
        MG_PUSH(&out->change_log, mg_strdup(t->outcome.items[i]));
    MG_PUSH(&out->change_log, mg_format("Tiles changed: %zu", changed));
    out->cost = t->cheapest_route.cost;
    if (out->cost != MG_NO_ROUTE)
        MG_PUSH(&out->change_log, mg_format("Final difficulty: " MG_DIFFICULTY_FORMAT,
                                            mg_difficulty_of_cost(out->cost)));
}

mg_status mg_tune(mg_tuned *out, const mg_level *level, const char *name, const mg_tuning *tuning,
                  const mg_diag *diag)
{
    *out = (mg_tuned){.level = mg_level_cut(level, (mg_rect){0, 0, level->width, level->height})};
    mg_tuner t = {
        .asked = tuning,
        .game = &tuning->difficulty_model->game,
        .mario = mg_is_mario(&tuning->difficulty_model->game),
        .place = MG_IN_FILE(name),
        .diag = diag,
        .random = {.seed = tuning->seed},
        .level = &out->level,
        .solver = mg_solver_new(),
        .solution = &out->solution,
        .trial_budget = TRIAL_STEPS + (int64_t)TRIAL_STEPS_A_COLUMN * level->width,
    };
    mg_status status = take_steps(&t);
    if (status == MG_OK)
        give_log(out, &t, level);
    for (size_t i = 0; i < t.changes.count; i++)
        mg_change_free(&t.changes.items[i]);
    free(t.changes.items);
    free(t.splices.items);
    mg_strings_free(&t.outcome);
    mg_graph_free(&t.graph);
    mg_cheapest_route_free(&t.cheapest_route);
    mg_solver_free(t.solver);
    mg_hash_map_free(&t.refused);
    return status;
}
