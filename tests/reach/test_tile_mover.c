/* Movement in a described game: crypt, whose jump is 2 up and 4 across. */
#include "support.h"

#include "mariogen/os/disk.h"
#include "mariogen/reach/graph.h"

static bool reaches_in(const char *name, uint32_t open, mg_level level)
{
    mg_game game;
    mg_graph graph = {0};
    require(mg_game_read(&game, &mg_disk, name, NULL) == MG_OK);
    require(mg_graph_build_in(&graph, &level, &game, (mg_graph_scope){.open = open}));
    bool reached = graph.first_in.items[MG_GRAPH_FLAG + 1] > graph.first_in.items[MG_GRAPH_FLAG];
    mg_graph_free(&graph);
    mg_level_free(&level);
    return reached;
}

#define REACHES(...) reaches_in("crypt", 0, LEVEL(__VA_ARGS__))

TEST(a_jump_is_as_long_and_as_high_as_the_description_says)
{
    assert_true(REACHES("-----", "-----", "S---G", "#---#"));
    assert_false(REACHES("------", "------", "S----G", "#----#"));
    assert_true(REACHES("-G", "-#", "S#", "##"));
    assert_false(REACHES("-G", "-#", "-#", "S#", "##"));
}

TEST(a_climb_shortens_a_jump_and_a_drop_lengthens_it)
{
    assert_true(REACHES("---G", "---#", "S--#", "#--#"));
    assert_false(REACHES("----G", "----#", "S---#", "#---#"));
    assert_true(REACHES("------", "S-----", "#-----", "#----G", "#----#"));
    assert_false(REACHES("-------", "S------", "#------", "#-----G", "#-----#"));
}

TEST(there_is_no_jump_without_headroom_or_through_a_wall)
{
    assert_false(REACHES("####", "S--G", "#--#"));
    assert_false(REACHES("--#--", "--#--", "S-#-G", "#####"));
    assert_false(REACHES("G", "#", "S", "#"));
    assert_true(REACHES("G", "=", "S", "#"));
}

TEST(a_hazard_is_neither_crossed_nor_stood_on)
{
    assert_false(REACHES("#####", "S-^-G", "#####"));
    assert_false(REACHES("-------", "S-----G", "#^^^^^#"));
    assert_true(REACHES("-----", "S-^-G", "#####"));
}

TEST(a_ladder_goes_both_ways_and_a_fall_has_no_limit)
{
    assert_true(REACHES("-G", "H#", "H#", "H#", "H#", "HS", "##"));
    assert_true(REACHES("-S", "H#", "H#", "H#", "H#", "HG", "##"));
    mg_level shaft = {0};
    mg_level_reset(&shaft, 2, 200);
    memcpy(shaft.tiles, "S-#-", 4);
    memcpy(mg_level_row(&shaft, 198), "-G##", 4);
    assert_true(reaches_in("crypt", 0, shaft));
}

TEST(a_goal_in_mid_air_must_be_touched)
{
    assert_true(REACHES("--G", "---", "S--", "###"));
    assert_false(REACHES("--G", "---", "---", "S--", "###"));
    assert_true(REACHES("G", "-", "S", "#"));
    assert_true(REACHES("S--", "#--", "#--", "#G-", "#--"));
    assert_true(REACHES("S", "-", "G", "-"));
}

TEST(a_gate_opens_with_its_own_pair)
{
    assert_false(reaches_in("crypt", 1, LEVEL("S-B-G", "#####")));
    assert_true(reaches_in("crypt", 2, LEVEL("S-B-G", "#####")));
}

TEST(from_above_a_door_leads_through_the_wall_only_to_another)
{
    assert_true(reaches_in("zelda", 0, LEVEL("LFDWWDFG", "WWWWWWWW")));
    assert_false(reaches_in("zelda", 0, LEVEL("LFDWWFFG", "WWWWWWWW")));
    assert_false(reaches_in("zelda", 0, LEVEL("LFPFG", "FFPFF")));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_jump_is_as_long_and_as_high_as_the_description_says),
        cmocka_unit_test(a_climb_shortens_a_jump_and_a_drop_lengthens_it),
        cmocka_unit_test(there_is_no_jump_without_headroom_or_through_a_wall),
        cmocka_unit_test(a_hazard_is_neither_crossed_nor_stood_on),
        cmocka_unit_test(a_ladder_goes_both_ways_and_a_fall_has_no_limit),
        cmocka_unit_test(a_goal_in_mid_air_must_be_touched),
        cmocka_unit_test(a_gate_opens_with_its_own_pair),
        cmocka_unit_test(from_above_a_door_leads_through_the_wall_only_to_another),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
