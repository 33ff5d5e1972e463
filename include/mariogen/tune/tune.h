/* Changing a finished level: repair, and Mourato et al.'s adjustments. */
#ifndef MARIOGEN_TUNE_TUNE_H
#define MARIOGEN_TUNE_TUNE_H

#include "mariogen/routes/difficulty.h"
#include "mariogen/solve/solve.h"

#define MG_MAX_DIFFICULTY 1000000

typedef enum {
    MG_TARGET_AS_IT_IS, /* a curve alone shares out the difficulty that the level has */
    MG_TARGET_TOTAL,
    MG_TARGET_FACTOR, /* times the level's own */
    MG_TARGET_MEAN,   /* for each segment at the top of its tree */
} mg_target_kind;

/** What is asked. The steps are taken in this order. */
typedef struct {
    bool repair;
    int32_t detours;
    bool coop;
    mg_target_kind target;
    double amount;
    const double *curve; /* the share of each equal stretch of the route, in any unit */
    size_t curve_count;
    bool bonus;

    const mg_difficulty_model *difficulty_model;
    uint64_t seed;
    mg_solve_options solving;
} mg_tuning;

/** All zeros is an empty one. */
typedef struct {
    mg_level level;
    mg_strings change_log; /* a line for each change, and then the outcome */
    int32_t cost;          /* MG_NO_ROUTE if it has no fair route */
    mg_solution solution;  /* a proof, if the game is Mario */
} mg_tuned;

void mg_tuned_free(mg_tuned *tuned);

/** MG_UNMET, with a report of how near it came, if something that is asked cannot be done. The
 *  caller frees `*out` whatever the status. Messages call the level `name`. */
mg_status mg_tune(mg_tuned *out, const mg_level *level, const char *name, const mg_tuning *tuning,
                  const mg_diag *diag);

#endif
