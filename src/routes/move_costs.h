/* The cost of one move, and which of several between two platforms is kept. */
#ifndef MARIOGEN_ROUTES_MOVE_COSTS_H
#define MARIOGEN_ROUTES_MOVE_COSTS_H

#include "mariogen/routes/difficulty.h"

typedef struct {
    int32_t row; /* where it is met: an enemy drops to the ground */
    int32_t top; /* the highest row that a fall onto it can begin in */
    int32_t cost;
} mg_threat;

/** Set the first three members and zero the rest. */
typedef struct {
    const mg_level *level;
    const mg_difficulty_model *difficulty_model;
    int32_t ceiling; /* row, or 0 */
    int32_t left;    /* the first column that was read */
    MG_LIST(mg_threat) threats;
    mg_indexes first_threat; /* by column from `left`, and one past the last */
} mg_move_costs;

/** Finds the threats in some columns of the level, in place of those that it had. */
void mg_move_costs_read(mg_move_costs *costs, mg_columns columns);

/** For a move within the columns that were read. */
int32_t mg_cost_of_move(const mg_move_costs *costs, mg_cell from, mg_cell to, mg_move move);

void mg_move_costs_free(mg_move_costs *costs);

/** Of the moves one way between two platforms, the first with the least effort is kept. That is the
 *  shortest, so that its cost owes nothing to the coefficients of walking. */
static inline int32_t mg_effort_of_move(mg_cell from, mg_cell to, mg_move move)
{
    return abs(to.column - from.column) * MG_MOVES + (int32_t)move;
}

/** Equal for the moves that compete to be kept. The platforms are numbered in any way. */
uint64_t mg_kind_of_move(int32_t from_platform, int32_t to_platform, mg_cell from, mg_cell to);

#endif
