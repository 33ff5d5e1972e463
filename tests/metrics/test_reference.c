#include "support.h"

#include <math.h>

#include "mariogen/base/random.h"
#include "mariogen/metrics/reference.h"

static mg_level random_floor(mg_random *random)
{
    mg_level level = {0};
    mg_level_reset(&level, 1 + mg_random_below(random, 60), 2 + mg_random_below(random, 2));
    for (int32_t column = 0; column < level.width; column++)
        mg_level_set(&level, column, level.height - 1, "XX-#"[mg_random_below(random, 4)]);
    return level;
}

static int32_t longest_shared_floor(const mg_level *a, const mg_level *b)
{
    const char *x = mg_level_row(a, a->height - 1);
    const char *y = mg_level_row(b, b->height - 1);
    int32_t longest = 0;
    for (int32_t i = 0; i < a->width; i++)
        for (int32_t j = 0; j < b->width; j++)
            for (int32_t n = 0; i + n < a->width && j + n < b->width && x[i + n] == y[j + n]; n++)
                longest = mg_max(longest, n + 1);
    return longest;
}

TEST(copied_agrees_with_brute_force)
{
    mg_random random = {.seed = 1};
    for (int32_t trial = 0; trial < 300; trial++) {
        mg_level level = random_floor(&random);
        mg_levels levels = {0};
        int32_t expected = 0;
        for (int32_t i = 0; i <= trial % 4; i++) {
            MG_PUSH(&levels, (mg_named_level){.level = random_floor(&random)});
            expected = mg_max(expected, longest_shared_floor(&level, &levels.items[i].level));
        }
        mg_reference *reference = mg_reference_new(&levels, &mg_mario);
        assert_int_equal(mg_reference_copied(reference, &level), expected);
        mg_reference_free(reference);
        mg_levels_free(&levels);
        mg_level_free(&level);
    }
}

TEST(kl_is_zero_for_the_same_patterns_and_grows_with_new_ones)
{
    mg_levels levels = {0};
    MG_PUSH(&levels, (mg_named_level){.level = LEVEL("----", "----", "XXXX")});
    mg_reference *reference = mg_reference_new(&levels, &mg_mario);
    mg_level same = LEVEL("-----", "M---F", "XXXXX");
    mg_level half_new = LEVEL("----", "---g", "XXXX");
    assert_true(fabs(mg_reference_kl(reference, &same)) < 1e-9);
    assert_true(fabs(mg_reference_kl(reference, &half_new) - 0.5 * log(0.5 * 1e5)) < 1e-3);
    mg_level_free(&same);
    mg_level_free(&half_new);
    mg_reference_free(reference);
    mg_levels_free(&levels);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(copied_agrees_with_brute_force),
        cmocka_unit_test(kl_is_zero_for_the_same_patterns_and_grows_with_new_ones),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
