#include "draw.h"

#include "mariogen/metrics/flaws.h"
#include "mariogen/tune/tune.h"

enum {
    DRAWS_BEFORE_REPAIR = 20
};

void mg_level_worker_bind(mg_level_worker *worker, const mg_generation *generation)
{
    if (worker->generation)
        return;
    worker->generation = generation;
    worker->generator_worker =
        generation->generator->new_worker(generation->state, &generation->context);
    worker->weight_factors = MG_NEW(double, generation->context.pieces->count);
}

void mg_level_worker_free(mg_level_worker *worker)
{
    if (worker->generation)
        worker->generation->generator->free_worker(worker->generator_worker);
    mg_analyzer_free(&worker->analyzer);
    mg_steering_state_free(&worker->steering);
    free(worker->weight_factors);
    mg_assembly_free(&worker->assembly);
    mg_metric_values_free(&worker->values);
}

void mg_level_worker_reset(mg_level_worker *worker)
{
    if (worker->generation->steering)
        mg_steering_start(&worker->steering, worker->generation->steering);
}

const double *mg_weights_of_bias(mg_level_worker *worker, const mg_bias *bias)
{
    if (!worker->generation->effects)
        return NULL;
    mg_bias_weights(worker->weight_factors, bias, worker->generation->effects);
    return worker->weight_factors;
}

mg_status mg_draw_level(mg_level_worker *worker, uint64_t key, mg_draw_options options,
                        const mg_diag *diag)
{
    worker->is_solved = false;
    return worker->generation->generator->draw(worker->generator_worker, &worker->assembly, key,
                                               options, diag);
}

static void measure(mg_level_worker *w, const char *name, unsigned needs)
{
    mg_analyze_options options = {.needs = needs,
                                  .solving = {0, w->generation->options.budget},
                                  .difficulty_model = &w->generation->difficulty_model};
    mg_analyze(&w->analyzer, &w->values, name, &w->assembly.level, &options);
    w->is_solved |= (needs & MG_NEEDS_SOLVER) != 0;
}

static void solve_and_find_flaw(mg_level_worker *w, const char *name)
{
    bool unchecked = w->generation->generator->is_unchecked || w->generation->options.paper;
    measure(w, name, MG_NEEDS_SOLVER | (unchecked ? MG_NEEDS_FOR_FLAWS : 0));
    w->flaw = unchecked ? mg_flaw_of(&w->assembly.level, &w->values) : NULL;
}

/* Each draw is solved as it came, so that the run can report how good the generator is. A new draw
 * looks better than a repaired one, so repair is only for a generator that seldom draws without a
 * flaw. */
static void count_and_repair(mg_level_worker *w, const char *name, mg_draw_counts *counts)
{
    solve_and_find_flaw(w, name);
    counts->drawn++;
    counts->playable += !w->values.reason;
    counts->flawless += !w->values.reason && !w->flaw;
    if (w->flaw && !w->generation->options.paper && counts->drawn > DRAWS_BEFORE_REPAIR) {
        mg_repair_flaws(&w->assembly.level);
        solve_and_find_flaw(w, name);
    }
}

bool mg_measure_draw(mg_level_worker *worker, const char *name, mg_draw_counts *counts)
{
    const mg_generation *g = worker->generation;
    if (g->generator->is_learned || g->generator->is_unchecked) {
        count_and_repair(worker, name, counts);
        if (worker->flaw && !g->options.paper)
            return false;
    }
    if (g->options.redo) {
        worker->is_solved = false;
        if (!mg_redo_apply(&g->redo, &worker->assembly, &worker->analyzer.graph)) {
            worker->flaw = "it does not fit what is kept";
            return false;
        }
    }
    unsigned needs =
        (g->steering ? mg_steering_needs(g->steering) : 0) | (g->cover ? g->cover->needs : 0);
    if (g->steering || g->cover)
        measure(worker, name, worker->is_solved ? needs & ~(unsigned)MG_NEEDS_SOLVER : needs);
    if (g->steering)
        (void)mg_steering_judge(&worker->steering, &worker->assembly, &worker->values);
    return true;
}

mg_cover_sample mg_sample_of_draw(const mg_level_worker *worker, const mg_bias *bias)
{
    const mg_generation *g = worker->generation;
    const mg_steering_state *steering = &worker->steering;
    size_t axis_count = g->grid.axis_count;
    mg_cover_sample sample = {.bias = *bias, .miss = steering->miss};
    sample.bias.start = mg_start_of(&worker->assembly);
    for (size_t i = 0; i < axis_count; i++)
        sample.values[i] = mg_field_value(g->cover->fields[i], &worker->assembly, &worker->values);
    for (size_t i = 0; i < steering->ways.count && axis_count + i < MG_MAX_BIASED_FIELDS; i++)
        sample.ways.of[axis_count + i] = (int8_t)steering->ways.items[i];
    return sample;
}

bool mg_prove_draw(mg_level_worker *worker, const char *name)
{
    if (!worker->is_solved)
        measure(worker, name, MG_NEEDS_SOLVER);
    return worker->generation->options.paper || !worker->values.reason;
}
