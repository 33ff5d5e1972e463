#include "mariogen/report/comparison.h"

#include <math.h>
#include <stdio.h>

#include "diversity.h"
#include "mariogen/base/random.h"
#include "mariogen/os/pipeline.h"

static bool find_field(const mg_study *study, const char *name, size_t *index)
{
    for (*index = 0; *index < study->fields.count; ++*index)
        if (strcmp(study->fields.items[*index]->name, name) == 0)
            return true;
    return false;
}

mg_study mg_study_of(const mg_metric_list *fields, unsigned purposes)
{
    mg_study study = {.purposes = purposes};
    for (size_t i = 0; i < fields->count; i++) {
        study.solved |= (fields->items[i]->needs & MG_NEEDS_SOLVER) != 0;
        if (fields->items[i]->type != MG_METRIC_TEXT)
            MG_PUSH(&study.fields, fields->items[i]);
    }
    study.axis_count = study.fields.count < MG_AXES ? study.fields.count : MG_AXES;
    if (!find_field(&study, "linearity_error", &study.axes[0]) ||
        !find_field(&study, "leniency", &study.axes[1])) {
        study.axes[0] = 0;
        study.axes[1] = 1;
    }
    return study;
}

static void free_specimen(mg_specimen *specimen)
{
    free(specimen->name);
    mg_level_free(&specimen->level);
    free(specimen->values);
    free(specimen->buttons.items);
    free(specimen->failure);
    *specimen = (mg_specimen){0};
}

static void free_summary(mg_summary *summary, size_t field_count)
{
    for (size_t i = 0; i < field_count; i++)
        mg_sample_free(&summary->samples[i]);
    for (size_t i = 0; i < summary->structures.count; i++)
        free(summary->structures.items[i].name);
    for (size_t i = 0; i < summary->sampled.count; i++)
        free_specimen(&summary->sampled.items[i]);
    for (size_t i = 0; i < summary->failures.count; i++)
        free_specimen(&summary->failures.items[i]);
    for (size_t axis = 0; axis < MG_AXES; axis++) {
        free_specimen(&summary->lowest[axis]);
        free_specimen(&summary->highest[axis]);
    }
    mg_table_free(&summary->structure_places);
    mg_sample_free(&summary->distances);
    free(summary->name);
    free(summary->samples);
    free(summary->hashes.items);
    free(summary->structures.items);
    free(summary->sampled.items);
    free(summary->spots.items);
    free(summary->failures.items);
}

void mg_study_free(mg_study *study)
{
    for (size_t i = 0; i < study->corpora.count; i++)
        free_summary(&study->corpora.items[i], study->fields.count);
    free(study->corpora.items);
    free(study->fields.items);
    free(study->references.items);
    *study = (mg_study){0};
}

size_t mg_study_add_corpus(mg_study *study, const char *name)
{
    mg_summary summary = {.name = mg_strdup(name),
                          .samples = MG_NEW(mg_sample, study->fields.count)};
    MG_PUSH(&study->corpora, summary);
    return study->corpora.count - 1;
}

/* To the digits that a record has, so that values which differ only by rounding error are tied,
 * and anyone can repeat a test from the CSV. */
static double recorded_value(const mg_metric *metric, const mg_findings *findings)
{
    double value = mg_metric_number(metric, findings);
    if (!isfinite(value) || value == floor(value))
        return value;
    char digits[32];
    (void)snprintf(digits, sizeof digits, "%.*g", MG_RECORD_DIGITS, value);
    return strtod(digits, NULL);
}

static void add_spot(mg_spots *spots, const mg_study *study, const mg_findings *findings)
{
    if (study->axis_count < MG_AXES)
        return;
    mg_spot spot = {0};
    for (size_t axis = 0; axis < MG_AXES; axis++)
        spot.on[axis] = recorded_value(study->fields.items[study->axes[axis]], findings);
    if (isfinite(spot.on[0]) && isfinite(spot.on[1]))
        MG_PUSH(spots, spot);
}

/* The level that is being added. */
typedef struct {
    const mg_study *study;
    int64_t number;
    const mg_level *level;
    const mg_findings *findings;
} arrival;

static mg_specimen specimen_of(const arrival *next)
{
    const mg_metric_list *fields = &next->study->fields;
    const mg_findings *findings = next->findings;
    const mg_level *level = next->level;
    mg_specimen specimen = {
        .number = next->number,
        .name = mg_strdup(findings->name),
        .level = mg_level_cut(level, (mg_rect){0, 0, level->width, level->height}),
        .values = MG_NEW(double, fields->count),
    };
    for (size_t i = 0; i < fields->count; i++)
        specimen.values[i] = recorded_value(fields->items[i], findings);
    if (!next->study->solved)
        return specimen;
    for (size_t i = 0; i < findings->solution.buttons.count; i++)
        MG_PUSH(&specimen.buttons, findings->solution.buttons.items[i]);
    if (findings->reason)
        specimen.failure = mg_format("%s: %s", findings->verdict, findings->reason);
    return specimen;
}

static void replace(mg_specimen *kept, const arrival *next)
{
    free_specimen(kept);
    *kept = specimen_of(next);
}

/* A reservoir that is shuffled as it fills. The draw depends only on the level's number. */
static void offer_to_sample(mg_summary *summary, const arrival *next)
{
    uint64_t place = mg_mix(0, (uint64_t)next->number) % (uint64_t)(next->number + 1);
    if (summary->sampled.count < MG_SAMPLED_LEVELS) {
        MG_PUSH(&summary->sampled, (mg_specimen){0});
        summary->sampled.items[next->number] = summary->sampled.items[place];
        summary->sampled.items[place] = specimen_of(next);
    } else if (place < MG_SAMPLED_LEVELS) {
        replace(&summary->sampled.items[place], next);
    }
}

static void offer_to_gallery(mg_summary *summary, const arrival *next)
{
    const mg_study *study = next->study;
    for (size_t axis = 0; axis < study->axis_count; axis++) {
        size_t field = study->axes[axis];
        double value = recorded_value(study->fields.items[field], next->findings);
        if (!isfinite(value))
            continue;
        if (!summary->lowest[axis].values || value < summary->lowest[axis].values[field])
            replace(&summary->lowest[axis], next);
        if (!summary->highest[axis].values || value > summary->highest[axis].values[field])
            replace(&summary->highest[axis], next);
    }
    if (study->solved && next->findings->reason && summary->failures.count < MG_KEPT_FAILURES)
        MG_PUSH(&summary->failures, specimen_of(next));
}

void mg_study_add_level(mg_study *study, size_t corpus, const mg_level *level,
                        const mg_findings *findings)
{
    mg_summary *summary = &study->corpora.items[corpus];
    arrival next = {study, summary->levels++, level, findings};
    if (study->solved)
        summary->verdicts[findings->solution.verdict]++;
    for (size_t i = 0; i < study->fields.count; i++)
        mg_sample_add(&summary->samples[i], recorded_value(study->fields.items[i], findings));
    uint64_t hash = mg_hash(level->tiles, (size_t)level->width * (size_t)level->height);
    MG_PUSH(&summary->hashes, mg_mix(hash, (uint64_t)level->width));
    if (study->purposes & (MG_STUDY_DESCRIBED | MG_STUDY_ILLUSTRATED))
        offer_to_sample(summary, &next);
    if (study->purposes & MG_STUDY_ILLUSTRATED) {
        add_spot(&summary->spots, study, findings);
        offer_to_gallery(summary, &next);
    }
}

void mg_study_add_pieces(mg_study *study, size_t corpus, const mg_strings *pieces)
{
    mg_summary *summary = &study->corpora.items[corpus];
    for (size_t i = 0; i < pieces->count; i++) {
        uint64_t key = mg_hash_text(pieces->items[i]);
        int64_t place = mg_table_get(&summary->structure_places, key);
        if (place == 0) {
            MG_PUSH(&summary->structures, (mg_structure_use){mg_strdup(pieces->items[i]), 0});
            place = (int64_t)summary->structures.count;
            mg_table_set(&summary->structure_places, key, place);
        }
        summary->structures.items[place - 1].count++;
        summary->pieces++;
    }
}

void mg_study_add_references(mg_study *study, const mg_levels *levels, const mg_analysis *analysis)
{
    mg_analysis on_axes = *analysis;
    on_axes.needs = 0;
    for (size_t axis = 0; axis < study->axis_count; axis++)
        on_axes.needs |= study->fields.items[study->axes[axis]]->needs;
    mg_analyst analyst = {0};
    mg_findings findings = {0};
    for (size_t i = 0; i < levels->count; i++) {
        mg_analyse(&analyst, &findings, levels->items[i].name, &levels->items[i].level, &on_axes);
        add_spot(&study->references, study, &findings);
    }
    mg_findings_free(&findings);
    mg_analyst_free(&analyst);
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

static void finish_summary(mg_summary *summary, size_t field_count)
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
    mg_table_free(&summary->structure_places);

    mg_level *levels = MG_NEW(mg_level, summary->sampled.count);
    for (size_t i = 0; i < summary->sampled.count; i++)
        levels[i] = summary->sampled.items[i].level;
    summary->distances = mg_compression_distances(levels, summary->sampled.count);
    free(levels);
}

/* Compression is slow, so the corpora are finished in parallel. A job is a pointer to one. */
typedef struct {
    mg_study *study;
    size_t next;
} finishing;

static bool fetch_summary(void *context, void *job)
{
    finishing *f = context;
    if (f->next == f->study->corpora.count)
        return false;
    *(mg_summary **)job = &f->study->corpora.items[f->next++];
    return true;
}

static void work_on_summary(const void *context, void *worker, void *job)
{
    (void)worker;
    finish_summary(*(mg_summary **)job, ((const finishing *)context)->study->fields.count);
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

void mg_study_finish(mg_study *study, int32_t threads)
{
    finishing f = {study, 0};
    mg_pipeline pipeline = {.context = &f,
                            .job_size = sizeof(mg_summary *),
                            .fetch = fetch_summary,
                            .work = work_on_summary,
                            .deliver = deliver_nothing,
                            .free_job = free_nothing,
                            .free_worker = free_nothing};
    (void)mg_pipeline_run(&pipeline, threads);
}
