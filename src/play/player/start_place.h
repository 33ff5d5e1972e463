/* Turning a click on the map into a place to start from. */
#ifndef MARIOGEN_PLAY_PLAYER_START_PLACE_H
#define MARIOGEN_PLAY_PLAYER_START_PLACE_H

#include "mariogen/sim/sim.h"

/** Finds a cell near `wanted`, and before the finish, in which Mario can stand in that form. One
 *  with no enemy beside it is preferred. False if the level has none. */
bool mg_find_start_place(const mg_world *world, mg_form form, mg_cell wanted, mg_cell *found);

#endif
