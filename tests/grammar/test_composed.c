#include "soundness.h"

#include <math.h>

#include "mariogen/base/random.h"
#include "mariogen/grammar/composed_library.h"
#include "mariogen/metrics/flaw_finder.h"

typedef struct {
    mg_levels examples;
    mg_library library;
    mg_grammar *grammar;
    mg_assembler *assembler;
    mg_assembly made;
} bench;

static void cut(bench *b, mg_levels examples, int32_t width)
{
    *b = (bench){.examples = examples};
    mg_extract_options options = {.reach = MG_DEFAULT_REACH, .compose = true};
    assert_int_equal(mg_extract(&b->library, &examples, options, NULL), MG_OK);
    b->grammar = mg_grammar_new_composed(&b->library, &(mg_composition){0});
    b->assembler = mg_assembler_new(b->grammar, (mg_assembly_options){.width = width});
}

static const mg_level *make(bench *b, uint64_t number)
{
    assert_int_equal(
        mg_assemble(b->assembler, &b->made, mg_mix(7, number), (mg_draw_options){0}, NULL), MG_OK);
    return &b->made.level;
}

static void tear_down(bench *b)
{
    mg_assembly_free(&b->made);
    mg_assembler_free(b->assembler);
    mg_grammar_free(b->grammar);
    mg_library_free(&b->library);
    mg_levels_free(&b->examples);
}

static int32_t count_tiles(const mg_level *level, unsigned traits)
{
    int32_t count = 0;
    for (int32_t i = 0; i < level->width * level->height; i++)
        count += mg_tile_is(level->tiles[i], traits);
    return count;
}

static const char *const own_levels[] = {"levels/plains.txt",   "levels/pipes.txt",
                                         "levels/stairs.txt",   "levels/cannons.txt",
                                         "levels/treetops.txt", "levels/underground.txt"};

TEST(every_example_gives_sound_levels_with_no_flaw)
{
    mg_flaw_finder finder = {0};
    mg_flaws flaws = {0};
    for (size_t i = 0; i < MG_COUNT_OF(own_levels); i++) {
        bench b;
        int32_t width = 100 + 37 * (int32_t)i;
        cut(&b, levels_at(own_levels[i]), width);
        for (uint64_t number = 0; number < 30; number++) {
            assert_int_equal(make(&b, number)->width, width);
            mg_find_flaws(&finder, &flaws, &b.made.level, NULL, MG_ALL_FLAWS);
            assert_int_equal(flaws.count, 0);
            if (number % 10 == 0)
                assert_sound(&b.made, &b.examples);
        }
        tear_down(&b);
    }
    free(flaws.items);
    mg_flaw_finder_free(&finder);
}

TEST(a_level_depends_on_nothing_that_came_before)
{
    bench fresh;
    bench used;
    cut(&fresh, levels_at("levels"), 300);
    cut(&used, levels_at("levels"), 300);
    for (uint64_t number = 0; number < 40; number++) {
        mg_assembler_free(fresh.assembler);
        fresh.assembler = mg_assembler_new(fresh.grammar, (mg_assembly_options){.width = 300});
        assert_true(mg_level_equal(make(&fresh, number), make(&used, number)));
    }
    tear_down(&fresh);
    tear_down(&used);
}

TEST(a_level_keeps_one_theme)
{
    bench b;
    cut(&b, levels_at("levels"), 200);
    mg_hash_map themes = {0};
    for (uint64_t number = 0; number < 60; number++) {
        (void)make(&b, number);
        const mg_level_piece *pieces = b.made.pieces.items;
        for (size_t i = 0; i < b.made.pieces.count; i++)
            assert_string_equal(pieces[i].structure->theme, pieces[0].structure->theme);
        (void)mg_hash_map_add(&themes, mg_hash_text(pieces[0].structure->theme), 1);
    }
    assert_int_equal(themes.count, 3);
    mg_hash_map_free(&themes);
    tear_down(&b);
}

TEST(enemies_and_powerups_come_at_the_examples_rates)
{
    enum {
        LEVELS = 40,
        WIDTH = 400
    };
    for (size_t i = 0; i < MG_COUNT_OF(own_levels); i++) {
        bench b;
        cut(&b, levels_at(own_levels[i]), WIDTH);
        const mg_level *example = &b.examples.items[0].level;
        double scale = (double)WIDTH / example->width;
        double enemies = 0;
        for (uint64_t number = 0; number < LEVELS; number++) {
            enemies += count_tiles(make(&b, number), MG_TILE_ENEMY);
            assert_true(count_tiles(&b.made.level, MG_TILE_POWERUP) <=
                        count_tiles(example, MG_TILE_POWERUP) * scale + 0.5);
        }
        assert_true(fabs(enemies / LEVELS / (count_tiles(example, MG_TILE_ENEMY) * scale) - 1) <
                    0.2);
        tear_down(&b);
    }
}

static mg_levels example_of(mg_level level)
{
    mg_levels levels = {0};
    MG_PUSH(&levels, (mg_named_level){.name = mg_strdup("a.txt"), .level = level});
    return levels;
}

/* The standing piece that was cut at a column. */
static const mg_structure *piece_at(const bench *b, int32_t column)
{
    const mg_structure *found = NULL;
    for (size_t i = 0; i < b->library.count; i++) {
        const mg_structure *piece = &b->library.items[i];
        int32_t left = piece->origins.items[0].corner.column;
        if (left <= column && !mg_structure_has_tag(piece, MG_UPPER_TAG) &&
            !mg_structure_has_tag(piece, MG_DEAD_END_TAG) &&
            (!found || left > found->origins.items[0].corner.column))
            found = piece;
    }
    require(found);
    return found;
}

TEST(set_pieces_stay_whole_and_unfair_ones_are_eased)
{
    bench b;
    cut(&b,
        example_of(SCREEN(
            "----------------------------------------------------------oo--------------------------"
            "-----------------------------------",
            "----------------------------------------------------------SS--------------------------"
            "-----------------------------------",
            "--------------------------------------------------------------------------------------"
            "-----------------------------------",
            "--------------------------------------------------------------------------------------"
            "-----------------------------------",
            "--------------------------------------------------------------------------------------"
            "-----------------------------------",
            "-----------------------------------------------------SS-------------------------------"
            "-----------------------------------",
            "--------------------------------------------------------------------------------------"
            "-----------------------------------",
            "-------------------#----#--------------------------------------------tt------tt-------"
            "--------------------------#--------",
            "-M----------------##----##-------------------------------------------tt----g-tt-------"
            "-------------------------##-----F--",
            "XXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXX---"
            "XXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXX---------XXXXXXXXXXXXXXXXXXXXXXXXX",
            "XXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXX---"
            "XXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXX---------XXXXXXXXXXXXXXXXXXXXXXXXX")),
        100);
    assert_ptr_equal(piece_at(&b, 18), piece_at(&b, 25));   /* paired stairs */
    assert_ptr_equal(piece_at(&b, 35), piece_at(&b, 41));   /* a pit and its banks */
    assert_ptr_equal(piece_at(&b, 53), piece_at(&b, 59));   /* coins and the step up to them */
    assert_ptr_equal(piece_at(&b, 69), piece_at(&b, 78));   /* an enemy and its walls */
    assert_ptr_equal(piece_at(&b, 111), piece_at(&b, 118)); /* the ending */
    assert_ptr_not_equal(piece_at(&b, 25), piece_at(&b, 37));
    assert_ptr_not_equal(piece_at(&b, 59), piece_at(&b, 69));
    assert_true(mg_structure_has_tag(piece_at(&b, 90), MG_EASED_TAG));
    assert_false(mg_structure_has_tag(piece_at(&b, 38), MG_EASED_TAG));
    (void)make(&b, 0);
    assert_sound(&b.made, &b.examples);
    tear_down(&b);
}

TEST(high_ground_carries_other_pieces)
{
    bench b;
    cut(&b,
        example_of(SCREEN("--------------------------------------------#---------------------------"
                          "------------------------------",
                          "---------------#---------------XXXXXXXXXXXXXXXXXXXXXXXXXXX---------tt---"
                          "-------#----------------------",
                          "-M-------------#-------------XXXXXXXXXXXXXXXXXXXXXXXXXXXXXXX-------tt---"
                          "------###------------------F--",
                          "XXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXX"
                          "XXXXXXXXXXXXXXXXXXXXXXXXXXXXXX",
                          "XXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXX"
                          "XXXXXXXXXXXXXXXXXXXXXXXXXXXXXX")),
        300);
    assert_ptr_not_equal(piece_at(&b, 29), piece_at(&b, 59));
    int32_t raised = 0;
    for (uint64_t number = 0; number < 40; number++) {
        (void)make(&b, number);
        for (size_t i = 0; i < b.made.pieces.count; i++)
            raised += b.made.pieces.items[i].structure == piece_at(&b, 67) &&
                      mg_level_piece_area(b.made.pieces.items[i]).bottom < MG_SCREEN_ROWS;
    }
    assert_true(raised > 0);
    tear_down(&b);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_example_gives_sound_levels_with_no_flaw),
        cmocka_unit_test(a_level_depends_on_nothing_that_came_before),
        cmocka_unit_test(a_level_keeps_one_theme),
        cmocka_unit_test(enemies_and_powerups_come_at_the_examples_rates),
        cmocka_unit_test(set_pieces_stay_whole_and_unfair_ones_are_eased),
        cmocka_unit_test(high_ground_carries_other_pieces),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
