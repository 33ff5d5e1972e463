/* Draws one level again and again, until it has no flaw, meets the requirements and is proved. */
#ifndef MARIOGEN_GENERATE_GENERATE_ONE_H
#define MARIOGEN_GENERATE_GENERATE_ONE_H

#include "draw.h"

/** Gets the worker ready for these levels, of which there are at most MG_MAX_PREFETCH. */
void mg_level_worker_start(mg_level_worker *worker, const mg_batch *batch,
                           const mg_generated_level *levels, size_t count);

/** Leaves the level with the index and name of `level` in `worker->assembly`, and fills in the log,
 * the counts and the outcome. A level of --cover that is skipped is no failure. */
mg_status mg_generate_one(mg_level_worker *worker, const mg_batch *batch, mg_generated_level *level,
                          const mg_diag *diag);

#endif
