#include "support.h"

#include "mariogen/grammar/assemble.h"
#include "mariogen/os/disk.h"
#include "mariogen/shapes/shapes.h"
#include "mariogen/solve/solve.h"

enum {
    COLUMNS = 80 /* of a level are learnt, to keep the tests quick */
};

static const mg_section_options usual = {
    .style = MG_DEFAULT_STYLE, .coherence = MG_DEFAULT_COHERENCE, .raw = false};

static mg_shapes *train_on(const char *path)
{
    mg_training_set training_set = {0};
    require(mg_training_set_read(&training_set, &mg_disk, NULL, &path, 1, NULL) == MG_OK);
    mg_level whole = training_set.items[0].level;
    training_set.items[0].level = mg_level_cut(&whole, (mg_rect){0, 0, COLUMNS, MG_SCREEN_ROWS});
    mg_level_free(&whole);
    mg_shapes *shapes = NULL;
    require(mg_shapes_train(&shapes, &training_set, 1, NULL) == MG_OK);
    mg_training_set_free(&training_set);
    return shapes;
}

/* The text of every file of the library, which the caller frees. */
static char *text_of_sections(const mg_shapes *shapes)
{
    mg_library library;
    mg_section_tally tally;
    require(mg_shapes_sections(&library, &tally, shapes, usual, NULL) == MG_OK);
    mg_buffer text = {0};
    mg_put_section_tally(&text, &tally);
    for (size_t i = 0; i < library.count; i++) {
        mg_buffer_puts(&text, library.items[i].name);
        mg_structure_put_json(&text, &library.items[i]);
    }
    mg_library_free(&library);
    return text.data;
}

TEST(a_saved_model_gives_the_same_sections)
{
    mg_shapes *shapes = train_on("levels/underground.txt");
    mg_buffer saved = {0};
    mg_shapes_write_json(&(mg_json_writer){.out = &saved}, NULL, shapes);
    mg_json *json = NULL;
    require(mg_json_parse(&json, mg_buffer_text(&saved), MG_NOWHERE, NULL) == MG_OK);
    mg_shapes *loaded = mg_shapes_from_json(json, mg_json_root(json));
    mg_json_free(json);
    require(loaded);
    char *before = text_of_sections(shapes);
    char *after = text_of_sections(loaded);
    assert_string_equal(before, after);
    assert_null(strstr(before, "levels/"));
    free(before);
    free(after);
    mg_buffer_free(&saved);
    mg_shapes_free(loaded);
    mg_shapes_free(shapes);
}

TEST(higher_coherence_gives_no_more_sections)
{
    mg_shapes *shapes = train_on("levels/pipes.txt");
    int32_t counts[3];
    for (int32_t i = 0; i < 3; i++) {
        mg_library library;
        mg_section_tally tally;
        mg_section_options options = {
            .style = MG_DEFAULT_STYLE, .coherence = 0.4 + 0.3 * i, .raw = true};
        mg_status status = mg_shapes_sections(&library, &tally, shapes, options, NULL);
        /* Raw, it keeps them all, beside a start and a finish. */
        assert_int_equal(library.count, status == MG_OK ? tally.distinct + 2 : 0);
        assert_true(tally.sound <= tally.playable && tally.playable <= tally.distinct);
        counts[i] = tally.distinct;
        mg_library_free(&library);
    }
    assert_true(counts[0] >= counts[1] && counts[1] >= counts[2] && counts[0] > counts[2]);
    mg_shapes_free(shapes);
}

static void assert_things_are_whole(const mg_level *level)
{
    for (int32_t row = 0; row < level->height; row++) {
        int32_t pipe_run = 0;
        for (int32_t column = 0; column <= level->width; column++) {
            char symbol = mg_level_at(level, column, row);
            char above = mg_level_at(level, column, row - 1);
            bool pipe = mg_tile_is(symbol, MG_TILE_PIPE);
            if (symbol == MG_TRUNK)
                assert_true(above == MG_TRUNK || above == '%');
            if (above == MG_TRUNK || mg_tile_is(above, MG_TILE_PIPE))
                assert_true(mg_tile_is(symbol, MG_TILE_MATTER));
            assert_true(pipe || pipe_run % 2 == 0);
            pipe_run = pipe ? pipe_run + 1 : 0;
        }
    }
}

static void assert_chains(const char *path)
{
    mg_shapes *shapes = train_on(path);
    mg_library library;
    mg_section_tally tally;
    require(mg_shapes_sections(&library, &tally, shapes, usual, NULL) == MG_OK);
    assert_int_equal(library.count, tally.sound + 2);
    assert_true(tally.sound >= 5 && tally.style_distance > 0);
    mg_grammar *grammar = mg_grammar_new(&library, MG_METHOD_FAIR);
    mg_assembler *assembler = mg_assembler_new(grammar, (mg_assembly_options){.pieces = 6});
    mg_solver *solver = mg_solver_new();
    mg_assembly made = {0};
    mg_solution solution = {0};
    for (uint64_t key = 0; key < 3; key++) {
        require(mg_assemble(assembler, &made, key, (mg_draw_options){0}, NULL) == MG_OK);
        assert_int_equal(made.pieces.count, 8);
        assert_things_are_whole(&made.level);
        mg_solve(solver, &solution, &made.level, (mg_solve_options){0});
        assert_int_equal(solution.verdict, MG_PLAYABLE);
    }
    mg_solution_free(&solution);
    mg_assembly_free(&made);
    mg_solver_free(solver);
    mg_assembler_free(assembler);
    mg_grammar_free(grammar);
    mg_library_free(&library);
    mg_shapes_free(shapes);
}

TEST(sections_chain_into_proved_levels)
{
    assert_chains("levels/treetops.txt");
    assert_chains("levels/pipes.txt");
    assert_chains("levels/underground.txt");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_saved_model_gives_the_same_sections),
        cmocka_unit_test(higher_coherence_gives_no_more_sections),
        cmocka_unit_test(sections_chain_into_proved_levels),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
