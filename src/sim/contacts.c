/* What happens when bodies touch Mario, and when shells and fireballs hit bodies. */
#include <math.h>

#include "mariogen/sim/lone_body.h"
#include "motion.h"

enum {
    PAUSE_STEPS = 9, /* while Mario changes form */
    SHIELD_STEPS = 32,
};

static bool is_spiky(const mg_body *body)
{
    return body->symbol == 'y' || body->symbol == 'Y';
}

static void hurt(mg_sim_state *state)
{
    if (state->shield > 0)
        return;
    if (state->form == MG_SMALL) {
        state->outcome = MG_LOSE;
        return;
    }
    state->form = state->form == MG_FIRE ? MG_LARGE : MG_SMALL;
    state->pause = PAUSE_STEPS;
    state->shield = SHIELD_STEPS;
}

static void bounce(mg_sim *sim, const mg_body *body)
{
    mg_sim_state *state = &sim->state;
    int32_t waist = body->height / 2;
    mg_count_landing(sim);
    (void)mg_move_by_probes(sim, &state->mario, MG_AS_MARIO, false,
                            body->y - (float)waist - state->mario.y);
    state->boost = 8;
    state->mario.vy = 8 * -1.9F;
    state->mario.grounded = false;
    state->shield = 1;
}

static void stomp_walker(mg_sim *sim, mg_body *body)
{
    bounce(sim, body);
    if (body->dead) {
        sim->state.outcome = MG_CRASH; /* Mario's own bounce jolted it away */
    } else if (body->winged) {
        body->winged = false;
        body->vy = 0;
    } else {
        body->dead = true;
        if (sim->counts)
            sim->counts->stomp_kills++;
        if (body->height == 24) {
            mg_body shell = mg_new_shell(body->x, body->y);
            shell.spawn_point = body->spawn_point;
            mg_add_body(sim, shell);
        }
    }
}

static void touch_shell(mg_sim *sim, mg_body *body, bool from_above)
{
    mg_sim_state *state = &sim->state;
    if (from_above)
        bounce(sim, body);
    if (body->facing == 0) {
        body->facing = state->mario.facing;
        state->shield = 1;
    } else if (from_above) {
        body->vx = 0;
        body->facing = 0;
    } else {
        hurt(state);
    }
}

static void take_item(mg_sim *sim, mg_body *body)
{
    mg_sim_state *state = &sim->state;
    if (sim->counts) {
        sim->counts->mushrooms += body->kind == MG_BODY_MUSHROOM;
        sim->counts->flowers += body->kind == MG_BODY_FLOWER;
    }
    mg_form gives = body->kind == MG_BODY_FLOWER ? MG_FIRE : MG_LARGE;
    body->dead = true;
    if (body->kind == MG_BODY_LIFE) {
        state->lives++;
    } else if (state->form < gives) {
        state->form = gives;
        state->pause = PAUSE_STEPS;
    } else {
        mg_count_coin(state);
    }
}

static void touch(mg_sim *sim, mg_body *body, bool from_above)
{
    if (body->kind == MG_BODY_SHELL) {
        touch_shell(sim, body, from_above);
    } else if (body->kind >= MG_BODY_MUSHROOM) {
        take_item(sim, body);
    } else if (!from_above || body->kind == MG_BODY_PIRANHA || is_spiky(body)) {
        hurt(&sim->state);
    } else if (body->kind == MG_BODY_WALKER) {
        stomp_walker(sim, body);
    } else {
        bounce(sim, body);
        body->dead = true;
    }
}

void mg_check_touches(mg_sim *sim)
{
    /* A fireball, with no reach, touches nothing. */
    static const float reaches[] = {
        [MG_BODY_WALKER] = 12,   [MG_BODY_PIRANHA] = 8, [MG_BODY_BULLET] = 16,
        [MG_BODY_SHELL] = 16,    [MG_BODY_LIFE] = 16,   [MG_BODY_FLOWER] = 16,
        [MG_BODY_MUSHROOM] = 16, [MG_BODY_FIREBALL] = 0};
    const mg_sim_state *state = &sim->state;
    const mg_body *mario = &state->mario;
    for (size_t i = 0; i < sim->bodies.count && state->outcome != MG_CRASH; i++) {
        mg_body *body = &sim->bodies.items[i];
        float dx = mario->x - body->x;
        if (fabsf(dx) >= reaches[body->kind])
            continue;
        float dy = mario->y - body->y;
        if (body->dead || dy <= -(float)body->height || dy >= (float)mario->height)
            continue;
        touch(sim, body, mario->vy > 0 && dy <= 0 && !(mario->grounded && state->was_grounded));
        sim->any_removed |= body->dead;
    }
}

static bool hits(const mg_body *weapon, const mg_body *body)
{
    float dx = weapon->x - body->x;
    float dy = weapon->y - body->y;
    return body != weapon && !body->dead && body->kind <= MG_BODY_SHELL && dx > -16 && dx < 16 &&
           dy > -(float)body->height && dy < (float)weapon->height;
}

static void strike(mg_sim *sim, mg_body *weapon)
{
    weapon->armed = false;
    for (size_t i = 0; i < sim->bodies.count && !weapon->dead; i++) {
        mg_body *body = &sim->bodies.items[i];
        if (!hits(weapon, body))
            continue;
        sim->any_removed = true;
        if (weapon->kind == MG_BODY_SHELL) {
            weapon->dead = body->kind == MG_BODY_SHELL;
            body->dead = true;
        } else {
            bool rolling = body->kind == MG_BODY_SHELL && body->facing != 0;
            weapon->dead = true;
            body->dead = !is_spiky(body) && body->kind != MG_BODY_BULLET && !rolling;
        }
        if (sim->counts && weapon->kind == MG_BODY_SHELL)
            sim->counts->shell_kills++;
        else if (sim->counts)
            sim->counts->fire_kills += body->dead && body->kind != MG_BODY_SHELL;
    }
}

static void strike_with(mg_sim *sim, mg_body *bodies, size_t count, mg_body_kind kind)
{
    for (size_t i = 0; i < count; i++)
        if (bodies[i].armed && bodies[i].kind == kind)
            strike(sim, &bodies[i]);
}

void mg_check_hits(mg_sim *sim)
{
    sim->any_armed = false;
    strike_with(sim, sim->bodies.items, sim->bodies.count, MG_BODY_SHELL);
    strike_with(sim, sim->bodies.items, sim->bodies.count, MG_BODY_FIREBALL);
    strike_with(sim, sim->added.items, sim->added.count, MG_BODY_FIREBALL);
}
