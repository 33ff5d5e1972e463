/* Following a body from step to step, and choosing its picture. */
#ifndef MARIOGEN_PLAY_PLAYER_BODIES_H
#define MARIOGEN_PLAY_PLAYER_BODIES_H

#include "mariogen/render/game_art.h"

static inline const mg_body *mg_snapshot_bodies(const mg_sim_state *snapshot)
{
    return (const mg_body *)(snapshot + 1);
}

/** The one among `bodies` that is `body` a step earlier or later, or NULL. */
const mg_body *mg_find_same_body(const mg_body *body, const mg_body *bodies, size_t count);

mg_body_look mg_look_of_mario(const mg_sim_state *state);

/** For any body but Mario, in that tick of the game. */
mg_body_look mg_look_of_body(const mg_body *body, const mg_world *world, int32_t tick);

/** The pixel that is `part` of the way, from 0 to 1, between two positions of a body. */
mg_point mg_feet_between(const mg_body *from, const mg_body *to, float part);

#endif
