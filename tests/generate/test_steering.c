#include "support.h"

#include "setup.h"

TEST(a_miss_favours_the_structures_that_would_help)
{
    setup s;
    set_up(&s, MG_WORDS("require", "tag:pipe>=1"));
    const mg_library *library = s.generation.context.pieces;
    mg_steering_state steering = {0};
    mg_assembly level = {0};
    mg_metric_values values = {0};
    mg_steering_start(&steering, s.generation.steering);
    assert_false(mg_steering_judge(&steering, &level, &values));
    assert_string_equal(steering.missed.data, "tag:pipe 0");
    mg_steering_adjust(&steering);
    for (size_t i = 0; i < library->count; i++) {
        bool helps = mg_structure_is(&library->items[i], "tag:pipe");
        assert_true(helps ? steering.weight_factors.items[i] > 1
                          : steering.weight_factors.items[i] == 1);
        if (helps)
            MG_PUSH(&level.pieces, (mg_level_piece){.structure = &library->items[i]});
    }
    assert_true(mg_steering_judge(&steering, &level, &values));

    /* The next level starts from the library's own weights. */
    mg_steering_start(&steering, s.generation.steering);
    for (size_t i = 0; i < library->count; i++)
        assert_true(steering.weight_factors.items[i] == 1);
    mg_assembly_free(&level);
    mg_steering_state_free(&steering);
    tear_down(&s);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_miss_favours_the_structures_that_would_help),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
