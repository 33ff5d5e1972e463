/* Naming what stands in Mario's way. No verdict rests on this. */
#ifndef MARIOGEN_SOLVE_OBSTACLE_H
#define MARIOGEN_SOLVE_OBSTACLE_H

#include "refute_map.h"

/** Adds what comes after `stand`, the last place to stand, as in "pit of 12 at columns 40-51". */
void mg_put_obstacle(mg_buffer *reason, const mg_refute_map *map, mg_cell start, mg_cell stand);

/** The same for a start that has no place to stand. */
void mg_put_first_fall(mg_buffer *reason, const mg_refute_map *map, mg_cell start);

/** The same where a search got no further than `stand`, which may also be for an enemy. */
void mg_put_what_stops(mg_buffer *reason, const mg_level *level, mg_cell stand);

#endif
