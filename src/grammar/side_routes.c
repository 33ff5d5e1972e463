#include "side_routes.h"

#include "mariogen/grammar/composed_library.h"
#include "mariogen/reach/moves.h"

enum {
    MAX_PLATFORMS = 4,
    MIN_PLATFORM = 3, /* columns */
    MAX_PLATFORM = 6,
    COIN_ROWS = 2, /* over a platform, which come with it */
};

/* Uses in a pass through the deck. These routes are rare in the examples too, until --require asks.
 */
#define UPPER_ROUTES 0.2
#define DEAD_ENDS 0.05

static bool is_platform_tile(const mg_level *level, int32_t column, int32_t row)
{
    char tile = mg_level_at(level, column, row);
    return mg_tile_is(tile, MG_TILE_FOOTING) && !mg_tile_is(tile, MG_TILE_ROOTED) &&
           !mg_tile_is(mg_level_at(level, column, row - 1), MG_TILE_SOLID) &&
           !mg_tile_is(mg_level_at(level, column, row + 1), MG_TILE_MATTER);
}

/* Enemies and power-ups are left behind, since a level has its share of those already. */
static mg_structure cut_platform(const mg_example_level *example, mg_rect area)
{
    mg_structure platform = mg_cut_structure(example, area, false);
    mg_level *tiles = &platform.tiles;
    for (int32_t i = 0; i < tiles->width * tiles->height; i++) {
        char *tile = &tiles->tiles[i];
        if (i / tiles->width < COIN_ROWS)
            *tile = (char)(*tile == 'o' ? 'o' : MG_AIR);
        else if (mg_tile_is(*tile, MG_TILE_POWERUP) || *tile == 'L')
            *tile = 'S';
    }
    mg_structure_infer_connectors(&platform);
    mg_structure_add_tag(&platform, MG_UPPER_TAG);
    return platform;
}

static bool has_twin(const mg_library *library, size_t first, const mg_structure *structure)
{
    for (size_t i = first; i < library->count; i++)
        if (mg_level_equal(&library->items[i].tiles, &structure->tiles))
            return true;
    return false;
}

void mg_add_platforms(mg_library *out, const mg_example_level *example, mg_column_run usual_rest)
{
    const mg_level *level = &example->level;
    size_t first = out->count;
    int32_t lowest = level->height - usual_rest.floor - MG_MAX_CLIMB;
    for (int32_t row = mg_max(COIN_ROWS, example->ceiling + 1 + COIN_ROWS);
         row <= lowest && usual_rest.floor > 0; row++) {
        for (int32_t left = 0, right = 0; left < level->width && out->count - first < MAX_PLATFORMS;
             left = right + 1) {
            for (right = left; is_platform_tile(level, right, row);)
                right++;
            if (right - left < MIN_PLATFORM)
                continue;
            mg_structure platform =
                cut_platform(example, (mg_rect){left, row - COIN_ROWS,
                                                mg_min(right, left + MAX_PLATFORM), row + 1});
            if (has_twin(out, first, &platform))
                mg_structure_free(&platform);
            else
                MG_PUSH(out, platform);
        }
    }
    for (size_t i = first; i < out->count; i++)
        out->items[i].weight = (int32_t)(100 * UPPER_ROUTES / (double)(out->count - first)) / 100.0;
}

/* The first of `wanted` that the level has, or `otherwise`. */
static char tile_of(const mg_level *level, const char *wanted, char otherwise)
{
    for (; *wanted; wanted++)
        if (mg_level_find(level, *wanted, &(mg_cell){0}))
            return *wanted;
    return otherwise;
}

/* In the plan, = is the roof, $ a block in it, o a coin, and 1 to 4 are the corners of the wall. */
static char material(const mg_level *level, char part)
{
    char pipe = tile_of(level, "tT<", '\0');
    bool has_coins = tile_of(level, "o", '\0');
    char roof = tile_of(level, "S#", MG_GROUND);
    if (part == '=')
        return roof;
    if (part == '$')
        return (char)(has_coins ? roof : tile_of(level, "Q!", 'Q'));
    if (part == 'o')
        return has_coins ? 'o' : MG_AIR;
    if (part < '1' || part > '4')
        return MG_AIR;
    return (char)(pipe == '<' ? "<>[]"[part - '1'] : pipe ? 't' : tile_of(level, "#", MG_GROUND));
}

void mg_add_dead_end(mg_library *out, const mg_example_level *example, mg_column_run usual_rest)
{
    static const char *const plan[] = {
        "-----------------", "----=======$$12--", "-------------34--",
        "---------ooo-34--", "-------------34--",
    };
    const int32_t lines = (int32_t)MG_COUNT_OF(plan);
    const int32_t width = (int32_t)strlen(plan[0]);
    const mg_level *level = &example->level;
    bool over_pit = usual_rest.kind == MG_RUN_PIT;
    int32_t floor = level->height - (over_pit ? 2 : usual_rest.floor);
    if (usual_rest.width == 0 || floor - lines <= example->ceiling + 1)
        return;
    int32_t top = usual_rest.roofed ? example->ceiling : floor - lines;
    mg_structure cut = mg_cut_structure(
        example, (mg_rect){usual_rest.left, top, usual_rest.left + width, level->height}, true);
    for (int32_t row = top; row < level->height; row++) {
        int32_t line = row - (floor - lines);
        for (int32_t column = 0; column < width; column++) {
            char tile = mg_level_at(level, usual_rest.left, row);
            if (line >= 0 && line < lines)
                tile = material(level, plan[line][column]);
            else if (over_pit && row >= floor && column > 1 && column < width - 1)
                tile = MG_GROUND;
            mg_level_set(&cut.tiles, column, row - top, tile);
        }
    }
    free(cut.name);
    cut.name = mg_format("%s-dead-end", example->stem);
    cut.weight = DEAD_ENDS;
    cut.where = (mg_where){MG_WHERE_WITHIN, {15, 90}};
    mg_structure_infer_connectors(&cut);
    mg_structure_add_tag(&cut, MG_DEAD_END_TAG);
    MG_PUSH(out, cut);
}
