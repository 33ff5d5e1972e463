#include "support.h"

#include "generate/generate_one.h"
#include "mariogen/level/reader.h"
#include "setup.h"

static void check_only_the_range_changes(const char *const *pairs)
{
    setup s;
    set_up(&s, pairs);
    mg_named_level kept;
    require(mg_read_level(&kept, &mg_disk, NULL, s.options.keep, NULL) == MG_OK);
    mg_level_worker worker = {0};
    for (int64_t index = 0; index < 10; index++) {
        mg_generated_level level = {.index = index};
        mg_batch batch = {.generation = &s.generation, .seed = 1};
        mg_level_worker_start(&worker, &batch, &level, 1);
        require(mg_generate_one(&worker, &batch, &level, NULL) == MG_OK);
        const mg_level *made = &worker.assembly.level;
        require(made->width == kept.level.width && made->height == kept.level.height);
        int32_t changed = 0;
        for (int32_t i = 0; i < made->width * made->height; i++) {
            if (made->tiles[i] != kept.level.tiles[i]) {
                assert_in_range(i % made->width, 60, 100);
                changed++;
            }
        }
        assert_true(changed > 0);
        for (size_t i = 0; i < worker.assembly.pieces.count; i++)
            assert_in_range(worker.assembly.pieces.items[i].corner.column, 60, 100);
    }
    mg_level_worker_free(&worker);
    mg_named_level_free(&kept);
    tear_down(&s);
}

TEST(the_grammar_joins_new_columns_to_the_kept_ones)
{
    check_only_the_range_changes(MG_WORDS("keep", "levels/plains.txt", "redo", "60:100"));
}

TEST(a_window_is_cut_from_what_a_plan_draws)
{
    check_only_the_range_changes(MG_WORDS("keep", "levels/plains.txt", "redo", "60:100", "plan",
                                          "structures/plans/two-selectors.json"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_grammar_joins_new_columns_to_the_kept_ones),
        cmocka_unit_test(a_window_is_cut_from_what_a_plan_draws),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
