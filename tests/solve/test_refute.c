#include "support.h"

#include <stdio.h>
#include <string.h>

#include "mariogen/level/reader.h"
#include "mariogen/os/disk.h"
#include "mariogen/solve/solve.h"
#include "solve/refute.h"

static void fill(mg_level *level, mg_rect area, char symbol)
{
    for (int32_t row = area.top; row < area.bottom; row++)
        for (int32_t column = area.left; column < area.right; column++)
            mg_level_set(level, column, row, symbol);
}

/* Two rows of ground, with the start in column 2 and the finish in the last column but two. */
static mg_level plain(int32_t width, int32_t height)
{
    mg_level level = {0};
    mg_level_reset(&level, width, height);
    fill(&level, (mg_rect){0, height - 2, width, height}, MG_GROUND);
    mg_level_set(&level, 2, height - 3, MG_START);
    mg_level_set(&level, width - 3, height - 3, MG_FINISH);
    return level;
}

static mg_level with_pit(int32_t width)
{
    mg_level level = plain(70, 16);
    fill(&level, (mg_rect){30, 14, 30 + width, 16}, MG_AIR);
    return level;
}

static mg_level with_wall(int32_t height)
{
    mg_level level = plain(70, 16);
    fill(&level, (mg_rect){30, 14 - height, 31, 14}, '#');
    return level;
}

static mg_level with(mg_level level, int32_t column, int32_t row, char symbol)
{
    mg_level_set(&level, column, row, symbol);
    return level;
}

/* Frees the level. A reason of "" expects no refutation. */
static void expect(mg_level level, const char *expected)
{
    mg_buffer reason = {0};
    bool refuted = mg_refute(&level, MG_SMALL, NULL, &reason);
    assert_string_equal(mg_buffer_text(&reason), expected);
    assert_int_equal(refuted, expected[0] != '\0');
    mg_buffer_free(&reason);
    mg_level_free(&level);
}

static bool is_refuted(const mg_level *level)
{
    mg_buffer reason = {0};
    bool refuted = mg_refute(level, MG_SMALL, NULL, &reason);
    mg_buffer_free(&reason);
    return refuted;
}

TEST(names_each_kind_of_obstacle)
{
    expect(with_pit(12), "pit of 12 at columns 30-41");
    expect(with_wall(5), "wall of 5 at column 30");
    expect(SCREEN("#############---", //
                  "------------#---", //
                  "-M----------#--F", //
                  "XXXXXXXXXXXXXXXX"),
           "no opening at column 12");
    expect(SCREEN("###-----", //
                  "-M-#---F", //
                  "XXXXXXXX"),
           "the start at column 1 is boxed in");
    expect(SCREEN("-M-------------F", //
                  "----------XXXXXX"),
           "the start falls into a pit at columns 0-9");
}

TEST(appends_to_the_reason)
{
    mg_level level = with_wall(6);
    mg_buffer reason = {0};
    mg_buffer_puts(&reason, "why: ");
    assert_true(mg_refute(&level, MG_SMALL, NULL, &reason));
    assert_string_equal(mg_buffer_text(&reason), "why: wall of 6 at column 30");
    mg_buffer_free(&reason);
    mg_level_free(&level);
}

TEST(knows_the_widest_pit_for_each_landing)
{
    static const int32_t widest[] = {7, 8, 10, 10, 11, 12, 12, 13, 14, 14, 15, 16, 16};
    for (int32_t i = 0; i < (int32_t)MG_COUNT_OF(widest); i++) {
        for (int32_t extra = 0; extra <= 1; extra++) {
            mg_level level = {0};
            mg_level_reset(&level, 70, 24);
            fill(&level, (mg_rect){0, 12, 20, 24}, MG_GROUND);
            fill(&level, (mg_rect){20 + widest[i] + extra, 8 + i, 70, 24}, MG_GROUND);
            assert_int_equal(is_refuted(&level), extra);
            mg_level_free(&level);
        }
    }
}

TEST(allows_for_bounces)
{
    expect(with(with_wall(5), 20, 13, 'k'), "");
    expect(with(with_wall(5), 20, 13, 'g'), "wall of 5 at column 30");
    expect(with(with_wall(5), 20, 13, 'Y'), "wall of 5 at column 30");
    expect(with(with_wall(7), 20, 13, 'G'), "");
    expect(with(with_wall(7), 30, 6, 'g'), "");
    expect(with(with_wall(6), 36, 10, 'B'), "");
    expect(with(with_pit(14), 10, 13, 'B'), "");
}

TEST(ignores_enemies_that_he_cannot_meet)
{
    expect(with(with_wall(5), 33, 13, 'k'), "wall of 5 at column 30");
    expect(with(with_wall(6), 50, 10, 'B'), "wall of 6 at column 30");

    mg_level level = with_pit(20);
    fill(&level, (mg_rect){34, 13, 46, 14}, 'g');
    expect(level, "pit of 20 at columns 30-49");

    /* A koopa is tall enough to be caught just before it is gone. */
    expect(with(with_pit(14), 38, 13, 'g'), "pit of 14 at columns 30-43");
    expect(with(with_pit(14), 38, 13, 'k'), "");
}

static mg_level under_bricks(void)
{
    return SCREEN("#########SSS##------", //
                  "-------------#------", //
                  "---------%%%-#------", //
                  "-------------#------", //
                  "-M-----------#----F-", //
                  "XXXXXXXXXXXXXXXXXXXX");
}

TEST(breaks_bricks_only_with_a_power_up_or_a_shell)
{
    expect(under_bricks(), "no opening at column 13");
    expect(with(under_bricks(), 4, 12, '@'), "");
    expect(with(under_bricks(), 4, 12, 'Q'), "no opening at column 13");
    expect(with(under_bricks(), 15, 12, '@'), "no opening at column 13");
    expect(with(with(under_bricks(), 13, 14, 'S'), 8, 14, 'k'), "");
    expect(with(with(under_bricks(), 13, 14, 'S'), 8, 14, 'g'), "no opening at column 13");
}

TEST(allows_for_platforms_and_hidden_blocks)
{
    expect(with(with_wall(8), 28, 10, '%'), "");
    expect(with(with_wall(8), 28, 9, '%'), "wall of 8 at column 30");
    expect(with(with_wall(8), 28, 10, '2'), "");
}

/* The only way out is up through the lower `t`. */
static mg_level under_a_narrow_pipe(void)
{
    return SCREEN("###t----", //
                  "##[t----", //
                  "M---#--F", //
                  "XXXXXXXX");
}

TEST(passes_the_pipe_that_does_not_block)
{
    expect(under_a_narrow_pipe(), "");
    expect(with(under_a_narrow_pipe(), 2, 13, '#'), "the start at column 0 is boxed in");
}

TEST(counts_the_row_above_the_level_as_its_first)
{
    expect(LEVEL("------#--", //
                 "------#--", //
                 "-M----#-F", //
                 "XXXXXXXXX"),
           "");
    expect(LEVEL("------#--", //
                 "------#--", //
                 "------#--", //
                 "-M----#-F", //
                 "XXXXXXXXX"),
           "no opening at column 6");
}

TEST(wins_at_any_height)
{
    expect(with(with(with_pit(30), 67, 13, MG_AIR), 43, 13, MG_FINISH), "");
    expect(with(with(with_pit(30), 67, 13, MG_AIR), 44, 13, MG_FINISH),
           "pit of 30 at columns 30-59");
    expect(with(with(with_wall(9), 67, 13, MG_AIR), 30, 13, MG_FINISH), "");
    expect(LEVEL("F-M", "---"), "");
}

TEST(copes_with_any_size)
{
    expect(LEVEL("M-------------------F", "XX-----------------XX"), "pit of 17 at columns 2-18");

    mg_level wide = plain(MG_MAX_COLUMNS, 16);
    fill(&wide, (mg_rect){99000, 14, 99012, 16}, MG_AIR);
    expect(wide, "pit of 12 at columns 99000-99011");

    mg_level huge = plain(5000, MG_MAX_ROWS);
    fill(&huge, (mg_rect){30, MG_MAX_ROWS - 7, 31, MG_MAX_ROWS - 2}, '#');
    expect(huge, "wall of 5 at column 30");
    expect(plain(5000, MG_MAX_ROWS), "");
}

/* The strict flood. */

/* The quick flood must fail, or the case would show nothing. */
static void expect_strictly(mg_level level, const char *expected)
{
    mg_world world = {0};
    mg_buffer reason = {0};
    mg_world_load(&world, &level);
    assert_false(is_refuted(&level));
    assert_int_equal(mg_refute(&level, MG_SMALL, &world, &reason), expected[0] != '\0');
    assert_string_equal(mg_buffer_text(&reason), expected);
    mg_buffer_free(&reason);
    mg_world_free(&world);
    mg_level_free(&level);
}

TEST(knows_when_a_walker_is_where)
{
    /* It comes off the far bank long after the jump that woke it has ended. */
    expect_strictly(with(with_pit(13), 51, 13, 'g'), "pit of 13 at columns 30-42");
    expect_strictly(with(with_pit(13), 43, 13, 'g'), "");
}

TEST(knows_that_a_shell_falls_untouched)
{
    expect_strictly(with(with_pit(21), 39, 13, 'k'), "pit of 21 at columns 30-50");
    expect_strictly(with(with_pit(17), 25, 13, 'k'), "");
}

static mg_level with_power_up_in_the_roof(void)
{
    return SCREEN("SSSSSU#-------", //
                  "------#-------", //
                  "------#-------", //
                  "-M----#-----F-", //
                  "XXXXXXXXXX--XX");
}

TEST(follows_a_mushroom)
{
    expect_strictly(with_power_up_in_the_roof(), "the start at column 1 is boxed in");
    expect_strictly(with(with(with_power_up_in_the_roof(), 5, 11, 'S'), 3, 13, '@'), "");
}

TEST(allows_only_the_run_up_that_there_is)
{
    expect_strictly(SCREEN("M-------------------F", "XX-----------XXXXXXXX"),
                    "pit of 11 at columns 2-12");
    expect_strictly(SCREEN("M-------------------F", "XX--------XXXXXXXXXXX"), "");
}

TEST(large_mario_breaks_bricks_from_the_start)
{
    mg_level level = under_bricks();
    assert_false(mg_refute(&level, MG_LARGE, NULL, NULL));
    mg_level_free(&level);
}

/* Other people's levels. */

typedef struct {
    int32_t playable;
    int32_t others;
    int32_t refuted;
} tally;

static void judge(tally *counts, const char *folder, const char *name, bool playable)
{
    char *path = mg_path_join(folder, name);
    mg_levels levels = {0};
    require(mg_read_levels(&levels, &mg_disk, NULL, (const char *[]){path}, 1, NULL) == MG_OK);
    bool refuted = is_refuted(&levels.items[0].level);
    if (playable && refuted)
        fail_msg("%s is playable", path);
    counts->playable += playable;
    counts->others += !playable;
    counts->refuted += refuted;
    mg_levels_free(&levels);
    free(path);
}

/* Judges the levels in a folder's verdicts.tsv, whose first columns are the name and the truth. */
static tally judge_folder(const char *name)
{
    tally counts = {0};
    char *table = mg_path_join(name, "verdicts.tsv");
    char *path = reference_path(table);
    free(table);
    if (!path) {
        skip();
        return counts;
    }
    char *folder = reference_path(name);
    FILE *file = fopen(path, "r");
    require(file);
    char *line = NULL;
    size_t room = 0;
    for (bool heading = true; getline(&line, &room, file) > 0; heading = false) {
        char *truth = strchr(line, '\t');
        require(truth);
        *truth++ = '\0';
        if (!heading)
            judge(&counts, folder, line, strncmp(truth, "playable", strlen("playable")) == 0);
    }
    assert_int_equal(fclose(file), 0);
    free(line);
    free(path);
    free(folder);
    return counts;
}

TEST(decides_the_hard_levels)
{
    tally counts = judge_folder("engine/hard");
    assert_true(counts.playable > 0 && counts.others > 0);
    assert_int_equal(counts.refuted, counts.others);
}

TEST(refutes_most_levels_that_nobody_has_won)
{
    tally counts = judge_folder("levels");
    assert_int_equal(counts.playable, 1066);
    assert_in_range(counts.refuted, 35, counts.others);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(names_each_kind_of_obstacle),
        cmocka_unit_test(appends_to_the_reason),
        cmocka_unit_test(knows_the_widest_pit_for_each_landing),
        cmocka_unit_test(allows_for_bounces),
        cmocka_unit_test(ignores_enemies_that_he_cannot_meet),
        cmocka_unit_test(breaks_bricks_only_with_a_power_up_or_a_shell),
        cmocka_unit_test(allows_for_platforms_and_hidden_blocks),
        cmocka_unit_test(passes_the_pipe_that_does_not_block),
        cmocka_unit_test(counts_the_row_above_the_level_as_its_first),
        cmocka_unit_test(wins_at_any_height),
        cmocka_unit_test(copes_with_any_size),
        cmocka_unit_test(knows_when_a_walker_is_where),
        cmocka_unit_test(knows_that_a_shell_falls_untouched),
        cmocka_unit_test(follows_a_mushroom),
        cmocka_unit_test(allows_only_the_run_up_that_there_is),
        cmocka_unit_test(large_mario_breaks_bricks_from_the_start),
        cmocka_unit_test(decides_the_hard_levels),
        cmocka_unit_test(refutes_most_levels_that_nobody_has_won),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
