#include "generate_one.h"

#include <assert.h>

#include "mariogen/base/random.h"
#include "mariogen/metrics/flaws.h"
#include "mariogen/tune/tune.h"

/* Limits on the draws of one level. */
enum {
    MIN_DRAWS = 60,
    MAX_DRAWS = 1000,
    MAX_UNCHECKED_DRAWS = 200, /* of an unchecked generator, whose draws are slow */
    MAX_UNPROVED = 20,         /* draws that the solver does not win */
    DRAWS_BEFORE_REPAIR = 20,
    MAX_COLUMNS_DRAWN = 400000, /* once MIN_DRAWS are made, so that wide levels give up in time */
};

typedef enum {
    ACCEPTED,
    FLAWED,
    OFF_TARGET,
    UNPROVED,
    OUTCOMES,
} draw_outcome;

void mg_level_worker_free(mg_level_worker *worker)
{
    if (worker->generation)
        worker->generation->generator->free_worker(worker->generator_worker);
    mg_analyzer_free(&worker->analyzer);
    mg_steering_state_free(&worker->steering);
    mg_assembly_free(&worker->assembly);
    mg_metric_values_free(&worker->values);
}

void mg_level_worker_start(mg_level_worker *worker, const mg_batch *batch,
                           const mg_generated_level *levels, size_t count)
{
    assert(count <= MG_MAX_PREFETCH);
    const mg_generation *g = batch->generation;
    if (!worker->generation)
        worker->generator_worker = g->generator->new_worker(g->state, &g->context);
    worker->generation = g;
    if (!g->generator->prefetch)
        return;
    uint64_t keys[MG_MAX_PREFETCH];
    for (size_t i = 0; i < count; i++)
        keys[i] = mg_mix(batch->seed, (uint64_t)levels[i].index);
    g->generator->prefetch(worker->generator_worker, keys, count);
}

static void measure(mg_level_worker *w, const mg_generated_level *level, unsigned needs)
{
    mg_analyze_options options = {.needs = needs,
                                  .solving = {0, w->generation->options.budget},
                                  .difficulty_model = &w->generation->difficulty_model};
    mg_analyze(&w->analyzer, &w->values, level->name, &w->assembly.level, &options);
}

static void solve_and_find_flaw(mg_level_worker *w, const mg_generated_level *level)
{
    bool unchecked = w->generation->generator->is_unchecked || w->generation->options.paper;
    measure(w, level, MG_NEEDS_SOLVER | (unchecked ? MG_NEEDS_FOR_FLAWS : 0));
    w->flaw = unchecked ? mg_flaw_of(&w->assembly.level, &w->values) : NULL;
}

/* Each draw is solved as it came, so that the run can report how good the generator is. A new draw
 * looks better than a repaired one, so repair is only for a generator that seldom draws without a
 * flaw. */
static void count_and_repair(mg_level_worker *w, mg_generated_level *level)
{
    solve_and_find_flaw(w, level);
    level->counts.drawn++;
    level->counts.playable += !w->values.reason;
    level->counts.flawless += !w->values.reason && !w->flaw;
    if (w->flaw && !w->generation->options.paper && level->counts.drawn > DRAWS_BEFORE_REPAIR) {
        mg_repair_flaws(&w->assembly.level);
        solve_and_find_flaw(w, level);
    }
}

/* The solver is the slowest step, so it comes last unless an earlier one needs it. */
static draw_outcome judge(mg_level_worker *w, mg_generated_level *level)
{
    const mg_generation *g = w->generation;
    bool solved = g->generator->is_learned || g->generator->is_unchecked;
    if (solved)
        count_and_repair(w, level);
    if (solved && w->flaw && !g->options.paper)
        return FLAWED;
    if (g->options.redo) {
        solved = false;
        if (!mg_redo_apply(&g->redo, &w->assembly, &w->analyzer.graph)) {
            w->flaw = "it does not fit what is kept";
            return FLAWED;
        }
    }
    if (g->steering) {
        unsigned needs = mg_steering_needs(g->steering) | (solved ? MG_NEEDS_SOLVER : 0);
        measure(w, level, needs);
        solved = needs & MG_NEEDS_SOLVER;
        if (!mg_steering_judge(&w->steering, &w->assembly, &w->values))
            return OFF_TARGET;
    }
    if (!solved)
        measure(w, level, MG_NEEDS_SOLVER);
    return g->options.paper || !w->values.reason ? ACCEPTED : UNPROVED;
}

static char *verdict_line(const mg_level_worker *w, draw_outcome outcome)
{
    const mg_solution *solution = &w->values.solution;
    if (outcome == FLAWED)
        return mg_format("draw again: %s", w->flaw);
    if (outcome == OFF_TARGET)
        return mg_format("draw again, steering: it has %s", w->steering.latest.data);
    if (!w->values.buttons && !w->values.reason)
        return mg_strdup("its goal is reachable");
    if (solution->verdict == MG_PLAYABLE)
        return mg_format("proved in %zu steps", solution->buttons.count);
    return mg_format("%s%s: %s", outcome == UNPROVED ? "draw again, " : "", w->values.verdict,
                     w->values.reason);
}

static const char *piece_in_column(const mg_assembly *assembly, int32_t column)
{
    const char *name = "the start";
    for (size_t i = 0; i < assembly->pieces.count; i++)
        if (assembly->pieces.items[i].corner.column <= column)
            name = assembly->pieces.items[i].structure->name;
    return name;
}

static mg_status give_up(const mg_level_worker *w, const char *name, const int32_t *outcomes,
                         const mg_diag *diag)
{
    const mg_solution *solution = &w->values.solution;
    const mg_generation *g = w->generation;
    if (g->generator->is_unchecked && !g->options.redo && outcomes[OFF_TARGET] == 0)
        return mg_unmet(
            diag, MG_NOWHERE,
            "gave up on %s: none of %d samples was sound (of the last, %s); train the "
            "model further, lower --temperature or --width, or take them raw with --paper",
            name, outcomes[FLAWED] + outcomes[UNPROVED], w->flaw ? w->flaw : "no win was found");
    if (outcomes[UNPROVED] == MAX_UNPROVED && g->options.redo)
        return mg_unmet(diag, MG_NOWHERE,
                        "gave up on %s: none of %d draws could be won (%s); make --redo cover that "
                        "place",
                        name, MAX_UNPROVED, mg_buffer_text(&solution->reason));
    if (outcomes[UNPROVED] == MAX_UNPROVED)
        return mg_unmet(diag, MG_NOWHERE,
                        "gave up on %s: none of %d draws could be won, and the last stops in or "
                        "after '%s' (%s); ease that piece, or raise --budget",
                        name, MAX_UNPROVED, piece_in_column(&w->assembly, solution->furthest),
                        mg_buffer_text(&solution->reason));
    if (outcomes[OFF_TARGET] > 0)
        return mg_unmet(diag, MG_NOWHERE,
                        "gave up on %s: none of %d draws met the requirements, and the nearest had "
                        "%s; ease --require%s",
                        name, outcomes[OFF_TARGET], w->steering.missed.data,
                        g->generator->is_learned ? "" : ", or add structures that help");
    if (!g->generator->joins_kept_columns)
        return mg_unmet(diag, MG_NOWHERE,
                        "gave up on %s: no draw of %s had columns that fit what is kept; change "
                        "the range of --redo",
                        name, g->generator->title);
    return mg_unmet(
        diag, MG_NOWHERE,
        "gave up on %s: every draw spoilt the fair route or made a trap in what is kept; "
        "widen --redo",
        name);
}

mg_status mg_generate_one(mg_level_worker *worker, uint64_t seed, mg_generated_level *level,
                          const mg_diag *diag)
{
    const mg_generation *g = worker->generation;
    mg_draw_options options = {.log = g->options.explain ? &level->log : NULL};
    if (g->steering) {
        mg_steering_start(&worker->steering, g->steering);
        options.weight_factors = worker->steering.weight_factors.items;
    }
    uint64_t key = mg_mix(seed, (uint64_t)level->index);
    uint64_t max_draws = g->generator->is_unchecked ? MAX_UNCHECKED_DRAWS : MAX_DRAWS;
    uint64_t min_draws = g->generator->is_unchecked ? 1 : MIN_DRAWS;
    level->counts = (mg_draw_counts){0};
    int32_t outcomes[OUTCOMES] = {0};
    int64_t columns = 0;
    for (uint64_t draw = 0; outcomes[UNPROVED] < MAX_UNPROVED && draw < max_draws &&
                            (draw < min_draws || columns < MAX_COLUMNS_DRAWN);
         draw++) {
        mg_status status = g->generator->draw(worker->generator_worker, &worker->assembly,
                                              draw == 0 ? key : mg_mix(~key, draw), options, diag);
        if (status != MG_OK)
            return status;
        draw_outcome outcome = judge(worker, level);
        if (options.log)
            MG_PUSH(options.log, verdict_line(worker, outcome));
        if (outcome == ACCEPTED)
            return MG_OK;
        outcomes[outcome]++;
        columns += worker->assembly.level.width;
    }
    return give_up(worker, level->name, outcomes, diag);
}
