#include "refute_moves.h"

#include <math.h>

/* Mario's speed tends to 1.2 / (1 - 0.89) = 10.91, and far to the right, where floats are coarse,
 * a move rounds up to 10.9375. He takes two grounded steps to jump, so he only drops from inside a
 * platform. A red koopa is allowed the ledges that it avoids. */
const mg_actor_physics mg_physics_of_actors[MG_ACTORS] = {
    [MG_ACTOR_MARIO] = {12, 1, -4, 10.94f, 0.85f, 3.0f, MG_MARIO_JUMP, MG_MARIO_DROP, MG_LAUNCHES},
    [MG_ACTOR_GOOMBA] = {12, 0, 4, 1.75f, 0.85f, 2.0f, MG_GOOMBA_DROP, MG_GOOMBA_DROP, MG_LAUNCHES},
    [MG_ACTOR_KOOPA] = {24, 0, 4, 1.75f, 0.85f, 2.0f, MG_KOOPA_DROP, MG_KOOPA_DROP, MG_SHELL_POP},
    [MG_ACTOR_WINGED_GOOMBA] = {12, 0, 4, 1.75f, 0.95f, 0.6f, MG_WINGED_GOOMBA_HOP,
                                MG_WINGED_GOOMBA_HOP, MG_GOOMBA_DROP},
    [MG_ACTOR_WINGED_KOOPA] = {24, 0, 4, 1.75f, 0.95f, 0.6f, MG_WINGED_KOOPA_HOP,
                               MG_WINGED_KOOPA_HOP, MG_KOOPA_DROP},
    [MG_ACTOR_SHELL] = {12, 0, 8, 11.0f, 0.85f, 2.0f, MG_SHELL_DROP, MG_SHELL_DROP, MG_LAUNCHES},
};

static const struct {
    mg_actor body;
    float vy;      /* in the first step */
    int32_t boost; /* after it */
} launches[MG_LAUNCHES] = {
    [MG_MARIO_DROP] = {MG_ACTOR_MARIO, 0.0f, 0},
    [MG_MARIO_JUMP] = {MG_ACTOR_MARIO, -13.3f, 7},
    [MG_GOOMBA_DROP] = {MG_ACTOR_GOOMBA, 0.0f, 0},
    [MG_KOOPA_DROP] = {MG_ACTOR_KOOPA, 0.0f, 0},
    [MG_WINGED_GOOMBA_DROP] = {MG_ACTOR_WINGED_GOOMBA, 0.0f, 0},
    [MG_WINGED_GOOMBA_HOP] = {MG_ACTOR_WINGED_GOOMBA, -10.0f, 0},
    [MG_WINGED_KOOPA_DROP] = {MG_ACTOR_WINGED_KOOPA, 0.0f, 0},
    [MG_WINGED_KOOPA_HOP] = {MG_ACTOR_WINGED_KOOPA, -10.0f, 0},
    [MG_SHELL_DROP] = {MG_ACTOR_SHELL, 0.0f, 0},
    [MG_SHELL_POP] = {MG_ACTOR_SHELL, -5.0f, 0},
    [MG_SHELL_JOLT] = {MG_ACTOR_SHELL, -10.0f, 0},
    [MG_MARIO_BOUNCE] = {MG_ACTOR_MARIO, -15.2f, 7},
};

static const float BOOST_SPEED = -1.9f; /* pixels a step, for each step of boost left */
static const float PROBE_STRIDE = 8.0f; /* pixels that a body moves between two probes */
static const float ROUNDING = 0.004f;   /* more than floats lose of a height in a step, in pixels */

mg_actor mg_launch_actor(mg_launch launch)
{
    return launches[launch].body;
}

mg_launch mg_launch_of_spawn(char symbol)
{
    switch (symbol) {
    case 'g':
    case 'E':
        return MG_GOOMBA_DROP;
    case 'k':
    case 'r':
        return MG_KOOPA_DROP;
    case 'G':
        return MG_WINGED_GOOMBA_DROP;
    case 'K':
    case 'R':
        return MG_WINGED_KOOPA_DROP;
    default:
        return MG_LAUNCHES;
    }
}

/* A step moves sideways first, so the move is made at the height that the step began with. */
static void step(mg_envelope *arc)
{
    arc->reach += arc->build->speed;
    arc->y += arc->vy - ROUNDING;
    if (arc->boost > 0)
        arc->vy = BOOST_SPEED * (float)arc->boost--;
    else
        arc->vy = arc->vy * arc->build->drag + arc->build->gravity;
}

mg_envelope mg_envelope_to_apex(mg_launch launch, int32_t y, int32_t overhang)
{
    const mg_actor_physics *build = &mg_physics_of_actors[launches[launch].body];
    mg_envelope arc = {build, (float)y, launches[launch].vy, launches[launch].boost,
                       (float)overhang};
    while (arc.vy < 0.0f)
        step(&arc);
    return arc;
}

void mg_envelope_fall_past(mg_envelope *arc, int32_t y)
{
    while (arc->y < (float)y)
        step(arc);
}

/* Being caught in a platform puts the feet at the bottom of its row, and skips a step's gravity. */
static mg_envelope slowest_fall(mg_envelope arc, int32_t steps, int32_t first_row, uint32_t shelves)
{
    if (steps == 0)
        return arc;
    mg_envelope slowest = arc;
    step(&slowest);
    slowest = slowest_fall(slowest, steps - 1, first_row, shelves);

    int32_t row = (int32_t)(arc.y + fminf(arc.vy, PROBE_STRIDE) + 1.0f) / MG_TILE_PIXELS;
    for (; arc.vy > 0.0f && (float)(row * MG_TILE_PIXELS) <= arc.y + arc.vy + 1.0f; row++) {
        if (!(shelves >> (row - first_row) & 1))
            continue;
        mg_envelope caught = arc;
        caught.y = (float)mg_lowest_y(row);
        caught.vy *= arc.build->drag;
        caught = slowest_fall(caught, steps - 1, first_row, shelves);
        slowest.y = fminf(slowest.y, caught.y);
        slowest.vy = fminf(slowest.vy, caught.vy);
    }
    return slowest;
}

mg_envelope mg_envelope_when_met(mg_envelope arc, int32_t distance, uint32_t shelves)
{
    float closing = mg_physics_of_actors[MG_ACTOR_MARIO].speed + arc.build->speed;
    int32_t gap = mg_max(0, distance - MG_OVERHANG - arc.build->touch);
    int32_t steps = (int32_t)((float)gap / closing) + 1;
    return slowest_fall(arc, steps, (int32_t)arc.y / MG_TILE_PIXELS, shelves);
}
