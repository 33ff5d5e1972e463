/* Steering assembly toward requirements. Each structure is measured once for what it adds to each
 * field. A level that misses makes the structures that would help likelier in the next draw. */
#ifndef MARIOGEN_GENERATE_STEERING_H
#define MARIOGEN_GENERATE_STEERING_H

#include "mariogen/grammar/assemble.h"
#include "mariogen/metrics/requirements.h"

/** Immutable, so threads may share it. */
typedef struct mg_steering mg_steering;

/** A field is a metric of one level, `tag:TAG` or `structure:NAME`. On MG_OK the caller frees
 *  `*out`; `expressions` and `library` must outlive it. */
mg_status mg_steering_new(mg_steering **out, const mg_strings *expressions,
                          const mg_library *library, const mg_game *game, const mg_diag *diag);

/** NULL is allowed. */
void mg_steering_free(mg_steering *steering);

/** The mg_needs of the fields. */
unsigned mg_steering_needs(const mg_steering *steering);

/** The steering of one level. One to a thread; all zeros is ready for mg_steering_start. */
typedef struct {
    const mg_steering *steering;
    MG_LIST(struct mg_pull) pulls;
    MG_LIST(double) weight_factors; /* as mg_draw_options takes it */
    double nearest;                 /* the least miss so far */
    mg_buffer missed;               /* that level's values, as "gaps 7, enemies 12" */
    mg_buffer latest;               /* the values of the last level judged */
} mg_steering_state;

void mg_steering_start(mg_steering_state *state, const mg_steering *steering);
void mg_steering_state_free(mg_steering_state *state);

/** Whether a level meets every requirement. If not, `weight_factors` leans further the right way.
 */
bool mg_steering_judge(mg_steering_state *state, const mg_assembly *assembly,
                       const mg_metric_values *values);

#endif
