#include "soundness.h"

#include "mariogen/grammar/windows.h"
#include "mariogen/metrics/tile_metrics.h"

TEST(points_are_enough_apart_and_never_air)
{
    mg_levels levels = levels_at("levels/plains.txt");
    const mg_level *level = &levels.items[0].level;
    mg_cells points = {0};
    for (uint64_t seed = 0; seed < 10; seed++) {
        mg_choose_points(&points, level, 35, seed);
        assert_in_range(points.count, 35, 42);
        for (size_t i = 0; i < points.count; i++) {
            mg_cell a = points.items[i];
            assert_int_not_equal(mg_level_at(level, a.column, a.row), MG_AIR);
            for (size_t j = 0; j < i; j++) {
                mg_cell gap = {a.column - points.items[j].column, a.row - points.items[j].row};
                assert_true(gap.column * gap.column + gap.row * gap.row > 16);
            }
        }
    }
    free(points.items);
    mg_levels_free(&levels);
}

TEST(windows_halt_where_they_meet)
{
    mg_level level = {0};
    mg_level_reset(&level, 30, MG_SCREEN_ROWS);
    mg_cell centres[] = {{5, 14}, {10, 14}, {25, 6}};
    mg_windows layout = mg_grow_windows(&level, &(mg_cells){centres, 3, 3}, 4);
    const mg_rect expected[] = {{1, 10, 8, 16}, {8, 10, 15, 16}, {21, 2, 30, 11}};
    for (size_t i = 0; i < 3; i++)
        assert_memory_equal(&layout.windows.items[i].area, &expected[i], sizeof(mg_rect));
    assert_int_equal(layout.meetings.count, 1);
    assert_int_equal(layout.meetings.items[0].side, MG_LEFT);
    assert_int_equal(layout.meetings.items[0].line, 15);
    mg_windows_free(&layout);
    mg_level_free(&level);
}

/* Lays every structure back where it came from, counting the windows. */
static size_t rebuild(mg_level *level, const mg_library *library)
{
    size_t windows = 0;
    for (size_t i = 0; i < library->count; i++) {
        const mg_structure *s = &library->items[i];
        assert_true(s->weight == (double)s->origins.count);
        for (size_t j = 0; j < s->origins.count; j++, windows++) {
            mg_cell corner = s->origins.items[j].corner;
            for (int32_t at = 0; at < s->tiles.width * s->tiles.height; at++)
                mg_level_set(level, corner.column + at % s->tiles.width,
                             corner.row + at / s->tiles.width, s->tiles.tiles[at]);
        }
    }
    return windows;
}

TEST(the_structures_add_up_to_the_example_and_cut_no_pipe)
{
    mg_levels all = levels_at("levels");
    for (size_t i = 0; i < all.count * 3; i++) {
        mg_levels one = {&all.items[i / 3], 1, 1};
        const mg_level *example = &one.items[0].level;
        mg_library library;
        mg_extract_options options = {.points = 20, .reach = 3 + (int32_t)(i % 3), .seed = i};
        assert_int_equal(mg_extract(&library, &one, options, NULL), MG_OK);
        mg_level rebuilt = {0};
        mg_level_reset(&rebuilt, example->width, example->height);
        assert_true(rebuild(&rebuilt, &library) >= 20);
        for (int32_t at = 0; at < example->width * example->height; at++)
            if (mg_tile_is(example->tiles[at], MG_TILE_MATTER | MG_TILE_COIN))
                assert_int_equal(rebuilt.tiles[at], example->tiles[at]);
        for (size_t j = 0; j < library.count; j++) {
            mg_tile_metrics m = mg_measure_tiles(&library.items[j].tiles);
            assert_int_equal(m.broken_pipes + m.headless_cannons, 0);
        }
        mg_level_free(&rebuilt);
        mg_library_free(&library);
    }
    mg_levels_free(&all);
}

TEST(identical_windows_merge_and_a_tiny_example_will_do)
{
    char name[] = "flat.txt";
    mg_named_level flat = {.name = name, .level = LEVEL("------", "XXXXXX")};
    mg_levels one = {&flat, 1, 1};
    mg_library library;
    assert_int_equal(mg_extract(&library, &one, (mg_extract_options){.reach = 4}, NULL), MG_OK);
    assert_int_equal(library.count, 3);
    mg_library_free(&library);

    mg_level_reset(&flat.level, 300, 2);
    for (int32_t column = 0; column < 300; column++)
        mg_level_set(&flat.level, column, 1, 'X');
    assert_int_equal(mg_extract(&library, &one, (mg_extract_options){.reach = 4}, NULL), MG_OK);
    assert_true(library.count < 15 && rebuild(&flat.level, &library) >= 50);
    mg_library_free(&library);
    mg_level_free(&flat.level);
}

TEST(an_opening_with_a_well_is_no_start)
{
    mg_levels levels = levels_at("levels/plains.txt");
    mg_level *level = &levels.items[0].level;
    for (int32_t row = 8; row < 14; row++)
        mg_level_set(level, 1, row, '#'); /* with the level's edge, a shaft behind the start */
    assert_examples_give_levels(&levels, 0, (mg_assembly_options){.pieces = 10}, 5);
    mg_levels_free(&levels);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(points_are_enough_apart_and_never_air),
        cmocka_unit_test(windows_halt_where_they_meet),
        cmocka_unit_test(the_structures_add_up_to_the_example_and_cut_no_pipe),
        cmocka_unit_test(an_opening_with_a_well_is_no_start),
        cmocka_unit_test(identical_windows_merge_and_a_tiny_example_will_do),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
