/* What a flood knows so far, which refute_flood.c and refute_strict.c share. */
#ifndef MARIOGEN_SOLVE_REFUTE_STATE_H
#define MARIOGEN_SOLVE_REFUTE_STATE_H

#include "refute_flood.h"
#include "refute_paths.h"

enum {
    VISIT_WORK = 10, /* cells looked at, that a visit which finds something new counts for */
    HALF_WIDTH = 4,  /* of a body, in pixels */
};

/* What is known of a cell. A *lift* is a height of the feet in pixels above the cell's lowest;
 * these hold the greatest so far plus 1, so that 0 means none. */
typedef struct {
    uint8_t seen[MG_ACTORS];
    uint8_t launched[MG_LAUNCHES];
    bool knocked;
    uint16_t waiting; /* a bit for each launch in the queue */
    uint32_t near;    /* near_bit()s */
    uint32_t flight;  /* the last one to pass through */
} spot;

struct mg_flood {
    const mg_level *level;
    mg_refute_map *map;
    const mg_world *strict;
    mg_walker_paths walkers;
    int32_t traced_for; /* the rightmost column of Mario's that those allow for */
    spot *plot_points;
    bool *under_fire; /* for each row of the level, whether bullets fly along it */
    MG_LIST(mg_cell) due[MG_LAUNCHES];
    MG_LIST(mg_cell) power_blocks; /* those that can be knocked */
    MG_LIST(mg_cell) mushrooms;    /* where one can be */
    mg_cell start;
    int32_t goal;
    int32_t furthest; /* Mario's rightmost column */
    int32_t scanned;  /* columns whose enemies are out */
    uint32_t flights;
    int64_t work;
    bool won;
    bool large; /* a power-up can be had */
    bool stale; /* the map or Mario's size changed, so earlier flights may now get further */
};

/* One move, made from a run of cells in a row. */
typedef struct {
    mg_actor body;
    int32_t row;
    int32_t first;
    int32_t last;
    int32_t apex; /* the least y of the feet, in pixels */
    int32_t met;  /* the least at which Mario can be there too */
    int32_t left; /* the columns in reach so far */
    int32_t right;
    int32_t touch; /* columns from the run within which it can touch Mario, or he the flag */
    /* For a new walker, the arc under `row`. It allows for the platforms above `met`. */
    const mg_envelope *resumed;
} flight;

static inline spot *spot_at(const mg_flood *flood, mg_cell cell)
{
    return &flood->plot_points[mg_map_index(flood->map, cell)];
}

static inline int32_t row_of(int32_t y)
{
    return mg_max(0, y + MG_MAP_SKY * MG_TILE_PIXELS) / MG_TILE_PIXELS - MG_MAP_SKY;
}

/* A body lower than this at the start of a step is removed. */
static inline int32_t death_y(const mg_refute_map *map)
{
    return (map->height + 2) * MG_TILE_PIXELS;
}

static inline void enqueue(mg_flood *flood, mg_cell cell, mg_launch launch)
{
    spot *here = spot_at(flood, cell);
    if (here->waiting & 1U << launch)
        return;
    here->waiting |= (uint16_t)(1U << launch);
    MG_PUSH(&flood->due[launch], cell);
}

/* The same move from higher in a cell covers all that it does from lower down. */
static inline void launch_from(mg_flood *flood, mg_cell cell, mg_launch launch, int32_t lift)
{
    spot *here = spot_at(flood, cell);
    if (here->launched[launch] > lift)
        return;
    here->launched[launch] = (uint8_t)(lift + 1);
    enqueue(flood, cell, launch);
}

static inline bool in_flight(const mg_flood *flood, mg_cell cell)
{
    return spot_at(flood, cell)->flight == flood->flights;
}

static inline void grow(mg_flood *flood)
{
    flood->large = true;
    flood->stale = true;
}

static inline void note_mushroom(mg_flood *flood, mg_cell cell)
{
    if (!spot_at(flood, cell)->seen[MG_ACTOR_MUSHROOM])
        MG_PUSH(&flood->mushrooms, cell);
    spot_at(flood, cell)->seen[MG_ACTOR_MUSHROOM] = 1;
}

static inline bool has_mario(const mg_flood *flood, mg_cell cell)
{
    return mg_map_holds(flood->map, cell) && spot_at(flood, cell)->seen[MG_ACTOR_MARIO] != 0;
}

#endif
