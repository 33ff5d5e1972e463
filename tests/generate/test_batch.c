#include "support.h"

#include "setup.h"

static mg_status keep_record(void *context, const mg_generated_level *level)
{
    MG_PUSH((mg_strings *)context, mg_strdup(level->record.data));
    return MG_OK;
}

TEST(a_level_depends_on_neither_threads_nor_neighbours)
{
    setup s;
    set_up(&s, MG_WORDS("pieces", "6"));
    mg_strings all = {0};
    mg_strings some = {0};
    const int64_t numbers[] = {2, 7, 11};
    mg_batch whole = {.generation = &s.generation, .seed = 5, .count = 12, .threads = 1};
    mg_batch picked = {
        .generation = &s.generation, .seed = 5, .count = 3, .numbers = numbers, .threads = 3};
    require(mg_batch_run(&whole, keep_record, &all, NULL) == MG_OK && all.count == 12);
    require(mg_batch_run(&picked, keep_record, &some, NULL) == MG_OK && some.count == 3);
    for (size_t i = 0; i < some.count; i++)
        assert_string_equal(some.items[i], all.items[numbers[i]]);
    assert_true(mg_batch_has(&picked, 7));
    assert_false(mg_batch_has(&picked, 1));
    mg_strings_free(&all);
    mg_strings_free(&some);
    tear_down(&s);
}

TEST(giving_up_is_reported_once_and_delivers_nothing)
{
    setup s;
    set_up(&s, MG_WORDS("pieces", "2", "require", "gaps=50"));
    mg_strings records = {0};
    mg_buffer messages = {0};
    mg_diag diag = collect_into(&messages);
    mg_batch batch = {.generation = &s.generation, .count = 4, .threads = 2};
    assert_int_equal(mg_batch_run(&batch, keep_record, &records, &diag), MG_UNMET);
    assert_int_equal(records.count, 0);
    assert_contains(messages.data, "gave up on level-000000");
    assert_null(strstr(messages.data, "level-000001"));
    mg_buffer_free(&messages);
    tear_down(&s);
}

static uint64_t recipe_of(const char *const *pairs)
{
    setup s;
    set_up(&s, pairs);
    uint64_t recipe = mg_recipe(&s.generation);
    tear_down(&s);
    return recipe;
}

TEST(the_recipe_holds_what_changes_tiles_and_no_more)
{
    uint64_t plain = recipe_of(MG_WORDS("seed", "1"));
    assert_true(plain == recipe_of(MG_WORDS("seed", "2", "count", "9", "png", "", "output", "o",
                                            "pieces", "30")));
    assert_true(plain != recipe_of(MG_WORDS("pieces", "31")));
    assert_true(plain != recipe_of(MG_WORDS("air-overlap", "")));
    assert_true(plain != recipe_of(MG_WORDS("budget", "9")));
    assert_true(plain != recipe_of(MG_WORDS("require", "gaps=1")));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_level_depends_on_neither_threads_nor_neighbours),
        cmocka_unit_test(giving_up_is_reported_once_and_delivers_nothing),
        cmocka_unit_test(the_recipe_holds_what_changes_tiles_and_no_more),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
