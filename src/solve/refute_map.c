#include "refute_map.h"

/* The framework draws such a cell as a piece of pipe that it then lets bodies through. */
static bool is_phantom_pipe(const mg_level *level, mg_cell cell)
{
    char above = mg_level_at(level, cell.column, cell.row - 1);
    return (above == 't' || above == 'T') &&
           mg_level_is_narrow_pipe(level, cell.column, cell.row) &&
           mg_level_is_left_half(level, cell.column - 1, cell.row);
}

static bool is_flagpole(mg_cell finish, mg_cell cell)
{
    int32_t top = mg_flagpole_top(finish);
    return cell.column == finish.column && cell.row >= top && cell.row <= mg_max(top, finish.row);
}

static unsigned traits_of(const mg_level *level, mg_cell cell)
{
    char symbol = mg_level_at(level, cell.column, cell.row);
    if (mg_tile_is(symbol, MG_TILE_HIDDEN))
        return MG_MAP_FOOTING | MG_MAP_HOLLOW;
    /* Feet on top of row 0 count as inside it, and a body's own tile does not stop its fall. */
    if (mg_tile_is(symbol, MG_TILE_SHELF))
        return MG_MAP_FOOTING | (cell.row == 0 ? MG_MAP_HOLLOW : MG_MAP_SHELF);
    if (!mg_tile_is(symbol, MG_TILE_SOLID) || is_phantom_pipe(level, cell))
        return 0;

    /* A winged koopa that spawns with its head in a ceiling hops up through it. */
    char below = mg_level_at(level, cell.column, cell.row + 1);
    unsigned traits = MG_MAP_FOOTING | (below == 'K' || below == 'R' ? MG_MAP_HOLLOW : MG_MAP_WALL);
    if (symbol == 'S')
        traits |= MG_MAP_BRICK;
    if (mg_tile_is(symbol, MG_TILE_POWERUP))
        traits |= MG_MAP_POWERUP;
    return traits;
}

static bool can_be_knocked(char symbol)
{
    return mg_tile_is(symbol, MG_TILE_INTERACTIVE) && mg_tile_is(symbol, MG_TILE_MATTER) &&
           !mg_tile_is(symbol, MG_TILE_PIPE);
}

/* The game truncates toward zero, so the 16 pixels above row 0 are part of it. */
static void change(mg_refute_map *map, mg_cell cell, unsigned removed, unsigned added)
{
    bool doubled = cell.row == 0 || cell.row == -1;
    int32_t last = doubled ? 0 : cell.row;
    for (int32_t row = doubled ? -1 : cell.row; row <= last; row++) {
        uint8_t *traits = &map->traits[mg_map_index(map, (mg_cell){cell.column, row})];
        *traits = (uint8_t)((*traits & ~removed) | added);
    }
}

mg_refute_map mg_refute_map_of(const mg_level *level, int32_t width)
{
    mg_refute_map map = {width, level->height, NULL, MG_NEW(bool, level->height)};
    map.traits = MG_NEW(uint8_t, mg_map_size(&map));
    mg_cell finish = mg_level_finish(level);
    for (int32_t row = 0; row < level->height; row++) {
        for (int32_t column = 0; column < width; column++) {
            mg_cell cell = {column, row};
            char symbol = mg_level_at(level, column, row);
            if (!mg_tile_is(symbol, MG_TILE_MATTER) || is_flagpole(finish, cell))
                continue;
            change(&map, cell, 0, traits_of(level, cell));
            map.shelved[row] |= mg_tile_is(symbol, MG_TILE_SHELF);
            if (can_be_knocked(symbol)) {
                change(&map, mg_cell_moved(cell, 0, -1), 0, MG_MAP_JOLTED);
                if (row == 0)
                    change(&map, mg_cell_moved(cell, 0, -2), 0, MG_MAP_JOLTED);
            }
        }
    }
    return map;
}

void mg_refute_map_free(mg_refute_map *map)
{
    free(map->traits);
    free(map->shelved);
    *map = (mg_refute_map){0};
}

void mg_map_open(mg_refute_map *map, mg_cell cell, unsigned added)
{
    change(map, cell, MG_MAP_WALL | MG_MAP_BRICK, added);
}
