/* What the Mario AI Framework reports of a play. docs/metrics.md has the definitions. */
#ifndef MARIOGEN_SIM_PLAY_RESULT_H
#define MARIOGEN_SIM_PLAY_RESULT_H

#include "mariogen/sim/sim.h"

typedef struct {
    size_t steps; /* that were played before the buttons or the game ended */
    double completion;
    double longest_jump; /* pixels */
    int32_t coins_collected;
    mg_play_counts counts;
} mg_play_result;

/** Plays the buttons in a game that has just started. */
mg_play_result mg_measure_play(mg_sim *sim, const mg_buttons *buttons);

#endif
