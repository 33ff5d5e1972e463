#include "support.h"

#include "mariogen/level/reader.h"
#include "mariogen/os/disk.h"
#include "mariogen/reach/route_search.h"

typedef struct {
    bool through;
    mg_cell furthest;
    bool trap;
    mg_cell in_well;
} findings;

static findings survey(const mg_level *level)
{
    mg_terrain terrain = {0};
    mg_route_search route_search = {0};
    findings found = {0};
    mg_terrain_of_level(&terrain, level);
    mg_search_area search_area = {&terrain, 0, mg_level_finish(level).column, 0};
    (void)mg_level_ceiling(level, &search_area.top);
    mg_cell start = mg_level_start(level);
    start.row = mg_terrain_next_place(&terrain, start.column, start.row);
    found.through = mg_route_through(&route_search, search_area, &start, 1, 0, &found.furthest);
    found.trap = mg_find_possible_trap(&route_search, search_area, false, &found.in_well);
    mg_route_search_free(&route_search);
    mg_terrain_free(&terrain);
    return found;
}

static findings survey_once(mg_level level)
{
    findings found = survey(&level);
    mg_level_free(&level);
    return found;
}

TEST(a_capped_pipe_cuts_the_route)
{
    findings found = survey_once(SCREEN("----####---", "----####---", "-----tt----", "-----tt----",
                                        "-----tt----", "-M---tt--F-", "XXXXXXXXXXX"));
    assert_false(found.through);
    assert_int_equal(found.furthest.column, 4);
}

TEST(a_route_may_turn_back)
{
    findings found = survey_once(SCREEN("-----#######---", "-----------#---", "-----------#---",
                                        "-##--------#---", "-----------#---", "---------M-#-F-",
                                        "XXXXXXXXXXXXXXX"));
    assert_true(found.through);
    assert_false(found.trap);
}

TEST(a_well_is_too_deep_to_leave)
{
    findings deep = survey_once(
        SCREEN("M------", "##--##-", "##--##-", "##--##-", "##--##-", "##--##F", "XXXXXXX"));
    assert_true(deep.through);
    assert_true(deep.trap);
    assert_int_equal(deep.in_well.column, 3);
    assert_int_equal(deep.in_well.row, 14);
    assert_false(
        survey_once(SCREEN("M------", "##--##-", "##--##-", "##--##-", "##--##F", "XXXXXXX")).trap);
}

TEST(a_hole_to_die_in_or_a_lid_makes_it_no_well)
{
    assert_false(survey_once(SCREEN("M------", "##--##-", "##--##-", "##--##-", "##--##-",
                                    "##--##F", "XX-XXXX"))
                     .trap);
    assert_false(survey_once(SCREEN("M------", "######-", "##--##-", "##--##F", "XXXXXXX")).trap);
}

TEST(the_top_of_a_ceiling_is_no_route)
{
    mg_level level = LEVEL("--------", "--------", "#-######", "-----#--", "#----#--", "-----#--",
                           "M----#-F", "XXXXXXXX");
    assert_false(survey(&level).through);
    for (int32_t column = 0; column < 5; column++)
        mg_level_set(&level, column, 2, MG_AIR);
    assert_true(survey_once(level).through);
}

TEST(every_original_has_a_fair_route)
{
    char *path = reference_path("levels/original");
    if (!path)
        skip();
    mg_levels levels = {0};
    assert_int_equal(mg_read_levels(&levels, &mg_disk, NULL, (const char *[]){path}, 1, NULL),
                     MG_OK);
    assert_int_equal(levels.count, 15);
    for (size_t i = 0; i < levels.count; i++) {
        findings found = survey(&levels.items[i].level);
        if (!found.through)
            fail_msg("%s stops at column %d", levels.items[i].name, found.furthest.column);
    }
    mg_levels_free(&levels);
    free(path);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_capped_pipe_cuts_the_route),
        cmocka_unit_test(a_route_may_turn_back),
        cmocka_unit_test(a_well_is_too_deep_to_leave),
        cmocka_unit_test(a_hole_to_die_in_or_a_lid_makes_it_no_well),
        cmocka_unit_test(the_top_of_a_ceiling_is_no_route),
        cmocka_unit_test(every_original_has_a_fair_route),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
