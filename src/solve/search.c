#include "search.h"

#include <math.h>

#include "mariogen/base/random.h"

enum {
    SEEN_SLOTS = 1 << 18,
    QUICK_SEEN_SLOTS = 1 << 12, /* few enough to stay in the cache */
    VISIT_SLOTS = 1 << 14,
    HOPELESS = INT32_MAX,
    NEARBY = 72,    /* pixels */
    WALL_STEPS = 6, /* how far ahead Mario jumps for a wall, at his present speed */
    LEDGE_STEPS = 4,
    ENEMY_STEPS = 5,
};

/* Each is held for a stride, with Jump let go whenever that would ready the next jump. The moves
 * come in pairs that differ only in Jump. */
static const uint8_t moves[] = {
    MG_BUTTON_RIGHT | MG_BUTTON_SPEED,
    MG_BUTTON_RIGHT | MG_BUTTON_SPEED | MG_BUTTON_JUMP,
    MG_BUTTON_LEFT | MG_BUTTON_SPEED,
    MG_BUTTON_LEFT | MG_BUTTON_SPEED | MG_BUTTON_JUMP,
    0,
    MG_BUTTON_JUMP,
};

typedef struct {
    mg_search *search;
    const mg_search_settings *settings;
    uint64_t noise;
    int32_t root;
    int32_t loaded; /* the node whose state the game is in, or -1 */
    int32_t best;   /* the cheapest node on the ground, or the one that wins */
    int32_t best_cost;
    int32_t lowest_cost; /* of any node */
    int64_t stalls_at;
} round_number;

static mg_sim_state *snapshot_of(const mg_search *search, int32_t node)
{
    return (mg_sim_state *)(void *)(search->store.items + search->nodes.items[node].snapshot);
}

/* Room for the next node, which is filled in where it lies and then added. */
static mg_search_node *begin_node(mg_search *search, int32_t parent, int32_t depth)
{
    if (search->nodes.count == search->nodes.capacity)
        MG_RESERVE(&search->nodes, search->nodes.count + 1);
    mg_search_node *node = &search->nodes.items[search->nodes.count];
    *node = (mg_search_node){.snapshot = search->store.count, .parent = parent, .depth = depth};
    return node;
}

static inline int32_t add_node(mg_search *search)
{
    search->store.count += mg_snapshot_size(&search->sim.state);
    if (search->store.count > search->store.capacity)
        MG_RESERVE(&search->store, search->store.count);
    int32_t index = (int32_t)search->nodes.count++;
    mg_sim_save(&search->sim, snapshot_of(search, index));
    return index;
}

static uint64_t key_of_surroundings(const mg_sim *sim)
{
    const mg_sim_state *state = &sim->state;
    uint64_t key = state->changed < 0 ? 0 : (uint64_t)sim->changes.items[state->changed].reshaped;
    for (size_t i = 0; i < sim->bodies.count; i++) {
        const mg_body *body = &sim->bodies.items[i];
        if (fabsf(body->x - state->mario.x) > NEARBY || fabsf(body->y - state->mario.y) > NEARBY)
            continue;
        uint32_t place =
            (uint32_t)((int32_t)body->x >> 3) << 16 ^ (uint32_t)((int32_t)body->y >> 3);
        key +=
            mg_mix(place, (uint64_t)(body->kind << 16 | body->timer / 4 << 8 | (body->facing + 1)));
    }
    return key;
}

/* Whether the game's state is unlike any that this round has met. The table forgets on a collision,
 * which only costs a little repeated work. */
static bool is_new(const round_number *l)
{
    mg_search *search = l->search;
    const mg_sim_state *state = &search->sim.state;
    const mg_body *mario = &state->mario;
    int32_t resolution = l->settings->resolution;
    int32_t pace = (int32_t)((mario->vx + 12) * 3) >> resolution;
    int32_t phase = mario->grounded ? state->may_jump : 2 + (mario->vy < 0) + (state->boost > 0);
    uint64_t key = (uint64_t)((int32_t)mario->x >> resolution) << 36 |
                   (uint64_t)((int32_t)(mario->y + 1024) >> resolution & 0xfffff) << 16 |
                   (uint64_t)(pace << 8 | phase << 2 | (int32_t)state->form);
    if (l->settings->sees_bodies)
        key += key_of_surroundings(&search->sim);
    key = mg_mix(0, key);
    uint64_t slots = l->settings->patience > QUICK_SEEN_SLOTS ? SEEN_SLOTS : QUICK_SEEN_SLOTS;
    mg_search_slot *slot = &search->seen[key & (slots - 1)];
    mg_search_slot own = {search->round_number, (uint32_t)(key >> 32)};
    if (slot->round_number == own.round_number && slot->value == own.value)
        return false;
    *slot = own;
    return true;
}

/* Also says which way the flag lies. */
static int32_t cost_of(const round_number *l, const mg_sim_state *state, bool *leftward)
{
    const mg_search *search = l->search;
    const mg_world *world = search->world;
    const mg_body *mario = &state->mario;
    int32_t flag = world->finish.column * MG_TILE_PIXELS;
    int32_t heading = (int32_t)(mario->x + (float)l->settings->lead * mario->vx);
    *leftward = false;
    if (l->settings->heuristic == MG_BY_DISTANCE && search->has_distance_heuristic)
        return mg_distance_heuristic_cost(&search->distance_heuristic, world, mario->x, mario->y);
    if (l->settings->heuristic != MG_BY_REACH)
        return flag - heading;
    int32_t layer = mg_reach_heuristic_layer(&search->reach_heuristic, state);
    if (layer == search->reach_heuristic.layers)
        return HOPELESS;
    *leftward = layer % 2 == 1;
    return layer * (flag + 64) + (*leftward ? heading : flag - heading);
}

static int32_t revisit_cost_of(const round_number *l, const mg_body *mario)
{
    mg_search *search = l->search;
    uint32_t cell = (uint32_t)mario->x / 16 * 19 + (uint32_t)(int32_t)(mario->y + 1024) / 16;
    int32_t pace = l->settings->by_speed ? (mario->vx > -3) + (mario->vx > 3) + (mario->vx > 7) : 0;
    mg_search_slot *slot = &search->visits[(cell * 4 + (uint32_t)pace) % VISIT_SLOTS];
    if (slot->round_number != search->round_number)
        *slot = (mg_search_slot){search->round_number, 0};
    return (int32_t)slot->value++ * l->settings->revisit_cost;
}

/* A guess that saves most retries: keep rising, and jump at a ledge, a wall or an enemy. */
static bool should_jump(const mg_sim *sim, int32_t direction)
{
    const mg_body *mario = &sim->state.mario;
    if (!mario->grounded)
        return sim->state.boost > 0;
    float speed = mario->vx * (float)direction;
    speed = speed > 2 ? speed : 2;
    int32_t row = (int32_t)mario->y / MG_TILE_PIXELS;
    int32_t own = (int32_t)mario->x / MG_TILE_PIXELS;
    int32_t to_edge = (int32_t)mario->x % MG_TILE_PIXELS;
    to_edge = direction > 0 ? MG_TILE_PIXELS - to_edge : to_edge;
    for (int32_t column = own + direction; (float)to_edge < WALL_STEPS * speed + 8;
         column += direction, to_edge += MG_TILE_PIXELS) {
        if (mg_block_is_solid(mg_world_block(sim->world, column, row)) ||
            ((float)to_edge < LEDGE_STEPS * speed &&
             mg_world_block(sim->world, column, row + 1) == MG_BLOCK_NONE))
            return true;
    }
    for (size_t i = 0; i < sim->bodies.count; i++) {
        const mg_body *body = &sim->bodies.items[i];
        float ahead = (body->x - mario->x) * (float)direction;
        if (ahead > 0 && ahead < ENEMY_STEPS * speed + 16 && fabsf(body->y - mario->y) < 20)
            return true;
    }
    return false;
}

/* Plays the node's next move, and returns what came of it as a child that is not yet added. */
static mg_search_node *play_move(round_number *l, int32_t index)
{
    mg_search *search = l->search;
    mg_sim *sim = &search->sim;
    mg_search_node *child = begin_node(search, index, search->nodes.items[index].depth);
    mg_search_node *node = &search->nodes.items[index];
    if (l->loaded != index)
        mg_sim_restore(sim, snapshot_of(search, index));
    l->loaded = -1;
    uint8_t move = moves[node->tried < 4 ? node->tried ^ node->first : node->tried];
    bool could_jump = false;
    for (int32_t i = 0; i < l->settings->stride && sim->state.outcome == MG_RUNNING; i++) {
        bool acts = mg_jump_acts(&sim->state);
        could_jump |= acts;
        child->held[i] = acts ? move : move & (uint8_t)~MG_BUTTON_JUMP;
        mg_sim_step(sim, child->held[i]);
        child->depth++;
    }
    /* Where Jump had no effect, the other move of the pair would give the same again. */
    node->tried = could_jump ? node->tried + 1 : (node->tried | 1) + 1;
    search->steps += child->depth - node->depth;
    search->charged += (int64_t)(child->depth - node->depth) * (1 + sim->state.bodies / 8);
    search->timed_out |= sim->state.outcome == MG_TIMEOUT;
    return child;
}

static void note_progress(round_number *l, int32_t node, int32_t cost)
{
    if (cost < l->lowest_cost) {
        l->lowest_cost = cost;
        l->stalls_at = l->search->charged + l->settings->patience;
    }
    if (cost < l->best_cost && l->search->sim.state.mario.grounded) {
        l->best_cost = cost;
        l->best = node;
    }
}

/* Makes one child at a time, since the first is usually all that is needed. True on a win. The
 * child is left in the game and out of the queue, since it usually comes next. */
static bool expand(round_number *l, int32_t index)
{
    mg_search *search = l->search;
    const mg_sim_state *state = &search->sim.state;
    mg_search_node *child = play_move(l, index);
    const mg_search_node *node = &search->nodes.items[index];
    if (node->tried < l->settings->moves)
        mg_heap_push(&search->queue, index, node->cost + node->tried * l->settings->retry);
    if (state->outcome == MG_WIN)
        l->best = add_node(search);
    if (state->outcome != MG_RUNNING)
        return state->outcome == MG_WIN;
    bool leftward = false;
    int32_t cost = cost_of(l, state, &leftward);
    if (cost == HOPELESS || !is_new(l))
        return false;
    child->cost = cost + revisit_cost_of(l, &state->mario);
    child->first = (uint8_t)(2 * leftward + should_jump(&search->sim, leftward ? -1 : 1));
    if (l->noise) {
        uint64_t noise = mg_mix(l->noise, search->nodes.count);
        child->cost += (int32_t)(noise % 16);
        child->first ^= (noise >> 8) % 8 == 0;
    }
    l->loaded = add_node(search);
    note_progress(l, l->loaded, cost);
    return false;
}

static void cut_best_path(mg_search *search, int32_t tip)
{
    search->nodes.count = (size_t)tip + 1;
    search->store.count =
        search->nodes.items[tip].snapshot + mg_snapshot_size(snapshot_of(search, tip));
}

/* Drops every node but those from the root to `tip`, which move up to follow the root. */
static void keep_path(mg_search *search, int32_t root, int32_t tip)
{
    mg_search_node *nodes = search->nodes.items;
    int32_t next = -1;
    for (int32_t at = tip; at != root;) {
        int32_t parent = nodes[at].parent;
        nodes[at].parent = next; /* for now, the way down */
        next = at;
        at = parent;
    }
    int32_t last = root;
    for (int32_t at = next; at >= 0; at = next, last++) {
        const mg_sim_state *snapshot = snapshot_of(search, at);
        size_t offset = nodes[last].snapshot + mg_snapshot_size(snapshot_of(search, last));
        next = nodes[at].parent;
        if (at != last + 1) {
            memmove(search->store.items + offset, snapshot, mg_snapshot_size(snapshot));
            nodes[last + 1] = nodes[at];
        }
        nodes[last + 1].parent = last;
        nodes[last + 1].snapshot = offset;
    }
    cut_best_path(search, last);
}

/* A node in mid-air may be past saving, so a round begins on the ground. */
static int32_t find_root(const mg_search *search, int32_t backtrack)
{
    const mg_search_node *nodes = search->nodes.items;
    int32_t root = (int32_t)search->nodes.count - 1;
    int32_t depth = nodes[root].depth - backtrack;
    while (root > 0 && (nodes[root].depth > depth || !snapshot_of(search, root)->mario.grounded))
        root--;
    return root;
}

static void forget_states(mg_search *search)
{
    if (++search->round_number != 0)
        return;
    memset(search->seen, 0, SEEN_SLOTS * sizeof(mg_search_slot));
    memset(search->visits, 0, VISIT_SLOTS * sizeof(mg_search_slot));
    search->round_number = 1;
}

/* Heuristics are made when first wanted, and the reach heuristic only as deep as the root needs. */
static void prepare_heuristic(const round_number *l)
{
    mg_search *search = l->search;
    mg_reach_heuristic *reach_heuristic = &search->reach_heuristic;
    if (l->settings->heuristic == MG_BY_DISTANCE && !search->has_distance_heuristic)
        search->has_distance_heuristic =
            mg_distance_heuristic_build(&search->distance_heuristic, search->world);
    if (l->settings->heuristic != MG_BY_REACH)
        return;
    while (!reach_heuristic->complete &&
           mg_reach_heuristic_layer(reach_heuristic, snapshot_of(search, l->root)) +
                   l->settings->detours >=
               reach_heuristic->layers)
        mg_reach_heuristic_extend(reach_heuristic);
}

bool mg_search_round(mg_search *search, const mg_search_settings *settings, uint64_t noise,
                     int64_t limit)
{
    int32_t root = find_root(search, settings->backtrack);
    round_number l = {search,   settings, noise,
                      root,     -1,       root,
                      HOPELESS, HOPELESS, search->charged + settings->patience};
    cut_best_path(search, root);
    forget_states(search);
    mg_search_node *first = &search->nodes.items[root];
    first->tried = 0;
    bool leftward = false;
    prepare_heuristic(&l);
    first->cost = cost_of(&l, snapshot_of(search, root), &leftward);
    bool won = mg_search_best_state(search)->outcome == MG_WIN;
    search->queue.count = 0;
    if (first->cost != HOPELESS && mg_search_best_state(search)->outcome == MG_RUNNING)
        mg_heap_push(&search->queue, root, first->cost);
    while (!won && search->charged < l.stalls_at && search->charged < limit) {
        int32_t next = l.loaded;
        if (next >= 0)
            next = mg_heap_push_pop(&search->queue, next, search->nodes.items[next].cost);
        else if (search->queue.count > 0)
            next = mg_heap_pop(&search->queue);
        else
            break;
        won = expand(&l, next);
    }
    keep_path(search, root, l.best);
    return won;
}

void mg_search_start(mg_search *search, const mg_world *world, mg_form form, int32_t clock)
{
    if (!search->seen) {
        search->seen = MG_NEW(mg_search_slot, SEEN_SLOTS);
        search->visits = MG_NEW(mg_search_slot, VISIT_SLOTS);
    }
    search->world = world;
    mg_reach_heuristic_start(&search->reach_heuristic, world);
    search->has_distance_heuristic = false;
    search->steps = 0;
    search->charged = 0;
    search->timed_out = false;
    search->nodes.count = 0;
    search->store.count = 0;
    mg_sim_start(&search->sim, world, form, clock);
    (void)begin_node(search, -1, 0);
    add_node(search);
}

void mg_search_follow(mg_search *search, const mg_buttons *buttons)
{
    for (size_t done = 0; done < buttons->count;) {
        mg_search_node *node = begin_node(search, (int32_t)search->nodes.count - 1, 0);
        for (size_t i = 0; i < MG_MAX_STRIDE && done < buttons->count; i++) {
            node->held[i] = buttons->items[done++];
            mg_sim_step(&search->sim, node->held[i]);
        }
        node->depth = (int32_t)done;
        add_node(search);
    }
    search->steps += (int64_t)buttons->count;
    search->charged += (int64_t)buttons->count;
}

void mg_search_free(mg_search *search)
{
    mg_sim_free(&search->sim);
    mg_reach_heuristic_free(&search->reach_heuristic);
    mg_distance_heuristic_free(&search->distance_heuristic);
    free(search->nodes.items);
    free(search->store.items);
    free(search->queue.items);
    free(search->seen);
    free(search->visits);
    *search = (mg_search){0};
}

const mg_sim_state *mg_search_best_state(const mg_search *search)
{
    return snapshot_of(search, (int32_t)search->nodes.count - 1);
}

void mg_search_buttons(const mg_search *search, mg_buttons *out)
{
    const mg_search_node *nodes = search->nodes.items;
    out->count = (size_t)nodes[search->nodes.count - 1].depth;
    MG_RESERVE(out, out->count + MG_MAX_STRIDE);
    /* Whatever a node holds beyond its own steps is overwritten by the next. */
    for (size_t i = 1; i < search->nodes.count; i++)
        memcpy(out->items + nodes[i - 1].depth, nodes[i].held, MG_MAX_STRIDE);
}
