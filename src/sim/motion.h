/* Moving a body against the blocks. The solver spends most of its time here, so it is inline, and
 * `who` is a constant wherever it is called. */
#ifndef MARIOGEN_SIM_MOTION_H
#define MARIOGEN_SIM_MOTION_H

#include "rules.h"

#define MG_INLINE static inline __attribute__((always_inline))

typedef enum {
    MG_AS_MARIO, /* collects coins, and knocks what blocks him from above */
    MG_AS_SHELL, /* knocks what blocks it from the side */
    MG_AS_OTHER,
} mg_mover;

/** Each value is the set of blocks, as bits, that stop a probe of that kind. */
typedef enum {
    MG_PROBE_SIDEWAYS = 1 << MG_BLOCK_SOLID | 1 << MG_BLOCK_BRICK | 1 << MG_BLOCK_GIVES_COIN |
                        1 << MG_BLOCK_GIVES_POWER | 1 << MG_BLOCK_GIVES_LIFE,
    MG_PROBE_UP = MG_PROBE_SIDEWAYS | 1 << MG_BLOCK_HIDDEN_COIN | 1 << MG_BLOCK_HIDDEN_LIFE,
    MG_PROBE_DOWN = MG_PROBE_SIDEWAYS | 1 << MG_BLOCK_SHELF,
} mg_probe_kind;

#define MG_HALF_WIDTH 4.0F /* of everything that moves against blocks */
#define MG_STRIDE 8.0F     /* the longest step of a move */

MG_INLINE bool mg_probe(mg_game *game, const mg_body *body, mg_mover who, mg_probe_kind kind,
                        int32_t column, int32_t row)
{
    mg_block block = mg_block_now(game, column, row);
    /* The tile that holds the body's own position never blocks it. */
    if (block == MG_BLOCK_NONE || (column == mg_tile_of(body->x) && row == mg_tile_of(body->y)))
        return false;
    if (who == MG_AS_MARIO && block == MG_BLOCK_COIN)
        mg_collect_coin(game, column, row);
    if (!((unsigned)kind >> block & 1))
        return false;
    if (who == MG_AS_MARIO && kind == MG_PROBE_UP)
        mg_knock(game, column, row, game->state.form != MG_SMALL);
    else if (who == MG_AS_SHELL)
        mg_knock(game, column, row, true);
    return true;
}

MG_INLINE bool mg_probe_overhead(mg_game *game, const mg_body *body, mg_mover who, float y)
{
    int32_t row = mg_tile_of(y);
    return mg_probe(game, body, who, MG_PROBE_UP, mg_tile_of(body->x), row) ||
           mg_probe(game, body, who, MG_PROBE_UP, mg_tile_of(body->x - MG_HALF_WIDTH), row) ||
           mg_probe(game, body, who, MG_PROBE_UP, mg_tile_of(body->x + MG_HALF_WIDTH), row);
}

MG_INLINE bool mg_probe_underfoot(mg_game *game, const mg_body *body, mg_mover who,
                                  mg_probe_kind kind, float y)
{
    int32_t row = mg_tile_of(y);
    return mg_probe(game, body, who, kind, mg_tile_of(body->x - MG_HALF_WIDTH), row) ||
           mg_probe(game, body, who, kind, mg_tile_of(body->x + MG_HALF_WIDTH), row);
}

MG_INLINE bool mg_step_sideways(mg_game *game, mg_body *body, mg_mover who, float step)
{
    int32_t column = mg_tile_of(body->x + step + (step > 0 ? MG_HALF_WIDTH : -MG_HALF_WIDTH));
    int32_t waist = body->height / 2;
    bool blocked = mg_probe(game, body, who, MG_PROBE_SIDEWAYS, column,
                            mg_tile_of(body->y - (float)body->height));
    blocked |=
        mg_probe(game, body, who, MG_PROBE_SIDEWAYS, column, mg_tile_of(body->y - (float)waist));
    blocked |= mg_probe(game, body, who, MG_PROBE_SIDEWAYS, column, mg_tile_of(body->y));
    if (who == MG_AS_OTHER && body->grounded && (body->symbol == 'r' || body->symbol == 'R')) {
        mg_block ahead = mg_block_now(game, column, (int32_t)(body->y / MG_TILE_PIXELS + 1));
        blocked |= !((unsigned)MG_PROBE_DOWN >> ahead & 1);
    }
    if (!blocked) {
        body->x += step;
        return false;
    }
    if (step > 0)
        body->x = (float)((int32_t)((body->x + MG_HALF_WIDTH) / MG_TILE_PIXELS + 1) * 16 - 5);
    else
        body->x = (float)(mg_tile_of(body->x - MG_HALF_WIDTH) * 16 + 4);
    body->vx = 0;
    return true;
}

MG_INLINE bool mg_step_vertically(mg_game *game, mg_body *body, mg_mover who, float step)
{
    /* A shell knocks only sideways. */
    mg_mover prober = who == MG_AS_MARIO ? MG_AS_MARIO : MG_AS_OTHER;
    float y = body->y + step;
    if (step < 0 && mg_probe_overhead(game, body, prober, y - (float)body->height)) {
        body->y = (float)(mg_tile_of(body->y - (float)body->height) * 16 + body->height);
        body->vy = 0;
        if (who == MG_AS_MARIO)
            game->state.boost = 0;
        return true;
    }
    if (step > 0 && (mg_probe_underfoot(game, body, prober, MG_PROBE_SIDEWAYS, y) ||
                     mg_probe_underfoot(game, body, prober, MG_PROBE_DOWN, y + 1))) {
        float feet = who == MG_AS_MARIO ? body->y - 1 : body->y;
        body->y = (float)((int32_t)(feet / MG_TILE_PIXELS + 1) * 16 - 1);
        body->grounded = true;
        return true;
    }
    body->y = y;
    return false;
}

/** Moves along one axis, a stride at a time; true if something blocked it. */
MG_INLINE bool mg_move_body(mg_game *game, mg_body *body, mg_mover who, bool sideways,
                            float distance)
{
    while (distance != 0) {
        float step = distance > MG_STRIDE ? MG_STRIDE : distance;
        step = step < -MG_STRIDE ? -MG_STRIDE : step;
        if (sideways ? mg_step_sideways(game, body, who, step)
                     : mg_step_vertically(game, body, who, step))
            return true;
        distance -= step;
    }
    return false;
}

#endif
