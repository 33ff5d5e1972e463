/* The same properties on the 15 originals, and the style of levels from World 1-1. */
#include "soundness.h"

#include <math.h>
#include <string.h>

#include "mariogen/metrics/reference.h"
#include "mariogen/metrics/tile_metrics.h"

enum {
    LEVELS = 100,
    STRIDE = 7, /* through the other generators' levels, for a sample */
};

static void the_originals_give_sound_and_distinct_levels(void **state)
{
    const mg_levels *all = *state;
    assert_int_equal(all->count, 15);
    for (size_t i = 0; i <= all->count; i++) {
        mg_levels some = i < all->count ? (mg_levels){&all->items[i], 1, 1} : *all;
        for (uint64_t seed = 0; seed < 5; seed++)
            assert_examples_give_levels(&some, seed, (mg_assembly_options){.pieces = 30}, LEVELS);
        assert_examples_give_levels(
            &some, 0, (mg_assembly_options){.pieces = 30, .air_overlap = true}, LEVELS);
    }
}

/* These are far rougher than the originals: wells, broken pipes, enemies at the start. */
TEST(so_do_other_generators_levels)
{
    char *path = reference_path("levels/generated");
    mg_levels all = levels_at(path);
    for (size_t i = 0; i < all.count; i += STRIDE)
        assert_examples_give_levels(&(mg_levels){&all.items[i], 1, 1}, i,
                                    (mg_assembly_options){.pieces = 30, .air_overlap = i % 2 == 1},
                                    5);
    mg_levels_free(&all);
    free(path);
}

typedef struct {
    double kl; /* means, as are the next two */
    double copied;
    double linearity_error;
    double enemies; /* per column, as a share of the example's, as are the next two */
    double gaps;
    double pipes;
    double columns_used; /* share of the example's */
} style;

static style style_of(const mg_levels *example, const mg_library *library, bool air_overlap)
{
    const mg_level *original = &example->items[0].level;
    mg_grammar *grammar = mg_grammar_new(library, MG_METHOD_FAIR);
    mg_assembler *assembler =
        mg_assembler_new(grammar, (mg_assembly_options){.pieces = 30, .air_overlap = air_overlap});
    mg_reference *reference = mg_reference_new(example, &mg_mario);
    mg_assembly made = {0};
    char *used = MG_NEW(char, original->width);
    style s = {0};
    double columns = 0;
    for (uint64_t key = 0; key < LEVELS; key++) {
        assert_int_equal(mg_assemble(assembler, &made, key, (mg_draw_options){0}, NULL), MG_OK);
        mg_tile_metrics m = mg_measure_tiles(&made.level);
        s.kl += mg_reference_kl(reference, &made.level) / LEVELS;
        s.copied += (double)mg_reference_copied(reference, &made.level) / LEVELS;
        s.linearity_error += m.linearity_error / LEVELS;
        s.enemies += m.enemies;
        s.gaps += m.gaps;
        s.pipes += m.pipes;
        columns += made.level.width;
        for (size_t i = 0; i < made.pieces.count; i++) {
            const mg_structure *piece = made.pieces.items[i].structure;
            for (size_t j = 0; j < piece->origins.count; j++)
                memset(used + piece->origins.items[j].corner.column, 1, (size_t)piece->tiles.width);
        }
    }
    mg_tile_metrics theirs = mg_measure_tiles(original);
    s.enemies *= original->width / columns / theirs.enemies;
    s.gaps *= original->width / columns / theirs.gaps;
    s.pipes *= original->width / columns / theirs.pipes;
    for (int32_t column = 0; column < original->width; column++)
        s.columns_used += (double)used[column] / original->width;
    free(used);
    mg_assembly_free(&made);
    mg_reference_free(reference);
    mg_assembler_free(assembler);
    mg_grammar_free(grammar);
    return s;
}

static void levels_are_in_the_style_of_world_1_1_without_copying_it(void **state)
{
    mg_levels example = {((mg_levels *)*state)->items, 1, 1};
    for (uint64_t seed = 0; seed < 5; seed++) {
        mg_library library;
        mg_extract_options cutting = {.reach = MG_DEFAULT_REACH, .seed = seed};
        assert_int_equal(mg_extract(&library, &example, cutting, NULL), MG_OK);
        style s = style_of(&example, &library, false);
        double gain = style_of(&example, &library, true).linearity_error / s.linearity_error;
        print_message("seed %d: kl %.3f, copied %.1f, enemies %.2f, gaps %.2f, pipes %.2f, used "
                      "%.2f, air overlap x%.2f\n",
                      (int)seed, s.kl, s.copied, s.enemies, s.gaps, s.pipes, s.columns_used, gain);
        assert_true(s.kl <= 0.35 && s.copied <= 25);
        assert_true(fabs(s.enemies - 1) <= 0.3 && fabs(s.gaps - 1) <= 0.3);
        assert_true(fabs(s.pipes - 1) <= 0.3);
        assert_true(s.columns_used >= 0.9);
        assert_true(gain >= 1.2);
        mg_library_free(&library);
    }
}

int main(void)
{
    char *path = reference_path("levels/original");
    if (!path)
        return TEST_SKIPPED;
    mg_levels originals = levels_at(path);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_prestate(the_originals_give_sound_and_distinct_levels, &originals),
        cmocka_unit_test(so_do_other_generators_levels),
        cmocka_unit_test_prestate(levels_are_in_the_style_of_world_1_1_without_copying_it,
                                  &originals),
    };
    int failed = cmocka_run_group_tests(tests, NULL, NULL);
    mg_levels_free(&originals);
    free(path);
    return failed;
}
