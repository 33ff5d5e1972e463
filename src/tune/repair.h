/* The parts of repair, which is for Mario only. */
#ifndef MARIOGEN_TUNE_REPAIR_H
#define MARIOGEN_TUNE_REPAIR_H

#include "tuner.h"

/** Mends broken pipes and headless cannons. A whole pipe that floats may be meant to. */
void mg_repair_pipes_and_cannons(mg_tuner *t);

/** Changes the fewest tiles that it can find to make a fair route from a cell to the flag, or to a
 *  vertex of the tuner's graph that `exits` marks; that may be NULL. The moves do not allow for one
 *  another's changes, so the route is likely but not certain. False if it changed nothing. */
bool mg_repair_route(mg_tuner *t, mg_cell from, const bool *exits, const char *why);

#endif
