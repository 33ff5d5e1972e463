/* One step of the game, in the framework's order. */
#include <string.h>

#include "mariogen/sim/lone_body.h"
#include "rules.h"

enum {
    SCREEN = 256,         /* pixels */
    KEPT_OFF_SCREEN = 64, /* pixels */
    FALLEN =
        SCREEN + 32, /* the y below which a removal counts as a fall, in a level of any height */
    VOLLEY = 100,    /* ticks between cannon shots */
    INITIAL_CAPACITY = 64 /* bodies or changes that there is room for from the start */
};

static float camera(float position, float furthest)
{
    float corner = position - SCREEN / 2.0F;
    corner = corner < furthest ? corner : furthest;
    return corner > 0 ? corner : 0;
}

static void remove_strays(mg_sim *sim, float left, float abyss)
{
    const float first = left - KEPT_OFF_SCREEN;
    const float last = left + SCREEN + KEPT_OFF_SCREEN;
    const mg_body *end = sim->bodies.items + sim->bodies.count;
    for (mg_body *body = sim->bodies.items; body < end; body++) {
        if (body->x >= first && body->x <= last && body->y <= abyss)
            continue;
        mg_remove_body(sim, body);
        if (sim->counts)
            sim->counts->fall_kills += body->kind <= MG_BODY_BULLET && body->y > FALLEN;
    }
}

static int32_t count_fireballs(const mg_sim *sim)
{
    int32_t fireballs = 0;
    for (size_t i = 0; i < sim->bodies.count; i++)
        fireballs += sim->bodies.items[i].kind == MG_BODY_FIREBALL && !sim->bodies.items[i].dead;
    return fireballs;
}

static bool is_any_body_near(const mg_sim *sim)
{
    const mg_body *end = sim->bodies.items + sim->bodies.count;
    for (const mg_body *body = sim->bodies.items; body < end; body++)
        if (__builtin_fabsf(sim->state.mario.x - body->x) < MG_LONGEST_TOUCH)
            return true;
    return false;
}

static bool has_body_from(const mg_sim *sim, int32_t spawn_point)
{
    for (size_t i = 0; i < sim->bodies.count; i++)
        if (sim->bodies.items[i].spawn_point == spawn_point)
            return true;
    return false;
}

static int8_t toward_mario(const mg_sim *sim, int32_t column)
{
    float middle = (float)(column * MG_TILE_PIXELS + 8);
    if (middle > sim->state.mario.x + 16)
        return -1;
    return (int8_t)(middle < sim->state.mario.x - 16);
}

static void spawn(mg_sim *sim, int32_t index, int32_t column)
{
    mg_spawn_point spawn_point = sim->world->spawn_points.items[index];
    int8_t toward = toward_mario(sim, column);
    mg_body body = mg_new_body(MG_BODY_WALKER, (float)(column * MG_TILE_PIXELS + 8),
                               (float)(spawn_point.row * MG_TILE_PIXELS + 15));
    if (spawn_point.symbol == 'B') {
        if (toward == 0)
            return;
        body.kind = MG_BODY_BULLET;
        body.x += 8 * (float)toward;
        body.facing = toward;
    } else if (spawn_point.symbol == 'T') {
        body.kind = MG_BODY_PIRANHA;
        body.spawn_point = index;
        body.x += 9;
        body.y += 3;
        body.vy = -1;
    } else {
        body = mg_new_walker((mg_cell){column, spawn_point.row}, spawn_point.symbol,
                             (int8_t)(toward == 0 ? 1 : toward));
        body.spawn_point = index;
    }
    mg_add_body(sim, body);
}

static int32_t first_scanned(float corner)
{
    return mg_tile_inside(corner) - 1;
}

/* The scan's far edge is the near one plus the screen, after rounding to a float. */
static int32_t end_of_scan(float corner)
{
    return mg_tile_inside(corner + SCREEN) + 2;
}

/* Enemies come when their cell enters the scan, and cannons fire while they are in it. */
__attribute__((noinline)) static void scan(mg_sim *sim, float left, bool volley)
{
    const mg_world *world = sim->world;
    float top = camera(sim->state.mario.y, world->size.y - SCREEN);
    mg_rect area = {first_scanned(left), first_scanned(top), end_of_scan(left), end_of_scan(top)};
    mg_rect before = sim->state.scanned;
    sim->state.scanned = area;
    int32_t first = area.left;
    int32_t end = area.right;
    if (!volley && area.top >= before.top && area.bottom <= before.bottom) {
        first = area.left < before.left ? first : mg_max(first, before.right);
        end = area.right > before.right ? end : mg_min(end, before.left);
    }
    for (int32_t column = first; column < end; column++) {
        int32_t inside = mg_max(0, mg_min(column, world->width - 1));
        for (int32_t i = world->first_spawn_point.items[inside];
             i < world->first_spawn_point.items[inside + 1]; i++) {
            mg_cell cell = {column, world->spawn_points.items[i].row};
            if (!mg_rect_holds(area, cell))
                continue;
            if (world->spawn_points.items[i].symbol == 'B'
                    ? volley
                    : column == inside && !mg_rect_holds(before, cell) && !has_body_from(sim, i))
                spawn(sim, i, column);
        }
    }
}

/* The commonest step: no cell enters the scan, or only columns on the right with no spawn point.
 * False, with nothing changed, in any other. */
static bool move_scan_quietly(mg_sim *sim, float left)
{
    const mg_world *world = sim->world;
    mg_rect *scanned = &sim->state.scanned;
    int32_t first = first_scanned(left);
    int32_t end = end_of_scan(left);
    if (world->height > MG_SCREEN_ROWS) {
        float top = camera(sim->state.mario.y, world->size.y - SCREEN);
        if (first_scanned(top) != scanned->top || end_of_scan(top) != scanned->bottom)
            return false;
    }
    const int32_t *spawn_points = world->first_spawn_point.items;
    if (first < scanned->left || scanned->right == 0 ||
        (end > scanned->right &&
         (end > world->width || spawn_points[end] != spawn_points[scanned->right])))
        return false;
    scanned->left = first;
    scanned->right = end;
    return true;
}

static size_t drop_dead(mg_body *bodies, size_t count)
{
    size_t kept = 0;
    while (kept < count && !bodies[kept].dead)
        kept++;
    for (size_t i = kept + 1; i < count; i++)
        if (!bodies[i].dead)
            bodies[kept++] = bodies[i];
    return kept;
}

/* The added bodies go to the front of the list. */
__attribute__((noinline)) static void settle_list(mg_sim *sim)
{
    size_t old = drop_dead(sim->bodies.items, sim->bodies.count);
    size_t added = drop_dead(sim->added.items, sim->added.count);
    if (added > 0) {
        MG_RESERVE(&sim->bodies, old + added);
        memmove(sim->bodies.items + added, sim->bodies.items, old * sizeof(mg_body));
        memcpy(sim->bodies.items, sim->added.items, added * sizeof(mg_body));
    }
    sim->bodies.count = old + added;
    sim->added.count = 0;
    sim->any_removed = false;
    sim->state.bodies = (int32_t)sim->bodies.count;
}

void mg_sim_step(mg_sim *sim, unsigned held)
{
    mg_sim_state *state = &sim->state;
    const mg_world *world = sim->world;
    if (state->outcome != MG_RUNNING)
        return;
    if (state->pause > 0) {
        state->pause--;
        return;
    }
    if (state->clock > 0 && (state->clock -= MG_STEP_MILLISECONDS) <= 0) {
        state->outcome = MG_TIMEOUT;
        return;
    }
    state->tick++;
    float abyss = world->size.y + 32;
    if (state->mario.y > abyss) {
        state->outcome = MG_LOSE;
        return;
    }
    float left = camera(state->mario.x, world->size.x - SCREEN);
    remove_strays(sim, left, abyss);
    int32_t fireballs = state->form == MG_FIRE ? count_fireballs(sim) : 0;
    if (world->has_cannons && state->tick % VOLLEY == 0)
        scan(sim, left, true);
    else if (!move_scan_quietly(sim, left))
        scan(sim, left, false);
    if (sim->bodies.count > 0)
        mg_update_bodies(sim);
    mg_update_mario(sim, held, fireballs);
    if (is_any_body_near(sim))
        mg_check_touches(sim);
    if (sim->any_armed)
        mg_check_hits(sim);
    if (sim->any_removed || sim->added.count > 0)
        settle_list(sim);
}

void mg_sim_start(mg_sim *sim, const mg_world *world, mg_form form, int32_t clock)
{
    sim->world = world;
    sim->state = (mg_sim_state){
        .mario = mg_new_body(MG_BODY_MARIO, (float)(world->start.column * MG_TILE_PIXELS + 8),
                             (float)(world->start.row * MG_TILE_PIXELS + 15)),
        .form = form,
        .clock = clock * 1000,
        .changed = -1,
    };
    MG_RESERVE(&sim->bodies, INITIAL_CAPACITY);
    MG_RESERVE(&sim->added, INITIAL_CAPACITY);
    MG_RESERVE(&sim->changes, INITIAL_CAPACITY);
    sim->bodies.count = 0;
    sim->added.count = 0;
    sim->changes.count = 0;
    mg_sim_step(sim, 0);
}

size_t mg_sim_play(mg_sim *sim, const mg_buttons *buttons)
{
    size_t steps = 0;
    while (steps < buttons->count && sim->state.outcome == MG_RUNNING)
        mg_sim_step(sim, buttons->items[steps++]);
    return steps;
}

void mg_sim_free(mg_sim *sim)
{
    free(sim->bodies.items);
    free(sim->added.items);
    free(sim->changes.items);
    *sim = (mg_sim){0};
}

void mg_sim_save(const mg_sim *sim, mg_sim_state *snapshot)
{
    *snapshot = sim->state;
    memcpy(snapshot + 1, sim->bodies.items, sim->bodies.count * sizeof(mg_body));
}

void mg_sim_restore(mg_sim *sim, const mg_sim_state *snapshot)
{
    sim->state = *snapshot;
    sim->bodies.count = (size_t)snapshot->bodies;
    memcpy(sim->bodies.items, snapshot + 1, sim->bodies.count * sizeof(mg_body));
}
