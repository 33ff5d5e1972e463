/* Where walkers really are, for the strict flood. Until it is stomped, a goomba or koopa takes a
 * path that depends only on the way it first faces, so the simulator can trace it. Its age at each
 * point then ties it to Mario, who was far to one side when it appeared, and never so far since
 * that the game removed it. docs/proofs.md has the argument. */
#ifndef MARIOGEN_SOLVE_REFUTE_PATHS_H
#define MARIOGEN_SOLVE_REFUTE_PATHS_H

#include "mariogen/sim/sim.h"
#include "refute_map.h"
#include "refute_moves.h"

enum {
    MG_LONGEST_PATH = 128 /* steps that are traced */
};

#define MG_POSITION_SLACK 0.5F /* more than floats lose of a position, in pixels */

/** A point of a walker's path. */
typedef struct {
    float x;
    float y;
    int32_t age;   /* steps, counting the one in which it appeared */
    float trigger; /* the least x that Mario had when it appeared, if he came from the left */
    mg_actor actor;
    bool in_time; /* Mario can have come this far since then */
    bool stomped; /* the flood has dealt with what that leaves */
    int32_t next; /* the next such point in the same column, or -1 */
} mg_walker_point;

/** All zeros is an empty one. */
typedef struct {
    MG_LIST(mg_walker_point) points; /* path after path */
    MG_LIST(int32_t) first_point; /* for each column of the map, the first that is in time, or -1 */
    MG_LIST(mg_body) ends;    /* where paths were given up, to be flooded from like any enemy's */
    MG_LIST(int32_t) hollows; /* for each column, how many before it have a hollow cell */
    mg_sim sim;
} mg_walker_paths;

/** Traces the walkers that can appear while Mario stays in the columns up to `furthest`. */
void mg_trace_walkers(mg_walker_paths *paths, const mg_world *world, const mg_refute_map *map,
                      int32_t furthest);

void mg_walker_paths_free(mg_walker_paths *paths);

/** Whether the enemy of a spawn point is one of those that are traced. */
bool mg_is_traced(const mg_walker_paths *paths, const mg_refute_map *map, mg_cell cell,
                  char symbol);

/** Whether the walker can be at one of the points `steps` into a flight that Mario began at x =
 * `right` or left of it. Either it appeared during the flight, once he had come to its trigger, or
 * it was there before and near enough not to be removed. */
bool mg_fits_flight(const mg_walker_point *point, int32_t steps, float right);

/** Whether Mario can come down on a walker at one of the points, in a flight along `arc` that
 * starts with his middle between `left` and `right`, in pixels. Walls are left to the caller. */
bool mg_can_stomp(const mg_walker_point *point, mg_envelope arc, float left, float right);

/** Whether a body's next step may depend on blocks that change, or that the map leaves out. */
bool mg_path_may_change(const mg_walker_paths *paths, const mg_refute_map *map,
                        const mg_body *body);

/** Whether a body is on top of a block that can be knocked, other than `used`, which may be NULL.
 */
bool mg_can_be_jolted(const mg_refute_map *map, const mg_body *body, const mg_cell *used);

/** Follows the shell of a koopa that is stomped at a point. False if it falls out of the level
 *  untouched; otherwise `*out` is the shell when it can first be touched, land or be jolted. */
bool mg_trace_shell(mg_walker_paths *paths, const mg_refute_map *map, const mg_walker_point *koopa,
                    mg_body *out);

#endif
