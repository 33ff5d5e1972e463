#include "mariogen/reach/terrain.h"

#include <string.h>

static mg_terrain_bits *column_bands(const mg_terrain *terrain, int32_t column)
{
    return terrain->bands.items + (size_t)column * (size_t)terrain->stride;
}

void mg_terrain_reset(mg_terrain *terrain, int32_t width, int32_t height)
{
    terrain->width = 0;
    terrain->height = height;
    terrain->stride = (height + MG_TERRAIN_SKY) / 32 + 2; /* mg_terrain_rows reads two */
    mg_terrain_widen(terrain, width);
}

void mg_terrain_widen(mg_terrain *terrain, int32_t width)
{
    if (width <= terrain->width)
        return;
    size_t old = (size_t)terrain->width * (size_t)terrain->stride;
    size_t count = (size_t)width * (size_t)terrain->stride;
    MG_RESERVE(&terrain->bands, count);
    MG_RESERVE(&terrain->places, count);
    memset(terrain->bands.items + old, 0, (count - old) * sizeof(mg_terrain_bits));
    memset(terrain->places.items + old, 0, (count - old) * sizeof(uint32_t));
    terrain->width = width;
}

static void find_places(mg_terrain *terrain, int32_t column)
{
    const mg_terrain_bits *band = column_bands(terrain, column);
    uint32_t *places = terrain->places.items + (size_t)column * (size_t)terrain->stride;
    for (int32_t i = 0; i + 1 < terrain->stride; i++)
        places[i] = ~band[i].solid & ((band[i].solid | band[i].shelf) >> 1 |
                                      (band[i + 1].solid | band[i + 1].shelf) << 31);
}

/* Those columns are all air so far. */
static void read_columns(mg_terrain *terrain, const mg_level *level, int32_t left, int32_t right)
{
    const size_t stride = (size_t)terrain->stride;
    for (int32_t row = 0; row < level->height; row++) {
        const char *tiles = mg_level_row(level, row);
        uint32_t bit = 1U << (row + MG_TERRAIN_SKY) % 32;
        mg_terrain_bits *bands = terrain->bands.items + (row + MG_TERRAIN_SKY) / 32;
        for (int32_t column = left; (column = mg_skip_air(tiles, column, right)) < right;
             column++) {
            mg_terrain_bits *band = bands + (size_t)column * stride;
            if (mg_tile_is(tiles[column], MG_TILE_SOLID))
                band->solid |= bit;
            else if (mg_tile_is(tiles[column], MG_TILE_SHELF))
                band->shelf |= bit;
            else if (mg_tile_is(tiles[column], MG_TILE_HIDDEN))
                band->hidden |= bit;
        }
    }
    for (int32_t column = left; column < right; column++) {
        mg_terrain_raise_walls(column_bands(terrain, column));
        find_places(terrain, column);
    }
}

void mg_terrain_of_tiles(mg_terrain *terrain, const mg_level *level)
{
    mg_terrain_reset(terrain, level->width, level->height);
    read_columns(terrain, level, 0, level->width);
}

void mg_terrain_reread(mg_terrain *terrain, const mg_level *level, int32_t left, int32_t right)
{
    memset(column_bands(terrain, left), 0,
           (size_t)(right - left) * (size_t)terrain->stride * sizeof(mg_terrain_bits));
    read_columns(terrain, level, left, right);
}

void mg_terrain_of_level(mg_terrain *terrain, const mg_level *level)
{
    mg_terrain_of_tiles(terrain, level);
    mg_cell finish = mg_level_finish(level);
    int32_t top = mg_flagpole_top(finish);
    for (int32_t row = top; row < level->height && row <= mg_max(top, finish.row); row++) {
        mg_terrain_bits *band = column_bands(terrain, finish.column) + (row + MG_TERRAIN_SKY) / 32;
        uint32_t keep = ~(1U << (row + MG_TERRAIN_SKY) % 32);
        *band = (mg_terrain_bits){band->solid & keep, band->shelf & keep, band->hidden & keep};
    }
    find_places(terrain, finish.column);
}

void mg_terrain_set_solid(mg_terrain *terrain, mg_cell cell, bool solid)
{
    int32_t bit = cell.row + MG_TERRAIN_SKY;
    uint32_t *rows = &column_bands(terrain, cell.column)[bit / 32].solid;
    *rows = (*rows & ~(1U << bit % 32)) | (uint32_t)solid << bit % 32;
}

void mg_terrain_hide(mg_terrain *terrain, mg_cell cell)
{
    int32_t bit = cell.row + MG_TERRAIN_SKY;
    mg_terrain_bits *band = &column_bands(terrain, cell.column)[bit / 32];
    band->hidden |= band->solid & 1U << bit % 32;
    band->solid &= ~(1U << bit % 32);
}

void mg_terrain_free(mg_terrain *terrain)
{
    free(terrain->bands.items);
    free(terrain->places.items);
    *terrain = (mg_terrain){0};
}
