/* Steering assembly toward requirements. Each structure is measured once for what it adds to each
 * field. A level that misses makes the structures that would help likelier in the next draw. */
#ifndef MARIOGEN_GENERATE_STEERING_H
#define MARIOGEN_GENERATE_STEERING_H

#include "mariogen/grammar/assemble.h"
#include "mariogen/metrics/requirements.h"

/** Immutable, so threads may share it. */
typedef struct mg_targets mg_targets;

/** A field is a metric of one level, `tag:TAG` or `structure:NAME`. On MG_OK the caller frees
 *  `*out`; `expressions` and `library` must outlive it. */
mg_status mg_targets_new(mg_targets **out, const mg_strings *expressions, const mg_library *library,
                         const mg_rulebook *game, const mg_diag *diag);

/** NULL is allowed. */
void mg_targets_free(mg_targets *targets);

/** The mg_needs of the fields. */
unsigned mg_targets_needs(const mg_targets *targets);

/** The pursuit of one level. One to a thread; all zeros is ready for mg_pursuit_start. */
typedef struct {
    const mg_targets *targets;
    MG_LIST(struct mg_aim) aims;
    MG_LIST(double) favour; /* as mg_direction takes it */
    double nearest;         /* the least miss so far */
    mg_buffer missed;       /* that level's values, as "gaps 7, enemies 12" */
    mg_buffer latest;       /* likewise, of the last level judged */
} mg_pursuit;

void mg_pursuit_start(mg_pursuit *pursuit, const mg_targets *targets);
void mg_pursuit_free(mg_pursuit *pursuit);

/** Whether a level meets every requirement. If not, `favour` leans further the right way. */
bool mg_pursuit_judge(mg_pursuit *pursuit, const mg_assembly *assembly,
                      const mg_findings *findings);

#endif
