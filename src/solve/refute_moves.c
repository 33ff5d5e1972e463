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
    [MG_ACTOR_MUSHROOM] = {12, 0, 8, 1.75f, 0.85f, 2.0f, MG_MUSHROOM_DROP, MG_MUSHROOM_DROP,
                           MG_LAUNCHES},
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
    [MG_MUSHROOM_DROP] = {MG_ACTOR_MUSHROOM, 0.0f, 0},
    [MG_MUSHROOM_JOLT] = {MG_ACTOR_MUSHROOM, -10.0f, 0},
    [MG_MARIO_BOUNCE] = {MG_ACTOR_MARIO, -15.2f, 7},
};

static const float BOOST_SPEED = -1.9f; /* pixels a step, for each step of boost left */
static const float PROBE_STRIDE = 8.0f; /* pixels that a body moves between two probes */
static const float ROUNDING = 0.004f;   /* more than floats lose of a height in a step, in pixels */

/* The same of a move sideways, in a flight that begins within so many pixels of the left edge. */
static const float SIDEWAYS_ROUNDING = 0.001f;
static const float FINE_PIXELS = 2048.0f;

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

/* Mario's next speed with Right and Speed held, rounded up. */
static float accelerated(float speed)
{
    return speed * 0.89f + 1.20001f;
}

/* A step moves sideways first, so the move is made at the height that the step began with. */
void mg_envelope_step(mg_envelope *arc)
{
    arc->left += arc->build->speed;
    if (arc->speed < arc->build->speed) {
        arc->speed = accelerated(arc->speed);
        arc->right += arc->speed + SIDEWAYS_ROUNDING;
    } else {
        arc->right += arc->speed;
    }
    arc->y += arc->vy - ROUNDING;
    if (arc->boost > 0)
        arc->vy = BOOST_SPEED * (float)arc->boost--;
    else
        arc->vy = arc->vy * arc->build->drag + arc->build->gravity;
}

mg_envelope mg_envelope_of(mg_launch launch, int32_t y, int32_t overhang)
{
    const mg_actor_physics *build = &mg_physics_of_actors[launches[launch].body];
    return (mg_envelope){
        build,           (float)y,        launches[launch].vy, launches[launch].boost,
        (float)overhang, (float)overhang, build->speed};
}

/* No run gains speed in fewer pixels than one from rest with Right and Speed held. */
void mg_envelope_limit_run_up(mg_envelope *arc, float run_up)
{
    if (run_up > FINE_PIXELS)
        return;
    arc->speed = 0.0f;
    float covered = 0.0f;
    while (covered < run_up) {
        arc->speed = accelerated(arc->speed);
        covered += arc->speed - SIDEWAYS_ROUNDING;
    }
}

void mg_envelope_start_from_rest(mg_envelope *arc, float x)
{
    if (x <= FINE_PIXELS)
        arc->speed = -1.3483f; /* from which the first step comes to just over 0 */
}

mg_envelope mg_envelope_to_apex(mg_envelope arc)
{
    while (arc.vy < 0.0f)
        mg_envelope_step(&arc);
    return arc;
}

void mg_envelope_fall_past(mg_envelope *arc, int32_t y)
{
    while (arc->y < (float)y)
        mg_envelope_step(arc);
}

/* Being caught in a platform puts the feet at the bottom of its row, and skips a step's gravity. */
static mg_envelope slowest_fall(mg_envelope arc, int32_t steps, int32_t first_row, uint32_t shelves)
{
    if (steps == 0)
        return arc;
    mg_envelope slowest = arc;
    mg_envelope_step(&slowest);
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
