#include "mariogen/report/comparison.h"

#include <math.h>
#include <stdio.h>

#include "diversity.h"
#include "mariogen/base/number.h"
#include "mariogen/base/random.h"
#include "mariogen/os/pipeline.h"

static bool find_field(const mg_comparison *comparison, const char *name, size_t *index)
{
    for (*index = 0; *index < comparison->fields.count; ++*index)
        if (strcmp(comparison->fields.items[*index]->name, name) == 0)
            return true;
    return false;
}

mg_comparison mg_comparison_of(const mg_metric_list *fields, unsigned outputs)
{
    mg_comparison comparison = {.outputs = outputs};
    for (size_t i = 0; i < fields->count; i++) {
        comparison.solved |= (fields->items[i]->needs & MG_NEEDS_SOLVER) != 0;
        if (fields->items[i]->type != MG_METRIC_TEXT)
            MG_PUSH(&comparison.fields, fields->items[i]);
    }
    comparison.axis_count = comparison.fields.count < MG_AXES ? comparison.fields.count : MG_AXES;
    if (!find_field(&comparison, "linearity_error", &comparison.axes[0]) ||
        !find_field(&comparison, "leniency", &comparison.axes[1])) {
        comparison.axes[0] = 0;
        comparison.axes[1] = 1;
    }
    return comparison;
}

static void free_sampled(mg_sampled_level *sampled)
{
    free(sampled->name);
    mg_level_free(&sampled->level);
    free(sampled->values);
    free(sampled->buttons.items);
    free(sampled->failure);
    *sampled = (mg_sampled_level){0};
}

static void free_summary(mg_corpus_stats *summary, size_t field_count)
{
    for (size_t i = 0; i < field_count; i++)
        mg_sample_free(&summary->samples[i]);
    for (size_t i = 0; i < summary->structures.count; i++)
        free(summary->structures.items[i].name);
    for (size_t i = 0; i < summary->sampled.count; i++)
        free_sampled(&summary->sampled.items[i]);
    for (size_t i = 0; i < summary->failures.count; i++)
        free_sampled(&summary->failures.items[i]);
    for (size_t axis = 0; axis < MG_AXES; axis++) {
        free_sampled(&summary->lowest[axis]);
        free_sampled(&summary->highest[axis]);
    }
    mg_hash_map_free(&summary->structure_places);
    mg_sample_free(&summary->distances);
    mg_cell_counts_free(&summary->cells);
    free(summary->name);
    free(summary->samples);
    free(summary->hashes.items);
    free(summary->structures.items);
    free(summary->sampled.items);
    free(summary->plot_points.items);
    free(summary->failures.items);
}

void mg_comparison_free(mg_comparison *comparison)
{
    for (size_t i = 0; i < comparison->corpora.count; i++)
        free_summary(&comparison->corpora.items[i], comparison->fields.count);
    free(comparison->corpora.items);
    free(comparison->fields.items);
    free(comparison->references.items);
    *comparison = (mg_comparison){0};
}

size_t mg_comparison_add_corpus(mg_comparison *comparison, const char *name)
{
    mg_corpus_stats summary = {.name = mg_strdup(name),
                               .samples = MG_NEW(mg_sample, comparison->fields.count)};
    MG_PUSH(&comparison->corpora, summary);
    return comparison->corpora.count - 1;
}

/* To the digits that a record has, so that values which differ only by rounding error are tied,
 * and anyone can repeat a test from the CSV. */
static double recorded_value(const mg_metric *metric, const mg_metric_values *metric_values)
{
    double value = mg_metric_number(metric, metric_values);
    if (!isfinite(value) || value == floor(value))
        return value;
    char digits[32];
    mg_snprintf(digits, sizeof digits, "%.*g", MG_TABLE_DIGITS, value);
    return mg_strtod(digits, NULL);
}

static void add_spot(mg_plot_points *plot_points, const mg_comparison *comparison,
                     const mg_metric_values *metric_values)
{
    if (comparison->axis_count < MG_AXES)
        return;
    mg_plot_point spot = {0};
    for (size_t axis = 0; axis < MG_AXES; axis++)
        spot.on[axis] =
            recorded_value(comparison->fields.items[comparison->axes[axis]], metric_values);
    if (isfinite(spot.on[0]) && isfinite(spot.on[1]))
        MG_PUSH(plot_points, spot);
}

/* The level that is being added. */
typedef struct {
    const mg_comparison *comparison;
    int64_t number;
    const mg_level *level;
    const mg_metric_values *metric_values;
} arrival;

static mg_sampled_level sampled_of(const arrival *next)
{
    const mg_metric_list *fields = &next->comparison->fields;
    const mg_metric_values *metric_values = next->metric_values;
    const mg_level *level = next->level;
    mg_sampled_level sampled = {
        .number = next->number,
        .name = mg_strdup(metric_values->name),
        .level = mg_level_cut(level, (mg_rect){0, 0, level->width, level->height}),
        .values = MG_NEW(double, fields->count),
    };
    for (size_t i = 0; i < fields->count; i++)
        sampled.values[i] = recorded_value(fields->items[i], metric_values);
    if (!next->comparison->solved)
        return sampled;
    for (size_t i = 0; i < metric_values->solution.buttons.count; i++)
        MG_PUSH(&sampled.buttons, metric_values->solution.buttons.items[i]);
    sampled.form = metric_values->solution.form;
    if (metric_values->reason)
        sampled.failure = mg_format("%s: %s", metric_values->verdict, metric_values->reason);
    return sampled;
}

static void replace(mg_sampled_level *kept, const arrival *next)
{
    free_sampled(kept);
    *kept = sampled_of(next);
}

/* A reservoir that is shuffled as it fills. The draw depends only on the level's number. */
static void offer_to_sample(mg_corpus_stats *summary, const arrival *next)
{
    uint64_t place = mg_mix(0, (uint64_t)next->number) % (uint64_t)(next->number + 1);
    if (summary->sampled.count < MG_SAMPLED_LEVELS) {
        MG_PUSH(&summary->sampled, (mg_sampled_level){0});
        summary->sampled.items[next->number] = summary->sampled.items[place];
        summary->sampled.items[place] = sampled_of(next);
    } else if (place < MG_SAMPLED_LEVELS) {
        replace(&summary->sampled.items[place], next);
    }
}

static void offer_to_gallery(mg_corpus_stats *summary, const arrival *next)
{
    const mg_comparison *comparison = next->comparison;
    for (size_t axis = 0; axis < comparison->axis_count; axis++) {
        size_t field = comparison->axes[axis];
        double value = recorded_value(comparison->fields.items[field], next->metric_values);
        if (!isfinite(value))
            continue;
        if (!summary->lowest[axis].values || value < summary->lowest[axis].values[field])
            replace(&summary->lowest[axis], next);
        if (!summary->highest[axis].values || value > summary->highest[axis].values[field])
            replace(&summary->highest[axis], next);
    }
    if (comparison->solved && next->metric_values->reason &&
        summary->failures.count < MG_KEPT_FAILURES)
        MG_PUSH(&summary->failures, sampled_of(next));
}

void mg_comparison_add_level(mg_comparison *comparison, size_t corpus, const mg_level *level,
                             const mg_metric_values *metric_values)
{
    mg_corpus_stats *summary = &comparison->corpora.items[corpus];
    arrival next = {comparison, summary->levels++, level, metric_values};
    if (comparison->solved)
        summary->verdicts[metric_values->solution.verdict]++;
    for (size_t i = 0; i < comparison->fields.count; i++)
        mg_sample_add(&summary->samples[i],
                      recorded_value(comparison->fields.items[i], metric_values));
    uint64_t hash = mg_hash(level->tiles, (size_t)level->width * (size_t)level->height);
    MG_PUSH(&summary->hashes, mg_mix(hash, (uint64_t)level->width));
    if (comparison->outputs & (MG_COMPARISON_SUMMARY | MG_COMPARISON_PLOTS))
        offer_to_sample(summary, &next);
    if (comparison->outputs & MG_COMPARISON_PLOTS) {
        add_spot(&summary->plot_points, comparison, metric_values);
        offer_to_gallery(summary, &next);
    }
}

void mg_comparison_add_to_cell(mg_comparison *comparison, size_t corpus, const mg_strings *axes,
                               const mg_named_level *named, const mg_metric_values *metric_values)
{
    mg_corpus_stats *summary = &comparison->corpora.items[corpus];
    if (summary->levels == 1)
        mg_cell_counts_start(&summary->cells, axes->count > 0 ? axes : &named->cover,
                             &comparison->fields);
    mg_cell_counts_add(&summary->cells, named, metric_values);
}

void mg_comparison_add_pieces(mg_comparison *comparison, size_t corpus, const mg_strings *pieces)
{
    mg_corpus_stats *summary = &comparison->corpora.items[corpus];
    for (size_t i = 0; i < pieces->count; i++) {
        uint64_t key = mg_hash_text(pieces->items[i]);
        int64_t place = mg_hash_map_get(&summary->structure_places, key);
        if (place == 0) {
            MG_PUSH(&summary->structures, (mg_structure_use){mg_strdup(pieces->items[i]), 0});
            place = (int64_t)summary->structures.count;
            mg_hash_map_set(&summary->structure_places, key, place);
        }
        summary->structures.items[place - 1].count++;
        summary->pieces++;
    }
}

void mg_comparison_add_references(mg_comparison *comparison, const mg_levels *levels,
                                  const mg_analyze_options *analysis)
{
    mg_analyze_options on_axes = *analysis;
    on_axes.needs = 0;
    for (size_t axis = 0; axis < comparison->axis_count; axis++)
        on_axes.needs |= comparison->fields.items[comparison->axes[axis]]->needs;
    mg_analyzer analyzer = {0};
    mg_metric_values metric_values = {0};
    for (size_t i = 0; i < levels->count; i++) {
        mg_analyze(&analyzer, &metric_values, levels->items[i].name, &levels->items[i].level,
                   &on_axes);
        add_spot(&comparison->references, comparison, &metric_values);
    }
    mg_metric_values_free(&metric_values);
    mg_analyzer_free(&analyzer);
}

static int compare_hashes(const void *a, const void *b)
{
    uint64_t x = *(const uint64_t *)a;
    uint64_t y = *(const uint64_t *)b;
    return (x > y) - (x < y);
}

static int compare_uses(const void *a, const void *b)
{
    const mg_structure_use *x = a;
    const mg_structure_use *y = b;
    if (x->count != y->count)
        return x->count > y->count ? -1 : 1;
    return mg_natural_compare(x->name, y->name);
}

static void finish_summary(mg_corpus_stats *summary, size_t field_count)
{
    for (size_t i = 0; i < field_count; i++)
        mg_sample_sort(&summary->samples[i]);
    if (summary->hashes.count > 0)
        qsort(summary->hashes.items, summary->hashes.count, sizeof(uint64_t), compare_hashes);
    for (size_t i = 1; i < summary->hashes.count; i++)
        summary->duplicates += summary->hashes.items[i] == summary->hashes.items[i - 1];
    if (summary->structures.count > 0)
        qsort(summary->structures.items, summary->structures.count, sizeof(mg_structure_use),
              compare_uses);
    mg_hash_map_free(&summary->structure_places);

    mg_level *levels = MG_NEW(mg_level, summary->sampled.count);
    for (size_t i = 0; i < summary->sampled.count; i++)
        levels[i] = summary->sampled.items[i].level;
    summary->distances = mg_compression_distances(levels, summary->sampled.count);
    free(levels);
}

/* Compression is slow, so the corpora are finished in parallel. A job is a pointer to one. */
typedef struct {
    mg_comparison *comparison;
    size_t next;
} finishing;

static bool fetch_summary(void *context, void *job)
{
    finishing *f = context;
    if (f->next == f->comparison->corpora.count)
        return false;
    *(mg_corpus_stats **)job = &f->comparison->corpora.items[f->next++];
    return true;
}

static void work_on_summary(const void *context, void *worker, void *job)
{
    (void)worker;
    finish_summary(*(mg_corpus_stats **)job,
                   ((const finishing *)context)->comparison->fields.count);
}

static mg_status deliver_nothing(void *context, void *job)
{
    (void)context;
    (void)job;
    return MG_OK;
}

static void free_nothing(void *item)
{
    (void)item;
}

void mg_comparison_finish(mg_comparison *comparison, int32_t threads)
{
    finishing f = {comparison, 0};
    mg_pipeline pipeline = {.context = &f,
                            .job_size = sizeof(mg_corpus_stats *),
                            .fetch = fetch_summary,
                            .work = work_on_summary,
                            .deliver = deliver_nothing,
                            .free_job = free_nothing,
                            .free_worker = free_nothing};
    (void)mg_pipeline_run(&pipeline, threads);
}
