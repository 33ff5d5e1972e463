/* What the stages of the solver share. */
#ifndef MARIOGEN_SOLVE_SOLVER_H
#define MARIOGEN_SOLVE_SOLVER_H

#include "explore.h"
#include "mariogen/solve/solve.h"
#include "search.h"

enum {
    MG_BASE_BUDGET = 200000 /* steps; the default, before a level's width is allowed for */
};

struct mg_solver {
    mg_world world;
    mg_search search;
    mg_explorer explorer;
};

/** Adds the reason for `unknown`. */
void mg_put_no_win(mg_buffer *reason, int32_t furthest, bool timed_out);

/** The first stage: mg_solve for any form. It loads the solver's world. */
void mg_solve_first(mg_solver *solver, mg_solution *out, const mg_level *level,
                    mg_solve_options options, mg_form form);

/** Searches on from the end of the trunk with the cheap tactics, for as long as they make progress
 *  and `charged` is under `limit`. `out` gets the way to the furthest stall. True on a win. */
bool mg_search_onward(mg_search *search, mg_solution *out, int64_t limit);

/** Makes the solution `playable` if its buttons win from the start, and otherwise `unknown`. */
void mg_check_proof(mg_solver *solver, mg_solution *out, int32_t clock);

#endif
