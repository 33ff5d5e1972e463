/* The table of fair moves. make_arcs.c computes it from the game's physics when the project is
 * built: each arc is the cells that one real flight to the right touches. */
#ifndef MARIOGEN_REACH_ARCS_H
#define MARIOGEN_REACH_ARCS_H

#include "mariogen/reach/moves.h"

enum {
    MG_ARC_MAX_DROP =
        11, /* rows of drop; an arc this deep ends at rest, to fall on straight down */
    MG_ARC_ROWS = MG_MAX_CLIMB + MG_ARC_MAX_DROP + 1,
    MG_ARC_COLUMNS = MG_MAX_MOVE + 1,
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

typedef struct {
    int8_t roof_column; /* where the player bumps his head, which must then be solid; or
                           MG_ARC_NO_ROOF */
    uint8_t roof_bit;   /* that cell, as a bit of `rising` */
    mg_arc_controls controls;
} mg_arc;

/** What the arcs to one landing touch in MG_BLOCK_COLUMNS columns, whose cells are numbered as the
 *  bits of an mg_tile_block. For each cell there is a bit for each arc that a tile there stops. */
typedef struct {
    uint64_t cells; /* that any of them touches */
    uint32_t by_solid[64];
    uint32_t by_shelf[64];  /* those that fall through the cell */
    uint32_t by_hidden[64]; /* those that rise through it */
} mg_arc_block;

/** The arcs that land in one cell, falls before jumps. */
typedef struct {
    uint16_t first;
    uint16_t count;
    uint16_t blocks; /* index of the first of theirs */
} mg_arc_range;

extern const mg_arc mg_arcs[];
extern const mg_arc_block mg_arc_blocks[];

/** By columns across, then by MG_MAX_CLIMB + rows down. */
extern const mg_arc_range mg_arc_ranges[MG_ARC_COLUMNS][MG_ARC_ROWS];

/** Columns that an arc covers. One that ends over or under its start may swing out by one. */
static inline int32_t mg_arc_width(int32_t across)
{
    return mg_max(across, 1) + 1;
}

/** The arc that makes a move, or NULL. `direction` is 1 for right and -1 for its mirror image. */
const mg_arc *mg_arc_between(mg_takeoff *takeoff, mg_cell to, int32_t direction);

#endif
