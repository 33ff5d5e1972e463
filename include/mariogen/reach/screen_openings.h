/* Where a screen is open to its neighbours. */
#ifndef MARIOGEN_REACH_SCREEN_OPENINGS_H
#define MARIOGEN_REACH_SCREEN_OPENINGS_H

#include "mariogen/level/game.h"

enum {
    MG_DOORWAY = 2 /* tiles in from an edge that a door may stand in */
};

/** A bit for each tile along a side, from its bottom or its left, for the first 64. */
typedef struct {
    uint64_t open[MG_SIDES]; /* into the screen's main space, and not into a pocket in its wall */
    uint64_t doors[MG_SIDES];
    uint64_t inset[MG_SIDES]; /* those doors that stand behind a tile of wall */
    unsigned sides;           /* a bit for each with any opening */
} mg_screen_openings;

mg_screen_openings mg_find_screen_openings(const mg_level *screen, const mg_game *game);

/** The cell `along` a side, as the bits count, and `depth` tiles in from it. */
mg_cell mg_side_cell(const mg_level *screen, mg_side side, int32_t along, int32_t depth);

static inline int32_t mg_side_length(const mg_level *screen, mg_side side)
{
    return mg_side_is_horizontal(side) ? screen->height : screen->width;
}

#endif
