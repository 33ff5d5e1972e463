/* How each kind of body but Mario moves in a step. */
#include <math.h>

#include "mariogen/sim/lone_body.h"
#include "motion.h"

enum {
    PIRANHA_WAIT = 40,  /* steps */
    PIRANHA_RISE = 20,  /* pixels */
    PIRANHA_SHY = 24,   /* pixels from Mario within which it stays down */
    MUSHROOM_STEPS = 9, /* of rising out of its block */
    FLOWER_STEPS = 8,
};

#define WALKING_SPEED 1.75F /* pixels a step */

MG_INLINE void walk(mg_sim *sim, mg_body *body, mg_mover who, float speed)
{
    mg_face_the_motion(body);
    body->vx = (float)body->facing * speed;
    if (who == MG_AS_SHELL && body->facing != 0)
        body->armed = sim->any_armed = true;
    mg_move_body(sim, body, who);
    body->vx *= 0.89F;
    if (body->winged) {
        body->vy = body->grounded ? -10 : body->vy * 0.95F + 0.6F;
        return;
    }
    body->vy *= 0.85F;
    if (!body->grounded)
        body->vy += 2;
}

/* What walk() comes to for a walker with nothing in its way, on level ground or falling, which is
 * most of them in most steps. False if it is not such a one. */
MG_INLINE bool walk_freely(const mg_sim *sim, mg_body *body)
{
    int32_t y = (int32_t)body->y;
    if (body->vy <= 0 || !mg_is_within_column_bits(sim->world, (int32_t)body->x, y))
        return false;
    float speed = (float)body->facing * WALKING_SPEED;
    float x = body->x + speed;
    const mg_column_bits *left = mg_column_bits_at(sim->world, x - MG_HALF_WIDTH);
    const mg_column_bits *right = mg_column_bits_at(sim->world, x + MG_HALF_WIDTH);
    int32_t row = y >> 4;
    if (body->grounded) {
        /* The floor, and two rows above it for the tallest. */
        if (!((left->footing & right->footing & ~(left->special | right->special)) >> row & 2) ||
            (left->solid | right->solid) >> (row - 1) & 3 || sim->state.broke_brick)
            return false;
        body->vy *= 0.85F;
    } else {
        /* Its speed never passes 13.4, so it moves at most a row. */
        if (body->winged ||
            (left->footing | right->footing | left->special | right->special) >> (row - 2) & 0xf)
            return false;
        body->y = mg_after_strides(body->y, body->vy);
        body->vy = body->vy * 0.85F + 2;
    }
    body->x = x;
    body->vx = speed * 0.89F;
    return true;
}

/* Its site gives back the height that it began at. */
MG_INLINE void update_piranha(const mg_sim *sim, mg_body *body)
{
    float home =
        (float)(sim->world->spawn_points.items[body->spawn_point].row * MG_TILE_PIXELS + 18);
    bool down = body->vy > 0 && body->y >= home;
    bool up = body->vy < 0 && home - body->y > PIRANHA_RISE;
    if (down || up) {
        body->y = down ? home : home - PIRANHA_RISE;
        body->timer = (uint8_t)mg_min(body->timer + 1, PIRANHA_WAIT + 1);
        bool near = (int32_t)fabsf(sim->state.mario.x - body->x) <= PIRANHA_SHY;
        if (body->timer > PIRANHA_WAIT && (up || !near)) {
            body->timer = 0;
            body->vy = -body->vy;
        }
    }
    body->y += body->vy;
}

static void update_fireball(mg_sim *sim, mg_body *body)
{
    body->armed = sim->any_armed = true;
    body->vx = 8 * (float)body->facing;
    if (mg_move_by_probes(sim, body, MG_AS_OTHER, true, body->vx)) {
        mg_remove_body(sim, body);
        return;
    }
    body->grounded = false;
    mg_move_by_probes(sim, body, MG_AS_OTHER, false, body->vy);
    body->vy = body->grounded ? -10 * 0.95F : body->vy * 0.95F + 1.5F;
}

static bool is_emerging(mg_body *body, int32_t steps)
{
    if (body->timer >= steps)
        return false;
    mg_raise_item(body);
    return true;
}

static void update_body(mg_sim *sim, mg_body *body)
{
    switch ((mg_body_kind)body->kind) {
    case MG_BODY_MUSHROOM:
    case MG_BODY_LIFE:
    case MG_BODY_WALKER:
        if (body->kind == MG_BODY_WALKER || !is_emerging(body, MUSHROOM_STEPS))
            walk(sim, body, MG_AS_OTHER, WALKING_SPEED);
        break;
    case MG_BODY_SHELL:
        walk(sim, body, MG_AS_SHELL, 11);
        break;
    case MG_BODY_PIRANHA:
        update_piranha(sim, body);
        break;
    case MG_BODY_BULLET:
        body->x += 4 * (float)body->facing;
        break;
    case MG_BODY_FLOWER:
        (void)is_emerging(body, FLOWER_STEPS);
        break;
    case MG_BODY_FIREBALL:
        update_fireball(sim, body);
        break;
    case MG_BODY_MARIO:
        break;
    }
}

mg_body mg_new_walker(mg_cell cell, char symbol, int8_t facing)
{
    mg_body body = mg_new_body(MG_BODY_WALKER, (float)(cell.column * MG_TILE_PIXELS + 8),
                               (float)(cell.row * MG_TILE_PIXELS + 15));
    body.symbol = symbol;
    body.winged = symbol < 'a';
    body.height = (symbol | 0x20) == 'k' || (symbol | 0x20) == 'r' ? 24 : 12;
    body.facing = facing;
    return body;
}

mg_body mg_new_shell(float x, float y)
{
    mg_body shell = mg_new_body(MG_BODY_SHELL, x, y);
    shell.facing = 0;
    shell.vy = -5;
    return shell;
}

void mg_move_lone_body(mg_sim *sim, mg_body *body)
{
    update_body(sim, body);
}

void mg_add_body(mg_sim *sim, mg_body body)
{
    update_body(sim, &body);
    MG_PUSH(&sim->added, body);
}

void mg_update_bodies(mg_sim *sim)
{
    mg_body *end = sim->bodies.items + sim->bodies.count;
    for (mg_body *body = sim->bodies.items; body < end; body++) {
        if (body->dead || (body->kind == MG_BODY_WALKER && walk_freely(sim, body)))
            continue;
        if (body->kind == MG_BODY_PIRANHA)
            update_piranha(sim, body);
        else
            update_body(sim, body);
    }
}
