/* The expected values with many digits are those of SciPy 1.10.1 and NumPy, with default options.
 */
#include "support.h"

#include <math.h>

#include "mariogen/base/statistics.h"

#define SAMPLE(...)                                                                                \
    sample_of((const double[]){__VA_ARGS__}, MG_COUNT_OF(((const double[]){__VA_ARGS__})))

#define assert_close(actual, expected)                                                             \
    require(fabs((actual) - (expected)) <= 1e-11 * fabs(expected))

static mg_sample sample_of(const double *values, size_t count)
{
    mg_sample sample = {0};
    for (size_t i = 0; i < count; i++)
        mg_sample_add(&sample, values[i]);
    mg_sample_sort(&sample);
    return sample;
}

static mg_sample series(double first, double step, int32_t count)
{
    mg_sample sample = {0};
    for (int32_t i = 0; i < count; i++)
        mg_sample_add(&sample, first + step * i);
    mg_sample_sort(&sample);
    return sample;
}

static void free_all(mg_sample *samples, size_t count)
{
    for (size_t i = 0; i < count; i++)
        mg_sample_free(&samples[i]);
}

TEST(a_description_is_numpys_and_leaves_out_missing_values)
{
    mg_sample sample = SAMPLE(12, 5, 2, NAN, 3, 5, 1, 8, 5, 9, 2);
    mg_description d = mg_describe(&sample);
    assert_int_equal(sample.size, 10);
    assert_close(d.mean, 5.2);
    assert_close(d.deviation, 3.521363372331802);
    require(d.min == 1 && d.q1 == 2.25 && d.median == 5 && d.q3 == 7.25 && d.max == 12);
    mg_sample_free(&sample);
}

TEST(tiny_and_constant_samples_are_described_exactly)
{
    mg_sample samples[] = {{.size = 0}, SAMPLE(7), series(0.1, 0, 1000)};
    require(isnan(mg_describe(&samples[0]).mean) && isnan(mg_describe(&samples[0]).max));
    mg_description one = mg_describe(&samples[1]);
    require(one.mean == 7 && one.q1 == 7 && one.q3 == 7 && isnan(one.deviation));
    require(mg_describe(&samples[2]).mean == 0.1 && mg_describe(&samples[2]).deviation == 0);
    free_all(samples, MG_COUNT_OF(samples));
}

TEST(tests_with_ties_are_scipys)
{
    mg_sample samples[] = {SAMPLE(1, 2, 2, 3, 5, 5, 5, 8, 9, 12),
                           SAMPLE(2, 5, 6, 8, 8, 9, 11, 12, 12, 15, 20),
                           {.size = 0},
                           SAMPLE(0, 1, 1, 2, 5, 7)};
    mg_rank_test test = mg_kruskal_wallis(samples, 4);
    assert_close(test.statistic, 10.36978132703464);
    assert_close(test.p, 0.005600548926154599);
    assert_close(test.effect, 10.36978132703464 / 26);
    assert_close(mg_kruskal_wallis(samples, 2).p, 0.027846620535736007);

    test = mg_mann_whitney(&samples[0], &samples[1]);
    assert_close(test.statistic, 24.0);
    assert_close(test.p, 0.03046699083355824);
    assert_close(test.effect, 2 * 24.0 / 110 - 1);
    assert_close(mg_mann_whitney(&samples[1], &samples[0]).effect, -test.effect);
    test = mg_mann_whitney(&samples[3], &samples[0]);
    assert_close(test.statistic, 15.5);
    assert_close(test.p, 0.12379961198387801);
    free_all(samples, MG_COUNT_OF(samples));
}

TEST(up_to_eight_untied_values_get_the_exact_test)
{
    mg_sample samples[] = {SAMPLE(1.5, 3.5, 4.5, 9.5), SAMPLE(2, 5, 6, 7, 8, 10, 11),
                           series(0.5, 3, 8), series(0.5, 3, 9), series(10, 1, 40)};
    assert_close(mg_mann_whitney(&samples[0], &samples[1]).p, 0.2303030303030303);
    assert_close(mg_mann_whitney(&samples[2], &samples[4]).p, 8.069983088387405e-05);
    assert_close(mg_mann_whitney(&samples[4], &samples[2]).p, 8.069983088387405e-05);
    assert_close(mg_mann_whitney(&samples[3], &samples[4]).p, 0.0005151068659277623);
    free_all(samples, MG_COUNT_OF(samples));
}

TEST(large_tied_samples_stay_small_and_accurate)
{
    mg_sample samples[2] = {0};
    for (int32_t i = 0; i < 50000; i++)
        mg_sample_add(&samples[0], i % 7);
    for (int32_t i = 0; i < 60000; i++)
        mg_sample_add(&samples[1], i % 7 + (i % 50 == 0));
    mg_sample_sort(&samples[0]);
    mg_sample_sort(&samples[1]);
    require(samples[1].tallies.capacity < 100);
    /* SciPy's formula for H subtracts two large numbers, and so has fewer good digits. */
    require(fabs(mg_kruskal_wallis(samples, 2).statistic - 2.342106928944528) < 1e-9);
    assert_close(mg_mann_whitney(&samples[0], &samples[1]).statistic, 1492056441.0);
    assert_close(mg_mann_whitney(&samples[0], &samples[1]).p, 0.1259191654463595);
    free_all(samples, MG_COUNT_OF(samples));
}

TEST(nothing_to_go_on_is_no_evidence)
{
    mg_sample samples[] = {SAMPLE(3, 3, 3), SAMPLE(3), {.size = 0}, SAMPLE(4)};
    mg_rank_test test = mg_kruskal_wallis(samples, 2);
    require(test.statistic == 0 && test.p == 1 && test.effect == 0);
    test = mg_mann_whitney(&samples[0], &samples[1]);
    require(test.statistic == 1.5 && test.p == 1 && test.effect == 0);
    test = mg_mann_whitney(&samples[3], &samples[1]);
    require(test.p == 1 && test.effect == 1);
    require(isnan(mg_kruskal_wallis(&samples[1], 2).p));
    require(isnan(mg_mann_whitney(&samples[1], &samples[2]).p));
    free_all(samples, MG_COUNT_OF(samples));
}

TEST(the_chi_squared_tail_is_scipys)
{
    assert_close(mg_chi_squared_tail(0.5, 1), 0.47950012218695337);
    assert_close(mg_chi_squared_tail(3, 2), 0.22313016014842982);
    assert_close(mg_chi_squared_tail(7.5, 3), 0.0575584519726364);
    assert_close(mg_chi_squared_tail(12, 8), 0.15120388277664784);
    assert_close(mg_chi_squared_tail(30, 9), 0.00043872177097947936);
    assert_close(mg_chi_squared_tail(900, 4), 1.6659412638877616e-193);
    assert_close(mg_chi_squared_tail(2100, 2001), 0.06052953120249574);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_description_is_numpys_and_leaves_out_missing_values),
        cmocka_unit_test(tiny_and_constant_samples_are_described_exactly),
        cmocka_unit_test(tests_with_ties_are_scipys),
        cmocka_unit_test(up_to_eight_untied_values_get_the_exact_test),
        cmocka_unit_test(large_tied_samples_stay_small_and_accurate),
        cmocka_unit_test(nothing_to_go_on_is_no_evidence),
        cmocka_unit_test(the_chi_squared_tail_is_scipys),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
