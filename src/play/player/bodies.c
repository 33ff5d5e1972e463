#include "bodies.h"

#include <math.h>

enum {
    MAX_MOVE = 28, /* pixels, across and down together, that any body but Mario goes in a step */
    STRIDE = 9,    /* pixels that Mario goes in each pose */
    BOB_TICKS = 5,
};

/* Bodies have no identity but their spawn points, which bullets and items lack. */
const mg_body *mg_find_same_body(const mg_body *body, const mg_body *bodies, size_t count)
{
    const mg_body *nearest = NULL;
    float least = MAX_MOVE;
    for (const mg_body *other = bodies; other < bodies + count; other++) {
        if (other->spawn_point != body->spawn_point ||
            (other->kind != body->kind && body->spawn_point < 0))
            continue;
        float distance = fabsf(other->x - body->x) + fabsf(other->y - body->y);
        if (distance < least) {
            least = distance;
            nearest = other;
        }
    }
    return nearest;
}

static mg_pose pose_of_mario(const mg_sim_state *state)
{
    const mg_body *mario = &state->mario;
    if (state->ducking && state->form != MG_SMALL)
        return MG_POSE_DUCK;
    /* In step 0 the game has yet to find the ground under Mario. */
    if (!mario->grounded && state->tick > 1)
        return MG_POSE_JUMP;
    if (fabsf(mario->vx) < 0.5F)
        return MG_POSE_STAND;
    return (int32_t)mario->x / STRIDE % 2 == 0 ? MG_POSE_STRIDE : MG_POSE_PASS;
}

mg_body_look mg_look_of_mario(const mg_sim_state *state)
{
    return (mg_body_look){.kind = MG_BODY_MARIO,
                          .form = state->form,
                          .pose = pose_of_mario(state),
                          .faces_left = state->mario.facing < 0};
}

mg_body_look mg_look_of_body(const mg_body *body, const mg_world *world, int32_t tick)
{
    mg_body_look look = {
        .kind = body->kind, .symbol = body->symbol, .faces_left = body->facing < 0};
    if (body->kind == MG_BODY_WALKER && !body->winged && body->symbol < 'a')
        look.symbol = (char)(body->symbol - 'A' + 'a');
    if (body->kind == MG_BODY_SHELL) {
        look.symbol = world->spawn_points.items[body->spawn_point].symbol;
        look.faces_left = body->facing != 0 && tick / 2 % 2 == 0;
    } else if (body->kind == MG_BODY_MUSHROOM) {
        look.faces_left = true;
    }
    if (body->kind != MG_BODY_SHELL && body->kind != MG_BODY_BULLET && tick / BOB_TICKS % 2 != 0)
        look.pose = MG_POSE_STRIDE;
    return look;
}

mg_point mg_feet_between(const mg_body *from, const mg_body *to, float part)
{
    return (mg_point){(int32_t)floorf(from->x + (to->x - from->x) * part),
                      (int32_t)floorf(from->y + (to->y - from->y) * part)};
}
