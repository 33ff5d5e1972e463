/* The first stage: the order in which tactics are tried. It decides which draws are kept, so a
 * change to any of its steps would change the levels of old seeds. */
#include "mariogen/solve/solve.h"

#include "refute.h"
#include "solver.h"

const char *const mg_verdict_names[] = {"playable", "unplayable", "unknown", NULL};

enum {
    BUDGET_A_COLUMN = 50,
    STEPS_BEFORE_REFUTING = 10000, /* in one spot; about what the argument costs */
    CLEAR_PROGRESS = 12 * MG_TILE_PIXELS,
    FROM_THE_START = MG_MAX_STEPS,
};

/* Cheapest first. A stall moves on to the next, and clear progress goes back to the second. */
static const mg_search_settings round_settings[] = {
    /* guide, detours, watchful, by_speed, stride, moves, grain, crowding, lead, retry, retreat,
     * patience */
    {MG_BY_REACH, 0, false, false, 3, 4, 3, 4, 0, 40, 0, 150},
    {MG_BY_REACH, 2, false, false, 6, 4, 3, 32, 2, 5, 60, 1500},
    {MG_BY_COLUMN, 0, false, false, 5, 4, 3, 16, 2, 10, 50, 1000},
    {MG_BY_REACH, 2, false, true, 4, 4, 3, 32, 4, 5, 100, 2500},
    {MG_BY_DISTANCE, 0, true, false, 3, 4, 3, 4, 0, 10, 30, 1000},
    {MG_BY_REACH, 2, false, true, 3, 4, 3, 24, 6, 10, 150, 1000},
    {MG_BY_DISTANCE, 0, false, false, 3, 4, 4, 64, 0, 10, 150, 6000},
    {MG_BY_DISTANCE, 0, true, false, 5, 6, 3, 16, 0, 20, 60, 6000},
    {MG_BY_COLUMN, 0, false, true, 2, 4, 2, 2, 4, 10, 60, 8000},
    {MG_BY_DISTANCE, 0, true, false, 1, 4, 2, 1, 0, 10, 50, 8000},
    {MG_BY_REACH, 4, true, true, 3, 6, 3, 8, 2, 10, 200, 12000},
    {MG_BY_COLUMN, 0, true, true, 4, 4, 3, 16, 4, 10, 100, 12000},
    {MG_BY_DISTANCE, 0, true, false, 4, 4, 4, 32, 0, 10, FROM_THE_START, 20000},
};

enum {
    FIRST_REPEATED = 6 /* after the last tactic, those from this one on come round again */
};

void mg_solution_free(mg_solution *solution)
{
    free(solution->buttons.items);
    mg_buffer_free(&solution->reason);
    *solution = (mg_solution){0};
}

mg_solver *mg_solver_new(void)
{
    return MG_NEW(mg_solver, 1);
}

void mg_solver_free(mg_solver *solver)
{
    if (!solver)
        return;
    mg_search_free(&solver->search);
    mg_explorer_free(&solver->explorer);
    mg_world_free(&solver->world);
    free(solver);
}

static mg_search_settings settings_for(int32_t rank)
{
    const int32_t count = (int32_t)MG_COUNT_OF(round_settings);
    mg_search_settings settings = round_settings[mg_min(rank, count - 1)];
    if (rank >= count) {
        int32_t repeated = count - FIRST_REPEATED;
        settings = round_settings[FIRST_REPEATED + (rank - count) % repeated];
        settings.patience <<= mg_min((rank - count) / repeated + 1, 12);
    }
    return settings;
}

typedef struct {
    int32_t rank;      /* of the next tactic */
    int32_t mark;      /* the cost at the last stall that was clear progress */
    int64_t marked_at; /* steps charged by then */
    bool argued;
    float furthest; /* pixels */
} progress;

static void note_stall(progress *p, const mg_search *search, mg_solution *out)
{
    const mg_world *world = search->world;
    const mg_body *mario = &mg_search_best_state(search)->mario;
    if (mario->x > p->furthest) {
        p->furthest = mario->x;
        out->furthest = (int32_t)mario->x / MG_TILE_PIXELS;
        mg_search_buttons(search, &out->buttons);
    }
    int32_t cost = world->finish.column * MG_TILE_PIXELS - (int32_t)mario->x;
    p->rank++;
    if (cost < p->mark - CLEAR_PROGRESS) {
        p->rank = mg_min(p->rank, 1);
        p->mark = cost;
        p->marked_at = search->charged;
    }
}

void mg_put_no_win(mg_buffer *reason, int32_t furthest, bool timed_out)
{
    mg_buffer_printf(reason, "no win found%s; the furthest column reached is %d",
                     timed_out ? " within the clock" : "", furthest);
}

static mg_verdict find_win(mg_search *search, mg_solution *out, const mg_level *level, mg_form form,
                           int64_t budget)
{
    progress p = {.mark = INT32_MAX, .furthest = -1};
    for (uint64_t round_number = 0; search->charged < budget; round_number++) {
        mg_search_settings settings = settings_for(p.rank);
        int64_t before = search->charged;
        if (mg_search_round(search, &settings, round_number, budget))
            return MG_PLAYABLE;
        note_stall(&p, search, out);
        /* A round with nowhere to go must cost something too, or a sealed start would never end. */
        search->charged += search->charged - before < 100 ? settings.patience : 0;
        if (!p.argued && search->charged - p.marked_at > STEPS_BEFORE_REFUTING) {
            p.argued = true;
            if (mg_refute(level, form, NULL, &out->reason))
                return MG_UNPLAYABLE;
        }
    }
    if (!p.argued && mg_refute(level, form, NULL, &out->reason))
        return MG_UNPLAYABLE;
    mg_put_no_win(&out->reason, out->furthest, search->timed_out);
    return MG_UNKNOWN;
}

bool mg_search_onward(mg_search *search, mg_solution *out, int64_t limit)
{
    progress p = {.mark = INT32_MAX, .furthest = mg_search_best_state(search)->mario.x};
    for (uint64_t round_number = 0; p.rank < FIRST_REPEATED && search->charged < limit;
         round_number++) {
        if (mg_search_round(search, &round_settings[p.rank], round_number, limit))
            return true;
        note_stall(&p, search, out);
    }
    return false;
}

void mg_check_proof(mg_solver *solver, mg_solution *out, int32_t clock)
{
    mg_sim *sim = &solver->search.sim;
    mg_sim_start(sim, &solver->world, out->form, clock);
    bool won =
        mg_sim_play(sim, &out->buttons) == out->buttons.count && sim->state.outcome == MG_WIN;
    out->verdict = won ? MG_PLAYABLE : MG_UNKNOWN;
    mg_buffer_clear(&out->reason);
    if (!won)
        mg_buffer_puts(&out->reason, "a win was found but did not replay, which is a bug");
}

static int64_t budget_for(const mg_level *level, mg_solve_options options)
{
    return options.budget > 0 ? options.budget : MG_BASE_BUDGET + BUDGET_A_COLUMN * level->width;
}

void mg_solve_first(mg_solver *solver, mg_solution *out, const mg_level *level,
                    mg_solve_options options, mg_form form)
{
    mg_search *search = &solver->search;
    out->buttons.count = 0;
    out->form = form;
    out->furthest = 0;
    mg_buffer_clear(&out->reason);
    mg_world_load(&solver->world, level);
    mg_search_start(search, &solver->world, form, options.clock);
    out->verdict = find_win(search, out, level, form, budget_for(level, options));
    out->steps = search->steps;
    if (out->verdict != MG_PLAYABLE)
        return;
    mg_search_buttons(search, &out->buttons);
    mg_check_proof(solver, out, options.clock);
}

void mg_solve(mg_solver *solver, mg_solution *out, const mg_level *level, mg_solve_options options)
{
    mg_solve_first(solver, out, level, options, MG_SMALL);
}
