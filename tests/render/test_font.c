#include "pictures.h"

static mg_image written(const char *text, int32_t scale)
{
    mg_image image =
        blank((int32_t)mg_image_text_width(text, scale), MG_FONT_HEIGHT * scale, MG_WHITE);
    mg_image_text(&image, (mg_point){0, 0}, text, scale, MG_INK);
    return image;
}

static int32_t difference_of_texts(const char *a, const char *b)
{
    mg_image first = written(a, 1);
    mg_image second = written(b, 1);
    int32_t count = difference(&first, &second);
    mg_image_free(&first);
    mg_image_free(&second);
    return count;
}

TEST(every_printable_character_and_the_box_differ)
{
    for (int a = ' '; a <= 0x7f; a++)
        for (int b = ' '; b < a; b++)
            if (difference_of_texts((char[]){(char)a, '\0'}, (char[]){(char)b, '\0'}) == 0)
                fail_msg("characters %d and %d look the same", a, b);
}

TEST(any_other_character_is_one_box)
{
    static const char *const texts[] = {"a\tz", "a\xc3\xa9z", "a\xf0\x9f\x8d\x84z", "a\xffz"};
    for (size_t i = 0; i < MG_COUNT_OF(texts); i++)
        assert_int_equal(difference_of_texts(texts[i], "a\x7fz"), 0);
}

TEST(a_character_is_drawn_as_itself)
{
    mg_image image = written(" _", 1);
    mg_rect ink = bounds_of(&image, MG_INK);
    assert_int_equal(ink.left, MG_FONT_WIDTH);
    assert_int_equal(ink.right, 2 * MG_FONT_WIDTH - 1);
    assert_int_equal(ink.bottom - ink.top, 1);
    assert_true(ink.top > MG_FONT_HEIGHT / 2);
    mg_image_free(&image);
}

TEST(large_text_is_small_text_scaled)
{
    mg_image small = written("Pygmy-42", 1);
    mg_image large = written("Pygmy-42", 3);
    mg_image scaled;
    require(mg_image_scale(&scaled, &small, 3, NULL) == MG_OK);
    assert_int_equal(difference(&large, &scaled), 0);
    mg_image_free(&small);
    mg_image_free(&large);
    mg_image_free(&scaled);
}

TEST(text_is_clipped)
{
    mg_image full = written("WHOLE", 1);
    mg_image part = blank(11, 3, MG_WHITE);
    mg_image_text(&part, (mg_point){-8, -2}, "WHOLE", 1, MG_INK);
    assert_true(holds_at(&full, (mg_point){8, 2}, &part));
    mg_image_free(&full);
    mg_image_free(&part);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_printable_character_and_the_box_differ),
        cmocka_unit_test(any_other_character_is_one_box),
        cmocka_unit_test(a_character_is_drawn_as_itself),
        cmocka_unit_test(large_text_is_small_text_scaled),
        cmocka_unit_test(text_is_clipped),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
