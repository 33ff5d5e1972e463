#include "support.h"

#include <math.h>

#include "grammar/lot_bounds.h"
#include "mariogen/base/random.h"

enum {
    PIECES = 13 * MG_LOT_BLOCK,
    DRAWS = 300
};

static void check_take(const mg_lot_loops *loops, const float *bounds, float limit)
{
    float left[PIECES];
    uint32_t taken[PIECES];
    float lowest = 0;
    memcpy(left, bounds, sizeof left);
    size_t count = loops->take(taken, left, PIECES, limit, &lowest);
    size_t expected = 0;
    float expected_lowest = INFINITY;
    for (uint32_t i = 0; i < PIECES; i++) {
        if (bounds[i] <= limit) {
            require(expected < count);
            assert_int_equal(taken[expected++], i);
        } else {
            expected_lowest = fminf(expected_lowest, bounds[i]);
        }
        assert_true(left[i] == (bounds[i] <= limit ? INFINITY : bounds[i]));
    }
    assert_int_equal(count, expected);
    assert_true(lowest == expected_lowest);
}

/* A bound above its lot would let the wrong piece win. */
static void check_loops(const mg_lot_loops *loops)
{
    uint64_t salts[PIECES];
    float inverse_weights[PIECES];
    uint32_t styles[PIECES];
    mg_lot_inputs inputs = {PIECES, salts, inverse_weights, styles};
    mg_random random = {.seed = 1};
    for (uint64_t i = 0; i < PIECES; i++) {
        salts[i] = mg_mix_value(i);
        inverse_weights[i] =
            i % 9 == 0 ? INFINITY : ldexpf(1.3F, mg_random_below(&random, 40) - 20);
        styles[i] = (uint32_t)mg_random_below(&random, 4);
    }
    for (uint32_t draw = 0; draw < DRAWS; draw++) {
        uint64_t key = mg_random_next(&random);
        uint32_t style = draw % 4;
        float bounds[PIECES];
        float lowest = loops->fill(bounds, &inputs, key, style);
        float expected_lowest = INFINITY;
        for (uint64_t i = 0; i < PIECES; i++) {
            double lot = mg_exponential(mg_mix(key, i));
            double rarity = (double)inverse_weights[i] *
                            (style && styles[i] && styles[i] != style ? MG_CHANGE_OF_STYLE : 1);
            assert_true((double)bounds[i] <= lot * rarity);
            assert_true((double)bounds[i] >= 0.99 * (1 - exp(-lot) - 1e-6) * rarity);
            expected_lowest = fminf(expected_lowest, bounds[i]);
        }
        assert_true(lowest == expected_lowest);
        check_take(loops, bounds, lowest * (float)(1 + draw));
    }
}

TEST(the_portable_loops_bound_each_lot_closely)
{
    check_loops(&mg_portable_lot_loops);
}

TEST(so_do_the_best_loops_for_this_processor)
{
    check_loops(mg_best_lot_loops());
}

TEST(vector_instructions_can_be_turned_off)
{
    require(setenv("MARIOGEN_VECTORS", "off", 1) == 0);
    assert_ptr_equal(mg_best_lot_loops(), &mg_portable_lot_loops);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_portable_loops_bound_each_lot_closely),
        cmocka_unit_test(so_do_the_best_loops_for_this_processor),
        cmocka_unit_test(vector_instructions_can_be_turned_off),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
