#include "mariogen/metrics/metrics.h"

#include <math.h>

#include "mariogen/base/json.h"
#include "mariogen/metrics/patterns.h"

#define NEEDS_GRAPH                                                                                \
    (MG_NEEDS_GRAPH_METRICS | MG_NEEDS_SPACE | MG_NEEDS_CHEAPEST_ROUTE | MG_NEEDS_FLAW_LIST)

#define NEEDS_PLAY (MG_NEEDS_SOLVER | MG_NEEDS_PLAY)

#define TEXT(name, needs, member)                                                                  \
    {                                                                                              \
        name, MG_METRIC_TEXT, needs, offsetof(mg_metric_values, member)                            \
    }
#define INTEGER(name, needs, member)                                                               \
    {                                                                                              \
        name, MG_METRIC_INTEGER, needs, offsetof(mg_metric_values, member)                         \
    }
#define REAL(name, needs, member)                                                                  \
    {                                                                                              \
        name, MG_METRIC_REAL, needs, offsetof(mg_metric_values, member)                            \
    }

const mg_metric mg_metrics[] = {
    TEXT("name", 0, name),
    TEXT("verdict", MG_NEEDS_SOLVER, verdict),
    INTEGER("width", 0, width),
    INTEGER("height", 0, height),
    INTEGER("enemies", MG_NEEDS_TILES, tiles.enemies),
    INTEGER("gaps", MG_NEEDS_TILES, tiles.gaps),
    REAL("gap_width", MG_NEEDS_TILES, tiles.gap_width),
    INTEGER("coins", MG_NEEDS_TILES, tiles.coins),
    INTEGER("powerups", MG_NEEDS_TILES, tiles.powerups),
    INTEGER("cannons", MG_NEEDS_TILES, tiles.cannons),
    INTEGER("piranhas", MG_NEEDS_TILES, tiles.piranhas),
    REAL("leniency", MG_NEEDS_TILES, tiles.leniency),
    REAL("linearity_error", MG_NEEDS_TILES, tiles.linearity_error),
    REAL("linearity_r2", MG_NEEDS_TILES, tiles.linearity_r2),
    REAL("density", MG_NEEDS_TILES, tiles.density),
    REAL("empty", MG_NEEDS_TILES, tiles.empty),
    REAL("interactive", MG_NEEDS_TILES, tiles.interactive),
    INTEGER("pipes", MG_NEEDS_TILES, tiles.pipes),
    INTEGER("broken_pipes", MG_NEEDS_TILES, tiles.broken_pipes),
    INTEGER("floating_pipes", MG_NEEDS_TILES, tiles.floating_pipes),
    REAL("pattern_density", MG_NEEDS_PATTERNS, pattern_density),
    REAL("pattern_variation", MG_NEEDS_PATTERNS, pattern_variation),
    REAL("negative_space", MG_NEEDS_SPACE, negative_space),
    REAL("path_share", MG_NEEDS_GRAPH_METRICS, movement.path_share),
    INTEGER("jumps", MG_NEEDS_GRAPH_METRICS, movement.jumps),
    INTEGER("induced_jumps", MG_NEEDS_GRAPH_METRICS, movement.induced_jumps),
    INTEGER("dead_ends", MG_NEEDS_GRAPH_METRICS, movement.dead_ends),
    INTEGER("backtrack", MG_NEEDS_GRAPH_METRICS, movement.backtrack),
    INTEGER("traps", MG_NEEDS_GRAPH_METRICS, movement.traps),
    REAL("difficulty", MG_NEEDS_CHEAPEST_ROUTE, difficulty),
    REAL("seconds", MG_NEEDS_SOLVER, seconds),
    REAL("kl", MG_NEEDS_REFERENCE, kl),
    INTEGER("copied", MG_NEEDS_REFERENCE, copied),
    TEXT("reason", MG_NEEDS_SOLVER, reason),
    TEXT("buttons", MG_NEEDS_SOLVER, buttons),
    INTEGER("clock", MG_NEEDS_SOLVER, clock),
    INTEGER("flaws", MG_NEEDS_FLAW_LIST, flaw_count),
    REAL("completion", NEEDS_PLAY, play.completion),
    INTEGER("jumps_made", NEEDS_PLAY, play.counts.jumps_made),
    REAL("longest_jump", NEEDS_PLAY, play.longest_jump),
    INTEGER("longest_airtime", NEEDS_PLAY, play.counts.longest_airtime),
    INTEGER("stomp_kills", NEEDS_PLAY, play.counts.stomp_kills),
    INTEGER("shell_kills", NEEDS_PLAY, play.counts.shell_kills),
    INTEGER("fire_kills", NEEDS_PLAY, play.counts.fire_kills),
    INTEGER("fall_kills", NEEDS_PLAY, play.counts.fall_kills),
    INTEGER("coins_collected", NEEDS_PLAY, play.coins_collected),
    INTEGER("mushrooms", NEEDS_PLAY, play.counts.mushrooms),
    INTEGER("flowers", NEEDS_PLAY, play.counts.flowers),
    REAL("leniency_per_100", MG_NEEDS_TILES, leniency_per_100),
    REAL("difficulty_per_100", MG_NEEDS_CHEAPEST_ROUTE, difficulty_per_100),
    TEXT("form", MG_NEEDS_SOLVER, form),
    TEXT("corpus", MG_NEEDS_RECORD, corpus),
    TEXT("record_name", MG_NEEDS_RECORD, identifiers.name),
    TEXT("id", MG_NEEDS_RECORD, identifiers.id),
    TEXT("seed", MG_NEEDS_RECORD, identifiers.seed),
    TEXT("index", MG_NEEDS_RECORD, identifiers.index),
};

const size_t mg_metric_count = MG_COUNT_OF(mg_metrics);

void mg_metric_values_free(mg_metric_values *values)
{
    mg_solution_free(&values->solution);
    mg_buffer_free(&values->runs);
    free(values->flaws.items);
    values->flaws = (mg_flaws){0};
}

void mg_analyzer_free(mg_analyzer *analyzer)
{
    mg_solver_free(analyzer->solver);
    mg_world_free(&analyzer->world);
    mg_sim_free(&analyzer->sim);
    mg_graph_free(&analyzer->graph);
    mg_cheapest_route_free(&analyzer->cheapest_route);
    mg_flaw_finder_free(&analyzer->flaw_finder);
    *analyzer = (mg_analyzer){0};
}

static void measure_play(mg_analyzer *analyzer, mg_metric_values *out, const mg_level *level,
                         const mg_analyze_options *analysis)
{
    if (analysis->decides)
        mg_find_furthest_play(analyzer->solver, &out->solution, analysis->solving.clock);
    mg_world_load(&analyzer->world, level);
    mg_sim_start(&analyzer->sim, &analyzer->world, out->solution.form, analysis->solving.clock);
    out->play = mg_measure_play(&analyzer->sim, &out->solution.buttons);
}

static void solve(mg_analyzer *analyzer, mg_metric_values *out, const mg_level *level,
                  const mg_analyze_options *analysis)
{
    mg_solve_options options = analysis->solving;
    if (!analyzer->solver)
        analyzer->solver = mg_solver_new();
    const mg_solution *solution = &out->solution;
    if (analysis->decides)
        mg_decide(analyzer->solver, &out->solution, level, options, analysis->form);
    else
        mg_solve(analyzer->solver, &out->solution, level, options);
    if (analysis->needs & MG_NEEDS_PLAY)
        measure_play(analyzer, out, level, analysis);
    out->form = mg_form_names[solution->form];
    out->clock = options.clock;
    bool won = solution->verdict == MG_PLAYABLE;
    mg_buffer_clear(&out->runs);
    if (won)
        mg_buttons_put(&out->runs, &solution->buttons);
    out->verdict = mg_verdict_names[solution->verdict];
    out->buttons = won ? mg_buffer_text(&out->runs) : NULL;
    out->reason = won ? NULL : mg_buffer_text(&solution->reason);
    out->seconds =
        won ? (double)solution->buttons.count * MG_STEP_MILLISECONDS / 1000 : (double)NAN;
}

static void count_patterns(mg_metric_values *out, const mg_level *level)
{
    mg_occurrences found = {0};
    uint32_t kinds = 0;
    mg_find_patterns(&found, level);
    for (size_t i = 0; i < found.count; i++)
        kinds |= 1U << found.items[i].pattern;
    out->pattern_density = (double)found.count / level->width;
    out->pattern_variation = (double)__builtin_popcount(kinds) / level->width;
    free(found.items);
}

static void find_difficulty(mg_analyzer *analyzer, mg_metric_values *out, const mg_graph *graph,
                            const mg_level *level, const mg_difficulty_model *difficulty_model)
{
    mg_difficulty_model default_model;
    if (!difficulty_model) {
        default_model = mg_default_difficulty_model(&mg_mario);
    }
    mg_find_cheapest_route(&analyzer->cheapest_route, graph, level,
                           difficulty_model ? difficulty_model : &default_model);
    int32_t cost = analyzer->cheapest_route.cost;
    out->difficulty = mg_difficulty_of_cost(cost);
    out->difficulty_per_100 = out->difficulty * 100 / level->width;
}

static void list_flaws(mg_analyzer *analyzer, mg_metric_values *out, const mg_graph *graph,
                       const mg_level *level)
{
    unsigned kinds = graph ? MG_ALL_FLAWS : MG_ALL_FLAWS & ~MG_FLAW_BIT(MG_FLAW_TRAP);
    mg_find_flaws(&analyzer->flaw_finder, &out->flaws, level, graph, kinds);
    out->flaw_count = (int32_t)out->flaws.count;
}

/* The graph errs toward caution, so to find no route proves nothing. */
static void analyze_other_game(mg_analyzer *analyzer, mg_metric_values *out, const mg_level *level,
                               const mg_analyze_options *analysis)
{
    const mg_difficulty_model *difficulty_model = analysis->difficulty_model;
    bool fits =
        mg_graph_build_in(&analyzer->graph, level, &difficulty_model->game, (mg_graph_scope){0});
    const mg_graph *graph = fits ? &analyzer->graph : NULL;
    find_difficulty(analyzer, out, graph, level, difficulty_model);
    bool reached = !isnan(out->difficulty);
    mg_buffer_clear(&out->solution.reason);
    if (!reached)
        mg_put_why_no_route(&out->solution.reason, &analyzer->cheapest_route, graph, level,
                            &difficulty_model->game);
    if (!reached && analysis->hard_moves)
        reached = mg_has_hard_route(level, &difficulty_model->game, &out->solution.reason);
    out->verdict = reached ? MG_REACHABLE : mg_verdict_names[MG_UNKNOWN];
    out->reason = reached ? NULL : out->solution.reason.data;
}

void mg_analyze(mg_analyzer *analyzer, mg_metric_values *out, const char *name,
                const mg_level *level, const mg_analyze_options *analysis)
{
    out->name = name;
    out->width = level->width;
    out->height = level->height;
    if (analysis->needs & MG_NEEDS_REFERENCE) {
        out->kl = mg_reference_kl(analysis->reference, level);
        out->copied = mg_reference_copied(analysis->reference, level);
    }
    if (analysis->difficulty_model && !mg_is_mario(&analysis->difficulty_model->game)) {
        analyze_other_game(analyzer, out, level, analysis);
        return;
    }
    if (analysis->needs & MG_NEEDS_TILES) {
        out->tiles = mg_measure_tiles(level);
        out->leniency_per_100 = out->tiles.leniency * 100 / level->width;
    }
    if (analysis->needs & MG_NEEDS_PATTERNS)
        count_patterns(out, level);
    if (analysis->needs & NEEDS_GRAPH) {
        const mg_graph *graph = mg_graph_build(&analyzer->graph, level) ? &analyzer->graph : NULL;
        if (analysis->needs & MG_NEEDS_GRAPH_METRICS)
            out->movement = mg_measure_graph(graph, level);
        if (analysis->needs & MG_NEEDS_SPACE)
            out->negative_space = mg_negative_space(graph, level);
        if (analysis->needs & MG_NEEDS_CHEAPEST_ROUTE)
            find_difficulty(analyzer, out, graph, level, analysis->difficulty_model);
        if (analysis->needs & MG_NEEDS_FLAW_LIST)
            list_flaws(analyzer, out, graph, level);
    }
    if (analysis->needs & MG_NEEDS_SOLVER)
        solve(analyzer, out, level, analysis);
}

const mg_metric *mg_find_metric(const char *name, const char *where, const mg_diag *diag)
{
    const char *names[MG_COUNT_OF(mg_metrics)];
    mg_buffer all = {0};
    for (size_t i = 0; i < mg_metric_count; i++) {
        if (strcmp(mg_metrics[i].name, name) == 0)
            return &mg_metrics[i];
        names[i] = mg_metrics[i].name;
    }
    for (size_t i = 0; i < mg_metric_count; i++)
        mg_buffer_printf(&all, "%s%s", i > 0 ? ", " : "", names[i]);
    const char *closest = mg_closest(name, names, mg_metric_count);
    if (closest)
        mg_fail(diag, MG_NOWHERE, "%s: no field is called '%s'; did you mean '%s'?", where, name,
                closest);
    else
        mg_fail(diag, MG_NOWHERE, "%s: no field is called '%s'; use one of %s", where, name,
                all.data);
    mg_buffer_free(&all);
    return NULL;
}

bool mg_metric_suits_any_game(const mg_metric *metric)
{
    return metric->needs == 0 || metric->needs == MG_NEEDS_RECORD ||
           metric->needs == MG_NEEDS_REFERENCE || metric->needs == MG_NEEDS_CHEAPEST_ROUTE ||
           metric->offset == offsetof(mg_metric_values, verdict) ||
           metric->offset == offsetof(mg_metric_values, reason);
}

mg_status mg_check_metric(const mg_metric *metric, const mg_game *game, const mg_diag *diag)
{
    if (mg_is_mario(game) || mg_metric_suits_any_game(metric))
        return MG_OK;
    return mg_fail(diag, MG_NOWHERE,
                   "%s is measured only in Mario; for %s use name, verdict, width, height, "
                   "difficulty, difficulty_per_100, reason, kl or copied",
                   metric->name, game->name);
}

void mg_record_set_verdict(mg_record *record, const mg_solution *solution, mg_buffer *buttons)
{
    if (!mg_is_mario(record->game)) {
        record->verdict = MG_REACHABLE;
        return;
    }
    record->verdict = mg_verdict_names[solution->verdict];
    if (solution->verdict != MG_PLAYABLE) {
        record->reason = mg_buffer_text(&solution->reason);
        return;
    }
    mg_buffer_clear(buttons);
    mg_buttons_put(buttons, &solution->buttons);
    record->buttons = mg_buffer_text(buttons);
    record->clock = mg_max(MG_DEFAULT_CLOCK, mg_clock_for(solution->buttons.count));
}

static const void *member(const mg_metric *metric, const mg_metric_values *values)
{
    return (const char *)values + metric->offset;
}

double mg_metric_number(const mg_metric *metric, const mg_metric_values *values)
{
    if (metric->type == MG_METRIC_REAL)
        return *(const double *)member(metric, values);
    if (metric->type == MG_METRIC_INTEGER && *(const int32_t *)member(metric, values) >= 0)
        return *(const int32_t *)member(metric, values);
    return (double)NAN;
}

const char *mg_metric_text(const mg_metric *metric, const mg_metric_values *values)
{
    if (metric->needs == MG_NEEDS_RECORD)
        return ((const mg_identifier *)member(metric, values))->text;
    return metric->type == MG_METRIC_TEXT ? *(const char *const *)member(metric, values) : NULL;
}

bool mg_metric_is_digits(const mg_metric *metric, const mg_metric_values *values)
{
    return metric->needs == MG_NEEDS_RECORD &&
           ((const mg_identifier *)member(metric, values))->is_number;
}

void mg_metric_put(mg_buffer *out, const mg_metric *metric, const mg_metric_values *values)
{
    const char *text = mg_metric_text(metric, values);
    double number = mg_metric_number(metric, values);
    if (isnan(number))
        mg_buffer_puts(out, text ? text : "none");
    else
        mg_buffer_printf(out, "%g", number);
}
