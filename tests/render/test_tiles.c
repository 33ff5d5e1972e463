#include "pictures.h"

enum {
    TILE = MG_TILE_PIXELS,
    VISIBLE = 16, /* pixels that two tiles must differ by for the eye to catch it */
};

static mg_rect square_of(int32_t column, int32_t row)
{
    return (mg_rect){column * TILE, row * TILE, (column + 1) * TILE, (row + 1) * TILE};
}

static mg_image tile_of(const mg_level *level, mg_cell cell, bool underground)
{
    mg_image image = blank(TILE, TILE, underground ? MG_CAVE : MG_SKY);
    mg_draw_tile(&image, (mg_point){0, 0}, level, cell, underground);
    return image;
}

static bool look_different(const mg_level *level, mg_cell a, mg_cell b)
{
    mg_image first = tile_of(level, a, false);
    mg_image second = tile_of(level, b, false);
    bool different = difference(&first, &second) >= VISIBLE;
    mg_image_free(&first);
    mg_image_free(&second);
    return different;
}

/* Frees the level. */
static void assert_all_differ(mg_level level, const mg_cell *cells, size_t count)
{
    for (size_t a = 0; a < count; a++)
        for (size_t b = 0; b < a; b++)
            if (!look_different(&level, cells[a], cells[b]))
                fail_msg("cells %zu and %zu look the same", b, a);
    mg_level_free(&level);
}

/* Frees the level. */
static mg_image picture_of(mg_level level)
{
    mg_image image;
    require(mg_render_level(&image, &level, NULL) == MG_OK);
    mg_level_free(&level);
    return image;
}

enum {
    SETTINGS = 16
};

/* `symbol` at (2, 2), with copies of it above, left, right and below by the bits of `setting`. */
static mg_level in_setting(char symbol, int setting)
{
    static const mg_cell neighbours[] = {{2, 1}, {1, 2}, {3, 2}, {2, 3}};
    mg_level level = {0};
    mg_level_reset(&level, 5, 5);
    mg_level_set(&level, 2, 2, symbol);
    for (size_t i = 0; i < MG_COUNT_OF(neighbours); i++)
        if (setting >> i & 1)
            mg_level_set(&level, neighbours[i].column, neighbours[i].row, symbol);
    return level;
}

static void assert_symbols_differ(bool underground)
{
    size_t count = strlen(mg_tile_symbols) * SETTINGS;
    mg_image *looks = MG_NEW(mg_image, count);
    for (size_t i = 0; i < count; i++) {
        mg_level level = in_setting(mg_tile_symbols[i / SETTINGS], (int)(i % SETTINGS));
        looks[i] = tile_of(&level, (mg_cell){2, 2}, underground);
        mg_level_free(&level);
    }
    for (size_t a = 0; a < count; a++)
        for (size_t b = 0; b / SETTINGS < a / SETTINGS; b++)
            if (difference(&looks[a], &looks[b]) < VISIBLE)
                fail_msg("'%c' in setting %zu looks like '%c' in setting %zu",
                         mg_tile_symbols[a / SETTINGS], a % SETTINGS, mg_tile_symbols[b / SETTINGS],
                         b % SETTINGS);
    for (size_t i = 0; i < count; i++)
        mg_image_free(&looks[i]);
    free(looks);
}

TEST(no_symbol_looks_like_another_whatever_their_neighbours)
{
    assert_symbols_differ(false);
    assert_symbols_differ(true);
}

TEST(a_tile_stays_in_its_square)
{
    for (const char *symbol = mg_tile_symbols; *symbol; symbol++) {
        for (int setting = 0; setting < SETTINGS; setting++) {
            mg_level level = in_setting(*symbol, setting);
            mg_image image = blank(3 * TILE, 3 * TILE, MG_CLEAR);
            mg_draw_tile(&image, (mg_point){TILE, TILE}, &level, (mg_cell){2, 2}, false);
            mg_image_fill(&image, square_of(1, 1), MG_CLEAR);
            assert_int_equal(count_of(&image, whole(&image), MG_CLEAR), 9 * TILE * TILE);
            mg_image_free(&image);
            mg_level_free(&level);
        }
    }
}

TEST(every_symbol_reaches_the_picture_of_a_level)
{
    mg_level level = SCREEN(mg_tile_symbols);
    mg_image image;
    require(mg_render_level(&image, &level, NULL) == MG_OK);
    for (int32_t column = 0; column < level.width; column++) {
        mg_cell cell = {column, level.height - 1};
        mg_image art = blank(TILE, TILE, MG_CLEAR);
        mg_draw_tile(&art, (mg_point){0, 0}, &level, cell, false);
        for (int32_t i = 0; i < TILE * TILE; i++)
            if (art.pixels[i] != MG_CLEAR)
                assert_int_equal(
                    mg_image_row(&image, cell.row * TILE + i / TILE)[column * TILE + i % TILE],
                    art.pixels[i]);
        mg_image_free(&art);
    }
    mg_image_free(&image);
    mg_level_free(&level);
}

TEST(grass_grows_only_on_top)
{
    mg_image image = picture_of(LEVEL("-", "X", "X"));
    assert_true(count_of(&image, square_of(0, 1), MG_GREEN) > 0);
    assert_int_equal(count_of(&image, square_of(0, 2), MG_GREEN), 0);
    mg_image_free(&image);
}

TEST(a_pipe_has_halves_a_mouth_and_a_narrow_form)
{
    static const mg_cell parts[] = {{1, 0}, {2, 0}, {4, 0}, {1, 1}, {2, 1}, {4, 1}};
    assert_all_differ(LEVEL("-tt-t-", "-tt-t-"), parts, MG_COUNT_OF(parts));
}

TEST(a_cannon_has_a_barrel_a_neck_and_a_stand)
{
    static const mg_cell parts[] = {{0, 0}, {0, 1}, {0, 2}, {1, 0}, {1, 1}, {1, 2}};
    assert_all_differ(LEVEL("B*", "b*", "b*"), parts, MG_COUNT_OF(parts));
}

TEST(platforms_and_trunks_have_ends)
{
    static const mg_cell parts[] = {{1, 0}, {2, 0}, {3, 0}, {5, 0}, {1, 2}, {2, 2}, {3, 2}, {5, 2}};
    assert_all_differ(LEVEL("-%%%-%-", "-------", "-|||-|-"), parts, MG_COUNT_OF(parts));
}

TEST(a_plant_stands_only_where_a_piranha_lives)
{
    mg_image image = picture_of(LEVEL("---------", "-TT-tt-T-", "-TT-tt-T-"));
    mg_rect plant = bounds_of(&image, MG_GREEN);
    assert_true(plant.left > TILE && plant.right < 3 * TILE);
    assert_true(plant.bottom <= TILE);
    mg_image_free(&image);
}

TEST(the_flagpole_rises_from_the_last_finish_to_its_top)
{
    mg_image image = picture_of(SCREEN("F---F--", "XXXXXXX"));
    int32_t top = mg_flagpole_top((mg_cell){4, 14});
    for (int32_t row = 0; row < 14; row++) {
        assert_int_equal(count_of(&image, square_of(4, row), MG_INK) > 0, row >= top);
        assert_int_equal(count_of(&image, square_of(0, row), MG_INK), 0);
    }
    mg_image_free(&image);
}

TEST(a_flag_in_the_last_column_is_whole)
{
    mg_image roomy = picture_of(SCREEN("-F-"));
    mg_image tight = picture_of(SCREEN("--F"));
    assert_int_equal(count_of(&tight, whole(&tight), MG_WHITE),
                     count_of(&roomy, whole(&roomy), MG_WHITE));
    mg_image_free(&roomy);
    mg_image_free(&tight);
}

TEST(a_level_with_a_ceiling_is_dark)
{
    mg_level level = {0};
    mg_level_reset(&level, 40, MG_SCREEN_ROWS);
    memset(mg_level_row(&level, 15), MG_GROUND, 40);
    mg_image open = picture_of(mg_level_cut(&level, (mg_rect){0, 0, 40, MG_SCREEN_ROWS}));
    memset(mg_level_row(&level, 2), 'S', 40);
    mg_image roofed = picture_of(level);
    assert_int_equal(open.pixels[0], MG_SKY);
    assert_int_equal(roofed.pixels[0], MG_CAVE);
    mg_image_free(&open);
    mg_image_free(&roofed);
}

TEST(levels_of_any_shape_are_drawn_opaque)
{
    static const mg_cell sizes[] = {{1, 1}, {1, MG_MAX_ROWS}, {999, 1}, {7, 3}};
    for (size_t i = 0; i < MG_COUNT_OF(sizes); i++) {
        mg_level level = {0};
        mg_level_reset(&level, sizes[i].column, sizes[i].row);
        mg_level_set(&level, 0, 0, 'T');
        mg_level_set(&level, level.width - 1, level.height - 1, MG_FINISH);
        mg_image image = picture_of(level);
        assert_int_equal(image.width, sizes[i].column * TILE);
        assert_int_equal(image.height, sizes[i].row * TILE);
        assert_int_equal(count_of(&image, whole(&image), MG_CLEAR), 0);
        mg_image_free(&image);
    }
}

TEST(an_empty_or_vast_level_is_refused)
{
    mg_buffer messages = {0};
    mg_diag diag = collect_into(&messages);
    mg_level level = {0};
    mg_image image;
    assert_int_equal(mg_render_level(&image, &level, &diag), MG_ERROR);
    assert_contains(mg_buffer_text(&messages), "nothing to draw");

    mg_level_reset(&level, MG_MAX_COLUMNS, 40);
    assert_int_equal(mg_render_level(&image, &level, &diag), MG_ERROR);
    assert_contains(mg_buffer_text(&messages), "1600000 by 640 pixels is over the limit");
    assert_null(image.pixels);
    mg_level_free(&level);
    mg_buffer_free(&messages);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_symbol_looks_like_another_whatever_their_neighbours),
        cmocka_unit_test(a_tile_stays_in_its_square),
        cmocka_unit_test(every_symbol_reaches_the_picture_of_a_level),
        cmocka_unit_test(grass_grows_only_on_top),
        cmocka_unit_test(a_pipe_has_halves_a_mouth_and_a_narrow_form),
        cmocka_unit_test(a_cannon_has_a_barrel_a_neck_and_a_stand),
        cmocka_unit_test(platforms_and_trunks_have_ends),
        cmocka_unit_test(a_plant_stands_only_where_a_piranha_lives),
        cmocka_unit_test(the_flagpole_rises_from_the_last_finish_to_its_top),
        cmocka_unit_test(a_flag_in_the_last_column_is_whole),
        cmocka_unit_test(a_level_with_a_ceiling_is_dark),
        cmocka_unit_test(levels_of_any_shape_are_drawn_opaque),
        cmocka_unit_test(an_empty_or_vast_level_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
