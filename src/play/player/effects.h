/* The short animations that follow events. Each is a function of its age alone, so they run
 * backward when the game does. */
#ifndef MARIOGEN_PLAY_PLAYER_EFFECTS_H
#define MARIOGEN_PLAY_PLAYER_EFFECTS_H

#include "view.h"

/* `time` is in steps, with a fraction. */

void mg_draw_effects(mg_game_view *view, const mg_events *events, float time);

/** How many pixels a knock has raised the block in that cell by. */
int32_t mg_block_lift(const mg_events *events, mg_cell cell, float time);

/** The width of a spinning coin, for mg_draw_turned_coin. */
int32_t mg_coin_width(float time);

/** How far below its start something is that was thrown up at `speed` pixels a step. */
static inline int32_t mg_drop_after(float age, float speed)
{
    return (int32_t)((0.55F * age - speed) * age);
}

#endif
