/* Moving a body against the blocks. Nearly every move meets nothing, or plain ground, which the
 * column bits show at a glance; probes.c has the rules in full for the rest. */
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

MG_INLINE void mg_face_the_motion(mg_body *body)
{
    if (body->vx > 2)
        body->facing = 1;
    else if (body->vx < -2)
        body->facing = -1;
}

/** Where a move that nothing blocks ends, rounded after each stride. No body falls by more than
 *  three strides in a step, or goes any other way by more than two. */
MG_INLINE float mg_after_strides(float position, float distance)
{
    if (distance > MG_STRIDE) {
        position += MG_STRIDE;
        distance -= MG_STRIDE;
        if (distance > MG_STRIDE)
            return position + MG_STRIDE + (distance - MG_STRIDE);
    } else if (distance < -MG_STRIDE) {
        position -= MG_STRIDE;
        distance += MG_STRIDE;
    }
    return position + distance;
}

/** Where a body stands once its next stride down is blocked. */
MG_INLINE float mg_landing_height(const mg_body *body, mg_mover who)
{
    float feet = who == MG_AS_MARIO ? body->y - 1 : body->y;
    return (float)((int32_t)(feet / MG_TILE_PIXELS + 1) * 16 - 1);
}

/** Where a body stops once its next stride sideways is blocked. */
MG_INLINE float mg_wall_position(const mg_body *body, bool rightward)
{
    if (rightward)
        return (float)((int32_t)((body->x + MG_HALF_WIDTH) / MG_TILE_PIXELS + 1) * 16 - 5);
    return (float)(mg_tile_of(body->x - MG_HALF_WIDTH) * 16 + 4);
}

/** The bits of rows `top` to `bottom`, both from 0 to 30. */
MG_INLINE uint32_t mg_rows(int32_t top, int32_t bottom)
{
    return (2U << bottom) - (1U << top);
}

/** Whether the column bits cover every cell that a body can come to in one step. `x` and `y` are
 *  its position in whole pixels. */
MG_INLINE bool mg_is_within_column_bits(const mg_world *world, int32_t x, int32_t y)
{
    return (uint32_t)(x - MG_TILE_PIXELS) < world->column_bits_span &&
           (uint32_t)(y - 2 * MG_TILE_PIXELS) < (MG_MAX_BIT_ROWS - 2) * MG_TILE_PIXELS;
}

MG_INLINE const mg_column_bits *mg_column_bits_at(const mg_world *world, float x)
{
    return &world->column_bits.items[(uint32_t)(int32_t)x / MG_TILE_PIXELS];
}

/* The two moves below are for a body within the column bits, whose `y` is in whole pixels. Each is
 * false, and changes nothing, if the move has to be probed. */

MG_INLINE bool mg_slide_sideways(const mg_sim *sim, mg_body *body, mg_mover who, int32_t y)
{
    /* No body goes a whole tile in a step, so it probes no column but these two. */
    float x = mg_after_strides(body->x, body->vx);
    float front = body->vx > 0 ? MG_HALF_WIDTH : -MG_HALF_WIDTH;
    const mg_column_bits *near = mg_column_bits_at(sim->world, body->x + front);
    const mg_column_bits *far = mg_column_bits_at(sim->world, x + front);
    int32_t row = y >> 4;
    if ((near->occupied | far->occupied) & mg_rows((y - body->height) >> 4, row))
        return false;
    bool careful = who == MG_AS_OTHER && body->grounded && (body->symbol | 0x20) == 'r';
    if (careful && (sim->state.broke_brick || !(far->footing >> (row + 1) & 1)))
        return false;
    body->x = x;
    return true;
}

/* For a fall that is known to end on one of the rows of `footing`. */
MG_INLINE void mg_land(mg_body *body, mg_mover who, uint32_t footing)
{
    float rest = body->vy;
    while (rest > MG_STRIDE && !(footing >> mg_tile_inside(body->y + MG_STRIDE + 1) & 1)) {
        body->y += MG_STRIDE;
        rest -= MG_STRIDE;
    }
    body->y = mg_landing_height(body, who);
    body->grounded = true;
}

MG_INLINE bool mg_slide_vertically(const mg_sim *sim, mg_body *body, mg_mover who, int32_t y)
{
    const mg_column_bits *left = mg_column_bits_at(sim->world, body->x - MG_HALF_WIDTH);
    const mg_column_bits *right = mg_column_bits_at(sim->world, body->x + MG_HALF_WIDTH);
    int32_t row = y >> 4;
    if (body->vy < 0) {
        float end = mg_after_strides(body->y, body->vy);
        float head = end - (float)body->height;
        if (head < 0 || (left->occupied | right->occupied) & mg_rows(mg_tile_inside(head), row))
            return false;
        body->y = end;
        return true;
    }
    uint32_t special = left->special | right->special;
    uint32_t footing = left->footing | right->footing;
    if (footing >> row & 2 && body->y == (float)(y | 15) && body->vy > 0 && !(special >> row & 3) &&
        !sim->state.broke_brick) {
        body->grounded = true;
        return true;
    }
    float end = mg_after_strides(body->y, body->vy);
    uint32_t rows = mg_rows(row, mg_tile_inside(end + 1));
    if (!((footing | special) & rows)) {
        body->y = end;
        return true;
    }
    if (special & rows || footing >> row & 1 || body->vy == 0 || sim->state.broke_brick)
        return false;
    mg_land(body, who, footing);
    return true;
}

/** Moves a body by its speed. Any but Mario turns round at a wall. */
MG_INLINE void mg_move_body(mg_sim *sim, mg_body *body, mg_mover who)
{
    int32_t y = (int32_t)body->y;
    bool within_bits = mg_is_within_column_bits(sim->world, (int32_t)body->x, y);
    bool blocked = !(within_bits && mg_slide_sideways(sim, body, who, y)) &&
                   mg_move_by_probes(sim, body, who, true, body->vx);
    if (blocked && who != MG_AS_MARIO)
        body->facing = (int8_t)-body->facing;
    body->grounded = false;
    if (!(within_bits && mg_slide_vertically(sim, body, who, y)))
        (void)mg_move_by_probes(sim, body, who, false, body->vy);
}

#endif
