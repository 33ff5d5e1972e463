#include "support.h"

#include "generate/generators.h"
#include "setup.h"

static void assert_refused(const char *const *pairs, const char *message)
{
    mg_generate_options options = options_of(pairs);
    mg_buffer said = {0};
    mg_diag diag = collect_into(&said);
    assert_int_equal(mg_check_generate_options(&options, MG_NOWHERE, &diag), MG_ERROR);
    assert_contains(said.data, message);
    mg_buffer_free(&said);
}

TEST(each_kind_of_rule_is_applied)
{
    assert_refused(MG_WORDS("width", "50", "pieces", "3"), "do not go together");
    assert_refused(MG_WORDS("keep", "a"), "--keep and --redo go together");
    assert_refused(MG_WORDS("style", "0.5"), "--style is for a model");
    assert_refused(MG_WORDS("manifest", "m", "budget", "9"), "takes --budget from the manifest");
}

TEST(the_table_names_only_generators_that_exist)
{
    MG_EACH_GENERATE_OPTION(option)
    {
        size_t named = 0;
        for (const mg_generator *const *row = mg_generators; *row; row++)
            named += mg_has_word(option->only_for, (*row)->name) +
                     mg_has_word(option->not_for, (*row)->name);
        assert_int_equal(named, mg_word_count(option->only_for) + mg_word_count(option->not_for));
    }
}

TEST(recorded_options_read_back_as_they_were_written)
{
    setup s;
    set_up(&s, MG_WORDS("width", "50", "air-overlap", "", "budget", "999999999999", "require",
                        "tag:pipe>=1", "require", "gaps=1"));
    mg_buffer text = {0};
    mg_write_recorded_options(&(mg_json_writer){.out = &text}, NULL, &s.generation.options,
                              s.generation.generator, false);
    assert_string_equal(text.data,
                        "{\"width\": 50, \"air_overlap\": true, \"paper\": false, \"png\": false, "
                        "\"budget\": 999999999999, \"require\": [\"tag:pipe>=1\", \"gaps=1\"]}");
    mg_json *json = NULL;
    require(mg_json_parse(&json, text.data, MG_IN_FILE("m"), NULL) == MG_OK);
    mg_generate_options read = mg_default_generate_options();
    mg_read_recorded_options(&read, json, mg_json_root(json));
    assert_memory_equal(read.given, s.options.given, sizeof read.given);
    assert_int_equal(read.budget, 999999999999);
    require(read.require.count == 2);
    assert_string_equal(read.require.items[1], "gaps=1");
    mg_release_values(&read, mg_generate_option_table);
    mg_json_free(json);
    mg_buffer_free(&text);
    tear_down(&s);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_kind_of_rule_is_applied),
        cmocka_unit_test(the_table_names_only_generators_that_exist),
        cmocka_unit_test(recorded_options_read_back_as_they_were_written),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
