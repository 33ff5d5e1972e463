/* The edges of the movement graph, whose vertices are the places where the player can stand.
 * A move is *fair* if small Mario can make it from rest, with no glitch, enemy or hidden block. */
#ifndef MARIOGEN_REACH_MOVES_H
#define MARIOGEN_REACH_MOVES_H

#include "mariogen/reach/terrain.h"

enum {
    MG_MAX_CLIMB = 4, /* rows */
    MG_MAX_MOVE = 12, /* columns */
};

typedef enum {
    MG_MOVE_NONE,
    MG_MOVE_WALK,
    MG_MOVE_FALL, /* off a ledge, without the Jump button */
    MG_MOVE_JUMP,
    MG_MOVE_CLIMB, /* a ladder, in games that have them */
    MG_MOVES,
} mg_move;

/** The widest pit, in tiles, that it is fair to cross landing `rise` rows higher; -1 if that is too
 *  high. */
static inline int32_t mg_fair_pit(int32_t rise)
{
    /* Measured in the Mario AI Framework, from rest at the brink, for a rise of 4 down to -8. */
    static const int32_t widest[] = {3, 4, 5, 6, 6, 7, 8, 8, 9, 10, 10, 11, 11};
    if (rise > MG_MAX_CLIMB)
        return -1;
    return widest[mg_min(MG_MAX_CLIMB - rise, (int32_t)MG_COUNT_OF(widest) - 1)];
}

/** The most rows that a fair move of that many columns rises by; less than 0 if it must drop. */
static inline int32_t mg_fair_rise(int32_t across)
{
    static const int8_t highest[MG_MAX_MOVE + 1] = {4, 4, 4, 4, 4, 3, 2, 1, -1, -2, -4, -5, -7};
    return highest[across];
}

enum {
    MG_BLOCK_COLUMNS = 4
};

/** A few columns of tiles, with 16 bits for each: the rows from MG_MAX_CLIMB above a take-off. */
typedef struct {
    uint64_t solid;
    uint64_t shelf;
    uint64_t hidden;
} mg_tile_block;

/** A place and the tiles around it, which are read once for all the moves that are tried from it.
 */
typedef struct {
    const mg_terrain *terrain;
    mg_cell from;
    int32_t blocks_read[2]; /* to the right and to the left, as are the blocks */
    mg_tile_block blocks[2][MG_MAX_MOVE / MG_BLOCK_COLUMNS + 1];
} mg_takeoff;

static inline void mg_takeoff_start(mg_takeoff *takeoff, const mg_terrain *terrain, mg_cell from)
{
    takeoff->terrain = terrain;
    takeoff->from = from;
    takeoff->blocks_read[0] = takeoff->blocks_read[1] = 0;
}

/** As mg_fair_move. */
mg_move mg_takeoff_move(mg_takeoff *takeoff, mg_cell to);

/** The easiest fair move from the place `from` that comes down in the cell `to`. That cell need
 *  not be a place: the row under the level stands for a fall out of it. */
mg_move mg_fair_move(const mg_terrain *terrain, mg_cell from, mg_cell to);

/** The reach of Hauck and Aranha's paper, which ignores obstacles: 3 columns across and up to 4
 *  rows up, and a column more for every two rows of drop. */
bool mg_trapezium_reaches(mg_cell from, mg_cell to);

#endif
