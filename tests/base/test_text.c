#include "support.h"

#include <string.h>

#include "mariogen/base/text.h"

TEST(a_buffer_grows_and_stays_terminated)
{
    mg_buffer buffer = {0};
    assert_string_equal(mg_buffer_text(&buffer), "");
    for (int width = 1; width <= 300; width++) {
        mg_buffer_printf(&buffer, "%*d", width, 7);
        assert_int_equal(buffer.length, width * (width + 1) / 2);
        assert_string_equal(buffer.data + buffer.length - 1, "7");
    }
    mg_buffer_clear(&buffer);
    mg_buffer_puts(&buffer, "ab");
    mg_buffer_putc(&buffer, 'c');
    mg_buffer_add(&buffer, NULL, 0);
    assert_string_equal(buffer.data, "abc");
    mg_buffer_free(&buffer);
}

TEST(control_characters_are_spelt_out)
{
    mg_buffer buffer = {0};
    mg_buffer_put_visible(&buffer, "é\033[0m\n\x7f\xc2\x9b\xff😀");
    assert_string_equal(buffer.data, "é\\x1b[0m\\x0a\\x7f\\xc2\\x9b\\xff😀");
    mg_buffer_free(&buffer);
}

TEST(messages_start_with_what_is_known_of_the_location)
{
    mg_buffer messages = {0};
    mg_diag diag = collect_into(&messages);
    assert_int_equal(mg_fail(&diag, (mg_location){"a\n", 2, 3}, "%d", 1), MG_ERROR);
    assert_int_equal(mg_unmet(&diag, (mg_location){"a", 2, 0}, "%d", 2), MG_UNMET);
    mg_warn(&diag, MG_IN_FILE("a"), "%d", 3);
    mg_warn(&diag, MG_NOWHERE, "%d", 4);
    assert_string_equal(messages.data, "a\\x0a:2:3: 1\na:2: 2\na: warning: 3\nwarning: 4\n");
    mg_buffer_free(&messages);
}

TEST(natural_order_is_total)
{
    static const char *const sorted[] = {
        "", "2", "10", "a", "a01", "a1", "a1b", "a2", "a10", "a99999999999999999999999", "b", "é"};
    for (size_t i = 0; i < MG_COUNT_OF(sorted); i++) {
        for (size_t j = 0; j < MG_COUNT_OF(sorted); j++) {
            int order = mg_natural_compare(sorted[i], sorted[j]);
            assert_int_equal(order < 0, i < j);
            assert_int_equal(order == 0, i == j);
        }
    }
}

TEST(suffixes_ignore_case)
{
    assert_true(mg_ends_with("a.TXT", ".txt"));
    assert_false(mg_ends_with("txt", ".txt"));
    assert_false(mg_ends_with("a.txt~", ".txt"));
}

TEST(only_valid_utf8_has_a_length)
{
    static const char *const valid[] = {"a", "é", "→", "😀", "\xf4\x8f\xbf\xbf"};
    static const char *const invalid[] = {"\x80",         "\xc0\xaf", "\xe0\x80\xaf",
                                          "\xed\xa0\x80", "\xe2\x86", "\xf4\x90\x80\x80"};
    for (size_t i = 0; i < MG_COUNT_OF(valid); i++)
        assert_int_equal(mg_utf8_length(valid[i]), strlen(valid[i]));
    for (size_t i = 0; i < MG_COUNT_OF(invalid); i++)
        assert_int_equal(mg_utf8_length(invalid[i]), 0);
}

TEST(only_a_near_miss_gets_a_suggestion)
{
    static const char *const words[] = {"extract", "match", "generate"};
    assert_ptr_equal(mg_closest("mtach", words, 3), words[1]);
    assert_ptr_equal(mg_closest("EXTRACT", words, 3), words[0]);
    assert_ptr_equal(mg_closest("gen", words, 3), words[2]);
    assert_null(mg_closest("render", words, 3));
    assert_null(mg_closest("", words, 3));
    char *endless = mg_format("%1000s", "match");
    assert_null(mg_closest(endless, words, 3));
    free(endless);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_buffer_grows_and_stays_terminated),
        cmocka_unit_test(control_characters_are_spelt_out),
        cmocka_unit_test(messages_start_with_what_is_known_of_the_location),
        cmocka_unit_test(natural_order_is_total),
        cmocka_unit_test(suffixes_ignore_case),
        cmocka_unit_test(only_valid_utf8_has_a_length),
        cmocka_unit_test(only_a_near_miss_gets_a_suggestion),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
