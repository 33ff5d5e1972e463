#include "support.h"

#include <math.h>
#include <string.h>

#include "mariogen/base/json.h"
#include "mariogen/base/random.h"

/* A document together with the messages about it. */
typedef struct {
    mg_buffer messages;
    mg_diag diag;
    mg_json *json;
} document;

static mg_status parse(document *doc, const char *text)
{
    *doc = (document){.diag = collect_into(&doc->messages)};
    return mg_json_parse(&doc->json, text, (mg_location){"f", 1, 1}, &doc->diag);
}

static const cJSON *open_document(document *doc, const char *text)
{
    assert_int_equal(parse(doc, text), MG_OK);
    return mg_json_root(doc->json);
}

static void close_document(document *doc)
{
    mg_json_free(doc->json);
    mg_buffer_free(&doc->messages);
}

static void assert_said(document *doc, const char *messages)
{
    assert_string_equal(mg_buffer_text(&doc->messages), messages);
    mg_buffer_clear(&doc->messages);
}

static void assert_at(const document *doc, const cJSON *value, int64_t line, int64_t column)
{
    mg_location location = mg_json_location(doc->json, value);
    assert_int_equal(location.line, line);
    assert_int_equal(location.column, column);
}

static const struct {
    const char *text;
    const char *message;
} mistakes[] = {
    {"", "f:1:1: this is empty"},
    {" // only a comment\n", "f:1:1: this is empty"},
    {"{\"a\": 1\n \"b\": 2}", "f:1:8: a comma is missing"},
    {"[\"é→\" \"b\"]", "f:1:6: a comma is missing"},
    {"[1 2]", "f:1:3: a comma is missing"},
    {"[1,,2]", "f:1:4: this comma follows no value"},
    {"{,}", "f:1:2: this comma follows no value"},
    {"[1; 2]", "f:1:3: unexpected ';'; put a comma or ] here"},
    {"{'a': 1}", "f:1:2: JSON has no single quotes"},
    {"['a']", "f:1:2: JSON has no single quotes"},
    {"{“a”: 1}", "f:1:2: this is a curly quote"},
    {"[1,\xc2\xa0]", "f:1:4: this is a no-break space"},
    {"{\n  row: 1}", "f:2:3: this key has no quotes; write \"row\""},
    {"{[]: 1}", "f:1:2: unexpected '['; put a key in double quotes here"},
    {"{\"a\" 1}", "f:1:5: a colon is missing"},
    {"{\"a\" = 1}", "f:1:6: unexpected '='; put a colon here"},
    {"{\"a\": }", "f:1:7: unexpected '}'; put a value here"},
    {"{\"a\":", "f:1:6: the text ends too soon; add a value"},
    {"[\n\"abc,\n\"d\"]", "f:2:1: this string is not closed"},
    {"\"abc", "f:1:1: this string is not closed"},
    {"\"abc\\", "f:1:5: \\ is not an escape"},
    {"\"a\\qb\"", "f:1:3: \\q is not an escape"},
    {"\"a\\uZZZZb\"", "f:1:3: \\u needs four hex digits"},
    {"\"\\u12", "f:1:2: \\u needs four hex digits"},
    {"\"a\\u0000b\"", "f:1:3: a string cannot hold \\u0000"},
    {"\"\\ud83d\"", "f:1:2: \\ud83d is half of a surrogate pair"},
    {"\"\\ude00\\ude00\"", "f:1:2: \\ude00 is half of a surrogate pair"},
    {"\"a\tb\"", "f:1:3: a string cannot hold a raw tab; write \\u0009"},
    {"\"caf\xe9\"", "f:1:5: this is not UTF-8"},
    {"[007]", "f:1:2: 007 is not a JSON number"},
    {"[1.]", "f:1:2: 1. is not a JSON number"},
    {"[-.5]", "f:1:2: -.5 is not a JSON number"},
    {"[+1]", "f:1:2: +1 is not a JSON number"},
    {"[1e]", "f:1:2: 1e is not a JSON number"},
    {"[0x10]", "f:1:2: 0x10 is not a JSON number"},
    {"[0, 1e999]", "f:1:5: this number is too large"},
    {"1234567890123456789012345678901234567890123456789012345678901234",
     "f:1:1: this number is too long"},
    {"[True]", "f:1:2: True is not a JSON value; did you mean true?"},
    {"[--XX]", "f:1:2: --XX is not a JSON value; put text in double quotes"},
    {"# note\n{}", "f:1:1: # does not start a comment"},
    {"{} /* note", "f:1:4: this comment never ends"},
    {"{}\n}", "f:2:1: there is more after the end"},
    {"{\"a\": [1,\n2}", "f:2:2: the [ on line 1 is still open; close it with ] first"},
    {"\n {\"a\": [1]\n", "f:2:2: this { is never closed"},
    {"[{\"a\": 1,\n\"b\": 2,\n\"\\u0061\": 3}]", "f:3:1: \"a\" is already given on line 1"},
};

TEST(each_mistake_gets_one_message_with_its_location)
{
    for (size_t i = 0; i < MG_COUNT_OF(mistakes); i++) {
        document doc;
        assert_int_equal(parse(&doc, mistakes[i].text), MG_ERROR);
        assert_null(doc.json);
        const char *said = mg_buffer_text(&doc.messages);
        assert_contains(said, mistakes[i].message);
        assert_contains(said, "; ");
        assert_string_equal(strchr(said, '\n'), "\n");
        close_document(&doc);
    }
}

TEST(comments_and_trailing_commas_are_accepted)
{
    document doc;
    const cJSON *root = open_document(&doc, "\xef\xbb\xbf// head\r\n"
                                            "{\"a\" /* é */ : [1, -2.5e+1, true, null, /**/],\n"
                                            " \"A\": \"// /* \\ud83d\\ude00\\n\",} // tail");
    char *printed = cJSON_PrintUnformatted(root);
    assert_string_equal(printed, "{\"a\":[1,-25,true,null],\"A\":\"// /* 😀\\n\"}");
    cJSON_free(printed);
    assert_at(&doc, root, 2, 1);
    assert_at(&doc, cJSON_GetArrayItem(mg_json_member(root, "a"), 1), 2, 20);
    assert_at(&doc, mg_json_member(root, "A"), 3, 7);
    assert_null(mg_json_member(mg_json_member(root, "a"), "a"));
    assert_null(mg_json_member(NULL, "a"));
    close_document(&doc);
}

TEST(lines_count_from_the_start_given)
{
    mg_buffer messages = {0};
    mg_diag diag = collect_into(&messages);
    mg_json *json = NULL;
    assert_int_equal(mg_json_parse(&json, "[1 2]", (mg_location){"f", 70, 0}, &diag), MG_ERROR);
    assert_contains(mg_buffer_text(&messages), "f:70:3: ");
    mg_buffer_free(&messages);
}

TEST(depth_is_limited)
{
    for (size_t depth = MG_JSON_MAX_DEPTH; depth <= MG_JSON_MAX_DEPTH + 1; depth++) {
        char text[2 * MG_JSON_MAX_DEPTH + 3] = {0};
        memset(text, '[', depth);
        memset(text + depth, ']', depth);
        document doc;
        assert_int_equal(parse(&doc, text), depth == MG_JSON_MAX_DEPTH ? MG_OK : MG_ERROR);
        if (!doc.json)
            assert_said(&doc, "f:1:65: this is nested more than 64 deep; flatten it\n");
        close_document(&doc);
    }
}

/* Anything quadratic in keys, columns or look-ups would outlast the test's time limit. */
TEST(a_huge_object_on_one_line_is_no_trouble)
{
    mg_buffer text = {0};
    mg_buffer_putc(&text, '{');
    for (int32_t i = 0; i < 300000; i++)
        mg_buffer_printf(&text, "\"%06d\":0,", i);
    mg_buffer_putc(&text, '}');
    document doc;
    int64_t column = 0;
    for (const cJSON *value = open_document(&doc, text.data)->child; value; value = value->next)
        assert_at(&doc, value, 1, column += 11);
    close_document(&doc);
    mg_buffer_free(&text);
}

/* cJSON must never be the one to refuse, since it cannot say why. */
TEST(damaged_text_is_parsed_or_refused_with_a_column)
{
    static const char sound[] = "{\"a\":[1,-0.5e3,true,\"\\ud83d\\ude00é\\n\"],/*c*/\"b\":{},}//";
    static const char noise[] = "{}[],:\"\\/*0-.eud \n\xc3";
    mg_random random = {.seed = 1};
    for (int32_t round = 0; round < 20000; round++) {
        char *text = mg_strdup(sound);
        for (int32_t edit = 0; edit <= round % 3; edit++)
            text[mg_random_below(&random, sizeof sound - 1)] =
                noise[mg_random_below(&random, sizeof noise)];
        document doc;
        mg_status status = parse(&doc, text);
        assert_int_equal(status == MG_OK, doc.messages.length == 0);
        assert_null(strstr(mg_buffer_text(&doc.messages), "memory"));
        close_document(&doc);
        free(text);
    }
}

TEST(numbers_are_checked_for_kind_and_range)
{
    document doc;
    const cJSON *root = open_document(&doc, "{\"a\":15,\"b\":1.9,\"c\":3e9,\"d\":\"3\"}");
    int32_t whole = 0;
    double real = 0;
    assert_true(mg_json_integer(doc.json, mg_json_member(root, "a"), 0, 15, &whole));
    assert_true(mg_json_number(doc.json, mg_json_member(root, "b"), 0, 2, &real));
    assert_false(mg_json_integer(doc.json, NULL, 0, 15, &whole));
    assert_int_equal(mg_json_status(doc.json), MG_OK);

    assert_false(mg_json_integer(doc.json, mg_json_member(root, "b"), 0, 15, &whole));
    assert_said(&doc, "f:1:13: \"b\" is 1.9; give a whole number from 0 to 15\n");
    assert_false(mg_json_integer(doc.json, mg_json_member(root, "c"), 0, INT32_MAX, &whole));
    assert_said(&doc, "f:1:21: \"c\" is 3000000000; give a whole number from 0 to 2147483647\n");
    assert_false(mg_json_number(doc.json, mg_json_member(root, "d"), 0, 0.5, &real));
    assert_said(&doc, "f:1:29: \"d\" is the string \"3\"; give a number from 0 to 0.5\n");
    assert_true(whole == 15 && real == 1.9);
    assert_int_equal(mg_json_status(doc.json), MG_ERROR);
    close_document(&doc);
}

TEST(a_value_of_the_wrong_kind_is_named)
{
    document doc;
    const cJSON *root = open_document(&doc, "{\"tiles\":[\"X\",null]}");
    const cJSON *tiles = mg_json_member(root, "tiles");
    const char *text = NULL;
    assert_true(mg_json_array(doc.json, tiles));
    assert_true(mg_json_string(doc.json, cJSON_GetArrayItem(tiles, 0), &text));
    assert_false(mg_json_string(doc.json, cJSON_GetArrayItem(tiles, 1), &text));
    assert_string_equal(text, "X");
    assert_said(&doc, "f:1:15: item 2 of \"tiles\" is null; give a string in double quotes\n");
    assert_false(mg_json_array(doc.json, root));
    assert_said(&doc, "f:1:1: the top level is an object; give an array in [ ]\n");
    assert_false(mg_json_object(doc.json, tiles, NULL, 0));
    assert_said(&doc, "f:1:10: \"tiles\" is an array; give an object in { }\n");
    close_document(&doc);
}

TEST(unknown_keys_and_choices_get_advice)
{
    static const char *const words[] = {"left", "right", "up"};
    document doc;
    const cJSON *root = open_document(&doc, "{\"up\":\"right\",\"lfet\":\"rihgt\",\"zzz\":true}");
    size_t index = 0;
    assert_true(mg_json_object(doc.json, root, words, 3));
    assert_int_equal(mg_json_status(doc.json), MG_ERROR);
    assert_said(&doc, "f:1:15: unknown key \"lfet\"; did you mean \"left\"?\n"
                      "f:1:30: unknown key \"zzz\"; use \"left\", \"right\" or \"up\"\n");
    assert_true(mg_json_choice(doc.json, mg_json_member(root, "up"), words, 3, &index));
    assert_false(mg_json_choice(doc.json, mg_json_member(root, "lfet"), words, 3, &index));
    assert_said(&doc, "f:1:22: \"lfet\" is the string \"rihgt\"; did you mean \"right\"?\n");
    assert_false(mg_json_choice(doc.json, mg_json_member(root, "zzz"), words, 2, &index));
    assert_said(&doc, "f:1:36: \"zzz\" is true; use \"left\" or \"right\"\n");
    assert_int_equal(index, 1);
    close_document(&doc);
}

TEST(only_our_format_is_read)
{
    static const char *const cases[][2] = {
        {"{}", ""},
        {"{\"format\":1}", ""},
        {"{\"format\":2}", "f:1:11: format 2 is newer than this release, which reads format 1; "
                           "upgrade mariogen\n"},
        {"{\"format\":0}", "f:1:11: \"format\" is 0; write \"format\": 1\n"},
    };
    for (size_t i = 0; i < MG_COUNT_OF(cases); i++) {
        document doc;
        open_document(&doc, cases[i][0]);
        assert_int_equal(mg_json_check_format(doc.json), cases[i][1][0] == '\0');
        assert_said(&doc, cases[i][1]);
        close_document(&doc);
    }
}

TEST(strings_are_written_as_valid_json)
{
    mg_buffer out = {0};
    mg_json_put_string(&out, "a\"\\\n\x1b\x7fé\xff/");
    assert_string_equal(out.data, "\"a\\\"\\\\\\n\\u001b\\u007fé\xef\xbf\xbd/\"");
    mg_buffer_free(&out);
}

TEST(numbers_are_written_short_and_exact)
{
    static const struct {
        double value;
        const char *text;
    } cases[] = {
        {0, "0"},
        {100, "100"},
        {-0.1, "-0.1"},
        {0.30000000000000004, "0.30000000000000004"},
        {9007199254740991, "9007199254740991"},
        {5e-324, "5e-324"},
        {HUGE_VAL, "null"},
        {(double)NAN, "null"},
    };
    for (size_t i = 0; i < MG_COUNT_OF(cases); i++) {
        mg_buffer out = {0};
        mg_json_put_number(&out, cases[i].value);
        assert_string_equal(out.data, cases[i].text);
        mg_buffer_free(&out);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_mistake_gets_one_message_with_its_location),
        cmocka_unit_test(comments_and_trailing_commas_are_accepted),
        cmocka_unit_test(lines_count_from_the_start_given),
        cmocka_unit_test(depth_is_limited),
        cmocka_unit_test(a_huge_object_on_one_line_is_no_trouble),
        cmocka_unit_test(damaged_text_is_parsed_or_refused_with_a_column),
        cmocka_unit_test(numbers_are_checked_for_kind_and_range),
        cmocka_unit_test(a_value_of_the_wrong_kind_is_named),
        cmocka_unit_test(unknown_keys_and_choices_get_advice),
        cmocka_unit_test(only_our_format_is_read),
        cmocka_unit_test(strings_are_written_as_valid_json),
        cmocka_unit_test(numbers_are_written_short_and_exact),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
