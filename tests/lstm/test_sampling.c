/* A level is the same whatever the processor, and whatever is sampled beside it. */
#include "support.h"

#include <math.h>

#include "lstm/sampler.h"
#include "mariogen/base/random.h"

enum {
    LEVELS = 5
};

static size_t runnable_kernels(const mg_kernels **all)
{
    size_t count = 0;
    all[count++] = &mg_kernels_plain;
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2"))
        all[count++] = &mg_kernels_avx2;
    if (__builtin_cpu_supports("avx512f"))
        all[count++] = &mg_kernels_avx512f;
#endif
    return count;
}

static void fill(float *values, size_t count, mg_random *random)
{
    for (size_t i = 0; i < count; i++)
        values[i] = (float)(mg_random_below(random, 20001) - 10000) / 7001;
}

TEST(products_are_summed_in_order_to_the_bit)
{
    enum {
        ROWS = 48,
        COLUMNS = 2 * MG_PANEL,
    };
    static float packed[COLUMNS / MG_PANEL][ROWS][MG_PANEL];
    float in[LEVELS][ROWS];
    float wanted[LEVELS][COLUMNS] = {{0}};
    mg_random random = {1, 0};
    fill((float *)packed, sizeof packed / sizeof(float), &random);
    fill((float *)in, sizeof in / sizeof(float), &random);
    for (size_t lane = 0; lane < LEVELS; lane++)
        for (size_t column = 0; column < COLUMNS; column++)
            for (size_t row = 0; row < ROWS; row++)
                wanted[lane][column] +=
                    in[lane][row] * packed[column / MG_PANEL][row][column % MG_PANEL];
    const mg_kernels *all[3];
    for (size_t i = runnable_kernels(all); i-- > 0;) {
        float out[LEVELS][COLUMNS] = {{0}};
        all[i]->multiply(&(mg_multiply_job){(float *)out, (float *)in, ROWS, (float *)packed, ROWS,
                                            COLUMNS, LEVELS});
        assert_memory_equal(out, wanted, sizeof out);
    }
}

TEST(the_exponential_is_accurate_and_the_same_at_every_width)
{
    const mg_kernels *all[3];
    size_t count = runnable_kernels(all);
    float results[3][4096];
    for (size_t i = 0; i < count; i++) {
        for (size_t j = 0; j < MG_COUNT_OF(results[i]); j++)
            results[i][j] = (float)j / 128;
        all[i]->raise(results[i], 16, 1, MG_COUNT_OF(results[i]));
        for (size_t j = 0; j < MG_COUNT_OF(results[i]); j++)
            assert_true(fabs(results[i][j] / exp((double)j / 128 - 16) - 1) < 3e-7);
        assert_memory_equal(results[i], results[0], sizeof results[0]);
    }
}

TEST(levels_depend_only_on_their_keys)
{
    static const uint64_t keys[LEVELS] = {1, 2, 3, 4, 5};
    mg_lstm *lstm = mg_lstm_new((mg_lstm_size){2, 32}, 7);
    lstm->cued = true;
    for (const char *symbol = "-XSo"; *symbol; symbol++)
        lstm->seen[mg_token_of(*symbol)] = true;
    mg_level opening = SCREEN("-g", "XX");
    mg_sampler sampler = mg_sampler_new(lstm, 24, 0.1, &opening);
    mg_level together[LEVELS] = {{0}};
    mg_level alone = {0};
    const mg_kernels *all[3];
    mg_sample_levels(&sampler, together, keys, LEVELS);
    for (size_t i = runnable_kernels(all); i-- > 0;) {
        sampler.kernels = all[i];
        for (size_t j = 0; j < LEVELS; j++) {
            mg_sample_levels(&sampler, &alone, &keys[j], 1);
            assert_true(mg_level_equal(&alone, &together[j]));
            assert_false(mg_level_equal(&alone, &together[(j + 1) % LEVELS]));
        }
    }
    assert_int_equal(mg_level_at(&alone, 1, MG_SCREEN_ROWS - 2), 'g');
    for (int32_t i = 2 * MG_SCREEN_ROWS; i < alone.width * MG_SCREEN_ROWS; i++)
        assert_non_null(
            strchr("-XSo", mg_level_at(&alone, i / MG_SCREEN_ROWS, i % MG_SCREEN_ROWS)));
    for (size_t j = 0; j < LEVELS; j++)
        mg_level_free(&together[j]);
    mg_level_free(&alone);
    mg_level_free(&opening);
    mg_sampler_free(&sampler);
    mg_lstm_free(lstm);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(products_are_summed_in_order_to_the_bit),
        cmocka_unit_test(the_exponential_is_accurate_and_the_same_at_every_width),
        cmocka_unit_test(levels_depend_only_on_their_keys),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
