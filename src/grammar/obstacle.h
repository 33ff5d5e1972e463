/* Why a piece cannot go somewhere. */
#ifndef MARIOGEN_GRAMMAR_OBSTACLE_H
#define MARIOGEN_GRAMMAR_OBSTACLE_H

#include "mariogen/level/level.h"

/** In the order in which they are checked, so a later one came nearer to fitting. */
typedef enum {
    MG_FITS,
    MG_NOT_FACING,
    MG_WRONG_END,
    MG_BANNED,
    MG_NOT_NEXT,
    MG_OTHER_SETTING,
    MG_CEILING_ENDS,
    MG_OFF_SCREEN,
    MG_SPLITS_PIPE,
    MG_TOO_WIDE,
    MG_OVERLAPS,
    MG_UNSUPPORTED,
    MG_UNSAFE_START,
    MG_REPEATS,
    MG_OUT_OF_REACH,
    MG_CUTS_ROUTE,
    MG_MAKES_TRAP,
    MG_STRANDS_REWARD,
    MG_DROPS_ENEMY,
} mg_obstacle_kind;

typedef struct {
    mg_obstacle_kind kind;
    mg_cell where; /* for those that have a place */
} mg_obstacle;

/** Adds a clause such as "the player gets no further than column 4, row 13". */
void mg_obstacle_put_text(mg_buffer *out, mg_obstacle obstacle);

#endif
