#include "support.h"

#include <math.h>

#include "mariogen/base/random.h"
#include "mariogen/level/reader.h"
#include "mariogen/metrics/metrics.h"
#include "mariogen/os/disk.h"
#include "mariogen/tune/tune.h"

static mg_difficulty_model scale_of(const char *game)
{
    mg_game book;
    require(mg_game_read(&book, &mg_disk, game, NULL) == MG_OK);
    return mg_default_difficulty_model(&book);
}

static mg_level read_level(const char *path)
{
    mg_named_level named;
    require(mg_read_level(&named, &mg_disk, NULL, path, NULL) == MG_OK);
    free(named.name);
    return named.level;
}

/* Only its numbers may be used. */
static mg_metric_values measure(const mg_level *level)
{
    mg_analyze_options analysis = {.needs = MG_NEEDS_TILES | MG_NEEDS_SOLVER |
                                            MG_NEEDS_GRAPH_METRICS | MG_NEEDS_CHEAPEST_ROUTE};
    mg_analyzer analyzer = {0};
    mg_metric_values findings = {0};
    mg_analyze(&analyzer, &findings, "", level, &analysis);
    mg_metric_values numbers = findings;
    mg_metric_values_free(&findings);
    mg_analyzer_free(&analyzer);
    return numbers;
}

static int32_t count_changed(const mg_level *a, const mg_level *b)
{
    int32_t changed = 0;
    for (int32_t i = 0; i < a->width * a->height; i++)
        changed += a->tiles[i] != b->tiles[i];
    return changed;
}

static void check_new_enemies(const mg_level *before, const mg_level *after)
{
    for (int32_t i = 0; i < after->width * after->height; i++) {
        if (!mg_tile_is(after->tiles[i], MG_TILE_ENEMY) ||
            mg_tile_is(before->tiles[i], MG_TILE_ENEMY))
            continue;
        assert_true(mg_tile_is(after->tiles[i + after->width], MG_TILE_FOOTING));
        assert_false(mg_tile_is(after->tiles[i - 1], MG_TILE_ENEMY));
        assert_false(mg_tile_is(after->tiles[i + 1], MG_TILE_ENEMY));
    }
}

static void check_targets(const char *folder, uint64_t seeds)
{
    static const double factors[] = {0.7, 1.5, 2};
    mg_difficulty_model difficulty_model = scale_of(MG_MARIO_NAME);
    mg_levels levels = {0};
    require(mg_read_levels(&levels, &mg_disk, NULL, &folder, 1, NULL) == MG_OK);
    for (size_t i = 0; i < levels.count * MG_COUNT_OF(factors) * seeds; i++) {
        const mg_named_level *own = &levels.items[i / MG_COUNT_OF(factors) % levels.count];
        mg_metric_values before = measure(&own->level);
        double target = before.difficulty * factors[i % MG_COUNT_OF(factors)];
        mg_tuning tuning = {.target = MG_TARGET_TOTAL,
                            .amount = target,
                            .difficulty_model = &difficulty_model,
                            .seed = i};
        mg_tuned tuned;
        if (mg_tune(&tuned, &own->level, own->name, &tuning, NULL) != MG_OK)
            fail_msg("%s does not reach %g with seed %zu", own->name, target, i);
        mg_metric_values after = measure(&tuned.level);
        assert_true(fabs(after.difficulty - target) <= 0.05 * target + 0.005);
        assert_int_equal(after.solution.verdict, MG_PLAYABLE);
        assert_int_equal(after.movement.traps + after.tiles.broken_pipes +
                             after.tiles.floating_pipes + after.tiles.headless_cannons,
                         0);
        assert_true(after.tiles.hollows <= before.tiles.hollows);
        check_new_enemies(&own->level, &tuned.level);
        mg_tuned_free(&tuned);
    }
    mg_levels_free(&levels);
}

TEST(our_levels_reach_their_targets_and_stay_sound)
{
    check_targets("levels", 2);
}

TEST(so_do_the_originals)
{
    char *folder = reference_path("levels/original");
    if (!folder)
        skip();
    check_targets(folder, 1);
    free(folder);
}

/* Frees the level, and returns how many tiles changed. */
static int32_t repair(mg_level level)
{
    mg_difficulty_model difficulty_model = scale_of(MG_MARIO_NAME);
    mg_tuning tuning = {.repair = true, .difficulty_model = &difficulty_model};
    mg_tuned tuned;
    mg_tuned again;
    assert_int_equal(mg_tune(&tuned, &level, "level", &tuning, NULL), MG_OK);
    mg_metric_values after = measure(&tuned.level);
    assert_int_equal(after.solution.verdict, MG_PLAYABLE);
    assert_int_equal(after.movement.traps + after.tiles.broken_pipes + after.tiles.headless_cannons,
                     0);
    assert_int_equal(mg_tune(&again, &tuned.level, "level", &tuning, NULL), MG_OK);
    assert_true(mg_level_equal(&again.level, &tuned.level));
    int32_t changed = count_changed(&level, &tuned.level);
    mg_tuned_free(&again);
    mg_tuned_free(&tuned);
    mg_level_free(&level);
    return changed;
}

TEST(one_fault_takes_one_tile)
{
    assert_int_equal(repair(SCREEN("M------------------F", "XXX--------------XXX")), 1);
    assert_int_equal(repair(SCREEN("----#----", "----#----", "----#----", "----#----", "----#----",
                                   "----#----", "M---#---F", "XXXXXXXXX")),
                     1);
    assert_int_equal(repair(SCREEN("M---t---F", "XXXXXXXXX")), 1);
    assert_int_equal(repair(SCREEN("M---]---F", "XXXXXXXXX")), 1);
    assert_int_equal(repair(SCREEN("M---b---F", "XXXXXXXXX")), 1);
    assert_int_equal(repair(SCREEN("M-------F", "XXXX-XXXX", "XXXX-XXXX", "XXXX-XXXX", "XXXX-XXXX",
                                   "XXXX-XXXX", "XXXXXXXXX")),
                     1);
    assert_int_equal(repair(SCREEN("M---------------F", "---------XXXXXXXX")), 1);
}

TEST(a_way_out_through_a_pipe_takes_both_its_halves)
{
    assert_int_equal(repair(SCREEN("C-------", "-tt-----", "-tt-----", "-tt----F", "%%%%%%%%")), 2);
}

TEST(any_damage_is_repaired)
{
    static const char rubble[] = "---X#tT<>[]bB*gyS%1";
    mg_level whole = read_level("levels/pipes.txt");
    mg_random random = {.seed = 9};
    for (int32_t i = 0; i < 40; i++) {
        mg_level level = mg_level_cut(&whole, (mg_rect){i, 0, i + 48, whole.height});
        for (int32_t blow = 0; blow < 4; blow++) {
            char symbol = rubble[mg_random_below(&random, sizeof rubble - 1)];
            int32_t left = mg_random_below(&random, level.width);
            int32_t width = 1 + mg_random_below(&random, symbol == MG_AIR ? 14 : 3);
            for (int32_t row = mg_random_below(&random, 14); row < level.height; row++)
                for (int32_t column = left; column < left + width; column++)
                    mg_level_set(&level, column, row, symbol);
        }
        (void)repair(level);
    }
    mg_level_free(&whole);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(our_levels_reach_their_targets_and_stay_sound),
        cmocka_unit_test(so_do_the_originals),
        cmocka_unit_test(one_fault_takes_one_tile),
        cmocka_unit_test(a_way_out_through_a_pipe_takes_both_its_halves),
        cmocka_unit_test(any_damage_is_repaired),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
