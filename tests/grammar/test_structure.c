#include "soundness.h"

#include <string.h>

static void expect_mistakes(const char *name, const char *text, const char *const *said)
{
    mg_memory_file file = {name, text, strlen(text)};
    mg_memory_folder folder = mg_memory_folder_of("lib", &file, 1);
    mg_buffer messages = {0};
    mg_diag diag = collect_into(&messages);
    mg_library library;
    assert_int_equal(mg_library_read(&library, &folder.source, &mg_mario, "lib", &diag), MG_ERROR);
    for (; *said; said++)
        assert_contains(mg_buffer_text(&messages), *said);
    mg_library_free(&library);
    mg_buffer_free(&messages);
}

#define EXPECT_MISTAKES(name, text, ...)                                                           \
    expect_mistakes(name, text, (const char *const[]){__VA_ARGS__, NULL})

TEST(a_file_is_written_as_it_was_read)
{
    const char *text = "{\n"
                       "  \"format\": 1,\n"
                       "  \"row\": 13,\n"
                       "  \"tiles\": [\n"
                       "    \"-tt-\",\n"
                       "    \"XXXX\",\n"
                       "    \"XXXX\"\n"
                       "  ],\n"
                       "  \"connectors\": [\n"
                       "    {\"side\": \"left\", \"at\": 2},\n"
                       "    {\"side\": \"up\", \"at\": 3}\n"
                       "  ],\n"
                       "  \"ceiling\": 2,\n"
                       "  \"weight\": 0.25,\n"
                       "  \"tags\": [\"pipe\", \"a \\\"b\\\"\"],\n"
                       "  \"frequency\": 1,\n"
                       "  \"origin\": [\n"
                       "    {\"level\": \"a.txt\", \"column\": 7, \"row\": 13}\n"
                       "  ]\n"
                       "}\n";
    mg_library library = LIBRARY("pipe.json", text);
    mg_buffer written = {0};
    mg_structure_put_json(&written, &library.items[0]);
    assert_string_equal(library.items[0].name, "pipe");
    assert_string_equal(written.data, text);
    mg_buffer_free(&written);
    mg_library_free(&library);
}

TEST(tiles_alone_make_a_structure)
{
    mg_library library = LIBRARY("a.json", "{\"tiles\": [\"--#\", \"--#\", \"XXX\",]} // steps",
                                 "b.txt", "--#\r\n--#\r\nXXX\r\n");
    for (size_t i = 0; i < 2; i++) {
        const mg_structure *s = &library.items[i];
        assert_int_equal(s->row, 13);
        assert_true(s->weight == 1);
        assert_int_equal(s->ceiling, MG_NO_CEILING);
        assert_int_equal(s->connectors.count, 2);
        assert_int_equal(s->connectors.items[0].at, 1);
        assert_int_equal(s->connectors.items[1].side, MG_RIGHT);
        assert_int_equal(s->connectors.items[1].at, 0);
    }
    mg_library_free(&library);
}

TEST(a_roof_over_a_floor_is_a_ceiling)
{
    mg_library library = LIBRARY("cave.txt", "SS\n--\n--\n--\n--\n--\n--\n--\n--\n--\n--\nXX\nXX\n",
                                 "shelf.json", "{\"row\": 3, \"tiles\": [\"SS\"]}");
    assert_int_equal(library.items[0].ceiling, 3);
    assert_int_equal(library.items[1].ceiling, MG_NO_CEILING);
    mg_library_free(&library);
}

TEST(every_mistake_gets_its_place_and_fix)
{
    EXPECT_MISTAKES("a.json",
                    "{\n"
                    "  \"tiles\": [\n"
                    "    \"--Z-\",\n"
                    "    \"---\",\n"
                    "    \"XXXX\"\n"
                    "  ],\n"
                    "  \"row\": 14,\n"
                    "  \"connectors\": [{\"side\": \"left\", \"at\": 3}, {\"side\": \"rigth\"}],\n"
                    "  \"wieght\": 2\n"
                    "}\n",
                    "lib/a.json:3:8: 'Z' is no tile", "lib/a.json:4:9: this row has 3 tiles",
                    "lib/a.json:7:10: 3 rows from row 14", "lib/a.json:8:41: this connector is off",
                    "\"at\" is missing", "\"right\"", "lib/a.json:9:3:", "\"weight\"");
    EXPECT_MISTAKES("a.txt", "M-F\nXXX\n", "lib/a.txt:1:3: a structure holds one M");
    EXPECT_MISTAKES("a.json", "{}", "\"tiles\" is missing");
    EXPECT_MISTAKES("a.json", "{\"tiles\": []}", "there are no tiles");
    EXPECT_MISTAKES("a.json", "{\"format\": 2, \"cells\": 1}", "lib/a.json:1:12:");
    EXPECT_MISTAKES("notes.md", "", "holds no structures");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_file_is_written_as_it_was_read),
        cmocka_unit_test(tiles_alone_make_a_structure),
        cmocka_unit_test(a_roof_over_a_floor_is_a_ceiling),
        cmocka_unit_test(every_mistake_gets_its_place_and_fix),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
