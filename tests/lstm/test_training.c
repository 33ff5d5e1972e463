#include "support.h"

#include <math.h>

#include "lstm/optimizer.h"
#include "lstm/sampler.h"

static mg_sgemm need_sgemm(void)
{
    mg_sgemm sgemm = NULL;
    if (mg_load_sgemm(&sgemm, &(int32_t){1}, NULL) != MG_OK) {
        print_message("skipped: OpenBLAS is not installed\n");
        skip();
    }
    return sgemm;
}

/* A pipe and a pit, over and over. */
static mg_level toy_level(int32_t width)
{
    mg_level period = SCREEN("oxxxx--", "-x<>-x-", "xx[]--x", "XXXXX-X");
    mg_level level = {0};
    mg_level_reset(&level, width, MG_SCREEN_ROWS);
    for (int32_t i = 0; i < width * MG_SCREEN_ROWS; i++)
        level.tiles[i] = mg_level_at(&period, i % width % period.width, i / width);
    mg_level_free(&period);
    return level;
}

/* Of the second window, so that the memory that it begins with is not empty. */
static double loss_of(mg_backprop *backprop, const mg_token_dataset *s, const float *before,
                      const float *weights)
{
    for (size_t window = 0; window < 2; window++) {
        for (size_t i = 0; i < MG_STREAMS; i++)
            backprop->windows[i] =
                (mg_stream_window){s->steps.items + 7 * i + window * backprop->history,
                                   backprop->history - window * i % 3, window == 0 || i == 5};
        mg_backprop_run(backprop, &(mg_pass){window == 0 ? before : weights, MG_TRAINED, 0.25, 9});
    }
    return backprop->loss;
}

/* The steepest weight in one gate's columns of a matrix. */
static size_t steepest_of(const float *gradient, size_t first, size_t end, size_t columns,
                          size_t gate)
{
    size_t best = first + gate * MG_VECTOR_FLOATS;
    for (size_t i = first; i < end; i++)
        if ((i - first) % columns / MG_VECTOR_FLOATS == gate &&
            fabsf(gradient[i]) > fabsf(gradient[best]))
            best = i;
    return best;
}

TEST(gradients_agree_with_finite_differences)
{
    const mg_lstm_size size = {3, MG_VECTOR_FLOATS};
    const float nudge = 0.02F;
    mg_backprop backprop = mg_backprop_new(size, 12, need_sgemm());
    mg_training_level example = {.level = toy_level(40)};
    mg_token_dataset s = mg_token_dataset_of(&(mg_training_set){&example, 1, 1}, 12, false);
    mg_lstm *fixed = mg_lstm_new(size, 1);
    mg_lstm *moved = mg_lstm_new(size, 1);
    float *gradient = MG_NEW(float, mg_weight_count(size));
    (void)loss_of(&backprop, &s, fixed->weights, moved->weights);
    memcpy(gradient, backprop.gradient, mg_weight_count(size) * sizeof *gradient);
    int32_t tried = 0;
    for (int32_t layer = 0; layer <= size.layers; layer++) {
        mg_layer_offsets at = mg_layer_offsets_of(size, layer);
        const size_t bounds[] = {at.input, at.recurrent, at.bias, at.end};
        for (size_t i = 0; i < (size_t)3 * MG_GATES; i++) {
            size_t first = bounds[i / MG_GATES];
            size_t end = bounds[i / MG_GATES + 1];
            if (first == end ||
                (layer == size.layers && i % MG_GATES * MG_VECTOR_FLOATS >= MG_TILE_TOKENS))
                continue;
            size_t weight = steepest_of(gradient, first, end, at.columns, i % MG_GATES);
            moved->weights[weight] = fixed->weights[weight] + nudge;
            double above = loss_of(&backprop, &s, fixed->weights, moved->weights);
            moved->weights[weight] = fixed->weights[weight] - nudge;
            double below = loss_of(&backprop, &s, fixed->weights, moved->weights);
            moved->weights[weight] = fixed->weights[weight];
            double slope = (above - below) / (2 * nudge);
            assert_true(fabs(slope) > 0.005);
            assert_float_equal(gradient[weight], slope, 2e-4 + 1e-3 * fabs(slope));
            tried++;
        }
    }
    assert_int_equal(tried, 3 * 3 * MG_GATES + 2 * 3);
    free(gradient);
    mg_lstm_free(fixed);
    mg_lstm_free(moved);
    mg_token_dataset_free(&s);
    mg_level_free(&example.level);
    mg_backprop_free(&backprop);
}

TEST(a_tiny_model_learns_a_toy_level)
{
    mg_sgemm sgemm = need_sgemm();
    mg_training_level example = {.level = toy_level(70)};
    mg_training options = {
        .size = {2, 32}, .history = 40, .batch = MG_STREAMS, .rate = 0.01, .threads = 1};
    mg_token_dataset s =
        mg_token_dataset_of(&(mg_training_set){&example, 1, 1}, options.history, false);
    mg_lstm *start = mg_lstm_new(options.size, 1);
    start->cued = true;
    mg_optimizer optimizer = mg_optimizer_new(start, &s, options, sgemm);
    while (optimizer.latest.number < 40 && optimizer.latest.best_loss > 0.003)
        mg_optimizer_epoch(&optimizer);
    print_message("held-out loss %.4f after %d epochs\n", optimizer.latest.best_loss,
                  optimizer.latest.number);
    assert_true(optimizer.latest.best_loss <= 0.003);

    mg_level opening = toy_level(4);
    mg_sampler sampler = mg_sampler_new(optimizer.best, example.level.width, 0.05, &opening);
    mg_level sampled = {0};
    mg_sample_levels(&sampler, &sampled, &(uint64_t){1}, 1);
    assert_true(mg_level_equal(&sampled, &example.level));
    mg_level_free(&sampled);
    mg_level_free(&opening);
    mg_sampler_free(&sampler);
    mg_optimizer_free(&optimizer);
    mg_token_dataset_free(&s);
    mg_level_free(&example.level);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(gradients_agree_with_finite_differences),
        cmocka_unit_test(a_tiny_model_learns_a_toy_level),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
