/* Moving a body against the blocks, probe by probe, as the framework does. */
#include "motion.h"

/* Each value is the set of blocks, as bits, that stop a probe of that kind. */
typedef enum {
    PROBE_SIDEWAYS = 1 << MG_BLOCK_SOLID | 1 << MG_BLOCK_BRICK | 1 << MG_BLOCK_GIVES_COIN |
                     1 << MG_BLOCK_GIVES_POWER | 1 << MG_BLOCK_GIVES_LIFE,
    PROBE_UP = PROBE_SIDEWAYS | 1 << MG_BLOCK_HIDDEN_COIN | 1 << MG_BLOCK_HIDDEN_LIFE,
    PROBE_DOWN = PROBE_SIDEWAYS | 1 << MG_BLOCK_SHELF,
} probe_kind;

static bool probe_block(mg_sim *sim, const mg_body *body, mg_mover who, probe_kind kind,
                        int32_t column, int32_t row)
{
    mg_block block = mg_block_now(sim, column, row);
    /* The tile that holds the body's own position never blocks it. */
    if (block == MG_BLOCK_NONE || (column == mg_tile_of(body->x) && row == mg_tile_of(body->y)))
        return false;
    if (who == MG_AS_MARIO && block == MG_BLOCK_COIN)
        mg_collect_coin(sim, column, row);
    if (!((unsigned)kind >> block & 1))
        return false;
    if (who == MG_AS_MARIO && kind == PROBE_UP)
        mg_bump_block(sim, column, row, sim->state.form != MG_SMALL);
    else if (who == MG_AS_SHELL)
        mg_bump_block(sim, column, row, true);
    return true;
}

MG_INLINE bool probe(mg_sim *sim, const mg_body *body, mg_mover who, probe_kind kind,
                     int32_t column, int32_t row)
{
    return mg_world_block(sim->world, column, row) != MG_BLOCK_NONE &&
           probe_block(sim, body, who, kind, column, row);
}

bool mg_probe_overhead(mg_sim *sim, const mg_body *body, mg_mover who, float y)
{
    int32_t row = mg_tile_of(y);
    return probe(sim, body, who, PROBE_UP, mg_tile_of(body->x), row) ||
           probe(sim, body, who, PROBE_UP, mg_tile_of(body->x - MG_HALF_WIDTH), row) ||
           probe(sim, body, who, PROBE_UP, mg_tile_of(body->x + MG_HALF_WIDTH), row);
}

static bool probe_underfoot(mg_sim *sim, const mg_body *body, mg_mover who, probe_kind kind,
                            float y)
{
    int32_t row = mg_tile_of(y);
    return probe(sim, body, who, kind, mg_tile_of(body->x - MG_HALF_WIDTH), row) ||
           probe(sim, body, who, kind, mg_tile_of(body->x + MG_HALF_WIDTH), row);
}

static bool step_sideways(mg_sim *sim, mg_body *body, mg_mover who, float step)
{
    int32_t column = mg_tile_of(body->x + step + (step > 0 ? MG_HALF_WIDTH : -MG_HALF_WIDTH));
    int32_t waist = body->height / 2;
    bool blocked =
        probe(sim, body, who, PROBE_SIDEWAYS, column, mg_tile_of(body->y - (float)body->height));
    blocked |= probe(sim, body, who, PROBE_SIDEWAYS, column, mg_tile_of(body->y - (float)waist));
    blocked |= probe(sim, body, who, PROBE_SIDEWAYS, column, mg_tile_of(body->y));
    if (who == MG_AS_OTHER && body->grounded && (body->symbol == 'r' || body->symbol == 'R')) {
        mg_block ahead = mg_block_now(sim, column, (int32_t)(body->y / MG_TILE_PIXELS + 1));
        blocked |= !((unsigned)PROBE_DOWN >> ahead & 1);
    }
    if (!blocked) {
        body->x += step;
        return false;
    }
    body->x = mg_wall_position(body, step > 0);
    body->vx = 0;
    return true;
}

static bool step_vertically(mg_sim *sim, mg_body *body, mg_mover who, float step)
{
    /* A shell knocks only sideways. */
    mg_mover prober = who == MG_AS_MARIO ? MG_AS_MARIO : MG_AS_OTHER;
    float y = body->y + step;
    if (step < 0 && mg_probe_overhead(sim, body, prober, y - (float)body->height)) {
        body->y = (float)(mg_tile_of(body->y - (float)body->height) * 16 + body->height);
        body->vy = 0;
        if (who == MG_AS_MARIO)
            sim->state.boost = 0;
        return true;
    }
    if (step > 0 && (probe_underfoot(sim, body, prober, PROBE_SIDEWAYS, y) ||
                     probe_underfoot(sim, body, prober, PROBE_DOWN, y + 1))) {
        body->y = mg_landing_height(body, who);
        body->grounded = true;
        return true;
    }
    body->y = y;
    return false;
}

bool mg_move_by_probes(mg_sim *sim, mg_body *body, mg_mover who, bool sideways, float distance)
{
    while (distance != 0) {
        float step = distance > MG_STRIDE ? MG_STRIDE : distance;
        step = step < -MG_STRIDE ? -MG_STRIDE : step;
        if (sideways ? step_sideways(sim, body, who, step) : step_vertically(sim, body, who, step))
            return true;
        distance -= step;
    }
    return false;
}
