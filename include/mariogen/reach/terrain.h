/* What stands in the player's way, as a bit a tile, column by column. */
#ifndef MARIOGEN_REACH_TERRAIN_H
#define MARIOGEN_REACH_TERRAIN_H

#include <assert.h>

#include "mariogen/level/level.h"

/** 32 rows of one column. The lowest bit is the top row. */
typedef struct {
    uint32_t solid;
    uint32_t shelf;
    uint32_t hidden;
} mg_terrain_bits;

enum {
    MG_TERRAIN_SKY = 8 /* rows kept above row 0, for the top of a jump */
};

/** All zeros is an empty terrain. */
typedef struct {
    int32_t width;
    int32_t height;
    int32_t stride; /* bands to a column */
    MG_LIST(mg_terrain_bits) bands;
    MG_LIST(uint32_t) places; /* for each band, its open cells with footing under them */
} mg_terrain;

/** Makes `terrain` that size and all air, reusing its memory. */
void mg_terrain_reset(mg_terrain *terrain, int32_t width, int32_t height);

/** Adds columns of air on the right, up to `width`. */
void mg_terrain_widen(mg_terrain *terrain, int32_t width);

/** Makes `terrain` that of the tiles as they are written. */
void mg_terrain_of_tiles(mg_terrain *terrain, const mg_level *level);

/** Makes `terrain` that of the level as it is played, with the flagpole's cells emptied. */
void mg_terrain_of_level(mg_terrain *terrain, const mg_level *level);

/** Reads the columns from `left` up to `right` again, as they are written. */
void mg_terrain_reread(mg_terrain *terrain, const mg_level *level, int32_t left, int32_t right);

/** The game reads the row above the level as row 0. To be safe, a wall there goes on up. */
static inline void mg_terrain_raise_walls(mg_terrain_bits *first_band)
{
    const uint32_t first_row = 1U << MG_TERRAIN_SKY;
    if (!((first_band->solid | first_band->shelf | first_band->hidden) & first_row))
        return;
    first_band->solid |= first_band->solid & first_row ? first_row - 1 : 0;
    first_band->shelf |= (first_band->shelf & first_row) >> 1;
    first_band->hidden |= (first_band->hidden & first_row) >> 1;
}

/** Replaces a column of a terrain no higher than a screen. */
static inline void mg_terrain_set_column(mg_terrain *terrain, int32_t column, mg_terrain_bits rows)
{
    assert(terrain->stride == 2);
    mg_terrain_bits band = {rows.solid << MG_TERRAIN_SKY, rows.shelf << MG_TERRAIN_SKY,
                            rows.hidden << MG_TERRAIN_SKY};
    mg_terrain_raise_walls(&band);
    terrain->bands.items[2 * (size_t)column] = band;
    terrain->places.items[2 * (size_t)column] = ~band.solid & (band.solid | band.shelf) >> 1;
}

/** Leaves the places as they were. */
void mg_terrain_set_solid(mg_terrain *terrain, mg_cell cell, bool solid);

/** Makes solid the rows from `top` down whose bits are set. Leaves the places as they were. */
static inline void mg_terrain_add_solid(mg_terrain *terrain, mg_cell top, uint32_t rows)
{
    uint32_t bit = (uint32_t)(top.row + MG_TERRAIN_SKY);
    mg_terrain_bits *band =
        terrain->bands.items + (uint32_t)(top.column * terrain->stride) + bit / 32;
    uint64_t bits = (uint64_t)rows << bit % 32;
    band[0].solid |= (uint32_t)bits;
    band[1].solid |= (uint32_t)(bits >> 32);
}

/** Turns a solid tile into a hidden block. Leaves the places as they were. */
void mg_terrain_hide(mg_terrain *terrain, mg_cell cell);

void mg_terrain_free(mg_terrain *terrain);

/** The 32 rows from `top` down, for `top` from -MG_TERRAIN_SKY to the height. Columns outside the
 *  terrain and rows under it are air. */
static inline mg_terrain_bits mg_terrain_rows(const mg_terrain *terrain, int32_t column,
                                              int32_t top)
{
    if ((uint32_t)column >= (uint32_t)terrain->width)
        return (mg_terrain_bits){0};
    uint32_t bit = (uint32_t)(top + MG_TERRAIN_SKY);
    if (terrain->stride == 2) { /* all of an ordinary level's column is in its first band */
        mg_terrain_bits band = terrain->bands.items[2 * (size_t)column];
        return (mg_terrain_bits){band.solid >> bit, band.shelf >> bit, band.hidden >> bit};
    }
    const mg_terrain_bits *band =
        terrain->bands.items + (size_t)column * (size_t)terrain->stride + bit / 32;
    bit %= 32;
    return (mg_terrain_bits){
        (uint32_t)(((uint64_t)band[1].solid << 32 | band[0].solid) >> bit),
        (uint32_t)(((uint64_t)band[1].shelf << 32 | band[0].shelf) >> bit),
        (uint32_t)(((uint64_t)band[1].hidden << 32 | band[0].hidden) >> bit),
    };
}

/** A *place* is an open cell with footing under it. The row is from 0 to the height. */
static inline bool mg_terrain_is_place(const mg_terrain *terrain, mg_cell cell)
{
    uint32_t bit = (uint32_t)(cell.row + MG_TERRAIN_SKY);
    return (uint32_t)cell.column < (uint32_t)terrain->width &&
           terrain->places.items[(uint32_t)(cell.column * terrain->stride) + bit / 32] >> bit % 32 &
               1;
}

/** The places among the 32 rows from `top` down, in one of the terrain's columns. */
static inline uint32_t mg_terrain_places(const mg_terrain *terrain, int32_t column, int32_t top)
{
    uint32_t bit = (uint32_t)(top + MG_TERRAIN_SKY);
    const uint32_t *places =
        terrain->places.items + (uint32_t)(column * terrain->stride) + bit / 32;
    return (uint32_t)(((uint64_t)places[1] << 32 | places[0]) >> bit % 32);
}

/** The first place in one of the terrain's columns from `row` down, which is where a body dropped
 *  from an open cell comes to rest; the terrain's height if there is none. */
static inline int32_t mg_terrain_next_place(const mg_terrain *terrain, int32_t column, int32_t row)
{
    const uint32_t *places = terrain->places.items + (size_t)column * (size_t)terrain->stride;
    for (uint32_t bit = (uint32_t)(row + MG_TERRAIN_SKY);
         bit < (uint32_t)(terrain->height + MG_TERRAIN_SKY); bit = (bit | 31) + 1) {
        uint32_t below = places[bit / 32] >> bit % 32;
        if (below)
            return (int32_t)bit + __builtin_ctz(below) - MG_TERRAIN_SKY;
    }
    return terrain->height;
}

#endif
