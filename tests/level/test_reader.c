#include "expect.h"

TEST(the_way_a_file_was_saved_makes_no_difference)
{
    static const char *const texts[] = {
        "-g-\nXXX\n",
        "-g-\nXXX",
        "-g-\r\nXXX\r\n",
        "-g-\rXXX\r",
        "\n\n-g- \nXXX\t\n\n",
        "\xef\xbb\xbf-g-\nXXX\n\x1a",
        "World 1\n-g-\nXXX\n",
        "My first level\n\n-g-\nXXX\n",
        "// 1\n-g-\n// 2\nXXX\n",
        "# by me\n-g-\nXXX\n",
        "a z\n-g-\nXXX\n",
        "-g-\r\r\nXXX\r\r\n",
        "  -g-\n  XXX\n",
        "-g-\xc2\xa0\nXXX\n",
        "```text\n-g-\nXXX\n```\n",
        "{\n  \"tiles\": [\n    \"-g-\", // ]\n    \"XXX\"\n  ]\n}\n",
        "[\"-g-\",\n \"XXX\"]",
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
           "a:1:7: warning: '\xc3\xa9' is no tile (1 in this level)");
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
        file_of("lvl-10.txt", "o\nX\n"), file_of("lvl-9.txt", "-\nX\n"),
        file_of("README.txt", "Hello"),  file_of("level-9.png", "\x89PNG"),
        file_of("manifest.json", "{}"),
    };
    mg_memory_folder folder = mg_memory_folder_of("dir", files, MG_COUNT_OF(files));
    expect_source(&folder.source, NULL, "dir", MG_OK, "dir/lvl-9.txt:-\nX\ndir/lvl-10.txt:o\nX\n",
                  "");
}

TEST(what_a_folder_leaves_unread_is_named)
{
    const mg_memory_file files[] = {
        file_of("notes.txt", "To do\n-----\n- more pits\n- fewer koopas\n"),
        file_of("legend.json", "{\"=\": \"ground\"}"),
        file_of("a.txt", "-\nX\n"),
        file_of("b.csv", "-,-,-\nX,X,X\n"),
        file_of("make.py", "print()"),
        file_of("a.path.csv", "frame,x,y"),
    };
    static const char *const said[] = {"dir: warning: passed over b.csv, make.py, going by",
                                       "dir/notes.txt: warning: there is no level",
                                       "dir/legend.json: warning: there is no level"};
    mg_memory_folder folder = mg_memory_folder_of("dir", files, MG_COUNT_OF(files));
    for (size_t i = 0; i < MG_COUNT_OF(said); i++)
        expect_source(&folder.source, NULL, "dir", MG_OK, "dir/a.txt:-\nX\n", said[i]);
    expect_source(&folder.source, NULL, "notes.txt", MG_ERROR, "", "its lines are prose");
    folder.count = 2;
    expect_source(&folder.source, NULL, "dir", MG_ERROR, "", "this folder holds no levels");
}

TEST(a_broken_level_in_a_folder_is_no_stray)
{
    mg_memory_file records = file_of("a.jsonl", "{\"name\":1}\n{\"tiles\":[\"-\",\"X\"]}\n");
    mg_memory_folder alone = mg_memory_folder_of("dir", &records, 1);
    expect_source(&alone.source, NULL, "dir", MG_ERROR, "dir/a.jsonl#1:-\nX\n", "1:1: no level");
    static const char *const texts[] = {"", "My level\n--g-----XX\n", "aaaa\nbbbb\n",
                                        "{\"tiles\": 3}", "{\"level\": [\"--"};
    for (size_t i = 0; i < MG_COUNT_OF(texts); i++) {
        const mg_memory_file files[] = {file_of("a.txt", "-\nX\n"), file_of("b.txt", texts[i])};
        mg_memory_folder folder = mg_memory_folder_of("dir", files, MG_COUNT_OF(files));
        expect_source(&folder.source, NULL, "dir", MG_ERROR, "dir/a.txt:-\nX\n", "dir/b.txt");
    }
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

TEST(joined_files_may_each_have_a_byte_order_mark)
{
    expect("\xef\xbb\xbf-\nX\n\n\xef\xbb\xbfo\nX\n", MG_OK, "a#0:-\nX\na#1:o\nX\n", "");
}

TEST(a_json_list_gives_levels_until_it_is_cut_short)
{
    expect("[{\"tiles\":[\"]\",\"X\"]},\n [\"o\",\"X\"]]", MG_OK, "a#0:]\nX\na#1:o\nX\n", "");
    expect("[[\"--\",\"XX\"],\n", MG_ERROR, "a:--\nXX\n", "this list is never closed");
    expect("[[\"--\",\"XX\"], [\"-\" \"X\"]]", MG_ERROR, "a#0:--\nXX\n",
           "a:1:19: a comma is missing");
    expect("[\n]", MG_ERROR, "", "a:1:1: this list is empty");
}

TEST(pipes_and_markers_at_the_top_left_are_not_json)
{
    expect("[]--\n[]XX\n", MG_OK, "a:[]--\n[]XX\n", "");
    expect("{--}\nXXXX\n", MG_OK, "a:M--F\nXXXX\n", "");
}

TEST(sturgeon_s_markers_and_notes_are_understood)
{
    expect("-{-}\nXXXX\nMETA {\"type\": \"comment\"}\n", MG_OK, "a:-M-F\nXXXX\n", "");
    expect("-{\n---}\nXXXX\n", MG_OK, "a:-M--\n---F\nXXXX\n", "row 0 has 2 tiles");
    expect("-{,,}\nXX,,X\n", MG_OK, "a:-M--F\nXX--X\n",
           "a:1:3: warning: ',' is a cell left undecided (4");
}

TEST(implausible_content_gets_a_warning)
{
    static const char *const cases[][2] = {
        {"--------\n-YYYYYYY\n", "a:2:2: warning: 'Y' (winged spiky) makes up the floor"},
        {"-BB?BB--\n--------\nXXXXXXXX\n", "a:1:2: warning: 'B' (cannon barrel) hangs in the air"},
        {"--M--M--\nXXXXXXXX\n", "a:1:3: warning: 'M' (start) occurs more than once"},
        {"--xQx---\n--------\nXXXXXXXX\n", "a:1:3: warning: 'x' (path mark) forms no path"},
        {"xxxxxxxxxxxxxxxxxx\n------------------\nXXXXXXXXXXXXXXXXXX\n", "forms no path"},
        {"---xx---\nxxx--xxx\n", "nothing to stand on"},
        {"---xx---\nxxx--xxx\nXXX--XXX\n", ""},
        {"B-B-BB-B\nb-b-bb-b\nXXXXXXXX\n", ""},
    };
    for (size_t i = 0; i < MG_COUNT_OF(cases); i++)
        expect(cases[i][0], MG_OK, NULL, cases[i][1]);
}

TEST(unknown_symbols_beside_implausible_content_are_another_alphabet)
{
    expect("--BBBB----------P-P-\n--------------------\nXXXXXXXXXXXXXXXXXXXX\n", MG_ERROR, "",
           "a:1:17: 'P' is no Mario AI tile (2 in this level), and 'B' hangs");
}

static void expect_repeated(const char *head, const char *part, size_t times, const char *tail,
                            mg_status status, const char *said)
{
    mg_buffer text = {0};
    mg_buffer_puts(&text, head);
    for (size_t i = 0; i < times; i++)
        mg_buffer_puts(&text, part);
    mg_buffer_puts(&text, tail);
    expect(text.data, status, NULL, said);
    mg_buffer_free(&text);
}

TEST(other_layouts_are_refused_by_name)
{
    expect("HEIGHT=2;WIDTH=3;\n[0][e][0]\n[g][g][g]\n", MG_ERROR, "", "its cells are in brackets");
    expect("Dear reader,\nthis is not a level at all.\nYours\n", MG_ERROR, "", "no grid of tiles");
    expect_repeated("", "------XX:", 30, "\n", MG_ERROR, "one long string");
    expect_repeated("", "------XX\n", 30, "", MG_ERROR, "each line is a column");
    expect_repeated("M-----XX\n", "------XX\n", 30, "", MG_OK, "");
    expect_repeated("", "zz\nzz\n\n", 9, "", MG_ERROR, "a:10:1: the rest of this file is not read");
}

TEST(limits_apply_to_a_level_and_not_to_a_stream)
{
    expect_repeated("", "X\n", MG_MAX_ROWS, "", MG_OK, "");
    expect_repeated("", "X\n", MG_MAX_ROWS + 1, "", MG_ERROR,
                    "a:1025:1: a level has at most 1024 rows");
    expect_repeated("-\n", "X", MG_MAX_COLUMNS, "", MG_OK, "padded");
    expect_repeated("-\n", "X", MG_MAX_COLUMNS + 1, "", MG_ERROR, "at most 100000 columns");
    expect_repeated("", "[", 100, "", MG_ERROR, "nested more than 64 deep");
    expect_repeated("[", "[\"--\",\"XX\"],\n", (size_t)2 * MG_MAX_ROWS, "]", MG_OK, "");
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
        cmocka_unit_test(what_a_folder_leaves_unread_is_named),
        cmocka_unit_test(a_broken_level_in_a_folder_is_no_stray),
        cmocka_unit_test(a_name_gives_a_stem),
        cmocka_unit_test(joined_files_may_each_have_a_byte_order_mark),
        cmocka_unit_test(a_json_list_gives_levels_until_it_is_cut_short),
        cmocka_unit_test(pipes_and_markers_at_the_top_left_are_not_json),
        cmocka_unit_test(sturgeon_s_markers_and_notes_are_understood),
        cmocka_unit_test(implausible_content_gets_a_warning),
        cmocka_unit_test(unknown_symbols_beside_implausible_content_are_another_alphabet),
        cmocka_unit_test(other_layouts_are_refused_by_name),
        cmocka_unit_test(limits_apply_to_a_level_and_not_to_a_stream),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
