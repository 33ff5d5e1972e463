#include "support.h"

#include <math.h>

#include "mariogen/level/reader.h"
#include "mariogen/metrics/graph_metrics.h"
#include "mariogen/os/disk.h"

static double negative_space;

static mg_graph_metrics measure(mg_level level)
{
    mg_graph graph = {0};
    require(mg_graph_build(&graph, &level));
    mg_graph_metrics m = mg_measure_graph(&graph, &level);
    negative_space = mg_negative_space(&graph, &level);
    mg_graph_free(&graph);
    mg_level_free(&level);
    return m;
}

static mg_graph_metrics measure_file(const char *path)
{
    mg_named_level named;
    require(mg_read_level(&named, &mg_disk, NULL, path, NULL) == MG_OK);
    free(named.name);
    return measure(named.level);
}

TEST(flat_ground_is_walked)
{
    mg_graph_metrics m = measure(SCREEN("M--------F", "XXXXXXXXXX"));
    assert_int_equal(m.jumps + m.induced_jumps + m.dead_ends + m.backtrack + m.traps, 0);
    assert_true(m.path_share == 10.0 / 150);
    assert_true(negative_space == 50.0 / 150); /* his own row, and the four that he jumps */
}

TEST(a_pit_or_an_enemy_induces_a_jump_and_a_step_does_not)
{
    mg_graph_metrics m = measure(SCREEN("--------------------------------#########",
                                        "M---------------------g---------########F",
                                        "XXXXXXXXXX--XXXXXXXXXXXXXXXXXXXXXXXXXXXXX"));
    assert_int_equal(m.jumps, 3);
    assert_int_equal(m.induced_jumps, 2);
}

TEST(a_blind_branch_counts_from_five_columns)
{
    assert_int_equal(
        measure(SCREEN("----#####---", "--------#---", "M-------#--F", "XXXXXXXXXXXX")).dead_ends,
        0);
    assert_int_equal(
        measure(SCREEN("----########---", "-----------#---", "M----------#--F", "XXXXXXXXXXXXXXX"))
            .dead_ends,
        1);
    assert_int_equal(measure_file("tests/fixtures/hard/dead-end-above.txt").dead_ends, 1);
    assert_int_equal(measure_file("tests/fixtures/hard/dead-end-below.txt").backtrack, 0);
}

TEST(a_switchback_is_backtracking_and_no_dead_end)
{
    mg_graph_metrics m = measure_file("tests/fixtures/mazes/serpentine.txt");
    assert_int_equal(m.dead_ends, 0);
    assert_in_range(m.backtrack, 2 * 175, 2 * 182);
}

TEST(a_trap_has_no_way_on_and_no_pit)
{
    mg_graph_metrics m = measure(
        SCREEN("M------", "##--##-", "##--##-", "##--##-", "##--##-", "##--##F", "XXXXXXX"));
    assert_int_equal(m.traps, 2);
    m = measure_file("tests/fixtures/hard/pit-11.txt");
    assert_int_equal(m.traps, 0);
    assert_int_equal(m.jumps, -1);
    assert_true(isnan(m.path_share));
}

TEST(he_may_start_over_a_pit_or_past_the_flag)
{
    assert_int_equal(measure(SCREEN("M-F", "-XX")).backtrack, -1);
    assert_true(negative_space == 0);
    assert_int_equal(measure(SCREEN("F-M", "XXX")).backtrack, 0);
    assert_int_equal(measure(LEVEL("XX", "XX")).jumps, -1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(flat_ground_is_walked),
        cmocka_unit_test(a_pit_or_an_enemy_induces_a_jump_and_a_step_does_not),
        cmocka_unit_test(a_blind_branch_counts_from_five_columns),
        cmocka_unit_test(a_switchback_is_backtracking_and_no_dead_end),
        cmocka_unit_test(a_trap_has_no_way_on_and_no_pit),
        cmocka_unit_test(he_may_start_over_a_pit_or_past_the_flag),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
