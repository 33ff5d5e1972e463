/* The most that Mario, and whatever he can bounce on, can do in the air. */
#ifndef MARIOGEN_SOLVE_REFUTE_MOVES_H
#define MARIOGEN_SOLVE_REFUTE_MOVES_H

#include "mariogen/level/level.h"

enum {
    MG_LARGE_HEIGHT = 24, /* Mario's, in pixels */
    MG_OVERHANG = 8,      /* pixels beyond a cell that feet which touch it can cover */
    MG_CENTRED = -4,      /* the same for feet in its middle */
};

/** Spikies and piranhas only hurt, and a bullet needs no flood. */
typedef enum {
    MG_ACTOR_MARIO,
    MG_ACTOR_GOOMBA,
    MG_ACTOR_KOOPA,
    MG_ACTOR_WINGED_GOOMBA,
    MG_ACTOR_WINGED_KOOPA,
    MG_ACTOR_SHELL,
    MG_ACTOR_MUSHROOM,
    MG_ACTORS,
} mg_actor;

/** A way into the air. A drop starts with no vertical speed, and also stands for walking.
 *  The flood takes them in this order, which puts a cause before its effects. */
typedef enum {
    MG_MARIO_DROP,
    MG_MARIO_JUMP,
    MG_GOOMBA_DROP,
    MG_KOOPA_DROP,
    MG_WINGED_GOOMBA_DROP,
    MG_WINGED_GOOMBA_HOP,
    MG_WINGED_KOOPA_DROP,
    MG_WINGED_KOOPA_HOP,
    MG_SHELL_DROP,
    MG_SHELL_POP,  /* out of a stomped koopa */
    MG_SHELL_JOLT, /* off a knocked block */
    MG_MUSHROOM_DROP,
    MG_MUSHROOM_JOLT,
    MG_MARIO_BOUNCE,
    MG_LAUNCHES, /* also stands for none */
} mg_launch;

typedef struct {
    int32_t height;     /* pixels */
    int32_t snap;       /* pixels that its feet may sink into a platform and still land on it */
    int32_t touch;      /* pixels beyond its feet at which it touches Mario, or he the flag */
    float speed;        /* the most pixels sideways in a step */
    float drag;         /* the share of vertical speed that is left after a step */
    float gravity;      /* pixels a step, added each step */
    mg_launch grounded; /* what it can do from a floor */
    mg_launch in_shelf; /* and from inside a platform, where it can be grounded for one step */
    mg_launch stomped;  /* what a stomp turns it into */
} mg_actor_physics;

extern const mg_actor_physics mg_physics_of_actors[MG_ACTORS];

/** The highest path of a launch through open air. Letting go of Jump or hitting a ceiling leaves a
 *  body lower at every later step. */
typedef struct {
    const mg_actor_physics *build;
    float y; /* of the feet, in pixels */
    float vy;
    int32_t boost; /* steps of Jump left */
    float left;    /* pixels beyond the cell that it left, on that side */
    float right;
    float speed; /* the most pixels to the right in its last step */
} mg_envelope;

/** The y of feet that stand in `row`. */
static inline int32_t mg_lowest_y(int32_t row)
{
    return (row + 1) * MG_TILE_PIXELS - 1;
}

mg_actor mg_launch_actor(mg_launch launch);

/** How the enemy of a spawn point starts out, if it can be bounced on. */
mg_launch mg_launch_of_spawn(char symbol);

/** The arc from feet at `y`, before its first step, at top speed. */
mg_envelope mg_envelope_of(mg_launch launch, int32_t y, int32_t overhang);

/** Slows an arc of Mario's to the speed that a run-up of so many pixels gives. */
void mg_envelope_limit_run_up(mg_envelope *arc, float run_up);

/** Makes an arc of Mario's begin with step 0, in which he is at rest at `x` and no button is held.
 */
void mg_envelope_start_from_rest(mg_envelope *arc, float x);

void mg_envelope_step(mg_envelope *arc);

/** Follows the arc until it rises no more. */
mg_envelope mg_envelope_to_apex(mg_envelope arc);

/** A drop from the bottom of a row, as it is when Mario can first touch it from `distance` pixels
 * to its side: no lower and no faster than the body is, unless that has landed. Bit n of `shelves`
 *  allows for its being caught for a step in a platform n rows down. */
mg_envelope mg_envelope_when_met(mg_envelope arc, int32_t distance, uint32_t shelves);

/** Follows the arc through every step that may begin with the feet above `y`. */
void mg_envelope_fall_past(mg_envelope *arc, int32_t y);

/** How many columns from the one it left the feet come within `gap` pixels of, with that reach. */
static inline int32_t mg_columns_in_reach(float reach, int32_t gap)
{
    return ((int32_t)(reach + MG_TILE_PIXELS) + gap) / MG_TILE_PIXELS;
}

#endif
