#include "support.h"

#include <math.h>

#include "mariogen/metrics/cover_grid.h"

static mg_status parse(mg_cover_grid *grid, const char *first, const char *second,
                       const mg_diag *diag)
{
    mg_strings typed = {0};
    MG_PUSH(&typed, mg_strdup(first));
    MG_PUSH(&typed, mg_strdup(second));
    mg_status status = mg_cover_grid_parse(grid, &typed, diag);
    mg_strings_free(&typed);
    return status;
}

TEST(a_bin_holds_its_lower_edge_and_the_last_its_upper_too)
{
    mg_cover_grid grid;
    require(parse(&grid, "tag:pipe=-4..2:3", "density=0.1..0.8:7", NULL) == MG_OK);
    assert_string_equal(grid.axes[0].field, "tag:pipe");
    const double values[] = {-4.01, -4, -2.01, -2, 0, 2, 2.01, (double)NAN};
    const int32_t bins[] = {-1, 0, 0, 1, 2, 2, 3, -1};
    for (size_t i = 0; i < MG_COUNT_OF(values); i++)
        assert_int_equal(mg_bin_of_value(&grid.axes[0], values[i]), bins[i]);
    for (int32_t bin = 0; bin < 7; bin++)
        assert_int_equal(mg_bin_of_value(&grid.axes[1], (bin + 1) / 10.0), bin);
    mg_cover_grid_free(&grid);
}

TEST(the_last_axis_changes_fastest)
{
    mg_cover_grid grid;
    require(parse(&grid, "a=0..3:3", "b=0..5:5", NULL) == MG_OK);
    for (int32_t level = 0; level < 30; level++) {
        int32_t cell = mg_cell_of_level(&grid, level);
        const double values[] = {mg_bin_of_cell(&grid, cell, 0), mg_bin_of_cell(&grid, cell, 1)};
        assert_int_equal(mg_bin_of_cell(&grid, cell, 1), level % 5);
        assert_int_equal(mg_cell_of_values(&grid, values), level % 15);
    }
    assert_int_equal(mg_cell_of_values(&grid, (const double[]){1, 6}), -1);
    mg_cover_grid_free(&grid);
}

TEST(mistakes_are_named)
{
    static const char *const cases[][2] = {
        {"b", "is no axis"},
        {"=0..1:2", "is no axis"},
        {"b=2..1:2", "the lower one first"},
        {"b=x..1:2", "must be numbers"},
        {"b=0..1:0", "BINS must be"},
        {"b=0..1:2.5", "BINS must be"},
        {"b=0..1:", "BINS must be"},
        {"a=0..1:2", "names a twice"},
        {"b=0..1:1001", "use fewer bins"},
    };
    for (size_t i = 0; i < MG_COUNT_OF(cases); i++) {
        mg_buffer messages = {0};
        mg_diag diag = collect_into(&messages);
        mg_cover_grid grid;
        assert_int_equal(parse(&grid, "a=0..1:1000", cases[i][0], &diag), MG_ERROR);
        assert_contains(messages.data, cases[i][1]);
        mg_cover_grid_free(&grid);
        mg_buffer_free(&messages);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_bin_holds_its_lower_edge_and_the_last_its_upper_too),
        cmocka_unit_test(the_last_axis_changes_fastest),
        cmocka_unit_test(mistakes_are_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
