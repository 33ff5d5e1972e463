/* Draws one level again and again, until it has no flaw, meets the requirements and is proved. */
#ifndef MARIOGEN_GENERATE_GENERATE_ONE_H
#define MARIOGEN_GENERATE_GENERATE_ONE_H

#include "mariogen/generate/batch.h"

/** Working memory. One to a thread; all zeros is a new one. */
typedef struct {
    const mg_generation *generation;
    void *generator_worker;
    mg_analyzer analyzer;
    mg_steering_state steering;
    mg_assembly assembly;    /* the latest draw */
    mg_metric_values values; /* of that draw, with its solution */
    const char *flaw;        /* what is wrong with it, or NULL */
} mg_level_worker;

void mg_level_worker_free(mg_level_worker *worker);

/** Gets the worker ready for these levels, of which there are at most MG_MAX_PREFETCH. */
void mg_level_worker_start(mg_level_worker *worker, const mg_batch *batch,
                           const mg_generated_level *levels, size_t count);

/** Leaves the level with the index and name of `level` in `worker->assembly`, and fills in the log
 * and the counts. */
mg_status mg_generate_one(mg_level_worker *worker, uint64_t seed, mg_generated_level *level,
                          const mg_diag *diag);

#endif
