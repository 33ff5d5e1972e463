/* Movement in a described game: crypt, whose jump is 2 up and 4 across. */
#include "support.h"

#include "mariogen/os/disk.h"
#include "mariogen/reach/graph.h"

static bool reaches(const mg_game *game, uint32_t open, const mg_level *level)
{
    mg_graph graph = {0};
    require(mg_graph_build_in(&graph, level, game, (mg_graph_scope){.open = open}));
    bool reached = graph.first_in.items[MG_GRAPH_FLAG + 1] > graph.first_in.items[MG_GRAPH_FLAG];
    mg_graph_free(&graph);
    return reached;
}

static bool reaches_in(const char *name, uint32_t open, mg_level level)
{
    mg_game game;
    require(mg_game_read(&game, &mg_disk, name, NULL) == MG_OK);
    bool reached = reaches(&game, open, &level);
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

static void expect_routes(const char *name, mg_level level, bool by_hard_moves)
{
    mg_game game;
    require(mg_game_read(&game, &mg_disk, name, NULL) == MG_OK);
    assert_false(reaches(&game, 0, &level));
    require(mg_allow_hard_moves(&game));
    assert_int_equal(reaches(&game, 0, &level), by_hard_moves);
    mg_level_free(&level);
}

#define ONLY_HARD(game, ...) expect_routes(game, LEVEL(__VA_ARGS__), true)
#define NEVER(game, ...) expect_routes(game, LEVEL(__VA_ARGS__), false)

TEST(the_longest_jump_is_a_hard_move)
{
    ONLY_HARD("megaman", "------", "------", "P----G", "#----#");
    NEVER("megaman", "-------", "-------", "P-----G", "#-----#");
}

TEST(a_level_one_screen_wide_may_wrap)
{
    ONLY_HARD("kid-icarus", "P#G", "###");
    ONLY_HARD("kid-icarus", "--#-G-", "--#-#-", "-P#---", "-##---");
    NEVER("kid-icarus", "P#--------------G", "#################");
    NEVER("megaman", "@@@", "P#G", "###");
}

TEST(a_jump_may_pass_over_the_top_but_not_over_a_wall_that_reaches_it)
{
    ONLY_HARD("megaman", "P--G", "#--#");
    NEVER("megaman", "P-#-G", "#####");
}

TEST(a_ladder_may_be_caught_from_under_its_foot)
{
    ONLY_HARD("megaman", "G", "|", "-", "-", "-", "P", "#");
    NEVER("megaman", "G", "|", "-", "-", "-", "-", "P", "#");
    NEVER("megaman", "G", "|", "#", "-", "P", "#");
}

TEST(a_tile_that_may_be_entered_is_still_footing)
{
    ONLY_HARD("metroid", "P", "B", "G", "#");
    ONLY_HARD("metroid", "P^G", "###");
    ONLY_HARD("metroid", "P^--G", "BBBBB");
    NEVER("metroid", "P", "#", "G", "#");
}

TEST(an_enemy_may_be_stood_on)
{
    ONLY_HARD("metroid", "P-------------G", "#EEEEEEEEEEEEE#");
}

TEST(a_bridge_crosses_one_tile_of_water)
{
    ONLY_HARD("zelda", "LFPFG");
    NEVER("zelda", "LFPPFG");
    NEVER("zelda", "LFIWFG");
}

TEST(what_fills_a_room_is_its_floor)
{
    ONLY_HARD("zelda", "WWWWWWW", "LDPPPDG", "WWWWWWW");
    NEVER("zelda", "WWWWWWW", "LDPPPFG", "WWWWWWW");
    ONLY_HARD("zelda", "WWWWWWW", "LD---DG", "WWWWWWW");
    NEVER("zelda", "WWW-WWW", "LD---DG", "WWWWWWW");
}

TEST(a_pushed_block_needs_room_and_stays_in_the_way)
{
    ONLY_HARD("zelda", "LBF", "WGW");
    NEVER("zelda", "LBW", "WGW");
    NEVER("zelda", "LBFG");
}

TEST(stairs_lead_to_all_other_stairs)
{
    ONLY_HARD("zelda", "GSWSWSL");
    ONLY_HARD("zelda", "LSWSWSG");
    NEVER("zelda", "LSWFG");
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
        cmocka_unit_test(the_longest_jump_is_a_hard_move),
        cmocka_unit_test(a_level_one_screen_wide_may_wrap),
        cmocka_unit_test(a_jump_may_pass_over_the_top_but_not_over_a_wall_that_reaches_it),
        cmocka_unit_test(a_ladder_may_be_caught_from_under_its_foot),
        cmocka_unit_test(a_tile_that_may_be_entered_is_still_footing),
        cmocka_unit_test(an_enemy_may_be_stood_on),
        cmocka_unit_test(a_bridge_crosses_one_tile_of_water),
        cmocka_unit_test(what_fills_a_room_is_its_floor),
        cmocka_unit_test(a_pushed_block_needs_room_and_stays_in_the_way),
        cmocka_unit_test(stairs_lead_to_all_other_stairs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
