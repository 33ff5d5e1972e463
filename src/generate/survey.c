/* The survey for --cover, which is much like MAP-Elites over biases. The first round is drawn
 * blindly. Each later draw aims at a cell with few samples, from a sample of an earlier round. */
#include <math.h>

#include "cover.h"
#include "draw.h"
#include "mariogen/base/diag_buffer.h"
#include "mariogen/os/pipeline.h"

enum {
    ROUNDS = 32,
    MIN_ROUND = 48, /* draws */
    MAX_ROUND = 256,
    DRAWS_A_CELL = 4,      /* in a round */
    UNSTEERED_ROUNDS = 4,  /* of a generator that weights do not move; 1 if its draws are slow */
    MAX_COLUMNS = 2000000, /* after which no round is begun, so that wide levels start in time */
    ENOUGH_HITS = 8,       /* in every cell, to stop early */
    CELLS_COMPARED = 4,    /* to find one with few hits */
    MAX_FAILED_DRAWS = 48, /* that could not be assembled, which is slow to find out */
};

#define SURVEY_KEY 0x5eed5eed5eed5eedU
#define MIN_SCALE 0.01 /* of a bin, for a field that hardly varies */

typedef struct {
    int64_t number;
    mg_status status;
    mg_diag_buffer messages;
    bool is_usable;
    int32_t columns;
    mg_cover_sample sample;
} job;

typedef struct {
    const mg_generation *generation;
    mg_cover *cover;
    const mg_diag *diag;
    int32_t *hits;   /* by cell, as of the last round */
    size_t known;    /* samples, as of the last round */
    int64_t fetched; /* draws */
    int64_t end;     /* of this round */
    int64_t columns;
    int32_t failures;
} survey;

static bool fetch(void *context, void *item)
{
    survey *s = context;
    if (s->fetched == s->end)
        return false;
    ((job *)item)->number = s->fetched++;
    return true;
}

static mg_bias choose_bias(const survey *s, mg_random *random)
{
    int32_t cell_count = s->cover->grid->cell_count;
    int32_t cell = mg_random_below(random, cell_count);
    for (int32_t i = 1; i < CELLS_COMPARED; i++) {
        int32_t other = mg_random_below(random, cell_count);
        cell = s->hits[other] < s->hits[cell] ? other : cell;
    }
    mg_neighbours neighbours = mg_find_neighbours(s->cover, s->known, cell);
    if (neighbours.count == 0)
        return (mg_bias){0};
    const mg_cover_sample *parent = mg_pick_neighbour(&neighbours, random);
    mg_bias bias = parent->bias;
    mg_ways ways = mg_ways_to_cell(s->cover, parent, cell);
    /* Pulling harder is not always the answer: another start, or less of one pull, may be. */
    if (mg_random_below(random, 4) == 0)
        bias.start = s->cover->samples.items[mg_random_below(random, (int32_t)s->known)].bias.start;
    if (mg_random_below(random, 4) == 0)
        bias.pulls[mg_random_below(random, (int32_t)s->cover->grid->axis_count)] /= 2;
    mg_bias_adjust(&bias, ways, random);
    return bias;
}

static void work(const void *context, void *memory, void *item)
{
    const survey *s = context;
    mg_level_worker *worker = memory;
    job *j = item;
    mg_random random = {mg_mix(SURVEY_KEY, (uint64_t)j->number), 0};
    mg_bias bias = s->generation->effects ? choose_bias(s, &random) : (mg_bias){0};
    mg_diag diag = mg_buffering_diag(&j->messages);
    mg_draw_counts counts = {0};
    mg_level_worker_bind(worker, s->generation);
    mg_level_worker_reset(worker);
    j->status = mg_draw_level(
        worker, mg_random_next(&random),
        (mg_draw_options){.weight_factors = mg_weights_of_bias(worker, &bias)}, &diag);
    j->columns = j->status == MG_OK ? worker->assembly.level.width : 0;
    j->is_usable = j->status == MG_OK && mg_measure_draw(worker, "", &counts);
    if (!j->is_usable)
        return;
    j->sample = mg_sample_of_draw(worker, &bias);
    for (size_t i = 0; i < s->cover->grid->axis_count; i++)
        j->is_usable &= !isnan(j->sample.values[i]);
}

/* If the very first draw fails, the inputs are at fault and no steering is. */
static mg_status deliver(void *context, void *item)
{
    survey *s = context;
    job *j = item;
    bool is_fatal = j->status == MG_ERROR || (j->status != MG_OK && j->number == 0);
    mg_diag_buffer_flush(&j->messages, is_fatal ? s->diag : NULL);
    s->failures += j->status != MG_OK;
    s->columns += j->columns;
    if (j->is_usable)
        MG_PUSH(&s->cover->samples, j->sample);
    return is_fatal ? j->status : MG_OK;
}

static void free_job(void *item)
{
    mg_diag_buffer_flush(&((job *)item)->messages, NULL);
}

static void free_worker(void *worker)
{
    mg_level_worker_free(worker);
}

static void find_scales(mg_cover *cover)
{
    double count = (double)cover->samples.count;
    for (size_t j = 0; j < cover->grid->axis_count; j++) {
        const mg_cover_axis *axis = &cover->grid->axes[j];
        double mean = 0;
        double variance = 0;
        for (size_t i = 0; i < cover->samples.count; i++)
            mean += cover->samples.items[i].values[j] / count;
        for (size_t i = 0; i < cover->samples.count; i++) {
            double off = cover->samples.items[i].values[j] - mean;
            variance += off * off / count;
        }
        cover->scales[j] = fmax(sqrt(variance), MIN_SCALE * (axis->high - axis->low) / axis->bins);
    }
}

/* Returns whether every cell now has enough. */
static bool count_hits(survey *s)
{
    const mg_cover_grid *grid = s->cover->grid;
    for (; s->known < s->cover->samples.count; s->known++) {
        const mg_cover_sample *sample = &s->cover->samples.items[s->known];
        int32_t cell = mg_cell_of_values(grid, sample->values);
        if (cell >= 0 && sample->miss == 0)
            s->hits[cell]++;
    }
    for (int32_t cell = 0; cell < grid->cell_count; cell++)
        if (s->hits[cell] < ENOUGH_HITS)
            return false;
    return true;
}

mg_status mg_survey(mg_generation *generation, const mg_diag *diag)
{
    mg_cover *cover = generation->cover;
    int32_t cell_count = cover->grid->cell_count;
    survey s = {generation, cover, diag, .hits = MG_NEW(int32_t, cell_count)};
    mg_pipeline pipeline = {&s,       sizeof(job), sizeof(mg_level_worker), fetch, work, deliver,
                            free_job, free_worker};
    bool is_slow = generation->generator->is_unchecked;
    int32_t rounds = generation->effects ? ROUNDS : is_slow ? 1 : UNSTEERED_ROUNDS;
    int32_t size =
        is_slow ? MIN_ROUND : mg_max(MIN_ROUND, mg_min(DRAWS_A_CELL * cell_count, MAX_ROUND));
    /* The workers read the samples while more are added, so those must not move. */
    MG_RESERVE(&cover->samples, (size_t)rounds * (size_t)size);
    mg_status status = MG_OK;
    for (int32_t round = 0; round < rounds; round++) {
        s.end += size;
        status =
            mg_pipeline_run(&pipeline, mg_min(size, mg_thread_count(generation->options.jobs)));
        if (s.known == 0)
            find_scales(cover);
        if (status != MG_OK || count_hits(&s) || s.columns > MAX_COLUMNS ||
            s.failures > MAX_FAILED_DRAWS)
            break;
    }
    free(s.hits);
    return status;
}
