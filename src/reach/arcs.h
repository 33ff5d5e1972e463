/* The table of fair moves. make_arcs.c computes it from the game's physics when the project is
 * built: each arc is the cells that one real flight to the right touches. */
#ifndef MARIOGEN_REACH_ARCS_H
#define MARIOGEN_REACH_ARCS_H

#include "mariogen/moves.h"

enum {
    MG_ARC_DEEPEST = 11, /* rows of drop; an arc this deep ends at rest, to fall on straight down */
    MG_ARC_ROWS = MG_HIGHEST_CLIMB + MG_ARC_DEEPEST + 1,
    MG_ARC_COLUMNS = MG_LONGEST_MOVE + 1,
    MG_ARC_NO_ROOF = -1,
};

/** How an arc is flown, holding Speed throughout. */
typedef struct {
    uint8_t start; /* pixels from the left of the take-off cell, less MG_ARC_START_FRACTION */
    uint8_t lead;  /* steps of Right on that cell before taking off */
    uint8_t hold;  /* steps of Jump from the take-off */
    uint8_t wait;  /* steps from the take-off to Right */
    uint8_t push;  /* steps of Right */
    uint8_t brake; /* steps of Left after those */
} mg_arc_controls;

#define MG_ARC_START_FRACTION 0.5F

/** A column's cells are 16 bits of `rising` and 16 of `falling`, from MG_HIGHEST_CLIMB rows above
 *  the take-off downward. */
typedef struct {
    uint32_t cells;     /* index into mg_arc_cells of the first column's `falling << 16 | rising` */
    int8_t roof_column; /* where he bumps his head, which must then be solid; or MG_ARC_NO_ROOF */
    uint8_t roof_bit;   /* that cell's row, counted as in `rising` */
    mg_arc_controls controls;
} mg_arc;

/** The arcs that land in one cell, falls before jumps. */
typedef struct {
    uint16_t first;
    uint16_t count;
    uint32_t shared; /* like an arc's `cells`: those that all touch, and that all fall through */
} mg_arc_range;

extern const uint32_t mg_arc_cells[];
extern const mg_arc mg_arcs[];

/** By columns across, then by MG_HIGHEST_CLIMB + rows down. */
extern const mg_arc_range mg_arc_ranges[MG_ARC_COLUMNS][MG_ARC_ROWS];

/** Columns that an arc covers. One that ends over or under its start may swing out by one. */
static inline int32_t mg_arc_width(int32_t across)
{
    return mg_max(across, 1) + 1;
}

/** The arc that makes a move, or NULL. `direction` is 1 for right and -1 for its mirror image. */
const mg_arc *mg_arc_between(const mg_terrain *terrain, mg_cell from, mg_cell to,
                             int32_t direction);

#endif
