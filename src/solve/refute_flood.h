/* Every cell that Mario's feet could touch, and more.
 *
 * A body is reduced to the 8 pixels of its feet, which get from one open cell to the next only
 * through a shared side. From each cell where it can take off, it is sent along the envelope of
 * that move: the highest arc, at top speed, both ways at once. Enemies are flooded like Mario, and
 * he may bounce wherever he meets one, however often. Time, harm and momentum are ignored; each
 * could only stop him.
 *
 * The *strict* flood is slower and covers less. It traces the paths of walkers, follows a mushroom
 * to see whether it can be caught, and allows for the run-up that the level's left edge leaves. */
#ifndef MARIOGEN_SOLVE_REFUTE_FLOOD_H
#define MARIOGEN_SOLVE_REFUTE_FLOOD_H

#include "mariogen/sim/sim.h"
#include "refute_map.h"

typedef struct mg_flood mg_flood;

/** Prepares to flood `map`, which is that of `level` and is opened up as bricks break. Both must
 *  outlive the flood, which the caller frees. `strict` is the level's world, or NULL for the quick
 *  flood. */
mg_flood *mg_flood_new(const mg_level *level, mg_refute_map *map, mg_form form,
                       const mg_world *strict);
void mg_flood_free(mg_flood *flood);

/** Floods from `start`, once. True if the flood came to its end short of column `goal`; false if it
 *  got there or ran out of work. */
bool mg_flood_falls_short(mg_flood *flood, mg_cell start, int32_t goal);

/** Whether Mario got to `cell`, which may be outside the map. */
bool mg_flood_reached(const mg_flood *flood, mg_cell cell);

#endif
