#include "optimizer.h"

#include <math.h>

#include "mariogen/base/random.h"
#include "mariogen/os/pipeline.h"

enum {
    LONGEST_RUN = 8,     /* windows that a memory is carried through */
    FEWEST_UPDATES = 16, /* in an epoch, which repeats the lessons if they are few */
    WARM_UP = 20,        /* updates, over which the rate rises */
    STALE = 3,           /* epochs without a gain, after which it is halved */
};

#define MOMENTUM_KEPT 0.9
#define SPREAD_KEPT 0.99
#define AVERAGE_KEPT 0.98
#define LONGEST_GRADIENT 0.25
#define DECAY 0.05 /* of each weight, as a share of the rate */

mg_trainer mg_trainer_new(mg_lstm *start, const mg_syllabus *syllabus, mg_training options,
                          mg_sgemm sgemm)
{
    size_t count = mg_weight_count(start->size);
    mg_trainer t = {.syllabus = syllabus,
                    .options = options,
                    .best = start,
                    .latest = {.best_loss = HUGE_VAL},
                    .rate = options.rate};
    for (size_t i = 0; i < MG_TRAINER_ARRAYS; i++)
        t.arrays[i] = MG_NEW(float, count);
    memcpy(t.arrays[MG_CURRENT], start->weights, count * sizeof(float));
    memcpy(t.arrays[MG_AVERAGE], start->weights, count * sizeof(float));
    for (size_t i = 0; i < syllabus->steps.count; i++)
        if (syllabus->steps.items[i].scoring == MG_TAUGHT)
            start->seen[syllabus->steps.items[i].answer] = true;
    for (int32_t i = 0; i < options.batch; i += MG_STREAMS)
        MG_PUSH(&t.shards, mg_shard_new(start->size, options.history, sgemm));
    return t;
}

void mg_trainer_free(mg_trainer *trainer)
{
    for (size_t i = 0; i < trainer->shards.count; i++)
        mg_shard_free(&trainer->shards.items[i]);
    for (size_t i = 0; i < MG_TRAINER_ARRAYS; i++)
        free(trainer->arrays[i]);
    free(trainer->shards.items);
    mg_lstm_free(trainer->best);
}

typedef struct {
    mg_trainer *trainer;
    mg_pass pass;
    size_t fetched;
    double loss;
    int64_t scored;
} round_of_shards;

static bool fetch(void *context, void *job)
{
    round_of_shards *r = context;
    *(size_t *)job = r->fetched;
    return r->fetched++ < r->trainer->shards.count;
}

static void work(const void *context, void *worker, void *job)
{
    const round_of_shards *r = context;
    mg_pass pass = r->pass;
    pass.key = mg_mix(pass.key, *(size_t *)job);
    mg_shard_run(&r->trainer->shards.items[*(size_t *)job], &pass);
    (void)worker;
}

/* The first shard ends with the sum of the gradients. */
static mg_status deliver(void *context, void *job)
{
    round_of_shards *r = context;
    mg_shard *first = r->trainer->shards.items;
    const mg_shard *own = first + *(size_t *)job;
    r->loss += own->loss;
    r->scored += own->scored;
    if (own != first && r->pass.scoring == MG_TAUGHT)
        own->kernels->add(first->gradient, own->gradient, mg_weight_count(own->size));
    return MG_OK;
}

static void free_nothing(void *item)
{
    (void)item;
}

static void update(mg_trainer *t, int64_t scored)
{
    size_t count = mg_weight_count(t->best->size);
    const float *gradient = t->shards.items[0].gradient;
    double squares = 0;
    for (size_t i = 0; i < count; i++)
        squares += (double)(gradient[i] * gradient[i]);
    if (scored == 0 || !isfinite(squares))
        return;
    double n = ++t->updates;
    double rate = t->rate * fmin(1, n / WARM_UP);
    float scale = (float)(1 / fmax((double)scored, sqrt(squares) / LONGEST_GRADIENT));
    float stride = (float)(rate * sqrt(1 - pow(SPREAD_KEPT, n)) / (1 - pow(MOMENTUM_KEPT, n)));
    float shrink = (float)(1 - rate * DECAY);
    float blend = (float)fmax(1 - AVERAGE_KEPT, fmin(1, 5 / n));
    float *restrict weights = t->arrays[MG_CURRENT];
    float *restrict average = t->arrays[MG_AVERAGE];
    float *restrict momentum = t->arrays[MG_MOMENTUM];
    float *restrict spread = t->arrays[MG_SPREAD];
    for (size_t i = 0; i < count; i++) {
        /* The tiny term keeps an unused weight's moments from becoming subnormal, which is slow. */
        float slope = gradient[i] * scale + 1e-15F;
        momentum[i] += (float)(1 - MOMENTUM_KEPT) * (slope - momentum[i]);
        spread[i] += (float)(1 - SPREAD_KEPT) * (slope * slope - spread[i]);
        weights[i] = weights[i] * shrink - stride * momentum[i] / (sqrtf(spread[i]) + 1e-7F);
        average[i] += blend * (weights[i] - average[i]);
    }
}

/* Gives each stream its next window, and a new run when its own is done. False if none has any. */
static bool deal(mg_trainer *t, mg_run *left, const mg_runs *runs, size_t *next)
{
    bool any = false;
    for (size_t i = 0; i < t->shards.count * MG_STREAMS; i++) {
        bool fresh = left[i].count == 0;
        if (fresh && *next < runs->count)
            left[i] = runs->items[(*next)++];
        size_t history = (size_t)t->options.history;
        size_t count = left[i].count < history ? left[i].count : history;
        t->shards.items[i / MG_STREAMS].windows[i % MG_STREAMS] =
            (mg_window){t->syllabus->steps.items + left[i].first, count, fresh};
        left[i] = (mg_run){left[i].first + count, left[i].count - count};
        any |= count > 0;
    }
    return any;
}

/* Returns the mean loss. */
static double go_through(mg_trainer *t, const mg_runs *runs, mg_pass pass)
{
    mg_run *left = MG_NEW(mg_run, t->shards.count * MG_STREAMS);
    double loss = 0;
    int64_t scored = 0;
    for (size_t next = 0; deal(t, left, runs, &next); pass.key = mg_mix(pass.key, 0)) {
        round_of_shards r = {.trainer = t, .pass = pass};
        mg_pipeline pipeline = {&r,      sizeof(size_t), 1,           fetch, work,
                                deliver, free_nothing,   free_nothing};
        (void)mg_pipeline_run(&pipeline, mg_min(t->options.threads, (int32_t)t->shards.count));
        if (pass.scoring == MG_TAUGHT)
            update(t, r.scored);
        loss += r.loss;
        scored += r.scored;
    }
    free(left);
    return loss / (double)scored;
}

/* Cut at new places each time, and shuffled. Runs are short enough that streams end together. */
static mg_runs plan_epoch(const mg_trainer *t, mg_random *random)
{
    const mg_syllabus *s = t->syllabus;
    size_t history = (size_t)t->options.history;
    size_t an_update = t->shards.count * MG_STREAMS * history;
    size_t repeats = 1 + (FEWEST_UPDATES * an_update - 1) / s->steps.count;
    size_t windows = repeats * s->steps.count / an_update / LONGEST_RUN;
    size_t longest = history * (windows < LONGEST_RUN ? windows : LONGEST_RUN);
    mg_runs runs = {0};
    for (size_t i = 0; i < repeats * s->levels.count; i++) {
        mg_run rest = s->levels.items[i % s->levels.count];
        size_t count = 1 + (size_t)mg_random_below(random, (int32_t)longest);
        for (; rest.count > 0; count = longest) {
            count = count < rest.count ? count : rest.count;
            MG_PUSH(&runs, (mg_run){rest.first, count});
            rest = (mg_run){rest.first + count, rest.count - count};
        }
    }
    for (size_t i = runs.count; i > 1; i--) {
        size_t other = (size_t)mg_random_below(random, (int32_t)i);
        mg_run moved = runs.items[other];
        runs.items[other] = runs.items[i - 1];
        runs.items[i - 1] = moved;
    }
    return runs;
}

void mg_trainer_epoch(mg_trainer *trainer)
{
    mg_epoch *now = &trainer->latest;
    mg_random random = {mg_mix(trainer->options.seed, (uint64_t)++now->number), 0};
    mg_runs runs = plan_epoch(trainer, &random);
    now->loss = go_through(trainer, &runs,
                           (mg_pass){trainer->arrays[MG_CURRENT], MG_TAUGHT,
                                     trainer->options.dropout, mg_random_next(&random)});
    now->held_out_loss = go_through(trainer, &trainer->syllabus->tests,
                                    (mg_pass){trainer->arrays[MG_AVERAGE], MG_HELD_OUT, 0, 0});
    free(runs.items);
    if (now->held_out_loss < now->best_loss) {
        now->best = now->number;
        now->best_loss = now->held_out_loss;
        memcpy(trainer->best->weights, trainer->arrays[MG_AVERAGE],
               mg_weight_count(trainer->best->size) * sizeof(float));
    } else if ((now->number - now->best) % STALE == 0) {
        trainer->rate /= 2;
    }
}
