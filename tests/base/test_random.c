#include "support.h"

#include <math.h>

#include "mariogen/base/random.h"

enum {
    DRAWS = 100000
};

/* Within four standard deviations of what chance allows. */
static void assert_share(int32_t hits, double probability)
{
    double deviation = sqrt(DRAWS * probability * (1 - probability));
    assert_true(fabs(hits - DRAWS * probability) < 4 * deviation);
}

/* A change here changes the level that every seed gives. */
TEST(values_are_pinned)
{
    mg_random random = {.seed = 0};
    assert_int_equal(mg_random_next(&random), 0xe220a8397b1dcdafU);
    assert_int_equal(mg_random_next(&random), 0x6e789e6aa1b965f4U);
    assert_int_equal(mg_mix(1, 2), 0x499fbfbc1e7ef79bU);
    assert_int_equal(mg_hash_text(""), 0x1c12a2ebf1d1ed03U);
    assert_int_equal(mg_hash_text("mario"), 0x675dc5f4e0a0a550U);
    assert_true(mg_exponential(0x123456789abcdef0U) == 0x1.525e8579e8488p+1);
}

TEST(bounded_draws_are_even)
{
    mg_random random = {.seed = 1};
    int32_t hits[7] = {0};
    for (int32_t i = 0; i < DRAWS; i++) {
        int32_t drawn = mg_random_below(&random, 7);
        require(drawn >= 0 && drawn < 7);
        hits[drawn]++;
    }
    for (size_t i = 0; i < MG_COUNT_OF(hits); i++)
        assert_share(hits[i], 1.0 / 7);
}

TEST(the_exponential_is_a_positive_logarithm)
{
    assert_true(mg_exponential(UINT64_MAX) > 0);
    assert_true(fabs(mg_exponential(0) - 64 * log(2)) < 1e-4);
    for (uint64_t i = 0; i < DRAWS; i++) {
        uint64_t key = mg_mix(2, i) >> (i % 64) | 1;
        assert_true(fabs(mg_exponential(key) + log((double)key * 0x1p-64)) < 1e-4);
    }
}

TEST(the_exponential_has_its_distribution)
{
    static const double bounds[] = {0.01, 0.5, 1, 2, 6};
    for (size_t b = 0; b < MG_COUNT_OF(bounds); b++) {
        int32_t above = 0;
        for (uint64_t i = 0; i < DRAWS; i++)
            above += mg_exponential(mg_mix(3, i)) > bounds[b];
        assert_share(above, exp(-bounds[b]));
    }
}

TEST(the_smallest_variate_wins_in_proportion_to_its_weight)
{
    mg_random random = {.seed = 4};
    int32_t wins = 0;
    for (int32_t i = 0; i < DRAWS; i++) {
        double light = mg_exponential(mg_random_next(&random));
        double heavy = mg_exponential(mg_random_next(&random)) / 3;
        wins += heavy < light;
    }
    assert_share(wins, 0.75);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(values_are_pinned),
        cmocka_unit_test(bounded_draws_are_even),
        cmocka_unit_test(the_exponential_is_a_positive_logarithm),
        cmocka_unit_test(the_exponential_has_its_distribution),
        cmocka_unit_test(the_smallest_variate_wins_in_proportion_to_its_weight),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
