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

/** The easiest fair move from the place `from` that comes down in the cell `to`. That cell need
 *  not be a place: the row under the level stands for a fall out of it. */
mg_move mg_fair_move(const mg_terrain *terrain, mg_cell from, mg_cell to);

/** The reach of Hauck and Aranha's paper, which ignores obstacles: 3 columns across and up to 4
 *  rows up, and a column more for every two rows of drop. */
bool mg_trapezium_reaches(mg_cell from, mg_cell to);

#endif
