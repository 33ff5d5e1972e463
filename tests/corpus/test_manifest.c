#include "support.h"

#include "mariogen/corpus/manifest.h"
#include "mariogen/generate/option_table.h"
#include <string.h>

#define LIBRARY "{\"role\": \"library\", \"kind\": \"built-in\", \"files\": {}}"
#define PLAN "{\"role\": \"plan\", \"kind\": \"file\", \"path\": \"p.json\", \"files\": {}}"

static mg_status load(mg_manifest *out, const char *options, const char *inputs, mg_buffer *said)
{
    char *text = mg_format(
        "{\"tool\": \"mariogen\", \"version\": \"0.1.0\", \"revision\": 1, \"seed\": "
        "\"18446744073709551615\", \"options\": {%s}, \"inputs\": [%s], \"files\": "
        "{\"level-000007.txt\": \"1\", \"level-000002.txt\": \"2\", \"level-000002.png\": \"3\"}}",
        options, inputs);
    mg_memory_file file = {"manifest.json", text, strlen(text)};
    mg_memory_folder folder = mg_memory_folder_of("out", &file, 1);
    static mg_diag diag;
    diag = collect_into(said);
    mg_status status = mg_manifest_load(out, &folder.source, "out/manifest.json", "/out", &diag);
    free(text);
    return status;
}

TEST(options_inputs_and_levels_are_read)
{
    mg_manifest manifest;
    mg_buffer said = {0};
    require(load(&manifest, "\"plan\": true, \"set\": [\"a=1\"]", PLAN "," LIBRARY, &said) ==
            MG_OK);
    assert_true(manifest.options.seed == UINT64_MAX);
    assert_true(mg_is_given(&manifest.options, "plan"));
    assert_contains(manifest.options.plan, "out/p.json");
    assert_int_equal(manifest.options.settings.count, 1);
    require(manifest.levels.count == 2);
    assert_int_equal(manifest.levels.items[0], 2);
    assert_int_equal(manifest.levels.items[1], 7);
    mg_manifest_free(&manifest);
}

TEST(a_manifest_obeys_the_rules_of_the_command_line)
{
    static const char *const cases[][3] = {
        {"\"widht\": 50", LIBRARY, "widht"},
        {"\"width\": 2", LIBRARY, "width"},
        {"\"width\": 50, \"pieces\": 3", LIBRARY, "do not go together"},
        {"\"redo\": \"1:5\"", LIBRARY, "--keep and --redo go together"},
        {"\"set\": [\"a=1\"]", LIBRARY, "is for a plan"},
        {"\"plan\": true", LIBRARY, "the other inputs"},
        {"\"pieces\": 3", LIBRARY "," LIBRARY, "one library"},
    };
    for (size_t i = 0; i < MG_COUNT_OF(cases); i++) {
        mg_manifest manifest;
        mg_buffer said = {0};
        assert_int_equal(load(&manifest, cases[i][0], cases[i][1], &said), MG_ERROR);
        assert_contains(said.data, "out/manifest.json:");
        assert_contains(said.data, cases[i][2]);
        mg_buffer_free(&said);
        mg_manifest_free(&manifest);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(options_inputs_and_levels_are_read),
        cmocka_unit_test(a_manifest_obeys_the_rules_of_the_command_line),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
