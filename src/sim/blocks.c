/* What happens to blocks: coins collected, blocks knocked, and what stands on them jolted. */
#include "mariogen/sim/lone_body.h"
#include "rules.h"

bool mg_has_changed(const mg_sim *sim, int32_t column, int32_t row)
{
    column = mg_max(0, mg_min(column, sim->world->width - 1));
    for (int32_t i = sim->state.changed; i >= 0; i = sim->changes.items[i].earlier) {
        const mg_change *change = &sim->changes.items[i];
        if (change->rightmost < column)
            break;
        if (change->cell.column == column && change->cell.row == row)
            return true;
    }
    return false;
}

/* A column outside the level reads as the edge column, but a write there is dropped. */
static void change_block(mg_sim *sim, int32_t column, int32_t row, bool reshapes)
{
    if (column < 0 || column >= sim->world->width)
        return;
    mg_change change = {{column, row}, sim->state.changed, column, reshapes};
    if (change.earlier >= 0) {
        change.rightmost = mg_max(column, sim->changes.items[change.earlier].rightmost);
        change.reshaped += sim->changes.items[change.earlier].reshaped;
    }
    sim->state.changed = (int32_t)sim->changes.count;
    MG_PUSH(&sim->changes, change);
}

void mg_count_coin(mg_sim_state *state)
{
    state->coins++;
    state->lives += state->coins % 100 == 0;
}

void mg_collect_coin(mg_sim *sim, int32_t column, int32_t row)
{
    change_block(sim, column, row, false);
    mg_count_coin(&sim->state);
}

static void jolt(mg_sim *sim, int32_t column, int32_t row)
{
    if (mg_block_now(sim, column, row) == MG_BLOCK_COIN)
        mg_collect_coin(sim, column, row);
    float left = (float)(column * MG_TILE_PIXELS);
    for (size_t i = 0; i < sim->bodies.count; i++) {
        mg_body *body = &sim->bodies.items[i];
        float half_width = body->kind == MG_BODY_PIRANHA ? 2.0F : 4.0F;
        if (body->dead || body->x + half_width <= left ||
            body->x - half_width >= left + MG_TILE_PIXELS || mg_tile_of(body->y - 1) != row)
            continue;
        if (body->kind == MG_BODY_WALKER || body->kind == MG_BODY_PIRANHA) {
            mg_remove_body(sim, body);
        } else if (body->kind == MG_BODY_SHELL || body->kind == MG_BODY_MUSHROOM ||
                   body->kind == MG_BODY_LIFE) {
            body->facing = (int8_t)-sim->state.mario.facing;
            body->vy = -10;
        }
    }
}

mg_body mg_new_item(mg_body_kind kind, mg_cell block)
{
    return mg_new_body(kind, (float)(block.column * MG_TILE_PIXELS + 9),
                       (float)(block.row * MG_TILE_PIXELS + 8));
}

/* The framework updates a new body at once, and an item spends that update rising from its block.
 */
static void release_item(mg_sim *sim, mg_body item)
{
    mg_raise_item(&item);
    MG_PUSH(&sim->added, item);
}

void mg_bump_block(mg_sim *sim, int32_t column, int32_t row, bool force)
{
    mg_block block = mg_block_now(sim, column, row);
    if (block < MG_BLOCK_BRICK)
        return;
    jolt(sim, column, row - 1);
    if (block != MG_BLOCK_BRICK || force)
        change_block(sim, column, row, true);
    sim->state.broke_brick |= block == MG_BLOCK_BRICK && force;
    mg_cell cell = {column, row};
    if (block == MG_BLOCK_GIVES_COIN || block == MG_BLOCK_HIDDEN_COIN)
        mg_count_coin(&sim->state);
    else if (block == MG_BLOCK_GIVES_LIFE || block == MG_BLOCK_HIDDEN_LIFE)
        release_item(sim, mg_new_item(MG_BODY_LIFE, cell));
    else if (block == MG_BLOCK_GIVES_POWER)
        release_item(
            sim,
            mg_new_item(sim->state.form == MG_SMALL ? MG_BODY_MUSHROOM : MG_BODY_FLOWER, cell));
}
