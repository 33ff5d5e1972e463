#include "support.h"

#include "mariogen/level/tiled.h"
#include "mariogen/render/tiled_export.h"
#include "render/tileset.h"

/* Of a few tiles, so that each meets its own kind and the others in every way. */
static mg_level random_level(mg_random *random, int32_t width, int32_t height)
{
    char few[4];
    for (size_t i = 0; i < sizeof few; i++)
        few[i] = mg_tile_symbols[mg_random_below(random, (int32_t)strlen(mg_tile_symbols))];
    mg_level level = {0};
    mg_level_reset(&level, width, height);
    for (int32_t i = 0; i < width * height; i++)
        level.tiles[i] = few[mg_random_below(random, sizeof few)];
    return level;
}

static void check_round_trip(mg_tiled_exporter *exporter, const mg_level *level)
{
    mg_art_files files = {0};
    mg_json *json = NULL;
    mg_level back = {0};
    require(mg_export_tiled(&files, exporter, level, "a.tmj", NULL) == MG_OK);
    const mg_buffer *map = &files.items[files.count - 1].bytes;
    require(mg_json_parse_bounded(&json, map->data, MG_IN_FILE("a.tmj"), NULL) == MG_OK);
    assert_int_equal(mg_tiled_map_read(&back, json, NULL, NULL, NULL), MG_OK);
    assert_true(mg_level_equal(level, &back));
    mg_level_free(&back);
    mg_json_free(json);
    mg_art_files_free(&files);
}

TEST(any_level_comes_back_from_its_map)
{
    mg_random random = {.seed = 1};
    mg_tiled_exporter *exporter = mg_tiled_exporter_new();
    for (int32_t i = 0; i < 1500; i++) {
        mg_level level = random_level(&random, 10, 1 + i % 8);
        check_round_trip(exporter, &level);
        mg_level_free(&level);
    }
    mg_tiled_exporter_free(exporter);
}

TEST(a_map_too_large_for_lists_comes_back)
{
    mg_tiled_exporter *exporter = mg_tiled_exporter_new();
    mg_level level = {0};
    mg_level_reset(&level, MG_JSON_MAX_VALUES / 4 / MG_SCREEN_ROWS + 1, MG_SCREEN_ROWS);
    memset(mg_level_row(&level, level.height - 1), MG_GROUND, (size_t)level.width);
    check_round_trip(exporter, &level);
    mg_level_free(&level);
    mg_tiled_exporter_free(exporter);
}

/* A saved map holds its tiles' numbers, and the next export replaces the picture beside it. */
TEST(tiles_keep_their_numbers)
{
    mg_tileset tileset = mg_tileset_new();
    mg_buffer symbols = {0};
    for (size_t i = 0; i < tileset.tiles.count; i++)
        mg_buffer_putc(&symbols, tileset.tiles.items[i].symbol);
    assert_string_equal(symbols.data,
                        "MFxX#D%|SCULQ!?@12otT<>[]*BbgEGkKrRyYXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXX"
                        "%%%%%%%%%%%%%%%%%%%%%%%%%%%%%%%%%%%|||||||12tttttTTTTT**b-------------");
    mg_buffer_free(&symbols);
    mg_tileset_free(&tileset);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_level_comes_back_from_its_map),
        cmocka_unit_test(a_map_too_large_for_lists_comes_back),
        cmocka_unit_test(tiles_keep_their_numbers),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
