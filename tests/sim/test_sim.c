/* What the recordings in tests/fixtures do not show. */
#include "support.h"

#include "mariogen/base/random.h"
#include "mariogen/sim/sim.h"

static mg_level random_level(mg_random *random)
{
    static const char things[] = "XXX###%%SSSQ?@L12ooootTB*gGkkKrRyY<[";
    mg_level level = {0};
    mg_level_reset(&level, 3 + mg_random_below(random, 60), 2 + mg_random_below(random, 26));
    int32_t percent = mg_random_below(random, 20);
    for (int32_t i = 0; i < level.width * level.height; i++) {
        if (i >= level.width * (level.height - 1) && mg_random_below(random, 10) > 0)
            level.tiles[i] = 'X';
        else if (mg_random_below(random, 100) < percent)
            level.tiles[i] = things[mg_random_below(random, sizeof things - 1)];
    }
    return level;
}

static void assert_same(const mg_sim *a, const mg_sim *b)
{
    mg_buffer lines[2] = {{0}};
    mg_sim_put_trace(&lines[0], a, 0, 0);
    mg_sim_put_trace(&lines[1], b, 0, 0);
    assert_string_equal(lines[0].data, lines[1].data);
    assert_memory_equal(&a->state.mario, &b->state.mario, 4 * sizeof(float));
    mg_buffer_free(&lines[0]);
    mg_buffer_free(&lines[1]);
}

/* One game takes every short cut and keeps going back on itself; the other probes every tile. */
TEST(column_bits_and_snapshots_change_nothing)
{
    mg_random random = {.seed = 7};
    mg_world worlds[2] = {{0}};
    mg_sim games[2] = {{0}};
    int32_t steps = 0;
    for (int32_t trial = 0; trial < 400; trial++) {
        mg_level level = random_level(&random);
        for (size_t i = 0; i < 2; i++) {
            mg_world_load(&worlds[i], &level);
            worlds[i].column_bits_span *= i == 0;
            mg_sim_start(&games[i], &worlds[i], (mg_form)(trial % 3), 6);
        }
        for (unsigned held = 0; games[0].state.outcome == MG_RUNNING; steps++) {
            if (steps % 4 == 0)
                held = (unsigned)mg_random_below(&random, 32) & (steps % 3 ? 0x1aU : 0x1fU);
            mg_sim_state *snapshot = mg_alloc(1, mg_snapshot_size(&games[0].state));
            mg_sim_save(&games[0], snapshot);
            mg_sim_step(&games[0], ~held);
            mg_sim_restore(&games[0], snapshot);
            free(snapshot);
            mg_sim_step(&games[0], held);
            mg_sim_step(&games[1], held);
            assert_same(&games[0], &games[1]);
        }
        mg_level_free(&level);
    }
    assert_true(steps > 20000);
    for (size_t i = 0; i < 2; i++) {
        mg_sim_free(&games[i]);
        mg_world_free(&worlds[i]);
    }
}

typedef struct {
    mg_sim_state state;
    size_t steps;
} ending;

static ending play(mg_level level, const char *runs, int32_t clock)
{
    mg_world world = {0};
    mg_sim sim = {0};
    mg_buttons buttons = {0};
    assert_int_equal(mg_buttons_parse(&buttons, runs, "runs", NULL), MG_OK);
    mg_world_load(&world, &level);
    mg_sim_start(&sim, &world, MG_SMALL, clock);
    size_t steps = mg_sim_play(&sim, &buttons);
    ending end = {sim.state, steps};
    free(buttons.items);
    mg_sim_free(&sim);
    mg_world_free(&world);
    mg_level_free(&level);
    return end;
}

TEST(a_crowd_loses_nobody)
{
    mg_level level = SCREEN("M#----------------F", "XXXXXXXXXXXXXXXXXXX");
    for (int32_t i = 0; i < 14 * 14; i++)
        mg_level_set(&level, 4 + i % 14, i / 14, 'g');
    assert_int_equal(play(level, "50-", 0).state.bodies, 14 * 14);
}

TEST(the_clock_runs_out_and_he_stays_grounded_until_then)
{
    ending end = play(SCREEN("M-F", "XXX"), "9999-", MG_DEFAULT_CLOCK);
    assert_int_equal(end.state.outcome, MG_TIMEOUT);
    assert_int_equal(end.steps, 6666);
    assert_true(end.state.mario.grounded && end.state.mario.vy > 0);
    assert_int_equal(mg_clock_for(6665), MG_DEFAULT_CLOCK);
    assert_int_equal(mg_clock_for(6666), MG_DEFAULT_CLOCK + 1);
    assert_int_equal(play(SCREEN("M-F", "XXX"), "9999-", 0).state.outcome, MG_RUNNING);
}

TEST(every_hundredth_coin_is_a_life)
{
    mg_level level = {0};
    mg_level_reset(&level, 110, 2);
    memset(level.tiles + 1, 'o', 105);
    memset(level.tiles + 110, 'X', 110);
    mg_sim_state end = play(level, "999RS", 0).state;
    assert_int_equal(end.outcome, MG_WIN);
    assert_int_equal(end.coins, 105);
    assert_int_equal(end.lives, 1);
}

TEST(edge_columns_repeat_and_the_flagpole_empties_its_own)
{
    mg_level level = LEVEL("--", "SS", "MF", "XX");
    mg_world world = {0};
    mg_world_load(&world, &level);
    assert_int_equal(mg_world_block(&world, 1, 1), MG_BLOCK_NONE);
    assert_int_equal(mg_world_block(&world, 5, 3), MG_BLOCK_SOLID);
    assert_int_equal(mg_world_block(&world, -3, 1), MG_BLOCK_BRICK);
    assert_int_equal(mg_world_block(&world, 0, -1), MG_BLOCK_NONE);
    mg_world_free(&world);
    mg_level_free(&level);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(column_bits_and_snapshots_change_nothing),
        cmocka_unit_test(a_crowd_loses_nobody),
        cmocka_unit_test(the_clock_runs_out_and_he_stays_grounded_until_then),
        cmocka_unit_test(every_hundredth_coin_is_a_life),
        cmocka_unit_test(edge_columns_repeat_and_the_flagpole_empties_its_own),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
