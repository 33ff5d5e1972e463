/* Moving a body against the blocks. Nearly every move meets nothing, or plain ground, which the
 * lanes show at a glance; probes.c has the rules in full for the rest. */
#ifndef MARIOGEN_SIM_MOTION_H
#define MARIOGEN_SIM_MOTION_H

#include "rules.h"

#define MG_INLINE static inline __attribute__((always_inline))

#define MG_HALF_WIDTH 4.0F /* of everything that moves against blocks */
#define MG_STRIDE 8.0F     /* the longest step of a move */

typedef enum {
    MG_AS_MARIO, /* collects coins, and knocks what blocks Mario from above */
    MG_AS_SHELL, /* knocks what blocks it from the side */
    MG_AS_OTHER,
} mg_mover;

/** Moves along one axis, a stride at a time; true if something blocked it. */
bool mg_move_by_probes(mg_sim *sim, mg_body *body, mg_mover who, bool sideways, float distance);

/** Probes upward at height `y` across the body's width; true if something blocks. */
bool mg_probe_overhead(mg_sim *sim, const mg_body *body, mg_mover who, float y);

/** Where a move that nothing blocks ends, rounded after each stride. */
MG_INLINE float mg_after_strides(float position, float distance)
{
    float stride = distance > 0 ? MG_STRIDE : -MG_STRIDE;
    while (__builtin_fabsf(distance) > MG_STRIDE) {
        position += stride;
        distance -= stride;
    }
    return position + distance;
}

/** The bits of rows `top` to `bottom`, both from 0 to 30. */
MG_INLINE uint32_t mg_rows(int32_t top, int32_t bottom)
{
    return (2U << bottom) - (1U << top);
}

/** Whether the lanes cover every cell that a body can come to in one step. */
MG_INLINE bool mg_is_within_column_bits(const mg_sim *sim, const mg_body *body)
{
    return body->x >= 16 && body->x < sim->world->column_bits_end && body->y >= 32 &&
           body->y < MG_MAX_BIT_ROWS * MG_TILE_PIXELS;
}

MG_INLINE bool mg_move_sideways(mg_sim *sim, mg_body *body, mg_mover who, bool within_bits)
{
    if (within_bits) {
        /* No body goes a whole tile in a step, so it probes no column but these two. */
        float x = mg_after_strides(body->x, body->vx);
        float front = body->vx > 0 ? MG_HALF_WIDTH : -MG_HALF_WIDTH;
        const mg_column_bits *near =
            &sim->world->column_bits.items[mg_tile_inside(body->x + front)];
        const mg_column_bits *far = &sim->world->column_bits.items[mg_tile_inside(x + front)];
        int32_t row = mg_tile_inside(body->y);
        uint32_t rows = mg_rows(mg_tile_inside(body->y - (float)body->height), row);
        bool careful = who == MG_AS_OTHER && body->grounded && (body->symbol | 0x20) == 'r';
        if (!((near->solid | near->special | far->solid | far->special) & rows) &&
            !(careful && (sim->state.broke_brick || !(far->footing >> (row + 1) & 1)))) {
            body->x = x;
            return false;
        }
    }
    return mg_move_by_probes(sim, body, who, true, body->vx);
}

MG_INLINE void mg_move_vertically(mg_sim *sim, mg_body *body, mg_mover who, bool within_bits)
{
    if (within_bits) {
        const mg_column_bits *left =
            &sim->world->column_bits.items[mg_tile_inside(body->x - MG_HALF_WIDTH)];
        const mg_column_bits *right =
            &sim->world->column_bits.items[mg_tile_inside(body->x + MG_HALF_WIDTH)];
        uint32_t special = left->special | right->special;
        uint32_t footing = left->footing | right->footing;
        int32_t row = mg_tile_inside(body->y);
        bool standing = body->vy > 0 && body->y == (float)(row * MG_TILE_PIXELS + 15);
        if (standing && footing >> (row + 1) & 1 && !(special >> row & 3) &&
            !sim->state.broke_brick) {
            body->grounded = true;
            return;
        }
        float y = mg_after_strides(body->y, body->vy);
        float head = y - (float)body->height;
        bool clear = body->vy < 0 ? head >= 0 && !((left->solid | right->solid | special) &
                                                   mg_rows(mg_tile_inside(head), row))
                                  : !((footing | special) & mg_rows(row, mg_tile_inside(y + 1)));
        if (clear) {
            body->y = y;
            return;
        }
    }
    (void)mg_move_by_probes(sim, body, who, false, body->vy);
}

#endif
