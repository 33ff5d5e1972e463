/* Estimates, on tiles, of which way the flag lies. They steer the search and prove nothing. */
#ifndef MARIOGEN_SOLVE_HEURISTICS_H
#define MARIOGEN_SOLVE_HEURISTICS_H

#include "mariogen/sim/sim.h"

/** Where Mario is in a jump. In each phase he may also move on by a column. */
typedef enum {
    MG_FALLING,                   /* a row for each column; standing counts as this too */
    MG_HOVERING = MG_FALLING + 3, /* up to here: how many columns Mario may go before he falls */
    MG_RISING = MG_HOVERING + 4,  /* up to here: how many rows Mario may yet rise */
    MG_PHASES,
} mg_phase;

/** For each phase, the cells of a column from which the flag seems to be within reach. */
typedef struct {
    uint32_t cells[MG_PHASES];
} mg_reach_column;

/** The cheap guide, which knows how far a running jump goes. Layer 0 holds the cells that lead to
 *  the flag by going right alone, layer 1 those that lead to layer 0 by going left, and so on.
 *  All zeros is an empty one. */
typedef struct {
    int32_t columns; /* up to the flag's, inclusive */
    int32_t layers;
    bool
        optimistic; /* its latest layers count on luck: the longest jumps, bounces, hidden blocks */
    int32_t optimistic_from;
    bool complete; /* another layer would add nothing, or there is no room for it */
    const mg_world *world;
    MG_LIST(mg_reach_column) reach_columns; /* layer after layer */
} mg_reach_heuristic;

/** Begins a reach heuristic with no layers. That of a world too high for it stays so. */
void mg_reach_heuristic_start(mg_reach_heuristic *reach_heuristic, const mg_world *world);
void mg_reach_heuristic_free(mg_reach_heuristic *reach_heuristic);

/** Adds a layer, unless the reach heuristic is complete. */
void mg_reach_heuristic_extend(mg_reach_heuristic *reach_heuristic);

/** The first layer that holds Mario's position and phase, or `reach_heuristic->layers` if none
 * does. */
int32_t mg_reach_heuristic_layer(const mg_reach_heuristic *reach_heuristic,
                                 const mg_sim_state *state);

/** The thorough guide: a cost from each cell to the flag, about MG_TILE_PIXELS a tile. It allows
 * for walls and turning back, and charges extra for what a plain jump cannot do. */
typedef struct {
    MG_LIST(int32_t) costs; /* column after column, each with a row of sky on top */
    MG_LIST(uint8_t) lift;  /* in the same order: whether a jump can rise into the cell */
    int32_t rows;
} mg_distance_heuristic;

/** False if the world is too large for it. */
bool mg_distance_heuristic_build(mg_distance_heuristic *distance_heuristic, const mg_world *world);
void mg_distance_heuristic_free(mg_distance_heuristic *distance_heuristic);

/** The cost for Mario at a position in pixels. */
int32_t mg_distance_heuristic_cost(const mg_distance_heuristic *distance_heuristic,
                                   const mg_world *world, float x, float y);

#endif
