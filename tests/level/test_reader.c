#include "support.h"

#include <string.h>

#include "mariogen/reader.h"

/* Checks the status, each level as "name:" and its rows, and that the messages hold `said`. */
static void expect_folder(const mg_memory_file *files, size_t count, const char *path,
                          mg_status status, const char *expected, const char *said)
{
    mg_memory_folder folder = mg_memory_folder_of("dir", files, count);
    mg_buffer messages = {0};
    mg_buffer found = {0};
    mg_diag diag = collect_into(&messages);
    mg_levels levels = {0};
    assert_int_equal(mg_read_levels(&levels, &folder.source, &path, 1, &diag), status);
    for (size_t i = 0; i < levels.count; i++) {
        mg_buffer_printf(&found, "%s:", levels.items[i].name);
        mg_level_put_text(&found, &levels.items[i].level);
    }
    assert_string_equal(mg_buffer_text(&found), expected);
    assert_contains(mg_buffer_text(&messages), said);
    assert_int_equal(messages.length == 0, *said == '\0');
    mg_levels_free(&levels);
    mg_buffer_free(&found);
    mg_buffer_free(&messages);
}

static mg_memory_file file_of(const char *name, const char *text)
{
    return (mg_memory_file){name, text, strlen(text)};
}

static void expect(const char *text, mg_status status, const char *expected, const char *said)
{
    mg_memory_file file = file_of("a", text);
    expect_folder(&file, 1, "a", status, expected, said);
}

TEST(the_way_a_file_was_saved_makes_no_difference)
{
    static const char *const texts[] = {
        "-g-\nXXX\n",          "-g-\nXXX",
        "-g-\r\nXXX\r\n",      "-g-\rXXX\r",
        "\n\n-g- \nXXX\t\n\n", "\xef\xbb\xbf-g-\nXXX\n\x1a",
        "World 1\n-g-\nXXX\n",
    };
    for (size_t i = 0; i < MG_COUNT_OF(texts); i++)
        expect(texts[i], MG_OK, "a:-g-\nXXX\n", "");
}

TEST(levels_in_one_file_are_numbered)
{
    expect("-\nX\n\n-\n#\n;\no\nX\n", MG_OK, "a#0:-\nX\na#1:-\n#\na#2:o\nX\n", "");
    expect("{\"tiles\":[\"-\",\"X\"],\"other\":1}\n", MG_OK, "a#0:-\nX\n", "");
}

TEST(a_bad_record_does_not_lose_the_rest)
{
    expect("{\"name\":1}\n{\"tiles\":[\"-\",\"X\"]}\n", MG_ERROR, "a#1:-\nX\n",
           "a:1:1: no level here");
}

TEST(short_rows_are_padded_with_a_warning)
{
    expect("--\n---\nXXX\n", MG_OK, "a:---\n---\nXXX\n", "a:1:3: warning: row 0 has 2 tiles");
}

TEST(a_rare_unknown_symbol_is_air_and_many_are_refused)
{
    expect("------\xc3\xa9------\nXXXXXXXXXXXXX\n", MG_OK, "a:-------------\nXXXXXXXXXXXXX\n",
           "a:1:7: warning: a character outside ASCII");
    expect("aaaa\nzzza\n", MG_ERROR, "", "a:1:1: 'a' is no Mario AI tile");
}

TEST(what_is_no_level_is_refused_with_its_cause)
{
    expect("", MG_ERROR, "", "a: this is empty");
    expect("XXXX\n", MG_ERROR, "", "two or more rows");
    expect("\x89PNG\r\n", MG_ERROR, "", "a PNG picture");
}

TEST(a_folder_is_read_in_natural_order_without_its_companions)
{
    const mg_memory_file files[] = {
        file_of("level-10.txt", "o\nX\n"), file_of("level-9.txt", "-\nX\n"),
        file_of("README.txt", "Hello"),    file_of("level-9.png", "\x89PNG"),
        file_of("manifest.json", "{}"),    file_of("levels.jsonl", "{\"tiles\":[\"-\",\"X\"]}"),
    };
    expect_folder(files, MG_COUNT_OF(files), "dir", MG_OK,
                  "dir/level-9.txt:-\nX\ndir/level-10.txt:o\nX\n", "");
}

TEST(a_name_gives_a_stem)
{
    static const char *const cases[][2] = {
        {"a/b.txt", "b"}, {"a/b.jsonl#3", "b-3"}, {"-", "level"}, {"-#2", "level-2"}, {"c#", "c#"}};
    for (size_t i = 0; i < MG_COUNT_OF(cases); i++) {
        char *stem = mg_level_stem(cases[i][0]);
        assert_string_equal(stem, cases[i][1]);
        free(stem);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_way_a_file_was_saved_makes_no_difference),
        cmocka_unit_test(levels_in_one_file_are_numbered),
        cmocka_unit_test(a_bad_record_does_not_lose_the_rest),
        cmocka_unit_test(short_rows_are_padded_with_a_warning),
        cmocka_unit_test(a_rare_unknown_symbol_is_air_and_many_are_refused),
        cmocka_unit_test(what_is_no_level_is_refused_with_its_cause),
        cmocka_unit_test(a_folder_is_read_in_natural_order_without_its_companions),
        cmocka_unit_test(a_name_gives_a_stem),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
