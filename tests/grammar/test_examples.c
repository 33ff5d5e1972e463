/* Seeded properties of levels made from the project's own examples. */
#include "soundness.h"

TEST(each_example_gives_sound_and_distinct_levels)
{
    mg_levels all = levels_at("levels");
    assert_true(all.count >= 6);
    for (size_t i = 0; i < all.count; i++) {
        mg_levels one = {&all.items[i], 1, 1};
        for (uint64_t seed = 0; seed < 5; seed++)
            assert_examples_give_levels(&one, seed, (mg_assembly_options){.pieces = 30}, 100);
        assert_examples_give_levels(&one, 5,
                                    (mg_assembly_options){.width = 137, .air_overlap = true}, 100);
    }
    mg_levels_free(&all);
}

TEST(all_the_examples_together_do_too)
{
    mg_levels all = levels_at("levels");
    for (uint64_t seed = 0; seed < 4; seed++) {
        mg_assembly_options options = {
            .pieces = 30, .width = seed < 2 ? 0 : 90, .air_overlap = seed % 2 == 1};
        assert_examples_give_levels(&all, seed, options, 100);
    }
    assert_examples_give_levels(&all, 0, (mg_assembly_options){.width = 5000}, 1);
    mg_levels_free(&all);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_example_gives_sound_and_distinct_levels),
        cmocka_unit_test(all_the_examples_together_do_too),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
