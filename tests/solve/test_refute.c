#include "support.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "mariogen/base/random.h"
#include "mariogen/level/reader.h"
#include "mariogen/os/disk.h"
#include "mariogen/solve/solve.h"
#include "solve/refute.h"
#include "solve/refute_flood.h"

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

/* Play on random levels. */

enum {
    TRIAL_LEVELS = 3000,
    TRIAL_BURSTS = 150, /* of random buttons, on each level */
    TRIAL_BUDGET = 3000,
    RESOLUTION = 8, /* pixels to a side of the squares that tell new places from old */
};

static int32_t between(mg_random *random, int32_t low, int32_t high)
{
    return low + mg_random_below(random, high - low + 1);
}

static char one_of(mg_random *random, const char *symbols)
{
    return symbols[mg_random_below(random, (int32_t)strlen(symbols))];
}

/* Pits and walls near the limits of a jump, with a few odds and ends that may help. */
static mg_level random_level(mg_random *random)
{
    static const char *const odds[] = {
        "gkrGKRy", "gk", "ggk%", "%%%12", "SS@U1k", "B*b", "tT[<", "XS%#@QL12ogkKGB",
    };
    int32_t width = between(random, 24, 56);
    int32_t height = mg_random_below(random, 2) ? 16 : between(random, 2, 24);
    int32_t floor = mg_max(1, height - between(random, 1, 4));
    mg_level level = {0};
    mg_level_reset(&level, width, height);
    fill(&level, (mg_rect){0, floor, width, floor + between(random, 1, 3)},
         one_of(random, "XXX%S"));

    int32_t at = between(random, 5, width - 16);
    if (mg_random_below(random, 2)) {
        fill(&level, (mg_rect){at, 0, at + between(random, 10, 18), height}, MG_AIR);
    } else {
        int32_t top = floor - between(random, 4, 8);
        fill(&level, (mg_rect){at, top, at + between(random, 1, 2), floor}, one_of(random, "##St"));
        if (mg_random_below(random, 3) == 0)
            fill(&level, (mg_rect){0, top, at, top + 1}, one_of(random, "#SS%"));
    }
    const char *symbols = odds[mg_random_below(random, MG_COUNT_OF(odds))];
    for (int32_t count = between(random, 0, 9); count > 0; count--) {
        int32_t column = at + between(random, -8, 14);
        int32_t row = floor - (mg_random_below(random, 3) ? between(random, 0, 8) : 1);
        fill(&level, (mg_rect){column, row, column + 1, row + 1}, one_of(random, symbols));
    }
    if (mg_random_below(random, 4))
        mg_level_set(&level, between(random, 0, 4), floor - between(random, 1, 3), MG_START);
    if (mg_random_below(random, 4))
        mg_level_set(&level, width - between(random, 1, 8), floor - 1, MG_FINISH);
    return level;
}

typedef struct {
    mg_level level;
    bool refuted;
    mg_refute_map map;
    mg_flood *flood; /* with no goal to stop it */
    mg_world world;
    mg_sim sim;
    bool won;
} trial;

static int32_t tile_of(float pixels)
{
    return (int32_t)floorf(pixels / MG_TILE_PIXELS);
}

static bool is_wall_now(const mg_sim *sim, mg_cell cell)
{
    mg_block block = mg_world_block(sim->world, cell.column, cell.row);
    for (int32_t i = sim->state.changed; i >= 0; i = sim->changes.items[i].earlier) {
        mg_cell changed = sim->changes.items[i].cell;
        if (block == MG_BLOCK_BRICK && changed.column == cell.column && changed.row == cell.row)
            return false;
    }
    return mg_block_is_solid(block);
}

/* Whether large Mario has his head in a block, or would if he stood up. */
static bool may_clip(const mg_sim *sim)
{
    const mg_body *mario = &sim->state.mario;
    int32_t row = (int32_t)((mario->y - 24.0f) / MG_TILE_PIXELS);
    return sim->state.form != MG_SMALL &&
           (is_wall_now(sim, (mg_cell){tile_of(mario->x - 4.0f), row}) ||
            is_wall_now(sim, (mg_cell){tile_of(mario->x + 4.0f), row}));
}

/* Whether he has clipped into a wall, as a rounding error in the game can make him. Row 0 and the
 * start are blocks that he gets into honestly. */
static bool has_clipped(const mg_sim *sim, mg_cell feet)
{
    mg_cell start = sim->world->start;
    return feet.row > 0 && (feet.column != start.column || feet.row != start.row) &&
           is_wall_now(sim, feet);
}

static void fail_on(const trial *t, const char *what)
{
    mg_buffer text = {0};
    mg_level_put_text(&text, &t->level);
    (void)fputs(mg_buffer_text(&text), stderr);
    mg_buffer_free(&text);
    fail_msg("%s at %.2f,%.2f", what, (double)t->sim.state.mario.x, (double)t->sim.state.mario.y);
}

/* Plays a step and holds it against the flood. False if the play is over. */
static bool checked_step(trial *t, unsigned held)
{
    mg_sim_step(&t->sim, held);
    const mg_sim_state *now = &t->sim.state;
    mg_cell feet = {tile_of(now->mario.x), tile_of(now->mario.y)};
    if (has_clipped(&t->sim, feet))
        return false;
    if (now->outcome == MG_RUNNING && !mg_flood_reached(t->flood, feet))
        fail_on(t, "outside the flood");
    if (now->outcome == MG_WIN && t->refuted)
        fail_on(t, "won a refuted level");
    t->won |= now->outcome == MG_WIN;
    return now->outcome == MG_RUNNING && !may_clip(&t->sim);
}

static unsigned random_buttons(mg_random *random)
{
    static const unsigned ways[] = {MG_BUTTON_RIGHT, MG_BUTTON_RIGHT, MG_BUTTON_RIGHT,
                                    MG_BUTTON_LEFT, 0};
    return ways[mg_random_below(random, MG_COUNT_OF(ways))] |
           (mg_random_below(random, 4) ? MG_BUTTON_SPEED : 0) |
           (mg_random_below(random, 2) ? MG_BUTTON_JUMP : 0) |
           (mg_random_below(random, 16) ? 0 : MG_BUTTON_DOWN);
}

static mg_sim_state *snapshot_of(const mg_sim *sim)
{
    mg_sim_state *snapshot = mg_alloc(1, mg_snapshot_size(&sim->state));
    mg_sim_save(sim, snapshot);
    return snapshot;
}

/* Random play that resumes from places it has newly found, and so presses against the limits. */
static void explore(trial *t, mg_random *random)
{
    MG_LIST(mg_sim_state *) found = {0};
    bool known[1 << 14] = {false};
    mg_sim_start(&t->sim, &t->world, MG_SMALL, 0);
    MG_PUSH(&found, snapshot_of(&t->sim));
    for (int32_t burst = 0; burst < TRIAL_BURSTS; burst++) {
        int32_t last = (int32_t)found.count - 1;
        mg_sim_restore(&t->sim, found.items[between(random, burst % 2 ? last * 3 / 4 : 0, last)]);
        unsigned held = random_buttons(random);
        for (int32_t steps = 0; steps < 24 && checked_step(t, held); steps++) {
            const mg_sim_state *now = &t->sim.state;
            uint64_t key = mg_mix((uint64_t)(int64_t)(now->mario.x / RESOLUTION) * 4 + now->form,
                                  (uint64_t)(int64_t)(now->mario.y / RESOLUTION));
            if (!known[key % MG_COUNT_OF(known)])
                MG_PUSH(&found, snapshot_of(&t->sim));
            known[key % MG_COUNT_OF(known)] = true;
            if (mg_random_below(random, 7) == 0)
                held = random_buttons(random);
        }
    }
    for (size_t i = 0; i < found.count; i++)
        free(found.items[i]);
    free(found.items);
}

static void follow_solver(trial *t, mg_solver *solver)
{
    mg_solution solution = {0};
    mg_solve(solver, &solution, &t->level, (mg_solve_options){MG_DEFAULT_CLOCK, TRIAL_BUDGET});
    mg_sim_start(&t->sim, &t->world, MG_SMALL, 0);
    for (size_t i = 0; i < solution.buttons.count; i++)
        if (!checked_step(t, solution.buttons.items[i]))
            break;
    mg_solution_free(&solution);
}

TEST(no_play_leaves_the_flood_or_wins_a_refuted_level)
{
    mg_solver *solver = mg_solver_new();
    int32_t refuted = 0;
    int32_t won = 0;
    for (uint64_t seed = 0; seed < TRIAL_LEVELS; seed++) {
        mg_random random = {seed, 0};
        trial t = {.level = random_level(&random)};
        t.refuted = is_refuted(&t.level);
        t.map = mg_refute_map_of(&t.level, t.level.width);
        t.flood = mg_flood_new(&t.level, &t.map, MG_SMALL, NULL);
        assert_true(mg_flood_falls_short(t.flood, mg_level_start(&t.level), t.level.width));
        mg_world_load(&t.world, &t.level);

        follow_solver(&t, solver);
        explore(&t, &random);
        refuted += t.refuted;
        won += t.won;

        mg_sim_free(&t.sim);
        mg_world_free(&t.world);
        mg_flood_free(t.flood);
        mg_refute_map_free(&t.map);
        mg_level_free(&t.level);
    }
    mg_solver_free(solver);
    print_message("%d levels: %d refuted, %d won\n", TRIAL_LEVELS, refuted, won);
    assert_true(refuted > TRIAL_LEVELS / 4);
    assert_true(won > TRIAL_LEVELS / 4);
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
    char *folder = reference_path(name);
    if (!folder) {
        skip();
        return counts;
    }
    char *path = mg_path_join(folder, "verdicts.tsv");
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
        cmocka_unit_test(no_play_leaves_the_flood_or_wins_a_refuted_level),
        cmocka_unit_test(decides_the_hard_levels),
        cmocka_unit_test(refutes_most_levels_that_nobody_has_won),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
