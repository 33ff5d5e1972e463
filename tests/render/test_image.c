#include "pictures.h"

/* Compares with rows in which '#' is ink and '.' is white, and frees the image. */
#define assert_drawn(image, ...) check_drawn(image, LEVEL(__VA_ARGS__))
static void check_drawn(mg_image *image, mg_level expected)
{
    assert_int_equal(image->width, expected.width);
    assert_int_equal(image->height, expected.height);
    for (int32_t y = 0; y < image->height; y++)
        for (int32_t x = 0; x < image->width; x++)
            if (mg_image_row(image, y)[x] !=
                (mg_level_at(&expected, x, y) == '#' ? MG_INK : MG_WHITE))
                fail_msg("pixel (%d, %d) is wrong", x, y);
    mg_level_free(&expected);
    mg_image_free(image);
}

TEST(every_colour_is_its_own)
{
    for (int a = 0; a < MG_COLOURS; a++)
        for (int b = 0; b < a; b++)
            assert_int_not_equal(mg_palette[a], mg_palette[b]);
}

TEST(freeing_leaves_an_empty_image)
{
    mg_image image = blank(3, 2, MG_RED);
    assert_int_equal(count_of(&image, whole(&image), MG_RED), 6);
    mg_image_free(&image);
    assert_null(image.pixels);
    assert_int_equal(image.width, 0);
    mg_image_free(&image);
}

TEST(impossible_sizes_are_refused)
{
    static const struct {
        int64_t width;
        int64_t height;
        const char *message;
    } cases[] = {
        {0, 5, "nothing to draw"},
        {5, -1, "nothing to draw"},
        {MG_MAX_IMAGE_PIXELS + 1, 1, "1000000001 by 1 pixels is over the limit"},
        {INT64_MAX, INT64_MAX, "over the limit"},
    };
    for (size_t i = 0; i < MG_COUNT_OF(cases); i++) {
        mg_buffer messages = {0};
        mg_diag diag = collect_into(&messages);
        mg_image image;
        assert_int_equal(mg_image_new(&image, cases[i].width, cases[i].height, MG_INK, &diag),
                         MG_ERROR);
        assert_null(image.pixels);
        assert_contains(mg_buffer_text(&messages), cases[i].message);
        mg_buffer_free(&messages);
    }
}

TEST(fill_is_clipped)
{
    mg_image image = blank(4, 3, MG_WHITE);
    mg_image_fill(&image, (mg_rect){-5, -5, 2, 1}, MG_INK);
    mg_image_fill(&image, (mg_rect){3, 1, 99, 99}, MG_INK);
    mg_image_fill(&image, (mg_rect){9, 0, 12, 3}, MG_INK);
    mg_image_fill(&image, (mg_rect){3, 3, 0, 0}, MG_INK);
    assert_drawn(&image, "##..", "...#", "...#");
}

TEST(an_outline_stays_inside_its_area)
{
    mg_image image = blank(8, 4, MG_WHITE);
    mg_image_outline(&image, (mg_rect){0, 0, 4, 4}, 1, MG_INK);
    mg_image_outline(&image, (mg_rect){5, 1, 7, 3}, 9, MG_INK);
    assert_drawn(&image, "####....", "#..#.##.", "#..#.##.", "####....");
}

TEST(a_line_has_both_ends_and_no_gaps)
{
    mg_image image = blank(7, 3, MG_WHITE);
    mg_image_line(&image, (mg_point){6, 0}, (mg_point){0, 2}, 1, MG_INK);
    assert_drawn(&image, ".....##", "..###..", "##.....");

    image = blank(5, 3, MG_WHITE);
    mg_image_line(&image, (mg_point){1, -4}, (mg_point){1, 9}, 2, MG_INK);
    mg_image_line(&image, (mg_point){4, 1}, (mg_point){4, 1}, 1, MG_INK);
    assert_drawn(&image, "##...", "##..#", "##...");
}

TEST(a_dot_is_round)
{
    mg_image image = blank(8, 5, MG_WHITE);
    mg_image_dot(&image, (mg_point){2, 2}, 2, MG_INK);
    mg_image_dot(&image, (mg_point){7, 0}, 0, MG_INK);
    mg_image_dot(&image, (mg_point){8, 5}, 1, MG_INK);
    assert_drawn(&image, ".###...#", "#####...", "#####...", "#####...", ".###...#");
}

TEST(paste_is_clipped)
{
    mg_image source = blank(2, 2, MG_INK);
    mg_image_set(&source, 0, 0, MG_WHITE);
    mg_image image = blank(4, 3, MG_WHITE);
    mg_image_paste(&image, (mg_point){-1, -1}, &source);
    mg_image_paste(&image, (mg_point){3, 1}, &source);
    mg_image_paste(&image, (mg_point){4, 0}, &source);
    assert_drawn(&image, "#...", "....", "...#");
    mg_image_free(&source);
}

TEST(scaling_repeats_pixels)
{
    mg_image image = blank(3, 2, MG_WHITE);
    mg_image_set(&image, 0, 0, MG_INK);
    mg_image_set(&image, 2, 1, MG_INK);
    mg_image scaled;
    require(mg_image_scale(&scaled, &image, 2, NULL) == MG_OK);
    assert_drawn(&scaled, "##....", "##....", "....##", "....##");

    assert_int_equal(mg_image_scale(&scaled, &image, 0, NULL), MG_ERROR);
    assert_int_equal(mg_image_scale(&scaled, &image, INT32_MAX, NULL), MG_ERROR);
    assert_null(scaled.pixels);
    mg_image_free(&image);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_colour_is_its_own),
        cmocka_unit_test(freeing_leaves_an_empty_image),
        cmocka_unit_test(impossible_sizes_are_refused),
        cmocka_unit_test(fill_is_clipped),
        cmocka_unit_test(an_outline_stays_inside_its_area),
        cmocka_unit_test(a_line_has_both_ends_and_no_gaps),
        cmocka_unit_test(a_dot_is_round),
        cmocka_unit_test(paste_is_clipped),
        cmocka_unit_test(scaling_repeats_pixels),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
