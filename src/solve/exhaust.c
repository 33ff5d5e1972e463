#include "exhaust.h"

#include <math.h>

#include "mariogen/base/hash_map.h"
#include "mariogen/base/random.h"

enum {
    BUTTON_SETS = 2 * MG_BUTTON_JUMP
};

/* The snapshots of all the games that are still running after some step, end to end. */
typedef MG_LIST(char) layer;

typedef struct {
    mg_sim sim;
    layer next;
    mg_hash_map known; /* for the hash of a snapshot in `next`, its offset plus 1 */
    int64_t budget;
    bool timed_out;
    bool fell;
    char killer; /* the symbol of an enemy that ended a play, or 0 */
} exhaustion;

/* Two games are merged only if their snapshots are the same to the byte. */
static void keep_running_game(exhaustion *e)
{
    size_t size = mg_snapshot_size(&e->sim.state);
    char *snapshot = (char *)MG_RESERVE(&e->next, e->next.count + size) + e->next.count;
    mg_sim_save(&e->sim, (mg_sim_state *)(void *)snapshot);
    uint64_t hash = mg_hash(snapshot, size);
    int64_t other = mg_hash_map_get(&e->known, hash);
    if (other > 0 && memcmp(e->next.items + other - 1, snapshot, size) == 0)
        return;
    mg_hash_map_set(&e->known, hash, (int64_t)e->next.count + 1);
    e->next.count += size;
}

static void note_loss(exhaustion *e)
{
    const mg_sim *sim = &e->sim;
    e->timed_out |= sim->state.outcome == MG_TIMEOUT;
    e->fell |= sim->state.mario.y > sim->world->size.y + 32;
    for (size_t i = 0; !e->killer && sim->state.outcome == MG_LOSE && i < sim->bodies.count; i++) {
        const mg_body *body = &sim->bodies.items[i];
        if (fabsf(body->x - sim->state.mario.x) < MG_TILE_PIXELS &&
            fabsf(body->y - sim->state.mario.y) < (float)body->height)
            e->killer = (char)(body->kind == MG_BODY_PIRANHA ? 'T' : body->symbol);
    }
}

/* False if a play wins or the budget runs out. Down does nothing to small Mario. */
static bool play_layer(exhaustion *e, const layer *games)
{
    for (size_t at = 0; at < games->count;) {
        const mg_sim_state *snapshot = (const mg_sim_state *)(const void *)(games->items + at);
        at += mg_snapshot_size(snapshot);
        for (unsigned held = 0; held < BUTTON_SETS; held++) {
            if (held & MG_BUTTON_DOWN && snapshot->form == MG_SMALL)
                continue;
            mg_sim_restore(&e->sim, snapshot);
            mg_sim_step(&e->sim, held);
            e->budget -= 1 + snapshot->bodies / 4;
            if (e->sim.state.outcome == MG_WIN || e->budget < 0)
                return false;
            if (e->sim.state.outcome == MG_RUNNING)
                keep_running_game(e);
            else
                note_loss(e);
        }
    }
    return true;
}

static void explain(mg_buffer *reason, const exhaustion *e, int32_t steps)
{
    mg_buffer_printf(reason, "every play from the start at column %d is lost by step %d",
                     e->sim.world->start.column, steps);
    if (e->killer && !e->fell && !e->timed_out)
        mg_buffer_printf(reason, ", to a %s",
                         e->killer == 'T' ? "piranha" : mg_tile_name(e->killer));
    else if (e->timed_out)
        mg_buffer_puts(reason, ", when the clock runs out");
}

bool mg_every_play_loses(const mg_world *world, mg_form form, int32_t clock, int64_t budget,
                         mg_buffer *reason)
{
    exhaustion e = {.budget = budget};
    layer games = {0};
    mg_sim_start(&e.sim, world, form, clock);
    bool lost = e.sim.state.outcome != MG_WIN;
    if (e.sim.state.outcome == MG_RUNNING)
        keep_running_game(&e);
    else
        note_loss(&e);
    int32_t steps = 0;
    for (; lost && e.next.count > 0; steps++) {
        layer spare = games;
        games = e.next;
        e.next = spare;
        e.next.count = 0;
        mg_hash_map_free(&e.known);
        lost = play_layer(&e, &games);
    }
    if (lost)
        explain(reason, &e, steps);
    free(games.items);
    free(e.next.items);
    mg_hash_map_free(&e.known);
    mg_sim_free(&e.sim);
    return lost;
}
