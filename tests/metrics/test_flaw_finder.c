#include "support.h"

#include "mariogen/base/random.h"
#include "mariogen/metrics/flaw_finder.h"
#include "mariogen/metrics/graph_metrics.h"

#define REWARDS MG_FLAW_BIT(MG_FLAW_REWARD_OUT_OF_REACH)

/* `expected` has "column,row " for each flaw, with rows counted up from the bottom. */
static void expect(unsigned kinds, const char *expected, mg_level level)
{
    mg_flaw_finder finder = {0};
    mg_flaws flaws = {0};
    mg_buffer found = {0};
    mg_find_flaws(&finder, &flaws, &level, NULL, kinds);
    for (size_t i = 0; i < flaws.count; i++)
        mg_buffer_printf(&found, "%d,%d ", flaws.items[i].cell.column,
                         level.height - 1 - flaws.items[i].cell.row);
    assert_string_equal(mg_buffer_text(&found), expected);
    mg_buffer_free(&found);
    free(flaws.items);
    mg_flaw_finder_free(&finder);
    mg_level_free(&level);
}

TEST(a_reward_may_be_five_rows_above_the_player)
{
    expect(REWARDS, "2,7 6,7 ",
           SCREEN("--o---Q--", "-o---Q---", "---------", "---------", "---------", "---------",
                  "M-------F", "XXXXXXXXX"));
}

TEST(walls_floors_and_the_flag_keep_a_reward_out_of_reach)
{
    expect(REWARDS, "3,1 6,1 10,1 ", SCREEN("--###------", "M-#o#-?-F-o", "XXXXXXXXXXX"));
}

TEST(a_running_jump_reaches_further_than_one_from_a_ledge)
{
    expect(REWARDS, "", SCREEN("M--------------------------o-F", "XXXXX-----------XXXXXXXXXXXXXX"));
    expect(REWARDS, "27,1 ",
           SCREEN("----M----------------------o-F", "----X-----------XXXXXXXXXXXXXX"));
    expect(REWARDS, "27,1 ",
           SCREEN("M--------------------------o-F", "XXXX------------XXXXXXXXXXXXXX"));
}

TEST(bricks_break_only_in_a_level_with_a_power_up)
{
    expect(REWARDS, "4,4 ",
           SCREEN("---###--", "---#o#--", "-Q-#S#--", "--------", "M------F", "XXXXXXXX"));
    expect(REWARDS, "",
           SCREEN("---###--", "---#o#--", "-?-#S#--", "--------", "M------F", "XXXXXXXX"));
}

TEST(a_hidden_block_is_a_step)
{
    expect(REWARDS, "",
           SCREEN("--o--", "-----", "-----", "-----", "--2--", "-----", "-----", "M---F", "XXXXX"));
}

TEST(a_threat_counts_once_within_twelve_columns_of_the_start)
{
    expect(MG_FLAW_BIT(MG_FLAW_THREAT_AT_START), "1,1 8,2 12,2 17,1 ",
           SCREEN("--------TT--*--------", "gk---M--TT--*----yg-F", "XXXXXXXXXXXXXXXXXXXXX"));
}

TEST(an_enemy_walks_toward_the_start_until_a_wall_or_a_pit)
{
    const unsigned pit = MG_FLAW_BIT(MG_FLAW_ENEMY_INTO_PIT);
    expect(pit, "8,1 ", SCREEN("M---rG--gg-F", "XX-XXXXXXXXX"));
    expect(pit, "", SCREEN("Mg--#-g----F", "XX-XXXXXXXXX"));
    expect(pit, "0,1 ", SCREEN("g----M-----F", "XX-XXXXXXXXX"));
    expect(pit, "5,4 ", SCREEN("-----k--", "----SS--", "--------", "M------F", "XX-XXXXX"));
}

TEST(each_faulty_pipe_is_one_flaw)
{
    expect(MG_PIPE_FLAWS, "", SCREEN("--tt--<>-------", "M-tt--[]--<>--F", "XXXXXXXXXXXXXXX"));
    expect(MG_PIPE_FLAWS, "2,2 6,2 ", SCREEN("--t---[]--", "M-t---[]-F", "XXXXXXXXXX"));
    expect(MG_FLAW_BIT(MG_FLAW_FLOATING_PIPE), "2,3 ",
           SCREEN("--tt--<>--", "--tt------", "M--------F", "XXXXXXXXXX"));
    expect(MG_FLAW_BIT(MG_FLAW_PIPE_WITHOUT_BODY), "6,3 ",
           SCREEN("--tt--<>--", "--tt------", "M--------F", "XXXXXXXXXX"));
}

TEST(each_well_is_one_trap)
{
    expect(MG_ALL_FLAWS, "2,1 7,1 ",
           SCREEN("M----------F", "XX---XX--XXX", "XX---XX--XXX", "XX---XX--XXX", "XX---XX--XXX",
                  "XX---XX--XXX", "XXXXXXXXXXXX"));
}

/* Fair moves are a part of what a good player can do, and a trap is what `traps` counts. */
TEST(random_levels_agree_with_their_movement_graphs)
{
    static const char tiles[] = "XXX%S2";
    mg_random random = {.seed = 7};
    mg_flaw_finder finder = {0};
    mg_flaws flaws = {0};
    mg_graph graph = {0};
    mg_level level = {0};
    size_t places = 0;
    for (int32_t round = 0; round < 400; round++) {
        mg_level_reset(&level, 40, round % 4 ? 16 : 70);
        for (int32_t i = 0; i < level.width * level.height; i++)
            if (mg_random_below(&random, 100) < 4 + round % 20)
                level.tiles[i] = tiles[mg_random_below(&random, sizeof tiles - 1)];
        mg_level_set(&level, 0, 8, MG_START);
        mg_level_set(&level, 0, 9, MG_GROUND);
        require(mg_graph_build(&graph, &level));
        mg_find_flaws(&finder, &flaws, &level, &graph, MG_FLAW_BIT(MG_FLAW_TRAP));
        assert_int_equal(flaws.count > 0, mg_find_traps(&graph, NULL) > 0);
        mg_jump_reach_build(&finder.reach, &level);
        for (size_t i = MG_GRAPH_PLACES; i < graph.vertices.count; i++, places++)
            assert_true(mg_jump_reach_touches(&finder.reach, graph.vertices.items[i]));
    }
    assert_true(places > 10000);
    mg_level_free(&level);
    mg_graph_free(&graph);
    free(flaws.items);
    mg_flaw_finder_free(&finder);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_reward_may_be_five_rows_above_the_player),
        cmocka_unit_test(walls_floors_and_the_flag_keep_a_reward_out_of_reach),
        cmocka_unit_test(a_running_jump_reaches_further_than_one_from_a_ledge),
        cmocka_unit_test(bricks_break_only_in_a_level_with_a_power_up),
        cmocka_unit_test(a_hidden_block_is_a_step),
        cmocka_unit_test(a_threat_counts_once_within_twelve_columns_of_the_start),
        cmocka_unit_test(an_enemy_walks_toward_the_start_until_a_wall_or_a_pit),
        cmocka_unit_test(each_faulty_pipe_is_one_flaw),
        cmocka_unit_test(each_well_is_one_trap),
        cmocka_unit_test(random_levels_agree_with_their_movement_graphs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
