/* A body on its own, for working out the path that it takes while nothing touches it. */
#ifndef MARIOGEN_SIM_LONE_BODY_H
#define MARIOGEN_SIM_LONE_BODY_H

#include "mariogen/sim/sim.h"

/* Each of these is as it is before its first step. */

/** The walker of a spawn point. `facing` is -1 or 1. */
mg_body mg_new_walker(mg_cell cell, char symbol, int8_t facing);

/** The shell of a koopa that is stomped at a position. */
mg_body mg_new_shell(float x, float y);

/** The mushroom, flower or 1-up of a block that is knocked. */
mg_body mg_new_item(mg_body_kind kind, mg_cell block);

/** Moves such a body one step among the game's blocks. Nothing of the game changes. */
void mg_move_lone_body(mg_sim *sim, mg_body *body);

#endif
