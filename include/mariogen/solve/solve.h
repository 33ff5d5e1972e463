/* Finding buttons that win a level, or an argument that there are none. */
#ifndef MARIOGEN_SOLVE_SOLVE_H
#define MARIOGEN_SOLVE_SOLVE_H

#include "mariogen/sim/sim.h"

typedef enum {
    MG_PLAYABLE,
    MG_UNPLAYABLE,
    MG_UNKNOWN,
} mg_verdict;

/** Ends with NULL. */
extern const char *const mg_verdict_names[];

typedef struct {
    int32_t clock; /* seconds, or 0 for no limit */
    /** Steps of search, of which one in a crowd counts once more for every 8 bodies; or 0 for
     *  200,000 and 50 a column. */
    int64_t budget;
} mg_solve_options;

/** All zeros is an empty one. */
typedef struct {
    mg_verdict verdict;
    mg_form form;       /* in which Mario starts */
    mg_buttons buttons; /* the proof; failing that, the way to where progress stops */
    mg_buffer reason;   /* empty if playable */
    int32_t furthest;   /* the column where it stops, unless playable */
    int64_t steps;      /* simulated in the search; checking the proof plays it once more */
} mg_solution;

void mg_solution_free(mg_solution *solution);

/** Working memory that is reused from level to level. One to a thread. */
typedef struct mg_solver mg_solver;

mg_solver *mg_solver_new(void);

/** NULL is allowed. */
void mg_solver_free(mg_solver *solver);

/** Replaces `*out` with a verdict for small Mario, which depends only on the level and the options.
 *  A proof has been replayed from the start. */
void mg_solve(mg_solver *solver, mg_solution *out, const mg_level *level, mg_solve_options options);

/** The same for Mario in any form, with further stages for a level that mg_solve leaves unknown.
 *  Those take up to 30 times the budget, and may improve from release to release, so nothing that
 *  picks a tile may depend on them. For `unknown`, the buttons are the play that got furthest. */
void mg_decide(mg_solver *solver, mg_solution *out, const mg_level *level, mg_solve_options options,
               mg_form form);

/** Makes the buttons of a solution that mg_decide has just called unplayable a play that gets as
 * far as a brief search can, even in mid-air. Give it the same clock. */
void mg_find_furthest_play(mg_solver *solver, mg_solution *solution, int32_t clock);

#endif
