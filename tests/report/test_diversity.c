#include "support.h"

#include <zlib.h>

#include "mariogen/base/random.h"
#include "report/diversity.h"

static mg_level noise(uint64_t seed, int32_t width)
{
    mg_random random = {.seed = seed};
    mg_level level = {0};
    mg_level_reset(&level, width, MG_SCREEN_ROWS);
    for (int32_t i = 0; i < width * MG_SCREEN_ROWS; i++)
        level.tiles[i] = "-XS?o#gkyt%*"[mg_random_below(&random, 12)];
    return level;
}

/* Frees both levels. */
static double distance(mg_level a, mg_level b)
{
    mg_sample distances = mg_compression_distances((const mg_level[]){a, b}, 2);
    assert_int_equal(distances.size, 1);
    double value = mg_describe(&distances).mean;
    mg_sample_free(&distances);
    mg_level_free(&a);
    mg_level_free(&b);
    return value;
}

static double size_of(const char *text)
{
    Bytef packed[100];
    uLongf size = sizeof packed;
    assert_int_equal(compress(packed, &size, (const Bytef *)text, strlen(text)), Z_OK);
    return (double)size;
}

TEST(the_distance_is_of_columns_with_markers_as_air)
{
    double expected = (size_of("-X-X-X-X-X-X"
                               "oXSX?#g#tt") -
                       size_of("-X-X-X-X-X-X")) /
                      size_of("oXSX?#g#tt");
    require(distance(LEVEL("M----F", "XXXXXX"), LEVEL("oS?gt", "XX##t")) == expected);
    require(distance(LEVEL("oS?gt", "XX##t"), LEVEL("------", "XXXXXX")) == expected);
}

TEST(copies_are_near_and_strangers_far_at_any_width)
{
    for (int32_t width = 200; width <= 5000; width *= 25) {
        require(distance(noise(1, width), noise(1, width)) < 0.2);
        require(distance(noise(1, width), noise(2, width)) > 0.8);
    }
}

TEST(every_pair_is_taken_until_there_are_too_many)
{
    mg_level levels[46];
    for (size_t i = 0; i < MG_COUNT_OF(levels); i++)
        levels[i] = noise(i, 4);
    static const int64_t pairs[][2] = {{1, 0}, {4, 6}, {45, 990}, {46, MG_MAX_PAIRS}};
    for (size_t i = 0; i < MG_COUNT_OF(pairs); i++) {
        mg_sample distances = mg_compression_distances(levels, (size_t)pairs[i][0]);
        assert_int_equal(distances.size, pairs[i][1]);
        require(distances.size == 0 || mg_describe(&distances).min > 0.3); /* none with itself */
        mg_sample_free(&distances);
    }
    for (size_t i = 0; i < MG_COUNT_OF(levels); i++)
        mg_level_free(&levels[i]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_distance_is_of_columns_with_markers_as_air),
        cmocka_unit_test(copies_are_near_and_strangers_far_at_any_width),
        cmocka_unit_test(every_pair_is_taken_until_there_are_too_many),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
