/* What a good player can touch in a Mario level. Where the movement graph allows only fair moves,
 * this allows running jumps, hidden blocks as footing and, in a level with a power-up, breaking
 * bricks. It works on tiles, so it is an estimate and proves nothing. */
#ifndef MARIOGEN_REACH_JUMP_REACH_H
#define MARIOGEN_REACH_JUMP_REACH_H

#include "mariogen/reach/route_search.h"

enum {
    MG_REWARD_COLUMNS = 8, /* the furthest from a take-off that anything counts as touched */
};

/** All zeros is an empty one. */
typedef struct {
    mg_terrain terrain;     /* its hidden blocks include the bricks that can be broken */
    MG_LIST(uint32_t) bits; /* by column, the planes of jump_reach.c, banded as the terrain is */
    mg_cells waiting;       /* places that have been landed on, and not yet jumped from */
    MG_LIST(uint32_t) flight;
    int32_t flag; /* the column where the game ends */
} mg_jump_reach;

/** Makes `reach` that of `level`, reusing its memory. */
void mg_jump_reach_build(mg_jump_reach *reach, const mg_level *level);

void mg_jump_reach_free(mg_jump_reach *reach);

/** Whether the player can pass through a cell of the level, and so collect a coin there. */
bool mg_jump_reach_touches(const mg_jump_reach *reach, mg_cell cell);

/** Whether the player can knock a block in a cell of the level from below. */
bool mg_jump_reach_knocks(const mg_jump_reach *reach, mg_cell cell);

#endif
