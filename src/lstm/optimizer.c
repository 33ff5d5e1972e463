#include "optimizer.h"

#include <math.h>

#include "mariogen/base/random.h"
#include "mariogen/os/pipeline.h"

enum {
    MAX_RUN = 8,      /* windows that a memory is carried through */
    MIN_UPDATES = 16, /* in an epoch, which repeats the training levels if they are few */
    WARM_UP = 20,     /* updates, over which the rate rises */
    STALE = 3,        /* epochs without a gain, after which it is halved */
};

#define MOMENTUM_KEPT 0.9
#define SPREAD_KEPT 0.99
#define AVERAGE_KEPT 0.98
#define MAX_GRADIENT 0.25
#define DECAY 0.05 /* of each weight, as a share of the rate */

mg_optimizer mg_optimizer_new(mg_lstm *start, const mg_token_dataset *dataset, mg_training options,
                              mg_sgemm sgemm)
{
    size_t count = mg_weight_count(start->size);
    mg_optimizer t = {.dataset = dataset,
                      .options = options,
                      .best = start,
                      .latest = {.best_loss = HUGE_VAL},
                      .rate = options.rate};
    for (size_t i = 0; i < MG_OPTIMIZER_ARRAYS; i++)
        t.arrays[i] = MG_NEW(float, count);
    memcpy(t.arrays[MG_CURRENT], start->weights, count * sizeof(float));
    memcpy(t.arrays[MG_AVERAGE], start->weights, count * sizeof(float));
    for (size_t i = 0; i < dataset->steps.count; i++)
        if (dataset->steps.items[i].scoring == MG_TRAINED)
            start->seen[dataset->steps.items[i].answer] = true;
    for (int32_t i = 0; i < options.batch; i += MG_STREAMS)
        MG_PUSH(&t.backprops, mg_backprop_new(start->size, options.history, sgemm));
    return t;
}

void mg_optimizer_free(mg_optimizer *optimizer)
{
    for (size_t i = 0; i < optimizer->backprops.count; i++)
        mg_backprop_free(&optimizer->backprops.items[i]);
    for (size_t i = 0; i < MG_OPTIMIZER_ARRAYS; i++)
        free(optimizer->arrays[i]);
    free(optimizer->backprops.items);
    mg_lstm_free(optimizer->best);
}

typedef struct {
    mg_optimizer *optimizer;
    mg_pass pass;
    size_t fetched;
    double loss;
    int64_t scored;
} round_of_backprops;

static bool fetch(void *context, void *job)
{
    round_of_backprops *r = context;
    *(size_t *)job = r->fetched;
    return r->fetched++ < r->optimizer->backprops.count;
}

static void work(const void *context, void *worker, void *job)
{
    const round_of_backprops *r = context;
    mg_pass pass = r->pass;
    pass.key = mg_mix(pass.key, *(size_t *)job);
    mg_backprop_run(&r->optimizer->backprops.items[*(size_t *)job], &pass);
    (void)worker;
}

/* The first shard ends with the sum of the gradients. */
static mg_status deliver(void *context, void *job)
{
    round_of_backprops *r = context;
    mg_backprop *first = r->optimizer->backprops.items;
    const mg_backprop *own = first + *(size_t *)job;
    r->loss += own->loss;
    r->scored += own->scored;
    if (own != first && r->pass.scoring == MG_TRAINED)
        own->kernels->add(first->gradient, own->gradient, mg_weight_count(own->size));
    return MG_OK;
}

static void free_nothing(void *item)
{
    (void)item;
}

static void update(mg_optimizer *t, int64_t scored)
{
    size_t count = mg_weight_count(t->best->size);
    const float *gradient = t->backprops.items[0].gradient;
    double squares = 0;
    for (size_t i = 0; i < count; i++)
        squares += (double)(gradient[i] * gradient[i]);
    if (scored == 0 || !isfinite(squares))
        return;
    double n = ++t->updates;
    double rate = t->rate * fmin(1, n / WARM_UP);
    float scale = (float)(1 / fmax((double)scored, sqrt(squares) / MAX_GRADIENT));
    float stride = (float)(rate * sqrt(1 - pow(SPREAD_KEPT, n)) / (1 - pow(MOMENTUM_KEPT, n)));
    float shrink = (float)(1 - rate * DECAY);
    float blend = (float)fmax(1 - AVERAGE_KEPT, fmin(1, 5 / n));
    float *restrict weights = t->arrays[MG_CURRENT];
    float *restrict average = t->arrays[MG_AVERAGE];
    float *restrict momentum = t->arrays[MG_MOMENTUM];
    float *restrict spread = t->arrays[MG_VARIANCE];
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
static bool deal(mg_optimizer *t, mg_step_range *left, const mg_step_ranges *runs, size_t *next)
{
    bool any = false;
    for (size_t i = 0; i < t->backprops.count * MG_STREAMS; i++) {
        bool fresh = left[i].count == 0;
        if (fresh && *next < runs->count)
            left[i] = runs->items[(*next)++];
        size_t history = (size_t)t->options.history;
        size_t count = left[i].count < history ? left[i].count : history;
        t->backprops.items[i / MG_STREAMS].windows[i % MG_STREAMS] =
            (mg_stream_window){t->dataset->steps.items + left[i].first, count, fresh};
        left[i] = (mg_step_range){left[i].first + count, left[i].count - count};
        any |= count > 0;
    }
    return any;
}

/* Returns the mean loss. */
static double go_through(mg_optimizer *t, const mg_step_ranges *runs, mg_pass pass)
{
    mg_step_range *left = MG_NEW(mg_step_range, t->backprops.count * MG_STREAMS);
    double loss = 0;
    int64_t scored = 0;
    for (size_t next = 0; deal(t, left, runs, &next); pass.key = mg_mix(pass.key, 0)) {
        round_of_backprops r = {.optimizer = t, .pass = pass};
        mg_pipeline pipeline = {&r,      sizeof(size_t), 1,           fetch, work,
                                deliver, free_nothing,   free_nothing};
        (void)mg_pipeline_run(&pipeline, mg_min(t->options.threads, (int32_t)t->backprops.count));
        if (pass.scoring == MG_TRAINED)
            update(t, r.scored);
        loss += r.loss;
        scored += r.scored;
    }
    free(left);
    return loss / (double)scored;
}

/* Cut at new places each time, and shuffled. Runs are short enough that streams end together. */
static mg_step_ranges plan_epoch(const mg_optimizer *t, mg_random *random)
{
    const mg_token_dataset *s = t->dataset;
    size_t history = (size_t)t->options.history;
    size_t an_update = t->backprops.count * MG_STREAMS * history;
    size_t repeats = 1 + (MIN_UPDATES * an_update - 1) / s->steps.count;
    size_t windows = repeats * s->steps.count / an_update / MAX_RUN;
    size_t longest = history * (windows < MAX_RUN ? windows : MAX_RUN);
    mg_step_ranges runs = {0};
    for (size_t i = 0; i < repeats * s->levels.count; i++) {
        mg_step_range rest = s->levels.items[i % s->levels.count];
        size_t count = 1 + (size_t)mg_random_below(random, (int32_t)longest);
        for (; rest.count > 0; count = longest) {
            count = count < rest.count ? count : rest.count;
            MG_PUSH(&runs, (mg_step_range){rest.first, count});
            rest = (mg_step_range){rest.first + count, rest.count - count};
        }
    }
    for (size_t i = runs.count; i > 1; i--) {
        size_t other = (size_t)mg_random_below(random, (int32_t)i);
        mg_step_range moved = runs.items[other];
        runs.items[other] = runs.items[i - 1];
        runs.items[i - 1] = moved;
    }
    return runs;
}

void mg_optimizer_epoch(mg_optimizer *optimizer)
{
    mg_epoch *now = &optimizer->latest;
    mg_random random = {mg_mix(optimizer->options.seed, (uint64_t)++now->number), 0};
    mg_step_ranges runs = plan_epoch(optimizer, &random);
    now->loss = go_through(optimizer, &runs,
                           (mg_pass){optimizer->arrays[MG_CURRENT], MG_TRAINED,
                                     optimizer->options.dropout, mg_random_next(&random)});
    now->held_out_loss = go_through(optimizer, &optimizer->dataset->tests,
                                    (mg_pass){optimizer->arrays[MG_AVERAGE], MG_HELD_OUT, 0, 0});
    free(runs.items);
    if (now->held_out_loss < now->best_loss) {
        now->best = now->number;
        now->best_loss = now->held_out_loss;
        memcpy(optimizer->best->weights, optimizer->arrays[MG_AVERAGE],
               mg_weight_count(optimizer->best->size) * sizeof(float));
    } else if ((now->number - now->best) % STALE == 0) {
        optimizer->rate /= 2;
    }
}
