/* The path that some buttons take through a level. */
#ifndef MARIOGEN_SIM_REPLAY_PATH_H
#define MARIOGEN_SIM_REPLAY_PATH_H

#include "mariogen/level/player_path.h"
#include "mariogen/sim/sim.h"

/** Replaces `out` with small Mario's steps; true if they win. */
bool mg_path_of_buttons(mg_player_path *out, const mg_level *level, const mg_buttons *buttons);

/** The same for Mario in any form. */
bool mg_path_of_play(mg_player_path *out, const mg_level *level, mg_form form,
                     const mg_buttons *buttons);

#endif
