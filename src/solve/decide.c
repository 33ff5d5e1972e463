/* The stages that follow the first, for a level that it leaves unknown. */
#include "exhaust.h"
#include "obstacle.h"
#include "refute.h"
#include "solver.h"

enum {
    EXPLORING_BUDGETS = 30, /* times that of the first stage */
    FURTHEST_PLAY_BUDGET = 60000,
    CLEAR_PROGRESS = 2 * MG_TILE_PIXELS,
};

static void begin_exploring(mg_solver *solver, const mg_solution *from, int32_t clock)
{
    mg_explorer_start(&solver->explorer, &solver->world, from->form, clock);
    mg_explorer_follow(&solver->explorer, &from->buttons);
}

static void finish_exploring(const mg_explorer *explorer, mg_solution *out)
{
    mg_archive_buttons(&explorer->archive, explorer->furthest.point, &out->buttons);
    out->steps += explorer->steps;
}

/* Exploring gets past a hard spot, and the search is far quicker on the easy ground after it. */
static void explore_and_search(mg_solver *solver, mg_solution *out, int32_t clock, int64_t limit)
{
    mg_explorer *explorer = &solver->explorer;
    mg_search *search = &solver->search;
    while (!explorer->won && explorer->charged < limit) {
        float mark = explorer->standing.x + CLEAR_PROGRESS;
        mg_explore(explorer, mark, limit);
        if (explorer->won || explorer->standing.x <= mark)
            return;
        mg_archive_buttons(&explorer->archive, explorer->standing.point, &out->buttons);
        mg_search_start(search, &solver->world, out->form, clock);
        mg_search_follow(search, &out->buttons);
        if (mg_search_onward(search, out, limit - explorer->charged))
            mg_search_buttons(search, &out->buttons);
        explorer->charged += search->charged;
        out->steps += search->steps;
        mg_explorer_follow(explorer, &out->buttons);
    }
}

static void explain_unknown(const mg_solver *solver, mg_solution *out, const mg_level *level,
                            bool timed_out)
{
    mg_landmark standing = solver->explorer.standing;
    out->furthest = (int32_t)standing.x / MG_TILE_PIXELS;
    mg_put_no_win(&out->reason, out->furthest, timed_out);
    mg_buffer_puts(&out->reason, "; in the way: ");
    if (timed_out)
        mg_buffer_puts(&out->reason, "the time limit");
    else
        mg_put_what_stops(&out->reason, level,
                          (mg_cell){out->furthest, (int32_t)standing.y / MG_TILE_PIXELS});
}

void mg_decide(mg_solver *solver, mg_solution *out, const mg_level *level, mg_solve_options options,
               mg_form form)
{
    mg_solve_first(solver, out, level, options, form);
    if (out->verdict != MG_UNKNOWN)
        return;
    bool timed_out = solver->search.timed_out;
    int64_t budget = options.budget > 0 ? options.budget : MG_BASE_BUDGET;
    mg_buffer_clear(&out->reason);
    if (mg_every_play_loses(&solver->world, form, options.clock, budget / 2, &out->reason) ||
        mg_refute(level, form, &solver->world, &out->reason)) {
        out->verdict = MG_UNPLAYABLE;
        return;
    }
    begin_exploring(solver, out, options.clock);
    /* Whoever lowers the budget wants a quick answer. */
    explore_and_search(solver, out, options.clock,
                       budget < MG_BASE_BUDGET ? budget : budget * EXPLORING_BUDGETS);
    finish_exploring(&solver->explorer, out);
    if (solver->explorer.won)
        mg_check_proof(solver, out, options.clock);
    else
        explain_unknown(solver, out, level, timed_out);
}

void mg_find_furthest_play(mg_solver *solver, mg_solution *solution, int32_t clock)
{
    if (solution->verdict != MG_UNPLAYABLE)
        return;
    mg_explorer *explorer = &solver->explorer;
    begin_exploring(solver, solution, clock);
    mg_explore(explorer, solver->world.size.x, explorer->charged + FURTHEST_PLAY_BUDGET);
    finish_exploring(explorer, solution);
    if (explorer->won) /* by clipping, which the argument leaves out */
        mg_check_proof(solver, solution, clock);
}
