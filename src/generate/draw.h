/* One draw of a level: making it, measuring it and proving it. */
#ifndef MARIOGEN_GENERATE_DRAW_H
#define MARIOGEN_GENERATE_DRAW_H

#include "cover.h"
#include "mariogen/generate/batch.h"

/** Working memory. One to a thread; all zeros is a new one. */
typedef struct {
    const mg_generation *generation;
    void *generator_worker;
    mg_analyzer analyzer;
    mg_steering_state steering;
    double *weight_factors;  /* of the latest bias */
    mg_assembly assembly;    /* the latest draw */
    mg_metric_values values; /* of that draw, with its solution */
    bool is_solved;          /* the solution is that draw's */
    const char *flaw;        /* what is wrong with it, or NULL */
} mg_level_worker;

/** A worker serves one generation for all its life. */
void mg_level_worker_bind(mg_level_worker *worker, const mg_generation *generation);
void mg_level_worker_free(mg_level_worker *worker);

/** Forgets the steering of the level before. */
void mg_level_worker_reset(mg_level_worker *worker);

/** Weight factors that last until the next call; NULL if weights do not move the generator. */
const double *mg_weights_of_bias(mg_level_worker *worker, const mg_bias *bias);

mg_status mg_draw_level(mg_level_worker *worker, uint64_t key, mg_draw_options options,
                        const mg_diag *diag);

/** Sets the draw into what --redo keeps, measures the fields that were asked for and judges the
 * requirements. False, with `flaw` set, if the draw is of no use. */
bool mg_measure_draw(mg_level_worker *worker, const char *name, mg_draw_counts *counts);

/** For a draw that was measured. */
mg_cover_sample mg_sample_of_draw(const mg_level_worker *worker, const mg_bias *bias);

/** Solves a draw that was measured, and returns whether it may be written. */
bool mg_prove_draw(mg_level_worker *worker, const char *name);

#endif
