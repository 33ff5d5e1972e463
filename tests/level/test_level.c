#include "support.h"

static void assert_cell(mg_cell cell, int32_t column, int32_t row)
{
    assert_int_equal(cell.column, column);
    assert_int_equal(cell.row, row);
}

TEST(the_last_markers_count)
{
    mg_level level = LEVEL("-M--F", "M-F--", "XXXXX");
    assert_cell(mg_level_start(&level), 0, 1);
    assert_cell(mg_level_finish(&level), 2, 1);
    mg_level_free(&level);
}

TEST(without_markers_the_floor_cells_count)
{
    mg_level level = LEVEL("S--", "---", "#--", "X--", "---");
    assert_cell(mg_level_start(&level), 0, 1);
    assert_cell(mg_level_finish(&level), 2, -1);
    mg_level_free(&level);
}

TEST(pipe_halves_alternate)
{
    mg_level level = LEVEL("-TTTT-T-<t-", "-TT--------");
    const char *halves = "-L-L----L--";
    for (int32_t column = 0; column < level.width; column++)
        assert_int_equal(mg_level_is_left_half(&level, column, 0), halves[column] == 'L');
    assert_true(mg_level_has_piranha(&level, 1, 0));
    assert_true(mg_level_has_piranha(&level, 3, 0));
    assert_false(mg_level_has_piranha(&level, 1, 1));
    assert_false(mg_level_has_piranha(&level, 6, 0));
    mg_level_free(&level);
}

TEST(only_the_top_of_a_cannon_fires)
{
    mg_level level = LEVEL("*B", "-b", "*B", "*b");
    assert_true(mg_level_has_cannon(&level, 0, 0));
    assert_false(mg_level_has_cannon(&level, 0, 2));
    assert_false(mg_level_has_cannon(&level, 1, 1));
    assert_true(mg_level_has_cannon(&level, 1, 2));
    mg_level_free(&level);
}

TEST(a_ceiling_covers_most_columns)
{
    mg_level level = LEVEL("-----", "SSS--", "-----", "-----", "-----", "XXXXX");
    int32_t row = 0;
    assert_true(mg_level_ceiling(&level, &row));
    assert_int_equal(row, 1);
    mg_level_set(&level, 2, 1, MG_AIR);
    assert_false(mg_level_ceiling(&level, &row));
    mg_level_free(&level);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_last_markers_count),
        cmocka_unit_test(without_markers_the_floor_cells_count),
        cmocka_unit_test(pipe_halves_alternate),
        cmocka_unit_test(only_the_top_of_a_cannon_fires),
        cmocka_unit_test(a_ceiling_covers_most_columns),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
