/* A level is drawn in up to three series, each with its own keys and its own limits, so that a way
 * of steering that goes astray takes no draws from the others. */
#include "generate_one.h"

#include <assert.h>
#include <math.h>

#include "mariogen/base/diag_buffer.h"

/* Limits on one series. */
enum {
    MIN_DRAWS = 60,
    MAX_DRAWS = 1000,
    MAX_UNCHECKED_DRAWS = 200,  /* of an unchecked generator, whose draws are slow */
    MAX_UNPROVED = 20,          /* draws that the solver does not win */
    MAX_COLUMNS_DRAWN = 400000, /* once MIN_DRAWS are made, so that wide levels give up in time */
    MAX_UNASSEMBLED = 3,        /* biased draws that the generator gives up on */
    DRAWS_FROM_ONE_BIAS = 6,    /* before a biased series begins again from another */
    STEERED_ALONE = 20,         /* draws of a composed level, before the other series join in */
    SURE_HITS = 4,              /* of the survey, for a cell to get all these draws */
};

#define TRIAL_EFFORT 0.2 /* the share of those limits that a trial gets */

typedef enum {
    ACCEPTED,
    FLAWED,
    OFF_TARGET,
    UNPROVED,
    UNASSEMBLED,
    OUTCOMES,
} draw_outcome;

typedef enum {
    STEERED, /* as steering.h does, if there are requirements */
    BIASED,
    BLIND,
    SERIES_KINDS,
} series_kind;

typedef struct {
    series_kind kind;
    uint64_t key;
    int32_t draws;
    int64_t columns;
    int32_t outcomes[OUTCOMES];
} draw_series;

typedef struct {
    mg_level_worker *worker;
    mg_generated_level *level;
    double effort; /* the share of the limits that the level gets */
    int32_t cell;  /* with --cover */
    mg_neighbours neighbours;
    mg_random random;
    mg_bias bias;            /* for the next biased draw */
    mg_cover_sample nearest; /* to the requirements so far */
    mg_diag_buffer messages; /* of the generator, from the latest draw */
    mg_status status;        /* of the generator */
} level_search;

void mg_level_worker_start(mg_level_worker *worker, const mg_batch *batch,
                           const mg_generated_level *levels, size_t count)
{
    assert(count <= MG_MAX_PREFETCH);
    const mg_generation *g = batch->generation;
    mg_level_worker_bind(worker, g);
    if (!g->generator->prefetch)
        return;
    uint64_t keys[MG_MAX_PREFETCH];
    for (size_t i = 0; i < count; i++)
        keys[i] = mg_mix(batch->seed, (uint64_t)levels[i].index);
    g->generator->prefetch(worker->generator_worker, keys, count);
}

static char *off_target_line(const mg_level_worker *w)
{
    const mg_generation *g = w->generation;
    mg_buffer line = {0};
    mg_buffer_puts(&line, "draw again, steering: it has ");
    for (size_t i = 0; i < g->grid.axis_count; i++)
        mg_buffer_printf(&line, "%s %g%s", g->grid.axes[i].field,
                         mg_field_value(g->cover->fields[i], &w->assembly, &w->values),
                         i + 1 < g->grid.axis_count || g->steering ? ", " : "");
    mg_buffer_puts(&line, mg_buffer_text(&w->steering.latest));
    return line.data;
}

static char *verdict_line(const mg_level_worker *w, draw_outcome outcome)
{
    const mg_solution *solution = &w->values.solution;
    if (outcome == FLAWED)
        return mg_format("draw again: %s", w->flaw);
    if (outcome == OFF_TARGET)
        return off_target_line(w);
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
    if (outcomes[UNPROVED] >= MAX_UNPROVED && g->options.redo)
        return mg_unmet(diag, MG_NOWHERE,
                        "gave up on %s: none of %d draws could be won (%s); make --redo cover that "
                        "place",
                        name, MAX_UNPROVED, mg_buffer_text(&solution->reason));
    if (outcomes[UNPROVED] >= MAX_UNPROVED)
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

static bool has_draws_left(const level_search *s, const draw_series *series)
{
    bool is_slow = s->worker->generation->generator->is_unchecked;
    return series->outcomes[UNPROVED] < MAX_UNPROVED &&
           series->outcomes[UNASSEMBLED] < (series->kind == BIASED ? MAX_UNASSEMBLED : 1) &&
           series->draws < s->effort * (is_slow ? MAX_UNCHECKED_DRAWS : MAX_DRAWS) &&
           (series->draws < s->effort * (is_slow ? 1 : MIN_DRAWS) ||
            (double)series->columns < s->effort * MAX_COLUMNS_DRAWN);
}

/* Without a survey, every other beginning is from the nearest draw, and the rest are afresh. */
static void begin_bias_again(level_search *s, const draw_series *series)
{
    if (s->neighbours.count > 0)
        s->bias = mg_pick_neighbour(&s->neighbours, &s->random)->bias;
    else
        s->bias = series->draws / DRAWS_FROM_ONE_BIAS % 2 == 0 ? s->nearest.bias : (mg_bias){0};
}

static const double *choose_weights(level_search *s, const draw_series *series)
{
    if (series->kind != BIASED)
        return series->kind == STEERED ? s->worker->steering.weight_factors.items : NULL;
    if (series->draws % DRAWS_FROM_ONE_BIAS == 0)
        begin_bias_again(s, series);
    return mg_weights_of_bias(s->worker, &s->bias);
}

/* Returns whether the draw is on target, and otherwise steers the series's next one. */
static bool steer(level_search *s, series_kind kind)
{
    const mg_generation *g = s->worker->generation;
    if (!g->steering && !g->cover)
        return true;
    mg_cover_sample sample =
        mg_sample_of_draw(s->worker, kind == BIASED ? &s->bias : &(mg_bias){0});
    if (sample.miss == 0 && (!g->cover || mg_cell_of_values(&g->grid, sample.values) == s->cell))
        return true;
    if (kind == STEERED) {
        mg_steering_adjust(&s->worker->steering);
        return false;
    }
    if (sample.miss < s->nearest.miss)
        s->nearest = sample;
    if (kind == BIASED)
        mg_bias_adjust(&s->bias,
                       g->cover ? mg_ways_to_cell(g->cover, &sample, s->cell) : sample.ways,
                       &s->random);
    return false;
}

/* The solver is the slowest step, so it comes last unless an earlier one needs it. */
static draw_outcome judge(level_search *s, series_kind kind)
{
    if (!mg_measure_draw(s->worker, s->level->name, &s->level->counts))
        return FLAWED;
    if (!steer(s, kind))
        return OFF_TARGET;
    return mg_prove_draw(s->worker, s->level->name) ? ACCEPTED : UNPROVED;
}

/* Returns whether the search is over, with a level or with an error. */
static bool draw_next(level_search *s, draw_series *series, const mg_diag *diag)
{
    mg_level_worker *w = s->worker;
    mg_draw_options options = {choose_weights(s, series),
                               w->generation->options.explain ? &s->level->log : NULL};
    uint64_t key = series->draws == 0 ? series->key : mg_mix(~series->key, (uint64_t)series->draws);
    mg_diag_buffer_flush(&s->messages, NULL);
    mg_diag held = mg_buffering_diag(&s->messages);
    series->draws++;
    s->status = mg_draw_level(w, key, options, &held);
    if (s->status == MG_UNMET) {
        series->outcomes[UNASSEMBLED]++;
        s->bias = (mg_bias){0};
        return false;
    }
    mg_diag_buffer_flush(&s->messages, diag);
    if (s->status != MG_OK)
        return true;
    draw_outcome outcome = judge(s, series->kind);
    if (options.log)
        MG_PUSH(options.log, verdict_line(w, outcome));
    series->outcomes[outcome]++;
    series->columns += w->assembly.level.width;
    return outcome == ACCEPTED;
}

/* Says why the steered series ended, unless it merely missed the requirements. */
static void explain_early_end(level_search *s, const draw_series *steered, mg_diag_buffer *out)
{
    mg_diag held = mg_buffering_diag(out);
    if (steered->outcomes[UNASSEMBLED] > 0)
        mg_diag_buffer_flush(&s->messages, &held);
    else if (steered->outcomes[UNPROVED] == MAX_UNPROVED || steered->outcomes[OFF_TARGET] == 0)
        (void)give_up(s->worker, s->level->name, steered->outcomes, &held);
}

/* The steered series alone is what release 0.1.0 drew, so it must run out before the others begin.
 * Composed levels have no such tie, so for them the three soon take turns. */
static bool needs_other_series(const level_search *s, const draw_series *steered)
{
    const mg_generation *g = s->worker->generation;
    return g->effects && steered->outcomes[OFF_TARGET] > 0 &&
           ((g->is_composed && steered->draws >= STEERED_ALONE) || !has_draws_left(s, steered));
}

static mg_status meet_requirements(level_search *s, uint64_t key, const mg_diag *diag)
{
    draw_series all[SERIES_KINDS] = {{.kind = STEERED, .key = key},
                                     {.kind = BIASED, .key = mg_mix(key, ~(uint64_t)BIASED)},
                                     {.kind = BLIND, .key = mg_mix(key, ~(uint64_t)BLIND)}};
    const draw_series *steered = &all[STEERED];
    mg_diag_buffer early_end = {0};
    bool is_over = false;
    for (bool drew = true; drew && !is_over;) {
        drew = false;
        for (series_kind kind = STEERED; kind < SERIES_KINDS && !is_over; kind++) {
            bool has_begun = kind == STEERED || needs_other_series(s, steered);
            if (!has_begun || !has_draws_left(s, &all[kind]))
                continue;
            drew = true;
            is_over = draw_next(s, &all[kind], diag);
            if (!is_over && kind == STEERED && !has_draws_left(s, steered))
                explain_early_end(s, steered, &early_end);
        }
    }
    bool ended_early = early_end.count > 0;
    mg_diag_buffer_flush(&early_end, is_over ? NULL : diag);
    if (is_over)
        return s->status;
    int32_t missed[OUTCOMES] = {0};
    for (series_kind kind = STEERED; kind < SERIES_KINDS; kind++)
        missed[OFF_TARGET] += all[kind].outcomes[OFF_TARGET];
    s->level->missed_requirements = missed[OFF_TARGET] > 0;
    return ended_early ? MG_UNMET : give_up(s->worker, s->level->name, missed, diag);
}

/* Levels at the edge of what can be reached would otherwise take most of a run's time. */
static double effort_for_cell(const mg_generation *g, const mg_neighbours *neighbours)
{
    static const struct {
        double distance; /* as in mg_neighbours */
        double effort;
    } steps[] = {{0, 0.5}, {0.1, 0.25}, {0.4, 0.06}};
    if (neighbours->hits >= SURE_HITS)
        return 1;
    /* A short survey without steering says little of what lies beyond its samples. */
    double distance = neighbours->distance / (g->effects ? 1 : 3);
    for (size_t i = 0; i < MG_COUNT_OF(steps); i++)
        if (distance <= steps[i].distance)
            return steps[i].effort;
    return 0;
}

static mg_status reach_cell(level_search *s, uint64_t key, const mg_diag *diag)
{
    const mg_generation *g = s->worker->generation;
    s->cell = mg_cell_of_level(&g->grid, s->level->index);
    s->neighbours = mg_find_neighbours(g->cover, g->cover->samples.count, s->cell);
    s->effort *= effort_for_cell(g, &s->neighbours);
    draw_series series = {.kind = BIASED, .key = key};
    while (has_draws_left(s, &series))
        if (draw_next(s, &series, diag))
            return s->status;
    s->level->is_skipped = true;
    s->level->was_unproved = series.outcomes[UNPROVED] > 0;
    if (g->options.explain)
        MG_PUSH(
            &s->level->log,
            series.draws > 0
                ? mg_format("skip: none of %d draws was a proved level in its cell", series.draws)
                : mg_strdup("skip: no draw of the survey came near its cell"));
    return MG_OK;
}

mg_status mg_generate_one(mg_level_worker *worker, const mg_batch *batch, mg_generated_level *level,
                          const mg_diag *diag)
{
    uint64_t key = mg_mix(batch->seed, (uint64_t)level->index);
    level_search s = {.worker = worker,
                      .level = level,
                      .effort = batch->is_trial ? TRIAL_EFFORT : 1,
                      .random = {key, 0},
                      .nearest = {.miss = HUGE_VAL}};
    level->counts = (mg_draw_counts){0};
    level->is_skipped = false;
    level->was_unproved = false;
    level->missed_requirements = false;
    mg_level_worker_reset(worker);
    mg_status status =
        worker->generation->cover ? reach_cell(&s, key, diag) : meet_requirements(&s, key, diag);
    mg_diag_buffer_flush(&s.messages, NULL);
    return status;
}
