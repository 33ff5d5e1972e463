#include "support.h"

#include "mariogen/base/json_peek.h"
#include "mariogen/base/json_writer.h"
#include <string.h>

TEST(layouts_nest)
{
    mg_buffer text = {0};
    mg_json_writer json = {.out = &text};
    mg_json_open_object(&json, NULL, MG_JSON_LINES);
    mg_json_open_array(&json, "a", MG_JSON_ONE_LINE);
    mg_json_write_integer(&json, NULL, -1);
    mg_json_open_object(&json, NULL, MG_JSON_COMPACT);
    mg_json_write_bool(&json, "b", true);
    mg_json_write_string(&json, "\"", NULL);
    mg_json_close(&json);
    mg_json_close(&json);
    mg_json_write_number(&json, "c", 0.1);
    mg_json_finish(&json);
    assert_string_equal(text.data,
                        "{\n  \"a\": [-1, {\"b\":true,\"\\\"\":null}],\n  \"c\": 0.1\n}\n");
    mg_buffer_free(&text);
}

TEST(peeking_finds_only_top_level_members)
{
    const char *line = "{ \"s\": \"\\\"index\\\":1\", \"o\": [{\"index\": 2}], \"index\" : 34 }";
    size_t length = 0;
    const char *value = mg_json_peek(line, "index", &length);
    require(value);
    assert_int_equal(length, 2);
    assert_memory_equal(value, "34", 2);
    assert_null(mg_json_peek(line, "inde", &length));
    assert_null(mg_json_peek("{\"a\": \"cut short", "index", &length));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(layouts_nest),
        cmocka_unit_test(peeking_finds_only_top_level_members),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
