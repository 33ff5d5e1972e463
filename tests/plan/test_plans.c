/* What the shipped plans promise, checked on the tiles alone. */
#include "support.h"

#include "mariogen/grammar/extract.h"
#include "mariogen/level/alphabet.h"
#include "mariogen/metrics/patterns.h"
#include "mariogen/os/disk.h"
#include "mariogen/plan/plan.h"
#include "mariogen/reach/graph.h"
#include "mariogen/reach/screen_openings.h"

enum {
    LEVELS = 50
};

typedef void (*check)(const mg_assembly *made, const mg_game *game);

static mg_game game_called(const char *name)
{
    mg_game game;
    require(mg_game_read(&game, &mg_disk, name, NULL) == MG_OK);
    return game;
}

static mg_library cut_screens(const char *folder, const mg_game *game)
{

    mg_levels maps = {0};
    mg_library library;
    mg_alphabet alphabet = mg_alphabet_of_game(game);
    require(mg_read_levels(&maps, &mg_disk, &alphabet, &folder, 1, NULL) == MG_OK);
    mg_extract_options options = {.screen_width = game->games[0].screen_width,
                                  .screen_height = game->games[0].screen_height,
                                  .game = game};
    require(mg_extract(&library, &maps, options, NULL) == MG_OK);
    mg_levels_free(&maps);
    return library;
}

static mg_library read_library(const char *folder)
{
    mg_library library;
    require(mg_library_read(&library, &mg_disk, &mg_mario, folder, NULL) == MG_OK);
    return library;
}

/* Frees the library. */
static void sample(const char *path, const mg_game *game, mg_library library, check verify)
{
    mg_plan *plan = NULL;
    mg_strings settings = {0};
    mg_assembly made = {0};
    mg_grammar *grammar = mg_is_mario(game) ? mg_grammar_new(&library, MG_METHOD_FAIR) : NULL;
    require(mg_plan_read(&plan, &mg_disk, path, NULL) == MG_OK);
    require(mg_plan_bind(plan, (mg_plan_context){&library, game, grammar, false, &settings},
                         NULL) == MG_OK);

    mg_plan_runner *runner = mg_plan_runner_new(plan);
    for (uint64_t key = 0; key < LEVELS; key++) {
        require(mg_plan_run(runner, &made, key, (mg_draw_options){0}, NULL) == MG_OK);
        verify(&made, game);
    }
    mg_plan_runner_free(runner);
    mg_assembly_free(&made);
    mg_plan_free(plan);
    mg_grammar_free(grammar);
    mg_library_free(&library);
}

/* The outline's pipes are no pattern of the detector's. */
static void check_outline(const mg_assembly *made, const mg_game *game)
{
    static const char *const families[] = {"path",  "gap",   "path",  "enemy", "path",
                                           "enemy", "stair", "stair", "stair"};
    mg_occurrences found = {0};
    mg_find_patterns(&found, &made->level);
    int32_t column = 0;
    (void)game;
    for (size_t i = 0; i < MG_COUNT_OF(families); i++) {
        int32_t next = MG_MAX_COLUMNS;
        for (size_t j = 0; j < found.count; j++)
            if (found.items[j].right > column &&
                strcmp(mg_pattern_infos[found.items[j].pattern].family, families[i]) == 0)
                next = mg_min(next, mg_max(column, found.items[j].left));
        assert_true(next < MG_MAX_COLUMNS);
        column = next + 1;
    }
    free(found.items);
}

TEST(the_detector_finds_the_planned_patterns_in_the_planned_order)
{
    mg_game mario = game_called(MG_MARIO_NAME);
    sample("structures/plans/world-1-1.json", &mario, read_library("structures/default"),
           check_outline);
    sample("structures/plans/world-1-1.json", &mario, cut_screens("levels", &mario), check_outline);
}

static mg_rect area_of(mg_level_piece use)
{
    return (mg_rect){use.corner.column, use.corner.row,
                     use.corner.column + use.structure->tiles.width,
                     use.corner.row + use.structure->tiles.height};
}

/* A door by an edge has another at the same distance on the far side of it. */
static void check_doors(const mg_level *level, const mg_game *game, mg_rect room)
{
    int32_t inset = game->games[0].from_above;
    for (mg_cell cell = {room.left, room.top}; cell.row < room.bottom; cell.row++) {
        for (cell.column = room.left; cell.column < room.right; cell.column++) {
            int32_t right =
                (cell.column == room.right - 1 - inset) - (cell.column == room.left + inset);
            int32_t down = (cell.row == room.bottom - 1 - inset) - (cell.row == room.top + inset);
            mg_cell partner = {cell.column + right * (2 * inset + 1),
                               cell.row + down * (2 * inset + 1)};
            if (mg_kind_at(game, level, cell) == MG_KIND_DOOR)
                assert_int_equal(mg_kind_at(game, level, partner), MG_KIND_DOOR);
        }
    }
}

static void check_dungeon(const mg_assembly *made, const mg_game *game)
{
    mg_graph graph = {0};
    require(mg_graph_build_in(&graph, &made->level, game, (mg_graph_scope){0}));
    assert_true(graph.first_in.items[MG_GRAPH_FLAG + 1] > graph.first_in.items[MG_GRAPH_FLAG]);
    assert_int_equal(made->pieces.count, 12);
    for (size_t i = 0; i < made->pieces.count; i++) {
        mg_rect room = area_of(made->pieces.items[i]);
        bool entered = false;
        for (size_t vertex = 0; vertex < graph.vertices.count; vertex++)
            entered |= mg_rect_holds(room, graph.vertices.items[vertex]);
        assert_true(entered);
        check_doors(&made->level, game, room);
    }
    mg_graph_free(&graph);
}

TEST(a_dungeon_is_connected_and_each_door_has_its_partner)
{
    static const char *const games[] = {"zelda", "metroid"};
    for (size_t i = 0; i < MG_COUNT_OF(games); i++) {
        mg_game game = game_called(games[i]);
        sample("structures/plans/dungeon.json", &game, read_library("structures/segments"),
               check_dungeon);
    }
}

TEST(so_is_one_from_the_real_games)
{
    static const char *const folders[] = {"levels/vglc/zelda", "levels/vglc/metroid"};
    for (size_t i = 0; i < MG_COUNT_OF(folders); i++) {
        char *folder = reference_path(folders[i]);
        if (!folder)
            skip();
        mg_game game = game_called(strrchr(folders[i], '/') + 1);
        sample("structures/plans/dungeon.json", &game, cut_screens(folder, &game), check_dungeon);
        free(folder);
    }
}

static void check_blend(const mg_assembly *made, const mg_game *game)
{
    for (size_t i = 0; i < made->pieces.count; i++) {
        mg_rect area = area_of(made->pieces.items[i]);
        int32_t own = mg_game_index(game, mg_structure_game(made->pieces.items[i].structure));
        for (int32_t row = area.top; row < area.bottom; row++)
            for (int32_t column = area.left; column < area.right; column++)
                assert_int_equal(mg_symbol_of(game, mg_level_at(&made->level, column, row))->game,
                                 own);
    }
}

TEST(a_blend_keeps_each_games_symbols_apart)
{
    mg_game blend = game_called("mario+megaman+metroid");
    sample("structures/plans/blend.json", &blend, read_library("structures/segments"), check_blend);
}

TEST(open_sides_agree_with_the_published_labels)
{
    char *folder = reference_path("levels/vglc/metroid-screens");
    if (!folder)
        skip();
    mg_game game = game_called("metroid");
    mg_library screens = cut_screens(folder, &game);
    size_t agreed = 0;
    int32_t sides_wrong = 0;
    for (size_t i = 0; i < screens.count; i++) {
        unsigned labelled = 0;
        for (const char *letter = strrchr(screens.items[i].name, '_') + 1; *letter != '-'; letter++)
            for (unsigned side = 0; side < MG_SIDES; side++)
                labelled |= (unsigned)(*letter == "LDRU"[side]) << side;
        unsigned found = mg_find_screen_openings(&screens.items[i].tiles, &game).sides;
        agreed += found == labelled;
        sides_wrong += __builtin_popcount(found ^ labelled);
    }
    print_message("%zu of %zu screens agree; %d sides differ\n", agreed, screens.count,
                  sides_wrong);
    assert_true(agreed * 100 >= screens.count * 98);
    mg_library_free(&screens);
    free(folder);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_detector_finds_the_planned_patterns_in_the_planned_order),
        cmocka_unit_test(a_dungeon_is_connected_and_each_door_has_its_partner),
        cmocka_unit_test(so_is_one_from_the_real_games),
        cmocka_unit_test(a_blend_keeps_each_games_symbols_apart),
        cmocka_unit_test(open_sides_agree_with_the_published_labels),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
