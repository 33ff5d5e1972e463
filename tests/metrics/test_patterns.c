#include "support.h"

#include "mariogen/base/random.h"
#include "mariogen/metrics/patterns.h"

/* Adds the occurrences of `family`, or of all if it is NULL, as in "E1 2:3, R 2:3". */
static void describe(mg_buffer *out, const mg_occurrences *found, const char *family)
{
    for (size_t i = 0; i < found->count; i++) {
        mg_occurrence o = found->items[i];
        const mg_pattern_info *info = &mg_pattern_infos[o.pattern];
        if (!family || strcmp(info->family, family) == 0)
            mg_buffer_printf(out, "%s%s %d:%d", out->length > 0 ? ", " : "", info->code, o.left,
                             o.right);
    }
}

/* Frees `level`. */
static void expect(const char *family, const char *expected, mg_level level)
{
    mg_occurrences found = {0};
    mg_buffer text = {0};
    mg_find_patterns(&found, &level);
    describe(&text, &found, family);
    assert_string_equal(mg_buffer_text(&text), expected);
    mg_buffer_free(&text);
    free(found.items);
    mg_level_free(&level);
}

/* The levels are pictures, a row to a line. */
/* clang-format off */

TEST(a_horde_is_named_by_its_size)
{
    expect(NULL, "E1 1:2", SCREEN("-g-----", "XXXXXXX"));
    expect(NULL, "E2 1:3", SCREEN("-gk----", "XXXXXXX"));
    expect(NULL, "E3 1:4", SCREEN("-ggg---", "XXXXXXX"));
    expect(NULL, "E4 1:5", SCREEN("-gggg--", "XXXXXXX"));
    expect(NULL, "E4 1:7", SCREEN("-gggggg", "XXXXXXX"));
}

TEST(a_horde_is_evenly_spaced_in_one_row)
{
    expect(NULL, "E3 1:6", SCREEN("-g-g-g-", "XXXXXXX"));
    expect(NULL, "E1 1:2, E1 4:5", SCREEN("-g--g--", "XXXXXXX"));
    expect(NULL, "E2 1:3, E2 4:6", SCREEN("-gg-gg-", "XXXXXXX"));
    expect(NULL, "E1 1:2, E1 2:3", SCREEN("-K-----",
                                          "--g----",
                                          "XXXXXXX"));
}

TEST(a_straggler_is_not_a_lone_enemy)
{
    expect(NULL, "E2 2:4", SCREEN("g-gg", "XXXX"));
    expect(NULL, "E2 0:2", SCREEN("gg-------g-", "XXXXXXXXXXX"));
    expect(NULL, "E2 0:2, E1 10:11", SCREEN("gg--------g", "XXXXXXXXXXX"));
}

TEST(a_roof_is_low_and_covers_the_whole_horde)
{
    expect("enemy", "E2 1:3, R 1:3", SCREEN("-SS-",
                                            "----",
                                            "----",
                                            "-gg-",
                                            "XXXX"));
    expect("enemy", "E2 1:3", SCREEN("-S%-",
                                     "----",
                                     "-gg-",
                                     "XXXX"));
    expect("enemy", "E2 1:3", SCREEN("-SS-",
                                     "----",
                                     "----",
                                     "----",
                                     "-gg-",
                                     "XXXX"));
}

TEST(gaps_close_together_are_one_series)
{
    expect(NULL, "G1 1:3", SCREEN("X--X"));
    expect(NULL, "GM 1:13", SCREEN("X--XXXXXXXX--X"));
    expect(NULL, "G1 1:3, G1 12:14", SCREEN("X--XXXXXXXXX--X"));
    expect(NULL, "GM 1:8, GV 1:8", SCREEN("X--XX---X"));
}

TEST(an_island_divides_a_pit)
{
    expect("gap", "GM 1:7", SCREEN("---%%---",
                                   "X------X"));
    expect("gap", "G1 1:7", SCREEN("-%%%%---",
                                   "X------X"));
    expect("gap", "", SCREEN("-%%-",
                             "X||X"));
}

TEST(a_gap_enemy_has_nothing_under_it)
{
    expect("gap", "G1 1:4, GE 1:4", SCREEN("--K--",
                                           "-----",
                                           "X---X"));
    expect("gap", "G1 1:4", SCREEN("--g--",
                                   "SSS--",
                                   "X---X"));
}

TEST(a_pillar_gap_has_a_pillar_on_each_side)
{
    expect("gap", "G1 3:5, GP 3:5", SCREEN("-tt--#----",
                                           "-tt--#----",
                                           "XXX--XXXXX"));
    expect("gap", "G1 3:5", SCREEN("-tt--####-",
                                   "-tt--####-",
                                   "XXX--XXXXX"));
    expect("gap", "G1 3:5", SCREEN("-tt-------",
                                   "-tt--#----",
                                   "XXX--XXXXX"));
}

TEST(a_valley_is_named_by_its_walls_and_by_what_it_holds)
{
    expect("valley", "V 1:4, VN 1:4", SCREEN("#---tt",
                                             "#---tt",
                                             "XXXXXX"));
    expect("valley", "VP 2:5, VE 2:5", SCREEN("tt---TT",
                                              "tt-g-TT",
                                              "XXXXXXX"));
    expect("valley", "V 1:4, VR 1:4", SCREEN("--SS-",
                                             "-----",
                                             "#---#",
                                             "#g--#",
                                             "XXXXX"));
    expect("valley", "V 1:4, VE 1:4", SCREEN("--S--",
                                             "-----",
                                             "#---#",
                                             "#g--#",
                                             "XXXXX"));
}

TEST(a_valley_needs_two_walls_and_a_floor)
{
    expect("valley", "", SCREEN("#----",
                                "#---#",
                                "XXXXX"));
    expect("valley", "", SCREEN("#---B",
                                "#---b",
                                "XXXXX"));
    expect("valley", "", SCREEN("#---#",
                                "#---#",
                                "XX-XX"));
    expect("valley", "", SCREEN("#-#-------------#",
                                "#-#-------------#",
                                "XXXXXXXXXXXXXXXXX"));
}

TEST(each_tier_of_ledges_is_a_path)
{
    expect(NULL, "P2 1:4", SCREEN("-SQS-",
                                  "-----",
                                  "-----",
                                  "XXXXX"));
    expect(NULL, "P3 1:4", SCREEN("--%--",
                                  "-----",
                                  "-----",
                                  "-SQS-",
                                  "-----",
                                  "-----",
                                  "XXXXX"));
    expect(NULL, "P2 0:5", SCREEN("---SS",
                                  "SS---",
                                  "-----",
                                  "-----",
                                  "XXXXX"));
}

TEST(ledges_within_a_hop_are_one_path)
{
    expect(NULL, "P2 0:8, P2 15:16", SCREEN("S------S-------S",
                                            "----------------",
                                            "----------------",
                                            "XXXXXXXXXXXXXXXX"));
}

TEST(a_ledge_with_no_way_under_it_is_no_choice)
{
    expect("path", "", SCREEN("-SSS-",
                              "-----",
                              "XXXXX"));
    expect("path", "", SCREEN("-SSS#",
                              "----#",
                              "----#",
                              "XXXXX"));
    expect("path", "", SCREEN("-SSS-",
                              "-----",
                              "-----",
                              "-----"));
}

TEST(a_risk_and_a_reward_share_a_ledge)
{
    expect("path", "P2 1:4, RR 1:4", SCREEN("-g-o-",
                                            "-SSS-",
                                            "-----",
                                            "-----",
                                            "XXXXX"));
    expect("path", "P2 1:4", SCREEN("-g---",
                                    "-SSS-",
                                    "-----",
                                    "---o-",
                                    "XXXXX"));
    expect("path", "P2 1:4", SCREEN("---o-",
                                    "-SSS-",
                                    "-----",
                                    "-g---",
                                    "XXXXX"));
}

TEST(a_stair_has_three_short_steps)
{
    expect(NULL, "SU 1:5", SCREEN("----#",
                                  "--###",
                                  "-####",
                                  "XXXXX"));
    expect(NULL, "SD 0:3", SCREEN("#---",
                                  "##--",
                                  "###-",
                                  "XXXX"));
    expect(NULL, "", SCREEN("--##",
                            "-###",
                            "XXXX"));
    expect(NULL, "", SCREEN("-----#",
                            "--####",
                            "-#####",
                            "XXXXXX"));
}

TEST(a_valley_between_stairs_is_no_plain_valley)
{
    expect(NULL, "SU 1:4, SVN 4:6, SD 6:9", SCREEN("---#--#---",
                                                   "--##--##--",
                                                   "-###--###-",
                                                   "XXXXXXXXXX"));
    expect("stair", "SD 0:3, SVE 3:6, SU 6:9", SCREEN("#-------#",
                                                      "##-----##",
                                                      "###-g-###",
                                                      "XXXXXXXXX"));
    expect(NULL, "SU 1:5, G1 5:7, SVG 5:7, SD 7:10", SCREEN("---##--#---",
                                                            "--###--##--",
                                                            "-####--###-",
                                                            "XXXXX--XXXX"));
}

TEST(a_hill_and_two_stairs_up_hold_no_stair_valley)
{
    expect("stair", "SU 1:4, SD 7:10", SCREEN("---#####---",
                                              "--#######--",
                                              "-#########-",
                                              "XXXXXXXXXXX"));
    expect("stair", "SU 1:4, SU 6:9", SCREEN("---#----#",
                                             "--##---##",
                                             "-###--###",
                                             "XXXXXXXXX"));
}

/* clang-format on */

static mg_level floor_and_bricks(int32_t width, int32_t brick_row)
{
    mg_level level = {0};
    mg_level_reset(&level, width, MG_SCREEN_ROWS);
    memset(mg_level_row(&level, brick_row), 'S', (size_t)width);
    memset(mg_level_row(&level, MG_SCREEN_ROWS - 1), MG_GROUND, (size_t)width);
    return level;
}

TEST(a_ceiling_is_no_path)
{
    expect(NULL, "", floor_and_bricks(40, 5));
    expect(NULL, "", floor_and_bricks(3, 2));
    expect(NULL, "P2 0:3", floor_and_bricks(3, 5));
}

TEST(the_list_is_replaced)
{
    mg_level level = SCREEN("-g-", "XXX");
    mg_occurrences found = {0};
    mg_find_patterns(&found, &level);
    mg_find_patterns(&found, &level);
    assert_int_equal(found.count, 1);
    mg_level_free(&level);
    mg_find_patterns(&found, &level);
    assert_int_equal(found.count, 0);
    free(found.items);
}

TEST(the_widest_level_has_each_occurrence_once)
{
    mg_level piece = SCREEN("-tt---tt------------", "-tt-g-tt------------", "XXXXXXXXXXXX--XXXXXX");
    mg_level level = {0};
    mg_level_reset(&level, MG_MAX_COLUMNS, piece.height);
    for (int32_t row = 0; row < level.height; row++)
        for (int32_t column = 0; column < level.width; column++)
            mg_level_set(&level, column, row, mg_level_at(&piece, column % piece.width, row));
    mg_occurrences found = {0};
    mg_find_patterns(&found, &level);
    /* E1, VP, VE and G1. */
    assert_int_equal(found.count, 4 * (MG_MAX_COLUMNS / piece.width));
    free(found.items);
    mg_level_free(&level);
    mg_level_free(&piece);
}

/* Rolling ground under a scatter of tiles. */
static mg_level random_level(mg_random *random)
{
    static const char scatter[] = "ooooggS?%|tB2";
    mg_level level = {0};
    int32_t width = 1 + mg_random_below(random, 40);
    mg_level_reset(&level, width, 1 + mg_random_below(random, 20));
    int32_t ground = 2;
    for (int32_t column = 0; column < level.width; column++) {
        ground = mg_max(0, ground + mg_random_below(random, 5) - 2);
        for (int32_t row = 0; row < level.height; row++) {
            if (row >= level.height - ground)
                mg_level_set(&level, column, row, MG_GROUND);
            else if (mg_random_below(random, 4) == 0)
                mg_level_set(&level, column, row,
                             scatter[mg_random_below(random, sizeof scatter - 1)]);
        }
    }
    return level;
}

/* Also checks that the occurrences are in order and within the level. */
static void describe_all_but_rewards(mg_buffer *out, const mg_level *level)
{
    mg_occurrences found = {0};
    mg_find_patterns(&found, level);
    size_t kept = 0;
    int32_t column = 0;
    for (size_t i = 0; i < found.count; i++) {
        mg_occurrence o = found.items[i];
        assert_true(column <= o.left && o.left < o.right && o.right <= level->width);
        column = o.left;
        if (o.pattern != MG_PATTERN_RISK_AND_REWARD)
            found.items[kept++] = o;
    }
    found.count = kept;
    describe(out, &found, NULL);
    free(found.items);
}

TEST(loose_coins_matter_only_as_rewards)
{
    mg_random random = {.seed = 1};
    for (int32_t i = 0; i < 2000; i++) {
        mg_level level = random_level(&random);
        mg_buffer with = {0};
        mg_buffer without = {0};
        describe_all_but_rewards(&with, &level);
        for (int32_t tile = 0; tile < level.width * level.height; tile++)
            if (level.tiles[tile] == 'o')
                level.tiles[tile] = MG_AIR;
        describe_all_but_rewards(&without, &level);
        assert_string_equal(mg_buffer_text(&with), mg_buffer_text(&without));
        mg_buffer_free(&with);
        mg_buffer_free(&without);
        mg_level_free(&level);
    }
}

TEST(codes_and_tags_are_distinct)
{
    assert_int_equal(MG_PATTERNS, 23);
    for (size_t i = 0; i < MG_PATTERNS; i++) {
        for (size_t j = 0; j < i; j++) {
            assert_string_not_equal(mg_pattern_infos[i].code, mg_pattern_infos[j].code);
            assert_string_not_equal(mg_pattern_infos[i].tag, mg_pattern_infos[j].tag);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_horde_is_named_by_its_size),
        cmocka_unit_test(a_horde_is_evenly_spaced_in_one_row),
        cmocka_unit_test(a_straggler_is_not_a_lone_enemy),
        cmocka_unit_test(a_roof_is_low_and_covers_the_whole_horde),
        cmocka_unit_test(gaps_close_together_are_one_series),
        cmocka_unit_test(an_island_divides_a_pit),
        cmocka_unit_test(a_gap_enemy_has_nothing_under_it),
        cmocka_unit_test(a_pillar_gap_has_a_pillar_on_each_side),
        cmocka_unit_test(a_valley_is_named_by_its_walls_and_by_what_it_holds),
        cmocka_unit_test(a_valley_needs_two_walls_and_a_floor),
        cmocka_unit_test(each_tier_of_ledges_is_a_path),
        cmocka_unit_test(ledges_within_a_hop_are_one_path),
        cmocka_unit_test(a_ledge_with_no_way_under_it_is_no_choice),
        cmocka_unit_test(a_risk_and_a_reward_share_a_ledge),
        cmocka_unit_test(a_stair_has_three_short_steps),
        cmocka_unit_test(a_valley_between_stairs_is_no_plain_valley),
        cmocka_unit_test(a_hill_and_two_stairs_up_hold_no_stair_valley),
        cmocka_unit_test(a_ceiling_is_no_path),
        cmocka_unit_test(the_list_is_replaced),
        cmocka_unit_test(the_widest_level_has_each_occurrence_once),
        cmocka_unit_test(loose_coins_matter_only_as_rewards),
        cmocka_unit_test(codes_and_tags_are_distinct),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
