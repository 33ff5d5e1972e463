#include "soundness.h"

#include <string.h>

#include "mariogen/base/hash_map.h"
#include "mariogen/base/random.h"
#include "mariogen/metrics/tile_metrics.h"
#include "mariogen/os/disk.h"
#include "mariogen/reach/route_search.h"

mg_library library_of(const char *const *names_and_texts)
{
    mg_memory_file files[16];
    size_t count = 0;
    for (const char *const *pair = names_and_texts; *pair; pair += 2) {
        require(count < MG_COUNT_OF(files));
        files[count++] = (mg_memory_file){pair[0], pair[1], strlen(pair[1])};
    }
    mg_memory_folder folder = mg_memory_folder_of("lib", files, count);
    mg_library library;
    assert_int_equal(mg_library_read(&library, &folder.source, &mg_mario, "lib", NULL), MG_OK);
    return library;
}

mg_levels levels_at(const char *path)
{
    mg_levels levels = {0};
    assert_int_equal(mg_read_levels(&levels, &mg_disk, NULL, &path, 1, NULL), MG_OK);
    require(levels.count > 0);
    return levels;
}

static void require_of(const mg_level *level, bool holds, const char *what)
{
    if (holds)
        return;
    mg_buffer text = {0};
    mg_level_put_text(&text, level);
    fail_msg("expected %s in:\n%s", what, text.data);
}

typedef struct {
    mg_cells places;       /* in the order reached */
    MG_LIST(size_t) moves; /* pairs of indexes into `places` */
    bool finishes;
    bool *can_end; /* by place: the flag or a pit is a move away */
} graph;

static void explore(graph *g, const mg_terrain *terrain, mg_cell start, int32_t flag, int32_t top)
{
    size_t cells = (size_t)terrain->width * MG_SCREEN_ROWS;
    size_t *numbers = MG_NEW(size_t, cells);
    g->can_end = MG_NEW(bool, cells);
    MG_PUSH(&g->places, start);
    numbers[start.column * MG_SCREEN_ROWS + start.row] = 1;
    for (size_t i = 0; i < g->places.count; i++) {
        mg_cell from = g->places.items[i];
        mg_cell to = {mg_max(0, from.column - MG_MAX_MOVE), 0};
        for (; to.column <= mg_min(flag, from.column + MG_MAX_MOVE); to.column++) {
            for (to.row = top; to.row <= MG_SCREEN_ROWS; to.row++) {
                bool ends = to.column == flag || to.row == MG_SCREEN_ROWS;
                if ((!ends && !mg_terrain_is_place(terrain, to)) ||
                    !mg_fair_move(terrain, from, to))
                    continue;
                g->can_end[i] |= ends;
                g->finishes |= ends && to.row < MG_SCREEN_ROWS;
                if (ends)
                    continue;
                size_t *number = &numbers[to.column * MG_SCREEN_ROWS + to.row];
                if (*number == 0) {
                    MG_PUSH(&g->places, to);
                    *number = g->places.count;
                }
                MG_PUSH(&g->moves, i);
                MG_PUSH(&g->moves, *number - 1);
            }
        }
    }
    free(numbers);
}

static void assert_route_and_no_trap(const mg_level *level, int32_t top)
{
    mg_terrain terrain = {0};
    graph g = {0};
    mg_terrain_of_level(&terrain, level);
    explore(&g, &terrain, mg_level_start(level), mg_level_finish(level).column, top);
    require_of(level, g.finishes, "a fair route");
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t i = g.moves.count; i > 0; i -= 2) {
            bool *from = &g.can_end[g.moves.items[i - 2]];
            changed |= !*from && g.can_end[g.moves.items[i - 1]];
            *from |= g.can_end[g.moves.items[i - 1]];
        }
    }
    for (size_t i = 0; top == 0 && i < g.places.count; i++)
        require_of(level, g.can_end[i], "no trap");
    free(g.places.items);
    free(g.moves.items);
    free(g.can_end);
    mg_terrain_free(&terrain);
}

static void assert_safe_ends(const mg_level *level)
{
    int32_t markers[2] = {0};
    for (int32_t i = 0; i < level->width * level->height; i++) {
        markers[0] += level->tiles[i] == MG_START;
        markers[1] += level->tiles[i] == MG_FINISH;
    }
    require_of(level, markers[0] == 1 && markers[1] == 1, "one M and one F");
    mg_cell start = mg_level_start(level);
    require_of(level, mg_tile_is(mg_level_at(level, start.column, start.row + 1), MG_TILE_FOOTING),
               "ground under M");
    for (int32_t row = 0; row < level->height; row++)
        for (int32_t column = start.column - 4; column <= start.column + 4; column++)
            require_of(level, !mg_tile_is(mg_level_at(level, column, row), MG_TILE_THREAT),
                       "no threat near M");
}

static void assert_no_new_flaw(const mg_level *level, const mg_levels *examples)
{
    mg_tile_metrics allowed = {0};
    for (size_t i = 0; i < examples->count; i++) {
        mg_tile_metrics m = mg_measure_tiles(&examples->items[i].level);
        allowed.broken_pipes += m.broken_pipes;
        allowed.floating_pipes += m.floating_pipes;
        allowed.headless_cannons += m.headless_cannons;
        allowed.hollows += m.hollows;
    }
    mg_tile_metrics m = mg_measure_tiles(level);
    require_of(level, allowed.broken_pipes || !m.broken_pipes, "no broken pipe");
    require_of(level, allowed.floating_pipes || !m.floating_pipes, "no floating pipe");
    require_of(level, allowed.headless_cannons || !m.headless_cannons, "no headless cannon");
    require_of(level, allowed.hollows || !m.hollows, "no hole under the ground");
}

static void assert_whole_ceiling(const mg_level *level, int32_t ceiling)
{
    mg_cell start = mg_level_start(level);
    require_of(level, mg_tile_is(mg_level_at(level, start.column, ceiling), MG_TILE_SOLID),
               "a ceiling over M");
    int32_t run = 0;
    for (int32_t column = start.column; column < level->width; column++) {
        bool roofed = mg_tile_is(mg_level_at(level, column, ceiling), MG_TILE_SOLID);
        require_of(level, roofed || run == 0 || run >= 4, "no scrap of ceiling");
        run = roofed ? run + 1 + (column == start.column) * 2 : 0;
    }
    assert_route_and_no_trap(level, ceiling + 1);
}

static void assert_made_of_its_pieces(const mg_assembly *assembly)
{
    const mg_level_piece *uses = assembly->pieces.items;
    for (size_t i = 0; i < assembly->pieces.count; i++) {
        const mg_level *tiles = &(uses[i].built ? uses[i].built : uses[i].structure)->tiles;
        assert_int_equal(uses[i].structure->ceiling, uses[0].structure->ceiling);
        require_of(&assembly->level,
                   i < 2 || uses[i].structure != uses[i - 1].structure ||
                       uses[i].structure != uses[i - 2].structure,
                   "no piece three times running");
        for (int32_t at = 0; at < tiles->width * tiles->height; at++)
            if (mg_tile_is(tiles->tiles[at], MG_TILE_MATTER))
                assert_int_equal(mg_level_at(&assembly->level,
                                             uses[i].corner.column + at % tiles->width,
                                             uses[i].corner.row + at / tiles->width),
                                 tiles->tiles[at]);
    }
}

void assert_sound(const mg_assembly *assembly, const mg_levels *examples)
{
    const mg_level *level = &assembly->level;
    assert_int_equal(level->height, MG_SCREEN_ROWS);
    assert_safe_ends(level);
    assert_no_new_flaw(level, examples);
    assert_made_of_its_pieces(assembly);
    assert_route_and_no_trap(level, 0);
    int32_t ceiling = assembly->pieces.items[0].structure->ceiling;
    if (ceiling != MG_NO_CEILING)
        assert_whole_ceiling(level, ceiling);
}

void assert_examples_give_levels(const mg_levels *examples, uint64_t extraction_seed,
                                 mg_assembly_options options, int32_t count)
{
    mg_library library;
    mg_extract_options cutting = {.reach = MG_DEFAULT_REACH, .seed = extraction_seed};
    assert_int_equal(mg_extract(&library, examples, cutting, NULL), MG_OK);
    mg_grammar *grammar = mg_grammar_new(&library, MG_METHOD_FAIR);
    mg_assembler *assembler = mg_assembler_new(grammar, options);
    mg_assembly assembly = {0};
    mg_hash_map seen = {0};
    for (int32_t i = 0; i < count; i++) {
        uint64_t key = mg_mix(extraction_seed, (uint64_t)i);
        assert_int_equal(mg_assemble(assembler, &assembly, key, (mg_draw_options){0}, NULL), MG_OK);
        const mg_level *level = &assembly.level;
        uint64_t hash = mg_hash(level->tiles, (size_t)level->width * MG_SCREEN_ROWS);
        require_of(level, mg_hash_map_add(&seen, hash, 1) == 1, "a level unlike the others");
        if (options.width > 0)
            assert_int_equal(level->width, options.width);
        else
            assert_int_equal(assembly.pieces.count, options.pieces + 2);
        /* The exhaustive search is slow, so it takes a sample. */
        if (i % 10 == 0)
            assert_sound(&assembly, examples);
    }
    mg_hash_map_free(&seen);
    mg_assembly_free(&assembly);
    mg_assembler_free(assembler);
    mg_grammar_free(grammar);
    mg_library_free(&library);
}
