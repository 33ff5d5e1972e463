/* Steering assembly toward requirements. Each structure is measured once for what it adds to each
 * field. A level that misses makes the structures that would help likelier in the next draw.
 * Released seeds depend on every step of this, so better steering goes in bias.h. */
#ifndef MARIOGEN_GENERATE_STEERING_H
#define MARIOGEN_GENERATE_STEERING_H

#include "mariogen/generate/field.h"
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

const mg_requirements *mg_steering_requirements(const mg_steering *steering);

/** The field of one of those. */
mg_field mg_steering_field(const mg_steering *steering, size_t index);

/** About 2 to that power, and the same on every machine. */
double mg_factor_of_doublings(double doublings);

/** The steering of one level. One to a thread; all zeros is ready for mg_steering_start. */
typedef struct {
    const mg_steering *steering;
    MG_LIST(struct mg_pull) pulls;
    MG_LIST(double) weight_factors; /* as mg_draw_options takes it */
    MG_LIST(int32_t)
    ways;             /* by requirement: 1 if the last level had too little, -1 too much, or 0 */
    double miss;      /* how far off that level was, relative to the bounds; 0 if it met them */
    double nearest;   /* the least miss so far */
    mg_buffer missed; /* that level's values, as "gaps 7, enemies 12" */
    mg_buffer latest; /* the values of the last level judged */
} mg_steering_state;

void mg_steering_start(mg_steering_state *state, const mg_steering *steering);
void mg_steering_state_free(mg_steering_state *state);

/** Whether a level meets every requirement. */
bool mg_steering_judge(mg_steering_state *state, const mg_assembly *assembly,
                       const mg_metric_values *values);

/** Changes `weight_factors` to make up for what the last level that was judged missed. */
void mg_steering_adjust(mg_steering_state *state);

#endif
