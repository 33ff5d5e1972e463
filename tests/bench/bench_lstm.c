/* mariogen-bench-lstm LAYERS CELLS LEVELS
 *
 * Times an epoch of training on one thread, beside the floor: the very same calls of sgemm with
 * nothing between them. Then it times sampling. Each figure is the best of a few rounds. */
#include <math.h>
#include <stdio.h>
#include <time.h>

#include "lstm/optimizer.h"
#include "lstm/sampler.h"
#include "mariogen/os/disk.h"

enum {
    ROUNDS = 3,
    WIDTH = 200,
    LANES = 8,
};

typedef struct {
    int a_turn;
    int b_turn;
    int m;
    int n;
    int k;
    float beta;
} shape;

/* sgemm has no argument for a context. */
static mg_sgemm real_sgemm;
static MG_LIST(shape) calls;

static double now(void)
{
    struct timespec time;
    (void)clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec * 1e-9;
}

static void noting_sgemm(int order, int a_turn, int b_turn, int m, int n, int k, float alpha,
                         const float *a, int a_stride, const float *b, int b_stride, float beta,
                         float *c, int c_stride)
{
    MG_PUSH(&calls, (shape){a_turn, b_turn, m, n, k, beta});
    real_sgemm(order, a_turn, b_turn, m, n, k, alpha, a, a_stride, b, b_stride, beta, c, c_stride);
}

/* Returns the seconds, and counts the operations. */
static double replay(double *operations)
{
    int32_t largest = 0;
    *operations = 0;
    for (size_t i = 0; i < calls.count; i++) {
        shape s = calls.items[i];
        largest = mg_max(largest, mg_max(s.m * s.n, s.k * mg_max(s.m, s.n)));
        *operations += 2.0 * s.m * s.n * s.k;
    }
    float *a = MG_NEW(float, 3 * largest);
    for (int32_t i = 0; i < 3 * largest; i++)
        a[i] = 0.01F;
    double began = now();
    for (size_t i = 0; i < calls.count; i++) {
        shape s = calls.items[i];
        real_sgemm(MG_ROW_MAJOR, s.a_turn, s.b_turn, s.m, s.n, s.k, 1, a,
                   s.a_turn == MG_TRANSPOSED ? s.m : s.k, a + largest,
                   s.b_turn == MG_TRANSPOSED ? s.k : s.n, s.beta, a + (size_t)largest * 2, s.n);
    }
    double seconds = now() - began;
    free(a);
    return seconds;
}

static void time_training(mg_optimizer *optimizer)
{
    double training = 0;
    double bare = 0;
    for (int32_t round = 0; round < ROUNDS; round++) {
        double operations = 0;
        double began = now();
        calls.count = 0;
        mg_optimizer_epoch(optimizer);
        double seconds = now() - began;
        double floor_seconds = replay(&operations);
        training = fmax(training, operations / seconds);
        bare = fmax(bare, operations / floor_seconds);
    }
    printf("training    %6.1f GFLOP/s\nbare sgemm  %6.1f GFLOP/s\nshare       %6.0f%%\n",
           training * 1e-9, bare * 1e-9, 100 * training / bare);
    free(calls.items);
}

static void time_sampling(const mg_lstm *lstm, size_t lanes)
{
    static const uint64_t keys[LANES] = {1, 2, 3, 4, 5, 6, 7, 8};
    mg_sampler sampler = mg_sampler_new(lstm, WIDTH, 1, NULL);
    mg_level levels[LANES] = {{0}};
    double best = HUGE_VAL;
    for (int32_t round = 0; round < ROUNDS; round++) {
        double began = now();
        mg_sample_levels(&sampler, levels, keys, lanes);
        best = fmin(best, now() - began);
    }
    printf("sampling %zu at once  %.1f ms a level\n", lanes, 1000 * best / (double)lanes);
    for (size_t i = 0; i < LANES; i++)
        mg_level_free(&levels[i]);
    mg_sampler_free(&sampler);
}

int main(int argc, char **argv)
{
    mg_training options = {.history = 200, .batch = 32, .dropout = 0.3, .rate = 0.01, .threads = 1};
    if (argc == 4)
        options.size =
            (mg_lstm_size){(int32_t)strtol(argv[1], NULL, 10), (int32_t)strtol(argv[2], NULL, 10)};
    mg_lstm_size size = options.size;
    mg_training_set training_set = {0};
    if (size.layers < 1 || size.layers > MG_MAX_LAYERS || size.cells < 1 ||
        size.cells > MG_MAX_CELLS || size.cells % MG_VECTOR_FLOATS != 0 ||
        mg_training_set_read(&training_set, &mg_disk, NULL, &(const char *){argv[3]}, 1, NULL) !=
            MG_OK ||
        mg_load_sgemm(&real_sgemm, &(int32_t){1}, NULL) != MG_OK) {
        (void)fputs("usage, with OpenBLAS installed: mariogen-bench-lstm LAYERS CELLS LEVELS\n",
                    stderr);
        mg_training_set_free(&training_set);
        return MG_ERROR;
    }
    for (size_t i = 0; i < training_set.count; i++)
        (void)mg_training_level_find_path(&training_set.items[i]);
    mg_token_dataset dataset = mg_token_dataset_of(&training_set, options.history, false);
    mg_optimizer optimizer =
        mg_optimizer_new(mg_lstm_new(size, 1), &dataset, options, noting_sgemm);
    time_training(&optimizer);
    time_sampling(optimizer.best, 1);
    time_sampling(optimizer.best, LANES);
    mg_optimizer_free(&optimizer);
    mg_token_dataset_free(&dataset);
    mg_training_set_free(&training_set);
    return MG_OK;
}
