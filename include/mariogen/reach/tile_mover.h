/* Movement in a game that has only a description. The player is one tile, and enemies never stop
 * him. */
#ifndef MARIOGEN_REACH_TILE_MOVER_H
#define MARIOGEN_REACH_TILE_MOVER_H

#include "mariogen/level/game.h"
#include "mariogen/reach/route_search.h"

typedef struct {
    mg_cell cell;
    mg_move move;
} mg_mover_landing;

/** A level as bits. All zeros is an empty one. */
typedef struct {
    const mg_level *level;
    const mg_game *game;
    int32_t stride; /* words to a column of one plane */
    MG_LIST(uint32_t) bits;
    bool wraps;      /* the first column follows the last */
    mg_cells stairs; /* by column and then row */
    MG_LIST(mg_mover_landing) landings;
    MG_LIST(bool) seen; /* by cell, in a flood */
} mg_tile_mover;

/** Makes `tile_mover` that of `level`, which it keeps a pointer to, as it does to `game`. `open`
 * has a bit for each pair whose gates are open. */
void mg_tile_mover_load(mg_tile_mover *tile_mover, const mg_level *level, const mg_game *game,
                        uint32_t open);

/** Makes a cell a place even in mid-air, since to touch the goal ends the level. */
void mg_tile_mover_set_goal(mg_tile_mover *tile_mover, mg_cell goal);

void mg_tile_mover_free(mg_tile_mover *tile_mover);

/** Whether the player can stay in a cell: on footing or a ladder, or anywhere open if seen from
 * above. */
bool mg_tile_mover_is_place(const mg_tile_mover *tile_mover, mg_cell cell);

/** Moves a cell down to where the player would come to rest; false if he would not. */
bool mg_tile_mover_drop(const mg_tile_mover *tile_mover, mg_cell *cell);

/** Replaces `tile_mover->landings` with the places that are one move from the place `from`. */
void mg_tile_mover_find_moves(mg_tile_mover *tile_mover, mg_cell from);

/** Adds to some cells every place that the player can get to from them, nearest first. */
void mg_tile_mover_flood(mg_tile_mover *tile_mover, mg_cells *cells);

#endif
