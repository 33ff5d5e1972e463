#include "support.h"

#include <math.h>

#include "mariogen/base/base64.h"
#include "report/markup.h"
#include "report/svg.h"

static void expect_text(mg_buffer *out, const char *expected)
{
    assert_string_equal(mg_buffer_text(out), expected);
    mg_buffer_free(out);
}

TEST(text_stays_text)
{
    mg_buffer out = {0};
    mg_markup_put_text(&out, "<a b=\"c\" d='&'>\x01\xff\xc3\xa9\xef\xbf\xbf");
    expect_text(&out, "&lt;a b=&quot;c&quot; d=&#39;&amp;&#39;&gt;\\x01\\xff\xc3\xa9&#xfffd;");
}

TEST(numbers_keep_their_whole_part)
{
    mg_buffer out = {0};
    mg_markup_put_number(&out, 123456.7, 4);
    expect_text(&out, "123457");
    mg_markup_put_number(&out, -0.123456, 4);
    expect_text(&out, "&#8722;0.1235");
    mg_markup_put_number(&out, NAN, 4);
    expect_text(&out, "&#8211;");
}

TEST(base64_is_padded)
{
    static const char *const cases[][2] = {
        {"", ""}, {"f", "Zg=="}, {"fo", "Zm8="}, {"foob", "Zm9vYg=="}, {"\xfb\xff\xfe", "+//+"}};
    for (size_t i = 0; i < MG_COUNT_OF(cases); i++) {
        mg_buffer bytes = {0};
        mg_buffer out = {0};
        mg_buffer_puts(&bytes, cases[i][0]);
        mg_put_base64(&out, bytes.data, bytes.length);
        expect_text(&out, cases[i][1]);
        mg_buffer_free(&bytes);
    }
}

TEST(a_label_is_the_end_of_the_path_that_tells_it_apart)
{
    static const char *const cases[][2] = {
        {"runs/a/out", "a/out"},
        {"runs/b/out", "b/out"},
        {"out", "out"},
        {"/data/without", "without"},
        {"abcdefghijklmnopqrstuvwxyz0123456789", "abcdefghijkl\xe2\x80\xa6vwxyz0123456789"},
    };
    mg_comparison comparison = {0};
    for (size_t i = 0; i < MG_COUNT_OF(cases); i++)
        mg_comparison_add_corpus(&comparison, cases[i][0]);
    for (size_t i = 0; i < MG_COUNT_OF(cases); i++) {
        mg_buffer out = {0};
        mg_markup_put_label(&out, &comparison, i);
        expect_text(&out, cases[i][1]);
    }
    mg_comparison_free(&comparison);
}

TEST(a_scale_has_round_ticks_around_its_values)
{
    mg_axis scale = mg_axis_around(-25.4, 3, false, 100, 200);
    require(scale.low == -30 && scale.high == 10 && mg_axis_ticks(&scale) == 5);
    require(mg_axis_tick(&scale, 3) == 0 && mg_axis_place(&scale, 0) == 175);
    scale = mg_axis_around(0, 1, true, 0, 1);
    assert_int_equal(mg_axis_ticks(&scale), 2);
    scale = mg_axis_around(16, 16, true, 0, 1);
    require(mg_axis_place(&scale, 16) == 0.5);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(text_stays_text),
        cmocka_unit_test(numbers_keep_their_whole_part),
        cmocka_unit_test(base64_is_padded),
        cmocka_unit_test(a_label_is_the_end_of_the_path_that_tells_it_apart),
        cmocka_unit_test(a_scale_has_round_ticks_around_its_values),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
