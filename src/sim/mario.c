/* How Mario moves in a step. */
#include <math.h>

#include "motion.h"

enum {
    JUMP_STEPS = 7, /* for which holding Jump keeps Mario rising */
    SMALL_HEIGHT = 12,
};

#define JUMP_SPEED (-1.9F) /* for each of those steps that is left */

static void count_take_off(mg_play_counts *counts, const mg_sim_state *state)
{
    counts->jumps_made++;
    counts->take_off_tick = state->tick;
    counts->take_off_x = state->mario.x;
}

static void press_jump(mg_sim *sim)
{
    mg_sim_state *state = &sim->state;
    mg_body *mario = &state->mario;
    if (mario->grounded && state->may_jump) {
        state->boost = JUMP_STEPS;
        mario->vy = JUMP_STEPS * JUMP_SPEED;
        mario->grounded = false;
        bool blocked =
            mg_probe_overhead(sim, mario, MG_AS_MARIO, mario->y - 4 - (float)mario->height);
        if (sim->counts && !blocked)
            count_take_off(sim->counts, state);
    } else if (state->boost > 0) {
        mario->vy = (float)state->boost-- * JUMP_SPEED;
    }
}

MG_INLINE void steer(mg_body *mario, unsigned held)
{
    float push = held & MG_BUTTON_SPEED ? 1.2F : 0.6F;
    if (held & MG_BUTTON_LEFT) {
        mario->vx -= push;
        mario->facing = -1;
    }
    if (held & MG_BUTTON_RIGHT) {
        mario->vx += push;
        mario->facing = 1;
    }
}

static void shoot(mg_sim *sim)
{
    const mg_body *mario = &sim->state.mario;
    mg_body ball =
        mg_new_body(MG_BODY_FIREBALL, mario->x + 6 * (float)mario->facing, mario->y - 20);
    ball.facing = mario->facing;
    ball.height = 8;
    ball.vy = 4;
    mg_add_body(sim, ball);
}

static void keep_within_level(mg_sim *sim)
{
    mg_body *mario = &sim->state.mario;
    float flag = sim->world->flag;
    if (mario->x < 0) {
        mg_count_landing(sim);
        mario->x = 0;
        mario->vx = 0;
    }
    if (mario->x > flag) {
        mg_count_landing(sim);
        mario->x = flag;
        mario->vx = 0;
        sim->state.outcome = MG_WIN;
    }
}

MG_INLINE void stop_if_slow(mg_body *mario)
{
    if (fabsf(mario->vx) < 0.5F)
        mario->vx = 0;
}

MG_INLINE void apply_drag_and_gravity(mg_body *mario)
{
    /* Standing, this decays into the denormals and must stay above 0 to keep Mario grounded. */
    mario->vy *= 0.85F;
    mario->vx *= 0.89F;
    if (!mario->grounded)
        mario->vy += 3;
}

__attribute__((noinline)) static void update_in_full(mg_sim *sim, unsigned held, int32_t fireballs)
{
    mg_sim_state *state = &sim->state;
    mg_body *mario = &state->mario;
    state->was_grounded = mario->grounded;
    if (mario->grounded)
        state->ducking = (held & MG_BUTTON_DOWN) && state->form != MG_SMALL;
    mario->height = state->form != MG_SMALL && !state->ducking ? 2 * SMALL_HEIGHT : SMALL_HEIGHT;
    mg_face_the_motion(mario);
    if (held & MG_BUTTON_JUMP)
        press_jump(sim);
    else
        state->boost = 0;
    if (!state->ducking)
        steer(mario, held);
    if ((held & MG_BUTTON_SPEED) && state->may_shoot && state->form == MG_FIRE && fireballs < 2)
        shoot(sim);
    state->may_shoot = !(held & MG_BUTTON_SPEED);
    state->may_jump = mario->grounded && !(held & MG_BUTTON_JUMP);
    stop_if_slow(mario);
    mg_move_body(sim, mario, MG_AS_MARIO);
    keep_within_level(sim);
    apply_drag_and_gravity(mario);
}

/* Whether the tiles that a take-off probes are empty. */
MG_INLINE bool has_room_to_jump(const mg_world *world, const mg_body *mario)
{
    uint32_t occupied = mg_column_bits_at(world, mario->x - MG_HALF_WIDTH)->occupied |
                        mg_column_bits_at(world, mario->x + MG_HALF_WIDTH)->occupied;
    return !(occupied >> mg_tile_inside(mario->y - 4 - SMALL_HEIGHT) & 1);
}

/* What update_in_full comes to for small Mario while touching nothing but the ground, as in most
 * steps. It works on a copy that stays in registers. False, with nothing changed, in any other
 * step. */
MG_INLINE bool update_simply(mg_sim *sim, unsigned held)
{
    mg_sim_state *state = &sim->state;
    const mg_body *before = &state->mario;
    mg_body mario = {.x = before->x,
                     .y = before->y,
                     .vx = before->vx,
                     .vy = before->vy,
                     .height = SMALL_HEIGHT,
                     .facing = before->facing};
    int32_t y = (int32_t)mario.y;
    if (state->form != MG_SMALL || state->ducking ||
        !mg_is_within_column_bits(sim->world, (int32_t)mario.x, y))
        return false;
    bool may_jump = before->grounded;
    uint8_t boost = 0;
    if (held & MG_BUTTON_JUMP) {
        if (before->grounded && state->may_jump) {
            if (sim->counts || !has_room_to_jump(sim->world, &mario))
                return false;
            boost = JUMP_STEPS;
            mario.vy = JUMP_STEPS * JUMP_SPEED;
        } else if (state->boost > 0) {
            boost = state->boost - 1;
            mario.vy = (float)state->boost * JUMP_SPEED;
        }
        may_jump = false;
    }
    mg_face_the_motion(&mario);
    steer(&mario, held);
    stop_if_slow(&mario);
    if (!mg_slide_sideways(sim, &mario, MG_AS_MARIO, y) || mario.x > sim->world->flag ||
        !mg_slide_vertically(sim, &mario, MG_AS_MARIO, y))
        return false;
    apply_drag_and_gravity(&mario);
    state->boost = boost;
    state->may_jump = may_jump;
    state->may_shoot = !(held & MG_BUTTON_SPEED);
    state->was_grounded = before->grounded;
    state->mario.x = mario.x;
    state->mario.y = mario.y;
    state->mario.vx = mario.vx;
    state->mario.vy = mario.vy;
    state->mario.height = SMALL_HEIGHT;
    state->mario.facing = mario.facing;
    state->mario.grounded = mario.grounded;
    return true;
}

void mg_update_mario(mg_sim *sim, unsigned held, int32_t fireballs)
{
    if (sim->state.shield > 0)
        sim->state.shield--;
    if (!update_simply(sim, held))
        update_in_full(sim, held, fireballs);
}
