/* Standing in for a tile that an alphabet or a set of sprites lacks. */
#ifndef MARIOGEN_LEVEL_NEAREST_TILE_H
#define MARIOGEN_LEVEL_NEAREST_TILE_H

#include "mariogen/level/level.h"

typedef struct {
    char symbol;   /* 0 if nothing will do */
    bool is_exact; /* it is the tile, or another spelling of it */
} mg_nearest;

/** The cell's symbol, but a corner for a wide pipe, and a barrel or a stand for a cannon. */
char mg_spelt_out(const mg_level *level, mg_cell cell);

/** The symbol among `available` that is most like the cell's tile. */
mg_nearest mg_nearest_tile(const mg_level *level, mg_cell cell, const char *available);

#endif
