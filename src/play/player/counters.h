/* The coins, the lives and the clock, along the top of the view. */
#ifndef MARIOGEN_PLAY_PLAYER_COUNTERS_H
#define MARIOGEN_PLAY_PLAYER_COUNTERS_H

#include "mariogen/render/game_art.h"

void mg_draw_counters(mg_image *image, const mg_sim_state *state);

#endif
