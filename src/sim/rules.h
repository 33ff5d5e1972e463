/* What the parts of the simulator share. Every constant is a float and every sum is in the
 * framework's order: a single different rounding would, in time, change a game's outcome. */
#ifndef MARIOGEN_SIM_RULES_H
#define MARIOGEN_SIM_RULES_H

#include <float.h>

#include "mariogen/sim/sim.h"

_Static_assert(FLT_EVAL_METHOD == 0, "each float operation must round to a float");

/** Truncates toward zero, as the framework does: -15.9 to 15.9 is all tile 0. */
static inline int32_t mg_tile_of(float pixels)
{
    return (int32_t)(pixels / MG_TILE_PIXELS);
}

/** The same, quicker, for a position that is not negative. */
static inline int32_t mg_tile_inside(float pixels)
{
    return (int32_t)((uint32_t)(int32_t)pixels / MG_TILE_PIXELS);
}

static inline void mg_remove_body(mg_sim *sim, mg_body *body)
{
    body->dead = true;
    sim->any_removed = true;
}

/** One step of an item's rise out of its block. */
static inline void mg_raise_item(mg_body *item)
{
    item->timer++;
    item->y -= 1;
}

/** The framework notes a landing straight after Mario's moves. To spare every step that test, this
 * is called only before something else moves him, and by whoever counts after the step. */
static inline void mg_count_landing(const mg_sim *sim)
{
    mg_play_counts *counts = sim->counts;
    const mg_sim_state *state = &sim->state;
    if (!counts || !state->mario.grounded || state->was_grounded || counts->take_off_tick == 0)
        return;
    float length = __builtin_fabsf(state->mario.x - counts->take_off_x);
    counts->longest_jump = length > counts->longest_jump ? length : counts->longest_jump;
    counts->longest_airtime = mg_max(counts->longest_airtime, state->tick - counts->take_off_tick);
    counts->take_off_tick = 0;
}

/* blocks.c */

/** Whether this game has changed the block. */
bool mg_has_changed(const mg_sim *sim, int32_t column, int32_t row);

void mg_collect_coin(mg_sim *sim, int32_t column, int32_t row);
void mg_count_coin(mg_sim_state *state);
void mg_bump_block(mg_sim *sim, int32_t column, int32_t row, bool force);

static inline mg_block mg_block_now(const mg_sim *sim, int32_t column, int32_t row)
{
    mg_block block = mg_world_block(sim->world, column, row);
    if (block < MG_BLOCK_COIN || !mg_has_changed(sim, column, row))
        return block;
    return block <= MG_BLOCK_BRICK ? MG_BLOCK_NONE : MG_BLOCK_SOLID;
}

/* bodies.c */

/** A body as it is when nothing else is said of it. */
static inline mg_body mg_new_body(mg_body_kind kind, float x, float y)
{
    return (mg_body){
        .x = x, .y = y, .spawn_point = -1, .kind = (uint8_t)kind, .height = 12, .facing = 1};
}

/** Updates the body once. It joins the list at the end of the step. */
void mg_add_body(mg_sim *sim, mg_body body);

void mg_update_bodies(mg_sim *sim);

/* mario.c */

/** `fireballs` is how many are in flight. */
void mg_update_mario(mg_sim *sim, unsigned held, int32_t fireballs);

/* contacts.c */

#define MG_LONGEST_TOUCH 16.0F /* pixels sideways, from Mario to any body */

void mg_check_touches(mg_sim *sim);

/** Lets the armed shells, then the armed fireballs, hit the other bodies. */
void mg_check_hits(mg_sim *sim);

#endif
