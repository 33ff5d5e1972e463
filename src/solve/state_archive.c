#include "state_archive.h"

#include <math.h>

enum {
    MAX_SITUATIONS = 1 << 16,
    MAX_STORE = 96 << 20, /* bytes */
    SPARE_BODIES = 2,     /* that a slot has room for, so that most replacements fit */
    NEARBY = 80,          /* pixels */
    LEAD_STEPS = 8,       /* of Mario's present speed that count as distance already covered */
    SAMPLE_TRIES = 3,     /* that a sample gets before another may replace it */
    FASTEST_PERCENT = 30, /* of tries, which are from the slots of the top speeds to the right */
    FASTEST_SLOTS = 3 << (MG_SPEED_SLOTS - 2),
    /* The time between two tries of a situation is the first of these, plus the square of its
     * columns behind the front; in mid-air, where most states are past saving, times the second. */
    BASE_INTERVAL = 512,
    MID_AIR_FACTOR = 8,
    FURTHEST_BEHIND = 1000,
};

typedef enum {
    STANDING,
    FALLING,
    RISING,
    BOUNCING,
} motion;

void mg_archive_clear(mg_state_archive *archive)
{
    archive->situations.count = 0;
    mg_hash_map_free(&archive->numbers);
    archive->queue.count = 0;
    archive->front = 0;
    archive->store.count = 0;
    archive->branches.count = 0;
    archive->held.count = 0;
}

void mg_archive_free(mg_state_archive *archive)
{
    free(archive->situations.items);
    mg_hash_map_free(&archive->numbers);
    free(archive->queue.items);
    free(archive->store.items);
    free(archive->branches.items);
    free(archive->held.items);
    *archive = (mg_state_archive){0};
}

/* A situation is tried less often the further it is behind the front. */
static void enqueue(mg_state_archive *archive, int32_t index)
{
    const mg_situation *situation = &archive->situations.items[index];
    int64_t behind = mg_min(mg_max(0, archive->front - situation->column), FURTHEST_BEHIND);
    int64_t interval =
        (BASE_INTERVAL + behind * behind) * (situation->in_mid_air ? MID_AIR_FACTOR : 1);
    int64_t due = interval * (situation->tries + 1);
    mg_heap_push(&archive->queue, index, due < INT32_MAX ? (int32_t)due : INT32_MAX);
}

void mg_archive_set_front(mg_state_archive *archive, int32_t column)
{
    if (column == archive->front)
        return;
    archive->front = column;
    archive->queue.count = 0;
    for (size_t i = 0; i < archive->situations.count; i++)
        enqueue(archive, (int32_t)i);
}

static motion motion_of(const mg_sim_state *state)
{
    if (state->mario.grounded)
        return STANDING;
    if (state->boost == MG_BOUNCE_BOOST)
        return BOUNCING;
    return state->mario.vy < 0 ? RISING : FALLING;
}

/* 0 for small Mario, 1 while a mushroom is out for him, and 2 once he has grown. */
static int32_t size_of(const mg_sim *sim)
{
    if (sim->state.form != MG_SMALL)
        return 2;
    for (size_t i = 0; i < sim->bodies.count; i++)
        if (sim->bodies.items[i].kind == MG_BODY_MUSHROOM)
            return 1;
    return 0;
}

/* NULL if it is new and there is no room for it. */
static mg_situation *situation_of(mg_state_archive *archive, const mg_sim *sim)
{
    const mg_sim_state *state = &sim->state;
    const mg_body *mario = &state->mario;
    int32_t column = (int32_t)mario->x / MG_TILE_PIXELS;
    int32_t row = (int32_t)(mario->y + 1024) / MG_TILE_PIXELS;
    motion moving = motion_of(state);
    uint64_t key =
        (uint64_t)column << 32 | (uint64_t)(row << 4 | (int32_t)moving << 2 | size_of(sim));
    int64_t number = mg_hash_map_get(&archive->numbers, key);
    if (number > 0)
        return &archive->situations.items[number - 1];
    if (archive->situations.count == MAX_SITUATIONS || archive->store.count > MAX_STORE)
        return NULL;
    MG_PUSH(&archive->situations,
            (mg_situation){.column = column, .in_mid_air = moving == FALLING || moving == RISING});
    mg_hash_map_set(&archive->numbers, key, (int64_t)archive->situations.count);
    enqueue(archive, (int32_t)archive->situations.count - 1);
    return &archive->situations.items[archive->situations.count - 1];
}

static uint32_t hash_of_surroundings(const mg_sim *sim)
{
    const mg_sim_state *state = &sim->state;
    uint64_t key = state->changed < 0 ? 0 : (uint64_t)sim->changes.items[state->changed].reshaped;
    for (size_t i = 0; i < sim->bodies.count; i++) {
        const mg_body *body = &sim->bodies.items[i];
        if (fabsf(body->x - state->mario.x) > NEARBY)
            continue;
        uint32_t place =
            (uint32_t)((int32_t)body->x >> 3) << 16 ^ (uint32_t)((int32_t)body->y >> 4);
        key +=
            mg_mix(place, (uint64_t)(body->kind << 16 | body->timer / 8 << 8 | (body->facing + 1)));
    }
    return (uint32_t)mg_mix(key, (uint64_t)((int32_t)(state->mario.vx + 12) / 4));
}

static bool keep(mg_state_archive *archive, mg_situation *situation, uint32_t slot,
                 const mg_sim *sim, mg_kept_state kept)
{
    mg_kept_state *old = &situation->slots[slot];
    kept.snapshot = old->snapshot;
    kept.room = old->room;
    if (kept.room < mg_snapshot_size(&sim->state)) {
        if (archive->store.count > MAX_STORE)
            return false;
        kept.snapshot = (uint32_t)archive->store.count;
        kept.room = (uint32_t)(mg_snapshot_size(&sim->state) + SPARE_BODIES * sizeof(mg_body));
        archive->store.count += kept.room;
        MG_RESERVE(&archive->store, archive->store.count);
    }
    *old = kept;
    situation->filled |= 1U << slot;
    mg_sim_save(sim, (mg_sim_state *)(void *)(archive->store.items + kept.snapshot));
    return true;
}

bool mg_archive_offer(mg_state_archive *archive, const mg_sim *sim, mg_play_point point)
{
    mg_situation *situation = situation_of(archive, sim);
    if (!situation)
        return false;
    const mg_body *mario = &sim->state.mario;
    /* After a step, a speed is between -10 and 10. */
    uint32_t slot = (uint32_t)(mario->vx + 10) * MG_SPEED_SLOTS / 20 % MG_SPEED_SLOTS;
    float merit = mario->x + LEAD_STEPS * mario->vx;
    merit = mario->vx < 0 ? -merit : merit;
    const mg_kept_state *old = &situation->slots[slot];
    if (!old->room || merit > old->merit)
        return keep(archive, situation, slot, sim, (mg_kept_state){.point = point, .merit = merit});
    uint32_t bodies = hash_of_surroundings(sim);
    slot = MG_SPEED_SLOTS + bodies % MG_SAMPLE_SLOTS;
    old = &situation->slots[slot];
    if (old->room && (old->tries < SAMPLE_TRIES || old->bodies == bodies))
        return false;
    return keep(archive, situation, slot, sim, (mg_kept_state){.point = point, .bodies = bodies});
}

/* A filled slot of those in `among`, if there are any. */
static mg_kept_state *any_slot(mg_situation *situation, uint32_t among, mg_random *random)
{
    uint32_t filled = situation->filled & among ? situation->filled & among : situation->filled;
    for (int32_t skipped = mg_random_below(random, __builtin_popcount(filled)); skipped > 0;
         skipped--)
        filled &= filled - 1;
    return &situation->slots[__builtin_ctz(filled)];
}

mg_play_point mg_archive_resume(mg_state_archive *archive, mg_sim *sim, mg_random *random)
{
    int32_t index = mg_heap_pop(&archive->queue);
    mg_situation *situation = &archive->situations.items[index];
    situation->tries++;
    enqueue(archive, index);
    uint32_t among = mg_random_below(random, 100) < FASTEST_PERCENT ? FASTEST_SLOTS : UINT32_MAX;
    mg_kept_state *kept = any_slot(situation, among, random);
    mg_kept_state *other = any_slot(situation, among, random);
    kept = other->tries < kept->tries ? other : kept;
    kept->tries++;
    mg_sim_restore(sim,
                   (const mg_sim_state *)(const void *)(archive->store.items + kept->snapshot));
    return kept->point;
}

void mg_archive_buttons(const mg_state_archive *archive, mg_play_point point, mg_buttons *out)
{
    const mg_play_branch *branches = archive->branches.items;
    size_t count = 0;
    for (mg_play_point at = point; at.branch >= 0; at = branches[at.branch].from)
        count += (size_t)at.steps;
    MG_ZERO_FILL(out, count);
    for (mg_play_point at = point; at.branch >= 0; at = branches[at.branch].from) {
        count -= (size_t)at.steps;
        memcpy(out->items + count, archive->held.items + branches[at.branch].first,
               (size_t)at.steps);
    }
}
