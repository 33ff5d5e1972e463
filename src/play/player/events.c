#include "events.h"

#include <math.h>

#include "bodies.h"

enum {
    /* A body that goes missing further from Mario than this was only dropped by the game. */
    KILL_RANGE = 176, /* pixels */
    BOUNCE_BOOST = 8, /* which no jump gives */
};

typedef struct {
    mg_events *events;
    int32_t step;
    const mg_sim_state *before;
    const mg_sim *sim;
    unsigned kinds;
} finder;

static bool has(const finder *f, mg_event_kind kind)
{
    return (f->kinds >> kind & 1) != 0;
}

static void add(finder *f, mg_event event)
{
    event.step = f->step;
    f->kinds |= 1U << event.kind;
    MG_PUSH(f->events, event);
}

static void add_at_cell(finder *f, mg_event_kind kind, mg_cell cell)
{
    add(f, (mg_event){kind, .at = {cell.column * MG_TILE_PIXELS, cell.row * MG_TILE_PIXELS}});
}

static void add_at_mario(finder *f, mg_event_kind kind)
{
    const mg_body *mario = &f->sim->state.mario;
    add(f, (mg_event){kind, .at = mg_feet_between(mario, mario, 0)});
}

static void find_changed_blocks(finder *f)
{
    const mg_sim *sim = f->sim;
    for (int32_t i = sim->state.changed; i > f->before->changed;
         i = sim->changes.items[i].earlier) {
        mg_cell cell = sim->changes.items[i].cell;
        mg_block block = mg_world_block(sim->world, cell.column, cell.row);
        if (block == MG_BLOCK_COIN)
            add_at_cell(f, MG_EVENT_COIN, cell);
        else
            add_at_cell(f, block == MG_BLOCK_BRICK ? MG_EVENT_BREAK : MG_EVENT_BUMP, cell);
        if (block == MG_BLOCK_GIVES_COIN || block == MG_BLOCK_HIDDEN_COIN)
            add_at_cell(f, MG_EVENT_BLOCK_COIN, cell);
    }
}

/* A brick that small Mario knocks does not change. The sign is a rise that stops dead. */
static void find_knocked_brick(finder *f)
{
    const mg_body *mario = &f->sim->state.mario;
    mg_cell above = {(int32_t)mario->x / MG_TILE_PIXELS,
                     ((int32_t)mario->y - mario->height - 1) / MG_TILE_PIXELS};
    if (f->before->mario.vy < 0 && mario->vy == 3 && f->sim->state.form == MG_SMALL &&
        !has(f, MG_EVENT_BUMP) &&
        mg_world_block(f->sim->world, above.column, above.row) == MG_BLOCK_BRICK)
        add_at_cell(f, MG_EVENT_BUMP, above);
}

static void find_bodies(finder *f)
{
    const mg_sim *sim = f->sim;
    const mg_body *earlier = mg_snapshot_bodies(f->before);
    for (const mg_body *body = earlier; body < earlier + f->before->bodies; body++)
        if (body->kind <= MG_BODY_SHELL && fabsf(body->x - sim->state.mario.x) < KILL_RANGE &&
            body->x > 0 && body->y < sim->world->size.y &&
            !mg_find_same_body(body, sim->bodies.items, sim->bodies.count))
            add(f, (mg_event){MG_EVENT_KILL, .at = mg_feet_between(body, body, 0),
                              .look = mg_look_of_body(body, sim->world, 0)});
    for (size_t i = 0; i < sim->bodies.count; i++)
        if (sim->bodies.items[i].kind == MG_BODY_FIREBALL &&
            !mg_find_same_body(&sim->bodies.items[i], earlier, (size_t)f->before->bodies))
            add_at_mario(f, MG_EVENT_SHOOT);
}

static void find_changes_to_mario(finder *f, uint8_t held)
{
    const mg_sim_state *before = f->before;
    const mg_sim_state *now = &f->sim->state;
    if ((held & MG_BUTTON_JUMP) && before->mario.grounded && before->may_jump)
        add_at_mario(f, MG_EVENT_JUMP);
    if (now->boost == BOUNCE_BOOST)
        add_at_mario(f, MG_EVENT_BOUNCE);
    if (now->form != before->form)
        add_at_mario(f, now->form > before->form ? MG_EVENT_GROW : MG_EVENT_SHRINK);
    if (now->lives > before->lives)
        add_at_mario(f, MG_EVENT_LIFE);
}

unsigned mg_add_events(mg_events *events, int32_t step, const mg_sim_state *before,
                       const mg_sim *sim, uint8_t held)
{
    finder f = {events, step, before, sim, 0};
    if (sim->state.tick > before->tick) {
        find_changed_blocks(&f);
        find_knocked_brick(&f);
        find_bodies(&f);
        find_changes_to_mario(&f, held);
    }
    if (sim->state.outcome != MG_RUNNING)
        add_at_mario(&f, sim->state.outcome == MG_WIN ? MG_EVENT_WIN : MG_EVENT_LOSE);
    return f.kinds;
}
