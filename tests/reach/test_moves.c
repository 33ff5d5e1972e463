#include "support.h"

#include "mariogen/reach/moves.h"

/* The move from the cell marked `M` to the one marked `F`. */
static mg_move move_in(mg_level level)
{
    mg_terrain terrain = {0};
    mg_terrain_of_tiles(&terrain, &level);
    mg_move move = mg_fair_move(&terrain, mg_level_start(&level), mg_level_finish(&level));
    mg_terrain_free(&terrain);
    mg_level_free(&level);
    return move;
}

static mg_move pit_move(int32_t pit, int32_t rise, int32_t direction)
{
    mg_level level = {0};
    mg_level_reset(&level, 40, 32);
    mg_cell banks[] = {{20, 10}, {20 + direction * (pit + 1), 10 - rise}};
    for (size_t i = 0; i < 2; i++) {
        mg_level_set(&level, banks[i].column, banks[i].row, "MF"[i]);
        for (int32_t row = banks[i].row + 1; row < level.height; row++)
            mg_level_set(&level, banks[i].column, row, 'X');
    }
    return move_in(level);
}

TEST(pits_are_fair_exactly_as_far_as_a_jump_from_rest)
{
    static const int32_t widest[] = {3, 4, 5, 6, 6, 7, 8, 8, 9, 10, 10, 11, 11};
    for (int32_t direction = -1; direction <= 1; direction += 2) {
        for (int32_t rise = 4; rise >= -8; rise--) {
            for (int32_t pit = 0; pit <= 14; pit++)
                assert_int_equal(pit_move(pit, rise, direction) != MG_MOVE_NONE,
                                 pit <= widest[4 - rise]);
        }
        assert_int_equal(pit_move(0, 5, direction), MG_MOVE_NONE);
        assert_int_equal(pit_move(0, -20, direction), MG_MOVE_FALL);
    }
}

TEST(moves_are_named_by_the_least_they_take)
{
    assert_int_equal(move_in(SCREEN("MF", "XX")), MG_MOVE_WALK);
    assert_int_equal(move_in(SCREEN("M-", "XF", "XX")), MG_MOVE_FALL);
    assert_int_equal(move_in(SCREEN("-F", "MX", "XX")), MG_MOVE_JUMP);
}

TEST(obstacles_stop_a_jump)
{
    assert_int_equal(move_in(SCREEN("--#--", "--#--", "--#--", "--#--", "M-#-F", "XXXXX")),
                     MG_MOVE_NONE);
    assert_int_equal(move_in(SCREEN("--#--", "M-#-F", "XXXXX")), MG_MOVE_JUMP);
    assert_int_equal(move_in(SCREEN("#####", "M---F", "X---X")), MG_MOVE_NONE);
}

TEST(a_low_roof_shortens_a_jump_without_forbidding_it)
{
    assert_int_equal(move_in(SCREEN("###", "---", "M-F", "X-X")), MG_MOVE_JUMP);
    assert_int_equal(move_in(SCREEN("######", "------", "M----F", "X----X")), MG_MOVE_NONE);
}

TEST(a_shelf_lets_him_up_but_not_down)
{
    assert_int_equal(move_in(SCREEN("-F-", "%%%", "---", "-M-", "XXX")), MG_MOVE_JUMP);
    assert_int_equal(move_in(SCREEN("-M-", "%%%", "---", "-F-", "XXX")), MG_MOVE_NONE);
    assert_int_equal(move_in(SCREEN("-F-", "SSS", "---", "-M-", "XXX")), MG_MOVE_NONE);
}

TEST(a_hidden_block_lets_him_down_but_not_up)
{
    assert_int_equal(move_in(SCREEN("#-F", "#-#", "#2#", "#M#", "XXX")), MG_MOVE_NONE);
    assert_int_equal(move_in(SCREEN("#-M", "#-#", "#2#", "#F#", "XXX")), MG_MOVE_FALL);
}

TEST(he_can_leave_a_hidden_block_that_he_stands_in)
{
    mg_level level = SCREEN("#---", "#22-", "##--", "XXXX");
    mg_terrain terrain = {0};
    mg_terrain_of_tiles(&terrain, &level);
    assert_int_equal(mg_fair_move(&terrain, (mg_cell){1, 13}, (mg_cell){2, 14}), MG_MOVE_FALL);
    assert_int_equal(mg_fair_move(&terrain, (mg_cell){1, 13}, (mg_cell){0, 11}), MG_MOVE_JUMP);
    mg_terrain_free(&terrain);
    mg_level_free(&level);
}

TEST(the_trapezium_widens_with_the_drop)
{
    mg_cell from = {10, 5};
    assert_true(mg_trapezium_reaches(from, (mg_cell){13, 1}));
    assert_false(mg_trapezium_reaches(from, (mg_cell){10, 0}));
    assert_false(mg_trapezium_reaches(from, (mg_cell){14, 6}));
    assert_true(mg_trapezium_reaches(from, (mg_cell){14, 7}));
    assert_true(mg_trapezium_reaches(from, (mg_cell){5, 9}));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(pits_are_fair_exactly_as_far_as_a_jump_from_rest),
        cmocka_unit_test(moves_are_named_by_the_least_they_take),
        cmocka_unit_test(obstacles_stop_a_jump),
        cmocka_unit_test(a_low_roof_shortens_a_jump_without_forbidding_it),
        cmocka_unit_test(a_shelf_lets_him_up_but_not_down),
        cmocka_unit_test(a_hidden_block_lets_him_down_but_not_up),
        cmocka_unit_test(he_can_leave_a_hidden_block_that_he_stands_in),
        cmocka_unit_test(the_trapezium_widens_with_the_drop),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
