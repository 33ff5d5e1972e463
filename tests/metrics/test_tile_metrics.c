#include "support.h"

#include <math.h>

#include "mariogen/metrics/tile_metrics.h"

static mg_tile_metrics measure(mg_level level)
{
    mg_tile_metrics m = mg_measure_tiles(&level);
    mg_level_free(&level);
    return m;
}

TEST(tiles_are_counted)
{
    mg_tile_metrics m = measure(LEVEL("--o?Q-----", "------TT-B", "g-k---TT-b", "X--X-XXXXX"));
    assert_int_equal(m.enemies, 2);
    assert_int_equal(m.gaps, 2);
    assert_true(m.gap_width == 1.5);
    assert_int_equal(m.coins, 2);
    assert_int_equal(m.powerups, 1);
    assert_int_equal(m.cannons, 1);
    assert_int_equal(m.piranhas, 1);
    assert_int_equal(m.pipes, 1);
    assert_true(m.leniency == 1 - 2 - 1.5 - 2);
    assert_true(m.interactive == 10.0 / 40);
    assert_true(m.empty == 25.0 / 40);
}

TEST(flaws_are_counted)
{
    mg_tile_metrics m = measure(LEVEL("----------", "ttt-<--b-X", "ttt-[]-b--", "XXX---XXXX"));
    assert_int_equal(m.broken_pipes, 3);
    assert_int_equal(m.floating_pipes, 2);
    assert_int_equal(m.headless_cannons, 1);
    assert_int_equal(m.hollows, 1);
}

TEST(linearity_is_the_fit_of_the_highest_surfaces)
{
    mg_tile_metrics slope = measure(LEVEL("---", "--X", "-XX", "XXX"));
    assert_true(slope.linearity_error == 0 && slope.linearity_r2 == 1);
    mg_tile_metrics hill = measure(LEVEL("---", "-X-", "XXX"));
    assert_true(fabs(hill.linearity_error - 4.0 / 9) < 1e-12 && hill.linearity_r2 < 1e-12);
    mg_tile_metrics point = measure(LEVEL("--", "X-"));
    assert_true(point.linearity_error == 0 && point.linearity_r2 == 0);
}

TEST(a_ceiling_does_not_count_toward_linearity)
{
    mg_level open = SCREEN("---X----", "-X-X--X-", "XXXXXXXX");
    mg_level roofed = mg_level_cut(&open, (mg_rect){0, 0, open.width, open.height});
    for (int32_t i = 0; i < 2 * roofed.width; i++)
        mg_level_set(&roofed, i % roofed.width, 2 + i / roofed.width, 'S');
    mg_tile_metrics expected = mg_measure_tiles(&open);
    assert_true(expected.linearity_error > 0.5);
    assert_true(mg_measure_tiles(&roofed).linearity_error == expected.linearity_error);
    assert_true(mg_measure_tiles(&roofed).linearity_r2 == expected.linearity_r2);
    mg_level_free(&open);
    mg_level_free(&roofed);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_ceiling_does_not_count_toward_linearity),
        cmocka_unit_test(tiles_are_counted),
        cmocka_unit_test(flaws_are_counted),
        cmocka_unit_test(linearity_is_the_fit_of_the_highest_surfaces),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
