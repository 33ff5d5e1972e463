/* A level as the refutation sees it. One map stands for every state that the tiles can be in, so a
 * broken brick lets bodies through and still carries them. */
#ifndef MARIOGEN_SOLVE_REFUTE_MAP_H
#define MARIOGEN_SOLVE_REFUTE_MAP_H

#include "mariogen/level/level.h"

enum {
    MG_MAP_SKY = 12,  /* rows above row 0: a winged hop from the roof and a bounce take 10 */
    MG_MAP_BELOW = 4, /* rows under the level: a body lives for 32 pixels, then falls 20 more */
};

typedef enum {
    MG_MAP_WALL = 1 << 0,    /* no feet get in */
    MG_MAP_SHELF = 1 << 1,   /* no feet get in from above */
    MG_MAP_FOOTING = 1 << 2, /* may carry a body in the cell above */
    MG_MAP_HOLLOW = 1 << 3,  /* may be solid with a body inside, which can then stand there */
    MG_MAP_BRICK = 1 << 4,
    MG_MAP_POWERUP = 1 << 5,
    MG_MAP_JOLTED = 1 << 6, /* on top of a block that can be knocked */
} mg_map_trait;

typedef struct {
    int32_t width;
    int32_t height;  /* of the level, without sky and abyss */
    uint8_t *traits; /* owned */
    bool *shelved;   /* for each row of the level, whether it has a shelf; owned */
} mg_refute_map;

/** The map of the first `width` columns of `level`, which the caller frees. */
mg_refute_map mg_refute_map_of(const mg_level *level, int32_t width);
void mg_refute_map_free(mg_refute_map *map);

/** Lets feet into a cell, and gives it the `added` traits. */
void mg_map_open(mg_refute_map *map, mg_cell cell, unsigned added);

static inline size_t mg_map_size(const mg_refute_map *map)
{
    return (size_t)map->width * (size_t)(MG_MAP_SKY + map->height + MG_MAP_BELOW);
}

static inline bool mg_map_holds(const mg_refute_map *map, mg_cell cell)
{
    return mg_rect_holds((mg_rect){0, -MG_MAP_SKY, map->width, map->height + MG_MAP_BELOW}, cell);
}

static inline size_t mg_map_index(const mg_refute_map *map, mg_cell cell)
{
    return (size_t)(cell.row + MG_MAP_SKY) * (size_t)map->width + (size_t)cell.column;
}

/** Whether a cell that the map holds has any of the mg_map_trait bits in `traits`. */
static inline bool mg_map_is(const mg_refute_map *map, mg_cell cell, unsigned traits)
{
    return (map->traits[mg_map_index(map, cell)] & traits) != 0;
}

static inline bool mg_map_row_has_shelf(const mg_refute_map *map, int32_t row)
{
    return row >= 0 && row < map->height && map->shelved[row];
}

static inline mg_cell mg_cell_moved(mg_cell cell, int32_t right, int32_t down)
{
    return (mg_cell){cell.column + right, cell.row + down};
}

#endif
